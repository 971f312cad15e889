//! One operation's needs and alternatives, each with fields of its own.

use rondo_model::{Need, Problem, Time, say};
use web_sys::HtmlSelectElement;
use yew::prelude::*;

use super::form::{Content, Entry, Form, Rules};
use crate::document::{Column, Edit, RulePart, later_operations, time_text};
use crate::features::editor::suggestions::{MOST_LISTED, suggestions_for};
use crate::state::Action;

/// More of either would only stall the page. The table has them all.
const MOST_SHOWN: usize = 50;

/// One need or alternative of an operation.
#[derive(Clone, Copy)]
struct Place {
    operation: usize,
    place: usize,
}

impl Place {
    fn edit(self, part: RulePart, text: String) -> Edit {
        Edit::SetRule { operation: self.operation, place: self.place, part, text }
    }

    fn id(self, part: RulePart) -> String {
        format!("rule{}-{}", part as usize, self.place)
    }

    fn field(self, form: &Form, part: RulePart, entry: Entry) -> Html {
        form.field(Entry { id: self.id(part), ..entry }, move |text| self.edit(part, text))
    }

    /// The field of its machine, and after it `details`. `machine` is `None` until one is typed.
    fn rule(
        self,
        form: &Form,
        part: RulePart,
        label: &'static str,
        machine: Option<&String>,
        details: Html,
    ) -> Html {
        let value = machine.cloned().unwrap_or_default();
        let name = format!("{label} {value}");
        let entry = Entry {
            label,
            value,
            suggestions: suggestions_for(Column::Machine),
            ..Entry::default()
        };
        let content = html! { <>{self.field(form, part, entry)}{details}</> };
        form.rule(&self.id(part), name.trim_end(), content, self.edit(part, String::new()))
    }

    /// For the place after the last: the empty rule if it was asked for, and the offer of it.
    fn add_next(
        self,
        rules: &mut Rules,
        form: &Form,
        part: RulePart,
        label: &'static str,
        offer: &str,
    ) {
        if form.has_opened(&self.id(part)) {
            rules.shown.push(self.rule(form, part, label, None, Html::default()));
        }
        if self.place < MOST_SHOWN {
            rules.offers.push(form.offer_field(offer, &self.id(part)));
        }
    }
}

pub(super) fn add_alternatives(rules: &mut Rules, form: &Form, operation: usize, offer: &str) {
    let own = &form.shop.operations[operation];
    let (part, label) = (RulePart::AlternativeMachine, Column::Alternatives.heading());
    for (place, other) in own.alternatives.iter().enumerate().take(MOST_SHOWN) {
        let place = Place { operation, place };
        let time = |part, label, time: Option<Time>, usual: Time| {
            let entry = Entry {
                name: Some(say!("{column} on {machine}", column = label, machine = other.machine)),
                placeholder: time_text(usual),
                ..Entry::new("", label, time.map(time_text).unwrap_or_default(), Content::Count)
            };
            place.field(form, part, entry)
        };
        let times = html! {
            <>
                {time(RulePart::AlternativeDuration, Column::Duration.heading(), other.duration, own.duration)}
                {time(RulePart::AlternativeSetup, Column::Setup.heading(), other.setup, own.setup)}
            </>
        };
        rules.shown.push(place.rule(form, part, label, Some(&other.machine), times));
    }
    Place { operation, place: own.alternatives.len() }.add_next(rules, form, part, label, offer);
}

pub(super) fn add_needs(
    rules: &mut Rules,
    form: &Form,
    problem: &Problem,
    operation: usize,
    offer: &str,
) {
    let needs = &form.shop.operations[operation].needs;
    let (part, label) = (RulePart::NeedMachine, Column::Needs.heading());
    let later = if needs.is_empty() { Vec::new() } else { later_operations(problem, operation) };
    let later: Vec<&String> =
        later.iter().take(MOST_LISTED).map(|&other| &form.shop.operations[other].id).collect();
    let mut family_offers = Vec::new();
    for (place, need) in needs.iter().enumerate().take(MOST_SHOWN) {
        let place = Place { operation, place };
        let span = span_choice(form, place, need, &later);
        rules.shown.push(place.rule(form, part, label, Some(&need.machine), span));

        let id = place.id(RulePart::NeedFamily);
        let name = say!("Family for {machine}", machine = need.machine);
        if need.family.is_none() && !form.has_opened(&id) {
            let words = say!("Has a family of its own for {machine}", machine = need.machine);
            family_offers.push(form.offer_field(&words, &id));
            continue;
        }
        let entry = Entry {
            name: Some(name.clone()),
            suggestions: suggestions_for(Column::Family),
            ..Entry::new(
                "",
                say!("Family for that need"),
                need.family.clone().unwrap_or_default(),
                Content::Text,
            )
        };
        let field = place.field(form, RulePart::NeedFamily, entry);
        rules.shown.push(form.rule(
            &id,
            &name,
            field,
            place.edit(RulePart::NeedFamily, String::new()),
        ));
    }
    Place { operation, place: needs.len() }.add_next(rules, form, part, label, offer);
    rules.last_offers.append(&mut family_offers);
}

/// For how long a need is held. `later` are the operations that it could last through.
fn span_choice(form: &Form, place: Place, need: &Need, later: &[&String]) -> Html {
    let unlisted = need.through.as_ref().filter(|last| !later.contains(last));
    let through =
        |last: &String| (say!("until {last} ends", last), RulePart::NeedThrough, last.clone());
    let mut choices = vec![
        (say!("throughout").to_owned(), RulePart::NeedThrough, String::new()),
        (say!("for the setup").to_owned(), RulePart::NeedDuringSetup, String::new()),
    ];
    choices.extend(later.iter().copied().chain(unlisted).map(through));
    let is_current = |part: RulePart, last: &str| match need.during {
        Some(_) => part == RulePart::NeedDuringSetup,
        None => {
            part == RulePart::NeedThrough && need.through.as_deref().unwrap_or_default() == last
        }
    };
    // An option that the user has picked no longer follows its attribute, so it is made anew.
    let option = |(index, (words, part, last)): (usize, &(String, RulePart, String))| {
        let selected = is_current(*part, last);
        html! { <option key={2 * index + usize::from(selected)} {selected}>{words}</option> }
    };
    let options: Html = choices.iter().enumerate().map(option).collect();
    let onchange = form.editor.store.on(move |event: Event| {
        let index = event.target_unchecked_into::<HtmlSelectElement>().selected_index();
        let (_, part, last) = &choices[index.max(0) as usize];
        Action::Edit(place.edit(*part, last.clone()))
    });
    let id = place.id(RulePart::NeedThrough);
    let lacks_setup =
        need.during.is_some() && form.shop.operations[place.operation].setup == Time::ZERO;
    html! {
        <>
            <div class="entry wide">
                <label for={id.clone()}>{say!("When")}</label>
                <select {id} aria-label={say!("When {machine} is needed", machine = need.machine)} {onchange}>{options}</select>
            </div>
            if lacks_setup {
                <p class="advice caution">{say!("The operation has no setup yet.")}</p>
            }
        </>
    }
}
