//! FJSPLIB text, in which each step of a job has a choice of machines.
//!
//! The header is `jobs machines`, and perhaps the mean number of choices. A job is its number of
//! steps, and a step is its number of choices and then a machine and a time for each.

use std::collections::HashMap;
use std::ops::Range;

use rondo_model::{Alternative, Quoted, Shop, limits, say};

use super::job_shop::{lack, surplus};
use super::numbered_jobs::{add_step, check_machine_count, choice, numbered_machines};
use super::rows::{Row, Word, instance_name};
use crate::ReadError;
use crate::error::too_many_operations;
use crate::faults::Faults;
use crate::instances::choose;

/// A text whose first line of numbers could be the header of a flexible job shop.
pub(super) struct Flexible<'a> {
    name: Option<&'a str>,
    header_line: usize,
    jobs: usize,
    machines: usize,
    has_third_number: bool,
    rows: Vec<Row<'a>>,
}

/// The machine and the time of each choice.
type Step<'a> = Vec<[Word<'a>; 2]>;

impl<'a> Flexible<'a> {
    pub(super) fn find(text: &'a str) -> Option<Flexible<'a>> {
        let mut rows = Row::all(text);
        let header = rows.find(Row::has_only_numbers)?;
        let words: Vec<&str> = header.text.split_whitespace().take(4).collect();
        let count = |word: &str| word.parse().ok().filter(|&count: &usize| count > 0);
        let ([jobs, machines] | [jobs, machines, _]) = words[..] else { return None };
        let (jobs, machines) = (count(jobs)?, count(machines)?);
        Some(Flexible {
            name: text.lines().take(header.line).filter_map(instance_name).last(),
            header_line: header.line,
            jobs,
            machines,
            has_third_number: words.len() == 3,
            rows: rows.filter(Row::has_mostly_numbers).collect(),
        })
    }

    /// Whether a faulty text is nearer to this layout than to the OR-Library's.
    pub(super) fn is_likelier(&self) -> bool {
        let is_ordinary = |row: &&Row| row.words().count() == self.machines.saturating_mul(2);
        self.has_third_number || self.flexible_rows() > self.rows.iter().filter(is_ordinary).count()
    }

    /// Whether it is nearer to this layout than to jobs of unequal length, which any pairs make.
    pub(super) fn is_mostly_flexible(&self) -> bool {
        2 * self.flexible_rows() >= self.rows.len()
    }

    fn flexible_rows(&self) -> usize {
        let is_flexible = |row: &&Row| {
            let mut words = row.words();
            steps(1, row.line, &mut words, &mut 0).is_ok() && words.next().is_none()
        };
        self.rows.iter().filter(is_flexible).count()
    }

    pub(super) fn read(&self, wanted: Option<&str>) -> Result<Shop, ReadError> {
        choose(&[self.name], wanted)?;
        check_machine_count(self.machines, self.header_line)?;
        let jobs = self.jobs()?;
        // FJSPLIB numbers its machines from 1, and some collections from 0.
        let has_zero =
            jobs.iter().flatten().flatten().any(|[machine, _]| machine.text.parse() == Ok(0));
        let first = usize::from(!has_zero);
        let numbers = first..first + self.machines;
        let mut shop = numbered_machines(self.name, numbers.clone());
        let mut faults = Faults::default();
        for (job, steps) in (1..).zip(&jobs) {
            for (step, choices) in (1..).zip(steps) {
                faults.keep(add_choices(&mut shop, [job, step], choices, &numbers))?;
            }
        }
        faults.end().map(|()| shop)
    }

    fn jobs(&self) -> Result<Vec<Vec<Step<'a>>>, ReadError> {
        let Flexible { header_line, jobs, .. } = *self;
        // With a line for each job, one that is too short must not be filled from the next.
        let lines_a_job = if self.rows.len() > jobs { usize::MAX } else { 1 };
        let mut found = Vec::new();
        let (mut operations, mut rest) = (0, &self.rows[..]);
        while let Some(&Row { line, .. }) = rest.first() {
            if found.len() == jobs {
                return Err(ReadError::at_line(line, surplus(jobs, header_line)));
            }
            let number = found.len() + 1;
            let mut words = rest.iter().take(lines_a_job).flat_map(Row::words);
            let job = steps(number, line, &mut words, &mut operations)?;
            let last_line = job.iter().flatten().last().map_or(line, |[_, time]| time.line);
            if let Some(Word { text, .. }) = words.next().filter(|word| word.line == last_line) {
                let cause = say!(
                    "job {number} goes on after its {count} steps, with {text}",
                    number,
                    count = job.len(),
                    text = Quoted(text)
                );
                return Err(ReadError::at_line(last_line, cause));
            }
            rest = &rest[rest.partition_point(|row| row.line <= last_line)..];
            found.push(job);
        }
        match found.len() == jobs {
            true => Ok(found),
            false => Err(ReadError::at_line(header_line, lack(jobs, found.len()))),
        }
    }
}

/// Takes the words of job `number`, which begins on `line`. `operations` counts the steps of all jobs.
fn steps<'a>(
    number: usize,
    line: usize,
    words: &mut impl Iterator<Item = Word<'a>>,
    operations: &mut usize,
) -> Result<Vec<Step<'a>>, ReadError> {
    let mut next = |step: usize| {
        words.next().ok_or_else(|| {
            ReadError::at_line(line, say!("job {number} breaks off in step {step}", number, step))
        })
    };
    let count = |Word { line, text }: Word, counted: &str| {
        let count = text.parse().ok().filter(|&count: &usize| count > 0);
        count.ok_or_else(|| {
            let text = Quoted(text);
            let cause = say!(
                "job {number}: expected a number of {counted} above 0, and found {text}",
                number,
                counted,
                text
            );
            ReadError::at_line(line, cause)
        })
    };
    let mut steps = Vec::new();
    for step in 1..=count(next(1)?, say!("steps"))? {
        let choices = 0..count(next(step)?, say!("machines"))?;
        steps.push(
            choices.map(|_| Ok([next(step)?, next(step)?])).collect::<Result<_, ReadError>>()?,
        );
        *operations += 1;
        if *operations > limits::OPERATIONS {
            return Err(ReadError::at_line(line, too_many_operations()));
        }
    }
    Ok(steps)
}

/// The first choice is the operation's own machine, and the others are its alternatives.
fn add_choices(
    shop: &mut Shop,
    place: [usize; 2],
    choices: &Step,
    numbers: &Range<usize>,
) -> Result<(), ReadError> {
    let operation = add_step(shop, place, choices[0], numbers)?;
    let mut durations = HashMap::new();
    for (rank, &words) in choices.iter().enumerate() {
        let (machine, duration) = choice(&operation.id, words, numbers)?;
        match durations.insert(machine.clone(), duration) {
            None if rank > 0 => {
                let mut alternative = Alternative::new(machine);
                alternative.duration = Some(duration);
                operation.alternatives.push(alternative);
            }
            Some(other) if other != duration => {
                let id = &operation.id;
                let cause = say!(
                    "{id} takes both {other} and {duration} on {machine}; keep one",
                    id,
                    other,
                    duration,
                    machine
                );
                return Err(ReadError::at_line(words[0].line, cause));
            }
            _ => {}
        }
    }
    Ok(())
}
