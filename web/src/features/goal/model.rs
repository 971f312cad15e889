//! The fields of the model's settings.

use rondo_model::{Buffers, Copies, Engine, Period, Settings, SettingsError, Time, phrase, say};
use yew::prelude::*;

use super::{Props, row, text};
use crate::document::{Edit, number, optional_number, typed_time};
use crate::language::terms::meaning_of;
use crate::state::{Action, UndoStep};
use crate::widgets::controls::{Choice, Select, checkbox};
use crate::widgets::field::Field;

#[derive(Clone, Copy, PartialEq)]
enum PeriodKind {
    Shortest,
    Given,
    Best,
    Fastest,
    Once,
}

const PERIODS: &[Choice<PeriodKind>] = &[
    Choice { value: PeriodKind::Shortest, name: "min", words: phrase!("Shortest possible") },
    Choice { value: PeriodKind::Given, name: "given", words: phrase!("A length I choose") },
    Choice { value: PeriodKind::Best, name: "best", words: phrase!("Most profitable") },
    Choice {
        value: PeriodKind::Fastest,
        name: "fastest",
        words: phrase!("Shortest within the limit"),
    },
    Choice { value: PeriodKind::Once, name: "once", words: phrase!("None: one set alone") },
];
const BUFFERS: &[Choice<Buffers>] = &[
    Choice { value: Buffers::Paper, name: "paper", words: phrase!("Charged once") },
    Choice { value: Buffers::Lots, name: "lots", words: phrase!("Charged per lot") },
    Choice { value: Buffers::None, name: "none", words: phrase!("None") },
];
const COPIES: &[Choice<Copies>] = &[
    Choice { value: Copies::Joint, name: "joint", words: phrase!("Per machine") },
    Choice { value: Copies::Paper, name: "paper", words: phrase!("Greedy split") },
    Choice { value: Copies::Rotate, name: "rotate", words: phrase!("All take turns") },
];
const ENGINES: &[Choice<Engine>] = &[
    Choice { value: Engine::Auto, name: "auto", words: phrase!("Rondo's own") },
    Choice { value: Engine::Paper, name: "paper", words: phrase!("Németi's") },
];
/// The revenue and the limit on sets to start with, when a kind of period is chosen that needs one.
const FIRST_REVENUE: &str = "1";
const FIRST_LIMIT: &str = "1.5";
const TIME_LIMITS: &[Choice<u32>] = &[
    Choice { value: 1, name: "1", words: "1 s" },
    Choice { value: 10, name: "10", words: "10 s" },
    Choice { value: 60, name: "60", words: "1 min" },
    Choice { value: 600, name: "600", words: "10 min" },
];

impl Props {
    /// A callback that changes one setting.
    fn setter<T: 'static>(&self, set: impl Fn(&mut Settings, T) + 'static) -> Callback<T> {
        let settings = self.settings.clone();
        self.store.on(move |value| {
            let mut settings = settings.clone();
            set(&mut settings, value);
            Action::Edit(Edit::Configure(settings))
        })
    }

    /// A callback that changes one setting from typed text, if the result suits the shop.
    fn parser(
        &self,
        set: impl Fn(&mut Settings, &str) -> Result<(), String> + 'static,
    ) -> Callback<String, Result<(), String>> {
        let settings = self.settings.clone();
        let valid_shop = self.valid_shop.clone();
        let store = self.store.clone();
        Callback::from(move |text: String| {
            let mut settings = settings.clone();
            set(&mut settings, &text)?;
            let error = valid_shop.problem().and_then(|problem| settings.validate(problem).err());
            match error {
                // These two are no fault of the field, so its text is taken, and the search tells.
                None
                | Some(SettingsError::NoShortestPeriod | SettingsError::NotInThePaper { .. }) => {
                    store.try_edit(Edit::Configure(settings), UndoStep::New)
                }
                Some(error) => Err(error.to_string()),
            }
        })
    }
}

/// How many of [`rare_fields`] are not as they first are.
pub(super) fn rare_changes(settings: &Settings) -> usize {
    let usual = Settings::default();
    let changes = [
        settings.buffer_cost.is_some(),
        settings.buffers != usual.buffers,
        settings.copies != usual.copies,
        settings.max_wip.is_some() && settings.period != Period::Fastest,
        settings.period_step.is_some() && settings.period == Period::Min,
        settings.engine != usual.engine,
        settings.single_period,
        settings.blocking,
        settings.no_wait,
    ];
    changes.into_iter().filter(|&is_changed| is_changed).count()
}

pub(super) fn rare_fields(props: &Props) -> Html {
    let settings = &props.settings;
    let once = settings.period == Period::Once;
    let set_cost = props.parser(|settings, text| {
        settings.buffer_cost = optional_number(text)?;
        Ok(())
    });
    let is_priced = props.valid_shop.has_buffer_costs(&Settings::default());
    let buffer_cost = html! {
        <Field
            is_numeric=true
            is_live=true
            id="buffer-cost"
            value={text(settings.buffer_cost)}
            placeholder={if is_priced { say!("as in the shop") } else { say!("none, so no buffers") }}
            disabled={once || settings.buffers == Buffers::None}
            submit={set_cost}
        />
    };
    // How buffers are charged means nothing until one has a cost.
    let shows_buffers =
        props.valid_shop.has_buffer_costs(settings) || settings.buffers != Buffers::Paper;
    let buffers = Select::new("buffers", BUFFERS, settings.buffers)
        .disabled_if(once)
        .on_change(props.setter(|settings, buffers| settings.buffers = buffers));
    let shows_copies = props.valid_shop.has_copies() || settings.copies != Copies::Joint;
    let copies = Select::new("copies", COPIES, settings.copies)
        .on_change(props.setter(|settings, copies| settings.copies = copies));
    // In the paper's model, the shortest period is a sum of times, whatever the step.
    let shows_step = settings.period == Period::Min
        && (settings.period_step.is_some() || !props.valid_shop.shop().is_of_the_paper(settings));
    let engine = Select::new("engine", ENGINES, settings.engine)
        .on_change(props.setter(|settings, engine| settings.engine = engine));
    let time_limit = Select::new("time-limit", TIME_LIMITS, props.time_limit)
        .on_change(props.store.on(Action::SetTimeLimit));
    html! {
        <>
            {explained("buffer-cost", say!("Buffer cost"), buffer_cost, None)}
            <div class="contents">
                {for shows_buffers.then(|| explained("buffers", say!("Buffers"), buffers, (settings.buffers == Buffers::Paper).then_some(say!("Charged once"))))}
            </div>
            <div class="contents">
                {for shows_copies.then(|| explained("copies", say!("Copies"), copies, (settings.copies == Copies::Paper).then_some(say!("Greedy split"))))}
            </div>
            <div class="contents">{for (settings.period != Period::Fastest).then(|| limit_field(props))}</div>
            <div class="contents">{for shows_step.then(|| step_field(props))}</div>
            {checkbox(say!("Whole set within one period"), say!("Sets do not overlap"), settings.single_period, props.setter(|settings, single| settings.single_period = single))}
            {checkbox(say!("Parts wait in their machines"), say!("Every operation is blocking: it holds its machine until the next step starts"), settings.blocking, props.setter(|settings, blocking| settings.blocking = blocking))}
            {checkbox(say!("No waiting between steps"), say!("Every operation starts as soon as its inputs are ready"), settings.no_wait, props.setter(|settings, no_wait| settings.no_wait = no_wait))}
            {explained("engine", say!("Engine"), engine, None)}
            {row("time-limit", say!("Time limit"), time_limit)}
        </>
    }
}

/// A row with the definition of its term under it, and that of the term which is `chosen` in it.
fn explained(id: &'static str, term: &'static str, control: Html, chosen: Option<&str>) -> Html {
    let meanings = [Some(term), chosen].into_iter().filter_map(|term| meaning_of(term?));
    html! { <>{row(id, term, control)}<p class="meaning">{meanings.collect::<Vec<_>>().join(" ")}</p></> }
}

fn limit_field(props: &Props) -> Html {
    let submit = props.parser(|settings, text| {
        let is_needed = settings.period == Period::Fastest;
        settings.max_wip = if is_needed { Some(number(text)?) } else { optional_number(text)? };
        Ok(())
    });
    let disabled = props.settings.period == Period::Once;
    let field = html! {
        <Field id="max-wip" is_numeric=true is_live=true value={text(props.settings.max_wip)} placeholder={say!("none")} {disabled} {submit} />
    };
    explained("max-wip", say!("Limit on sets"), field, None)
}

fn step_field(props: &Props) -> Html {
    let valid_shop = props.valid_shop.clone();
    let submit = props.parser(move |settings, text| {
        let step = (!text.trim().is_empty()).then(|| typed_time(text, valid_shop.shop()));
        settings.period_step = step.transpose()?;
        Ok(())
    });
    let field = html! {
        <Field id="period-step" is_live=true value={text(props.settings.period_step)} placeholder={say!("as fine as the times")} {submit} />
    };
    row("period-step", say!("In steps of"), field)
}

pub(super) fn period_fields(props: &Props) -> Html {
    let (kind, length) = match props.settings.period {
        Period::Fixed(length) => (PeriodKind::Given, Some(length)),
        Period::Best => (PeriodKind::Best, None),
        Period::Fastest => (PeriodKind::Fastest, None),
        Period::Once => (PeriodKind::Once, None),
        _ => (PeriodKind::Shortest, None),
    };
    // With no schedule to start from, the sum of the work is a period that surely has one.
    let work = props
        .valid_shop
        .shop()
        .operations
        .iter()
        .map(|operation| operation.setup + operation.duration);
    let first_length = props.shown_period.unwrap_or_else(|| work.sum::<Time>().max(Time::from(1)));
    let choose = props.setter(move |settings, kind| {
        settings.period = match kind {
            PeriodKind::Shortest => Period::Min,
            PeriodKind::Given => Period::Fixed(first_length),
            PeriodKind::Best => {
                settings.revenue = settings.revenue.or(FIRST_REVENUE.parse().ok());
                Period::Best
            }
            PeriodKind::Fastest => {
                settings.max_wip = settings.max_wip.or(FIRST_LIMIT.parse().ok());
                Period::Fastest
            }
            PeriodKind::Once => Period::Once,
        };
    });
    let valid_shop = props.valid_shop.clone();
    let set_length = props.parser(move |settings, text| {
        let length = typed_time(text, valid_shop.shop())?;
        settings.period =
            length.to_string().parse().map_err(|error: SettingsError| error.to_string())?;
        Ok(())
    });
    let set_revenue = props.parser(|settings, text| {
        settings.revenue = Some(number(text)?);
        Ok(())
    });
    let length_name = props
        .valid_shop
        .shop()
        .time_unit
        .as_ref()
        .map_or(say!("Length").to_owned(), |unit| say!("Length in {unit}", unit));
    html! {
        <>
            {row("period", say!("Period"), Select::new("period", PERIODS, kind).on_change(choose))}
            if length.is_some() {
                {row("period-length", &length_name, html! { <Field id="period-length" is_live=true value={text(length)} submit={set_length} /> })}
            } else if kind == PeriodKind::Best {
                {explained("revenue", say!("Revenue"), html! { <Field id="revenue" is_numeric=true is_live=true value={text(props.settings.revenue)} submit={set_revenue} /> }, None)}
            } else if kind == PeriodKind::Fastest {
                {limit_field(props)}
            }
            if matches!(kind, PeriodKind::Best | PeriodKind::Fastest) {
                {step_field(props)}
            }
        </>
    }
}
