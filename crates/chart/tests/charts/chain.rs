//! What holds a cell up: its critical chain and its bottleneck.

use rondo_chart::gantt::Gantt;
use rondo_formats::Draft;
use rondo_model::{PeriodCause, Problem, Status};
use rondo_solver::Solver;

/// The chart of the optimum.
fn solved(file: &str) -> Option<(Problem, Gantt, Option<PeriodCause>)> {
    let Draft { shop, settings, .. } = Draft::parse(file).unwrap();
    let problem = Problem::new(shop).unwrap();
    let mut solver = Solver::new(problem.clone(), settings.clone(), 1).unwrap();
    while !solver.run(u64::MAX).finished {}
    let outcome = solver.outcome().unwrap();
    let gantt =
        Gantt::new(&problem, &settings, outcome.schedule()?, solver.period_cause().as_ref());
    assert_eq!(outcome.status(), Status::Optimal);
    Some((problem, gantt, solver.period_cause()))
}

/// What is said of each step after the first.
fn chain(file: &str) -> Vec<String> {
    let (problem, gantt, _) = solved(file).unwrap();
    let steps = gantt.critical_chain().iter();
    steps.filter_map(|step| Some(step.holds_next?.in_words(&problem, step.operation))).collect()
}

#[test]
fn the_chain_passes_through_a_person_and_a_changeover() {
    let file = r#"{ "rondo": 2, "settings": { "period": "once" }, "time_unit": "min",
        "machines": [{ "id": "lathe" }, { "id": "mill" },
            { "id": "setter", "changeovers": { "a": { "b": 2 }, "b": { "a": 50 } } }],
        "operations": [
            { "id": "turn", "job": "a", "machine": "lathe", "duration": 5, "needs": [{ "machine": "setter" }] },
            { "id": "slot", "job": "b", "machine": "mill", "duration": 4, "needs": [{ "machine": "setter" }] }] }"#;
    assert_eq!(
        chain(file),
        [r#"waits for "turn" to free "setter", and then for a changeover of 2 min"#]
    );
}

#[test]
fn the_chain_runs_backwards_along_a_wait_that_the_settings_forbid() {
    // `pack` waits for `cool`, so `fill` must end just then, and `label` comes after `fill`.
    let file = r#"{ "rondo": 2, "settings": { "period": "once", "no_wait": true }, "machines": [],
        "operations": [{ "id": "cool", "duration": 9 }, { "id": "fill", "duration": 2 },
            { "id": "pack", "duration": 1 }, { "id": "label", "duration": 6 }],
        "precedences": [{ "from": "cool", "to": "pack" }, { "from": "fill", "to": "pack" },
            { "from": "fill", "to": "label" }] }"#;
    assert_eq!(
        chain(file),
        [
            r#"needs the output of "cool""#,
            r#"cannot start sooner, or its part would wait too long for "pack""#,
            r#"needs the output of "fill""#
        ]
    );
}

#[test]
fn ovens_in_turn_are_the_bottleneck_at_a_period_that_was_rounded_up() {
    for period in [r#""min""#, "17"] {
        let file = format!(
            r#"{{ "rondo": 2, "settings": {{ "copies": "rotate", "period": {period} }},
            "machines": [{{ "id": "mixer" }}, {{ "id": "oven", "copies": 3 }}],
            "operations": [{{ "id": "mix", "machine": "mixer", "duration": 15 }},
                {{ "id": "bake", "machine": "oven", "duration": 50 }}] }}"#
        );
        assert_eq!(solved(&file).unwrap().1.bottleneck().unwrap().name, "oven #1");
    }
}

/// Two jobs of three steps, with any of what a cell can have.
fn random_cell(random: &mut fastrand::Rng) -> String {
    let mut operations = Vec::new();
    let mut precedences = Vec::new();
    for index in 0..6 {
        let (job, machine) = (index / 3, random.usize(..3));
        let extras = [
            String::new(),
            r#", "blocking": true"#.to_owned(),
            r#", "setup": 2, "needs": [{ "machine": "person", "during": "setup" }]"#.to_owned(),
            format!(r#", "needs": [{{ "machine": "rack", "through": "o{}" }}]"#, 3 * job + 2),
            format!(
                r#", "alternatives": [{{ "machine": "m{}", "duration": 4 }}]"#,
                (machine + 1) % 3
            ),
        ];
        let extra = &extras[random.usize(..if index % 3 == 2 { 3 } else { 5 })];
        let duration = random.u32(2..9);
        operations.push(format!(
            r#"{{ "id": "o{index}", "job": "j{job}", "machine": "m{machine}", "duration": {duration}{extra} }}"#
        ));
        if index % 3 > 0 {
            let wait =
                ["", r#", "max_lag": 1"#, r#", "lag": -1"#, r#", "lag": 2"#][random.usize(..4)];
            precedences.push(format!(r#"{{ "from": "o{}", "to": "o{index}"{wait} }}"#, index - 1));
        }
    }
    format!(
        r#"{{ "rondo": 2, "operations": [{}], "precedences": [{}], "machines": [
            {{ "id": "m0" }}, {{ "id": "m1", "copies": 2, "rotate": true }},
            {{ "id": "m2", "changeovers": {{ "j0": {{ "j1": 3 }}, "j1": {{ "j0": 1 }} }} }},
            {{ "id": "person" }}, {{ "id": "rack", "copies": 3, "rotate": true }}] }}"#,
        operations.join(","),
        precedences.join(",")
    )
}

/// Without a chain, all that the first start does not hold up could run sooner, and end the set sooner.
#[test]
fn every_optimum_of_a_cell_has_a_chain_and_the_bottleneck_that_the_solver_names() {
    let mut random = fastrand::Rng::with_seed(1972);
    let mut charted = 0;
    for _ in 0..150 {
        let file = random_cell(&mut random);
        let Some((_, gantt, cause)) = solved(&file) else { continue };
        assert!(!gantt.critical_chain().is_empty(), "{file}");
        // Any cause but a loop quotes its machine first.
        let named = cause.filter(|cause| !matches!(cause, PeriodCause::Loop { .. }));
        let named = named.map(|cause| cause.to_string().split('"').nth(1).unwrap().to_owned());
        let marked = gantt.bottleneck().map(|found| found.name.replace(" #1", ""));
        assert_eq!(marked, named, "{file}");
        charted += 1;
    }
    assert!(charted > 100);
}
