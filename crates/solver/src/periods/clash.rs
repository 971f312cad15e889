//! Names a few operations that are enough to rule out every schedule, once that has been proved.
//!
//! It leaves out ever smaller runs of operations, for as long as the engine still refutes the rest.

use crate::context::SolveContext;
use crate::encoding::Encoding;
use crate::engine::Verdict;
use crate::instance::Repetition;

/// About a fifth of a second. After that, the operations that are left are all named.
const MOST_WORK: u64 = 60_000_000;
const MOST_WORK_FOR_ONE_QUESTION: u64 = 5_000_000;

/// These operations cannot all be scheduled: at this period, or at any.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Clashing {
    pub(crate) operations: Vec<usize>,
    pub(crate) period: Option<i64>,
}

pub(super) struct Clashes<'a> {
    context: &'a SolveContext,
    work: u64,
}

impl Clashes<'_> {
    pub(super) fn new(context: &SolveContext) -> Clashes<'_> {
        Clashes { context, work: 0 }
    }

    /// Narrows down operations that are `known` to clash at every period. If none are, it starts from
    /// the whole shop, which has no schedule at the `given` period, or at any.
    pub(super) fn explain(
        mut self,
        known: Option<&[usize]>,
        given: Option<Repetition>,
    ) -> Clashing {
        let all = || (0..self.context.shop.operation_count).collect();
        let suspects = known.map_or_else(all, <[usize]>::to_vec);
        let repetition = match given {
            Some(given) if known.is_none() && !self.is_refuted(Repetition::Once, &suspects) => {
                given
            }
            _ => Repetition::Once,
        };
        let mut operations = self.fewest(repetition, suspects);
        operations.sort_unstable();
        Clashing { operations, period: repetition.period() }
    }

    fn fewest(&mut self, repetition: Repetition, mut clashing: Vec<usize>) -> Vec<usize> {
        let mut run = clashing.len();
        while run > 1 {
            run = run.div_ceil(2);
            let mut first = 0;
            while first < clashing.len() && self.work < MOST_WORK {
                let rest =
                    [&clashing[..first], &clashing[clashing.len().min(first + run)..]].concat();
                if !rest.is_empty() && self.is_refuted(repetition, &rest) {
                    clashing = rest;
                } else {
                    first += run;
                }
            }
        }
        clashing
    }

    fn is_refuted(&mut self, repetition: Repetition, operations: &[usize]) -> bool {
        self.work += 20 * self.context.shop.tasks.len() as u64;
        Encoding::of_operations(self.context, repetition, operations).is_some_and(|mut encoding| {
            let engine = &mut encoding.engine;
            let verdict = engine.search(engine.work() + MOST_WORK_FOR_ONE_QUESTION);
            self.work += engine.work();
            verdict == Verdict::Refuted
        })
    }
}
