//! Chooses among the instances or the sheets of a file.

use crate::ReadError;

/// The position of the only one, or of the one that is `wanted` by name or by number from 1.
pub(crate) fn choose(names: &[Option<&str>], wanted: Option<&str>) -> Result<usize, ReadError> {
    let label = |(index, name): (usize, &Option<&str>)| {
        name.map_or_else(|| (index + 1).to_string(), str::to_owned)
    };
    let labels = || names.iter().enumerate().map(label).collect();
    match wanted.map(str::trim) {
        None if names.len() == 1 => Ok(0),
        None => Err(ReadError::SeveralInstances(labels())),
        Some(wanted) => (names.iter())
            .position(|name| name.is_some_and(|name| name.trim().eq_ignore_ascii_case(wanted)))
            .or_else(|| {
                wanted.parse::<usize>().ok()?.checked_sub(1).filter(|&index| index < names.len())
            })
            .ok_or_else(|| ReadError::NoSuchInstance {
                wanted: wanted.into(),
                instances: labels(),
            }),
    }
}
