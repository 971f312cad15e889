//! An operation's box. Its size depends on its own text alone, so an edit moves no other box.

use rondo_model::{Operation, Time, say};

use crate::shapes::stock_mark;
use crate::text::{followed_by, shortened, text_width};
use crate::{Anchor, Label, Point, Rectangle};

/// The size of a box with short names.
pub const NEW_NODE: Point = Point { x: 96.0, y: 38.0 };
const WIDEST: f64 = 200.0;
/// For a box that names more than one machine.
const WIDEST_WITH_SEVERAL: f64 = 296.0;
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

pub(super) fn width(operation: &Operation) -> f64 {
    let (machine, time) = detail(operation);
    let details = text_width(&machine, DETAIL_SIZE) + text_width(&time, DETAIL_SIZE);
    let needed = text_width(&operation.id, NAME_SIZE).max(details) + TEXT_PADDING + 0.1;
    let names_several = !operation.alternatives.is_empty() || !operation.needs.is_empty();
    let widest = if names_several { WIDEST_WITH_SEVERAL } else { WIDEST };
    ((needed / WIDTH_STEP).ceil() * WIDTH_STEP).clamp(NEW_NODE.x, widest)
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
    pub(super) fn new(index: usize, operation: &Operation, area: Rectangle, lots: u64) -> Node {
        let room = area.width - TEXT_PADDING;
        let label = |text: &str, down: f64, size: f64| Label {
            text: shortened(text, room, size).unwrap_or_default(),
            at: Point { x: area.x + TEXT_INDENT, y: area.y + down },
            anchor: Anchor::Start,
            size,
        };
        // The time matters more than the end of the machine's name.
        let (machine, time) = detail(operation);
        let machine = shortened(&machine, room - text_width(&time, DETAIL_SIZE), DETAIL_SIZE);
        Node {
            operation: index,
            area,
            stock: (lots > 0).then(|| stock_mark(Point { x: area.x, y: area.y + 6.0 })),
            name: label(&operation.id, 12.5, NAME_SIZE),
            detail: label(&followed_by(&machine.unwrap_or_default(), &time), 27.5, DETAIL_SIZE),
        }
    }
}

/// Machines and a time, which joined follow the name in a box: `saw · 12`, or with an alternative
/// and a need, `saw or laser + setter · 9–12`.
fn detail(operation: &Operation) -> (String, String) {
    let own = operation.machine.as_deref().unwrap_or(say!("no machine"));
    let mut machines = match &operation.alternatives[..] {
        [] => own.to_owned(),
        [other] => say!("{own} or {other}", own, other = other.machine),
        others => say!("{own} or {count} others", own, count = others.len()),
    };
    machines.extend(operation.needs.iter().flat_map(|need| [" + ", &need.machine]));
    let durations = operation.alternatives.iter().filter_map(|other| other.duration);
    let shortest = durations.clone().fold(operation.duration, Time::min);
    let longest = durations.fold(operation.duration, Time::max);
    let up_to = if longest > shortest { format!("–{longest}") } else { String::new() };
    (machines, format!(" · {shortest}{up_to}"))
}
