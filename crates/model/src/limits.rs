//! The largest input that Rondo accepts. Within these, no arithmetic overflows.

/// Bytes in a file.
pub const FILE_BYTES: usize = 16 * 1024 * 1024;
/// Operations in a shop.
pub const OPERATIONS: usize = 20_000;
/// Precedences in a shop.
pub const PRECEDENCES: usize = 100_000;
/// Copies of one machine type.
pub const COPIES: u32 = 1_000;
/// Machines that the operations name: their own, their alternatives and their needs.
pub const OCCUPATIONS: usize = 100_000;
/// Families in the changeovers of one machine.
pub const FAMILIES: usize = 500;
/// Changeovers in a shop.
pub const CHANGEOVERS: usize = 1_000_000;
/// Ticks in a duration, setup, lag, changeover or given period.
pub const TICKS: i64 = 1_000_000_000;
/// The cost of one buffer, the revenue, and the limit on work in progress.
pub const COST: i64 = 1_000_000;
