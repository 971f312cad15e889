//! OR-Library job-shop text: `jobs machines`, then for each job a machine and a time per step.

use rondo_model::{ProblemError, Quoted, Shop, limits, say};

use super::numbered_jobs::{check_machine_count, shop_of};
use super::rows::{Row, Word, instance_name};
use crate::ReadError;
use crate::error::too_many_operations;
use crate::faults::Faults;
use crate::instances::choose;

/// Some collections fill a short job up with it.
const NO_STEP: &str = "-1";

/// A shop, and a warning if some job does not have a step for each machine.
pub(super) struct JobShop {
    pub(super) shop: Shop,
    pub(super) unevenness: Option<String>,
}

struct Instance<'a> {
    name: Option<&'a str>,
    header_line: usize,
    jobs: usize,
    machines: usize,
    rows: Vec<Row<'a>>,
    numbers: usize,
}

pub(super) fn read(text: &str, wanted: Option<&str>) -> Result<JobShop, ReadError> {
    let instances = split_instances(text)?;
    if instances.is_empty() {
        return Err(ReadError::UnknownFormat(say!("there is no shop in this file")));
    }
    let names: Vec<Option<&str>> = instances.iter().map(|instance| instance.name).collect();
    instances[choose(&names, wanted)?].to_shop()
}

/// Finds each header and the rows under it, passing over comments and banners.
fn split_instances(text: &str) -> Result<Vec<Instance<'_>>, ReadError> {
    let mut instances: Vec<Instance> = Vec::new();
    let mut name = None;
    for (whole_line, row) in text.lines().zip(Row::all(text)) {
        if let Some(announced) = instance_name(whole_line) {
            name = Some(announced);
            continue;
        }
        let open = instances.last_mut().filter(|last| name.is_none() && !last.is_complete());
        match open {
            Some(instance) if row.has_mostly_numbers() => {
                instance.rows.push(row);
                instance.numbers += row.words().count();
            }
            None if row.has_only_numbers() => {
                instances.push(Instance::from_header(row, name.take(), instances.last())?);
            }
            _ => {}
        }
    }
    Ok(instances)
}

pub(super) fn surplus(jobs: usize, header_line: usize) -> String {
    say!("this row is beyond the {jobs} jobs that line {header_line} announces", jobs, header_line)
}

pub(super) fn lack(jobs: usize, count: usize) -> String {
    say!("{jobs} jobs are announced, and the file has {count}", jobs, count)
}

impl<'a> Instance<'a> {
    fn from_header(
        row: Row<'a>,
        name: Option<&'a str>,
        previous: Option<&Instance>,
    ) -> Result<Instance<'a>, ReadError> {
        let counts: Vec<_> = row.text.split_whitespace().take(3).map(str::parse::<usize>).collect();
        if let [Ok(jobs @ 1..), Ok(machines @ 1..)] = counts[..] {
            let rows = Vec::new();
            return Ok(Instance { name, header_line: row.line, jobs, machines, rows, numbers: 0 });
        }
        let cause = match previous.filter(|_| name.is_none()) {
            Some(previous) => surplus(previous.jobs, previous.header_line),
            None => say!(
                "expected the numbers of jobs and of machines, both above 0, and found {found}",
                found = Quoted(row.text.trim())
            ),
        };
        Err(ReadError::at_line(row.line, cause))
    }

    fn operations(&self) -> usize {
        self.jobs.saturating_mul(self.machines)
    }

    /// Mail and editors wrap long rows, so a job may take several lines.
    fn is_complete(&self) -> bool {
        self.numbers / 2 >= self.operations() && self.rows.len() >= self.jobs
    }

    /// With a row for each job, a job may have any number of steps.
    fn jobs_by_row(&self) -> Result<Vec<Vec<Word<'a>>>, ReadError> {
        let is_counted = |row: &Row| {
            let count = row.words().next().and_then(|word| word.text.parse::<usize>().ok());
            count.is_some_and(|count| {
                count.saturating_mul(2).saturating_add(1) == row.words().count()
            })
        };
        // Some collections start each row with its number of steps.
        let skipped = usize::from(self.rows.iter().all(is_counted));
        let mut faults = Faults::default();
        let (mut jobs, mut steps) = (Vec::new(), 0);
        for (number, row) in (1..).zip(&self.rows) {
            let mut words: Vec<Word> =
                row.words().skip(skipped).take(4 * limits::OPERATIONS).collect();
            while words.len().is_multiple_of(2)
                && words.iter().nth_back(1).is_some_and(|machine| machine.text == NO_STEP)
            {
                words.truncate(words.len() - 2);
            }
            steps += words.len() / 2;
            if words.len() % 2 == 1 {
                let cause = say!(
                    "job {number} has {count} numbers, and each step needs two: a machine and a time",
                    number,
                    count = words.len()
                );
                faults.add(ReadError::at_line(row.line, cause))?;
            } else if steps > limits::OPERATIONS {
                return Err(ReadError::at_line(row.line, too_many_operations()));
            }
            jobs.push(words);
        }
        faults.end().map(|()| jobs)
    }

    /// Where jobs wrap over several rows, only a step for each machine tells where one ends.
    fn wrapped_jobs(&self) -> Result<Vec<Vec<Word<'a>>>, ReadError> {
        if self.numbers / 2 > limits::OPERATIONS {
            return Err(ReadError::at_line(self.header_line, too_many_operations()));
        }
        let wanted = 2 * self.machines;
        let mut found: Vec<Vec<Word>> = Vec::new();
        for row in &self.rows {
            match found.last_mut().filter(|job| job.len() < wanted) {
                Some(job) => job.extend(row.words()),
                None => found.push(row.words().collect()),
            }
        }
        let Some((number, job)) = (1..).zip(&found).find(|(_, job)| job.len() != wanted) else {
            return Ok(found);
        };
        let cause = say!(
            "there are more rows than the {jobs} jobs, so a job was taken to run on until it has {wanted} numbers; job {number} has {count}",
            jobs = self.jobs,
            wanted,
            number,
            count = job.len()
        );
        Err(ReadError::at_line(job[0].line, cause))
    }

    fn to_shop(&self) -> Result<JobShop, ReadError> {
        let Instance { header_line, jobs, machines, .. } = *self;
        if self.operations() > limits::OPERATIONS {
            if self.numbers / 2 == self.operations()
                && self.rows.iter().flat_map(Row::words).all(|word| word.text != NO_STEP)
            {
                return Err(ProblemError::TooManyOperations(self.operations()).into());
            } else if self.rows.len() < jobs {
                let cause = format!("{}; {}", lack(jobs, self.rows.len()), too_many_operations());
                return Err(ReadError::at_line(header_line, cause));
            }
        }
        check_machine_count(machines, header_line)?;
        let found = if self.rows.len() > jobs { self.wrapped_jobs()? } else { self.jobs_by_row()? };
        if found.len() != jobs {
            return Err(ReadError::at_line(header_line, lack(jobs, found.len())));
        }
        let unevenness = (1..).zip(&found).find(|(_, job)| job.len() != 2 * machines).map(|(number, job)| {
            let count = job.len() / 2;
            say!("not every job has a step for each of the {machines} machines: job {number} has {count}", machines, number, count)
        });
        Ok(JobShop { shop: shop_of(self.name, machines, &found)?, unevenness })
    }
}
