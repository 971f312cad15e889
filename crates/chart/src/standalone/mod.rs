//! The charts as SVG files. They use attributes and no stylesheet, which every office program draws.

mod canvas;
mod gantt;
mod graph;

pub use gantt::{Fit, gantt};
pub use graph::graph;
