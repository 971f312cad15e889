//! The exercises that are ready to set, from the easiest to the hardest, and their variants.

use fastrand::Rng;
use rondo_formats::Draft;
use rondo_model::{Time, phrase, say};

use super::solved::Solved;
use crate::document::{OpenShop, title_of};
use crate::language::translate_names;
use crate::state::HandSchedule;

/// A variant's durations are between these shares of the original's, in per cent.
const STRETCHES: std::ops::RangeInclusive<u32> = 70..=150;
/// A seed is given up after this many draws. A test finds that far fewer are needed.
pub(super) const MOST_DRAWS: u32 = 100;

pub(super) struct Ready {
    /// What it practises.
    pub(super) topic: &'static str,
    pub(super) instructions: &'static str,
    file: &'static str,
}

pub(super) const READY: [Ready; 6] = [
    Ready {
        topic: phrase!("Which job goes first"),
        instructions: phrase!(
            "A tailor makes one coat and one cap in every period. Each is cut, and then sewn. Put them in the order that gets both finished soonest."
        ),
        file: include_str!("../../../exercises/tailor.json"),
    },
    Ready {
        topic: phrase!("Parts that must meet"),
        instructions: phrase!(
            "A bookcase is assembled once its sides, back and shelves are ready. The saw is never idle. In which order should it cut them?"
        ),
        file: include_str!("../../../exercises/bookcase.json"),
    },
    Ready {
        topic: phrase!("Sharing out the work"),
        instructions: phrase!(
            "Four parts are turned on two lathes, and two of them are then ground. Choose a lathe for each part, and an order. The work must fit in the period on both lathes."
        ),
        file: include_str!("../../../exercises/lathes.json"),
    },
    Ready {
        topic: phrase!("Where a buffer pays"),
        instructions: phrase!(
            "Candles go through four steps. Start a step before its input is ready, and it takes from a buffer instead: the flow time falls, but each lot in stock has a cost. Find where that pays."
        ),
        file: include_str!("../../../exercises/candles.json"),
    },
    Ready {
        topic: phrase!("The order of changeovers"),
        instructions: phrase!(
            "The filler is cleaned between two juices, for a time that depends on both. Find an order whose cleaning fits in the period. Then choose which juice begins the set."
        ),
        file: include_str!("../../../exercises/juices.json"),
    },
    Ready {
        topic: phrase!("A hoist, and longest waits"),
        instructions: phrase!(
            "One hoist makes every move, and a rack may stay in a tank only a little longer than it needs. Fit the moves of several racks between each other. Then shorten the waits."
        ),
        file: include_str!("../../../exercises/hoist.json"),
    },
];

/// Names one shop among an exercise's variants. A seed's variant is its first draw that is fit to set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Draw {
    pub(super) seed: u32,
    /// From 0.
    pub(super) number: u32,
}

impl Ready {
    /// In the page's language. With a `draw`, its durations are drawn anew, alike on every machine.
    pub(super) fn shop(&self, draw: Option<Draw>) -> OpenShop {
        let mut draft = Draft::parse(self.file).expect("a test reads every exercise");
        translate_names(&mut draft.shop);
        if let Some(Draw { seed, number }) = draw {
            let mut random = Rng::with_seed(u64::from(seed) << 32 | u64::from(number));
            for operation in &mut draft.shop.operations {
                let stretched = operation.duration.to_f64() * f64::from(random.u32(STRETCHES));
                operation.duration = Time::from((stretched / 100.0).round() as i64);
            }
            let title = title_of(&draft.shop);
            draft.shop.name = Some(say!("{title}, variant {seed}", title, seed));
        }
        OpenShop::new(draft).expect("other durations leave a shop valid")
    }
}

/// Whether its optimum is proved, its start misses that, and any buffers that it offers are of use.
pub(super) fn is_fit_to_set(open_shop: &OpenShop, solved: &Solved) -> bool {
    let best = &solved.schedule;
    let start = HandSchedule::of(open_shop, best.period());
    let start = start.as_ref().and_then(|start| start.checked());
    solved.is_proved
        && start.is_none_or(|start| start.objective() > best.objective())
        && open_shop.may_have_buffers() == best.lots().iter().any(|&lots| lots > 0)
}
