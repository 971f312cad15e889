//! Constraints that are stated with the engine's own: choices, conditions and sums.

use num_integer::div_floor;

use super::{Edge, Engine, Literal, Term, View};

/// Up to this many choices exclude each other by a clause for each two. More do it by a limit.
const MOST_CHOICES_IN_PAIRS: usize = 5;
/// How many of the lowest values of a choice are ruled out as their options are.
const VALUES_WITH_SUPPORT: usize = 8;

impl Engine {
    pub(crate) fn add_boolean(&mut self) -> View {
        self.add_variable(0, 1)
    }

    /// At most one of these variables of 0 or 1 is 1.
    pub(crate) fn add_at_most_one(&mut self, choices: &[View]) {
        if choices.len() > MOST_CHOICES_IN_PAIRS {
            let terms = choices.iter().map(|&view| Term { view, weight: 1 });
            return self.add_watched_limit(terms.collect(), 1);
        }
        for (position, this) in choices.iter().enumerate() {
            for other in &choices[..position] {
                self.add_clause([this.is_false(), other.is_false()]);
            }
        }
    }

    /// So many variables of 0 or 1, of which exactly one is 1.
    pub(crate) fn add_one_of(&mut self, count: usize) -> Vec<View> {
        let choices: Vec<View> = (0..count).map(|_| self.add_boolean()).collect();
        self.add_clause(choices.iter().map(|choice| choice.is_true()));
        self.add_at_most_one(&choices);
        choices
    }

    /// A variable that is at least the value of each option that holds. One of them must hold.
    pub(crate) fn add_value_of(&mut self, options: &[(Literal, i64)]) -> View {
        let mut options = options.to_vec();
        options.sort_by_key(|&(_, value)| value);
        let [least, most] = [options.first(), options.last()].map(|end| end.map_or(0, |end| end.1));
        let variable = self.add_variable(least, most);
        let mut supported = 0;
        for (position, &(option, value)) in
            options.iter().enumerate().filter(|(_, end)| end.1 > least)
        {
            self.add_clause([!option, variable.at_least(value)]);
            if value > options[position - 1].1 && supported < VALUES_WITH_SUPPORT {
                let lower_options = options[..position].iter().map(|&(option, _)| option);
                self.add_clause(lower_options.chain([variable.at_least(value)]));
                supported += 1;
            }
        }
        variable
    }

    /// An edge that need only hold while `guard`, a literal of a variable of 0 or 1, does.
    pub(crate) fn add_edge_if(&mut self, guard: Literal, edge: Edge) {
        if self.trail.holds(!guard) {
            return;
        } else if self.trail.holds(guard) {
            return self.add_edge(edge);
        }
        let Edge { source, target, control, .. } = edge;
        let room = self.trail.lower(target) - self.trail.upper(source);
        let (lowest, highest) = (self.trail.lower(control), self.trail.upper(control));
        let longest = edge.length(highest);
        if longest <= room {
            return;
        }
        if source == target && lowest == highest {
            if longest > 0 {
                self.add_clause([!guard]);
            }
        } else if lowest == highest || edge.step == 0 {
            // With the guard one below its bound, the edge is so short that it always holds.
            let step = longest - room;
            let base = longest - step * guard.bound;
            self.add_edge(Edge { source, target, base, step, control: guard.view });
        } else {
            let stand_in = self.add_variable(div_floor(room - edge.base, edge.step), highest);
            self.add_edge(Edge { control: stand_in, ..edge });
            let follows = Edge { source: control, target: stand_in, base: 0, step: 0, control };
            self.add_edge_if(guard, follows);
        }
    }

    /// Keeps a sum within `limit`. Its weights may have either sign, and no two have the same view.
    pub(crate) fn add_sum(
        &mut self,
        terms: impl IntoIterator<Item = (View, i128)>,
        mut limit: i128,
    ) {
        let mut positive = Vec::new();
        let mut most = 0;
        for (view, weight) in terms.into_iter().filter(|&(_, weight)| weight != 0) {
            let (lower, upper) = (self.trail.lower(view), self.trail.upper(view));
            if lower == upper {
                limit -= weight * i128::from(lower);
            } else if weight > 0 {
                most += weight * i128::from(upper);
                positive.push(Term { view, weight });
            } else {
                limit -= weight * i128::from(upper);
                most -= weight * i128::from(upper - lower);
                positive.push(Term { view: self.add_shortfall(view), weight: -weight });
            }
        }
        if most > limit {
            self.add_watched_limit(positive, limit);
        }
    }

    /// A variable that is at least what `view` falls short of its present upper bound.
    fn add_shortfall(&mut self, view: View) -> View {
        let upper = self.trail.upper(view);
        let shortfall = self.add_variable(0, upper - self.trail.lower(view));
        let control = self.add_variable(0, 0);
        self.add_edge(Edge {
            source: view.negated(),
            target: shortfall,
            base: upper,
            step: 0,
            control,
        });
        shortfall
    }
}
