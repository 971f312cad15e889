//! The key under the Gantt chart of a file. It lists only what the chart shows.

use rondo_model::{CheckedSchedule, say};

use super::svg_file::{CAUTION, QUIET, STOCK, SvgFile, TEXT, tint};
use crate::gantt::{Frame, Gantt};
use crate::shapes::stock_mark;
use crate::text::{shortened, text_width};
use crate::{Colours, Point, Rectangle};

pub(super) const MARGIN: f64 = 12.0;
const KEY_SIZE: f64 = 11.0;

/// The sample before the words of an entry in the key.
enum Swatch {
    /// A rectangle with these attributes.
    Painted(String),
    /// A low one, in this colour.
    Band(&'static str),
    StockMark,
}

/// What the chart shows, and then the colour of each job.
fn key_entries<'a>(
    gantt: &Gantt,
    colours: &'a Colours,
    schedule: &CheckedSchedule,
) -> Vec<(Swatch, &'a str)> {
    let fill = |colour: &str| Swatch::Painted(format!(r#"fill="{colour}""#));
    let mut entries = Vec::new();
    if schedule.period().is_some() {
        entries.push((fill(QUIET), say!("one set")));
        entries.push((fill("#d5d7db"), say!("sets before (−1) and after (+1)")));
    }
    if gantt.has_setups() {
        entries.push((fill("url(#setup-hatch)"), say!("setup")));
    }
    if gantt.has_needs() {
        let outline = format!(r##"fill="#d5d7db" stroke="{QUIET}" stroke-width="1.5""##);
        entries.push((Swatch::Painted(outline), say!("needed by an operation")));
    }
    if gantt.has_blocked_time() {
        entries.push((fill("url(#blocked-dots)"), say!("blocked by a waiting part")));
    }
    if gantt.has_changeovers() {
        entries.push((Swatch::Band(QUIET), say!("changeover")));
    }
    if gantt.has_buffers() {
        entries.push((Swatch::StockMark, say!("buffer")));
    }
    if !gantt.critical_chain().is_empty() {
        let outline = format!(r#"fill="none" stroke="{TEXT}" stroke-width="1.75""#);
        entries.push((Swatch::Painted(outline), say!("critical chain")));
    }
    if gantt.bottleneck().is_some() {
        entries.push((fill(CAUTION), say!("bottleneck")));
    }
    for (index, job) in colours.legend().unwrap_or_default().iter().enumerate() {
        entries.push((fill(&tint(index, 1.0)), job));
    }
    entries
}

/// Gives the bottom of the picture.
pub(super) fn draw_key(
    file: &mut SvgFile,
    gantt: &Gantt,
    frame: &Frame,
    colours: &Colours,
    schedule: &CheckedSchedule,
) -> f64 {
    let mut at = Point { x: MARGIN, y: frame.content.y + 12.0 };
    for (swatch, words) in key_entries(gantt, colours, schedule) {
        let words = shortened(words, 300.0, KEY_SIZE).unwrap_or_default();
        let width = text_width(&words, KEY_SIZE) + 24.0;
        if at.x + width > frame.content.x {
            at = Point { x: MARGIN, y: at.y + 18.0 };
        }
        match swatch {
            Swatch::Painted(paint) => file.rectangle(
                Rectangle { x: at.x, y: at.y - 5.0, width: 12.0, height: 10.0 },
                format_args!(r#"rx="2" {paint}"#),
            ),
            Swatch::Band(colour) => file.rectangle(
                Rectangle { x: at.x, y: at.y - 2.5, width: 12.0, height: 5.0 },
                format_args!(r#"fill="{colour}""#),
            ),
            Swatch::StockMark => {
                file.path(&stock_mark(at + Point { x: 6.0, y: 5.0 }), format_args!("{STOCK}"))
            }
        }
        file.words(&words, Point { x: at.x + 17.0, ..at }, KEY_SIZE, QUIET);
        at.x += width;
    }
    // The page's advice to zoom in is of no use in a file.
    if !frame.omissions.is_empty() {
        at.y += 18.0;
        file.words(
            say!("Some arrows, rows or bars of other sets are left out, as there are too many."),
            Point { x: MARGIN, ..at },
            KEY_SIZE,
            CAUTION,
        );
    }
    at.y + 18.0
}
