//! Linear sums, and the sections of an LP file that they are written into.

use std::fmt::Write;
use std::ops::{Add, Mul, Sub};

use rondo_model::Time;

/// Terms on one line, well within the 255 characters that every reader takes.
const TERMS_A_LINE: usize = 4;

/// Variables with their factors, and a constant. A `Time` serves for any exact decimal.
#[derive(Clone, Default)]
pub(super) struct Sum {
    terms: Vec<(String, Time)>,
    constant: Time,
}

impl Sum {
    pub(super) fn variable(name: impl ToString) -> Sum {
        Sum { terms: vec![(name.to_string(), Time::from(1))], constant: Time::ZERO }
    }

    pub(super) fn whole(number: usize) -> Sum {
        Time::from(number as i64).into()
    }

    pub(super) fn is_constant(&self) -> bool {
        self.terms.is_empty()
    }

    /// For a sum that is 0 or 1, the opposite.
    pub(super) fn not(&self) -> Sum {
        Sum::whole(1) - self
    }

    /// Readers refuse a row that has a variable twice.
    fn merged_terms(mut self) -> Vec<String> {
        self.terms.sort();
        let merged = self.terms.chunk_by(|one, other| one.0 == other.0).filter_map(|same| {
            let (name, factor) = (&same[0].0, same.iter().map(|term| term.1).sum::<Time>());
            let (sign, size) =
                if factor < Time::ZERO { ('-', Time::ZERO - factor) } else { ('+', factor) };
            let size = if size == Time::from(1) { String::new() } else { format!("{size} ") };
            (factor != Time::ZERO).then(|| format!("{sign} {size}{name}"))
        });
        merged.collect()
    }
}

impl From<Time> for Sum {
    fn from(constant: Time) -> Sum {
        Sum { terms: Vec::new(), constant }
    }
}

impl From<&Sum> for Sum {
    fn from(sum: &Sum) -> Sum {
        sum.clone()
    }
}

impl<T: Into<Sum>> Add<T> for Sum {
    type Output = Sum;

    fn add(mut self, other: T) -> Sum {
        let other = other.into();
        self.terms.extend(other.terms);
        Sum { terms: self.terms, constant: self.constant + other.constant }
    }
}

impl<T: Into<Sum>> Sub<T> for Sum {
    type Output = Sum;

    fn sub(self, other: T) -> Sum {
        self.add(other.into() * Time::from(-1))
    }
}

/// It is exact if either side has only whole numbers.
impl Mul<Time> for Sum {
    type Output = Sum;

    fn mul(mut self, factor: Time) -> Sum {
        let one = Time::from(1).thousandths();
        for number in self.terms.iter_mut().map(|term| &mut term.1).chain([&mut self.constant]) {
            *number = Time::from_thousandths(number.thousandths() * factor.thousandths() / one);
        }
        self
    }
}

impl<T: Into<Sum>> std::iter::Sum<T> for Sum {
    fn sum<I: Iterator<Item = T>>(sums: I) -> Sum {
        sums.fold(Sum::default(), Sum::add)
    }
}

#[derive(Default)]
pub(super) struct Program {
    rows: String,
    bounds: String,
    integers: Vec<String>,
    binaries: Vec<String>,
}

impl Program {
    /// A variable from 0 to `most`.
    pub(super) fn real(&mut self, name: String, most: Time) -> Sum {
        let _ = writeln!(self.bounds, " 0 <= {name} <= {most}");
        Sum::variable(name)
    }

    pub(super) fn integer(&mut self, name: String, least: i128, most: i128) -> Sum {
        let _ = writeln!(self.bounds, " {least} <= {name} <= {most}");
        Sum::variable(self.integers.push_mut(name))
    }

    pub(super) fn binary(&mut self, name: String) -> Sum {
        Sum::variable(self.binaries.push_mut(name))
    }

    pub(super) fn at_least(&mut self, name: String, left: impl Into<Sum>, right: impl Into<Sum>) {
        self.row(&name, left.into() - right, ">=");
    }

    pub(super) fn at_most(&mut self, name: String, left: impl Into<Sum>, right: impl Into<Sum>) {
        self.row(&name, left.into() - right, "<=");
    }

    pub(super) fn equal(&mut self, name: String, left: impl Into<Sum>, right: impl Into<Sum>) {
        self.row(&name, left.into() - right, "=");
    }

    fn row(&mut self, name: &str, difference: Sum, relation: &str) {
        let limit = Time::ZERO - difference.constant;
        let terms = wrapped(&difference.merged_terms());
        // A row must name a variable, even if it compares two numbers.
        let terms = if terms.is_empty() { "0 flow" } else { terms.trim_start_matches("+ ") };
        let _ = writeln!(self.rows, " {name}: {terms} {relation} {limit}");
    }

    /// Each term of the objective but the first has its sign.
    pub(super) fn minimising(self, objective: &[String]) -> String {
        let Program { rows, bounds, integers, binaries } = self;
        let mut file = format!(
            "Minimize\n objective: {}\nSubject To\n{rows}Bounds\n{bounds}",
            wrapped(objective)
        );
        for (title, variables) in [("General", integers), ("Binary", binaries)] {
            if !variables.is_empty() {
                let _ = writeln!(file, "{title}\n {}", wrapped(&variables));
            }
        }
        file + "End\n"
    }
}

fn wrapped(terms: &[String]) -> String {
    let lines: Vec<String> = terms.chunks(TERMS_A_LINE).map(|line| line.join(" ")).collect();
    lines.join("\n  ")
}
