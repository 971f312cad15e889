//! The precedence graph.

use std::rc::Rc;

use rondo_chart::graph::{Frame, Graph, Node};
use rondo_chart::{Point, Rectangle};
use yew::prelude::*;

use super::Scene;
use super::pointing::{Chart, Lit, use_pointing, use_reveal};
use super::svg::{self, pixels};
use super::tooltip::{spoken, tooltip};
use super::viewport::{Zooming, use_viewport};

const ZOOMS: std::ops::RangeInclusive<f64> = 0.25..=3.0;
/// A graph opens whole if it can then be read, and is never blown up into a poster.
const READABLE: std::ops::RangeInclusive<f64> = 0.58..=1.25;
/// One that must scroll anyway may as well be easy to read.
const SCROLLING: f64 = 0.85;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub(crate) scene: Scene,
    pub(crate) lit: Option<Lit>,
    pub(crate) light: Callback<Option<Lit>>,
}

#[component]
pub(crate) fn GraphPane(Props { scene, lit, light }: &Props) -> Html {
    let graph = use_memo((), |()| Graph::new(&scene.shop.problem));
    let viewport = use_viewport();
    let neighbour = {
        let graph = graph.clone();
        move |operation, direction| graph.neighbour(operation, direction)
    };
    let pointing = use_pointing(Chart::Graph, viewport.clone(), light.clone(), neighbour);

    let size = viewport.size();
    let fitting = (size.x / graph.size.x).min(size.y / graph.size.y).min(*READABLE.end());
    let initial = if READABLE.contains(&fitting) { fitting } else { SCROLLING };
    viewport.set_zooming(Zooming {
        range: ZOOMS,
        fitting,
        initial,
        origin: Point::default(),
        vertically: true,
    });
    let zoom = viewport.zoom();
    let content = Point { x: graph.size.x * zoom, y: graph.size.y * zoom };
    // A graph smaller than its pane stands in the middle.
    let place = |size: f64, content: f64, scroll: f64| {
        if content < size { (size - content) / 2.0 } else { -scroll }
    };
    let corner = Point {
        x: place(size.x, content.x, viewport.scroll().x),
        y: place(size.y, content.y, viewport.scroll().y),
    };
    let sight = Rectangle {
        x: -corner.x / zoom,
        y: -corner.y / zoom,
        width: size.x / zoom,
        height: size.y / zoom,
    };
    let frame =
        use_memo((scene.solved.clone(), sight, pointing.current), |(solved, sight, current)| {
            let schedule = solved.as_ref().map(|solved| &solved.schedule);
            graph.frame(&scene.shop.problem, sight, *current, schedule)
        });

    let own = lit.filter(|lit| lit.chart == Chart::Graph);
    let area = lit.map(|lit| graph.area(lit.operation)).map(|area| Rectangle {
        x: corner.x + area.x * zoom,
        y: corner.y + area.y * zoom,
        width: area.width * zoom,
        height: area.height * zoom,
    });
    use_reveal(
        Chart::Graph,
        viewport.clone(),
        *lit,
        area,
        Rectangle { x: 0.0, y: 0.0, width: size.x, height: size.y },
    );

    let chart = html! {
        <svg
            data-view="graph"
            role="group"
            aria-label="Precedence graph. The arrow keys move between operations."
            width={pixels(size.x)}
            height={pixels(size.y)}
            onpointerover={pointing.point}
            onpointerleave={pointing.leave}
            onfocusin={pointing.focus}
            onfocusout={pointing.blur}
            onkeydown={pointing.key}
        >
            <g transform={format!("translate({corner}) scale({zoom})")}>
                <Drawing scene={scene.clone()} frame={frame.clone()} current={pointing.current} />
                <g class="highlight">{for lit.map(|lit| highlight(&graph, &frame, lit.operation))}</g>
            </g>
        </svg>
    };
    html! {
        <section class="pane graph" aria-labelledby="graph-title">
            <div class="toolbar">
                <h2 id="graph-title">{"Graph"}</h2>
                <p>{frame.omissions.first().copied().unwrap_or("One set: each box is an operation, with its machine and duration.")}</p>
                {viewport.buttons("graph")}
            </div>
            {viewport.around(content, chart)}
            if let (Some(lit), Some(area), Some(pane)) = (own, area, viewport.element()) {
                {tooltip(scene, lit.operation, 0, &area, &pane)}
            }
        </section>
    }
}

fn highlight(graph: &Graph, frame: &Frame, operation: usize) -> Html {
    let arrows = frame.edges.iter().map(|edge| &edge.arrow);
    html! {
        <>
            {for arrows.filter(|arrow| arrow.touches(operation)).map(|arrow| svg::arrow(arrow, "lit"))}
            {svg::rectangle(&graph.area(operation).grown(2.5), "ring")}
        </>
    }
}

#[derive(Properties, PartialEq)]
struct DrawingProps {
    scene: Scene,
    frame: Rc<Frame>,
    current: usize,
}

/// A component of its own, so that moving the pointer does not draw it again.
#[component]
fn Drawing(DrawingProps { scene, frame, current }: &DrawingProps) -> Html {
    let node = |Node { operation, area, name, detail, stock }: &Node| {
        let buffered =
            scene.solved.as_ref().is_some_and(|solved| solved.schedule.lots()[*operation] > 0);
        html! {
            <g
                key={*operation}
                class={classes!("node", svg::colour(scene.colours.of(*operation, 0)))}
                data-operation={scene.shop.problem.operations()[*operation].id.clone()}
                data-index={operation.to_string()}
                tabindex={if operation == current { "0" } else { "-1" }}
                role="img"
                aria-label={spoken(scene, *operation)}
            >
                {svg::rectangle(area, "box")}
                {svg::rectangle(&Rectangle { x: area.x + 4.5, y: area.y + 5.0, width: 4.0, height: area.height - 10.0 }, "stripe")}
                {svg::text(name, "name")}
                {svg::text(detail, "quiet")}
                if buffered {
                    <path class="stock" d={stock.clone()} />
                }
            </g>
        }
    };
    html! {
        <>
            <g aria-hidden="true">
                {for frame.edges.iter().map(|edge| svg::arrow(&edge.arrow, "plain"))}
                {for frame.edges.iter().filter_map(|edge| edge.lag.as_ref()).map(|lag| svg::text(lag, "quiet"))}
            </g>
            <g>{for frame.nodes.iter().map(node)}</g>
        </>
    }
}
