//! The text of the two columns that are about the arrows into an operation.

use rondo_formats::table::{list, predecessors};
use rondo_model::{Operation, Precedence, Shop};

use super::times::time_text;

fn inputs<'a>(shop: &'a Shop, operation: &Operation) -> Vec<&'a Precedence> {
    shop.precedences.iter().filter(|arrow| arrow.to == operation.id).collect()
}

/// `weld+2, dry`
pub(super) fn predecessors_text(shop: &Shop, operation: &Operation) -> String {
    let is_name = |text: &str| shop.operations.iter().any(|other| other.id == text);
    let inputs = inputs(shop, operation).into_iter().map(|arrow| (arrow, None));
    predecessors::write(inputs, is_name, time_text)
}

/// `10` if it holds for all of the arrows, and otherwise `weld (10), dry (5)`.
pub(super) fn longest_waits_text(shop: &Shop, operation: &Operation) -> String {
    let inputs = inputs(shop, operation);
    let first = inputs.first().and_then(|arrow| arrow.max_lag);
    if inputs.iter().all(|arrow| arrow.max_lag == first) {
        return first.map(time_text).unwrap_or_default();
    }
    let entry = |arrow: &&Precedence| {
        Some(list::entry(list::written(&arrow.from, false), [Some(time_text(arrow.max_lag?))]))
    };
    inputs.iter().filter_map(entry).collect::<Vec<_>>().join(", ")
}
