//! Shops beyond the paper's model.

mod against_brute_force;
mod brute_force;
mod flow;
mod generator;
mod improving;
mod reasons;
mod searching;
mod timetable;
mod trade_off;
