//! Everything that can be asked of the state.

use std::rc::Rc;

use rondo_chart::Colouring;
use rondo_files::WorkListOptions;
use rondo_worker::{Response, Suggested};

use super::backup::Restoration;
use super::embed::Embed;
use super::lesson::StepSetup;
use super::picked_file::FileReading;
use super::shown_result::ShownResult;
use super::view::{Pane, View};
use crate::document::{Edit, Example, Selection};
use crate::language::Language;

pub(crate) enum Action {
    Edit(Edit),
    /// An edit that is undone together with the one before, such as the rest of a drag.
    Amend(Edit),
    /// Something could not be made into an edit, for this reason.
    RefuseEdit(String),
    Select(Selection),
    Undo,
    /// Undoes the last step, and leaves nothing to redo.
    TakeBack,
    Redo,

    OpenFile(Box<FileReading>),
    OpenLink(String),
    /// With the shop's id in the library.
    OpenSaved(String),
    OpenExample(&'static Example),
    OpenEmpty,
    CannotOpen {
        name: String,
        cause: String,
    },
    /// A worker is taking a while to read or write a file.
    FileJobIsSlow,
    FileJobEnded,
    /// Puts away the preview of the table that was opened.
    CloseTable,
    /// Says of the column at this place of the imported table that it is not to be used.
    LeaveColumnOut(usize),

    RenameSaved {
        id: String,
        name: String,
    },
    DuplicateSaved(String),
    DeleteSaved(String),
    RestoreDeleted,
    /// Another tab wrote the shop with this id.
    ChangedInOtherTab(String),
    /// Sent when the page may be about to go. Edits are saved as they are made, but a schedule
    /// only when its search ends.
    SaveSchedule,
    /// Adds the shops of a backup to the saved ones.
    Restore(Restoration),
    StorageMadePersistent,
    /// The service worker holds all of this release.
    ReleaseKept,

    /// In seconds.
    SetTimeLimit(u32),
    Solve,
    /// The search with this number was told to stop. The page shows it as stopped from now on,
    /// although the worker's last report may still be on its way.
    MarkStopped(u32),
    WorkerAnswered(Box<Response>),
    WorkerFailed {
        message: String,
        worth_retrying: bool,
    },
    /// Makes the changes of a line of Improve, and solves on from its schedule.
    ApplyAdvice(Box<Suggested>),
    /// Shows this in place of the result, until the preview is ended or a search begins.
    Preview(Rc<ShownResult>),
    EndPreview,

    ShowError(String),
    ShowNews(String),
    /// Clears the notice, and the refusal of an edit.
    DismissNotice,
    DismissWelcome,
    ShowView(View),
    /// Makes the pane fill the window, or if it does, gives the other its room back.
    ToggleEnlarged(Pane),
    /// Keeps the result on show, for later ones to be compared with.
    Pin,
    Unpin,
    SetWorkListOptions(WorkListOptions),
    SetColouring(Colouring),
    OpenLessonStep(&'static StepSetup),
    LeaveLesson,
    /// An edit by a control of the lesson, which is not work to be kept.
    TryInLesson(Edit),

    /// Signs the answer to the open exercise with this name.
    Sign(String),
    /// Notes for good that the student has asked for the exercise's solution.
    ShowSolution,
    /// Opens a copy of the exercise's shop that can be edited.
    OpenUnlocked,
    /// Saves this problem file among the shops, and does not open it.
    KeepExercise(String),
    ShowClass(bool),
    Embed(Embed),

    StartPresenting,
    StopPresenting,
    SetLanguage(Language),
}
