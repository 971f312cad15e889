//! Compares the bounds on a job shop's flow time.

use crate::statistics::least;

const WANTED_SHARE_OF_PUBLISHED: f64 = 0.99;

pub struct Bounds {
    pub rondo: f64,
    pub cp_sat: f64,
    /// On the makespan.
    pub published: Option<f64>,
}

impl Bounds {
    pub fn share_of_published(&self) -> Option<f64> {
        Some(self.rondo / self.published?)
    }
}

pub fn summary(rows: &[Bounds]) -> String {
    let under = rows.iter().filter(|bounds| bounds.rondo < bounds.cp_sat).count();
    let against_peer = format!("Bounds under CP-SAT's: {under} of {}.", rows.len());
    let shares = Vec::from_iter(rows.iter().filter_map(Bounds::share_of_published));
    if shares.is_empty() {
        return against_peer;
    }
    format!(
        "{against_peer} Bound ÷ published: least {:.3}, and {} under {WANTED_SHARE_OF_PUBLISHED}.",
        least(&shares),
        shares.iter().filter(|&&share| share < WANTED_SHARE_OF_PUBLISHED).count()
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bound_that_is_level_is_not_under() {
        let rows = [(990.0, 990.0, Some(1000.0)), (900.0, 901.0, Some(1000.0)), (5.0, 4.0, None)]
            .map(|(rondo, cp_sat, published)| Bounds { rondo, cp_sat, published });
        assert_eq!(
            summary(&rows),
            "Bounds under CP-SAT's: 1 of 3. Bound ÷ published: least 0.900, and 1 under 0.99."
        );
        assert_eq!(summary(&rows[2..]), "Bounds under CP-SAT's: 0 of 1.");
    }
}
