//! The Wheel view: the period as a circle, and beside it what each machine is doing now.

use std::rc::Rc;

use rondo_chart::gantt::{Phase, StockLevel, UnderWay, Wheel, lots_in_words};
use rondo_model::say;
use web_sys::Element;
use yew::prelude::*;

use crate::platform::browser::{number_in, watch_size};
use crate::widgets::gantt_drawing::wait_gauge;
use crate::widgets::lit::{LitOperation, PointedIn};
use crate::widgets::playback::{MOST_SQUARES, lot_squares, use_playhead};
use crate::widgets::scene::Scene;
use crate::widgets::svg::{self, pixels};

/// A shop with more copies or buffers than this has only the first of them listed.
const MOST_LISTED: usize = 60;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub(crate) scene: Scene,
    pub(crate) lit: Option<usize>,
    pub(crate) light: Callback<Option<LitOperation>>,
}

#[component]
pub(crate) fn WheelView(Props { scene, lit, light }: &Props) -> Html {
    let dial = use_node_ref();
    let side = use_state_eq(|| 0);
    let playhead = use_playhead();
    let setter = side.setter();
    use_effect_with(dial.clone(), move |dial| {
        let dial: Element = dial.cast().expect("the dial is always drawn");
        let watch = watch_size(&dial.clone(), move || {
            setter.set(dial.client_width().min(dial.client_height()))
        });
        move || drop(watch)
    });
    let (time, moment) =
        playhead.map(|playhead| (playhead.time, playhead.moment)).unwrap_or_default();
    let turn = scene.gantt().map_or(0, |gantt| gantt.turn_at(time));
    let wheel = use_memo((scene.clone(), *side, turn), |(scene, side, turn)| {
        Some(scene.gantt()?.wheel((*side).into(), *turn).map(Rc::new))
    });
    let takes_turns = matches!(&*wheel, Some(Ok(wheel)) if !wheel.handovers.is_empty());
    let point = light.reform(|event: PointerEvent| {
        let operation = number_in(&event.target_dyn_into::<Element>()?, "data-index")?;
        Some(LitOperation::strong(PointedIn::OtherView, operation))
    });
    let name = |operation: usize| &scene.problem().operations()[operation].id;
    let doing = |under_way: Option<UnderWay>| match under_way {
        None => html! { <span class="quiet">{say!("idle")}</span> },
        Some(UnderWay { operation, set, phase }) => html! {
            <span>
                <i class={classes!("swatch", svg::colour(scene.colours.of(operation, set)))}></i>
                {phase_in_words(phase, name(operation))}
                {(set != 0).then(|| format!(" {set:+}").replace('-', "−"))}
            </span>
        },
    };
    let stock = |level: &StockLevel| {
        html! {
            <li class="level">
                <b>{say!("Buffer of {lots} before {name}", lots = lots_in_words(level.lots), name = name(level.operation))}</b>
                <span>
                    <svg width={(10 * level.lots.min(MOST_SQUARES)).to_string()} height="10" aria-hidden="true">{lot_squares(level, 1.0, 1.0)}</svg>
                    {say!("{ready} in stock, {coming} on the way", ready = level.in_stock, coming = level.lots - level.in_stock)}
                </span>
            </li>
        }
    };
    html! {
        <>
            <div class="dial" ref={dial}>
                if let Some(Ok(wheel)) = &*wheel {
                    <svg data-view="wheel" role="img" aria-label={say!("The period as a circle, with a ring for each machine")} width={side.to_string()} height={side.to_string()} onpointerover={point} onpointerleave={light.reform(|_| None)}>
                        <Rings scene={scene.clone()} wheel={wheel.clone()} lit={*lit} />
                        {svg::path(wheel.hand(time), "playhead")}
                        {for wheel.numbers.iter().map(|number| svg::text(number, "stock-label"))}
                    </svg>
                } else if let Some(Err(reason)) = &*wheel {
                    <p class="message">{*reason}</p>
                }
            </div>
            <div class="now">
                <ul tabindex="0" aria-label={say!("What each machine is doing")}>
                    for (number, copy) in (1..).zip(&moment.copies).take(MOST_LISTED) {
                        <li><b><small>{number}</small>{&copy.name}</b>{doing(copy.under_way)}</li>
                    }
                    {for moment.levels.iter().take(MOST_LISTED).map(stock)}
                    if takes_turns {
                        <li class="note">{say!("Copies take turns: an arrow leads to the ring of the next set.")}</li>
                    }
                </ul>
            </div>
        </>
    }
}

/// `name` is that of the operation.
fn phase_in_words(phase: Phase, name: &str) -> String {
    match phase {
        Phase::Setup => say!("setup of {name}", name),
        Phase::Work => name.to_owned(),
        Phase::Blocked => say!("blocked by {name}", name),
        Phase::Need => say!("needed by {name}", name),
        Phase::Changeover => say!("changeover after {name}", name),
    }
}

#[derive(Properties, PartialEq)]
struct RingsProps {
    scene: Scene,
    wheel: Rc<Wheel>,
    lit: Option<usize>,
}

/// A component of its own, so that the playhead does not draw it again.
#[component]
fn Rings(RingsProps { scene, wheel, lit }: &RingsProps) -> Html {
    let (x, y) = (pixels(wheel.centre.x), pixels(wheel.centre.y));
    let period = scene.schedule().and_then(|schedule| schedule.period()).unwrap_or_default();
    html! {
        <g stroke-width={pixels(wheel.thickness)}>
            for radius in &wheel.radii {
                <circle class="track" cx={x.clone()} cy={y.clone()} r={pixels(*radius)} />
            }
            for (place, arc) in wheel.arcs.iter().enumerate() {
                <g class={classes!("arc", arc.is_need.then_some("need"), (arc.set != 0).then_some("pale"), svg::colour(scene.colours.of(arc.operation, arc.set)), (*lit == Some(arc.operation)).then_some("lit"))}>
                    <@{"title"}>{&scene.problem().operations()[arc.operation].id}</@>
                    {for arc.setup.clone().map(|course| svg::path(course, "before"))}
                    {for arc.blocked.clone().map(|course| svg::path(course, "ground"))}
                    {for arc.blocked.clone().map(|course| svg::path(course, "blocked"))}
                    {for arc.changeover.clone().map(|course| svg::path(course, "changeover"))}
                    if let Some(body) = &arc.body {
                        <path d={body.clone()} data-operation={(!arc.is_need).then(|| scene.problem().operations()[arc.operation].id.clone())} data-index={arc.operation.to_string()} data-of-set={arc.set.to_string()} />
                    }
                    if let Some(label) = &arc.label {
                        <path class="guide" id={format!("arc-{place}")} d={label.course.clone()} />
                        <text dy="0.35em" font-size={wheel.text_size.map(pixels)}><textPath href={format!("#arc-{place}")} startOffset="50%">{&label.text}</textPath></text>
                    }
                </g>
            }
            {for wheel.waits.iter().map(wait_gauge)}
            {for wheel.handovers.iter().map(|arrow| svg::arrow(arrow, "handover"))}
            {svg::path(wheel.ticks.clone(), "baseline")}
            {for wheel.times.iter().map(|time| svg::text(time, "quiet"))}
            <text class="hub" {x} {y} dy="4">{format!("{period:#}")}</text>
        </g>
    }
}
