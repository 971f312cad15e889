//! The Trade-off view: what a longer period brings, and what buffers buy.

mod curves;

use std::rc::Rc;

use rondo_chart::{Dot, DrawnCurve, Point, trade_off_curve};
use rondo_model::language::with_decimal_mark;
use rondo_model::{Settings, say};
use yew::prelude::*;

pub(crate) use curves::{CurveInputs, Curves, curve_inputs, use_curves};

use crate::document::{Edit, optional_number};
use crate::state::{Action, Curve, ResultSource, ShownResult, Store, UndoStep, View};
use crate::widgets::controls::legend_entry;
use crate::widgets::field::Field;
use curves::{ASSUMED_REVENUE, CheckedPoint};

/// As in the stylesheet: from this width on, the table stands beside the plots.
const WIDE: f64 = 900.0;
const TABLE_WIDTH: f64 = 392.0;
const CAPTION_HEIGHT: f64 = 34.0;
const NARROW_PLOT_HEIGHT: f64 = 170.0;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub(crate) store: Store,
    pub(crate) settings: Settings,
    /// The curves, or why there are none.
    pub(crate) curves: Result<Rc<Curves>, &'static str>,
    pub(crate) size: Point,
}

pub(crate) fn legend() -> Vec<Html> {
    vec![
        legend_entry("proved", say!("proved")),
        legend_entry("unproved", say!("best found, not proved")),
        legend_entry("current", say!("the current result")),
        legend_entry("best", say!("the most profitable")),
        html! { <li>{say!("Choose a point or a row to see its schedule.")}</li> },
    ]
}

/// A callback that shows a point's schedule in the Gantt view.
fn choose(store: &Store, point: &CheckedPoint, curve: Curve) -> Callback<MouseEvent> {
    let store = store.clone();
    let point = point.clone();
    Callback::from(move |_| {
        let valid_shop = store.read().open_shop.valid_shop.clone();
        let source = ResultSource::TradeOff { curve, proved: point.proved };
        let result = ShownResult::valid(valid_shop, point.schedule.clone(), source);
        store.send(Action::Preview(Rc::new(result)));
        store.send(Action::ShowView(View::Gantt));
    })
}

#[component]
pub(crate) fn TradeOff(props: &Props) -> Html {
    let curves = match &props.curves {
        Ok(curves) if curves.fault.is_some() => {
            return html! { <p class="message" role="alert">{curves.fault.clone()}</p> };
        }
        Ok(curves) if curves.periods.is_empty() && !curves.is_done => {
            return html! { <p class="message">{say!("Solving at each period…")}</p> };
        }
        Ok(curves) => curves,
        Err(reason) => return html! { <p class="message">{*reason}</p> },
    };
    let size = if props.size.x >= WIDE {
        Point {
            x: (props.size.x - TABLE_WIDTH - 24.0) / 3.0,
            y: props.size.y - CAPTION_HEIGHT - 4.0,
        }
    } else {
        Point { x: props.size.x - 24.0, y: NARROW_PLOT_HEIGHT }
    };
    let period = |point: &CheckedPoint| point.schedule.period().unwrap_or_default().to_f64();
    let by_period = |value: fn(&CheckedPoint) -> f64| {
        figure(props, size, curves, Curve::ByPeriod, move |point| Point {
            x: period(point),
            y: value(point),
        })
    };
    let front = figure(props, size, curves, Curve::Front, |CheckedPoint { schedule, .. }| Point {
        x: schedule.buffer_cost().to_f64(),
        y: schedule.flow_time().to_f64(),
    });
    let settings = props.settings.clone();
    let store = props.store.clone();
    let set_revenue = Callback::from(move |text: String| {
        let mut settings = settings.clone();
        settings.revenue = optional_number(&text)?.or(settings.revenue);
        store.try_edit(Edit::Configure(settings), UndoStep::New)
    });
    let revenue =
        props.settings.revenue.map_or(ASSUMED_REVENUE.to_owned(), |revenue| format!("{revenue:#}"));
    html! {
        <div class="trade-off" aria-busy={(!curves.is_done).to_string()}>
            <figure>
                <figcaption>{say!("Objective by period")}</figcaption>
                {by_period(|point| point.schedule.objective().to_f64())}
            </figure>
            <figure>
                <figcaption>
                    <label for="weighed-revenue" title={say!("The profit is A/ρ − ρ − objective, where ρ is the period ÷ the shortest")}>{say!("Profit by period, at revenue")}</label>
                    <Field id="weighed-revenue" value={revenue} is_numeric=true submit={set_revenue} />
                </figcaption>
                {by_period(|point| point.profit.map_or(0.0, |profit| profit.to_f64()))}
            </figure>
            <figure>
                <figcaption>{say!("Flow time by buffer cost")}</figcaption>
                if curves.front.len() > 1 || !curves.is_done {
                    {front}
                } else {
                    <p>{say!("The shop allows no buffer that shortens the flow time. Give buffers a cost, under More settings, to see what they would buy.")}</p>
                }
            </figure>
            {table(props, curves)}
        </div>
    }
}

/// The classes that mark the current point and the best.
fn marks(curves: &Curves, point: &CheckedPoint, curve: Curve) -> Classes {
    let is_best = curves.best(curve).is_some_and(|best| std::ptr::eq(best, point));
    classes!(curves.is_current(point, curve).then_some("current"), is_best.then_some("best"))
}

/// To four places, so that a column lines up.
fn decimal(number: f64) -> String {
    with_decimal_mark(format!("{number:.4}").replace('-', "−"))
}

/// The pointer chooses on the plot, and the keyboard in the table.
fn figure(
    props: &Props,
    size: Point,
    curves: &Curves,
    curve: Curve,
    at: impl Fn(&CheckedPoint) -> Point,
) -> Html {
    let points = if curve == Curve::Front { &curves.front } else { &curves.periods };
    let dots: Vec<Dot> =
        points.iter().map(|point| Dot { at: at(point), proved: point.proved }).collect();
    let Some(DrawnCurve { svg, places }) = trade_off_curve(&dots, size) else {
        return Html::default();
    };
    let target = |(point, Point { x, y }): (&CheckedPoint, Point)| {
        let schedule = &point.schedule;
        let title = say!(
            "Period {period}, flow time {flow_time}, objective {objective}",
            period = schedule.period().unwrap_or_default(),
            flow_time = schedule.flow_time(),
            objective = format!("{:#.4}", schedule.objective())
        );
        html! { <span class={classes!("dot", marks(curves, point, curve))} {title} style={format!("left:{x}px;top:{y}px")} onclick={choose(&props.store, point, curve)} /> }
    };
    html! {
        <div class="plot" aria-hidden="true">
            // The markup comes from plotters, and holds numbers only.
            <div>{Html::from_html_unchecked(svg.into())}</div>
            <div>{for points.iter().zip(places).map(target)}</div>
        </div>
    }
}

fn table(props: &Props, curves: &Curves) -> Html {
    let row = |point: &CheckedPoint, curve: Curve| {
        let CheckedPoint { schedule, profit, proved } = point;
        let class = marks(curves, point, curve);
        let best = if curves.is_proved { say!("best") } else { say!("best found") };
        let words = [("current", say!("current")), ("best", best)].into_iter();
        let words: Vec<&str> =
            words.filter(|(mark, _)| class.contains(mark)).map(|(_, words)| words).collect();
        html! {
            <tr {class} onclick={choose(&props.store, point, curve)}>
                <th scope="row" data-marks={words.join(", ")}>
                    <button class="plain" title={say!("Show this schedule")}>
                        {format!("{:#}", schedule.period().unwrap_or_default())}
                    </button>
                </th>
                <td>{format!("{:#}", schedule.flow_time())}</td>
                <td>{format!("{:#.4}", schedule.buffer_cost())}</td>
                <td>{decimal(schedule.objective().to_f64())}</td>
                <td>{profit.map(|profit| decimal(profit.to_f64()))}</td>
                <td>{if *proved { say!("yes") } else { say!("no") }}</td>
            </tr>
        }
    };
    html! {
        <div class="figures">
            <table aria-label={say!("Trade-off figures")}>
                <thead>
                    <tr>{for [say!("Period"), say!("Flow time"), say!("Buffer cost"), say!("Objective"), say!("Profit"), say!("Proved")].map(|heading| html! { <th scope="col">{heading}</th> })}</tr>
                </thead>
                <tbody>{for curves.periods.iter().map(|point| row(point, Curve::ByPeriod))}</tbody>
                if curves.front.len() > 1 {
                    <tbody>
                        <tr><th scope="rowgroup" colspan="6">{say!("Flow time by buffer cost")}</th></tr>
                        {for curves.front.iter().map(|point| row(point, Curve::Front))}
                    </tbody>
                }
            </table>
        </div>
    }
}
