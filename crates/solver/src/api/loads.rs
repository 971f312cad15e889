//! What the loads of the machines say, with no scheduling.

use rondo_model::{Copies, Period, Problem, Settings, SettingsError, Time};

use crate::instance::compile;
use crate::periods::Partition;
use crate::tuning::PeriodTuning;

/// The shortest period, (1.3), and whether it is proved to be. Under [`Copies::Joint`] that is a
/// partition problem, which gets about a tenth of a second.
pub fn shortest_period(problem: &Problem, copies: Copies) -> (Time, bool) {
    let mut settings = Settings::default();
    settings.period = Period::Once;
    settings.copies = copies;
    let shop = compile(problem, &settings).expect("one set alone suits every problem");
    let mut partition = Partition::new(&shop);
    partition.settle(PeriodTuning::default().partition_head_start);
    let is_proved = partition.is_settled(None) && shop.properties.largest_load_is_shortest_period;
    (shop.time(partition.largest()), is_proved)
}

/// Like [`shortest_period`], under all the settings that change the shop. `None` if no period was
/// found to fit.
#[doc(hidden)]
pub fn shortest_period_under(problem: &Problem, settings: &Settings) -> Option<(Time, bool)> {
    Some(shortest_period(problem, settings.copies))
}

/// The copy, from 1, that the paper's greedy rule (§5) gives each operation.
pub fn greedy_copies(problem: &Problem, settings: &Settings) -> Result<Vec<u32>, SettingsError> {
    // The settings are judged as they were given.
    settings.validate(problem)?;
    let mut greedy = settings.clone();
    greedy.copies = Copies::Paper;
    let shop = compile(problem, &greedy)?;
    let mut copies = vec![1; shop.tasks.len()];
    for occupation in &shop.occupations {
        copies[occupation.owner()] = shop.resources[occupation.resource].first_copy;
    }
    Ok(copies)
}
