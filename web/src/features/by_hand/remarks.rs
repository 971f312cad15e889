//! The words under the bars: the rules that are broken, the buffers that were made, and how to move.

use rondo_chart::gantt::lots_in_words;
use rondo_model::{Quoted, say};
use yew::prelude::*;

use crate::state::HandSchedule;

/// `news` comes first, and then the `faults`.
pub(super) fn remarks(hand_schedule: &HandSchedule, news: Html, faults: Vec<String>) -> Html {
    let item = |words: String| html! { <li>{words}</li> };
    let keys = say!(
        "Drag a bar, or move it with the arrow keys: with Shift up to its neighbour, with Ctrl by a whole period, up and down to another copy."
    );
    html! {
        <div class="violations" role="status" tabindex="0" aria-label={say!("What the checker says")}>
            <p class="news">{news}</p>
            <ul>{for faults.into_iter().map(item)}</ul>
            <p class="buffers">{buffers(hand_schedule)}</p>
            <p class="quiet">
                <span class="for-keys">{keys}</span>
                <span class="for-thumbs">{say!("Drag a bar to move it. The pale ones are the same work in other sets, and follow.")}</span>
                {" "}{hints(hand_schedule)}
            </p>
        </div>
    }
}

/// What each buffer is for and what they cost, or else how one is made, if the shop allows any.
pub(super) fn buffers(hand_schedule: &HandSchedule) -> Option<String> {
    let operations = hand_schedule.problem().operations();
    let Some(checked) =
        hand_schedule.checked().filter(|valid| valid.lots().iter().any(|&lots| lots > 0))
    else {
        let is_possible = hand_schedule
            .cell
            .links
            .iter()
            .any(|link| hand_schedule.cell.operations[link.to].buffer_cost.is_some());
        let how = say!(
            "A bar that starts before its input is ready gets a buffer, where the shop allows one: a stock made beforehand, whose cost adds to the objective."
        );
        return is_possible.then(|| how.to_owned());
    };
    let buffered = operations.iter().zip(checked.lots()).filter(|&(_, &lots)| lots > 0);
    let each = buffered.map(|(operation, &lots)| {
        say!(
            "{id} starts before its input is ready, so it has a buffer of {lots}.",
            id = Quoted(&operation.id),
            lots = lots_in_words(lots)
        )
    });
    let cost = say!("Buffers add {cost} to the objective.", cost = checked.buffer_cost());
    Some(each.chain([cost]).collect::<Vec<_>>().join(" "))
}

/// The further gestures that the shop has a use for.
fn hints(HandSchedule { cell, schedule, .. }: &HandSchedule) -> Html {
    let has_alternatives = cell.operations.iter().any(|operation| operation.ways.len() > 1);
    let takes_turns = cell.machines.iter().any(|machine| machine.rotates && machine.copies > 1);
    html! {
        <>
            if has_alternatives {
                {say!("It also goes to the row of another machine that can do it.")}{" "}
            }
            if takes_turns && schedule.period.is_some() {
                <span class="for-keys">{say!("To change how copies take turns, drag a +1 bar to another copy, or press Shift with up or down.")}</span>
                <span class="for-thumbs">{say!("To change how copies take turns, drag a +1 bar to another copy.")}</span>
            }
        </>
    }
}
