//! The document that the page edits. It is always valid: an edit that would break it is refused.

mod adding;
mod cells;
mod changeovers;
mod choices;
mod columns;
mod edit;
mod examples;
mod history;
mod inputs;
mod machine_rows;
mod machines;
mod namer;
mod needs;
mod numbers;
mod open_shop;
mod paste;
mod removing;
mod repeats;
mod room;
mod rules;
mod selection;
mod spellings;
#[cfg(test)]
mod tests;
mod times;
mod valid_shop;
mod waits;

pub(crate) use changeovers::{ChangeoverGrid, Families, count_changeovers, pasted_changeovers};
pub(crate) use choices::{earlier_operations, moved_choices};
pub(crate) use columns::{Cell, Column};
pub(crate) use edit::{Edit, Edited, Refusal};
pub(crate) use examples::{EXAMPLES, Example};
pub(crate) use history::{History, Version};
pub(crate) use machine_rows::pasted_machines;
pub(crate) use machines::{machine_called, machines_named_by};
pub(crate) use needs::later_operations;
pub(crate) use numbers::{demand, number, optional_number};
pub(crate) use open_shop::OpenShop;
pub(crate) use paste::{Pasted, pasted_cells};
pub(crate) use repeats::{Repeats, product_mix};
pub(crate) use rules::RulePart;
pub(crate) use selection::Selection;
pub(crate) use times::{time_text, typed_time};
pub(crate) use valid_shop::{ValidShop, signed_title, title_of};
