//! Gets files from the picker, and from being dropped anywhere on the page.

use std::rc::Rc;

use rondo_files::Job;
use rondo_formats::ReadError;
use rondo_formats::table::{Choices, Layout};
use rondo_model::{limits, say};
use wasm_bindgen::JsCast;
use web_sys::{DataTransfer, DragEvent, FileList};
use yew::prelude::*;

use super::backups::open_backup;
use super::job::run_file_job;
use crate::platform::browser::{commit_typing, listen};
use crate::state::{Action, PickedFile, Store, is_backup};

/// Opens the file that was picked or dropped.
pub(crate) fn open(files: Option<FileList>, store: &Store) {
    let Some(files) = files else { return };
    let Some(file) = files.get(0).map(gloo::file::File::from) else { return };
    // What was typed belongs to the shop that is open now.
    commit_typing();
    if files.length() > 1 {
        let name = say!("{count} files", count = files.length());
        store.send(Action::CannotOpen { name, cause: say!("open one at a time").into() });
        return;
    }
    let name = file.name();
    let store = store.clone();
    yew::platform::spawn_local(async move {
        let bytes = match bytes_of(&file).await {
            Ok(bytes) => bytes,
            Err(cause) => return store.send(Action::CannotOpen { name, cause }),
        };
        if is_backup(&bytes) {
            return open_backup(&store, name, &bytes).await;
        }
        let file = PickedFile { name, bytes: Rc::from(bytes) };
        match file.read_as_problem_file() {
            Some(opened) => {
                // Reading a large shop and opening it both take long, so the page may draw between.
                gloo::timers::future::TimeoutFuture::new(0).await;
                store.send(Action::OpenFile(opened));
            }
            None => read(&store, file, Choices::default(), None),
        }
    });
}

pub(crate) async fn bytes_of(file: &gloo::file::File) -> Result<Vec<u8>, String> {
    if file.size() > limits::FILE_BYTES as u64 {
        return Err(ReadError::TooLarge.to_string());
    }
    let bytes = gloo::file::futures::read_as_bytes(file).await;
    bytes.map_err(|_| say!("the browser could not read it; is it a folder?").to_owned())
}

/// Opens any kind of file, by way of a worker.
pub(crate) fn read(store: &Store, file: PickedFile, choices: Choices, layout: Option<Layout>) {
    let job = Job::Read { bytes: file.bytes.to_vec(), choices: choices.clone(), layout };
    run_file_job(
        store,
        job,
        store.on(move |response| Action::OpenFile(file.answered(&choices, layout, response))),
    );
}

/// Opens what was pasted as a shop of its own.
pub(crate) fn read_pasted(store: &Store, text: &str) {
    read(
        store,
        PickedFile { name: say!("Pasted cells").to_owned(), bytes: text.as_bytes().into() },
        Choices::default(),
        None,
    );
}

/// Opens dropped files, and says whether one is being held over the page.
#[hook]
pub(crate) fn use_file_drop(store: Store) -> bool {
    let held_over = use_state_eq(|| false);
    let setter = held_over.setter();
    use_effect_with((), move |()| {
        let listeners = ["dragover", "dragleave", "drop"].map(|kind| {
            let setter = setter.clone();
            let store = store.clone();
            listen(&gloo::utils::window(), kind, move |event| {
                let drag: &DragEvent = event.unchecked_ref();
                let Some(transfer) = drag.data_transfer().filter(carries_files) else { return };
                // Otherwise the browser would leave the page to show the file.
                event.prevent_default();
                setter.set(
                    kind == "dragover" || (kind == "dragleave" && drag.related_target().is_some()),
                );
                if kind == "drop" {
                    open(transfer.files(), &store);
                }
            })
        });
        move || drop(listeners)
    });
    *held_over
}

pub(crate) fn carries_files(transfer: &DataTransfer) -> bool {
    transfer.types().includes(&"Files".into(), 0)
}
