//! Problems and schedules for spreadsheets, and the model for other solvers.

mod fixed;
mod holds;
mod horizon;
mod lp;
mod minizinc;
mod problem;
mod rotation;
mod schedule;
mod sheet;
mod spreadsheet;
mod template;
mod timetable;
mod weights;
mod xlsx;

pub use fixed::FixedModel;
pub use problem::problem_table;
pub use rotation::rotation_in_short;
pub use schedule::schedule_table;
pub use sheet::Value as SheetValue;
pub use spreadsheet::Spreadsheet;
pub use template::template_workbook;
pub use timetable::timetable_table;
