//! The playhead, which runs through the Gantt chart, the wheel and the graph together.
//!
//! Its time is a context, so that only what shows it is drawn again as it moves.

use std::rc::Rc;

use gloo::timers::callback::Interval;
use rondo_chart::Rectangle;
use rondo_chart::gantt::{Gantt, Moment, StockLevel};
use rondo_model::{Time, say};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::controls::button;
use super::scene::ChartedSchedule;
use super::svg;
use crate::platform::browser::prefers_reduced_motion;
use crate::state::View;

const FRAME_MILLISECONDS: u32 = 33;
const SECONDS_A_PERIOD: f64 = 7.0;
/// With reduced motion it goes from one event to the next, and stays this long at each.
const STEP_MILLISECONDS: u32 = 1_200;
pub(crate) const MOST_SQUARES: u64 = 8;
/// A chart marks at most this many operations as under way, since it does so anew in every frame.
pub(crate) const MOST_MARKS: usize = 200;

#[derive(Clone, PartialEq)]
pub(crate) struct PlayheadState {
    pub(crate) time: f64,
    pub(crate) moment: Rc<Moment>,
    end: f64,
    is_playing: bool,
    play: Callback<bool>,
    seek: Callback<f64>,
}

/// `None` while there is no playhead.
#[hook]
pub(crate) fn use_playhead() -> Option<PlayheadState> {
    use_context::<Option<PlayheadState>>().flatten()
}

#[derive(Clone, Copy)]
enum Motion {
    Smooth,
    FromEventToEvent,
}

impl Motion {
    fn milliseconds_between_moves(self) -> u32 {
        match self {
            Motion::Smooth => FRAME_MILLISECONDS,
            Motion::FromEventToEvent => STEP_MILLISECONDS,
        }
    }
}

/// Where the playhead is after one more move.
fn advanced(gantt: &Gantt, period: f64, time: f64, motion: Motion) -> f64 {
    let next = match motion {
        Motion::FromEventToEvent => gantt.next_event(time),
        Motion::Smooth => time + period * f64::from(FRAME_MILLISECONDS) / 1000.0 / SECONDS_A_PERIOD,
    };
    // The chart is whole periods long, so the wheel goes on without a jump.
    if next < gantt.times().end { next } else { 0.0 }
}

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub(crate) charted: Option<Rc<ChartedSchedule>>,
    pub(crate) view: View,
    pub(crate) children: Html,
}

#[component]
pub(crate) fn Playback(Props { charted, view, children }: &Props) -> Html {
    let time = use_mut_ref(|| 0.0);
    let is_playing = use_state_eq(|| false);
    let redraw = use_force_update();
    // The Wheel always has a playhead. The Gantt view has one only while it plays.
    let charted =
        charted.clone().filter(|_| *view == View::Wheel || (*view == View::Gantt && *is_playing));
    {
        let time = time.clone();
        let redraw = redraw.clone();
        use_effect_with(charted.clone().filter(|_| *is_playing), move |charted| {
            let ticking = charted.clone().map(|charted| {
                let schedule = &charted.schedule;
                let period = schedule.period().unwrap_or(schedule.flow_time()).to_f64();
                let motion = if prefers_reduced_motion() {
                    Motion::FromEventToEvent
                } else {
                    Motion::Smooth
                };
                Interval::new(motion.milliseconds_between_moves(), move || {
                    time.replace_with(|time| advanced(&charted.gantt, period, *time, motion));
                    redraw.force_update();
                })
            });
            move || drop(ticking)
        });
    }
    let setter = is_playing.setter();
    let sought = time.clone();
    let play = use_callback((), move |is_playing, ()| setter.set(is_playing));
    let seek = use_callback((), move |time, ()| {
        sought.replace(time);
        redraw.force_update();
    });
    let now = charted.map(|charted| {
        let end = charted.gantt.times().end;
        let time = f64::min(*time.borrow(), end);
        PlayheadState {
            time,
            moment: Rc::new(charted.gantt.moment(time)),
            end,
            is_playing: *is_playing,
            play,
            seek,
        }
    });
    html! { <ContextProvider<Option<PlayheadState>> context={now}>{children.clone()}</ContextProvider<Option<PlayheadState>>> }
}

/// Play and Pause, and the time as a slider.
#[component]
pub(crate) fn PlaybackControls() -> Html {
    let Some(PlayheadState { time, end, is_playing, play, seek, .. }) = use_playhead() else {
        return Html::default();
    };
    // The slider's step is the power of ten that gives it from 100 to 1,000 stops.
    let exponent = (end / 100.0).log10().floor().max(-3.0);
    let step = 10_f64.powf(exponent);
    let shown = Time::from_thousandths(((time / step).round() * step * 1000.0).round() as i128);
    let oninput = seek.reform(|event: InputEvent| {
        event.target_unchecked_into::<HtmlInputElement>().value_as_number()
    });
    html! {
        <div class="transport">
            {button(if is_playing { say!("Pause") } else { say!("Play") }, "primary", Some(play.reform(move |_| !is_playing)))}
            <input type="range" aria-label={say!("Time")} min="0" max={end.to_string()} step={step.to_string()} value={shown.to_string()} {oninput} />
            <span>{format!("{shown:#}")}</span>
        </div>
    }
}

/// A square for each lot of a buffer, up to [`MOST_SQUARES`], filled while the lot is in stock.
pub(crate) fn lot_squares(level: &StockLevel, x: f64, y: f64) -> Html {
    let pip = |lot: u64| {
        let area = Rectangle { x: x + 10.0 * lot as f64, y, width: 8.0, height: 8.0 };
        svg::rectangle(&area, if lot < level.in_stock { "pip full" } else { "pip" })
    };
    (0..level.lots.min(MOST_SQUARES)).map(pip).collect()
}
