//! The table of advice, under a row for the shop as it is.

use rondo_model::{Shop, Time, say};
use rondo_worker::Suggested;
use yew::prelude::*;

use crate::language::wording::{capitalised, time_in_words};

/// What a row says of one schedule.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Figures {
    pub(super) period: Option<Time>,
    pub(super) flow_time: Time,
    pub(super) proved: bool,
}

impl Figures {
    fn of(advice: &Suggested) -> Figures {
        let Suggested { schedule, flow_time, proved, .. } = advice;
        Figures { period: schedule.period, flow_time: *flow_time, proved: *proved }
    }
}

struct Column {
    heading: &'static str,
    figure: fn(&Shop, Figures) -> Option<Time>,
    /// If not, it is a count of sets, of which more is better.
    is_time: bool,
}

pub(super) struct List<'a> {
    pub(super) shop: &'a Shop,
    pub(super) now: Option<Figures>,
    pub(super) advice: &'a [Suggested],
    /// Whether to point out the advice that meets the demand.
    pub(super) is_demand_open: bool,
    /// If given, advice of several changes is left out, and this asks for it.
    pub(super) ask_for_combinations: Option<Callback<MouseEvent>>,
    /// It is given the place of the advice.
    pub(super) apply: Callback<usize>,
}

impl List<'_> {
    pub(super) fn html(&self) -> Html {
        let Some(any) = self.now.or(self.advice.first().map(Figures::of)) else {
            return Html::default();
        };
        let mut columns = vec![
            Column {
                heading: say!("A shift"),
                figure: |shop, figures| shop.sets_per_shift(figures.period?),
                is_time: false,
            },
            Column { heading: say!("Period"), figure: |_, figures| figures.period, is_time: true },
            Column {
                heading: say!("Flow time"),
                figure: |_, figures| Some(figures.flow_time),
                is_time: true,
            },
        ];
        columns.retain(|column| (column.figure)(self.shop, any).is_some());
        let is_folded = |place: &usize| {
            self.ask_for_combinations.is_some() && self.advice[*place].changes.len() > 1
        };
        let (folded, shown): (Vec<usize>, Vec<usize>) = (0..self.advice.len()).partition(is_folded);
        html! {
            <>
            <table aria-label={say!("Changes that help")}>
                <thead>
                    <tr>
                        <th scope="col">{say!("What to change")}</th>
                        {for columns.iter().map(|column| html! { <th scope="col">{column.heading}</th> })}
                        <td colspan="2"></td>
                    </tr>
                </thead>
                <tbody>
                    {for self.now.map(|now| html! {
                        <tr class="as-it-is"><th scope="row">{say!("The shop as it is")}</th>{self.cells(&columns, now)}<td></td></tr>
                    })}
                </tbody>
                <tbody>{for shown.into_iter().map(|place| self.row(&columns, place))}</tbody>
            </table>
            if !folded.is_empty() {
                <p class="combinations">
                    {say!("To go further, several things must change at once.")}{" "}
                    <button class="link" onclick={self.ask_for_combinations.clone()}>{say!("Show which")}</button>
                </p>
            }
            </>
        }
    }

    fn row(&self, columns: &[Column], place: usize) -> Html {
        let advice = &self.advice[place];
        let figures = Figures::of(advice);
        let id = format!("advice-{place}");
        let words = advice.changes.iter().map(|change| capitalised(&change.in_words(self.shop)));
        let badge = (self.is_demand_open && advice.meets_demand)
            .then(|| html! { <>{" "}<span class="meets">{say!("meets the demand")}</span></> });
        html! {
            <tr
                data-advised-period={figures.period.map(|period| period.to_string())}
                data-advised-flow-time={figures.flow_time.to_string()}
            >
                <th scope="row" id={id.clone()}>
                    if advice.changes.len() > 1 {
                        <span class="together">{say!("Only together:")}</span>{badge}
                        <ul>{for words.map(|words| html! { <li>{words}</li> })}</ul>
                    } else {
                        {words.collect::<String>()}{badge}
                    }
                </th>
                {self.cells(columns, figures)}
                <td class="apply">
                    <button aria-describedby={id} onclick={self.apply.reform(move |_| place)}>{say!("Apply")}</button>
                </td>
            </tr>
        }
    }

    /// A figure that is better than today's stands out.
    fn cells(&self, columns: &[Column], figures: Figures) -> Html {
        let cell = |Column { heading, figure, is_time }: &Column| {
            let new = figure(self.shop, figures).unwrap_or_default();
            let old = self.now.and_then(|now| figure(self.shop, now));
            let is_better = old.is_some_and(|old| if *is_time { new < old } else { new > old });
            let text = if *is_time { time_in_words(new, self.shop) } else { format!("{new:#}") };
            html! { <td class={classes!("figure", is_better.then_some("better"))} data-heading={*heading}>{text}</td> }
        };
        let (proof, meaning) = match figures.proved {
            true => (say!("✓ Proved"), say!("No schedule of this shop is better.")),
            false => (
                say!("Not proved"),
                say!("This schedule works, and a longer search may find a better one."),
            ),
        };
        html! { <>{for columns.iter().map(cell)}<td class="proof" title={meaning}>{proof}</td></> }
    }
}
