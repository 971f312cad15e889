//! OpenDocument spreadsheets. One element may stand for a million repeated cells, and calamine makes
//! them all before any limit can be applied, so the XML is followed here.

use std::ops::{ControlFlow, Range};

use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use rondo_model::limits;

use super::cell_text::number_text;
use super::sheets::{Sheets, damaged};
use crate::ReadError;
use crate::table::grid::{Grid, Kind};
use crate::table::iso::duration_text;

type Xml<'a> = Reader<&'a [u8]>;

/// Equal cells that stand side by side, which the file stores once.
struct Run {
    places: Range<usize>,
    text: String,
    kind: Kind,
}

pub(super) fn read(content: &str, sheets: &mut Sheets) -> Result<(), ReadError> {
    let mut xml = Reader::from_str(content);
    xml.config_mut().expand_empty_elements = true;
    let mut grid = Grid::default();
    let mut number = 1_usize;
    loop {
        match xml.read_event().map_err(damaged)? {
            Event::Start(tag) if tag.local_name().as_ref() == "table" => {
                grid = Grid::named(attribute(&tag, "table:name").unwrap_or_default());
                number = 1;
            }
            Event::Start(tag) if tag.local_name().as_ref() == "table-row" => {
                let after = number.saturating_add(count(&tag, "table:number-rows-repeated"));
                let runs = row(&mut xml, &mut grid, number)?;
                // A sheet often ends in a million empty rows, which are not gone through.
                if !runs.is_empty() {
                    for repeated in number..after {
                        if add_row(&mut grid, repeated, &runs).is_break() {
                            break;
                        }
                    }
                }
                number = after;
            }
            Event::End(tag) if tag.local_name().as_ref() == "table" => {
                sheets.add(std::mem::take(&mut grid))?
            }
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}

fn add_row(grid: &mut Grid, number: usize, runs: &[Run]) -> ControlFlow<()> {
    for Run { places, text, kind } in runs {
        for place in places.clone() {
            grid.add(number, place, text, *kind)?;
        }
    }
    ControlFlow::Continue(())
}

fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    Some(
        tag.try_get_attribute(name)
            .ok()??
            .normalized_value(XmlVersion::Implicit1_0)
            .ok()?
            .into_owned(),
    )
}

fn count(tag: &BytesStart, name: &str) -> usize {
    attribute(tag, name).and_then(|count| count.parse().ok()).unwrap_or(1).max(1)
}

/// Reads row `number`, and gives its runs that are not empty. Cells that are merged downwards are
/// noted in `grid`.
fn row(xml: &mut Xml, grid: &mut Grid, number: usize) -> Result<Vec<Run>, ReadError> {
    let mut runs = Vec::new();
    let mut place = 0_usize;
    let mut room = limits::FILE_BYTES;
    loop {
        match xml.read_event().map_err(damaged)? {
            Event::Start(tag) => {
                let after = place.saturating_add(count(&tag, "table:number-columns-repeated"));
                let last = number.saturating_add(count(&tag, "table:number-rows-spanned") - 1);
                if last > number {
                    grid.merge_down(place, number, last);
                }
                let (text, kind) = value(&tag, shown_text(xml)?);
                room = room.checked_sub(text.len()).ok_or(ReadError::UnpacksTooLarge)?;
                if !text.trim().is_empty() && place < after {
                    runs.push(Run { places: place..after, text, kind });
                }
                place = after;
            }
            Event::End(_) | Event::Eof => return Ok(runs),
            _ => {}
        }
    }
}

fn value(cell: &BytesStart, shown: String) -> (String, Kind) {
    let number = attribute(cell, "office:value").and_then(|number| number.parse().ok());
    let time = attribute(cell, "office:time-value").and_then(|time| duration_text(&time));
    match (number, time, attribute(cell, "office:date-value")) {
        _ if attribute(cell, "calcext:value-type").is_some_and(|kind| kind == "error") => {
            (shown, Kind::Fault)
        }
        (Some(number), ..) => (number_text(number, &shown), Kind::Number),
        (_, Some(time), _) => (time, Kind::Text),
        (.., Some(date)) => (date, Kind::Date),
        _ if shown.is_empty() && is_uncalculated(cell) => ("=…".to_owned(), Kind::Uncalculated),
        _ if shown.is_empty() => {
            (attribute(cell, "office:string-value").unwrap_or(shown), Kind::Text)
        }
        _ => (shown, Kind::Text),
    }
}

/// Of a cell that shows nothing. A formula that can give an empty text may well have been calculated.
fn is_uncalculated(cell: &BytesStart) -> bool {
    attribute(cell, "table:formula").is_some_and(|formula| !formula.contains("\"\""))
        && attribute(cell, "office:value-type").is_none_or(|kind| kind == "float")
}

/// Reads to the end of a cell, and gives the text that the spreadsheet shows in it.
fn shown_text(xml: &mut Xml) -> Result<String, ReadError> {
    let mut text = String::new();
    let mut depth = 0;
    while text.len() <= limits::FILE_BYTES {
        match xml.read_event().map_err(damaged)? {
            Event::Start(tag) => {
                match (tag.local_name().as_ref(), depth) {
                    ("p", 0) if !text.is_empty() => text.push('\n'),
                    ("p", 0) => {}
                    // Comments and pictures.
                    (_, 0) => {
                        xml.read_to_end(tag.name()).map_err(damaged)?;
                        continue;
                    }
                    ("s", _) => text += &" ".repeat(count(&tag, "text:c").min(limits::FILE_BYTES)),
                    ("tab", _) => text.push('\t'),
                    ("line-break", _) => text.push('\n'),
                    _ => {}
                }
                depth += 1;
            }
            Event::Text(piece) if depth > 0 => text += &piece.xml10_content(),
            Event::CData(piece) => text += &piece.xml10_content(),
            Event::GeneralRef(entity) => match entity.resolve_char_ref().map_err(damaged)? {
                Some(character) => text.push(character),
                None => {
                    text += resolve_predefined_entity(&entity).ok_or_else(|| damaged(&*entity))?
                }
            },
            Event::End(_) if depth > 0 => depth -= 1,
            Event::End(_) | Event::Eof => return Ok(text),
            _ => {}
        }
    }
    Err(ReadError::UnpacksTooLarge)
}
