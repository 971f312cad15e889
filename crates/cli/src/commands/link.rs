//! The outcome as a share link. Standard output holds the link alone, so the rest is said aside.

use rondo_formats::{Document, Draft, SAFE_LINK_LENGTH, SavedSchedule};
use rondo_model::{Outcome, Settings, Status, limits};

pub(crate) fn render(
    base: &str,
    document: Document,
    settings: Settings,
    outcome: &Outcome,
) -> Result<String, String> {
    let mut draft = Draft::default();
    draft.shop = document.problem.shop().clone();
    (draft.settings, draft.positions) = (settings, document.positions);
    draft.schedule = outcome.schedule().map(|checked| SavedSchedule {
        schedule: checked.schedule().clone(),
        claims_optimal: outcome.status() == Status::Optimal,
    });
    draft.choices = outcome.schedule().map(|checked| checked.choices().clone()).unwrap_or_default();
    let link = draft.to_link(base).ok_or_else(|| {
        format!(
            "with its schedule, the shop is over a link's limit of {} MiB",
            limits::FILE_BYTES >> 20
        )
    })?;

    let mut warnings = document.warnings;
    if let Outcome::Unscheduled(reason) = outcome {
        warnings.push(format!("the link holds no schedule: {reason}"));
    }
    if link.len() > SAFE_LINK_LENGTH {
        warnings.push(format!(
            "the link has {} characters, and mail or chat may cut it; send the file instead",
            link.len()
        ));
    }
    crate::text::warn(&warnings);
    Ok(link)
}
