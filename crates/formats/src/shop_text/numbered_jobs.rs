//! Makes a shop of numbered jobs on numbered machines: `J2.3` on `M1`.

use std::ops::Range;

use rondo_model::{Machine, Operation, Precedence, Quoted, Shop, Time, say};

use super::rows::Word;
use crate::ReadError;
use crate::faults::Faults;

/// Each machine that a header announces is made, whether or not a step names it.
const MOST_MACHINES: usize = 100_000;

pub(super) fn check_machine_count(machines: usize, header_line: usize) -> Result<(), ReadError> {
    let cause = || say!("the limit is {limit} machines", limit = MOST_MACHINES);
    if machines > MOST_MACHINES { Err(ReadError::at_line(header_line, cause())) } else { Ok(()) }
}

/// Each job has two words for each of its steps: the machine, then the time.
pub(super) fn shop_of(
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
    let mut faults = Faults::default();
    for (job, words) in (1..).zip(jobs) {
        for (step, &pair) in (1..).zip(words.as_chunks().0) {
            faults.keep(add_step(&mut shop, [job, step], pair, &numbers))?;
        }
    }
    faults.end()?;
    Ok(shop)
}

/// A shop that has its machines, and no operation yet.
pub(super) fn numbered_machines(name: Option<&str>, numbers: Range<usize>) -> Shop {
    let mut shop = Shop::default();
    shop.name = name.map(str::to_owned);
    shop.machines = numbers.map(|number| Machine::new(format!("M{number}"))).collect();
    shop
}

/// Reads a step and adds it. `numbers` are those of the machines.
pub(super) fn add_step<'a>(
    shop: &'a mut Shop,
    [job, step]: [usize; 2],
    machine_and_time: [Word; 2],
    numbers: &Range<usize>,
) -> Result<&'a mut Operation, ReadError> {
    let (machine, duration) = choice(&format!("J{job}.{step}"), machine_and_time, numbers)?;
    Ok(add_operation(shop, [job, step], machine, duration))
}

/// Adds an operation at the end of its job's chain.
pub(crate) fn add_operation(
    shop: &mut Shop,
    [job, step]: [usize; 2],
    machine: String,
    duration: Time,
) -> &mut Operation {
    let id = format!("J{job}.{step}");
    if step > 1 {
        shop.precedences.push(Precedence::new(format!("J{job}.{}", step - 1), &id));
    }
    let mut operation = Operation::new(id, duration);
    operation.job = Some(format!("J{job}"));
    operation.machine = Some(machine);
    shop.operations.push_mut(operation)
}

/// Reads a machine that can do the operation `id`, and how long it takes there.
pub(super) fn choice(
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
