//! "Why not shorter?": what holds the period and the flow time up, and what each buffer is worth.

mod cause;
mod period;
mod savings;

use rondo_chart::gantt::{ChainStep, lots_in_words};
use rondo_chart::wait;
use rondo_model::cell::Cell;
use rondo_model::language::with_decimal_mark;
use rondo_model::{
    Buffers, CheckedSchedule, Copies, Cost, Objective, Outcome, PeriodCause, Problem, Quoted,
    Settings, Time, Warning, say,
};
use yew::prelude::*;

use crate::language::wording::{sentence, time_in_words};
use crate::state::{Action, Proof, ResultSource, State, Store, View};
use crate::widgets::lit::{LitOperation, PointedIn};
use crate::widgets::scene::Scene;
use savings::{Weighed, WithoutBuffer, use_savings};

/// More of the chain's steps would not be read.
const MOST_STEPS: usize = 60;

/// What the view needs beyond the schedule.
#[derive(Clone, PartialEq)]
pub(crate) struct WhyContext {
    settings: Settings,
    proof: Proof,
    /// Whether the schedule is a point of the trade-off, whose period the user chose.
    is_point: bool,
    period_bound: Option<Time>,
    period_cause: Option<PeriodCause>,
    /// What the period is a whole number of, if a finer step might shorten it.
    step: Option<Time>,
    /// Whether the work could perhaps be spread better over the copies of a machine.
    may_have_better_split: bool,
    /// Buffers are only weighed once the schedule has stopped changing.
    is_settled: bool,
}

impl WhyContext {
    pub(crate) fn of(state: &State) -> WhyContext {
        let settings = state.open_shop.settings.clone();
        let is_point = state
            .displayed()
            .is_some_and(|shown| matches!(shown.source, ResultSource::TradeOff { .. }));
        WhyContext {
            proof: state.proof(),
            is_point,
            period_bound: state.period_bound(),
            period_cause: state.displayed().and_then(|shown| shown.period_cause.clone()),
            step: state.rounding().map(|rounding| rounding.step),
            may_have_better_split: may_have_better_split(state),
            settings,
            is_settled: !state.search.is_running(),
        }
    }
}

/// Only the page's own search can rule that out, and it warns when it has not.
fn may_have_better_split(state: &State) -> bool {
    let has_choice =
        state.open_shop.settings.copies == Copies::Joint && state.open_shop.valid_shop.has_copies();
    match state.displayed().map(|shown| (shown.source, &shown.outcome)) {
        Some((ResultSource::Solver(_), Outcome::Scheduled { warnings, .. }))
            if !state.displays_stale() =>
        {
            warnings.iter().any(|warning| matches!(warning, Warning::PeriodNotProved { .. }))
        }
        _ => has_choice,
    }
}

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub(crate) store: Store,
    pub(crate) scene: Scene,
    pub(crate) context: WhyContext,
    pub(crate) light: Callback<Option<LitOperation>>,
}

#[component]
pub(crate) fn Why(Props { store, scene, context, light }: &Props) -> Html {
    let weighed = Weighed { scene: scene.clone(), settings: context.settings.clone() };
    let savings = use_savings(context.is_settled.then_some(weighed));
    let problem = scene.problem();
    let (Some(schedule), Some(gantt)) = (scene.schedule(), scene.gantt()) else {
        return Html::default();
    };
    let item = |(operation, words): (usize, String)| {
        html! { <li onpointerenter={light.reform(move |_| Some(LitOperation::strong(PointedIn::OtherView, operation)))}>{words}</li> }
    };
    let buffered: Vec<usize> = savings::buffered(schedule).collect();
    let buffers = buffered.iter().enumerate().map(|(place, &operation)| {
        (operation, buffer(problem, schedule, &context.settings, operation, savings.get(place)))
    });
    let operations = Cell::new(problem, &context.settings).operations;
    let allows_buffers = operations.iter().any(|operation| operation.buffer_cost.is_some());
    let chain = gantt.critical_chain();
    let is_cell = !gantt.is_of_the_paper() || !problem.shop().is_of_the_paper(&context.settings);
    let about_chain = if chain.is_empty() {
        say!("No chain of operations runs from the one to the other without a pause.")
    } else {
        say!("This chain of operations sets it, each held up by the one before:")
    };
    let column = |title: String, lead: Vec<String>, rest: Html| {
        html! {
            <section>
                <h2>{title}</h2>
                {for lead.into_iter().map(|words| html! { <p>{words}</p> })}
                {rest}
            </section>
        }
    };
    let time = |time| time_in_words(time, problem.shop());
    let mut about_period = if is_cell {
        period::in_a_cell(problem, schedule, context)
    } else {
        period::in_the_papers_model(problem, schedule, gantt, context)
    };
    let without_period = if is_cell { say!("Period") } else { say!("The busiest machine") };
    let title = schedule.period().map_or(without_period.to_owned(), |period| {
        say!("Why a period of {period}?", period = time(period))
    });
    if schedule.period().is_some() {
        about_period.insert(0, say!("The period is the time from one set to the next.").to_owned());
    }
    let to_improve = html! {
        <p><button onclick={store.on(|_| Action::ShowView(View::Improve))}>{say!("See what would help")}</button></p>
    };
    let meaning = say!("The flow time runs from a set's first start to its last end.");
    let chain = html! {
        <>
            <ol>{for steps(problem, schedule, chain).into_iter().map(item)}</ol>
            <p>{about_other_orders(schedule, context.proof, allows_buffers)}</p>
        </>
    };
    html! {
        <div class="why" tabindex="0" role="group" aria-label={say!("Why not shorter?")} onpointerleave={light.reform(|_| None)}>
            {column(title, about_period, to_improve)}
            {column(say!("Why a flow time of {time}?", time = time(schedule.flow_time())), vec![format!("{meaning} {about_chain}")], chain)}
            if allows_buffers {
                {column(say!("What the buffers are worth").to_owned(), about_buffers(schedule, context, buffered.len()), html! { <ol>{for buffers.map(item)}</ol> })}
            }
        </div>
    }
}

/// Whether another order of the work could shorten the flow time.
fn about_other_orders(
    schedule: &CheckedSchedule,
    proof: Proof,
    allows_buffers: bool,
) -> &'static str {
    if proof == Proof::Nothing {
        say!("Another order of the work may still be quicker.")
    } else if schedule.period().is_none() {
        say!("No other order is quicker: that is proved.")
    } else if allows_buffers {
        say!(
            "At this period, no other order is quicker unless more is spent on buffers: that is proved."
        )
    } else {
        say!("At this period, no other order is quicker: that is proved.")
    }
}

/// The sentences above the list of buffers, which has the first `listed` of them.
fn about_buffers(schedule: &CheckedSchedule, context: &WhyContext, listed: usize) -> Vec<String> {
    let meaning = say!(
        "A buffer is stock made beforehand, so that an operation need not wait for its input. A cost of 1 weighs as much as one more set in progress."
    );
    let count = schedule.lots().iter().filter(|&&lots| lots > 0).count();
    let remark = if count > listed {
        say!("These are the first {shown} of {count}.", shown = listed, count)
    } else if count > 0 {
        return vec![meaning.to_owned()];
    } else if matches!(context.proof, Proof::Optimal | Proof::BestAtItsPeriod) {
        say!("There is none: no buffer would save more than it costs.").to_owned()
    } else {
        say!("This schedule has none.").to_owned()
    };
    vec![meaning.to_owned(), remark]
}

/// A sentence for each operation of the critical chain, with that operation.
fn steps(
    problem: &Problem,
    schedule: &CheckedSchedule,
    chain: &[ChainStep],
) -> Vec<(usize, String)> {
    let mut sentences = Vec::new();
    let mut cause = say!("opens the set").to_owned();
    for &ChainStep { operation, holds_next } in chain.iter().take(MOST_STEPS) {
        let own = &problem.operations()[operation];
        let name = Quoted(&own.id);
        let start = schedule.placements()[operation].start;
        let end = start + schedule.ways()[operation].duration;
        sentences.push((
            operation,
            say!("{name}, from {start} to {end}, {cause}.", name, start, end, cause),
        ));
        if let Some(hold) = holds_next {
            cause = hold.in_words(problem, operation);
        }
    }
    if chain.len() > MOST_STEPS {
        sentences[MOST_STEPS - 1].1 += " …";
    }
    sentences
}

/// What the buffer before an operation costs and saves. `without` is `None` until that is known.
fn buffer(
    problem: &Problem,
    schedule: &CheckedSchedule,
    settings: &Settings,
    operation: usize,
    without: Option<&WithoutBuffer>,
) -> String {
    let own = &problem.operations()[operation];
    let lots = schedule.lots()[operation];
    let time = |time| time_in_words(time, problem.shop());
    let charged = if settings.buffers == Buffers::Lots { lots } else { 1 };
    let cost =
        i128::from(settings.buffer_cost_of(own).map_or(0, Cost::scaled)) * i128::from(charged);
    let cost = Objective::from_fraction(cost, Cost::SCALE.into()).unwrap_or(Objective::ZERO);
    let waits =
        problem.links().iter().filter(|link| link.to == operation).map(|link| wait(schedule, link));
    let early = time(waits.min().unwrap_or_default() * -1);
    let what = say!(
        "Before {name}: {lots}, at a cost of {cost}. It can start {early} before its own set's input is ready.",
        name = Quoted(&own.id),
        lots = lots_in_words(lots),
        cost,
        early
    );
    let saving = match without {
        None => "…".to_owned(),
        Some(WithoutBuffer::Optimum(other)) => {
            let saving =
                format!("{:.4}", other.objective().to_f64() - schedule.objective().to_f64());
            let saving = saving.trim_end_matches('0').trim_end_matches('.').replace('-', "−");
            say!(
                "Without it, the best schedule takes {flow_time}: the buffer saves {saving} more than it costs.",
                flow_time = time(other.flow_time()),
                saving = with_decimal_mark(saving)
            )
        }
        Some(WithoutBuffer::BestFound(other)) => say!(
            "Without it, a short search found a flow time of {flow_time}.",
            flow_time = time(other.flow_time())
        ),
        Some(WithoutBuffer::Impossible) if !problem.shop().is_of_the_paper(settings) => {
            say!("Without it, there is no schedule at this period.").to_owned()
        }
        Some(WithoutBuffer::Impossible) => {
            say!("Without it, no schedule meets the limit on the flow time.").to_owned()
        }
        Some(WithoutBuffer::Unknown(cause)) => sentence(cause),
    };
    format!("{what} {saving}")
}
