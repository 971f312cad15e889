//! Brings all the times of a table to one unit.

use std::collections::BTreeMap;

use rondo_model::unit::Unit;
use rondo_model::{Quoted, Time, say};

use super::amounts::Amount;

/// The one unit that all of a table's times are given in.
pub(super) struct Measure {
    unit: Option<Unit>,
    /// Whether the table has more than one.
    is_mixed: bool,
    /// Whether some time has none.
    has_bare: bool,
}

impl Measure {
    /// Takes the heading's unit, or else the commonest. If some time is not exact in that one, as
    /// 100 s is not in minutes, it takes the smallest unit of the table.
    pub(super) fn of<'a>(
        amounts: impl Iterator<Item = &'a Amount> + Clone,
        headed: Option<&str>,
    ) -> Measure {
        let mut counts = BTreeMap::<&Unit, usize>::new();
        for unit in amounts
            .clone()
            .filter(|amount| amount.value != Time::ZERO)
            .flat_map(|amount| &amount.unit)
        {
            *counts.entry(unit).or_default() += 1;
        }
        let headed = headed.map(Unit::named).filter(|unit| !unit.name.contains(':'));
        let usual = headed.or(counts
            .iter()
            .rev()
            .max_by_key(|&(_, count)| count)
            .map(|(&unit, _)| unit.clone()));
        let is_mixed = counts.keys().any(|&unit| Some(unit) != usual.as_ref());
        let has_bare =
            amounts.clone().any(|amount| amount.unit.is_none() && amount.value != Time::ZERO);
        let mut measure = Measure { unit: usual, is_mixed, has_bare };
        let has_size = measure.unit.as_ref().is_some_and(|unit| unit.milliseconds.is_some());
        let is_exact =
            |measure: &Measure| amounts.clone().all(|amount| measure.time(amount).is_ok());
        if has_size && !is_exact(&measure) {
            let sized =
                counts.into_keys().chain(&measure.unit).filter(|unit| unit.milliseconds.is_some());
            measure.unit = sized.min().cloned();
            // Minutes are not exact in hundredths of an hour, and both are in seconds.
            let in_seconds = Measure { unit: Unit::known("s"), ..measure };
            if !is_exact(&measure) && is_exact(&in_seconds) {
                return in_seconds;
            }
        }
        measure
    }

    /// As the heading spells it, if it is the heading's.
    pub(super) fn unit_name(&self, headed: Option<&str>) -> Option<String> {
        let is_headed = self.unit == headed.map(Unit::named);
        if is_headed { headed } else { self.unit.as_ref().map(|unit| &*unit.name) }
            .map(str::to_owned)
    }

    pub(super) fn warning(&self) -> Option<String> {
        let unit = Quoted(&self.unit.as_ref()?.name);
        if self.is_mixed {
            return Some(say!("all times were converted to {unit}", unit));
        }
        self.has_bare
            .then(|| say!("times with no unit were taken to be in {unit}, like the others", unit))
    }

    pub(super) fn time(&self, Amount { value, unit }: &Amount) -> Result<Time, String> {
        let Some(wanted) =
            self.unit.as_ref().filter(|_| *value != Time::ZERO && *unit != self.unit)
        else {
            return Ok(*value);
        };
        let Some(unit) = unit else {
            return match self.is_mixed {
                true => Err(say!(
                    "{value} has no unit, and the table mixes several; give it one",
                    value
                )),
                false => Ok(*value),
            };
        };
        match unit.milliseconds.zip(wanted.milliseconds) {
            Some((from, to)) if value.thousandths() * from % to == 0 => {
                Ok(Time::from_thousandths(value.thousandths() * from / to))
            }
            _ => Err(say!(
                "{value} in the unit {unit} cannot be converted to {wanted}, which other times are in; use one unit throughout",
                value,
                unit = Quoted(&unit.name),
                wanted = Quoted(&wanted.name)
            )),
        }
    }
}
