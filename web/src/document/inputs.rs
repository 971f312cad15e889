//! Changing the arrows into an operation from its row of the table.

use std::collections::{HashMap, HashSet};

use rondo_formats::table::{list, predecessors};
use rondo_model::{Operation, Precedence, Quoted, Shop, Suggestion, Time, say};

use super::columns::{Cell, CellError, Column, in_column};
use super::times::Times;

struct Names<'a> {
    /// The row of each operation, by its name.
    rows: HashMap<&'a str, usize>,
    times: &'a Times,
}

impl<'a> Names<'a> {
    fn of(operations: &'a [Operation], times: &'a Times) -> Names<'a> {
        Names { rows: operations.iter().map(|operation| &*operation.id).zip(0..).collect(), times }
    }
}

impl predecessors::Context for Names<'_> {
    /// With the longest wait, if that is written too, as files do.
    type Lag = (Time, Option<Time>);

    fn find(&self, name: &str) -> Result<Option<usize>, String> {
        Ok(self.rows.get(name).copied())
    }

    fn lag(&self, text: &str) -> Result<Self::Lag, String> {
        let (lag, longest) = text.split_once(predecessors::UP_TO).unwrap_or((text, ""));
        Ok((self.times.read(lag)?, self.times.optional(longest)?))
    }

    fn suggest(&self, name: &str) -> Suggestion {
        Suggestion::nearest(name, self.rows.keys().copied())
    }
}

pub(super) fn set_predecessors<'a>(
    shop: &mut Shop,
    cells: &'a [Cell],
    times: &Times,
) -> Result<(), CellError<'a>> {
    let names = Names::of(&shop.operations, times);
    let replaced: HashSet<&str> =
        in_column(cells, Column::Predecessors).map(|cell| &*shop.operations[cell.row].id).collect();
    // The cell does not show a longest wait, so an arrow that is written again keeps its own.
    let mut max_lags: HashMap<(String, String), Time> = (shop.precedences)
        .extract_if(.., |precedence| replaced.contains(&*precedence.to))
        .filter_map(|Precedence { from, to, max_lag, .. }| Some(((from, to), max_lag?)))
        .collect();
    for cell in in_column(cells, Column::Predecessors) {
        let inputs = predecessors::read(&cell.text, &names).map_err(|cause| cell.refused(cause))?;
        for (from, (lag, max_lag)) in inputs {
            let mut precedence =
                Precedence::new(&shop.operations[from].id, &shop.operations[cell.row].id);
            let kept = max_lags.remove(&(precedence.from.clone(), precedence.to.clone()));
            precedence.lag = lag;
            precedence.max_lag = max_lag.or(kept);
            shop.precedences.push(precedence);
        }
    }
    Ok(())
}

pub(super) fn set_longest_waits<'a>(
    shop: &mut Shop,
    cells: &'a [Cell],
    times: &Times,
) -> Result<(), CellError<'a>> {
    if in_column(cells, Column::LongestWait).next().is_none() {
        return Ok(());
    }
    let names = Names::of(&shop.operations, times);
    let mut inputs: Vec<Vec<&mut Precedence>> = shop.operations.iter().map(|_| vec![]).collect();
    for arrow in &mut shop.precedences {
        inputs[names.rows[&*arrow.to]].push(arrow);
    }
    for cell in in_column(cells, Column::LongestWait) {
        // Among several rows, one that has no arrow is passed over.
        if inputs[cell.row].is_empty() && cells.len() == 1 && !cell.text.trim().is_empty() {
            return Err(cell.refused(say!("give the operation a predecessor first").into()));
        }
        limit_waits(&mut inputs[cell.row], &cell.text, times)
            .map_err(|cause| cell.refused(cause))?;
    }
    Ok(())
}

/// `text` is one time for all the arrows, or a list such as `weld (10), dry (5)`.
fn limit_waits(arrows: &mut [&mut Precedence], text: &str, times: &Times) -> Result<(), String> {
    let is_list = text.contains('(');
    let for_all = if is_list { None } else { times.optional(text)? };
    for arrow in arrows.iter_mut() {
        arrow.max_lag = for_all;
    }
    for entry in list::read(text).filter(|_| is_list) {
        let list::Entry { name, details } = entry?;
        let Some(arrow) = arrows.iter_mut().find(|arrow| arrow.from == name.text) else {
            return Err(say!("{name} is not among its predecessors", name = Quoted(&name.text)));
        };
        arrow.max_lag = Some(times.read(&details.join(" "))?);
    }
    Ok(())
}
