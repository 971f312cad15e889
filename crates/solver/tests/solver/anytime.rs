//! A search can be read and stopped at any time, at any size, and repeats exactly.

use rondo_model::{Buffers, Outcome, Period, Reason, Status, Time, limits};

use crate::shops::{Step, job_shop, on, settings, shop, solve, solver, waiting};

#[test]
fn schedules_only_improve_and_the_bound_only_rises() {
    let priced = settings(|settings| settings.buffer_cost = "0.05".parse().ok());
    let mut solver = solver(&job_shop(14, 13, 1), &priced, 1);
    let first = solver.run(1);
    let mut last = first;
    for _ in 0..60 {
        let progress = solver.run(1_000_000);
        assert!(progress.objective <= last.objective && progress.bound >= last.bound);
        assert!(Some(progress.bound) <= progress.objective);
        assert_eq!(
            solver.outcome().unwrap().schedule().map(|best| best.objective()),
            progress.objective
        );
        last = progress;
    }
    assert!(last.objective < first.objective && last.bound > first.bound);
    assert_eq!(solver.outcome().unwrap().status(), Status::Feasible);
}

#[test]
fn before_any_work_the_status_is_unknown() {
    let outcome = solver(&job_shop(3, 3, 1), &settings(|_| ()), 1).outcome().unwrap();
    assert_eq!(
        (outcome.status(), outcome),
        (Status::Unknown, Outcome::Unscheduled(Reason::Stopped))
    );
}

#[test]
fn the_size_of_the_slices_does_not_change_the_result() {
    let after_slices_of = |slice: u64| {
        let mut solver = solver(&job_shop(10, 10, 2), &settings(|_| ()), 7);
        let mut progress = solver.run(0);
        while progress.work < 30_000_000 {
            assert!(!progress.finished, "this shop should outlast the work");
            progress = solver.run(slice.min(30_000_000 - progress.work));
        }
        (progress, solver.outcome().unwrap())
    };
    assert_eq!(after_slices_of(u64::MAX), after_slices_of(7_919));
}

#[test]
fn a_slice_overruns_its_work_by_little() {
    let mut solver = solver(&job_shop(30, 15, 3), &settings(|_| ()), 1);
    let mut done = 0;
    for _ in 0..400 {
        let work = solver.run(100_000).work;
        assert!(work - done < 1_500_000, "a slice took {}", work - done);
        done = work;
    }
}

/// Different seeds learn different clauses, so an unsound one would show as a disagreement.
#[test]
fn every_seed_proves_the_same_optimum() {
    let models = [
        settings(|_| ()),
        settings(|settings| settings.period = Period::Once),
        settings(|settings| settings.buffer_cost = "0.08".parse().ok()),
        settings(|settings| {
            (settings.buffer_cost, settings.buffers) = ("0.15".parse().ok(), Buffers::Lots)
        }),
    ];
    for (shop, model) in
        (0..6).flat_map(|shop| models.iter().map(move |model| (job_shop(6, 6, shop), model)))
    {
        let optima = [1, 2, 3].map(|seed| {
            let mut solver = solver(&shop, model, seed);
            let progress = solver.run(u64::MAX);
            assert_eq!(solver.outcome().unwrap().status(), Status::Optimal);
            progress.objective
        });
        assert_eq!(optima, [optima[0]; 3]);
    }
}

#[test]
fn the_largest_shop_has_a_schedule_after_the_first_slice() {
    let largest = job_shop(limits::OPERATIONS / 10, 10, 4);
    let mut solver = solver(&largest, &settings(|_| ()), 1);
    assert!(solver.run(1).objective.is_some());
    solver.run(20_000_000);
    assert!(solver.outcome().unwrap().schedule().is_some());
}

#[test]
fn a_horizon_of_half_a_billion_periods_is_no_harder() {
    // The machine works at the even ticks and the odd ones: o2 is ready at an even one, 1 + 10⁹ + 1,
    // which is o0's, and must wait for one more.
    let steps = [on(0, 1), waiting(limits::TICKS), on(0, 1)];
    let outcome = solve(&shop(&steps, &[(0, 1, 0), (1, 2, 1)]), &settings(|_| ()));
    assert_eq!(outcome.status(), Status::Optimal);
    assert_eq!(outcome.schedule().unwrap().flow_time(), Time::from(limits::TICKS + 4));
}

#[test]
fn the_longest_times_and_dearest_buffers_do_not_overflow() {
    let longest = limits::TICKS;
    for (count, buffers) in
        [(60, Buffers::Paper), (60, Buffers::Lots), (limits::OPERATIONS, Buffers::Lots)]
    {
        let step = |index: usize| Step {
            setup: longest - index as i64,
            buffer_cost: Some(limits::COST * 100 - 1),
            ..on(index * index % 3, longest)
        };
        let steps: Vec<Step> = (0..count).map(step).collect();
        let arrows: Vec<_> = (1..count).map(|to| (to - 1, to, longest)).collect();
        let mut solver =
            solver(&shop(&steps, &arrows), &settings(|settings| settings.buffers = buffers), 1);
        solver.run(30_000_000);
        assert!(solver.outcome().unwrap().schedule().is_some());
    }
}

#[test]
fn a_period_search_stops_between_periods_that_each_need_no_search() {
    // Hundreds of periods are tried, and each is proved by the plan of its neighbour.
    let chain = shop(&[on(0, 10_000), waiting(90_000), waiting(90_000)], &[(0, 1, 0), (1, 2, 0)]);
    let best = settings(|settings| {
        settings.period = Period::Best;
        (settings.revenue, settings.buffer_cost) = ("1".parse().ok(), "0.1".parse().ok());
    });
    let progress = solver(&chain, &best, 1).run(20_000);
    assert!(!progress.finished && progress.work < 40_000, "{progress:?}");
}
