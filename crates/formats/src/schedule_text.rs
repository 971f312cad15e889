//! Finds the JSON of a schedule in a file, a link or what MiniZinc prints.

use rondo_model::{Quoted, say};

use crate::{ReadError, decode, json, link, table};

/// MiniZinc prints this line after each solution.
const SOLUTION_END: &str = "----------";
/// The line on which MiniZinc says how its search ended starts with this.
const STATUS_START: &str = "=====";

pub(crate) fn json_of_schedule(bytes: &[u8]) -> Result<String, ReadError> {
    let advice = || {
        say!("this is not a schedule that can be checked; give the JSON that rondo solve --json prints, or a problem file or a link that holds a schedule").to_owned()
    };
    if table::is_workbook(bytes) {
        return Err(ReadError::Table(advice()));
    }
    let (text, _) = decode::decode(bytes)?;
    if link::is_link(&text) {
        return link::unpack(&text);
    }
    let text = last_solution(&text)?.unwrap_or(text);
    if json::looks_like_json(&text) { Ok(text) } else { Err(ReadError::at_line(1, advice())) }
}

/// `None` unless the text is MiniZinc's. All other lines are emptied, so that each keeps its number.
fn last_solution(text: &str) -> Result<Option<String>, ReadError> {
    let lines = || text.lines().map(str::trim).enumerate();
    let ends = lines().filter(|&(_, line)| line == SOLUTION_END);
    let last = ends.fold(None, |before: Option<std::ops::Range<usize>>, (end, _)| {
        Some(before.map_or(0, |before| before.end + 1)..end)
    });
    let Some(last) = last else {
        return match lines().find(|(_, line)| line.starts_with(STATUS_START)) {
            Some((index, status)) => Err(ReadError::at_line(
                index + 1,
                say!("MiniZinc printed no schedule, only {status}", status = Quoted(status)),
            )),
            None => Ok(None),
        };
    };
    // Its statistics are comments.
    let kept = |(index, line): (usize, &'_ str)| last.contains(&index) && !line.starts_with('%');
    Ok(Some(lines().flat_map(|line| [if kept(line) { line.1 } else { "" }, "\n"]).collect()))
}
