//! The buttons that move the chosen bar, and the list that chooses one too narrow to tap.

use rondo_chart::Direction::{Down, Left, Right, Up};
use rondo_model::say;
use yew::prelude::*;

use crate::features::by_hand::arrangement::Arrangement;
use crate::features::by_hand::nudge::{Nudge, nudged};
use crate::features::by_hand::snapping::Stride::{GridStep, NextEdge};
use crate::state::{Action, HandSchedule, Store};
use crate::widgets::name_list::NameList;
use crate::widgets::sketch::Grip;

/// Outlines on a square of 16. The stylesheet turns them to point the other ways.
const ARROW: &str = "M10 3 5 8l5 5";
const ARROW_TO_WALL: &str = "M12 3 7 8l5 5M3.5 3v10";
const TWO_ARROWS: &str = "M8 3 3 8l5 5M13 3 8 8l5 5";

/// Every bar of the strong set, with its name.
fn bars(hand_schedule: &HandSchedule) -> Vec<(Grip, String)> {
    let mut bars = Vec::new();
    for (operation, entry) in hand_schedule.problem().operations().iter().enumerate() {
        bars.push((Grip { operation, need: None, set: 0 }, entry.id.clone()));
        for (position, need) in entry.needs.iter().enumerate() {
            let name = format!("{} ({})", entry.id, need.machine);
            bars.push((Grip { operation, need: Some(position), set: 0 }, name));
        }
    }
    bars
}

/// The same bar if the shop has it, and otherwise its first.
pub(super) fn within(grip: Grip, hand_schedule: &HandSchedule) -> Grip {
    let entry = hand_schedule.problem().operations().get(grip.operation);
    let exists = entry.is_some_and(|entry| grip.need.is_none_or(|need| need < entry.needs.len()));
    if exists { grip } else { Grip { operation: 0, need: None, set: 0 } }
}

pub(super) fn nudges(
    store: &Store,
    hand_schedule: &HandSchedule,
    chosen: Grip,
    choose: Callback<Grip>,
) -> Html {
    let now = Arrangement::of(hand_schedule);
    let bars = bars(hand_schedule);
    // A button is there if any bar has a use for it, so that none comes and goes.
    let repeats = hand_schedule.schedule.period.is_some();
    let has_rows = bars.iter().any(|&(grip, _)| now.places(grip).len() > 1);
    let has_turns = |grip: Grip| now.next_copy(grip).is_some() && now.places(grip).len() > 1;
    let takes_turns = bars.iter().any(|&(grip, _)| has_turns(grip));
    let (period, edge, step) = (say!("period"), say!("edge"), say!("one step"));
    let (row, turn) = (say!("row"), say!("next set"));
    let along = [
        (repeats, Nudge::Period(Left), TWO_ARROWS, "left", period, say!("One period earlier")),
        (
            true,
            Nudge::Along(Left, NextEdge),
            ARROW_TO_WALL,
            "left",
            edge,
            say!("Earlier, to the next edge"),
        ),
        (true, Nudge::Along(Left, GridStep), ARROW, "left", step, say!("One step earlier")),
        (true, Nudge::Along(Right, GridStep), ARROW, "right", step, say!("One step later")),
        (
            true,
            Nudge::Along(Right, NextEdge),
            ARROW_TO_WALL,
            "right",
            edge,
            say!("Later, to the next edge"),
        ),
        (repeats, Nudge::Period(Right), TWO_ARROWS, "right", period, say!("One period later")),
    ];
    let across = [
        (has_rows, Nudge::Row(Up), ARROW, "up", row, say!("One row up")),
        (has_rows, Nudge::Row(Down), ARROW, "down", row, say!("One row down")),
        (takes_turns, Nudge::HandOn(Up), TWO_ARROWS, "up", turn, say!("The next set one row up")),
        (
            takes_turns,
            Nudge::HandOn(Down),
            TWO_ARROWS,
            "down",
            turn,
            say!("The next set one row down"),
        ),
    ];
    type Button = (bool, Nudge, &'static str, &'static str, &'static str, &'static str);
    let button = |(is_offered, nudge, outline, pointing, caption, name): Button| {
        let applies = !matches!(nudge, Nudge::HandOn(_)) || has_turns(chosen);
        let changes = applies && nudged(hand_schedule, chosen, nudge).is_some_and(|new| new != now);
        let store = store.clone();
        // A quick second tap may come before the buttons are drawn again, so each reads the state.
        let onclick = move |_| {
            let Some(latest) = store.read().hand_schedule.clone() else { return };
            if let Some(new) = nudged(&latest, within(chosen, &latest), nudge) {
                store.send(Action::Edit(new.into_edit()));
            }
        };
        is_offered.then(|| html! {
            <button class={pointing} aria-label={name} title={name} aria-disabled={(!changes).to_string()} onclick={changes.then(|| Callback::from(onclick))}>
                <svg class="tool-icon" viewBox="0 0 16 16" aria-hidden="true"><path d={outline} /></svg>
                <span aria-hidden="true">{caption}</span>
            </button>
        })
    };
    let (grips, names): (Vec<Grip>, Vec<String>) = bars.iter().cloned().unzip();
    let place = grips.iter().position(|&grip| grip == chosen).unwrap_or(0);
    html! {
        <div class="nudges" role="group" aria-label={say!("Move the chosen bar")}>
            <div class="which">
                <NameList label={say!("Bar to move")} {names} chosen={place} choose={choose.reform(move |place: usize| grips[place])} />
                {for across.into_iter().filter_map(button)}
            </div>
            <div class="along">{for along.into_iter().filter_map(button)}</div>
        </div>
    }
}
