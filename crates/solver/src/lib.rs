//! Finds the best periodic schedule of a shop, and proves it.
//!
//! A [`Solver`] has no clock, thread or I/O of its own. Its caller advances it in slices of work,
//! and may read the best schedule or stop between any two.
//!
//! ```
//! use rondo_model::{Machine, Operation, Precedence, Problem, Settings, Shop, Status, Time};
//! use rondo_solver::Solver;
//!
//! let mut shop = Shop::default();
//! for (id, machine, duration) in [("turn", "lathe", 4), ("slot", "mill", 3)] {
//!     let mut operation = Operation::new(id, Time::from(duration));
//!     operation.machine = Some(machine.to_owned());
//!     shop.operations.push(operation);
//!     shop.machines.push(Machine::new(machine));
//! }
//! shop.precedences.push(Precedence::new("turn", "slot"));
//!
//! let mut solver = Solver::new(Problem::new(shop)?, Settings::default(), 1)?;
//! while !solver.run(100_000).finished {}
//!
//! let outcome = solver.outcome()?;
//! assert_eq!(outcome.status(), Status::Optimal);
//! let schedule = outcome.schedule().unwrap();
//! assert_eq!(schedule.period(), Some(Time::from(4)));
//! assert_eq!(schedule.flow_time(), Time::from(7));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// docs/architecture.md shows how these rest on each other.
mod api;
mod audit;
mod bounds;
mod context;
mod encoding;
mod engine;
mod instance;
mod methods;
mod order;
mod paper;
mod periods;
mod plan;
mod portfolio;
mod random;
mod tuning;

pub use api::{
    Improve, OrderError, Progress, Rejected, Solver, TradeOff, TradeOffPoint, shortest_period,
    sussmann, trace,
};
#[doc(hidden)]
pub use api::{greedy_copies, shortest_period_under};
#[doc(hidden)]
pub use audit::{Audit, Checked};
