//! What is found wrong or doubtful while a table is read.

use crate::faults::Faults;

#[derive(Default)]
pub(super) struct Findings {
    pub(super) faults: Faults,
    pub(super) warnings: Vec<String>,
}

impl Findings {
    /// For a warning that many rows may give rise to.
    pub(super) fn warn_once(&mut self, warning: &str) {
        if !self.warnings.iter().any(|known| known == warning) {
            self.warnings.push(warning.to_owned());
        }
    }

    pub(super) fn warn_once_if(&mut self, holds: bool, warning: &str) {
        if holds {
            self.warn_once(warning);
        }
    }
}
