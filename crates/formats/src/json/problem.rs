//! The keys of a problem file, and what each becomes.

use rondo_model::{
    Machine, Operation, Precedence, ProblemError, Quoted, Settings, Shop, Time, limits,
};

use super::value::{Object, Value};
use crate::ReadError;

const VERSION: u32 = 1;

pub(crate) fn read_problem(text: &str) -> Result<(Shop, Settings), ReadError> {
    let file = Value::parse(text)?.object("the file".to_owned())?;
    // The version comes first: a newer file may have keys that mean nothing here.
    let version = file.optional("rondo", whole_number)?;
    match version {
        Some(newer) if newer > VERSION => return Err(ReadError::NewerVersion(newer.to_string())),
        _ => file.allow_only(&[
            "rondo",
            "name",
            "time_unit",
            "machines",
            "operations",
            "precedences",
            "settings",
        ])?,
    }
    if version != Some(VERSION) {
        return Err(file.error(format!(
            "a problem file starts with its format version: \"rondo\": {VERSION}"
        )));
    }

    let (machines, _) = file.required("machines", |value| value.list(usize::MAX))?;
    let (operations, count) =
        file.required("operations", |value| value.list(limits::OPERATIONS))?;
    if count > limits::OPERATIONS {
        return Err(ProblemError::TooManyOperations(count).into());
    }
    let (precedences, count) =
        file.optional("precedences", |value| value.list(limits::PRECEDENCES))?.unwrap_or_default();
    if count > limits::PRECEDENCES {
        return Err(ProblemError::TooManyPrecedences(count).into());
    }

    let mut shop = Shop::default();
    shop.name = file.optional("name", Value::string)?;
    shop.time_unit = file.optional("time_unit", Value::string)?;
    shop.machines = read_each("machine", machines, machine)?;
    shop.operations = read_each("operation", operations, operation)?;
    shop.precedences = read_each("precedence", precedences, precedence)?;
    let settings = match file.optional("settings", Ok)? {
        Some(value) => settings(&value.object("settings".to_owned())?)?,
        None => Settings::default(),
    };
    Ok((shop, settings))
}

/// Reads a list of objects. Messages call each by its id, or failing that by its position.
fn read_each<T>(
    kind: &str,
    entries: Vec<Value>,
    read: fn(&Object) -> Result<T, ReadError>,
) -> Result<Vec<T>, ReadError> {
    let read_one = |(number, entry): (usize, Value)| {
        let mut object = entry.object(format!("{kind} number {number}"))?;
        if let Ok(Some(id)) = object.optional("id", Value::string) {
            object.place = format!("{kind} {}", Quoted(&id));
        }
        read(&object)
    };
    (1..).zip(entries).map(read_one).collect()
}

/// Spreadsheet exports write whole numbers as `2.0`.
fn whole_number(value: Value) -> Result<u32, String> {
    let number: Time = value.number()?;
    match u32::try_from(number.thousandths() / 1000) {
        Ok(whole) if number.thousandths() % 1000 == 0 => Ok(whole),
        Err(_) if number > Time::ZERO => Err(format!("{number} is too large")),
        _ => Err(format!("expected a whole number above 0, found {number}")),
    }
}

fn machine(object: &Object) -> Result<Machine, ReadError> {
    object.allow_only(&["id", "copies"])?;
    let mut machine = Machine::new(object.required("id", Value::string)?);
    machine.copies = object.optional("copies", whole_number)?.unwrap_or(machine.copies);
    Ok(machine)
}

fn operation(object: &Object) -> Result<Operation, ReadError> {
    object.allow_only(&["id", "job", "machine", "duration", "setup", "buffer_cost"])?;
    let id = object.required("id", Value::string)?;
    let mut operation = Operation::new(id, object.required("duration", Value::number)?);
    operation.job = object.optional("job", Value::string)?;
    operation.machine = object.optional("machine", Value::string)?;
    operation.setup = object.optional("setup", Value::number)?.unwrap_or_default();
    operation.buffer_cost = object.optional("buffer_cost", Value::number)?;
    Ok(operation)
}

fn precedence(object: &Object) -> Result<Precedence, ReadError> {
    object.allow_only(&["from", "to", "lag"])?;
    let from = object.required("from", Value::string)?;
    let mut precedence = Precedence::new(from, object.required("to", Value::string)?);
    precedence.lag = object.optional("lag", Value::number)?.unwrap_or_default();
    Ok(precedence)
}

fn settings(object: &Object) -> Result<Settings, ReadError> {
    object.allow_only(&["period", "buffers", "buffer_cost", "single_period", "copies"])?;
    let period = |value: Value| if value.is_number() { value.number() } else { value.choice() };
    let mut settings = Settings::default();
    settings.period = object.optional("period", period)?.unwrap_or_default();
    settings.buffers = object.optional("buffers", Value::choice)?.unwrap_or_default();
    settings.buffer_cost = object.optional("buffer_cost", Value::number)?;
    settings.single_period = object.optional("single_period", Value::boolean)?.unwrap_or_default();
    settings.copies = object.optional("copies", Value::choice)?.unwrap_or_default();
    Ok(settings)
}
