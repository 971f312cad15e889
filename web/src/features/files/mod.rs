//! Files on their way in and out. The editor, Export and Share all come here for that.

mod job;
mod picking;
mod table_preview;
mod written;

pub(crate) use job::run_file_job;
pub(crate) use picking::{open, read, read_pasted, use_file_drop};
pub(crate) use table_preview::table_preview;
pub(crate) use written::{show_export_failure, template_button, write_file};

use crate::platform::browser::download_json;
use crate::state::Store;

/// Downloads the open shop as a problem file.
pub(crate) fn save_file(store: &Store) {
    let state = store.read();
    download_json(state.open_shop.title(), &state.draft_to_share().to_json());
}
