//! A machine's changeovers as a grid: a row for the family that it is left in, and a column for the
//! family that comes next.

use std::collections::HashSet;

use csv::StringRecord;
use rondo_formats::table::names::is_blank;
use rondo_model::{Machine, Quoted, Shop, Time, limits, say};

use super::paste::{is_empty, lines_of};
use super::spellings::Spellings;
use super::times::Times;

/// New text for some of the grid.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ChangeoverGrid {
    /// The family of each column.
    pub(crate) afters: Vec<String>,
    /// Each row's family, and its text for each column.
    pub(crate) rows: Vec<(String, Vec<String>)>,
}

/// The families that a machine's grid has.
pub(crate) struct Families {
    /// Those of its operations, as the shop first names them, and then those that only its
    /// changeovers name.
    pub(crate) names: Vec<String>,
    /// How many of them are of its operations.
    pub(crate) in_use: usize,
    /// The operations that may hold the machine and have no family.
    pub(crate) operations_without: Vec<usize>,
}

impl Families {
    pub(crate) fn of(shop: &Shop, machine: &Machine) -> Families {
        let mut named: Vec<&str> = Vec::new();
        let mut operations_without = Vec::new();
        for (row, operation) in shop.operations.iter().enumerate() {
            let runs_on_it = operation.machine.as_ref() == Some(&machine.id)
                || operation.alternatives.iter().any(|other| other.machine == machine.id);
            let need = operation.needs.iter().find(|need| need.machine == machine.id);
            let families = match need.map(|need| need.family.as_deref()) {
                Some(Some(family)) => [family; 2],
                None if !runs_on_it => continue,
                _ => operation.family_names(),
            };
            operations_without.extend(families[0].is_empty().then_some(row));
            named.extend(families.into_iter().filter(|family| !family.is_empty()));
        }
        let mut seen = HashSet::new();
        named.retain(|family| seen.insert(*family));
        let in_use = named.len();
        let listed = machine
            .changeovers
            .iter()
            .flat_map(|(before, row)| [before].into_iter().chain(row.keys()));
        named.extend(listed.map(|family| &**family).filter(|family| seen.insert(*family)));
        Families {
            names: named.into_iter().map(str::to_owned).collect(),
            in_use,
            operations_without,
        }
    }
}

pub(crate) fn count_changeovers(machine: &Machine) -> usize {
    machine.changeovers.values().map(|row| row.len()).sum()
}

fn says_nothing(text: &str) -> bool {
    text.trim().is_empty() || is_blank(text.trim())
}

/// A cell with no time, or with 0, removes its changeover. A machine that gets any stops taking turns.
pub(super) fn set_changeovers(
    machine: &mut Machine,
    grid: &ChangeoverGrid,
    times: &Times,
) -> Result<(), String> {
    let is_one_cell = grid.afters.len() == 1 && grid.rows.len() == 1;
    for (before, texts) in &grid.rows {
        let mut row = machine.changeovers.remove(before).unwrap_or_default();
        for (after, text) in grid.afters.iter().zip(texts) {
            match if says_nothing(text) { Ok(Time::ZERO) } else { times.read(text) } {
                Ok(Time::ZERO) => row.remove(after),
                Ok(time) => row.insert(after.clone(), time),
                Err(cause) if is_one_cell => return Err(cause),
                Err(cause) => {
                    let (before, after) = (Quoted(before), Quoted(after));
                    return Err(say!("from {before} to {after}: {cause}", before, after, cause));
                }
            };
        }
        if !row.is_empty() {
            machine.changeovers.insert(before.clone(), row);
        }
    }
    machine.rotate &= machine.changeovers.is_empty();
    Ok(())
}

/// Reads cells that were pasted with the cursor in this row and column of a grid of `families`.
///
/// Families along the top or down the side say where the times go, and may be new. If there is only
/// one of the two, the other has the same order. With neither, the times fill the grid from the cursor.
pub(crate) fn pasted_changeovers(
    shop: &Shop,
    families: &[String],
    text: &str,
    (cursor_row, cursor_column): (usize, usize),
) -> Result<ChangeoverGrid, String> {
    // One comma in a line may be a decimal mark.
    let separator = match text.lines().map(|line| line.matches(',').count()).max() {
        _ if text.contains('\t') => b'\t',
        Some(2..) if !text.contains(';') => b',',
        _ => b';',
    };
    let lines = lines_of(text, separator);
    let times = Times::of(shop);
    let is_word = |text: &str| {
        let text = text.trim();
        let is_figure = |letter: char| letter.is_ascii_digit() || "-−.,".contains(letter);
        !says_nothing(text) && !text.chars().all(is_figure) && times.read(text).is_err()
    };
    let mut lines: Vec<Vec<&str>> = without_titles(&lines, &is_word).iter().map(cells_of).collect();
    let mut spellings = Spellings::of(families.iter());

    // Families may have numbers for names. Those are headings only if they could not be times here.
    let width = lines.iter().map(Vec::len).max().unwrap_or(0);
    let overflows =
        cursor_row + lines.len() > families.len() || cursor_column + width > families.len();
    let are_headings = |texts: &[&str]| {
        let words = texts.iter().filter(|text| is_word(text)).count();
        let are_known = || texts.iter().all(|text| is_word(text) || spellings.has(text));
        !texts.is_empty() && (2 * words > texts.len() || ((words > 0 || overflows) && are_known()))
    };
    let has_top = lines.len() > 1 && are_headings(lines[0].get(1..).unwrap_or_default());
    let top = has_top.then(|| lines.remove(0));
    let named_lines = lines.iter().filter_map(|line| line.first().copied());
    let mut side = Some(named_lines.collect::<Vec<_>>()).filter(|side| are_headings(side));
    if side.is_some() {
        lines.retain(|line| !line.is_empty());
        for line in &mut lines {
            line.remove(0);
        }
    }
    // Over a side of headings there is a corner, unless the top was copied without it.
    let mut top = top.map(|mut top| {
        let lacks_corner = side.as_ref().is_none_or(|side| side.contains(&top[0]));
        top.split_off(usize::from(!lacks_corner))
    });
    let is_sum = |heading: &mut &str| spellings.heads_a_sum(heading);
    if let Some(side) = &mut side
        && side.pop_if(is_sum).is_some()
    {
        lines.truncate(side.len());
    }
    if let Some(top) = &mut top
        && top.pop_if(is_sum).is_some()
    {
        lines.iter_mut().for_each(|line| line.truncate(top.len()));
    }

    let mut settled = |headings: &[&str]| families_in(headings, &mut spellings);
    let (befores, mut afters) =
        match (side.as_ref().or(top.as_ref()), top.as_ref().or(side.as_ref())) {
            (Some(side), Some(top)) => (settled(side)?, settled(top)?),
            _ => {
                let from = |cursor: usize| families.iter().skip(cursor).cloned().collect();
                (from(cursor_row), from(cursor_column))
            }
        };
    let width = lines.iter().map(Vec::len).max().unwrap_or(0);
    if width == 0 {
        return Err(say!("the clipboard holds no times").to_owned());
    }
    if lines.len() > befores.len() || width > afters.len() {
        return Err(say!(
            "{rows} × {width} times do not fit the families here; paste them with the families along the top and down the side",
            rows = lines.len(),
            width
        ));
    }
    if top.is_none() && side.is_none() {
        afters.truncate(width);
    }
    let texts = |line: &Vec<&str>| {
        (0..afters.len()).map(|place| line.get(place).copied().unwrap_or("").to_owned()).collect()
    };
    let rows = befores.into_iter().zip(lines.iter().map(texts)).collect();
    Ok(ChangeoverGrid { afters, rows })
}

/// Without the empty cells at its end.
fn cells_of(line: &StringRecord) -> Vec<&str> {
    let mut cells: Vec<&str> = line.iter().map(|text| text.trim_matches(is_padding)).collect();
    while cells.last() == Some(&"") {
        cells.pop();
    }
    cells
}

fn is_padding(letter: char) -> bool {
    letter.is_whitespace() || "\u{feff}\u{200b}".contains(letter)
}

/// A title is a first cell of words with nothing beside it, over a line with headings.
fn without_titles<'a>(
    lines: &'a [StringRecord],
    is_word: &dyn Fn(&str) -> bool,
) -> &'a [StringRecord] {
    let is_title = |line: &&StringRecord| match cells_of(line)[..] {
        [] => true,
        [only] => is_word(only),
        _ => false,
    };
    let titles = lines.iter().take_while(is_title).count();
    let is_over_headings = lines.get(titles).is_some_and(|line| line.iter().skip(1).any(is_word));
    let end = lines.iter().rposition(|line| !is_empty(line)).map_or(0, |last| last + 1);
    &lines[if is_over_headings { titles } else { 0 }..end]
}

fn families_in(headings: &[&str], spellings: &mut Spellings) -> Result<Vec<String>, String> {
    if headings.len() > limits::FAMILIES {
        return Err(say!("the limit is {limit} families", limit = limits::FAMILIES));
    }
    let mut families: Vec<String> = Vec::new();
    for &heading in headings {
        let mut family = heading.to_owned();
        if family.is_empty() {
            return Err(say!("a row or a column has no family for a heading").to_owned());
        }
        spellings.settle(&mut family);
        if families.contains(&family) {
            return Err(say!("{family} heads two rows or two columns", family = Quoted(heading)));
        }
        families.push(family);
    }
    Ok(families)
}
