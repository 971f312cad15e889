//! What is needed to draw a schedule by hand, and a chart of one that cannot be moved.

use std::rc::Rc;

use rondo_chart::Colouring;
use rondo_chart::gantt::Timing;
use yew::prelude::*;

use super::faults;
use super::scene::Scene;
use super::sketch::Sketch;
use crate::state::HandSchedule;

pub(crate) fn timing_of(hand_schedule: &HandSchedule) -> Rc<Timing> {
    let HandSchedule { settings, cell, schedule, choices, .. } = hand_schedule;
    let may_have_buffer = |operation: usize| cell.operations[operation].buffer_cost.is_some();
    Rc::new(Timing::sketch(hand_schedule.problem(), settings, schedule, choices, &may_have_buffer))
}

/// In the colours that suit its shop.
pub(crate) fn scene_of(hand_schedule: &HandSchedule) -> Scene {
    let colouring = Colouring::suited_to(hand_schedule.problem());
    Scene::new(&hand_schedule.valid_shop, &None, colouring).expect("it has operations to place")
}

/// `label` says whose schedule it is.
pub(crate) fn still_chart(hand_schedule: &HandSchedule, label: &'static str) -> Html {
    html! {
        <Sketch scene={scene_of(hand_schedule)} timing={timing_of(hand_schedule)} conflicts={faults::conflicts(hand_schedule)} times={None} {label} />
    }
}
