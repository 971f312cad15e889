//! Says in one line what a file was taken to mean.

use std::collections::HashSet;

use rondo_model::{Shop, say};

use crate::Draft;

pub(crate) struct Understood {
    pub(crate) draft: Draft,
    /// Rondo's own files leave nothing to interpret, and have none.
    pub(crate) summary: Option<String>,
}

impl Understood {
    /// `order` says how the operations follow each other, and `details` what else was read.
    pub(crate) fn new(
        shop: Shop,
        warnings: Vec<String>,
        order: &str,
        details: &[String],
    ) -> Understood {
        let jobs: HashSet<&String> =
            shop.operations.iter().flat_map(|operation| &operation.job).collect();
        let operations = match shop.operations.len() {
            1 => say!("1 operation").to_owned(),
            count => say!("{count} operations", count),
        };
        let size = match jobs.len() {
            0 => operations,
            1 => say!("{operations} in 1 job", operations),
            count => say!("{operations} in {count} jobs", operations, count),
        };
        let machines = match shop.machines.len() {
            0 => say!("no machines").to_owned(),
            1 => say!("1 machine").to_owned(),
            count => say!("{count} machines", count),
        };
        let copies: usize = shop.machines.iter().map(|machine| machine.copies as usize).sum();
        let machines = match copies > shop.machines.len() {
            true => say!("{machines} ({copies} with their copies)", machines, copies),
            false => machines,
        };
        let flexible =
            shop.operations.iter().filter(|operation| !operation.alternatives.is_empty()).count();
        let choice =
            (flexible > 0).then(|| say!("{count} with a choice of machines", count = flexible));
        let clauses = details.iter().cloned().chain(choice).chain([machines]);
        let summary = clauses.fold(format!("{size}, {order}"), |line, clause| {
            say!("{line}; {clause}", line, clause)
        });
        Understood { draft: Draft { shop, warnings, ..Draft::default() }, summary: Some(summary) }
    }

    /// A shop of numbered jobs, each a chain. `format` is what its file was taken for.
    pub(crate) fn of_chains(shop: Shop, warnings: Vec<String>, format: &str) -> Understood {
        Understood::new(shop, warnings, say!("in step order"), &[format.to_owned()])
    }
}

impl From<Draft> for Understood {
    fn from(draft: Draft) -> Understood {
        Understood { draft, summary: None }
    }
}
