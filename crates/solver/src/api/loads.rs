//! The shortest period and the paper's split, with no regard to the objective.

use rondo_model::{Copies, Engine, Period, Problem, Settings, SettingsError, Time};

use crate::context::SolveContext;
use crate::instance::compile;
use crate::periods::ShortestPeriod;

/// The shortest period, (1.3), and whether it is proved to be. Under [`Copies::Joint`] that is a
/// partition problem, which gets about a tenth of a second. A shop beyond the paper's model gets
/// about a second, and if no period is found to fit it, the result is 0 and not proved.
pub fn shortest_period(problem: &Problem, copies: Copies) -> (Time, bool) {
    let mut settings = Settings::default();
    settings.copies = copies;
    shortest_period_under(problem, &settings).unwrap_or((Time::ZERO, false))
}

/// Like [`shortest_period`], under all the settings that change the shop. `None` if no period was
/// found to fit.
#[doc(hidden)]
pub fn shortest_period_under(problem: &Problem, settings: &Settings) -> Option<(Time, bool)> {
    let mut settings = settings.clone();
    // A given period counts for its tick. If there is none, any number will do, and suits a shop
    // that holds no machine too.
    if !matches!(settings.period, Period::Fixed(_)) {
        settings.period = Period::Fixed(Time::from(1));
    }
    (settings.max_wip, settings.engine) = (None, Engine::Auto);
    let context = SolveContext::new(compile(problem, &settings).ok()?, settings, 0);
    let work = if context.shop.is_plain() {
        context.tuning.periods.partition_head_start
    } else {
        context.tuning.cells.shortest_period_alone
    };
    let mut shortest = ShortestPeriod::new(&context, None);
    shortest.settle(&context, work);
    Some((context.shop.time(shortest.found()?), shortest.is_settled()))
}

/// The copy, from 1, that the paper's greedy rule (§5) gives each operation.
pub fn greedy_copies(problem: &Problem, settings: &Settings) -> Result<Vec<u32>, SettingsError> {
    // The settings are judged as they were given.
    settings.validate(problem)?;
    let mut greedy = settings.clone();
    greedy.copies = Copies::Paper;
    let shop = compile(problem, &greedy)?;
    let mut copies = vec![1; shop.operation_count];
    for occupation in &shop.occupations {
        copies[occupation.owner] = shop.resources[occupation.resource].first_copy;
    }
    Ok(copies)
}
