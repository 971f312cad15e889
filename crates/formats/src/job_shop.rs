//! OR-Library job-shop text: `jobs machines`, then for each job a machine and a time per step.

use std::ops::Range;

use rondo_model::{Machine, Operation, Precedence, ProblemError, Quoted, Shop, Time, limits, say};

use crate::ReadError;
use crate::instances::choose;

/// A line, without its comment.
#[derive(Clone, Copy)]
pub(crate) struct Row<'a> {
    pub(crate) line: usize,
    pub(crate) text: &'a str,
}

impl<'a> Row<'a> {
    pub(crate) fn all(text: &'a str) -> impl Iterator<Item = Row<'a>> {
        let row = |(line, whole): (usize, &'a str)| Row {
            line,
            text: whole.split('#').next().unwrap_or_default(),
        };
        (1..).zip(text.lines()).map(row)
    }

    pub(crate) fn words(&self) -> impl Iterator<Item = Word<'a>> + use<'a> {
        let Row { line, text } = *self;
        text.split_whitespace().map(move |text| Word { line, text })
    }

    pub(crate) fn has_only_numbers(&self) -> bool {
        self.words().next().is_some() && self.words().all(|word| is_number(word.text))
    }

    /// A row with one slip in it is still a row, so that the slip is what gets reported.
    pub(crate) fn has_mostly_numbers(&self) -> bool {
        let numbers = self.words().filter(|word| is_number(word.text)).count();
        numbers > 0 && numbers * 2 >= self.words().count()
    }
}

struct Instance<'a> {
    name: Option<&'a str>,
    header_line: usize,
    jobs: usize,
    machines: usize,
    rows: Vec<Row<'a>>,
    numbers: usize,
}

pub(crate) fn read(text: &str, wanted: Option<&str>) -> Result<Shop, ReadError> {
    let instances = split_instances(text)?;
    if instances.is_empty() {
        return Err(ReadError::UnknownFormat(say!("there is no shop in this file")));
    }
    let names: Vec<Option<&str>> = instances.iter().map(|instance| instance.name).collect();
    instances[choose(&names, wanted)?].to_shop()
}

pub(crate) fn is_number(word: &str) -> bool {
    word.bytes().all(|byte| byte.is_ascii_digit() || b"+-.".contains(&byte))
        && word.bytes().any(|byte| byte.is_ascii_digit())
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

/// The `ft06` of a line `instance ft06`, commented out or not.
pub(crate) fn instance_name(line: &str) -> Option<&str> {
    let mut words = line.trim_start().trim_start_matches('#').split_whitespace();
    let (keyword, name) = (words.next()?, words.next()?);
    (keyword.eq_ignore_ascii_case("instance") && words.next().is_none()).then_some(name)
}

pub(crate) fn surplus(jobs: usize, header_line: usize) -> String {
    say!("this row is beyond the {jobs} jobs that line {header_line} announces", jobs, header_line)
}

pub(crate) fn lack(jobs: usize, count: usize) -> String {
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

    /// The numbers of each job, as they are written.
    fn job_numbers(&self) -> Result<Vec<Vec<Word<'a>>>, ReadError> {
        let Instance { header_line, jobs, machines, .. } = *self;
        let wanted = 2 * machines;
        let wrapped = self.rows.len() > jobs;
        let mut found: Vec<Vec<Word>> = Vec::new();
        for row in &self.rows {
            let words = row.words();
            match found.last_mut().filter(|job| wrapped && job.len() < wanted) {
                Some(job) => job.extend(words),
                None => found.push(words.collect()),
            }
        }
        if let Some((index, job)) = found.iter().enumerate().find(|(_, job)| job.len() != wanted) {
            let number = index + 1;
            let count = job.len();
            let cause = say!(
                "job {number} has {count} numbers; with {machines} machines it needs {wanted}, a machine and a time for each step",
                number,
                count,
                machines,
                wanted
            );
            return Err(ReadError::at_line(job[0].line, cause));
        }
        if found.len() != jobs {
            return Err(ReadError::at_line(header_line, lack(jobs, found.len())));
        }
        Ok(found)
    }

    fn to_shop(&self) -> Result<Shop, ReadError> {
        if self.operations() > limits::OPERATIONS {
            return Err(ProblemError::TooManyOperations(self.operations()).into());
        }
        shop_of(self.name, self.machines, &self.job_numbers()?)
    }
}

/// One number of the file, not yet read, with its line for messages.
#[derive(Clone, Copy)]
pub(crate) struct Word<'a> {
    pub(crate) line: usize,
    pub(crate) text: &'a str,
}

/// Each job has two words for each of its steps: the machine, then the time.
pub(crate) fn shop_of(
    name: Option<&str>,
    machines: usize,
    jobs: &[Vec<Word>],
) -> Result<Shop, ReadError> {
    // Files number their machines from 0, or less often from 1.
    let used = || jobs.iter().flatten().step_by(2).map(|word| word.text.parse::<usize>());
    let first = usize::from(
        used().any(|number| number == Ok(machines)) && used().all(|number| number != Ok(0)),
    );
    let numbers = first..first + machines;

    let mut shop = numbered_machines(name, numbers.clone());
    for (job, words) in (1..).zip(jobs) {
        for (step, &pair) in (1..).zip(words.as_chunks().0) {
            add_step(&mut shop, [job, step], pair, &numbers)?;
        }
    }
    Ok(shop)
}

/// A shop that has its machines, and no operation yet.
pub(crate) fn numbered_machines(name: Option<&str>, numbers: Range<usize>) -> Shop {
    let mut shop = Shop::default();
    shop.name = name.map(str::to_owned);
    shop.machines = numbers.map(|number| Machine::new(format!("M{number}"))).collect();
    shop
}

/// Adds an operation at the end of its job's chain. `numbers` are those of the machines.
pub(crate) fn add_step<'a>(
    shop: &'a mut Shop,
    [job, step]: [usize; 2],
    machine_and_time: [Word; 2],
    numbers: &Range<usize>,
) -> Result<&'a mut Operation, ReadError> {
    let id = format!("J{job}.{step}");
    let (machine, duration) = choice(&id, machine_and_time, numbers)?;
    if step > 1 {
        shop.precedences.push(Precedence::new(format!("J{job}.{}", step - 1), &id));
    }
    let mut operation = Operation::new(id, duration);
    operation.job = Some(format!("J{job}"));
    operation.machine = Some(machine);
    Ok(shop.operations.push_mut(operation))
}

/// Reads a machine that can do the operation `id`, and how long it takes there.
pub(crate) fn choice(
    id: &str,
    [machine, time]: [Word; 2],
    numbers: &Range<usize>,
) -> Result<(String, Time), ReadError> {
    let Some(number) = machine.text.parse().ok().filter(|number| numbers.contains(number)) else {
        let cause = say!(
            "{id} is on machine {written}; the machines are {first} to {last}",
            id,
            written = Quoted(machine.text),
            first = numbers.start,
            last = numbers.end - 1
        );
        return Err(ReadError::at_line(machine.line, cause));
    };
    let duration = duration(time.text).map_err(|cause| {
        ReadError::at_line(time.line, say!("the time of {id}: {cause}", id, cause))
    })?;
    Ok((format!("M{number}"), duration))
}

fn duration(word: &str) -> Result<Time, String> {
    match word.parse::<Time>() {
        Ok(time) if time < Time::ZERO => Err(say!("{time} is negative", time)),
        parsed => parsed.map_err(|error| error.to_string()),
    }
}
