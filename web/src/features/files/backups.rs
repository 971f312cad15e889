//! Downloads a backup of all shops, and restores one.

use rondo_model::say;

use crate::platform::browser::download_json;
use crate::state::{Action, Restoration, Store, backup_of};
use crate::widgets::on_demand::part;

pub(crate) fn download_backup(store: &Store) {
    store.send(Action::SaveSchedule);
    download_json(say!("Rondo backup"), &backup_of(&store.read().library));
}

/// Gives what was restored, in words, or why nothing was.
pub(crate) fn restore_backup(store: &Store, bytes: &[u8]) -> Result<String, String> {
    let restoration = Restoration::of(bytes, &store.read().library)?;
    let summary = restoration.summary();
    store.send(Action::Restore(restoration));
    Ok(summary)
}

part!(RESTORE: fn(&Store, &[u8]) -> Result<String, String> = restore_backup);

/// Restores a backup that was opened like any other file.
pub(super) async fn open_backup(store: &Store, name: String, bytes: &[u8]) {
    let restored = match RESTORE.load().await {
        Some(restore) => restore(store, bytes),
        None => {
            let failure = say!(
                "This part of Rondo could not be loaded. Check the connection, then open it again."
            );
            return store.send(Action::ShowError(failure.to_owned()));
        }
    };
    store.send(restored.map_or_else(|cause| Action::CannotOpen { name, cause }, Action::ShowNews));
}
