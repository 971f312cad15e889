//! Files on their way in and out. The editor, Export and Share all come here for that.

mod backups;
mod job;
mod picking;
mod table_preview;
mod written;

pub(crate) use backups::{download_backup, restore_backup};
pub(crate) use job::run_file_job;
pub(crate) use picking::{bytes_of, carries_files, open, read, read_pasted, use_file_drop};
pub(crate) use table_preview::table_preview;
pub(crate) use written::{
    WORKBOOK, download_from_worker, show_export_failure, template_button, write_file,
};

use crate::document::signed_title;
use crate::platform::browser::download_json;
use crate::state::Store;

/// Downloads the open shop as a problem file.
pub(crate) fn save_file(store: &Store) {
    let state = store.read();
    let title = signed_title(state.open_shop.shop(), state.open_shop.student.as_deref());
    download_json(&title, &state.draft_to_share().to_json());
}
