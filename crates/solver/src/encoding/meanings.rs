//! What the variables of a cell stand for, so that the search can follow a guide.

use num_integer::{div_ceil, div_floor};

use super::Encoding;
use crate::instance::{ABSENT, CompiledShop, Lag, Repetition};
use crate::plan::{Layout, Orders};

#[derive(Clone, Copy)]
pub(super) enum Meaning {
    Mode {
        operation: usize,
        mode: usize,
    },
    IsThere {
        occupation: usize,
    },
    OnCopy {
        occupation: usize,
        copy: u32,
    },
    /// Whether the starts keep this lag.
    Holds(Lag),
    /// Whether `later` is the very next on the copy.
    Follows {
        earlier: usize,
        later: usize,
    },
    /// In how many sets `other` is under way as `beginning` begins. If the two begin together,
    /// `counts_a_tie` says whether `other` is taken to be first.
    UnderWay {
        other: usize,
        beginning: usize,
        counts_a_tie: bool,
    },
    /// Whether `other` is still under way as `beginning` begins, so many sets on.
    StillUnderWay {
        other: usize,
        beginning: usize,
        sets_on: i64,
    },
}

impl Encoding {
    pub(super) fn follow_meanings(&mut self, shop: &CompiledShop, guide: &Layout, period: i64) {
        if self.meanings.is_empty() {
            return;
        }
        let orders = Orders::read(shop, Repetition::Every(period), guide);
        let begin = |index: usize| shop.occupations[index].begin.at(&guide.starts);
        let end = |index: usize| shop.occupations[index].end.at(&guide.starts);
        for &(variable, meaning) in &self.meanings {
            let value = match meaning {
                Meaning::Mode { operation, mode } => (guide.modes[operation] == mode).into(),
                Meaning::IsThere { occupation } => (guide.copies[occupation] != ABSENT).into(),
                Meaning::OnCopy { occupation, copy } => (guide.copies[occupation] == copy).into(),
                Meaning::Holds(lag) => (lag.slack(&guide.starts) >= 0).into(),
                Meaning::Follows { earlier, later } => {
                    orders.next[earlier].is_some_and(|next| next.later == later).into()
                }
                Meaning::UnderWay { other, .. } if guide.copies[other] == ABSENT => 0,
                Meaning::UnderWay { other, beginning, counts_a_tie } => {
                    let since = begin(beginning) - begin(other) - i64::from(!counts_a_tie);
                    div_floor(since, period) + div_ceil(end(other) - begin(beginning), period)
                }
                Meaning::StillUnderWay { other, beginning, sets_on } => {
                    (end(other) > begin(beginning) + sets_on * period).into()
                }
            };
            self.engine.set_phase(variable, value);
        }
    }

    /// Writes the modes and copies that the engine has chosen.
    pub(super) fn read_meanings(&self, layout: &mut Layout) {
        for &(_, meaning) in self.meanings.iter().filter(|(view, _)| self.engine.value(*view) == 1)
        {
            match meaning {
                Meaning::Mode { operation, mode } => layout.modes[operation] = mode,
                Meaning::OnCopy { occupation, copy } => layout.copies[occupation] = copy,
                _ => {}
            }
        }
    }
}
