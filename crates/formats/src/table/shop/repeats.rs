//! Jobs that are made several times in each period. As on the page, a repeat of `cut` is `cut (2)`,
//! and has the links of the original, also those to and from other jobs.

use std::collections::HashMap;

use rondo_model::{Operation, ProblemError, Shop, Time, limits, say};

use super::Reader;
use super::identities::Task;
use super::quantities::Quantities;
use crate::ReadError;
use crate::error::too_many_occupations;
use crate::table::{checks, predecessors};

const MOST_REPEATS: usize = 100;

/// For each of the `real` tasks, how many times it is made.
pub(super) fn counts<'a>(
    reader: &mut Reader,
    quantities: &Quantities<'a>,
    tasks: &[Task<'a>],
    real: &[usize],
) -> Result<Vec<usize>, ReadError> {
    let mut counts = Vec::new();
    for task in real.iter().map(|&task| &tasks[task]) {
        let count = quantities.repeats.cell(task).map(|(record, cell)| {
            let count = reader
                .marks
                .number::<Time>(cell)
                .ok()
                .and_then(|count| count.to_string().parse().ok());
            let cause = || say!("a job is made from 1 to {limit} times", limit = MOST_REPEATS);
            count
                .filter(|count| (1..=MOST_REPEATS).contains(count))
                .ok_or_else(|| record.fault_at(cell.place, cause()))
        });
        counts.push(reader.keep(count.transpose())?.flatten().unwrap_or(1));
    }
    Ok(counts)
}

/// `counts` has one for each operation.
pub(super) fn apply(shop: &mut Shop, counts: &[usize]) -> Result<(), ReadError> {
    let total = counts.iter().sum();
    if total == counts.len() {
        return Ok(());
    } else if total > limits::OPERATIONS {
        return Err(ProblemError::TooManyOperations(total).into());
    }
    let originals = std::mem::take(&mut shop.operations);
    let occupations: usize = originals
        .iter()
        .zip(counts)
        .map(|(operation, count)| {
            count * (1 + operation.needs.len() + operation.alternatives.len())
        })
        .sum();
    if occupations > limits::OCCUPATIONS {
        return Err(ReadError::Table(too_many_occupations()));
    }
    checks::name_bytes(
        originals
            .iter()
            .zip(counts)
            .map(|(operation, count)| count.saturating_mul(name_bytes(operation))),
    )?;

    let groups: HashMap<&str, (Option<&str>, usize)> = (originals.iter().zip(counts))
        .map(|(operation, &count)| (&*operation.id, (operation.job.as_deref(), count)))
        .collect();
    let name = |id: &str, number: usize| {
        if number == 1 { id.to_owned() } else { format!("{id} ({number})") }
    };
    for number in 1..=MOST_REPEATS {
        for (original, _) in originals.iter().zip(counts).filter(|&(_, &count)| number <= count) {
            let mut operation = original.clone();
            operation.id = name(&original.id, number);
            for through in operation.needs.iter_mut().filter_map(|need| need.through.as_mut()) {
                if groups.get(&**through) == groups.get(&*original.id) {
                    *through = name(through, number);
                }
            }
            shop.operations.push(operation);
        }
    }
    let mut bytes = 0;
    for original in std::mem::take(&mut shop.precedences) {
        let (from, to) = (groups[&*original.from], groups[&*original.to]);
        let pairs = (1..=from.1).flat_map(|input| (1..=to.1).map(move |output| (input, output)));
        for (input, output) in pairs.filter(|(input, output)| from != to || input == output) {
            let mut precedence = original.clone();
            (precedence.from, precedence.to) =
                (name(&original.from, input), name(&original.to, output));
            bytes += precedence.from.len() + precedence.to.len();
            checks::name_bytes([bytes].into_iter())?;
            shop.precedences.push(precedence);
        }
        if shop.precedences.len() > limits::PRECEDENCES {
            return Err(ReadError::Table(predecessors::too_many()));
        }
    }
    Ok(())
}

fn name_bytes(operation: &Operation) -> usize {
    let own = [&operation.job, &operation.machine, &operation.family, &operation.end_family]
        .into_iter()
        .flatten();
    let needs = operation
        .needs
        .iter()
        .flat_map(|need| need.through.iter().chain(&need.family).chain([&need.machine]));
    let alternatives = operation.alternatives.iter().map(|other| &other.machine);
    own.chain(needs).chain(alternatives).chain([&operation.id]).map(String::len).sum()
}
