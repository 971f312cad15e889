//! The ready exercises and their variants, with the real solver.

use rondo_model::Status;
use rondo_solver::Solver;

use super::form::{Aim, Form, Typed};
use super::ready::{Draw, MOST_DRAWS, READY, Ready, is_fit_to_set};
use super::solved::Solved;
use crate::document::OpenShop;
use crate::state::HandSchedule;

fn solve(open_shop: &OpenShop) -> Solved {
    let problem = open_shop.problem().unwrap().clone();
    let mut solver = Solver::new(problem, open_shop.settings.clone(), 1).unwrap();
    solver.run(100_000_000);
    let outcome = solver.outcome().unwrap();
    let is_proved = outcome.status() == Status::Optimal;
    Solved { schedule: outcome.schedule().unwrap().clone(), is_proved }
}

/// The variant of a seed, and the number of its draw.
fn variant(ready: &Ready, seed: u32) -> (OpenShop, u32) {
    let draws = (0..MOST_DRAWS).map(|number| (ready.shop(Some(Draw { seed, number })), number));
    draws.into_iter().find(|(shop, _)| is_fit_to_set(shop, &solve(shop))).unwrap()
}

/// Sets the exercise, and looks at it as a student's page would.
fn assert_start_misses_optimum(shop: &OpenShop) {
    let form = Form::new(shop, "", &Typed::default());
    let best = solve(shop).best();
    let set = OpenShop::new(form.exercise(form.target(best).unwrap(), best)).unwrap();
    let solved = solve(&set);
    assert!(solved.is_proved && solved.best() == best);
    let start = HandSchedule::of(&set, None).unwrap();
    let start = start.checked().map(|start| start.objective());
    assert!(start.is_none_or(|start| start > best.objective), "{}", shop.title());
}

#[test]
fn each_ready_exercise_has_a_proved_optimum_that_its_start_misses() {
    for ready in &READY {
        let shop = ready.shop(None);
        assert_start_misses_optimum(&shop);
        assert!(is_fit_to_set(&shop, &solve(&shop)), "{}", shop.title());
    }
}

#[test]
fn so_has_each_variant_and_few_draws_are_needed() {
    for ready in &READY {
        let mut durations = std::collections::BTreeSet::new();
        for seed in 1..=40 {
            let (shop, number) = variant(ready, seed);
            assert_start_misses_optimum(&shop);
            assert!(number < MOST_DRAWS / 5, "{}", shop.title());
            durations
                .insert(Vec::from_iter(shop.shop().operations.iter().map(|step| step.duration)));
        }
        assert!(durations.len() >= 35, "{}", ready.topic);
    }
}

/// Teachers note seeds down, so another generator of random numbers must not slip in.
#[test]
fn a_seed_always_gives_the_same_variant() {
    let (shop, _) = variant(&READY[1], 2027);
    let durations = shop.shop().operations.iter().map(|step| step.duration.to_string());
    assert_eq!(durations.collect::<Vec<_>>().join(" "), "7 2 4 2 6 6");
    assert_eq!(shop.title(), "Bookcase, variant 2027");
}

#[test]
fn a_target_that_no_schedule_reaches_is_refused() {
    let shop = READY[0].shop(None);
    let target = |aim, figure: &str| {
        let typed = Typed { target: Some((aim, figure.to_owned())), ..Typed::default() };
        Form::new(&shop, "", &typed).target(solve(&shop).best())
    };
    assert!(target(Aim::FlowTime, "16").is_ok());
    assert!(target(Aim::FlowTime, "15").unwrap_err().ends_with("the least is 16 h."));
    // The optimum is 4/3, which is shown as this.
    assert!(target(Aim::Objective, "1,3333").is_ok());
    assert!(target(Aim::Objective, "1.3332").unwrap_err().ends_with("the least is 1.3333."));
    assert!(target(Aim::Objective, "low").unwrap_err().contains("not a number"));
}
