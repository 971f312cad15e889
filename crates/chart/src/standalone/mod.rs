//! The charts as SVG files. They have attributes and no stylesheet, so office programs draw them.

mod gantt;
mod graph;
mod key;
mod plot;
mod svg_file;

pub use gantt::{Fit, gantt};
pub use graph::graph;
