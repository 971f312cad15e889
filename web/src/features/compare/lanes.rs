//! A plan's first sets from an empty shop: a lane for each copy, and a mark for each finished set.

use std::fmt::Write;

use rondo_chart::gantt::round_step;
use rondo_model::timetable::{Activity, Extent, Timetable, WorkList};
use rondo_model::{Time, say};
use yew::prelude::*;

use super::Plan;
use crate::language::wording::{sentence, time_in_words};

/// More could be neither told apart nor drawn quickly.
const MOST_BARS: usize = 12_000;
const MOST_LANES: usize = 60;
const MOST_TICKS: f64 = 5.0;
/// The width of a lane in its own coordinates, which are stretched to fit.
const WIDTH: f64 = 10_000.0;
/// Keeps neighbouring bars apart.
const GAP: f64 = 20.0;

/// It shows the times from 0 to `span`.
pub(super) fn chart(Plan { problem, schedule }: Plan, span: f64) -> Html {
    let period = schedule.period().map_or(f64::INFINITY, Time::to_f64);
    let bars_of_a_set = problem.operations().len() + schedule.occupations().len();
    let sets = ((span / period) as usize).min(MOST_BARS / bars_of_a_set) + 1;
    let timetable = match Timetable::new(problem, schedule, Extent::Sets(sets as u32)) {
        Ok(timetable) => timetable,
        Err(error) => return html! { <p class="quiet">{sentence(&error)}</p> },
    };
    let x = |time: Time| WIDTH * time.to_f64() / span.max(f64::MIN_POSITIVE);
    let ends = (0..timetable.sets)
        .map(|before| x(timetable.end - schedule.period().unwrap_or_default() * before.into()))
        .filter(|&end| end <= WIDTH + 0.5);
    let finished = ends.clone().count();
    let marks = ends.map(|end| format!("M{},0V10", end as i32)).collect::<String>();
    let shop = problem.shop();
    let label = say!(
        "From an empty shop, the sets finished within {span}: {finished}",
        span = time_in_words(Time::from_thousandths((span * 1000.0) as i128), shop),
        finished
    );
    let step = Time::from_thousandths(round_step(1000.0 * span / MOST_TICKS) as i128);
    let ticks =
        (0..).map(|tick| step * tick).take_while(|&time| x(time) < 0.92 * WIDTH && span > 0.0);
    html! {
        <div class="lanes" role="img" aria-label={label}>
            <span></span>
            <div class="ticks">
                for time in ticks {
                    <span style={format!("left:{:.1}%", 100.0 * x(time) / WIDTH)}>{time_in_words(time, shop)}</span>
                }
            </div>
            <b>{say!("finished: {finished}", finished)}</b>
            {lane(html! { <path class="marks" d={marks} /> })}
            for list in timetable.lists.iter().take(MOST_LANES) {
                <span>{list.name(problem)}</span>
                {lane(bars(list, &x))}
            }
            if timetable.lists.len() > MOST_LANES {
                <span>{"…"}</span>
            }
        </div>
    }
}

fn lane(content: Html) -> Html {
    html! { <svg viewBox={format!("0 0 {WIDTH} 10")} preserveAspectRatio="none">{content}</svg> }
}

/// The first set stands out from the later ones, and changeovers from both.
fn bars(list: &WorkList, x: &impl Fn(Time) -> f64) -> Html {
    let mut paths =
        [("first", String::new()), ("later", String::new()), ("between", String::new())];
    for task in list.tasks.iter().take_while(|task| x(task.begin) < WIDTH) {
        let kind = match (task.activity, task.set) {
            (Activity::Changeover | Activity::EmptyRun, _) => 2,
            (_, Some(1)) => 0,
            _ => 1,
        };
        let width = x(task.end).min(WIDTH) - x(task.begin);
        let width = (width - GAP).max(width / 2.0).ceil() as i32;
        let _ = write!(paths[kind].1, "M{},1h{width}v8h-{width}z", x(task.begin) as i32);
    }
    paths.into_iter().map(|(class, d)| html! { <path {class} {d} /> }).collect()
}
