//! The keys of a problem file that belong to an exercise and to an answer.

use rondo_model::{Time, say};
use serde::Deserialize;

use super::value::{Object, Value};
use crate::{Exercise, ReadError, Target};

pub(super) fn read_exercise(object: &Object) -> Result<Exercise, ReadError> {
    object.allow_only(&["instructions", "target"])?;
    let instructions = object.optional("instructions", Value::string)?.unwrap_or_default();
    let target = match object.optional("target", Ok)? {
        Some(value) => target(&value.object("exercise, target".to_owned())?)?,
        None => Target::Optimum,
    };
    Ok(Exercise { instructions, target })
}

fn target(object: &Object) -> Result<Target, ReadError> {
    object.allow_only(&["flow_time", "objective"])?;
    let flow_time = |value: Value| match value.number()? {
        time if time < Time::ZERO => Err(say!("a flow time cannot be negative").to_owned()),
        time => Ok(time),
    };
    match (object.optional("flow_time", flow_time)?, object.optional("objective", Value::number)?) {
        (None, None) => Ok(Target::Optimum),
        (Some(flow_time), None) => Ok(Target::FlowTime(flow_time)),
        (None, Some(objective)) => Ok(Target::Objective(objective)),
        (Some(_), Some(_)) => {
            Err(object.error(say!("a target is a flow_time or an objective, not both").to_owned()))
        }
    }
}

/// The signature in the beginning of a file that Rondo wrote, unless it stops short of that.
pub(crate) fn student_in(beginning: &str) -> Option<String> {
    let (_, value) = beginning.split_once("\n  \"student\": ")?;
    String::deserialize(&mut serde_json::Deserializer::from_str(value)).ok()
}
