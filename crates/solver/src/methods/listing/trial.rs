//! Hands the engine a group that the builder cannot place, to see whether it fits by itself.
//!
//! Of a large group it takes only the operations around the one that the builder was stuck on. If
//! those clash, so does the shop.

use crate::context::SolveContext;
use crate::encoding::Encoding;
use crate::engine::Verdict;
use crate::instance::{CompiledShop, Repetition};
use crate::plan::Layout;

/// How many operations of a large group are tried.
const OPERATIONS_OF_A_PART: usize = 40;
/// A trial is given up after this much work, as another order might get the builder further.
const MOST_WORK: u64 = 50_000_000;

pub(super) struct Trial {
    operations: Vec<usize>,
    encoding: Encoding,
}

pub(super) enum Tried {
    Paused,
    Clash(Vec<usize>),
    /// The whole group fits as in this layout.
    Fits {
        group: usize,
        layout: Layout,
    },
    Inconclusive,
}

impl Trial {
    /// Of the operation's whole group if that is wanted and the engine has room for it, and otherwise
    /// of a part. `None` if a part would be the whole.
    pub(super) fn new(
        context: &SolveContext,
        stuck_on: usize,
        wants_the_whole: bool,
    ) -> Option<Trial> {
        let (shop, groups) = (&context.shop, context.shop.groups());
        let group = groups.of_task[stuck_on];
        let is_member = |operation: usize| groups.of_task[operation] == group;
        let has_room = || Encoding::size_with(shop, is_member).is_some();
        let operations = if wants_the_whole && has_room() {
            groups.members[group].clone()
        } else {
            (groups.members[group].len() > OPERATIONS_OF_A_PART)
                .then(|| shop.nearest(stuck_on, OPERATIONS_OF_A_PART, is_member))?
        };
        let encoding = Encoding::of_operations(context, Repetition::Once, &operations)?;
        Some(Trial { operations, encoding })
    }

    pub(super) fn work(&self) -> u64 {
        self.encoding.engine.work()
    }

    pub(super) fn go_on(&mut self, shop: &CompiledShop, allowance: u64) -> Tried {
        let group = shop.groups().of_task[self.operations[0]];
        match self.encoding.engine.search(self.work().saturating_add(allowance).min(MOST_WORK)) {
            Verdict::Paused if self.work() < MOST_WORK => Tried::Paused,
            Verdict::Refuted => Tried::Clash(self.operations.clone()),
            Verdict::Solved if self.operations.len() == shop.groups().members[group].len() => {
                Tried::Fits { group, layout: self.encoding.layout(shop) }
            }
            Verdict::Paused | Verdict::Solved | Verdict::TooLarge => Tried::Inconclusive,
        }
    }
}
