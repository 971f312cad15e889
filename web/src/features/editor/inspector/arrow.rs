//! The fields of an arrow: the least and the longest wait between its two operations.

use rondo_model::{Precedence, Shop, Time, say};
use yew::prelude::*;

use super::form::{Content, Entry, Form, Rules, advice};
use crate::document::{Column, Edit, time_text};
use crate::language::wording::time_in_words;

const LONGEST_WAIT: &str = "longest-wait";
const OVERLAP: &str = "overlap";

pub(super) fn fields(form: &Form, arrow: usize) -> Html {
    let precedence = &form.shop.precedences[arrow];
    let Precedence { from, to, lag, max_lag, .. } = precedence;
    let set_lag = move |text| Edit::SetLag { arrow, text };
    let set_longest = move |text| Edit::SetLongestWait { arrow, text };
    let mut rules = Rules::default();

    if max_lag.is_some() || form.has_opened(LONGEST_WAIT) {
        let label = Column::LongestWait.heading();
        let value = max_lag.map(time_text).unwrap_or_default();
        let field = form.field(Entry::new(LONGEST_WAIT, label, value, Content::Time), set_longest);
        rules.shown.push(form.rule(LONGEST_WAIT, label, field, set_longest(String::new())));
    } else {
        rules.offers.push(form.offer_field(say!("The wait has a limit"), LONGEST_WAIT));
    }
    if *max_lag != Some(*lag) {
        rules.offers.push(form.offer_edit(say!("No waiting"), set_longest(time_text(*lag))));
    }
    // A phone's keys for numbers have no minus, so a negative lag has a field of its own.
    let overlap = (*lag < Time::ZERO).then(|| time_text(Time::ZERO - *lag));
    if overlap.is_some() || form.has_opened(OVERLAP) {
        let removal = set_lag(time_text(Time::ZERO.max(*lag)));
        let entry =
            Entry::new(OVERLAP, say!("Overlap"), overlap.unwrap_or_default(), Content::Time);
        let field =
            form.field(entry, move |text| match text.trim().trim_start_matches(['-', '−']) {
                "" => set_lag(String::new()),
                size => set_lag(format!("-{size}")),
            });
        rules.shown.push(form.rule(OVERLAP, say!("Overlap"), field, removal));
    } else {
        rules
            .offers
            .push(form.offer_field(say!("The next may start before this one ends"), OVERLAP));
    }

    let lag = Entry {
        meaning: Some(say!("The least wait between the end of one and the start of the other.")),
        ..Entry::new("lag", say!("Lag"), time_text(*lag), Content::Time)
    };
    html! {
        <>
            <p class="subject"><bdi>{from}</bdi>{" → "}<bdi>{to}</bdi></p>
            <div class="line">{form.field(lag, set_lag)}{advice(in_words(precedence, form.shop))}</div>
            {form.rules(rules, Html::default())}
        </>
    }
}

fn in_words(Precedence { from, to, lag, max_lag, .. }: &Precedence, shop: &Shop) -> String {
    let moment = |wait: Time| match wait {
        Time::ZERO => say!("when {from} ends", from),
        _ if wait > Time::ZERO => {
            say!("{time} after {from} ends", time = time_in_words(wait, shop), from)
        }
        _ => say!("{time} before {from} ends", time = time_in_words(Time::ZERO - wait, shop), from),
    };
    let earliest = moment(*lag);
    match *max_lag {
        None => say!("{to} starts {earliest}, or later.", to, earliest),
        Some(max_lag) if max_lag == *lag => say!("{to} starts exactly {earliest}.", to, earliest),
        Some(max_lag) if *lag >= Time::ZERO => {
            say!("{to} starts between {lag} and {latest}.", to, lag, latest = moment(max_lag))
        }
        Some(max_lag) => say!(
            "{to} starts {earliest} or later, and at most {latest}.",
            to,
            earliest,
            latest = moment(max_lag)
        ),
    }
}
