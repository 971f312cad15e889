//! Where everything in Rondo's charts goes, in pixels. Drawing it is the caller's job.
//!
//! This crate is internal to Rondo: its interface changes with the page.

#![allow(
    missing_docs,
    reason = "plain geometry: a field has a comment where its name is not enough"
)]

mod colours;
pub mod gantt;
pub mod graph;
mod plot;
mod progress;
mod shapes;
pub mod standalone;
mod text;
mod trade_off;
pub mod tree;
mod wait;

pub use colours::{Colouring, Colours};
pub use progress::{Sample, progress_curve};
pub use shapes::{Anchor, Arrow, Direction, Label, Point, Rectangle};
pub use text::{text_width, time_in_words};
pub use trade_off::{Dot, DrawnCurve, trade_off_curve};
pub use wait::wait;
