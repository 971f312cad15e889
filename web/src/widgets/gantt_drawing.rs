//! The SVG of one frame of the Gantt chart.

use std::rc::Rc;

use rondo_chart::gantt::{Bar, Emphasis, Frame, Gantt, MachineCopy, RowBand, Timing, WaitGauge};
use rondo_model::say;
use web_sys::Element;
use yew::prelude::*;

use super::lit::LitOperation;
use super::scene::Scene;
use super::svg::{self, pixels};
use super::tooltip::accessible_name;
use crate::platform::browser::number_in;

const CLIPPED: &str = "url(#gantt-plot)";
/// A bar narrower than this would be all outline.
const THIN: f64 = 4.0;

/// The parts that can be turned off.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Layers {
    pub(crate) arrows: bool,
    pub(crate) critical: bool,
}

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub(crate) scene: Scene,
    pub(crate) frame: Rc<Frame>,
    pub(crate) layers: Layers,
    /// The operation that the Tab key stops at. With none, it stops at each, and at each need.
    pub(crate) current: Option<usize>,
    /// The starts, where they are not those of the scene's schedule.
    #[prop_or_default]
    pub(crate) sketched: Option<Rc<Timing>>,
}

/// A component of its own, so that moving the pointer does not draw it again.
#[component]
pub(crate) fn Drawing(props: &Props) -> Html {
    let Props { scene, frame, layers, .. } = props;
    let class = |bar: &Bar| {
        classes!(
            svg::colour(scene.colours.of(bar.operation, bar.set)),
            if bar.set == 0 { "strong" } else { "pale" }
        )
    };
    let (strong, pale): (Vec<&Bar>, Vec<&Bar>) = frame.bars.iter().partition(|bar| bar.set == 0);
    let (strong_needs, pale_needs): (Vec<&Bar>, Vec<&Bar>) =
        frame.needs.iter().partition(|bar| bar.set == 0);
    let [strong_extras, pale_extras] =
        [(&strong, &strong_needs), (&pale, &pale_needs)].map(|(own, needs)| {
            let tails = own.iter().chain(needs).flat_map(|bar| tails(bar, class(bar)));
            // Needs have a group of their own, so that one which has the focus keeps it as it moves.
            let needs = needs.iter().map(|bar| need(bar, class(bar), props));
            html! { <><g>{for tails}</g><g>{for needs}</g></> }
        });
    let milestones = strong.iter().filter_map(|bar| {
        let d = bar.milestone.clone()?;
        let index = bar.operation.to_string();
        Some(html! { <path class={classes!("milestone", class(bar))} data-index={index} {d} /> })
    });
    let critical =
        frame.bars.iter().chain(&frame.needs).filter(|bar| layers.critical && bar.critical);
    let arrows = |wanted: Emphasis| {
        let arrows =
            frame.arrows.iter().filter(move |(_, emphasis)| layers.arrows && *emphasis == wanted);
        arrows.map(|(arrow, _)| svg::arrow(arrow, svg::colour(scene.colours.of(arrow.to, 0))))
    };
    let routes = &frame.routes;
    let routes = [(&routes.empty, "empty"), (&routes.pale, "pale"), (&routes.strong, "strong")];
    let routes = routes.into_iter().filter(|(line, _)| layers.arrows && !line.is_empty());
    let labels = frame.bars.iter().flat_map(|bar| {
        let lines = bar.label.iter().chain(&bar.second_line);
        lines.map(move |line| svg::text(line, classes!("bar-label", class(bar))))
    });
    let need_labels = frame.needs.iter().flat_map(|bar| {
        let lines = bar.label.iter().chain(&bar.second_line);
        lines.map(move |line| svg::text(line, classes!("need-label", class(bar))))
    });
    html! {
        <>
            <defs>
                <clipPath id="gantt-plot">{svg::rectangle(&frame.clip(), "")}</clipPath>
                <pattern id="hatch" width="4" height="4" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
                    <path d="M2,0v4" />
                </pattern>
                <pattern id="dots" width="4" height="4" patternUnits="userSpaceOnUse">
                    <circle cx="2" cy="2" r="0.8" />
                </pattern>
            </defs>
            <g>{for frame.rows.iter().map(|row| row_band(row, frame))}</g>
            {axis(frame)}
            <g clip-path={CLIPPED}>
                <g>{for setups(&pale, "pale", scene)}</g>
                <g aria-hidden="true">{pale_extras}</g>
                <g aria-hidden="true">{for pale.iter().map(|bar| bar_body(bar, class(bar), props))}</g>
                {svg::rectangles(&frame.pale_merged_runs, "crowd pale")}
                {svg::rectangles(&frame.merged_runs, "crowd")}
                <g class="underlay" aria-hidden="true">
                    <g class="faint">{for arrows(Emphasis::Faint)}</g>
                    <g>{for arrows(Emphasis::Plain)}</g>
                    <g class="route">{for routes.map(|(line, class)| svg::path(line.clone(), class))}</g>
                </g>
                <g>{for setups(&strong, "strong", scene)}</g>
                <g aria-hidden={props.current.map(|_| "true")}>{strong_extras}</g>
                <g>{for strong.iter().map(|bar| bar_body(bar, class(bar), props))}</g>
                <g aria-hidden="true">{for milestones}</g>
                <g class="overlay" aria-hidden="true">
                    <g>{for critical.clone().map(|bar| svg::rectangle(&bar.whole(), "critical-gap"))}</g>
                    <g>{for critical.map(|bar| svg::rectangle(&bar.whole(), classes!("critical", class(bar))))}</g>
                    <g>{for frame.plain_waits().map(wait_gauge)}</g>
                    <g>{for arrows(Emphasis::Bold)}</g>
                    <g>{for labels}</g>
                    <g>{for need_labels}</g>
                    for stock in &frame.stocks {
                        <g>
                            <path class="stock" d={stock.mark.clone()} />
                            {for stock.lots.iter().map(|lots| svg::text(lots, "stock-label"))}
                        </g>
                    }
                </g>
            </g>
        </>
    }
}

/// The setups of one colour are one shape: apart, they would be half the elements of a full chart.
fn setups(bars: &[&Bar], strength: &'static str, scene: &Scene) -> impl Iterator<Item = Html> {
    let mut outlines_by_colour: Vec<String> = Vec::new();
    for bar in bars {
        let Some(setup) = &bar.setup else { continue };
        let colour = scene.colours.of(bar.operation, bar.set);
        outlines_by_colour.resize(outlines_by_colour.len().max(colour + 1), String::new());
        outlines_by_colour[colour].push_str(&svg::outline(setup));
    }
    let used = outlines_by_colour.into_iter().enumerate().filter(|(_, shape)| !shape.is_empty());
    used.map(move |(colour, shape)| {
        html! {
            <g class={classes!("setup", svg::colour(colour), strength)}>
                {svg::path(shape.clone(), "ground")}
                {svg::path(shape, "hatch")}
            </g>
        }
    })
}

/// What follows a bar on its copy: the wait of its part, and a changeover.
fn tails(bar: &Bar, class: Classes) -> impl Iterator<Item = Html> {
    let group = |kind: &'static str, shapes: Html| {
        html! {
            <g class={classes!(kind, class.clone())} data-index={bar.operation.to_string()} data-of-set={bar.set.to_string()}>{shapes}</g>
        }
    };
    let blocked = bar.blocked.map(|area| {
        group(
            "blocked",
            html! { <>{svg::rectangle(&area, "ground")}{svg::rectangle(&area, "dots")}</> },
        )
    });
    let changeover = bar.changeover.map(|area| group("changeover", svg::rectangle(&area, "")));
    blocked.into_iter().chain(changeover)
}

fn need(bar: &Bar, class: Classes, Props { scene, current, sketched, .. }: &Props) -> Html {
    let problem = scene.problem();
    let id = &problem.operations()[bar.operation].id;
    let span = sketched.as_ref().map(|timing| timing.spans()[bar.span]);
    let name = span.and_then(|span| span.place).filter(|_| bar.set == 0 && current.is_none()).map(
        |MachineCopy { machine, copy }| {
            let machine = &problem.machines()[machine].id;
            say!("{machine}, copy {copy}, needed by {id}", machine, copy, id)
        },
    );
    html! {
        <g
            key={format!("{} {}", bar.span, bar.set)}
            class={classes!("need", class)}
            data-need={id.clone()}
            data-index={bar.operation.to_string()}
            data-of-set={bar.set.to_string()}
            data-need-index={span.and_then(|span| span.need).map(|need| need.to_string())}
            tabindex={name.as_ref().map(|_| "0")}
            role={name.as_ref().map(|_| "img")}
            aria-label={name.clone()}
        >
            {svg::rectangle(&bar.outline(), "")}
        </g>
    }
}

pub(crate) fn wait_gauge(gauge: &WaitGauge) -> Html {
    html! {
        <g class={classes!("wait", gauge.wait.is_too_long().then_some("too-long"))}>
            {svg::path(gauge.allowed.clone(), "allowed")}
            {svg::path(gauge.spent.clone(), "spent")}
        </g>
    }
}

fn bar_body(bar: &Bar, class: Classes, Props { scene, current, sketched, .. }: &Props) -> Html {
    let is_strong = bar.set == 0;
    let operation = &scene.problem().operations()[bar.operation];
    let spans = sketched.as_deref().map(Timing::spans).or(scene.gantt().map(Gantt::spans));
    let span = spans.map(|spans| &spans[bar.span]);
    html! {
        <rect
            key={format!("{} {}", bar.operation, bar.set)}
            class={classes!("bar", class, bar.has_edge.then_some("edged"), (bar.body.width < THIN).then_some("thin"))}
            data-operation={operation.id.clone()}
            data-set={bar.set.to_string()}
            data-index={bar.operation.to_string()}
            x={pixels(bar.body.x)}
            y={pixels(bar.body.y)}
            width={pixels(bar.body.width)}
            height={pixels(bar.body.height)}
            tabindex={is_strong.then_some(if current.is_none_or(|current| current == bar.operation) { "0" } else { "-1" })}
            role={is_strong.then_some("img")}
            aria-label={is_strong.then(|| accessible_name(scene.problem().shop(), bar.operation, span))}
        />
    }
}

fn row_band(row: &RowBand, frame: &Frame) -> Html {
    html! {
        <g class={classes!("row", row.bottleneck.then_some("bottleneck"))} data-machine={row.machine.map(|machine| machine.to_string())} role="img" aria-label={row.description.clone()}>
            <@{"title"}>{&row.description}</@>
            {svg::rectangle(&row.area, "heading")}
            <path class="rule" d={frame.rule(row.area.bottom())} />
            if row.bottleneck {
                {svg::rectangle(&rondo_chart::Rectangle { width: 3.0, ..row.area }, "flag")}
            }
            {for row.name.iter().map(|name| svg::text(name, "name"))}
            {for row.load.iter().map(|load| svg::text(load, "load"))}
        </g>
    }
}

fn axis(frame: &Frame) -> Html {
    let axis = &frame.axis;
    html! {
        <g class="axis" aria-hidden="true">
            <path class="rule" d={frame.rule(frame.plot.y)} />
            <path class="baseline" d={frame.baseline()} />
            <path class="period-lines" d={frame.period_lines()} />
            {for axis.labels.iter().map(|label| svg::text(label, "quiet"))}
            for bracket in &axis.brackets {
                <g class={classes!("bracket", bracket.measures)}>
                    <path d={bracket.path.clone()} />
                    {for bracket.label.iter().map(|label| svg::text(label, "name"))}
                </g>
            }
        </g>
    }
}

/// A ring round the operation that is pointed at and round its needs, and its arrows.
///
/// The group is there even when empty: Yew matches siblings from the last, and would otherwise
/// rebuild the drawing before it, and drop the focus.
pub(crate) fn highlight(frame: &Frame, lit: Option<LitOperation>) -> Html {
    let bars: Vec<&Bar> =
        lit.iter().flat_map(|lit| frame.bars_of(lit.operation, lit.set)).collect();
    let is_lit = |gauge: &&WaitGauge| {
        lit.is_some_and(|lit| (lit.operation, lit.set) == (gauge.wait.from, 0))
            && !frame.plain_waits().any(|plain| plain == *gauge)
    };
    html! {
        <g class="highlight" clip-path={CLIPPED}>
            {for bars.iter().take(1).flat_map(|bar| frame.arrows_of(bar)).map(|arrow| svg::arrow(arrow, "lit"))}
            {for frame.waits.iter().filter(is_lit).map(wait_gauge)}
            {for bars.iter().map(|bar| svg::rectangle(&bar.whole().grown(2.5), "ring"))}
        </g>
    }
}

/// The set of a part of the drawing. Only bars have `data-set`, since scripts find them by it.
pub(crate) fn set_of(part: &Element) -> Option<i64> {
    number_in(part, "data-set").or(number_in(part, "data-of-set"))
}
