//! The settings of the model, with Solve and Stop.

use std::rc::Rc;

use rondo_model::{Buffers, Copies, Engine, Period, Settings, SettingsError, Time, phrase, say};
use rondo_worker::Activity;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::document::{Edit, ValidShop, number, optional_number};
use crate::state::{Action, Store, UndoStep};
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
    Choice { value: Buffers::Paper, name: "paper", words: phrase!("Allowed, charged once") },
    Choice { value: Buffers::Lots, name: "lots", words: phrase!("Allowed, charged per lot") },
    Choice { value: Buffers::None, name: "none", words: phrase!("None") },
];
const COPIES: &[Choice<Copies>] = &[
    Choice { value: Copies::Joint, name: "joint", words: phrase!("Chosen by the solver") },
    Choice { value: Copies::Paper, name: "paper", words: phrase!("The paper's greedy split") },
    Choice { value: Copies::Rotate, name: "rotate", words: phrase!("Take turns") },
];
const ENGINES: &[Choice<Engine>] = &[
    Choice { value: Engine::Auto, name: "auto", words: phrase!("Rondo's own") },
    Choice { value: Engine::Paper, name: "paper", words: phrase!("The paper's (small shops)") },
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

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub(crate) store: Store,
    pub(crate) valid_shop: Rc<ValidShop>,
    pub(crate) settings: Settings,
    /// The period of the schedule on show, which a chosen period starts from.
    pub(crate) shown_period: Option<Time>,
    pub(crate) time_limit: u32,
    pub(crate) activity: Activity,
    pub(crate) stop: Callback<()>,
}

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
        set: fn(&mut Settings, &str) -> Result<(), String>,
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

#[component]
pub(crate) fn ModelPanel(props: &Props) -> Html {
    let settings = &props.settings;
    let shop = props.valid_shop.shop();
    let once = settings.period == Period::Once;
    let running = props.activity == Activity::Running;
    let single_period = props.setter(|settings, event: Event| {
        settings.single_period = event.target_unchecked_into::<HtmlInputElement>().checked();
    });
    let set_cost = props.parser(|settings, text| {
        settings.buffer_cost = optional_number(text)?;
        Ok(())
    });
    let set_limit = props.parser(|settings, text| {
        settings.max_wip = if settings.period == Period::Fastest {
            Some(number(text)?)
        } else {
            optional_number(text)?
        };
        Ok(())
    });
    // Once shown they stay, so that a box which is cleared can be ticked again.
    let shows_waits = use_mut_ref(|| false);
    *shows_waits.borrow_mut() |= settings.blocking || settings.no_wait;
    let priced = shop.operations.iter().any(|operation| operation.buffer_cost.is_some());
    let solve_hint = (props.activity == Activity::Paused)
        .then_some(say!("Carry on from where the search stopped"));
    html! {
        <section class="pane model" aria-labelledby="model-title">
            <div class="toolbar"><h2 id="model-title">{say!("Model")}</h2></div>
            <div class="fields">
                {period_fields(props)}
                <label for="buffers" title={say!("Stock made beforehand, so that an operation need not wait for its own set's inputs (s)")}>
                    {say!("Buffers")}
                </label>
                {Select::new("buffers", BUFFERS, settings.buffers).disabled_if(once).on_change(props.setter(|settings, buffers| settings.buffers = buffers))}
                <label for="buffer-cost" title={say!("The cost of a buffer before each operation that has no cost of its own (α). 1 costs as much as one more set in progress.")}>
                    {say!("Buffer cost")}
                </label>
                <Field
                    is_numeric=true
                    is_live=true
                    id="buffer-cost"
                    value={text(settings.buffer_cost)}
                    placeholder={if priced { say!("as in the shop") } else { say!("none, so no buffers") }}
                    disabled={once || settings.buffers == Buffers::None}
                    submit={set_cost}
                />
                if props.valid_shop.has_copies() || settings.copies != Copies::Joint {
                    <label for="copies" title={say!("Which of several identical machines each operation runs on: chosen along with the starts, beforehand by the rule of Németi's paper (§5), or another for each set in turn")}>
                        {say!("Copies")}
                    </label>
                    {Select::new("copies", COPIES, settings.copies).on_change(props.setter(|settings, copies| settings.copies = copies))}
                }
                <label for="max-wip" title={say!("The most sets that may be in progress: flow time ÷ period")}>{say!("Limit on sets")}</label>
                <Field id="max-wip" is_numeric=true is_live=true value={text(settings.max_wip)} placeholder={say!("none")} disabled={once} submit={set_limit} />
                <label for="engine" title={say!("Both are exact. The paper's is the branch and bound of its §3.")}>{say!("Engine")}</label>
                {Select::new("engine", ENGINES, settings.engine).on_change(props.setter(|settings, engine| settings.engine = engine))}
                <label class="check" title={say!("Variant B of Németi's paper (§4)")}>
                    <input type="checkbox" checked={settings.single_period} disabled={once} onchange={single_period} />
                    {say!("Whole set within one period")}
                </label>
                <div class="contents">
                    if *shows_waits.borrow() {
                        {checkbox(say!("Parts wait in their machines"), say!("Every operation is blocking: it holds its machine until the next step starts"), settings.blocking, props.setter(|settings, blocking| settings.blocking = blocking))}
                        {checkbox(say!("No waiting between steps"), say!("Every operation starts as soon as its inputs are ready"), settings.no_wait, props.setter(|settings, no_wait| settings.no_wait = no_wait))}
                    }
                </div>
            </div>
            <div class="actions">
                <label for="time-limit">{say!("Time limit")}</label>
                {Select::new("time-limit", TIME_LIMITS, props.time_limit).on_change(props.store.on(Action::SetTimeLimit))}
                // Unlike a disabled button, these keep the focus once they have been pressed.
                <button class="primary" aria-disabled={running.to_string()} title={solve_hint} onclick={props.store.on(|_| Action::Solve)}>
                    {say!("Solve")}
                </button>
                <button aria-disabled={(!running).to_string()} onclick={props.stop.reform(|_| ())}>{say!("Stop")}</button>
            </div>
        </section>
    }
}

fn text(number: Option<impl ToString>) -> String {
    number.map(|number| number.to_string()).unwrap_or_default()
}

fn period_fields(props: &Props) -> Html {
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
    let set_length = props.parser(|settings, text| {
        let length: Time = number(text)?;
        settings.period =
            length.to_string().parse().map_err(|error: SettingsError| error.to_string())?;
        Ok(())
    });
    let set_revenue = props.parser(|settings, text| {
        settings.revenue = Some(number(text)?);
        Ok(())
    });
    let set_step = props.parser(|settings, text| {
        settings.period_step = optional_number(text)?;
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
            <label for="period" title={say!("The time between two sets (d)")}>{say!("Period")}</label>
            {Select::new("period", PERIODS, kind).on_change(choose)}
            if let Some(length) = length {
                <label for="period-length">{length_name}</label>
                <Field id="period-length" is_numeric=true is_live=true value={length.to_string()} submit={set_length} />
            } else if kind == PeriodKind::Best {
                <label for="revenue" title={say!("The paper's A. The profit is A/ρ − ρ − objective, where ρ is the period ÷ the shortest.")}>{say!("Revenue")}</label>
                <Field id="revenue" is_numeric=true is_live=true value={text(props.settings.revenue)} submit={set_revenue} />
            }
            if matches!(kind, PeriodKind::Best | PeriodKind::Fastest) {
                <label for="period-step" title={say!("The distance between the periods to choose among")}>{say!("In steps of")}</label>
                <Field id="period-step" is_numeric=true is_live=true value={text(props.settings.period_step)} placeholder={say!("one tick")} submit={set_step} />
            }
        </>
    }
}
