//! Replays the work lists of seeded cells task by task, from the shop as it is written.

use std::collections::HashMap;

use fastrand::Rng;
use rondo_model::timetable::{Activity, Extent, Task, Timetable, WorkList};
use rondo_model::{CheckedSchedule, Operation, Problem, Settings, Shop, Time, check_with};

use super::generator::{Feature, Recipe, mixture};
use crate::shops::{settings, solver};

/// The family that a task needs its copy to be in, and the one that it leaves.
fn families<'a>(operation: &'a Operation, machine: &str) -> [&'a str; 2] {
    let need = operation.needs.iter().find(|need| need.machine == machine);
    need.and_then(|need| need.family.as_deref()).map_or(operation.family_names(), |own| [own; 2])
}

/// Nothing overlaps, and each change of family has its changeover on the list.
fn replay_copy(shop: &Shop, list: &WorkList) {
    let Some(machine) = list.machine.map(|machine| &shop.machines[machine]) else { return };
    assert!((1..=machine.copies).contains(&list.copy));
    let mut free_at = Time::ZERO;
    let mut last: Option<&Task> = None;
    let mut changed_over = Time::ZERO;
    for task in list.tasks.iter().filter(|task| task.begin < task.end) {
        assert!(task.begin >= free_at, "a clash at {task:?}");
        free_at = task.end;
        if task.activity == Activity::Changeover {
            changed_over = task.end - task.begin;
            continue;
        }
        let is_another = |last: &&Task| {
            (last.operation, last.set) != (task.operation, task.set) || task.set.is_none()
        };
        if let Some(last) = last.filter(is_another) {
            let [_, before] = families(&shop.operations[last.operation], &machine.id);
            let [after, _] = families(&shop.operations[task.operation], &machine.id);
            let needed = machine.changeovers.get(before).and_then(|row| row.get(after));
            assert_eq!(changed_over, needed.copied().unwrap_or_default(), "before {task:?}");
        }
        (last, changed_over) = (Some(task), Time::ZERO);
    }
}

/// Each set does each operation once, and finds a lot of each input, made or in stock.
fn replay_parts(problem: &Problem, timetable: &Timetable) {
    let tasks = timetable.lists.iter().flat_map(|list| &list.tasks);
    let work: Vec<&Task> = tasks.filter(|task| task.activity == Activity::Work).collect();
    let by_set: HashMap<_, _> =
        work.iter().map(|task| ((task.operation, task.set.unwrap()), task)).collect();
    assert_eq!(by_set.len(), problem.operations().len() * timetable.sets as usize);
    assert_eq!(work.len(), by_set.len());
    assert_eq!(work.iter().map(|task| task.end).max(), Some(timetable.end));
    for link in problem.links() {
        let mut stocks = timetable.stock.iter();
        let stock = stocks.find(|stock| (stock.made_by, stock.taken_by) == (link.from, link.to));
        let in_stock = stock.map_or(0, |stock| stock.lots);
        for set in in_stock + 1..=timetable.sets {
            let wait = by_set[&(link.to, set)].begin - by_set[&(link.from, set - in_stock)].end;
            assert!(wait >= link.lag && link.max_lag.is_none_or(|longest| wait <= longest));
        }
    }
}

/// Starts some operations whole periods later, where the checker allows that. A good schedule is too
/// compact to leave many gaps while the shop fills and empties.
fn spread_out(
    problem: &Problem,
    settings: &Settings,
    mut checked: CheckedSchedule,
    random: &mut Rng,
) -> CheckedSchedule {
    for operation in (0..problem.operations().len()).rev() {
        let mut moved = checked.schedule().clone();
        let start = &mut moved.placements[operation].start;
        *start = *start + checked.period().unwrap() * random.i64(0..=2);
        checked =
            check_with(problem, settings, moved, checked.choices().clone()).unwrap_or(checked);
    }
    checked
}

#[test]
fn work_lists_have_no_clash_and_no_step_before_its_input() {
    let mut random = Rng::with_seed(14);
    let (mut with_stock, mut with_empty_runs) = (0, 0);
    for _ in 0..1_500 {
        let mut features = mixture(&mut random);
        let has_detour = random.bool();
        features.extend(has_detour.then_some(Feature::Changeovers));
        let features = &features;
        let (operations, machines) = (random.usize(3..=9), random.usize(2..=4));
        let mut shop = Recipe { features, operations, machines, longest: 9 }.draw(&mut random);
        // From a to c it is quicker by way of b, whose set may be missing from a list.
        for machine in shop.machines.iter_mut().filter(|machine| has_detour && !machine.rotate) {
            let slow = |to: &str| [(to.to_owned(), Time::from(40))].into();
            machine.changeovers = [("a".to_owned(), slow("c")), ("c".to_owned(), slow("a"))].into();
        }
        let settings = settings(|settings| settings.buffer_cost = "0.1".parse().ok());
        let problem = Problem::new(shop.clone()).unwrap();
        if settings.validate(&problem).is_err() {
            continue;
        }
        let mut solver = solver(&shop, &settings, 1);
        solver.run(100_000);
        let outcome = solver.outcome().unwrap();
        let Some(schedule) = outcome.schedule() else { continue };
        let schedule = &spread_out(&problem, &settings, schedule.clone(), &mut random);
        let timetable =
            Timetable::new(&problem, schedule, Extent::Sets(random.u32(1..=7))).unwrap();
        for list in &timetable.lists {
            replay_copy(&shop, list);
        }
        replay_parts(&problem, &timetable);
        let mut tasks = timetable.lists.iter().flat_map(|list| &list.tasks);
        with_empty_runs += usize::from(tasks.any(|task| task.activity == Activity::EmptyRun));
        with_stock += usize::from(!timetable.stock.is_empty());
    }
    assert!(with_stock >= 50 && with_empty_runs >= 10, "{with_stock} and {with_empty_runs}");
}
