//! Starting from the schedule of an earlier version of the shop.

use rondo_model::{Buffers, CheckedSchedule, Period, Placement, Settings, Shop, Time};

use crate::shops::{job_shop, settings, solve, solver};

/// What the solver has before it does any work of its own.
fn adapted(old: &CheckedSchedule, shop: &Shop, settings: &Settings) -> Option<CheckedSchedule> {
    let mut solver = solver(shop, settings, 1);
    let placements: Vec<Option<Placement>> = old.placements().iter().copied().map(Some).collect();
    solver.start_from(old.period(), &placements);
    solver.outcome().unwrap().schedule().cloned()
}

#[test]
fn a_schedule_that_is_still_valid_is_kept_as_it_is() {
    let priced = settings(|settings| settings.buffer_cost = "0.05".parse().ok());
    for shop in (0..10).map(|seed| job_shop(5, 5, seed)) {
        let old = solve(&shop, &priced).schedule().unwrap().clone();
        assert_eq!(adapted(&old, &shop, &priced), Some(old));
    }
}

#[test]
fn a_shorter_operation_or_a_longer_period_costs_nothing() {
    let once = settings(|settings| settings.period = Period::Once);
    for mut shop in (0..10).map(|seed| job_shop(5, 5, seed)) {
        let old = solve(&shop, &Settings::default()).schedule().unwrap().clone();
        let longer = Period::Fixed(old.period().unwrap() + Time::from(9));
        let stretched = adapted(&old, &shop, &settings(|settings| settings.period = longer));
        assert!(stretched.unwrap().objective() <= old.objective());

        let old = solve(&shop, &once).schedule().unwrap().clone();
        shop.operations[7].duration = Time::from(1);
        assert!(adapted(&old, &shop, &once).unwrap().flow_time() <= old.flow_time());
    }
}

#[test]
fn any_schedule_of_any_shop_is_turned_into_a_valid_one() {
    let models = [
        Settings::default(),
        settings(|settings| settings.period = Period::Once),
        settings(|settings| {
            (settings.buffer_cost, settings.buffers) = ("0.1".parse().ok(), Buffers::Lots)
        }),
    ];
    for seed in 0..90 {
        let [before, after] = [seed % 3, seed / 3 % 3].map(|model| &models[model as usize]);
        let old = solve(&job_shop(4, 4, seed), before).schedule().unwrap().clone();
        let other = job_shop(3 + seed as usize % 4, 4, seed + 100);
        // Only under `once` may an order contradict the new precedences beyond repair.
        assert!(adapted(&old, &other, after).is_some() || after.period == Period::Once, "{seed}");
    }
}
