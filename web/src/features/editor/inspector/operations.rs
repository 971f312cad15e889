//! The fields of one operation or several. With several, a field shows what they share, and changes
//! them all.

use rondo_model::language::translated;
use rondo_model::{phrase, say};
use yew::prelude::*;

use super::form::{Content, Entry, Form, Offer, Rules, advice, focus_soon, label_of};
use super::{repeats, rules};
use crate::document::{Cell, Column, Edit, Selection};
use crate::features::editor::changeovers::PASTE_FIELD;
use crate::features::editor::controller::Tab;
use crate::features::editor::suggestions::suggestions_for;
use crate::state::Action;

/// The columns that are rules, each with the words that offer it.
const RULES: [(Column, &str); 7] = [
    (Column::Needs, phrase!("Also needs a person or a tool")),
    (Column::Alternatives, phrase!("Can run on another machine")),
    (Column::Blocking, phrase!("Stays in the machine when done")),
    (Column::LongestWait, phrase!("Must start soon after the step before")),
    (Column::BufferCost, phrase!("May start from stock")),
    (Column::Family, phrase!("Has a family, such as a colour")),
    (Column::EndFamily, phrase!("Ends in another family")),
];
/// Finding an operation's longest wait takes a look at every arrow.
const MOST_WITH_WAITS: usize = 200;

fn meaning_of(column: Column) -> Option<&'static str> {
    Some(match column {
        Column::Name => say!("Unique in the shop"),
        Column::Machine => {
            say!("Type a new name to add a machine, or nothing if the operation needs none")
        }
        Column::Copies => say!("How many identical machines of this type there are"),
        Column::Duration => say!("How long it runs, such as 15, 90 s or 1h30"),
        Column::Setup => say!("How long it holds its machine before it starts"),
        Column::Job => say!("The product or part that it belongs to, which gives it its colour"),
        Column::BufferCost => {
            say!("The cost of a stock in front of it. 1 costs as much as one more set in progress.")
        }
        Column::LongestWait => say!("It starts at most this long after its predecessors end."),
        Column::Family => say!("What its machine's changeovers know it as. By default, its job."),
        Column::EndFamily => say!("The family that it leaves its machine in."),
        Column::Needs => say!("setter (during setup), rack (through cure)"),
        Column::Alternatives => say!("old lathe (duration 19, setup 2)"),
        _ => return None,
    })
}

/// `None` if they differ.
fn shared_text(form: &Form, selection: &Selection, column: Column) -> Option<String> {
    if !column.is_shown_for(form.shop) {
        return Some(String::new());
    }
    let mut texts = selection.operations().map(|row| column.text(form.shop, row));
    let first = texts.next().unwrap_or_default();
    texts.all(|text| text == first).then_some(first)
}

fn set_all(selection: &Selection, column: Column, text: &str) -> Edit {
    let cell = |row| Cell { row, column, text: text.to_owned() };
    Edit::SetCells(selection.operations().map(cell).collect())
}

fn id_of(column: Column) -> String {
    format!("inspected-{}", column as usize)
}

fn column_field(form: &Form, selection: &Selection, column: Column) -> Html {
    let shared = shared_text(form, selection, column);
    let placeholder = match column {
        _ if shared.is_none() => say!("mixed"),
        Column::Setup => "0",
        Column::Machine | Column::Job => say!("none"),
        _ => "",
    };
    let content = match column {
        Column::Copies => Content::Count,
        _ if column.is_time() => Content::Time,
        _ if column.is_numeric() => Content::Number,
        _ => Content::Text,
    };
    let entry = Entry {
        // The settings have fields of these names too.
        name: matches!(column, Column::BufferCost | Column::Copies)
            .then(|| say!("{column} of the selection", column = column.heading())),
        meaning: meaning_of(column),
        placeholder: placeholder.to_owned(),
        suggestions: suggestions_for(column),
        // Operations with no machine have no copies to set.
        disabled: column == Column::Copies && shared.as_deref() == Some(""),
        ..Entry::new(id_of(column), label_of(column), shared.unwrap_or_default(), content)
    };
    let selection = selection.clone();
    form.field(entry, move |text| set_all(&selection, column, &text))
}

pub(super) fn fields(form: &Form, selection: &Selection) -> Html {
    let Some(problem) = form.open_shop.problem() else { return Html::default() };
    let field = |column| column_field(form, selection, column);
    let mut machines = selection.operations().map(|operation| problem.machine_of(operation));
    let machine =
        machines.next().flatten().filter(|&first| machines.all(|other| other == Some(first)));

    let mut rules = Rules::default();
    let single = selection.single();
    let repeat_button =
        single.map(|operation| repeats::add_to(&mut rules, form, problem, operation));
    for (column, offer) in RULES {
        let offer = translated(offer);
        match (column, single) {
            (Column::Needs, Some(row)) => rules::add_needs(&mut rules, form, problem, row, offer),
            (Column::Alternatives, Some(row)) => {
                rules::add_alternatives(&mut rules, form, row, offer)
            }
            (Column::LongestWait, _) => {
                let has_input = problem.links().iter().any(|link| selection.has(link.to));
                if has_input && selection.operations().count() <= MOST_WITH_WAITS {
                    add_column(&mut rules, form, selection, column, offer);
                }
            }
            _ => add_column(&mut rules, form, selection, column, offer),
        }
    }
    if let Some(machine) = machine {
        let editor = form.editor.clone();
        let onclick = Callback::from(move |_| {
            editor.store.send(Action::Select(Selection::Machine(machine)));
            editor.show(Tab::Machines);
            focus_soon(format!("#{PASTE_FIELD}"));
        });
        rules.offers.push(Offer { words: say!("Its machine has changeovers").to_owned(), onclick });
    }
    html! {
        <>
            // Several operations cannot share a name.
            <div class="line">{for single.map(|_| field(Column::Name))}{field(Column::Job)}</div>
            <div class="line">{field(Column::Machine)}{field(Column::Copies)}{for machine.map(|machine| form.turns(machine))}</div>
            <div class="line">{field(Column::Duration)}{field(Column::Setup)}</div>
            {form.rules(rules, repeat_button.unwrap_or_default())}
        </>
    }
}

/// Shows a column if it is set or was asked for, and otherwise offers it.
fn add_column(rules: &mut Rules, form: &Form, selection: &Selection, column: Column, offer: &str) {
    let id = id_of(column);
    let shared = shared_text(form, selection, column);
    let is_unset = shared.as_deref() == Some("");
    if column == Column::Blocking && (is_unset || shared.is_none()) {
        rules
            .offers
            .push(form.offer_edit(offer, set_all(selection, column, &Column::tick_text(true))));
    } else if is_unset && !form.has_opened(&id) {
        rules.offers.push(form.offer_field(offer, &id));
    }
    if is_unset && !form.has_opened(&id) {
        return;
    }
    let content = match (column, shared) {
        (Column::Blocking, Some(_)) => {
            html! { <p>{say!("Stays in the machine until the next step starts.")}</p> }
        }
        (Column::Blocking, None) => {
            html! { <p>{say!("Some stay in the machine until the next step starts.")}</p> }
        }
        _ => {
            html! { <>{column_field(form, selection, column)}{for meaning_of(column).map(advice)}</> }
        }
    };
    rules.shown.push(form.rule(&id, column.heading(), content, set_all(selection, column, "")));
}
