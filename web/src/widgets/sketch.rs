//! The Gantt chart of starts that need not be a schedule, with what is wrong with them lit.

use std::ops::Range;
use std::rc::Rc;

use rondo_chart::gantt::{Bar, Frame, Gantt, Timing};
use rondo_chart::{Point, Rectangle};
use web_sys::Element;
use yew::prelude::*;

use super::gantt_drawing::{Drawing, Layers, set_of};
use super::scene::Scene;
use super::svg::{self, pixels};
use super::viewport::use_viewport;
use crate::platform::browser::{client_point, number_in, target_element, within};

const TALLEST: f64 = 420.0;
/// In pixels.
const FINGERTIP: f64 = 44.0;

/// What is wrong with the starts, as pairs of operations.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Conflicts {
    /// Pairs that cover each other on a machine.
    pub(crate) overlaps: Vec<[usize; 2]>,
    /// Pairs of which the second starts before the first has supplied it.
    pub(crate) early_starts: Vec<[usize; 2]>,
    /// Operations that have too long a wait between them, or too short a changeover.
    pub(crate) ill_spaced: Vec<usize>,
}

/// The bar that an event is on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Grip {
    pub(crate) operation: usize,
    /// Its position among the operation's needs, or `None` for the operation's own bar.
    pub(crate) need: Option<usize>,
    pub(crate) set: i64,
}

impl Grip {
    fn of(event: &Event) -> Option<Grip> {
        let bar = target_element(event)?.closest("[data-index]").ok()??;
        Some(Grip {
            operation: number_in(&bar, "data-index")?,
            need: number_in(&bar, "data-need-index"),
            set: set_of(&bar).unwrap_or(0),
        })
    }
}

/// An event on the chart, with what is needed to make sense of it.
pub(crate) struct SketchEvent {
    pub(crate) event: Event,
    pub(crate) frame: Rc<Frame>,
    /// The times of the whole chart.
    pub(crate) times: Range<f64>,
    /// Where the pointer is, in the frame. `None` for a key.
    pub(crate) at: Option<Point>,
    pub(crate) grip: Option<Grip>,
}

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub(crate) scene: Scene,
    pub(crate) timing: Rc<Timing>,
    pub(crate) conflicts: Conflicts,
    /// The times to show, if not those that the bars need.
    pub(crate) times: Option<Range<f64>>,
    /// What a screen reader calls the chart.
    pub(crate) label: &'static str,
    /// Whether its bars are large, and can be taken from a little way off.
    #[prop_or_default]
    pub(crate) is_for_thumbs: bool,
    /// The bar that has a ring round it.
    #[prop_or_default]
    pub(crate) chosen: Option<Grip>,
    /// Given if the bars can be moved.
    #[prop_or_default]
    pub(crate) on_event: Option<Callback<SketchEvent>>,
}

#[component]
pub(crate) fn Sketch(props: &Props) -> Html {
    let Props { scene, timing, conflicts, times, on_event, is_for_thumbs, .. } = props;
    let viewport = use_viewport();
    let node = use_node_ref();
    let gantt = Gantt::sketch(scene.problem(), timing, times.clone());
    let gantt = if *is_for_thumbs { gantt.for_thumbs(timing) } else { gantt };
    let visible = viewport.visible_part();
    let mut frame = gantt.frame(&visible, 0);
    // Stacking moves the bars apart, so where they cover each other is found first.
    let clashes: Vec<_> =
        conflicts.overlaps.iter().flat_map(|&pair| frame.overlaps(pair)).collect();
    frame.stack_overlaps();
    let frame = Rc::new(frame);
    viewport.set_origin(frame.plot.x);

    let pass = {
        let frame = frame.clone();
        let times = gantt.times();
        let node = node.clone();
        let on_event = on_event.clone();
        Callback::from(move |event: Event| {
            let (Some(chart), Some(on_event)) = (node.cast::<Element>(), &on_event) else { return };
            let pointer = wasm_bindgen::JsCast::dyn_ref::<PointerEvent>(&event);
            let at = pointer.map(|pointer| within(&chart, client_point(pointer)));
            let grip = Grip::of(&event);
            // The chart takes the pointer, because the bar itself may leave it while it is dragged.
            if let Some(pointer) = pointer
                && event.type_() == "pointerdown"
                && grip.is_some()
            {
                let _ = chart.set_pointer_capture(pointer.pointer_id());
            }
            on_event.emit(SketchEvent {
                frame: frame.clone(),
                times: times.clone(),
                at,
                grip,
                event,
            });
        })
    };
    let pointer = pass.reform(|event: PointerEvent| Event::clone(&event));

    let culprits = conflicts.early_starts.iter().flatten().chain(&conflicts.ill_spaced);
    let culprits = culprits.filter_map(|&operation| frame.bar(operation, 0));
    let early_starts = frame
        .arrows
        .iter()
        .filter(|(arrow, _)| conflicts.early_starts.contains(&[arrow.from, arrow.to]));
    let strong_bars = || frame.bars.iter().chain(&frame.needs).filter(|bar| bar.set == 0);
    let need_of = |bar: &Bar| timing.spans()[bar.span].need;
    let reaches = strong_bars().filter(|_| *is_for_thumbs).map(|bar| reach(bar, need_of(bar)));
    let chosen = props.chosen.and_then(|Grip { operation, need, .. }| {
        strong_bars().find(|bar| (bar.operation, need_of(bar)) == (operation, need))
    });
    let chart = html! {
        <svg ref={node} data-view="gantt" class={classes!("sketch", on_event.as_ref().map(|_| "movable"))} role="group" aria-label={props.label}
            width={pixels(visible.size.x)} height={pixels(visible.size.y)}
            onpointerdown={pointer.clone()} onpointermove={pointer.clone()} onpointerup={pointer.clone()} onpointercancel={pointer}
            onfocusin={pass.reform(|event: FocusEvent| Event::clone(&event))}
            onkeydown={pass.reform(|event: KeyboardEvent| Event::clone(&event))}
        >
            <g class="reaches" clip-path="url(#gantt-plot)" aria-hidden="true">{for reaches}</g>
            <Drawing scene={scene.clone()} frame={frame.clone()} layers={Layers { arrows: true, critical: false }} current={on_event.is_none().then_some(0)} sketched={timing.clone()} />
            <g class="highlight" clip-path="url(#gantt-plot)" aria-hidden="true">
                {for clashes.iter().map(|area| svg::rectangle(&area.grown(2.0), "clash"))}
                {for culprits.map(|bar| svg::rectangle(&bar.whole().grown(1.5), "culprit"))}
                {for early_starts.map(|(arrow, _)| svg::arrow(arrow, "refused"))}
                {for chosen.map(|bar| svg::rectangle(&bar.whole().grown(2.5), "ring"))}
            </g>
        </svg>
    };
    html! {
        <div class="sketch-stage" style={format!("--least-height:{}px", gantt.least_height().min(TALLEST))}>
            {viewport.around(frame.content, if visible.size.x > 0.0 { chart } else { Html::default() })}
            if *is_for_thumbs {
                {viewport.buttons()}
            }
        </div>
    }
}

/// An unseen area round a bar, which makes even the narrowest as large as a fingertip.
fn reach(bar: &Bar, need: Option<usize>) -> Html {
    let (centre, whole) = (bar.whole().centre(), bar.whole());
    let half = Point { x: whole.width.max(FINGERTIP), y: whole.height.max(FINGERTIP) } * 0.5;
    html! {
        <g data-index={bar.operation.to_string()} data-need-index={need.map(|need| need.to_string())}>
            {svg::rectangle(&Rectangle::spanning(centre - half, centre + half), "")}
        </g>
    }
}
