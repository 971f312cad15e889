//! Path relinking for a set that is made once (Peng, Lü and Cheng, 2015).
//!
//! Good orders share much with each other, so a walk that starts between two of them often ends
//! below both. With a period this gains nothing, and walks start from the elite.

use fastrand::Rng;

use crate::instance::PlainInstance;
use crate::plan::Draft;
use crate::random::index_below;
use crate::tuning::{RelinkingTuning, TabuTuning};

pub(super) fn is_relinked(instance: PlainInstance, tuning: &TabuTuning) -> bool {
    instance.period().is_none() && instance.task_count() <= tuning.relinking.most_tasks
}

/// The best order that one walk has met.
pub(super) struct Member {
    pub(super) draft: Draft,
    pub(super) flow: i64,
}

pub(super) struct Population {
    tuning: RelinkingTuning,
    /// The quickest is first, and no two are alike.
    members: Vec<Member>,
}

impl Population {
    pub(super) fn new(tuning: RelinkingTuning) -> Population {
        Population { tuning, members: Vec::new() }
    }

    /// It takes the place of those that are like it, unless one of them is quicker.
    pub(super) fn offer(&mut self, new: Member) {
        let tolerance = new.flow as f64 * self.tuning.alike_within;
        let is_alike = |member: &Member| distance(&member.draft, &new.draft) < tolerance;
        if self.members.iter().any(|member| member.flow < new.flow && is_alike(member)) {
            return;
        }
        self.members.retain(|member| !is_alike(member));
        let rank = self.members.partition_point(|member| member.flow < new.flow);
        self.members.insert(rank, new);
        self.members.truncate(self.tuning.size);
    }

    /// A draft between two members, or `None` until the population is full. Both keep every lag, so
    /// it does too. Its tasks may overlap on a copy, since a walk reads only their order.
    pub(super) fn draw_between(&self, random: &mut Rng) -> Option<Draft> {
        let count = self.members.len();
        if count < self.tuning.size {
            return None;
        }
        let first = index_below(count, random);
        let second = (first + 1 + index_below(count - 1, random)) % count;
        let (from, towards) = (&self.members[first].draft, &self.members[second].draft);
        let percent = i128::from(random.i64(self.tuning.percent_of_the_way.clone()));
        let between = |(from, towards): (&i64, &i64)| {
            from + (i128::from(towards - from) * percent).div_euclid(100) as i64
        };
        let starts = from.starts.iter().zip(&towards.starts).map(between).collect();
        Some(Draft { starts, copies: from.copies.clone(), lots: from.lots.clone() })
    }
}

/// How far a task is on average from where the other draft has it, apart from a shift of the whole.
fn distance(one: &Draft, other: &Draft) -> f64 {
    let count = one.starts.len() as f64;
    let moves = || one.starts.iter().zip(&other.starts).map(|(one, other)| (one - other) as f64);
    let shift = moves().sum::<f64>() / count;
    moves().map(|moved| (moved - shift).abs()).sum::<f64>() / count
}

#[cfg(test)]
mod tests {
    use super::*;

    fn population_of(size: usize, members: &[([i64; 3], i64)]) -> Population {
        let mut population = Population::new(RelinkingTuning { size, ..Default::default() });
        for &(starts, flow) in members {
            let draft = Draft { starts: starts.to_vec(), copies: vec![0; 3], lots: vec![0; 3] };
            population.offer(Member { draft, flow });
        }
        population
    }

    #[test]
    fn the_quickest_of_each_kind_stay() {
        let population = population_of(
            2,
            &[
                ([0, 300, 600], 1000),
                ([600, 300, 0], 1020),
                ([50, 351, 650], 990),
                ([0, 301, 600], 995),
                ([300, 0, 600], 1010),
            ],
        );
        let flows = Vec::from_iter(population.members.iter().map(|member| member.flow));
        assert_eq!(flows, [990, 1010]);
    }

    #[test]
    fn a_draft_lies_between_two_members_and_keeps_their_lags() {
        // The second task starts at least 7 after the first.
        let members = [([0, 7, 101], 110), ([93, 100, 0], 110)];
        let mut random = Rng::with_seed(1972);
        assert!(population_of(3, &members).draw_between(&mut random).is_none());
        let population = population_of(2, &members);
        for _ in 0..200 {
            let starts = population.draw_between(&mut random).unwrap().starts;
            assert!(starts[1] - starts[0] >= 7, "{starts:?}");
            assert!((1..93).contains(&starts[0]) && (1..101).contains(&starts[2]), "{starts:?}");
        }
    }
}
