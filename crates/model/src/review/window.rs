//! One period of one machine, before its copies are chosen.

use crate::Time;
use crate::occupation::Occupation;

/// An occupation in need of a copy.
#[derive(Clone, Copy)]
pub(super) struct Claim {
    pub(super) held: Occupation,
    /// Whether the schedule names its copy.
    pub(super) is_given: bool,
}

/// The one repetition of a claim that begins in the window. Its times count from the window's start.
#[derive(Clone, Copy)]
pub(super) struct Visit {
    /// Its position among the claims.
    pub(super) claim: usize,
    /// The set that it belongs to.
    pub(super) set: i128,
    pub(super) begin: Time,
    pub(super) end: Time,
}

pub(super) struct Window {
    pub(super) period: Time,
    /// In the order in which they begin.
    pub(super) visits: Vec<Visit>,
    /// The most occupations that are under way at once, of all sets.
    pub(super) most_at_once: i128,
}

impl Window {
    /// It opens where the fewest occupations are under way, since those are the hard ones to place.
    pub(super) fn new(claims: &[Claim], period: Time) -> Window {
        let sorted = |time: fn(&Occupation) -> Time| {
            let mut places =
                Vec::from_iter(claims.iter().map(|claim| time(&claim.held).folded(period)));
            places.sort_unstable();
            places
        };
        let (begins, ends) = (sorted(|held| held.begin), sorted(|held| held.end));
        let rounds = |held: &Occupation| held.end.periods(period) - held.begin.periods(period);
        let at_first: i128 = claims.iter().map(|claim| rounds(&claim.held)).sum();
        let under_way = |begun: usize, place: Time| {
            at_first + begun as i128 - ends.partition_point(|&end| end <= place) as i128
        };
        let most_at_once = (1..).zip(&begins).map(|(begun, &place)| under_way(begun, place)).max();
        let opening = claims.iter().map(|claim| claim.held.begin).min_by_key(|&begin| {
            let place = begin.folded(period);
            (under_way(begins.partition_point(|&other| other < place), place), begin)
        });

        let visit = |(claim, Claim { held, .. }): (usize, &Claim)| {
            let since_opening = held.begin - opening.unwrap_or_default();
            let begin = since_opening.folded(period);
            Visit { claim, set: -since_opening.periods(period), begin, end: begin + held.length() }
        };
        let mut visits: Vec<Visit> = claims.iter().enumerate().map(visit).collect();
        visits.sort_by_key(|visit| visit.begin);
        Window { period, visits, most_at_once: most_at_once.unwrap_or(0) }
    }

    /// When the repetitions that are under way as the window opens end: that of the set before, that
    /// of the one before it, and so on.
    pub(super) fn tails(&self, visit: &Visit) -> impl Iterator<Item = Time> + use<> {
        let period = self.period;
        let earlier = move |&end: &Time| Some(end - period).filter(|&end| end > Time::ZERO);
        std::iter::successors(earlier(&visit.end), earlier)
    }
}
