//! A shop that was read and validated, and is ready to be opened.

use rondo_formats::{Draft, ReadError, SavedSchedule};
use rondo_model::Choices;

use crate::document::OpenShop;

/// A schedule that came with a shop, which the checker has not seen yet.
pub(super) struct CarriedSchedule {
    pub(super) saved: SavedSchedule,
    pub(super) choices: Choices,
}

pub(super) struct LoadedShop {
    pub(super) open_shop: OpenShop,
    pub(super) schedule: Option<CarriedSchedule>,
    pub(super) warnings: Vec<String>,
}

impl LoadedShop {
    /// From a problem file or a share link.
    pub(super) fn read(text: &str) -> Result<LoadedShop, ReadError> {
        LoadedShop::of(Draft::parse(text)?)
    }

    pub(super) fn of(mut draft: Draft) -> Result<LoadedShop, ReadError> {
        let choices = std::mem::take(&mut draft.choices);
        let schedule = draft.schedule.take().map(|saved| CarriedSchedule { saved, choices });
        let warnings = std::mem::take(&mut draft.warnings);
        Ok(LoadedShop { open_shop: OpenShop::new(draft)?, schedule, warnings })
    }

    /// It counts in minutes, so that a first drawing has a rate for each shift.
    pub(super) fn empty() -> LoadedShop {
        let mut draft = Draft::default();
        draft.shop.time_unit = Some("min".to_owned());
        LoadedShop::of(draft).expect("an empty shop is valid")
    }
}
