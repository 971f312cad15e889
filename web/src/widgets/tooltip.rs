//! The figures of the operation that is pointed at.

use rondo_chart::gantt::{Gantt, Span, lots_in_words};
use rondo_chart::{Point, Rectangle};
use rondo_model::{Problem, Shop, Time, say};
use web_sys::Element;
use yew::prelude::*;

use super::facts::{self, Fact};
use super::lit::LitOperation;
use super::scene::{ChartedSchedule, Scene};
use crate::language::wording::time_in_words;
use crate::platform::browser::{magnification, place_of};

const WIDEST: f64 = 260.0;
const GAP: f64 = 10.0;
/// More would make a tooltip of an assembly taller than the screen.
const MOST_INPUTS: usize = 4;

/// Where a tooltip may stand, around what it is about.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Side {
    /// Beside it if there is room, and otherwise above or below.
    Any,
    AboveOrBelow,
}

/// With a schedule they are of the way that it chose, and otherwise of the operation's own.
fn facts(scene: &Scene, index: usize, set: i64) -> Vec<Fact> {
    let shop = scene.problem().shop();
    let operation = &shop.operations[index];
    let time = |time| time_in_words(time, shop).replace('-', "−");
    let way = scene.schedule().map(|schedule| schedule.ways()[index]);

    let mut facts = Vec::from_iter(operation.job.clone().map(|job| (say!("Job"), job)));
    let machine = way.map_or(scene.problem().machine_of(index), |way| way.machine);
    let with_copy = |machine: &String| machine_with_copy(scene, index, set, machine);
    let machine = machine.map(|machine| with_copy(&shop.machines[machine].id));
    facts.push((say!("Machine"), machine.unwrap_or(say!("none").to_owned())));
    facts.push((say!("Duration"), time(way.map_or(operation.duration, |way| way.duration))));
    let setup = way.map_or(operation.setup, |way| way.setup);
    if setup > Time::ZERO {
        facts.push((say!("Setup"), say!("{time} before", time = time(setup))));
    }
    let inputs = shop.precedences.iter().filter(|arrow| arrow.to == operation.id);
    for arrow in inputs.clone().filter(|arrow| arrow.lag != Time::ZERO).take(MOST_INPUTS) {
        let input = &arrow.from;
        let words = match arrow.lag > Time::ZERO {
            true => say!("{time} after {input} ends", time = time(arrow.lag), input),
            false => say!("{time} before {input} ends", time = time(arrow.lag * -1), input),
        };
        facts.push((say!("May start"), words));
    }
    facts.extend(inputs.filter_map(|arrow| facts::of_arrow(shop, arrow)).take(MOST_INPUTS));
    facts.extend(facts::of_operation(shop, operation, with_copy));
    if let Some(charted) = &scene.charted {
        facts.extend(scheduled_facts(scene.problem(), charted, index, set));
    }
    facts.extend(operation.buffer_cost.map(|cost| (say!("Buffer cost"), format!("{cost:#}"))));
    facts
}

/// Names the copy that an operation holds in a set, if the machine has several.
fn machine_with_copy(scene: &Scene, index: usize, set: i64, machine: &String) -> String {
    let is_held = |span: &Span| {
        let machines = scene.problem().machines();
        span.operation == index
            && span.place.is_some_and(|place| machines[place.machine].id == *machine)
    };
    let copy = |gantt: &Gantt| gantt.copy(gantt.spans().iter().position(is_held)?, set);
    match scene.gantt().and_then(copy) {
        Some(copy) => say!("{machine}, copy {copy}", machine, copy),
        None => machine.clone(),
    }
}

fn scheduled_facts(
    problem: &Problem,
    charted: &ChartedSchedule,
    index: usize,
    set: i64,
) -> Vec<Fact> {
    let ChartedSchedule { schedule, gantt } = charted;
    let shop = problem.shop();
    let offset = schedule.period().unwrap_or_default() * set;
    let times = |start: Time, end: Time| {
        say!("{start} to {end}", start = start + offset, end = end + offset).replace('-', "−")
    };
    let own = &gantt.spans()[index];
    let mut facts = vec![(say!("Runs"), times(own.start, own.end))];
    if own.end < own.release {
        facts.push((say!("Blocks"), times(own.end, own.release)));
    }
    for span in gantt.spans().iter().filter(|span| span.operation == index) {
        let Some((changeover, place)) = span.changeover.zip(span.place) else { continue };
        let words = say!(
            "{time} on {machine}, before {next}",
            time = time_in_words(changeover.time, shop),
            machine = shop.machines[place.machine].id,
            next = shop.operations[changeover.next].id
        );
        facts.push((say!("Changeover"), words));
    }
    let waits = gantt.waits().filter(|wait| wait.from == index).take(MOST_INPUTS);
    facts.extend(waits.map(|wait| (say!("Then waits"), wait.in_words(problem))));
    if schedule.lots()[index] > 0 {
        let lots = lots_in_words(schedule.lots()[index]);
        facts.push((say!("Buffer"), say!("{lots}, in stock or on the way", lots)));
    }
    facts
}

/// The main figures in a line, for those who cannot see the chart. `span` is where it runs.
pub(crate) fn accessible_name(shop: &Shop, index: usize, span: Option<&Span>) -> String {
    let operation = &shop.operations[index];
    let chosen = span.and_then(|span| span.place).map(|place| &shop.machines[place.machine].id);
    let machine = chosen.or(operation.machine.as_ref()).map_or(say!("no machine"), String::as_str);
    let start = span.map(|span| say!(", starts at {start}", start = span.start));
    say!(
        "{id}, on {machine}, takes {duration}{start}",
        id = operation.id,
        machine,
        duration = span.map_or(operation.duration, |span| span.end - span.start),
        start = start.unwrap_or_default()
    )
}

/// The style that puts a tooltip next to `area`, on the side where the window has more room.
fn position_style(area: &Rectangle, pane: &Element, side: Side) -> String {
    let may_be_beside = side == Side::Any;
    let scale = magnification(pane).recip();
    let place = place_of(pane);
    let page = gloo::utils::document_element();
    let screen = Point { x: page.client_width().into(), y: page.client_height().into() } * scale;
    let corner = Point { x: place.x, y: place.y };
    let size = Point { x: place.width, y: place.height };
    let [left, right] = [area.x, area.right()].map(|x| corner.x + x.clamp(0.0, size.x));
    let [top, bottom] = [area.y, area.bottom()].map(|y| corner.y + y.clamp(0.0, size.y));
    let (across, is_beside) = if may_be_beside && screen.x - right >= WIDEST + 2.0 * GAP {
        (format!("left:{}px", right + GAP), true)
    } else if may_be_beside && left >= WIDEST + 2.0 * GAP {
        (format!("right:{}px", screen.x - left + GAP), true)
    } else {
        (format!("left:{}px", left.min(screen.x - WIDEST - GAP).max(GAP)), false)
    };
    let (above, below) = if is_beside { (bottom, top) } else { (top - GAP, bottom + GAP) };
    let has_more_room_above = top > screen.y - bottom;
    let down = if has_more_room_above {
        format!("bottom:{}px", screen.y - above)
    } else {
        format!("top:{below}px")
    };
    format!("{across};{down};max-width:{WIDEST}px")
}

/// `area` is what it must not cover, in the pixels of `pane`.
pub(crate) fn tooltip(
    scene: &Scene,
    lit: LitOperation,
    area: &Rectangle,
    pane: &Element,
    side: Side,
) -> Html {
    let LitOperation { operation: index, set, .. } = lit;
    let style = position_style(area, pane, side);
    let which_set = match set {
        0 => None,
        -1 => Some(say!("in the set before").to_owned()),
        1 => Some(say!("in the next set").to_owned()),
        ..0 => Some(say!("{count} sets before", count = set.unsigned_abs())),
        _ => Some(say!("{set} sets later", set)),
    };
    let critical = set == 0 && scene.gantt().is_some_and(|gantt| gantt.is_critical(index));
    html! {
        <div class="tooltip" role="tooltip" {style}>
            <p>
                <strong>{&scene.problem().operations()[index].id}</strong>
                {for which_set.map(|words| html! { <span>{format!(" {words}")}</span> })}
            </p>
            <dl>
                for (name, value) in facts(scene, index, set) {
                    <dt>{name}</dt><dd>{value}</dd>
                }
            </dl>
            if critical {
                <p>{say!("On the critical chain")}</p>
            }
        </div>
    }
}
