//! CSV, TSV and pasted cells.

use rondo_model::say;

use super::grid::{Grid, Kind};
use super::recognition::recognised;
use crate::ReadError;

/// Of two that split a table equally well, the later is taken.
const SEPARATORS: [char; 4] = ['|', ',', ';', '\t'];
/// Enough to hold the titles and the headings.
const SAMPLE_BYTES: usize = 32 * 1024;

/// Splits at the separator that gives the most headings, or failing that the most cells.
pub(crate) fn read_delimited(text: &str) -> Grid {
    let first_line = text.lines().next().unwrap_or_default();
    let declared = SEPARATORS.into_iter().find(|&separator| {
        first_line.trim_matches('"').to_lowercase().starts_with(&format!("sep={separator}"))
    });
    if let Some(separator) = declared {
        return split(&text[first_line.len()..], separator);
    }
    let sample = &text[..text.floor_char_boundary(SAMPLE_BYTES)];
    let merit = |&separator: &char| {
        let grid = split(sample, separator);
        let rows = grid.rows.iter().filter(|row| row.cells.len() > 1).count();
        (recognised(grid).columns().iter().flatten().count(), rows)
    };
    split(text, SEPARATORS.into_iter().max_by_key(merit).unwrap_or(','))
}

fn split(text: &str, separator: char) -> Grid {
    let mut grid = Grid::default();
    grid.has_semicolons = separator == ';';
    let (text, unclosed) = with_tight_quotes(text, separator);
    let mut builder = csv::ReaderBuilder::new();
    let mut reader = builder
        .delimiter(separator as u8)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    let mut record = csv::StringRecord::new();
    // Text in memory cannot fail to be read.
    while reader.read_record(&mut record).unwrap_or(false) {
        let Some(position) = record.position() else { break };
        // The position is from before the empty lines that were passed over.
        let skipped = text.bytes().skip(position.byte() as usize).take_while(|&byte| byte == b'\n');
        let number = position.line() as usize + skipped.count();
        let add = |(place, text)| grid.add(number, place, text, Kind::Text);
        if record.iter().enumerate().try_for_each(add).is_break() {
            break;
        }
    }
    if let Some(line) = unclosed {
        grid.stop(ReadError::at_line(
            line,
            say!("a quotation mark opens a cell here, and none closes it"),
        ));
    }
    grid
}

/// Drops the spaces between a separator and an opening quotation mark, which would otherwise be
/// taken as text. Also gives the line of a mark that is never closed, and so would swallow rows.
fn with_tight_quotes(text: &str, separator: char) -> (String, Option<usize>) {
    let mut tight = String::with_capacity(text.len());
    let mut line = 1;
    // The line of the quotation mark that is open, if one is.
    let mut opened_at = None;
    // Where this cell starts in `tight`, as long as it holds only spaces.
    let mut blank_from = Some(0);
    let mut characters = text.chars().peekable();
    while let Some(character) = characters.next() {
        match (character, opened_at, blank_from) {
            ('"', Some(_), _) if characters.peek() == Some(&'"') => tight.extend(characters.next()),
            ('"', Some(_), _) => opened_at = None,
            ('"', None, Some(start)) => {
                tight.truncate(start);
                opened_at = Some(line);
            }
            _ => {}
        }
        tight.push(character);
        line += usize::from(character == '\n');
        blank_from = match opened_at {
            None if character == separator || character == '\n' => Some(tight.len()),
            _ => blank_from.filter(|_| character.is_whitespace()),
        };
    }
    (tight, opened_at)
}
