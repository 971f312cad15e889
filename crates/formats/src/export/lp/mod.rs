//! The model as a mixed-integer program in CPLEX's LP format.

mod machines;
mod operations;
mod program;

use rondo_model::say;

use super::fixed::{FixedModel, in_comment};
use super::holds::{End, Group, Rule};
use operations::Operations;
use program::Program;

const MOST_PAIRS: u64 = 300_000;

const LEGEND: &str = "\
\\ The objective is flow time / period + the cost of the buffers, or for one set alone the flow time.
\\   start_i    when operation i starts; subtract the least of them to have the first at 0
\\   buffer_i   whether it has a buffer, or how many lots where each is charged
\\   copy_i_c   whether it runs on copy c of its machine, where there is a choice
\\   same_i_j   whether i and j may not overlap, being on one copy
\\   turn_i_j   j runs after this repetition of i, and before the next
";

const LEGEND_OF_CELLS: &str = "\
\\   way_i_w    whether i runs on its w-th machine, of its own and its alternatives
\\ Beside i on its own machine, an occupation may be 3w2, operation 3 on its second machine,
\\ or 3n1, its first need. For occupations i and j:
\\   length_i   at least how long i lasts, where that varies
\\   holds_i    whether it is not empty
\\   place_i    where it begins in the period, on a machine with changeovers
\\   first_i_c  whether it is the first of the period on copy c
\\   next_i_j   whether j is the very next on its copy
\\   begun_i_j  on a machine that rotates, the last repetition of i to have begun when j begins
\\   ended_i_j  the last to have ended by then
";

impl FixedModel<'_> {
    /// The error says that the shop is too large for this format.
    pub fn to_lp(&self) -> Result<String, String> {
        self.check_size()?;
        let mut program = Program::default();
        let operations = Operations::state(self, &mut program);
        machines::state(self, &operations, &mut program);

        let weight = if self.is_periodic { self.time(self.period).to_f64().recip() } else { 1.0 };
        let costs = (1..)
            .zip(&self.costs)
            .filter_map(|(i, cost)| Some(format!("+ {} buffer_{i}", (*cost)?)));
        let objective: Vec<String> = [format!("{weight} flow")].into_iter().chain(costs).collect();

        let mut file = format!("\\ {}.\n{LEGEND}", self.title());
        if !self.is_of_the_paper {
            file += LEGEND_OF_CELLS;
        }
        for (i, operation) in (1..).zip(self.problem.operations()) {
            file += &format!("\\ Operation {i} is {}\n", in_comment(&operation.id));
        }
        Ok(file + &program.minimising(&objective))
    }

    /// Refuses a shop whose file would be huge: it grows with the square of a machine's occupations.
    fn check_size(&self) -> Result<(), String> {
        let mut outputs = vec![0; self.cell.operations.len()];
        self.cell.links.iter().for_each(|link| outputs[link.from] += 1);
        let pairs = |Group { holds, rule, copies, .. }: &Group| {
            let ordered = (holds.len() as u64).pow(2);
            // An operation that blocks is paired with each successor, on each of its machines.
            let blocking = holds.iter().filter(|hold| matches!(hold.end, End::Leaving));
            blocking.map(|hold| outputs[hold.operation]).sum::<u64>()
                + match rule {
                    Rule::Fixed => ordered / 2 * *copies as u64,
                    Rule::Changeovers => ordered * *copies as u64,
                    Rule::Rotating => ordered,
                }
        };
        match self.groups.iter().map(pairs).sum::<u64>() {
            count if count > MOST_PAIRS => Err(say!(
                "an LP file would state about {count} pairs of operations on a machine; the limit is {limit} pairs, and MiniZinc has none",
                count,
                limit = MOST_PAIRS
            )),
            _ => Ok(()),
        }
    }
}
