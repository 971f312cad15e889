//! Puts plans, warnings and reasons into the user's terms.

use rondo_model::cell::Cell;
use rondo_model::{
    Buffers, CheckedSchedule, Clash, Factor, FlowLimit, Operation, Period, Problem, Reason,
    Settings, Violation, Warning, check_with,
};

use super::rotation::could_rotate;
use crate::bounds::{Refutation, least_load};
use crate::context::SolveContext;
use crate::instance::{CompiledShop, Instance, Resource};
use crate::periods::{Clashing, NoPlan, PeriodSearch};
use crate::plan::Plan;

/// The checker refused the solver's schedule. This is a bug in Rondo.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the solver made a schedule that the checker refuses, which is a bug in Rondo: {0}")]
pub struct Rejected(Violation);

/// The only way from a plan to a schedule that anyone sees.
pub(super) fn checked(
    problem: &Problem,
    settings: &Settings,
    instance: &Instance,
    plan: &Plan,
) -> Result<CheckedSchedule, Rejected> {
    let (schedule, choices) = plan.with_fewer_lots(instance).schedule(problem, instance);
    check_with(problem, settings, schedule, choices)
        .map_err(|mut violations| Rejected(violations.swap_remove(0)))
}

pub(super) fn undercharged_buffers(
    problem: &Problem,
    settings: &Settings,
    schedule: &CheckedSchedule,
) -> Vec<Warning> {
    if settings.buffers != Buffers::Paper {
        return Vec::new();
    }
    let buffers = problem.operations().iter().zip(schedule.lots());
    buffers
        .filter(|&(_, &lots)| lots > 1)
        .map(|(operation, &lots)| Warning::Undercharged { operation: operation.id.clone(), lots })
        .collect()
}

/// A cost of its own on an operation that can have no buffer, whatever the settings allow.
pub(super) fn ignored_buffer_costs(problem: &Problem, settings: &Settings) -> Vec<Warning> {
    let has_own_cost = |operation: &Operation| {
        operation.buffer_cost.and(settings.buffer_cost_of(operation)).is_some()
    };
    if !problem.operations().iter().any(has_own_cost) {
        return Vec::new();
    }
    let operations = problem.operations().iter().zip(Cell::new(problem, settings).operations);
    let ignored = operations.filter(|(stated, resolved)| resolved.is_tied && has_own_cost(stated));
    ignored.map(|(stated, _)| Warning::BufferCostIgnored { operation: stated.id.clone() }).collect()
}

/// For a search that has no plan.
pub(super) fn why_no_schedule(problem: &Problem, search: &PeriodSearch) -> Reason {
    let SolveContext { shop, settings, .. } = &search.context;
    match search.why_no_plan() {
        NoPlan::Refuted(refutation) => (search.chosen())
            .and_then(|chosen| reason(problem, settings, &chosen.instance, refutation))
            .unwrap_or(Reason::Stopped),
        NoPlan::TooMuchWork => {
            // The others each have time for their own work, or one of them would have been named.
            let is_adjustable = |resource: &&Resource| {
                let is_open =
                    |&index: &usize| shop.tasks[shop.occupations[index].owner].mode_count() > 1;
                resource.has_choice()
                    || resource.changeovers.is_some()
                    || resource.occupations.iter().any(is_open)
            };
            let mut machines: Vec<usize> = shop
                .resources
                .iter()
                .filter(is_adjustable)
                .map(|resource| resource.machine)
                .collect();
            machines.dedup();
            Reason::TooMuchWork {
                machines: machines
                    .into_iter()
                    .map(|machine| problem.machines()[machine].id.clone())
                    .collect(),
                period: shop.time(search.context.given_period().unwrap_or(0)),
            }
        }
        NoPlan::Clash(Clashing { operations, period }) => {
            let clash = Clash::new(problem, settings, &operations);
            match period {
                Some(period) => Reason::PeriodDoesNotFit { clash, period: shop.time(period) },
                None if settings.period == Period::Once => Reason::SetDoesNotFit(clash),
                None => Reason::NoPeriodFits(clash),
            }
        }
        NoPlan::PastCounting if shop.is_plain() => Reason::NoPeriodIsLongEnough,
        // A cell may need its sets to overlap, so that no longer period would do either.
        NoPlan::PastCounting => Reason::NoPeriodMeetsTheLimit,
        NoPlan::Undecided => Reason::Stopped,
    }
}

/// `None` if the refutation rests on a limit on the flow time, and there is none.
fn reason(
    problem: &Problem,
    settings: &Settings,
    instance: &Instance,
    refutation: Refutation,
) -> Option<Reason> {
    let shop = &instance.shop;
    let machine = |resource: usize| problem.machines()[shop.resources[resource].machine].id.clone();
    let operation = |task: usize| problem.operations()[task].id.clone();
    let limit = flow_limit(settings, instance);
    Some(match refutation {
        Refutation::Overloaded { resource, load } => {
            overload(problem, settings, shop, resource, load, instance.period()?)
        }
        Refutation::ChainTooLong { tasks, length } => match tasks[..] {
            [only] => Reason::OperationTooLong {
                operation: operation(only),
                duration: shop.time(length),
                limit: limit?,
            },
            [_, ref later @ ..] if are_tied(problem, settings, later) => Reason::TiedChainTooLong {
                operations: tasks.iter().copied().map(operation).collect(),
                length: shop.time(length),
                limit: limit?,
            },
            _ => Reason::ChainTooLong {
                operations: tasks.into_iter().map(operation).collect(),
                length: shop.time(length),
                limit: limit?,
            },
        },
        Refutation::ResourceTooLate { resource, length } => Reason::MachineTooLate {
            machine: machine(resource),
            length: shop.time(length),
            limit: limit?,
        },
        Refutation::Searched | Refutation::Clash(_) => Reason::NoOrderFits { limit: limit? },
    })
}

fn are_tied(problem: &Problem, settings: &Settings, operations: &[usize]) -> bool {
    let cell = Cell::new(problem, settings);
    operations.iter().all(|&operation| cell.operations[operation].is_tied)
}

/// For a resource that needs a period of at least `load`.
fn overload(
    problem: &Problem,
    settings: &Settings,
    shop: &CompiledShop,
    resource: usize,
    load: i64,
    period: i64,
) -> Reason {
    let resource = &shop.resources[resource];
    let stated = &problem.machines()[resource.machine];
    let (machine, work) = (stated.id.clone(), least_load(shop, resource));
    let could_rotate = could_rotate(stated, settings);
    let mut own = resource.occupations.iter().map(|&index| &shop.occupations[index]);
    let too_long = own.find(|held| could_rotate && held.is_certain() && held.size > period);
    let period = shop.time(period);
    match too_long {
        Some(held) => {
            let operation = problem.operations()[held.owner].id.clone();
            Reason::LongerThanThePeriod { machine, operation, size: shop.time(held.size), period }
        }
        None if resource.changeovers.is_some() && load > work => Reason::TourTooLong {
            machine,
            work: shop.time(work),
            changeovers: shop.time(load - work),
            period,
        },
        None => Reason::Overloaded { machine, load: shop.time(load), period },
    }
}

/// The setting behind the instance's limit. Of two, it is the tighter.
fn flow_limit(settings: &Settings, instance: &Instance) -> Option<FlowLimit> {
    instance.flow_limit?;
    let is_tighter = |limit: &Factor| !settings.single_period || limit.scaled() < Factor::SCALE;
    let period = instance.shop.time(instance.period()?);
    Some(FlowLimit { period, max_wip: settings.max_wip.filter(is_tighter) })
}
