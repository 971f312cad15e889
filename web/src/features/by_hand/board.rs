//! The chart whose bars the user moves.

use std::ops::Range;
use std::rc::Rc;

use rondo_model::say;
use yew::prelude::*;

use super::moving::{Drag, follow};
use crate::state::{HandSchedule, Store};
use crate::widgets::faults;
use crate::widgets::hand_chart::timing_of;
use crate::widgets::scene::Scene;
use crate::widgets::sketch::{Grip, Sketch, SketchEvent};

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub(super) store: Store,
    pub(super) scene: Scene,
    pub(super) hand_schedule: Rc<HandSchedule>,
    /// The times to show, if not those that the bars need.
    pub(super) times: Option<Range<f64>>,
    /// Given on a board for thumbs: the bar that the buttons move.
    #[prop_or_default]
    pub(super) chosen: Option<Grip>,
    /// Told of the bar that is pointed at or dragged, if any.
    #[prop_or_default]
    pub(super) on_point: Callback<Option<Grip>>,
    /// Told of the bar that is pressed, or that gets the focus.
    #[prop_or_default]
    pub(super) on_choose: Callback<Grip>,
}

#[component]
pub(super) fn Board(props: &Props) -> Html {
    let Props { scene, hand_schedule, chosen, .. } = props;
    let drag = use_mut_ref(|| None::<Drag>);
    let redraw = use_force_update();
    let times = drag.borrow().as_ref().map(|drag| drag.times.clone()).or(props.times.clone());
    let on_event = {
        let store = props.store.clone();
        let (on_point, on_choose) = (props.on_point.clone(), props.on_choose.clone());
        Callback::from(move |event: SketchEvent| {
            let pointed_at = event.grip;
            let kind = event.event.type_();
            if let Some(grip) = pointed_at.filter(|_| kind == "pointerdown" || kind == "focusin") {
                on_choose.emit(Grip { set: 0, ..grip });
            }
            // A press gives its bar the focus, which must not end the drag that it begins.
            if kind == "focusin" {
                return;
            }
            let before = drag.borrow().clone();
            let after = follow(&store, before, event);
            on_point.emit(after.as_ref().map(|drag| drag.grip).or(pointed_at));
            if drag.replace(after.clone()) != after {
                redraw.force_update();
            }
        })
    };
    html! {
        <Sketch
            scene={scene.clone()}
            timing={timing_of(hand_schedule)}
            conflicts={faults::conflicts(hand_schedule)}
            {times}
            label={say!("Your schedule. Tab goes from bar to bar, and the arrow keys move it.")}
            is_for_thumbs={chosen.is_some()}
            chosen={*chosen}
            {on_event}
        />
    }
}
