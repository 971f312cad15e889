//! Each check of the debug mode refuses a claim that is wrong by the least amount.

use super::{Auditor, Explanation};
use crate::audit::{Audit, Checked};
use crate::engine::crowds::Interval;
use crate::engine::differences::Edge;
use crate::engine::literal::{Literal, View};
use crate::engine::queues::QueueEntry;
use crate::engine::trail::{Cause, Trail};

/// Two times from 0 to 20, and a switch. With it on, `late ≥ early + 5`.
/// With it off, `late ≥ early + 2`.
struct Example {
    audit: Audit,
    auditor: Auditor,
    trail: Trail,
    edge: Edge,
    early: View,
    late: View,
    switch: View,
}

fn example() -> Example {
    let audit = Audit::default();
    let mut auditor = Auditor::new(audit.clone());
    let mut trail = Trail::default();
    let [early, late, switch] = [20, 20, 1].map(|upper| {
        auditor.add_variable(0, upper);
        trail.add_variable(0, upper)
    });
    let edge = Edge { source: early, target: late, base: 2, step: 3, control: switch };
    auditor.add_edge(edge);
    for literal in [early.at_least(4), switch.is_true()] {
        assert!(trail.raise(literal, Cause::Assumed).is_ok());
    }
    Example { audit, auditor, trail, edge, early, late, switch }
}

impl Example {
    fn explain(&self, reason: &[Literal], late: i64, position: usize) {
        let implied = self.late.at_least(late);
        let explanation = Explanation { reason, implied, cause: Cause::Edge(0), position };
        self.auditor.check_explanation(&explanation, &self.trail, &[], |_| &[]);
    }

    /// "If the switch is on and `early` is at least 4, then `late` is at least this."
    fn clause(&self, late: i64) -> [Literal; 3] {
        [self.switch.is_false(), self.early.at_most(3), self.late.at_least(late)]
    }
}

#[test]
fn right_claims_pass_and_are_counted() {
    let mut example = example();
    example.explain(&[example.early.at_least(4), example.switch.is_true()], 9, 2);
    example.auditor.set_known_solution(vec![(example.switch, 1)], &[]);
    example.auditor.check_learned(&example.clause(9), &[]);
    let counts = [Checked::Explanation, Checked::LearnedClause, Checked::ClauseAgainstOptimum];
    assert_eq!(counts.map(|checked| example.audit.count(checked)), [1, 1, 1]);
}

#[test]
#[should_panic(expected = "does not imply")]
fn an_explanation_that_is_one_tick_too_weak_is_refused() {
    let example = example();
    example.explain(&[example.early.at_least(3), example.switch.is_true()], 9, 2);
}

#[test]
#[should_panic(expected = "did not hold before")]
fn a_reason_that_came_true_later_is_refused() {
    let example = example();
    example.explain(&[example.early.at_least(4), example.switch.is_true()], 9, 1);
}

#[test]
#[should_panic(expected = "is no conflict")]
fn a_conflict_that_has_a_solution_is_refused() {
    let example = example();
    example.auditor.check_conflict(&[example.early.at_least(4)], &example.trail, &[]);
}

#[test]
#[should_panic(expected = "does not follow")]
fn a_clause_that_is_one_tick_too_strong_is_refused() {
    let mut example = example();
    example.auditor.check_learned(&example.clause(10), &[]);
}

#[test]
#[should_panic(expected = "rules out the known optimum")]
fn a_clause_that_follows_from_a_false_queue_is_refused() {
    let mut example = example();
    // The same work twice over, as if it could not overlap itself.
    example.auditor.add_queue(&[QueueEntry { edge: example.edge, size: 2 }; 2]);
    example.auditor.set_known_solution(vec![(example.switch, 0)], &[]);
    example.auditor.check_learned(&[example.late.at_least(4)], &[]);
}

/// Two intervals of 4 must run by `until`, and a third of 3 then begins at `begin` or later.
fn explain_by_crowd(until: i64, begin: i64) {
    let (mut auditor, mut trail) = (Auditor::new(Audit::default()), Trail::default());
    let intervals = [(until - 4, 4), (until - 4, 4), (20, 3)].map(|(latest, size)| {
        auditor.add_variable(0, latest);
        Interval { start: trail.add_variable(0, latest), offset: 0, size }
    });
    auditor.add_crowd(&intervals);
    let implied = intervals[2].start.at_least(begin);
    let explanation = Explanation { reason: &[], implied, cause: Cause::Crowd(0), position: 0 };
    auditor.check_explanation(&explanation, &trail, &[], |_| &[]);
}

/// Whether the switch must be off, beside an edge back of this length.
fn explain_by_path(back: i64) {
    let Example { mut auditor, trail, edge, early, late, switch, .. } = example();
    auditor.keep_paths(2);
    auditor.add_edge(Edge { source: late, target: early, base: back, step: 0, ..edge });
    let explanation =
        Explanation { reason: &[], implied: switch.is_false(), cause: Cause::Path(0), position: 0 };
    auditor.check_explanation(&explanation, &trail, &[], |_| &[]);
}

#[test]
fn right_claims_of_crowds_and_paths_pass_and_those_one_tick_off_are_refused() {
    let passes = |claim: fn()| std::panic::catch_unwind(claim).is_ok();
    assert!(passes(|| explain_by_crowd(10, 8)));
    assert!(!passes(|| explain_by_crowd(10, 9)));
    assert!(!passes(|| explain_by_crowd(11, 8)));
    assert!(passes(|| explain_by_path(-4)));
    assert!(!passes(|| explain_by_path(-5)));
}
