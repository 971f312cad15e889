//! The document that the page edits. It is always valid: an edit that would break it is refused.

#[cfg(test)]
mod cell_tests;
mod cells;
mod choices;
mod edit;
mod examples;
mod history;
mod machines;
mod namer;
mod needs;
mod numbers;
mod open_shop;
mod paste;
mod selection;
#[cfg(test)]
mod tests;
mod valid_shop;

pub(crate) use cells::{Cell, Column};
pub(crate) use choices::{earlier_operations, moved_choices};
pub(crate) use edit::{Edit, Edited, Refusal};
pub(crate) use examples::{EXAMPLES, Example};
pub(crate) use history::{History, Version};
pub(crate) use machines::machines_named_by;
pub(crate) use numbers::{number, optional_number};
pub(crate) use open_shop::OpenShop;
pub(crate) use paste::{Pasted, pasted_cells};
pub(crate) use selection::Selection;
pub(crate) use valid_shop::{ValidShop, title_of};
