//! How much of a shop is stated.

use crate::context::SolveContext;
use crate::instance::{CompiledShop, Repetition};
use crate::plan::Layout;

#[derive(Clone, Copy)]
pub(super) struct Scope<'a> {
    pub(super) context: &'a SolveContext,
    pub(super) shop: &'a CompiledShop,
    /// The encoding's period stands for every period from this one up to it. The ties are loosened
    /// to allow for that, so a solution may be none of the shop's.
    pub(super) shortest_period: Option<i64>,
    /// For each operation, whether it takes part. Those left out might have spared the others a
    /// changeover, so only the least changeovers are asked for.
    pub(super) is_included: Option<&'a [bool]>,
    /// What stays as it is.
    pub(super) part: Option<Part<'a>>,
}

impl Scope<'_> {
    pub(super) fn whole(context: &SolveContext) -> Scope<'_> {
        Scope { context, shop: &context.shop, shortest_period: None, is_included: None, part: None }
    }

    /// For every period from `shortest` to `longest`, which is that of the encoding.
    pub(super) fn since(self, shortest: i64, longest: i64) -> Self {
        let needs_loosening =
            shortest < longest && !self.shop.properties.longer_period_is_never_worse;
        Scope { shortest_period: needs_loosening.then_some(shortest), ..self }
    }

    pub(super) fn includes(&self, task: usize) -> bool {
        self.is_included.is_none_or(|is_included| is_included[self.shop.tasks[task].operation])
    }

    pub(super) fn is_free(&self, operation: usize) -> bool {
        self.includes(operation) && self.part.is_none_or(|part| part.is_free[operation])
    }
}

/// What a neighbourhood is of.
#[derive(Clone, Copy)]
pub(crate) struct Part<'a> {
    /// It must fit the period that it was made for.
    pub(crate) layout: &'a Layout,
    pub(crate) made_for: Repetition,
    /// For each operation.
    pub(crate) is_free: &'a [bool],
}
