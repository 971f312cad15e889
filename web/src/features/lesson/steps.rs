//! The lesson's steps and their text. The text holds no figure: each step's reading works those out
//! from the live result.

use std::ops::Range;

use rondo_model::{Buffers, Copies, Period, Settings, phrase};

use super::cell_readings;
use super::orders::{self, Build};
use super::readings::{self, Reading};
use super::setups::SETUPS;
use crate::state::StepSetup;

/// A button that chooses a model.
pub(super) struct Variant {
    pub(super) name: &'static str,
    pub(super) apply: fn(&mut Settings),
}

/// What a step gives its reader to try.
pub(super) enum Control {
    /// The view below is all that it needs.
    None,
    /// A slider for the period, from the start of the range to its end.
    Period(Range<i64>),
    /// The period, and a button that takes it from the span to the folded one.
    Folding(Range<i64>),
    /// Buttons that swap two operations on a machine, and what is built from their order.
    Orders(Build),
    /// Buttons for so many copies of the first machine, each with its name.
    Staff(&'static [(u32, &'static str)]),
    /// A button for each of these periods, which remembers whether that has a schedule.
    Periods(&'static [i64]),
    Variants(&'static [Variant]),
}

pub(super) struct Step {
    pub(super) setup: &'static StepSetup,
    pub(super) title: &'static str,
    pub(super) text: &'static str,
    pub(super) task: &'static str,
    pub(super) control: Control,
    pub(super) reading: Reading,
}

pub(super) static STEPS: &[Step] = &[
    Step {
        setup: &SETUPS[0],
        title: phrase!("Period and flow time"),
        text: phrase!(
            "In 1972, L. Németi wrote the paper that this chapter follows. It is about a shop that makes the same set of operations again and again. The period is the time from one set to the next. The flow time is how long one set stays in the shop. When that is more than a period, sets overlap: one is drawn strong, its neighbours pale."
        ),
        task: phrase!("Lengthen the period until the sets no longer overlap. Then go too low."),
        control: Control::Period(25..110),
        reading: readings::overlap,
    },
    Step {
        setup: &SETUPS[1],
        title: phrase!("Folding a schedule"),
        text: phrase!(
            "The simple way to repeat a schedule is to let each machine finish one set before it begins the next. But a machine with gaps has room for the next set inside them. Folding shortens the period and keeps every start (the paper's figures 2 and 3)."
        ),
        task: phrase!(
            "Fold it: some periods on the way collide. Then move bars to go shorter still."
        ),
        control: Control::Folding(4..9),
        reading: readings::folding,
    },
    Step {
        setup: &SETUPS[2],
        title: phrase!("Sussmann's construction"),
        text: phrase!(
            "No period can be shorter than the load of the busiest machine, and that one can always be reached. Line up each machine's operations, in any order, from the start of every period. Then follow one set: each operation takes the first period in which its inputs are ready."
        ),
        task: phrase!("Swap two operations. Does the period change? Does the flow time?"),
        control: Control::Orders(orders::by_sussmann),
        reading: readings::sussmann,
    },
    Step {
        setup: &SETUPS[3],
        title: phrase!("Why the order matters"),
        text: phrase!(
            "Every order reaches the shortest period, but a poor one makes parts wait, and what waits is money tied up on the floor. So among all those schedules we want the one with the fewest sets in progress: flow time ÷ period."
        ),
        task: phrase!(
            "Drag the bars to the optimum. Which part should the saw cut first, so that the drill can get going?"
        ),
        control: Control::None,
        reading: readings::by_hand,
    },
    Step {
        setup: &SETUPS[4],
        title: phrase!("Buffers, and when one lot is not enough"),
        text: phrase!(
            "A buffer is a stock made beforehand. The operation after it need not wait for its own set, so the chain is cut and the flow time falls. The paper charges a buffer once, as if one lot were always enough. An input that comes several periods late needs as many lots."
        ),
        task: phrase!(
            "Compare the three models. The Wheel shows which lots are in stock, and which are on the way."
        ),
        control: Control::Variants(&[
            Variant {
                name: phrase!("No buffers"),
                apply: |settings| settings.buffers = Buffers::None,
            },
            Variant {
                name: phrase!("Charged once"),
                apply: |settings| settings.buffers = Buffers::Paper,
            },
            Variant {
                name: phrase!("Charged per lot"),
                apply: |settings| settings.buffers = Buffers::Lots,
            },
        ]),
        reading: readings::buffers,
    },
    Step {
        setup: &SETUPS[5],
        title: phrase!("A longer period that pays"),
        text: phrase!(
            "At the shortest period the bottleneck has no slack, and a part that just misses its turn waits a long time for the next. A little idle time can spare that wait. The paper's second model weighs the output that is lost against the work in progress that is saved."
        ),
        task: phrase!("Compare the two periods, then see others under Trade-off."),
        control: Control::Variants(&[
            Variant {
                name: phrase!("Shortest possible"),
                apply: |settings| settings.period = Period::Min,
            },
            Variant {
                name: phrase!("Most profitable"),
                apply: |settings| settings.period = Period::Best,
            },
        ]),
        reading: readings::longer_period,
    },
    Step {
        setup: &SETUPS[6],
        title: phrase!("Parallel machines"),
        text: phrase!(
            "With several copies of a machine, the period is the load of the busiest copy, so the work must be shared out evenly. The paper does that with a quick greedy rule, which fills one copy after another. It often finds the best split, but not always."
        ),
        task: phrase!("Can you see a better split in the chart? Then let the solver choose."),
        control: Control::Variants(&[
            Variant {
                name: phrase!("The paper's greedy split"),
                apply: |settings| settings.copies = Copies::Paper,
            },
            Variant {
                name: phrase!("Chosen by the solver"),
                apply: |settings| settings.copies = Copies::Joint,
            },
        ]),
        reading: readings::copies,
    },
    Step {
        setup: &SETUPS[7],
        title: phrase!("How the search works"),
        text: phrase!(
            "Start with nothing decided, and every operation as early as it can be. That breaks some rule, so try each way of mending it, and go on from there. A decision can only make the result worse, so a plan that cannot beat a known schedule is a dead end. The paper calls this branch and bound."
        ),
        task: phrase!("Step forward to the first schedule, and on until every branch is closed."),
        control: Control::None,
        reading: readings::search,
    },
    Step {
        setup: &SETUPS[8],
        title: phrase!("Ovens that take turns"),
        text: phrase!(
            "This chapter leaves the paper for real cells. The paper's §5 gives each bread one oven for ever, and three breads cannot be split evenly over two ovens. But if the ovens swap their work in every period, the one that had more gets less next time. That can beat every split."
        ),
        task: phrase!(
            "Can you see a better split in the chart? Then let the ovens take turns, and follow one bread."
        ),
        control: Control::Variants(&[
            Variant {
                name: phrase!("The best split"),
                apply: |settings| settings.copies = Copies::Joint,
            },
            Variant {
                name: phrase!("Taking turns"),
                apply: |settings| settings.copies = Copies::Rotate,
            },
        ]),
        reading: cell_readings::ovens,
    },
    Step {
        setup: &SETUPS[9],
        title: phrase!("One person, three machines"),
        text: phrase!(
            "A machine runs by itself once it is loaded, so one person can tend several: set one up, walk on, and gauge a part between rounds. But the person is a machine too, with a row in the chart. If their round takes longer than any machine's work, the machines wait."
        ),
        task: phrase!("Follow the operator's round. Does a second person help? Does a third?"),
        control: Control::Staff(&[
            (1, phrase!("One person")),
            (2, phrase!("Two people")),
            (3, phrase!("Three people")),
        ]),
        reading: cell_readings::staff,
    },
    Step {
        setup: &SETUPS[10],
        title: phrase!("The order of colours"),
        text: phrase!(
            "In the paper, every order reaches the same period. Not here: the filler is cleaned between two paints, and that takes longer from a dark one to a light one. The last paint is followed by the first, so the best order is the shortest tour of all four."
        ),
        task: phrase!("Swap paints until the cleaning is as short as it can be."),
        control: Control::Orders(orders::back_to_back),
        reading: cell_readings::colours,
    },
    Step {
        setup: &SETUPS[11],
        title: phrase!("A hoist"),
        text: phrase!(
            "One hoist carries every rack from tank to tank. A rack has nowhere to wait, and is spoiled if it soaks too long. One rack at a time is safe, and slow. To go faster, the hoist must serve other racks while one soaks, and still be back in time."
        ),
        task: phrase!(
            "Follow the hoist's line from tank to tank. Then allow only one rack at a time."
        ),
        control: Control::Variants(&[
            Variant {
                name: phrase!("One rack at a time"),
                apply: |settings| {
                    (settings.period, settings.max_wip) = (Period::Fastest, "1".parse().ok());
                },
            },
            Variant {
                name: phrase!("As fast as it can"),
                apply: |settings| (settings.period, settings.max_wip) = (Period::Min, None),
            },
        ]),
        reading: cell_readings::hoist,
    },
    Step {
        setup: &SETUPS[12],
        title: phrase!("Why a longer period can fail"),
        text: phrase!(
            "In the paper a part can always wait, so a longer period is always possible. A rack cannot: its moves stay nearly the same time apart, whatever the period. A longer period only shifts the next rack's moves, and may shift one onto a moment when the hoist is busy."
        ),
        task: phrase!("Try the periods from left to right. Is a longer one always possible?"),
        control: Control::Periods(&[200, 220, 250, 280, 310, 340, 370, 400]),
        reading: cell_readings::periods,
    },
];
