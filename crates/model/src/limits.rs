//! The largest input that Rondo accepts. Within these, no arithmetic overflows.

/// Bytes in a file.
pub const FILE_BYTES: usize = 16 * 1024 * 1024;
/// Operations in a shop.
pub const OPERATIONS: usize = 20_000;
/// Precedences in a shop.
pub const PRECEDENCES: usize = 100_000;
/// Copies of one machine type.
pub const COPIES: u32 = 1_000;
/// Ticks in a duration, setup, lag or given period.
pub const TICKS: i64 = 1_000_000_000;
/// The cost of one buffer, the revenue, and the limit on work in progress.
pub const COST: i64 = 1_000_000;
