//! Bars that cover each other, which only a sketch has.

use super::frame::{Bar, Frame};
use crate::{Label, Point, Rectangle};

/// Pixels by which two bars may overlap and still be drawn side by side.
const TOUCHING: f64 = 1.6;
/// A bar that is lower than this has no room for a label.
const LEAST_LABELLED: f64 = 9.0;

impl Frame {
    /// Stacks bars that cover each other within their lane, so that each of them can be seen.
    pub fn stack_overlaps(&mut self) {
        let mut bars: Vec<&mut Bar> = self
            .bars
            .iter_mut()
            .chain(&mut self.needs)
            .filter(|bar| bar.milestone.is_none())
            .collect();
        bars.sort_by_key(|bar| bar.whole().reading_order());
        let mut first = 0;
        while first < bars.len() {
            let tiers = tiers_of_first_cluster(&bars[first..]);
            let tier_count = tiers.iter().max().map_or(0, |last| last + 1);
            if tier_count > 1 {
                for (bar, &tier) in bars[first..].iter_mut().zip(&tiers) {
                    squeeze(bar, tier, tier_count);
                }
            }
            first += tiers.len();
        }
    }

    /// Where bars of these two operations, which may be the same, cover each other.
    pub fn overlaps(&self, [first, second]: [usize; 2]) -> Vec<Rectangle> {
        let of = |operation: usize| {
            self.bars.iter().chain(&self.needs).filter(move |bar| bar.operation == operation)
        };
        let pairs = of(first).flat_map(|one| of(second).map(move |other| (one, other)));
        let shared = pairs
            .filter(|(one, other)| first != second || one.set < other.set)
            .filter_map(|(one, other)| {
                let (one, other) = (one.whole(), other.whole());
                let x = one.x.max(other.x);
                let right = one.right().min(other.right());
                (one.y == other.y && right - x > 1e-6).then_some(Rectangle {
                    x,
                    width: (right - x).max(2.0),
                    ..one
                })
            });
        shared.collect()
    }
}

/// The first bar, and those after it in its lane up to the first gap, form a cluster. Each of them
/// takes the first tier that is free where it starts. `bars` are in reading order, and not empty.
fn tiers_of_first_cluster(bars: &[&mut Bar]) -> Vec<usize> {
    let lane = bars[0].body.y;
    let mut tiers = Vec::new();
    let mut taken_until = Vec::<f64>::new();
    for whole in bars.iter().map(|bar| bar.whole()).take_while(|whole| whole.y == lane) {
        let is_free = |end: &f64| *end <= whole.x + TOUCHING;
        if !tiers.is_empty() && taken_until.iter().all(is_free) {
            break;
        }
        match taken_until.iter().position(is_free) {
            Some(tier) => {
                taken_until[tier] = whole.right();
                tiers.push(tier);
            }
            None => {
                tiers.push(taken_until.len());
                taken_until.push(whole.right());
            }
        }
    }
    tiers
}

/// Shrinks a bar to one tier of its lane, and drops its label if that no longer fits.
fn squeeze(bar: &mut Bar, tier: usize, tier_count: usize) {
    let height = bar.body.height / tier_count as f64;
    let y = bar.body.y + height * tier as f64;
    bar.body = Rectangle { y, height, ..bar.body };
    for area in [&mut bar.setup, &mut bar.blocked].into_iter().flatten() {
        *area = Rectangle { y, height, ..*area };
    }
    // Within a row, the end of a name such as `turn hub` is what tells it from the others.
    let label = bar.second_line.take().or(bar.label.take());
    bar.label = label.filter(|_| height >= LEAST_LABELLED).map(|label| Label {
        at: Point { y: y + height / 2.0, ..label.at },
        size: label.size.min(height - 1.0),
        ..label
    });
}
