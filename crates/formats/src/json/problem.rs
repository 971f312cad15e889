//! The keys of a problem file, and what each becomes.

use rondo_model::{
    Choices, Goal, Machine, Operation, Precedence, ProblemError, Settings, Shop, limits, say,
};

use super::cell;
use super::exercise::read_exercise;
use super::schedule::read_schedule;
use super::value::{List, Object, Value, read_each};
use crate::slips::slips;
use crate::{Draft, Position, ReadError, SavedSchedule};

/// The version of a file that has only what the paper's model needs.
pub(super) const FIRST_VERSION: u32 = 1;
/// The version of any other. Every key is read under either number.
pub(super) const NEWEST_VERSION: u32 = 2;

pub(crate) fn read_problem(text: &str) -> Result<Draft, ReadError> {
    let file = Value::parse(text)?.object(say!("the file").to_owned())?;
    // The version comes first: a newer file may have keys that mean nothing here.
    let version = file.optional("rondo", Value::whole_number)?;
    match version {
        Some(newer) if newer > NEWEST_VERSION => {
            return Err(ReadError::NewerVersion(newer.to_string()));
        }
        _ => file.allow_only(&[
            "$schema",
            "rondo",
            "name",
            "time_unit",
            "machines",
            "operations",
            "precedences",
            "goal",
            "settings",
            "schedule",
            "attempt",
            "hide_solution",
            "exercise",
            "student",
            "solution_shown",
        ])?,
    }
    if version < Some(FIRST_VERSION) {
        return Err(file.error(say!(
            "a problem file starts with its format version: \"rondo\": {version}",
            version = FIRST_VERSION
        )));
    }

    let machines = file.required("machines", |value| value.list(usize::MAX))?;
    let operations = file.required("operations", |value| value.list(limits::OPERATIONS))?;
    if operations.count > limits::OPERATIONS {
        return Err(ProblemError::TooManyOperations(operations.count).into());
    }
    let precedences =
        file.optional("precedences", |value| value.list(limits::PRECEDENCES))?.unwrap_or_default();
    if precedences.count > limits::PRECEDENCES {
        return Err(ProblemError::TooManyPrecedences(precedences.count).into());
    }

    let mut shop = Shop::default();
    shop.name = file.optional("name", Value::string)?;
    shop.time_unit = file.optional("time_unit", Value::string)?;
    shop.machines = read_each(say!("machine"), machines.entries, machine)?;
    let positions;
    (shop.operations, positions) =
        read_each(say!("operation"), operations.entries, operation)?.into_iter().unzip();
    shop.precedences = read_each(say!("precedence"), precedences.entries, precedence)?;
    if let Some(value) = file.optional("goal", Ok)? {
        shop.goal = goal(&value.object("goal".to_owned())?)?;
    }
    let settings = match file.optional("settings", Ok)? {
        Some(value) => settings(&value.object("settings".to_owned())?)?,
        None => Settings::default(),
    };
    let mut draft = Draft { shop, settings, positions, ..Draft::default() };
    draft.warnings = slips(&draft.shop);
    if let Some(value) = file.optional("exercise", Ok)? {
        draft.exercise = Some(read_exercise(&value.object("exercise".to_owned())?)?);
    }
    draft.hide_solution =
        file.optional("hide_solution", Value::boolean)?.unwrap_or(draft.exercise.is_some());
    draft.student = file.optional("student", Value::string)?;
    draft.solution_shown = file.optional("solution_shown", Value::boolean)?.unwrap_or_default();
    let mut schedule = |key: &str| -> Result<Option<(SavedSchedule, Choices)>, ReadError> {
        let Some(value) = file.optional(key, Ok)? else { return Ok(None) };
        // Someone who edits the shop by hand should not have to mend its old schedule too.
        let read = read_schedule(&value.object(say!("the schedule").to_owned())?, &draft.shop)?;
        Ok(read
            .map_err(|cause| {
                draft.warnings.push(say!("the saved schedule was left out: {cause}", cause))
            })
            .ok())
    };
    if let Some((saved, choices)) = schedule("schedule")? {
        (draft.schedule, draft.choices) = (Some(saved), choices);
    }
    if let Some((saved, choices)) = schedule("attempt")? {
        (draft.attempt, draft.attempt_choices) = (Some(saved.schedule), choices);
    }
    Ok(draft)
}

/// The `settings` of a problem file, on their own.
pub(crate) fn read_settings(text: &str) -> Result<Settings, ReadError> {
    settings(&Value::parse(text)?.object("settings".to_owned())?)
}

fn machine(object: &Object) -> Result<Machine, ReadError> {
    object.allow_only(&["id", "copies", "rotate", "changeovers"])?;
    let mut machine = Machine::new(object.required("id", Value::string)?);
    machine.copies = object.optional("copies", Value::whole_number)?.unwrap_or(machine.copies);
    machine.rotate = object.optional("rotate", Value::boolean)?.unwrap_or_default();
    machine.changeovers = cell::changeovers(object, &machine.id)?;
    Ok(machine)
}

fn operation(object: &Object) -> Result<(Operation, Option<Position>), ReadError> {
    object.allow_only(&[
        "id",
        "job",
        "machine",
        "duration",
        "setup",
        "buffer_cost",
        "blocking",
        "family",
        "end_family",
        "alternatives",
        "needs",
        "position",
    ])?;
    let id = object.required("id", Value::string)?;
    let mut operation = Operation::new(id, object.required("duration", Value::number)?);
    operation.job = object.optional("job", Value::string)?;
    operation.machine = object.optional("machine", Value::string)?;
    operation.setup = object.optional("setup", Value::number)?.unwrap_or_default();
    operation.buffer_cost = object.optional("buffer_cost", Value::number)?;
    operation.blocking = object.optional("blocking", Value::boolean)?.unwrap_or_default();
    operation.family = object.optional("family", Value::string)?;
    operation.end_family = object.optional("end_family", Value::string)?;
    operation.alternatives = cell::alternatives(object)?;
    operation.needs = cell::needs(object)?;
    Ok((operation, object.optional("position", position)?))
}

fn position(value: Value) -> Result<Position, String> {
    // Other programs may write fractions of a pixel. A half is rounded up.
    let coordinate = |value: Value| match (value.number::<f64>()? + 0.5).floor() {
        pixels if pixels.abs() <= Position::LIMIT.into() => Ok(pixels as i32),
        _ => Err(say!("a coordinate is at most {limit} from 0", limit = Position::LIMIT)),
    };
    match value.list(2)? {
        List { entries, count: 2 } => {
            Ok(Position { x: coordinate(entries[0])?, y: coordinate(entries[1])? })
        }
        _ => Err(say!("expected two numbers, such as [40, 120]").to_owned()),
    }
}

fn precedence(object: &Object) -> Result<Precedence, ReadError> {
    object.allow_only(&["from", "to", "lag", "max_lag"])?;
    let from = object.required("from", Value::string)?;
    let mut precedence = Precedence::new(from, object.required("to", Value::string)?);
    precedence.lag = object.optional("lag", Value::number)?.unwrap_or_default();
    precedence.max_lag = object.optional("max_lag", Value::number)?;
    Ok(precedence)
}

fn goal(object: &Object) -> Result<Goal, ReadError> {
    object.allow_only(&["set_name", "shift_hours", "demand"])?;
    let mut goal = Goal::default();
    goal.set_name = object.optional("set_name", Value::string)?;
    goal.shift_hours =
        object.optional("shift_hours", |value| Goal::valid_hours(value.number()?))?;
    goal.demand = object.optional("demand", |value| Goal::valid_demand(value.whole_number()?))?;
    Ok(goal)
}

fn settings(object: &Object) -> Result<Settings, ReadError> {
    object.allow_only(&[
        "period",
        "buffers",
        "buffer_cost",
        "single_period",
        "copies",
        "revenue",
        "max_wip",
        "period_step",
        "engine",
        "blocking",
        "no_wait",
    ])?;
    let period = |value: Value| if value.is_number() { value.number() } else { value.choice() };
    let mut settings = Settings::default();
    settings.period = object.optional("period", period)?.unwrap_or_default();
    settings.buffers = object.optional("buffers", Value::choice)?.unwrap_or_default();
    settings.buffer_cost = object.optional("buffer_cost", Value::number)?;
    settings.single_period = object.optional("single_period", Value::boolean)?.unwrap_or_default();
    settings.copies = object.optional("copies", Value::choice)?.unwrap_or_default();
    settings.revenue = object.optional("revenue", Value::number)?;
    settings.max_wip = object.optional("max_wip", Value::number)?;
    settings.period_step = object.optional("period_step", Value::number)?;
    settings.engine = object.optional("engine", Value::choice)?.unwrap_or_default();
    settings.blocking = object.optional("blocking", Value::boolean)?.unwrap_or_default();
    settings.no_wait = object.optional("no_wait", Value::boolean)?.unwrap_or_default();
    Ok(settings)
}
