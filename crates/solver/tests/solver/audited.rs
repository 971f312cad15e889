//! The debug mode on shops that make the engine learn. Those of brute force are mostly settled first.

use fastrand::Rng;
use rondo_model::{Buffers, Period, Status};
use rondo_solver::{Audit, Checked};

use crate::shops::{job_shop, settings, solver};

#[test]
fn every_explanation_and_clause_holds_and_none_rules_out_a_known_optimum() {
    let (mut random, audit) = (Rng::with_seed(1972), Audit::default());
    for case in 0..60 {
        let mut shop = if case % 5 == 0 { job_shop(8, 6, case) } else { job_shop(6, 4, case) };
        shop.machines[0].copies = random.u32(1..=2);
        for operation in &mut shop.operations {
            operation.setup = random.i64(-20..10).max(0).into();
        }
        let model = settings(|settings| {
            settings.period = [Period::Min, Period::Min, Period::Once][case as usize % 3];
            settings.buffers = [Buffers::None, Buffers::Paper, Buffers::Lots][random.usize(..3)];
            settings.buffer_cost = "0.08".parse().ok();
        });
        let mut first = solver(&shop, &model, 1);
        first.run(u64::MAX);
        let optimum = first.outcome().unwrap().schedule().unwrap().clone();

        let mut second = solver(&shop, &model, 2);
        second.audit(&audit, Some(optimum.schedule()));
        assert_eq!(second.run(u64::MAX).objective, Some(optimum.objective()), "case {case}");
        assert_eq!(second.outcome().unwrap().status(), Status::Optimal);
    }
    let counts = [Checked::Explanation, Checked::LearnedClause, Checked::ClauseAgainstOptimum];
    let [explanations, clauses, against_optimum] = counts.map(|checked| audit.count(checked));
    assert!(explanations > 50_000 && clauses > 2_000 && against_optimum > 200, "{audit:?}");
}
