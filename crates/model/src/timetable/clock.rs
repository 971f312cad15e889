//! The times of a timetable, as a clock on the wall shows them.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::Timetable;
use crate::{Quoted, Shop, Time, say};

const SECONDS_IN_A_DAY: i128 = 24 * 3600;

/// A time of day, to the minute. By default 06:00.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct StartTime {
    minutes: u32,
}

impl Default for StartTime {
    fn default() -> StartTime {
        StartTime { minutes: 6 * 60 }
    }
}

/// Reads `6`, `06:30`, `6h30`, `6.30` and `2:30 pm`.
impl FromStr for StartTime {
    type Err = String;

    fn from_str(text: &str) -> Result<StartTime, String> {
        let minutes = minutes_in(&text.to_lowercase()).ok_or_else(|| {
            say!("{text} is not a time of day; write it like 06:00 or 14:30", text = Quoted(text))
        })?;
        Ok(StartTime { minutes })
    }
}

fn minutes_in(text: &str) -> Option<u32> {
    let text = text.trim();
    let half_of_day = [("am", 0), ("pm", 12)]
        .into_iter()
        .find_map(|(ending, hours)| Some((text.strip_suffix(ending)?, hours)));
    let digits = half_of_day.map_or(text, |(digits, _)| digits);
    let (hours, minutes) = digits.split_once([':', 'h', '.']).unwrap_or((digits, ""));
    let hours: u32 = hours.trim().parse().ok()?;
    let minutes: u32 = match minutes.trim() {
        "" => 0,
        // 6.5 could be half past six.
        minutes if minutes.len() == 2 => minutes.parse().ok()?,
        _ => return None,
    };
    let hours = match half_of_day {
        Some((_, added)) => (1..=12).contains(&hours).then_some(hours % 12 + added)?,
        None => hours,
    };
    (hours < 24 && minutes < 60).then(|| hours * 60 + minutes)
}

impl fmt::Display for StartTime {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{:02}:{:02}", self.minutes / 60, self.minutes % 60)
    }
}

/// Writes all the times of one timetable alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Clock {
    start: StartTime,
    /// `None` if no clock measures the shop's unit. Times are then written as they are.
    unit_milliseconds: Option<i128>,
    shows_seconds: bool,
}

impl Clock {
    /// It shows seconds if any task needs them.
    pub fn new(timetable: &Timetable, shop: &Shop, start: StartTime) -> Clock {
        let unit_milliseconds = shop.unit_milliseconds();
        let mut tasks = timetable.lists.iter().flat_map(|list| &list.tasks);
        let shows_seconds = unit_milliseconds.is_some_and(|unit| {
            tasks.any(|task| {
                seconds(task.begin, unit) % 60 != 0 || seconds(task.end, unit) % 60 != 0
            })
        });
        Clock { start, unit_milliseconds, shows_seconds }
    }

    /// As in `14:30`, or after midnight `02:15 (day 2)`.
    pub fn at(&self, time: Time) -> String {
        let Some(unit) = self.unit_milliseconds else { return format!("{time:#}") };
        let seconds = i128::from(self.start.minutes) * 60 + seconds(time, unit);
        let (days, of_day) = (seconds / SECONDS_IN_A_DAY, (seconds % SECONDS_IN_A_DAY) as u32);
        let mut time = StartTime { minutes: of_day / 60 }.to_string();
        if self.shows_seconds {
            time += &format!(":{:02}", of_day % 60);
        }
        if days == 0 { time } else { say!("{time} (day {day})", time, day = days + 1) }
    }
}

/// To the nearest. That never puts two times out of order.
fn seconds(time: Time, unit_milliseconds: i128) -> i128 {
    (time.thousandths() * unit_milliseconds + 500_000) / 1_000_000
}
