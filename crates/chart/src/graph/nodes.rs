//! An operation's box, whose size follows its text.

use rondo_model::{Problem, Time, say};

use crate::shapes::stock_mark;
use crate::text::{followed_by, shortened, text_width};
use crate::{Anchor, Label, Point, Rectangle};

/// The size of a box with short names.
pub const NEW_NODE: Point = Point { x: 96.0, y: 38.0 };
const WIDEST: f64 = 200.0;
/// For a box that names more than one machine, or that blocks.
const WIDEST_WITH_RULES: f64 = 344.0;
const WIDTH_STEP: f64 = 8.0;
const TEXT_INDENT: f64 = 14.0;
const TEXT_PADDING: f64 = TEXT_INDENT + 6.0;
const NAME_SIZE: f64 = 13.0;
const DETAIL_SIZE: f64 = 11.0;

#[derive(Clone, Debug, PartialEq)]
pub struct Node {
    pub operation: usize,
    pub area: Rectangle,
    pub name: Label,
    /// Its machine and its time.
    pub detail: Label,
    /// The mark of its buffer.
    pub stock: Option<String>,
}

/// The widths of a box: the least, and the one that has room for the unit of time too.
pub(super) fn widths(problem: &Problem, index: usize) -> [f64; 2] {
    let operation = &problem.operations()[index];
    let Detail { machines, time, unit, blocking } = Detail::of(problem, index);
    let [machines, time, unit, blocking] =
        [machines, time, unit, blocking].map(|text| text_width(&text, DETAIL_SIZE));
    let has_rules =
        !operation.alternatives.is_empty() || !operation.needs.is_empty() || operation.blocking;
    let widest = if has_rules { WIDEST_WITH_RULES } else { WIDEST };
    let name = text_width(&operation.id, NAME_SIZE);
    [0.0, unit].map(|unit| {
        let needed = name.max(machines + time + unit + blocking) + TEXT_PADDING + 0.1;
        ((needed / WIDTH_STEP).ceil() * WIDTH_STEP).clamp(NEW_NODE.x, widest)
    })
}

impl Node {
    /// The narrow strip at its left, which has its colour.
    pub fn stripe(&self) -> Rectangle {
        Rectangle {
            x: self.area.x + 4.5,
            y: self.area.y + 5.0,
            width: 4.0,
            height: self.area.height - 10.0,
        }
    }

    /// `lots` is how many the buffer before it holds.
    pub(super) fn new(problem: &Problem, index: usize, area: Rectangle, lots: u64) -> Node {
        let room = area.width - TEXT_PADDING;
        let label = |text: &str, down: f64, size: f64| Label {
            text: shortened(text, room, size).unwrap_or_default(),
            at: Point { x: area.x + TEXT_INDENT, y: area.y + down },
            anchor: Anchor::Start,
            size,
        };
        // The time matters more than the end of the machine's name, and that more than the unit.
        let Detail { machines, time, unit, blocking } = Detail::of(problem, index);
        let has_room =
            text_width(&format!("{machines}{time}{unit}{blocking}"), DETAIL_SIZE) <= room;
        let time = format!("{time}{}{blocking}", if has_room { &unit } else { "" });
        let machine = shortened(&machines, room - text_width(&time, DETAIL_SIZE), DETAIL_SIZE);
        Node {
            operation: index,
            area,
            stock: (lots > 0).then(|| stock_mark(Point { x: area.x, y: area.y + 6.0 })),
            name: label(&problem.operations()[index].id, 12.5, NAME_SIZE),
            detail: label(&followed_by(&machine.unwrap_or_default(), &time), 27.5, DETAIL_SIZE),
        }
    }
}

/// The parts of the line under a name: `oven ×3 · 60 min`, or with an alternative, a need and
/// blocking, `saw or laser + setter · 9–12 min · blocks`.
struct Detail {
    machines: String,
    time: String,
    unit: String,
    blocking: String,
}

impl Detail {
    fn of(problem: &Problem, index: usize) -> Detail {
        let operation = &problem.operations()[index];
        let own = match problem.machine_of(index).map(|machine| &problem.machines()[machine]) {
            None => say!("no machine").to_owned(),
            Some(machine) if machine.copies == 1 => machine.id.clone(),
            Some(machine) => followed_by(&machine.id, &format!(" ×{}", machine.copies)),
        };
        let mut machines = match &operation.alternatives[..] {
            [] => own,
            [other] => say!("{own} or {other}", own, other = other.machine),
            others => say!("{own} or {count} others", own, count = others.len()),
        };
        machines.extend(operation.needs.iter().flat_map(|need| [" + ", &need.machine]));
        let durations = operation.alternatives.iter().filter_map(|other| other.duration);
        let shortest = durations.clone().fold(operation.duration, Time::min);
        let longest = durations.fold(operation.duration, Time::max);
        let up_to = if longest > shortest { format!("–{longest:#}") } else { String::new() };
        let unit = problem.shop().time_unit.as_ref().map(|unit| format!(" {unit}"));
        let blocking = operation.blocking.then(|| format!(" · {}", say!("blocks")));
        Detail {
            machines,
            time: format!(" · {shortest:#}{up_to}"),
            unit: unit.unwrap_or_default(),
            blocking: blocking.unwrap_or_default(),
        }
    }
}
