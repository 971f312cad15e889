//! The precedence graph as a file.

use rondo_model::{CheckedSchedule, Problem, say};

use super::svg_file::{LINE, QUIET, STOCK, SvgFile, TEXT, escaped, tint};
use crate::graph::Graph;
use crate::{Colouring, Colours};

/// Arrows that double back reach this far beyond the boxes.
const MARGIN: f64 = 24.0;

/// `schedule` tells where buffers stand.
pub fn graph(
    problem: &Problem,
    graph: &Graph,
    schedule: Option<&CheckedSchedule>,
    colouring: Colouring,
) -> String {
    let frame = graph.frame_in_full(problem, schedule);
    let colours = Colours::new(problem, schedule, colouring);
    let mut file = SvgFile::default();
    for edge in &frame.edges {
        file.arrow(&edge.arrow, LINE);
        if let Some(lag) = &edge.lag {
            file.text(lag, QUIET);
        }
    }
    for node in &frame.nodes {
        let id = escaped(&problem.operations()[node.operation].id);
        file.add(format_args!(r#"<g data-operation="{id}"><title>{id}</title>"#));
        file.rectangle(node.area, format_args!(r##"rx="6" fill="#f6f7f9" stroke="#c4cad3""##));
        file.rectangle(
            node.stripe(),
            format_args!(r#"rx="2" fill="{}""#, tint(colours.of(node.operation, 0), 1.0)),
        );
        file.text(&node.name, TEXT);
        file.text(&node.detail, QUIET);
        if let Some(mark) = &node.stock {
            file.path(mark, format_args!("{STOCK}"));
        }
        file.add(format_args!("</g>"));
    }
    let title = problem.shop().name.as_deref().unwrap_or(say!("Precedence graph"));
    file.finish(title, graph.extent().unwrap_or_default().grown(MARGIN))
}
