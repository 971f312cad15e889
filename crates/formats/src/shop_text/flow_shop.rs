//! A flow shop: every job visits the machines in the order of their numbers, so only times are given.

use rondo_model::{ProblemError, limits, say};

use super::numbered_jobs::shop_of;
use super::rows::{Row, Word};
use crate::ReadError;
use crate::understood::Understood;

/// Taillard's header has the sizes, a seed and two bounds.
const TAILLARDS_HEADER: usize = 5;

/// `time` gives that of a job on a machine, both counted from 0.
pub(super) fn read<'a>(
    name: Option<&str>,
    jobs: usize,
    machines: usize,
    time: impl Fn(usize, usize) -> Word<'a>,
) -> Result<Understood, ReadError> {
    let numbers: Vec<String> = (1..=machines).map(|number| number.to_string()).collect();
    let steps = |job: usize| {
        let step = |machine: usize| {
            let time = time(job, machine);
            [Word { line: time.line, text: &numbers[machine] }, time]
        };
        (0..machines).flat_map(step).collect()
    };
    let shop = shop_of(name, machines, &(0..jobs).map(steps).collect::<Vec<_>>())?;
    Ok(Understood::of_chains(shop, Vec::new(), say!("a flow shop")))
}

/// Taillard's numbers without his titles, if that is what the text is: the sizes, then a row of
/// times for each machine. A square matrix under bare sizes may as well be an open shop.
pub(super) fn read_untitled(text: &str) -> Option<Result<Understood, ReadError>> {
    let mut rows = Row::all(text).filter(Row::has_only_numbers);
    let header = rows.next()?;
    let [jobs, machines] = header.sizes()?;
    let rows: Vec<Row> = rows.take(machines.saturating_add(1)).collect();
    let fits = rows.len() == machines && rows.iter().all(|row| row.words().count() == jobs);
    let is_plain = jobs != machines || header.words().count() == TAILLARDS_HEADER;
    (fits && is_plain).then(|| {
        if jobs * machines > limits::OPERATIONS {
            return Err(ProblemError::TooManyOperations(jobs * machines).into());
        }
        let times: Vec<Vec<Word>> = rows.iter().map(|row| row.words().collect()).collect();
        read(None, jobs, machines, |job, machine| times[machine][job])
    })
}
