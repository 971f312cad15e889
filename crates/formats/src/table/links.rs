//! The precedences of a table: those that it lists, or those of its steps.

use rondo_model::{ProblemError, Quoted, Suggestion, limits, say};

use super::amounts::{Amount, Marks};
use super::grid::Row;
use super::identities::{Directory, Identity, step_number};
use super::{Column, Layout, names, predecessors};
use crate::ReadError;
use rondo_model::unit::Unit;

#[derive(Clone)]
pub(super) struct Link<'a> {
    pub(super) from: usize,
    pub(super) to: usize,
    pub(super) wait: Wait,
    pub(super) row: &'a Row,
}

#[derive(Clone, Default)]
pub(super) struct Wait {
    pub(super) lag: Amount,
    pub(super) max_lag: Option<Amount>,
}

struct Context<'a> {
    directory: &'a Directory<'a>,
    job: Option<&'a str>,
    marks: Marks,
    unit: Option<Unit>,
}

impl predecessors::Context for Context<'_> {
    type Lag = Wait;

    fn find(&self, name: &str) -> Result<Option<usize>, String> {
        self.directory.find(name, self.job)
    }

    fn lag(&self, text: &str) -> Result<Wait, String> {
        let amount = |text: &str| self.marks.signed(text.trim(), self.unit.as_ref());
        Ok(match text.split_once(predecessors::UP_TO) {
            Some((least, most)) => Wait { lag: amount(least)?, max_lag: Some(amount(most)?) },
            None => Wait { lag: amount(text)?, max_lag: None },
        })
    }

    fn suggest(&self, name: &str) -> Suggestion {
        self.directory.suggest(name)
    }
}

/// The links in the columns of predecessors.
pub(super) fn listed<'a>(
    layout: &Layout,
    identities: &'a [Identity],
    directory: &'a Directory,
    marks: Marks,
) -> Result<Vec<Link<'a>>, ReadError> {
    let mut links = Vec::new();
    for (to, Identity { row, job, .. }) in identities.iter().enumerate() {
        let context = Context { directory, job: job.as_deref(), marks, unit: layout.unit_of(row) };
        for cell in layout.places(Column::Predecessors).filter_map(|place| row.cell(place)) {
            let inputs = predecessors::read(&names::read(&cell.text).text, &context);
            let inputs = inputs.map_err(|cause| layout.fault_at(row, cell.place, cause))?;
            links.extend(inputs.into_iter().map(|(from, wait)| Link { from, to, wait, row }));
            if links.len() > limits::PRECEDENCES {
                return Err(layout.fault_at(
                    row,
                    cell.place,
                    ProblemError::TooManyPrecedences(links.len()),
                ));
            }
        }
    }
    Ok(links)
}

/// Each job is a chain in the order of its steps.
pub(super) fn chained<'a>(
    layout: &Layout,
    identities: &'a [Identity],
) -> Result<Vec<Link<'a>>, ReadError> {
    let mut steps = Vec::new();
    for (position, Identity { row, job, step, .. }) in identities.iter().enumerate() {
        let fault = || {
            layout.fault(
                row,
                Column::Step,
                say!(
                    "a step is a number, and this is {step}",
                    step = Quoted(step.unwrap_or_default())
                ),
            )
        };
        steps.push((job, step.and_then(step_number).ok_or_else(fault)?, position));
    }
    steps.sort();
    let pairs = steps.array_windows().filter(|[(job, ..), (next_job, ..)]| job == next_job);
    let link = |&[(_, step, from), (_, next_step, to)]: &[(_, _, usize); 2]| {
        let row = identities[to].row;
        match step == next_step {
            true => Err(layout.fault(
                row,
                Column::Step,
                say!(
                    "row {earlier} is also step {step} of this job",
                    earlier = identities[from].row.number,
                    step
                ),
            )),
            false => Ok(Link { from, to, wait: Wait::default(), row }),
        }
    };
    pairs.map(link).collect()
}
