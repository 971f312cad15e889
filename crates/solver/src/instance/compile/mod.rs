//! Turns operations, precedences and machines into tasks, lags and occupations. The methods never
//! see a problem, so this is where a constraint of the model gets its meaning.

mod demands;
mod resources;
mod tasks;

use rondo_model::cell::Cell;
use rondo_model::{Copies, Period, Problem, Settings, SettingsError};

use super::shop::CompiledShop;
use resources::{Holdings, Sharing};
use tasks::Network;

pub(crate) fn compile(
    problem: &Problem,
    settings: &Settings,
) -> Result<CompiledShop, SettingsError> {
    let tick = settings.validate(problem)?;
    let cell = Cell::new(problem, settings);
    let mut network = Network::new(&cell, problem.precedence_order(), tick);
    let demands = demands::by_machine(&cell, &mut network);
    let assemble = |sharing: Sharing| {
        let mut holdings = Holdings::default();
        for (machine, demands) in demands.iter().enumerate() {
            holdings.add_machine(machine, &cell.machines[machine], demands, sharing, tick);
        }
        let Holdings { occupations, resources } = holdings;
        let (tasks, order) = (network.tasks.clone(), network.order.clone());
        CompiledShop::new(tasks, order, occupations, resources, tick)
    };
    let is_once = settings.period == Period::Once;
    let shop = assemble(match settings.copies {
        Copies::Paper => Sharing::Greedy,
        // For one set alone, it makes no difference whether copies take turns.
        _ if is_once => Sharing::Fixed,
        _ => Sharing::AsStated,
    });
    // Only the methods for plain shops are better at choosing copies than at counting them.
    Ok(if is_once && !shop.is_plain() { assemble(Sharing::Pooled) } else { shop })
}
