//! Each example shows what the gallery says that it does.

use rondo_model::{Buffers, Period, PeriodCause, Status};

use super::*;
use crate::document::EXAMPLES;

fn opened(id: &str) -> (State, CheckedSchedule) {
    let mut state = first_visit();
    state.apply(Action::OpenExample(EXAMPLES.iter().find(|example| example.id == id).unwrap()));
    let schedule = solve(&mut state).unwrap();
    (state, schedule)
}

fn lots(schedule: &CheckedSchedule) -> u64 {
    schedule.lots().iter().sum()
}

#[test]
fn every_example_is_proved_under_its_title() {
    for example in EXAMPLES {
        let (state, _) = opened(example.id);
        assert_eq!(state.open_shop.title(), example.title);
        assert_eq!(state.current().unwrap().outcome.status(), Status::Optimal);
    }
}

#[test]
fn the_bakery_has_several_sets_under_way() {
    let (_, schedule) = opened("bakery");
    assert!(Some(schedule.flow_time()) > schedule.period().map(|period| period * 3));
}

#[test]
fn the_potterys_one_lot_pays() {
    let (mut state, stocked) = opened("pottery");
    configure(&mut state, |settings| settings.buffers = Buffers::None);
    assert!(lots(&stocked) == 1 && stocked.objective() < solve(&mut state).unwrap().objective());
}

#[test]
fn the_dairys_buffer_does_not_pay_by_the_lot() {
    let (mut state, stocked) = opened("dairy");
    configure(&mut state, |settings| settings.buffers = Buffers::Lots);
    assert_eq!((lots(&stocked), lots(&solve(&mut state).unwrap())), (3, 0));
}

#[test]
fn without_its_setups_the_press_is_no_bottleneck() {
    let (mut state, with_setups) = opened("print-shop");
    set(&mut state, 0, Column::Setup, "");
    set(&mut state, 2, Column::Setup, "");
    // The press has 9 + 8 + 4 + 7 with them, and the binder 18.
    assert_eq!(
        (with_setups.period(), solve(&mut state).unwrap().period()),
        (Some(28.into()), Some(18.into()))
    );
}

#[test]
fn the_signs_pay_for_two_idle_minutes() {
    let (mut state, best) = opened("signs");
    configure(&mut state, |settings| settings.period = Period::Min);
    let shortest = solve(&mut state).unwrap();
    assert_eq!((shortest.period(), best.period()), (Some(20.into()), Some(22.into())));
    assert_eq!(shortest.flow_time() - best.flow_time(), 18.into());
}

#[test]
fn the_gearboxs_lathes_do_better_than_the_greedy_split() {
    let (state, joint) = opened("gearbox");
    let ResultSource::Solver(Some(greedy)) = state.current().unwrap().source else {
        panic!("a comparison")
    };
    assert!(joint.period() < greedy.period);
}

fn cause(state: &State) -> PeriodCause {
    state.current().unwrap().period_cause.clone().unwrap()
}

#[test]
fn the_operators_work_and_walks_set_the_pace_of_the_tended_cell() {
    let (machine, work, changeovers) = ("operator".into(), 57.into(), 18.into());
    let tour = PeriodCause::Changeovers { machine, work, changeovers };
    assert_eq!(cause(&opened("tended-cell").0), tour);
}

#[test]
fn the_plating_lines_hoist_serves_several_racks_at_once() {
    let (state, schedule) = opened("plating-line");
    assert_eq!((schedule.period(), schedule.flow_time()), (Some(202.into()), 480.into()));
    assert!(matches!(cause(&state), PeriodCause::Loop { machines, .. } if machines == ["hoist"]));
}

#[test]
fn the_product_wheel_cleans_for_40_minutes_where_the_listed_order_would_take_70() {
    let (state, _) = opened("product-wheel");
    let (machine, work, changeovers) = ("filler".into(), 120.into(), 40.into());
    assert_eq!(cause(&state), PeriodCause::Changeovers { machine, work, changeovers });
    let shop = state.open_shop.shop();
    let mut paints: Vec<&String> = shop.operations.iter().flat_map(|step| &step.job).collect();
    paints.dedup();
    paints.push(paints[0]);
    let listed = paints.windows(2).map(|pair| shop.machines[1].changeovers[pair[0]][pair[1]]);
    assert_eq!(listed.sum::<Time>(), 70.into());
}

#[test]
fn tanks_would_save_the_batch_plant_20_minutes() {
    let (mut state, blocked) = opened("batch-plant");
    let mut draft = state.open_shop.draft();
    draft.shop.operations.iter_mut().for_each(|operation| operation.blocking = false);
    open(&mut state, &draft.to_json());
    let periods = (blocked.period(), solve(&mut state).unwrap().period());
    assert_eq!(periods, (Some(150.into()), Some(130.into())));
}
