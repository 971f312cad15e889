//! The key under the Gantt chart of a file. It lists only what the chart shows.

use rondo_model::say;

use super::plot::{EMPTY_TRIP, WAIT_ALLOWED, WAIT_SPENT};
use super::svg_file::{CAUTION, QUIET, STOCK, SvgFile, TEXT, tint};
use crate::gantt::{Frame, Gantt, Mark};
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
    /// A course from the middle of its left edge, with these attributes.
    Line(&'static str, &'static str),
    StockMark,
}

impl Swatch {
    fn filled(paint: &str) -> Swatch {
        Swatch::Painted(format!(r#"fill="{paint}""#))
    }

    fn of(mark: Mark) -> Swatch {
        match mark {
            Mark::ThisSet => Swatch::filled(QUIET),
            Mark::OtherSets => Swatch::filled("#d5d7db"),
            Mark::Setup => Swatch::filled("url(#setup-hatch)"),
            Mark::Need => {
                Swatch::Painted(format!(r##"fill="#d5d7db" stroke="{QUIET}" stroke-width="1.5""##))
            }
            Mark::Blocked => Swatch::filled("url(#blocked-dots)"),
            Mark::Changeover => Swatch::Band(QUIET),
            Mark::Route => Swatch::Line("m0,5l12,-10", EMPTY_TRIP),
            Mark::Wait => Swatch::Line("h12", WAIT_SPENT),
            Mark::LongestWait => Swatch::Line("h12m0,-3v6", WAIT_ALLOWED),
            Mark::Buffer => Swatch::StockMark,
            Mark::Critical => {
                Swatch::Painted(format!(r#"fill="none" stroke="{TEXT}" stroke-width="1.75""#))
            }
            Mark::Bottleneck => Swatch::filled(CAUTION),
        }
    }
}

/// What the chart shows, and then the colour of each job.
fn key_entries<'a>(gantt: &Gantt, colours: &'a Colours) -> Vec<(Swatch, &'a str)> {
    let marks = gantt.key().into_iter().map(|(mark, words)| (Swatch::of(mark), words));
    let mut entries: Vec<(Swatch, &str)> = marks.collect();
    for (index, job) in colours.legend().unwrap_or_default().iter().enumerate() {
        entries.push((Swatch::filled(&tint(index, 1.0)), job));
    }
    entries
}

/// Gives the bottom of the picture.
pub(super) fn draw_key(file: &mut SvgFile, gantt: &Gantt, frame: &Frame, colours: &Colours) -> f64 {
    let mut at = Point { x: MARGIN, y: frame.content.y + 12.0 };
    for (swatch, words) in key_entries(gantt, colours) {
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
            Swatch::Line(course, paint) => {
                file.path(&format!("M{at}{course}"), format_args!("{paint}"))
            }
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
