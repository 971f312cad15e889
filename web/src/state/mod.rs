//! What is open and what is known about it, and the one reducer that changes it.
//!
//! Only `store.rs` needs a browser, so the rest is tested natively.

mod action;
mod advice;
mod backup;
mod comparison;
mod editing;
mod embed;
mod exercise;
mod first_placements;
mod hand_schedule;
mod home;
mod importing;
mod lesson;
mod library;
mod loaded_shop;
mod machine_work;
mod notice;
mod opening;
mod picked_file;
mod proof;
mod rounding;
mod saving;
mod search_record;
mod shown_result;
mod solving;
mod store;
#[cfg(test)]
pub(crate) mod tests;
mod view;

use std::rc::Rc;

use rondo_chart::Colouring;
use rondo_files::WorkListOptions;

pub(crate) use action::Action;
pub(crate) use backup::{Restoration, backup_of, is_backup};
pub(crate) use comparison::Comparison;
pub(crate) use editing::UndoStep;
pub(crate) use embed::Embed;
pub(crate) use exercise::EarlierWork;
pub(crate) use hand_schedule::HandSchedule;
pub(crate) use home::Home;
pub(crate) use importing::ImportedTable;
pub(crate) use lesson::StepSetup;
pub(crate) use library::{Entry, Library, shop_id_in};
pub(crate) use machine_work::{work_by_machine, work_in_turns};
pub(crate) use notice::Notice;
pub(crate) use picked_file::PickedFile;
pub(crate) use proof::Proof;
pub(crate) use saving::{DeletedShop, Safekeeping};
pub(crate) use search_record::{Launch, SearchRecord};
pub(crate) use shown_result::{Curve, ResultSource, ShownResult};
pub(crate) use store::{Store, use_store};
pub(crate) use view::{Pane, View};

use crate::document::{EXAMPLES, Edit, History, OpenShop, Refusal, Selection};
use crate::language::Language;
use loaded_shop::LoadedShop;

const DEFAULT_TIME_LIMIT: u32 = 10;

pub(crate) struct State {
    pub(crate) open_shop: OpenShop,
    pub(crate) selection: Selection,
    pub(crate) history: History,
    /// Why the last edit was not made.
    pub(crate) refusal: Option<Rc<Refusal>>,
    /// Goes up whenever the views must start afresh: for another shop, or another language.
    pub(crate) generation: u32,
    /// What the reader of the shop's file or link had to say about it.
    pub(crate) warnings: Vec<String>,
    /// What the file of a job shop was taken to mean, until the shop is changed. A table has its preview.
    pub(crate) understood: Option<String>,
    pub(crate) home: Home,
    pub(crate) library: Library,
    /// The shops that can still be brought back, the latest last.
    pub(crate) deleted: Vec<DeletedShop>,
    pub(crate) safekeeping: Safekeeping,
    /// In seconds.
    pub(crate) time_limit: u32,
    pub(crate) search: SearchRecord,
    /// The latest result, from the solver or from the shop's own file.
    pub(crate) shown: Option<Rc<ShownResult>>,
    /// Whether `shown` answers a problem that has since changed.
    pub(crate) stale: bool,
    /// A schedule that takes the place of `shown` for now, such as a point of the trade-off.
    pub(crate) preview: Option<Rc<ShownResult>>,
    /// The last result that had a schedule, which the next search starts from.
    last_scheduled: Option<Rc<ShownResult>>,
    pub(crate) notice: Option<Notice>,
    /// Whether a file is taking a while to be read or written.
    pub(crate) is_busy_with_file: bool,
    pub(crate) table: Option<Rc<ImportedTable>>,
    pub(crate) view: View,
    pub(crate) enlarged: Option<Pane>,
    /// A result to compare others with. It outlasts its shop being changed or closed.
    pub(crate) pinned: Option<Rc<ShownResult>>,
    pub(crate) work_list_options: WorkListOptions,
    /// Whether the page says what Rondo is, as it does on a first visit.
    pub(crate) shows_welcome: bool,
    /// `None` until the user chooses one. The charts then take what suits the shop.
    pub(crate) colouring: Option<Colouring>,
    /// The schedule by hand and its verdict, while that is what is shown.
    pub(crate) hand_schedule: Option<Rc<HandSchedule>>,
    /// The current step, during the lesson.
    pub(crate) lesson: Option<&'static StepSetup>,
    pub(crate) is_presenting: bool,
    /// Whether the teacher's screen takes the place of the shop.
    pub(crate) shows_class: bool,
    /// Until the student does anything.
    pub(crate) earlier_work: Option<EarlierWork>,
    /// The one view that is shown, if the page is in a frame.
    pub(crate) embed: Option<Embed>,
    pub(crate) language: Language,
}

impl State {
    pub(crate) fn new(library: Library, language: Language) -> State {
        let mut state = State {
            open_shop: LoadedShop::empty().open_shop,
            selection: Selection::Nothing,
            history: History::default(),
            refusal: None,
            generation: 0,
            warnings: Vec::new(),
            understood: None,
            home: Home::Example(&EXAMPLES[0]),
            shows_welcome: library.last_open().is_none(),
            library,
            deleted: Vec::new(),
            safekeeping: Safekeeping::default(),
            time_limit: DEFAULT_TIME_LIMIT,
            search: SearchRecord::default(),
            shown: None,
            stale: false,
            preview: None,
            last_scheduled: None,
            notice: None,
            is_busy_with_file: false,
            table: None,
            view: View::Gantt,
            enlarged: None,
            pinned: None,
            work_list_options: WorkListOptions::default(),
            colouring: None,
            hand_schedule: None,
            lesson: None,
            is_presenting: false,
            shows_class: false,
            earlier_work: None,
            embed: None,
            language,
        };
        language.adopt();
        state.open_last();
        state.refresh_hand_schedule();
        state
    }

    pub(crate) fn apply(&mut self, action: Action) {
        match action {
            Action::Edit(edit) => self.edit_or_refuse(edit, UndoStep::New),
            Action::Amend(edit) => self.edit_or_refuse(edit, UndoStep::SameAsLast),
            Action::RefuseEdit(cause) => self.refusal = Some(Rc::new(cause.into())),
            Action::Select(selection) => self.select(selection),
            Action::Undo => self.move_in_history(History::undo),
            Action::TakeBack => self.move_in_history(History::take_back),
            Action::Redo => self.move_in_history(History::redo),

            Action::OpenFile(reading) => self.open_file(*reading),
            Action::OpenLink(link) => self.open_link(&link),
            Action::OpenSaved(id) => self.open_saved(&id),
            Action::OpenExample(example) => self.open_example(example),
            Action::OpenEmpty => self.open_empty(),
            Action::CannotOpen { name, cause } => self.cannot_open(&name, &cause),
            Action::FileJobIsSlow => self.is_busy_with_file = true,
            Action::FileJobEnded => self.is_busy_with_file = false,
            Action::CloseTable => self.table = None,
            Action::LeaveColumnOut(place) => self.leave_column_out(place),

            Action::RenameSaved { id, name } => self.rename_saved(&id, name),
            Action::DuplicateSaved(id) => self.duplicate_saved(&id),
            Action::DeleteSaved(id) => self.delete_saved(id),
            Action::RestoreDeleted => self.restore_deleted(),
            Action::ChangedInOtherTab(id) => self.follow_other_tab(&id),
            Action::SaveSchedule => self.save_schedule(),
            Action::Restore(restoration) => self.restore(restoration),
            Action::StorageMadePersistent => self.safekeeping.is_persistent = true,
            Action::ReleaseKept => self.safekeeping.works_offline = true,

            Action::SetTimeLimit(seconds) => self.time_limit = seconds,
            Action::Solve => self.solve(),
            Action::MarkStopped(search) => self.mark_stopped(search),
            Action::WorkerAnswered(response) => self.take_answer(*response),
            Action::WorkerFailed { message, worth_retrying: true } => self.retry_or_fail(message),
            Action::WorkerFailed { message, worth_retrying: false } => self.fail(message),
            Action::ApplyAdvice(advice) => self.apply_advice(*advice),
            Action::Preview(result) => self.preview = Some(result),
            Action::EndPreview => self.preview = None,

            Action::ShowError(error) => self.notice = Some(Notice::Error(error)),
            Action::ShowNews(news) => self.notice = Some(Notice::News(news)),
            Action::DismissNotice => self.dismiss_notices(),
            Action::DismissWelcome => self.shows_welcome = false,
            Action::ShowView(view) => self.show_view(view),
            Action::ToggleEnlarged(pane) => {
                self.enlarged = (self.enlarged != Some(pane)).then_some(pane);
            }
            Action::Pin => self.pinned = self.exportable().and(self.displayed()).cloned(),
            Action::Unpin => self.pinned = None,
            Action::SetWorkListOptions(options) => self.work_list_options = options,
            Action::SetColouring(colouring) => self.colouring = Some(colouring),
            Action::OpenLessonStep(step) => self.open_lesson_step(step),
            Action::LeaveLesson => self.leave_lesson(),
            Action::TryInLesson(edit) => self.try_in_lesson(edit),
            Action::Sign(name) => self.sign(&name),
            Action::ShowSolution => self.show_solution(),
            Action::OpenUnlocked => self.open_unlocked(),
            Action::KeepExercise(file) => self.keep_exercise(file),
            Action::ShowClass(is_shown) => self.shows_class = is_shown,
            Action::Embed(embed) => self.embed = Some(embed),
            Action::StartPresenting => self.is_presenting = true,
            Action::StopPresenting => self.is_presenting = false,
            Action::SetLanguage(language) => self.set_language(language),
        }
        self.fit_to_frame();
        self.refresh_hand_schedule();
    }

    fn dismiss_notices(&mut self) {
        self.notice = None;
        self.refusal = None;
    }

    fn set_language(&mut self, language: Language) {
        language.adopt();
        self.library.note_language(language);
        self.language = language;
        // They were written in the old language.
        self.dismiss_notices();
        self.understood = None;
        // An example that nobody has changed is opened again, to have its names translated.
        if let Home::Example(example) = self.home {
            let (view, shows_class) = (self.view, self.shows_class);
            let settings = self.open_shop.settings.clone();
            match self.lesson {
                Some(step) => self.open_lesson_step(step),
                None => self.open_example(example),
            }
            (self.view, self.shows_class) = (view, shows_class);
            // The lesson's controls may have changed its settings. Putting them back saves nothing.
            let _ = self.edit(Edit::Configure(settings), UndoStep::New);
        }
        self.generation += 1;
    }
}
