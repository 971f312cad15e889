//! Makes moves of a bar out of the pointer and the keys. All its repetitions move with it.

use std::ops::Range;
use std::rc::Rc;

use rondo_chart::gantt::Frame;
use rondo_chart::{Direction, Point};
use rondo_model::{Choices, Time};
use wasm_bindgen::JsCast;
use web_sys::{Event, KeyboardEvent, PointerEvent, SvgElement};

use super::arrangement::{Arrangement, Place};
use super::nudge::{Nudge, nudged};
use super::snapping::{Stride, snapped};
use crate::document::ValidShop;
use crate::platform::browser::focus_without_scrolling;
use crate::state::{Action, HandSchedule, Store, UndoStep};
use crate::widgets::keys::direction_of;
use crate::widgets::sketch::{Grip, SketchEvent};

/// A bar snaps to an edge that is within this many pixels.
const SNAP_REACH: f64 = 7.0;
/// A bar that is dragged sideways by fewer pixels keeps its start, so it can change copy alone.
const LEAST_SHIFT: f64 = 2.0;

#[derive(Clone, PartialEq)]
pub(super) struct Drag {
    pub(super) grip: Grip,
    valid_shop: Rc<ValidShop>,
    /// The operations that move with it, as they were joined when the drag began.
    train: Vec<usize>,
    /// The times that the chart showed when the drag began, which it keeps until the drag ends.
    pub(super) times: Range<f64>,
    pressed_at_x: f64,
    /// Where the operation started then.
    start: Time,
    /// What was chosen then.
    choices: Choices,
    /// The first move of a drag makes a step to undo, and the others join it.
    undo_step: UndoStep,
}

/// Says whether that changed anything.
fn arrange(store: &Store, hand_schedule: &HandSchedule, new: Arrangement, step: UndoStep) -> bool {
    if new.schedule == hand_schedule.schedule && new.choices == hand_schedule.choices {
        return false;
    }
    let edit = new.into_edit();
    store.send(match step {
        UndoStep::New => Action::Edit(edit),
        UndoStep::SameAsLast => Action::Amend(edit),
    });
    true
}

/// Acts on an event of the chart, and gives the drag that is under way after it.
pub(super) fn follow(store: &Store, drag: Option<Drag>, event: SketchEvent) -> Option<Drag> {
    let hand_schedule = store.read().hand_schedule.clone()?;
    let SketchEvent { event, frame, times, at, grip } = event;
    let is_held = event.dyn_ref::<PointerEvent>().is_some_and(|pointer| pointer.buttons() == 1);
    match event.type_().as_str() {
        "keydown" => {
            let key: &KeyboardEvent = event.unchecked_ref();
            let new = nudged(&hand_schedule, grip?, nudge_of(key)?)?;
            key.prevent_default();
            // Holding the key down makes one step to undo.
            let step = if key.repeat() { UndoStep::SameAsLast } else { UndoStep::New };
            arrange(store, &hand_schedule, new, step);
            drag
        }
        "pointerdown" if is_held => {
            let grip = grip?;
            focus_strong_bar(&event, grip);
            event.prevent_default();
            let before = Arrangement::of(&hand_schedule);
            Some(Drag {
                grip,
                valid_shop: hand_schedule.valid_shop.clone(),
                train: before.train(grip.operation),
                times,
                pressed_at_x: at?.x,
                start: before.start(grip.operation),
                choices: before.choices,
                undo_step: UndoStep::New,
            })
        }
        "pointermove" if is_held => {
            // An undo, or another tab, may have changed the shop under the pointer.
            let mut drag = drag.filter(|drag| drag.valid_shop == hand_schedule.valid_shop)?;
            let new = under_pointer(&hand_schedule, &drag, &frame, at?);
            if arrange(store, &hand_schedule, new, drag.undo_step) {
                drag.undo_step = UndoStep::SameAsLast;
            }
            Some(drag)
        }
        _ => None,
    }
}

/// A pale bar cannot have the focus, so the strong bar of the same operation takes it.
fn focus_strong_bar(event: &Event, Grip { operation, need, .. }: Grip) {
    let kind = need.map_or(".bar".to_owned(), |need| format!("[data-need-index='{need}']"));
    let pressed = event.target().and_then(|target| target.dyn_into::<SvgElement>().ok());
    if let Some(chart) = pressed.and_then(|bar| bar.owner_svg_element())
        && let Ok(Some(bar)) =
            chart.query_selector(&format!("{kind}[data-index='{operation}'][tabindex]"))
    {
        focus_without_scrolling(&bar);
    }
}

fn under_pointer<'a>(
    hand_schedule: &'a HandSchedule,
    drag: &Drag,
    frame: &Frame,
    at: Point,
) -> Arrangement<'a> {
    let (mut new, grip) = (Arrangement::of(hand_schedule), drag.grip);
    let row = frame.rows.iter().find(|row| (row.area.y..row.area.bottom()).contains(&at.y));
    let place = row.map(|row| Place { machine: row.machine, copy: row.copy.unwrap_or(1) });
    if let Some(place) = place.filter(|place| new.places(grip).contains(place)) {
        if grip.set == 0 || new.next_copy(grip).is_none() {
            new.put(grip, place);
        } else if grip.set == 1 && place.machine == new.place(grip).machine {
            // The rows that were crossed on the way must leave no trace.
            new.choices.rotations.clone_from(&drag.choices.rotations);
            new.hand_on(grip, place.copy);
        }
    }
    let scale = frame.pixels_per_time();
    let shift = at.x.clamp(0.0, frame.plot.right()) - drag.pressed_at_x;
    let wanted = drag.start.to_f64() + shift / scale;
    let start = match shift.abs() < LEAST_SHIFT {
        true => drag.start,
        false => snapped(hand_schedule, &drag.train, wanted, SNAP_REACH / scale),
    };
    new.move_train(&drag.train, start);
    new
}

/// `None` for a key that moves no bar.
fn nudge_of(key: &KeyboardEvent) -> Option<Nudge> {
    let direction = direction_of(key)?;
    Some(match direction {
        Direction::Up | Direction::Down if key.shift_key() => Nudge::HandOn(direction),
        Direction::Up | Direction::Down => Nudge::Row(direction),
        _ if key.ctrl_key() || key.meta_key() => Nudge::Period(direction),
        _ if key.shift_key() => Nudge::Along(direction, Stride::NextEdge),
        _ => Nudge::Along(direction, Stride::GridStep),
    })
}
