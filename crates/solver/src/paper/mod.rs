//! The paper's own branch and bound (§3), written to be read beside it. It shares no search code
//! with the main engine, and so checks it.
//!
//! The paper takes the period as its unit. Here times stay in ticks, so its 1 is `period`.

mod disjunctions;
mod fundamental;

use rondo_model::trace::{Branch, Disjunction, Fate, Node, Relaxation};

use crate::instance::Instance;
use crate::plan::Plan;
use disjunctions::{Term, terms_of, violated};
use fundamental::{Solution, solve};

/// A fundamental problem that waits to be visited: its parent's terms, and one more.
struct Pending {
    /// How many terms its parent has.
    depth: usize,
    branch: Option<(Branch, Term)>,
    /// Its y, or if it has no solution, `i128::MAX`.
    bound: i128,
}

pub(crate) struct BranchAndBound {
    /// The terms of the problem that was visited last: its H₁ to H₄, J₁ and J₂.
    terms: Vec<Term>,
    /// Depth first, and among siblings the least bound first.
    pending: Vec<Pending>,
    best: Option<Plan>,
    visited: usize,
    /// Kept only if it is wanted.
    pub(crate) trace: Option<Vec<Node>>,
    pub(crate) work: u64,
}

impl BranchAndBound {
    pub(crate) fn new() -> BranchAndBound {
        let root = Pending { depth: 0, branch: None, bound: 0 };
        BranchAndBound {
            terms: Vec::new(),
            pending: vec![root],
            best: None,
            visited: 0,
            trace: None,
            work: 0,
        }
    }

    pub(crate) fn best(&self) -> Option<&Plan> {
        self.best.as_ref()
    }

    /// No schedule costs less.
    pub(crate) fn bound(&self) -> i128 {
        let open = self.pending.iter().map(|pending| pending.bound);
        open.chain(self.best.as_ref().map(|best| best.cost))
            .min()
            .filter(|&bound| bound < i128::MAX)
            .unwrap_or(0)
    }

    pub(crate) fn is_finished(&self) -> bool {
        self.pending.is_empty()
    }

    pub(crate) fn offer(&mut self, instance: &Instance, plan: Plan) {
        if plan.overrun(instance) == 0 && self.could_improve(plan.cost) {
            self.best = Some(plan);
        }
    }

    fn could_improve(&self, bound: i128) -> bool {
        bound < self.best.as_ref().map_or(i128::MAX, |best| best.cost)
    }

    /// Visits one fundamental problem.
    pub(crate) fn step(&mut self, instance: &Instance) {
        let Some(Pending { depth, branch, bound }) = self.pending.pop() else { return };
        self.visited += 1;
        if self.trace.is_none() && !self.could_improve(bound) {
            return;
        }
        self.terms.truncate(depth);
        self.terms.extend(branch.map(|(_, term)| term));
        let solution = solve(instance, &self.terms, &mut self.work);
        let fate = match &solution {
            Err(fate) => *fate,
            Ok(solution) if !self.could_improve(solution.cost) => Fate::Bounded,
            Ok(solution) => match self.branch(instance, solution) {
                Some(disjunction) => Fate::Branched(disjunction),
                None => {
                    self.offer(
                        instance,
                        Plan::new(instance, solution.starts.clone(), instance.split.clone()),
                    );
                    Fate::Schedule
                }
            },
        };
        if let Some(trace) = &mut self.trace {
            let relaxation = solution.ok().map(|solution| relaxation(instance, &solution));
            trace.push(Node { branch: branch.map(|(branch, _)| branch), relaxation, fate });
        }
    }

    /// The paper leaves open which violated disjunction to branch on. This takes the one whose best
    /// term is worst, as that raises the bound most.
    fn branch(&mut self, instance: &Instance, solution: &Solution) -> Option<Disjunction> {
        let families = violated(instance, solution)
            .into_iter()
            .rev()
            .map(|disjunction| (disjunction, self.children(instance, disjunction)));
        let least_bound = |children: &[Pending]| children.last().map(|child| child.bound);
        let (disjunction, children) = families.max_by_key(|(_, children)| least_bound(children))?;
        self.pending.extend(children);
        Some(disjunction)
    }

    /// Adds each term of the disjunction in turn, which gives Q′₁ to Q′₄. The best comes last.
    fn children(&mut self, instance: &Instance, disjunction: Disjunction) -> Vec<Pending> {
        let mut children = Vec::new();
        for (number, term) in terms_of(instance, disjunction).into_iter().rev() {
            self.terms.push(term);
            let bound = solve(instance, &self.terms, &mut self.work)
                .map_or(i128::MAX, |solution| solution.cost);
            self.terms.pop();
            let branch = Branch { parent: self.visited - 1, disjunction, term: number };
            children.push(Pending { depth: self.terms.len(), branch: Some((branch, term)), bound });
        }
        children.sort_by_cached_key(|child| -child.bound);
        children
    }
}

fn relaxation(instance: &Instance, solution: &Solution) -> Relaxation {
    Relaxation {
        periods: solution.periods.iter().map(|&period| period as u64).collect(),
        places: solution.places.iter().map(|&place| instance.time(place)).collect(),
        bound: instance.objective(solution.cost),
    }
}
