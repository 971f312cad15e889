//! The solver, through its public interface.

mod against_brute_force;
mod anytime;
mod audited;
mod brute_force;
mod cells;
mod claims;
mod hard_partitions;
mod many_shapes;
mod shops;
mod starting;
mod team;
mod whole_paper;
