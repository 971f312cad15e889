//! Asks the engine about single periods, anywhere below the best, and gives each a short time.
//!
//! Where a longer period can be worse, the periods that fit lie in islands. The descent seldom leaves
//! its own, and a sweep reaches the next only after all shorter periods are ruled out.

use fastrand::Rng;

use crate::context::SolveContext;
use crate::encoding::Encoding;
use crate::engine::Verdict;
use crate::plan::Cycle;

pub(super) struct Shots {
    /// With the engine's work at which it is given up.
    current: Option<(Encoding, u64)>,
    /// How many times the work of stating it a shot gets.
    patience: f64,
    random: Rng,
}

impl Shots {
    pub(super) fn new(context: &SolveContext) -> Shots {
        Shots {
            current: None,
            patience: context.tuning.cells.first_shot_patience,
            random: Rng::with_seed(context.seed),
        }
    }

    /// Works for about `allowance` on some period from `least` to `last`. Gives its work too.
    pub(super) fn step(
        &mut self,
        context: &SolveContext,
        least: i64,
        last: i64,
        allowance: u64,
    ) -> (Option<Cycle>, u64) {
        let Some((encoding, gives_up_at)) = &mut self.current else {
            // Squared, because the longer periods are the likelier to fit.
            let draw = self.random.f64();
            let period = last - ((last - least) as f64 * draw * draw) as i64;
            let Some(encoding) = Encoding::of_periods(context, period..=period, None) else {
                return (None, allowance);
            };
            let work = encoding.engine.work();
            self.current = Some((encoding, (work as f64 * self.patience) as u64));
            return (None, work);
        };
        let (verdict, mut work) = encoding.engine.search_for(allowance, *gives_up_at);
        let mut cycle = None;
        match verdict {
            Verdict::Paused if encoding.engine.work() < *gives_up_at => return (None, work),
            Verdict::Paused => self.patience *= context.tuning.cells.shot_patience_growth,
            Verdict::Solved => {
                cycle = Cycle::tightest(
                    &context.shop,
                    &encoding.layout(&context.shop),
                    encoding.period(),
                    least,
                    &mut work,
                );
            }
            Verdict::Refuted | Verdict::TooLarge => {}
        }
        self.current = None;
        (cycle, work)
    }
}
