//! Compares the times to a proof, some of which never came.

use crate::statistics::{geometric_mean, least};

/// The seconds that each side took to a proof, if it had one within the limit.
#[derive(Clone, Copy)]
pub struct Times {
    pub rondo: Option<f64>,
    pub peer: Option<f64>,
    pub limit: f64,
}

impl Times {
    /// A side with no proof counts as the limit. If neither has one, there is nothing to compare.
    fn ratio(self) -> Option<f64> {
        let ratio = self.peer.unwrap_or(self.limit) / self.rondo.unwrap_or(self.limit);
        self.rondo.or(self.peer).map(|_| ratio)
    }

    pub fn ratio_cell(self) -> String {
        let sign = match (self.rondo, self.peer) {
            (Some(_), None) => "≥ ",
            (None, Some(_)) => "≤ ",
            _ => "",
        };
        self.ratio().map(|ratio| format!("{sign}{ratio:.2}")).unwrap_or_default()
    }
}

pub fn summary(rows: &[Times]) -> String {
    let ratios = Vec::from_iter(rows.iter().filter_map(|times| times.ratio()));
    if ratios.is_empty() {
        return "Nothing was proved.".to_owned();
    }
    let count = |rondo, peer| {
        let proofs = rows.iter().map(|times| (times.rondo.is_some(), times.peer.is_some()));
        proofs.filter(|&proofs| proofs == (rondo, peer)).count()
    };
    format!(
        "Geometric mean {:.2}, least {:.2}. Proved: {} by both, {} by Rondo alone (≥), \
         {} by a peer alone (≤), {} by neither (left out).",
        geometric_mean(&ratios),
        least(&ratios),
        count(true, true),
        count(true, false),
        count(false, true),
        count(false, false)
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_missing_proof_counts_as_the_limit_and_is_marked() {
        let rows = [(Some(1.0), Some(4.0)), (Some(2.5), None), (None, Some(5.0)), (None, None)]
            .map(|(rondo, peer)| Times { rondo, peer, limit: 10.0 });
        assert_eq!(rows.map(Times::ratio_cell), ["4.00", "≥ 4.00", "≤ 0.50", ""]);
        assert_eq!(
            summary(&rows),
            "Geometric mean 2.00, least 0.50. Proved: 1 by both, 1 by Rondo alone (≥), \
             1 by a peer alone (≤), 1 by neither (left out)."
        );
    }
}
