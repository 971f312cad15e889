//! The solver, through its public interface.

mod against_brute_force;
mod anytime;
mod brute_force;
mod claims;
mod shops;
mod starting;
mod team;
mod whole_paper;
