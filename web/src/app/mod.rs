//! The root component: it owns the state and the search's workers, and lays out the page.

mod header;
mod lifecycle;
mod panes;
mod presenter;
mod safekeeping;
mod screens;
mod search_driver;
mod view_pane;
mod workspace;

use std::convert::identity;

use rondo_model::say;
use yew::prelude::*;

use crate::features::export::use_printing;
use crate::features::files::{table_preview, use_file_drop};
use crate::features::goal::GoalPanel;
use crate::features::lesson::{lesson_panel, use_step_focus};
use crate::features::notices::{NoticeBar, storage_warning};
use crate::features::result_bar::{answer_sentences, result_bar};
use crate::features::trade_off::curve_inputs;
use crate::platform::address;
use crate::state::{Embed, Pane, Store, use_store};
use crate::widgets::on_demand::{part, use_part};
use header::{use_header, welcome};
pub(crate) use lifecycle::wanted_language;
use lifecycle::{first_state, use_lifecycle};
use presenter::{presenter_bar, use_presenter_keys};
use safekeeping::use_safekeeping;
use screens::{CLASS, EXERCISE, FRAME};
use search_driver::SearchDriver;
use workspace::Workspace;

part!(TABLE_PREVIEW: fn(&Store) -> Html = table_preview);
part!(LESSON: fn(&Store) -> Option<Html> = lesson_panel);

#[component]
pub(crate) fn App() -> Html {
    let store = use_store(first_state);
    let driver = use_memo((), |()| SearchDriver::new(store.clone()));
    let file_held_over = use_file_drop(store.clone());
    use_lifecycle(store.clone());
    use_safekeeping(store.clone());
    use_printing(store.clone(), answer_sentences);
    use_presenter_keys(store.clone());
    let header = use_header(store.clone());

    let state = store.read();
    {
        let driver = driver.clone();
        use_effect_with(state.search.number, move |_| driver.follow_search());
    }
    use_effect_with(state.open_shop.title().to_owned(), |title| {
        gloo::utils::document().set_title(&format!("{title} · Rondo"));
    });
    let embed = state.embed;
    use_effect_with((state.lesson, state.language), move |&(lesson, language)| {
        let _ = gloo::utils::document_element().set_attribute("lang", language.tag());
        // The address follows the lesson, so that a step can be copied or reloaded.
        match lesson {
            Some(step) => address::replace(&address::step_link(step.id, language)),
            None if embed.is_none() => address::replace(&address::page_address()),
            None => {}
        }
    });

    let preview = use_part(&TABLE_PREVIEW, state.table.is_some());
    let lesson = use_part(&LESSON, state.lesson.is_some());
    use_step_focus(state.lesson.filter(|_| lesson.is_ok()), embed.is_some());
    let is_exercise = state.open_shop.exercise.is_some();
    let exercise = use_part(&EXERCISE, is_exercise);
    let class = use_part(&CLASS, state.shows_class);
    let frame = use_part(&FRAME, embed.is_some());
    // Once opened, the teacher's screen stays, unseen, so that it keeps what was typed and dropped.
    let has_shown_class = use_mut_ref(|| false);
    *has_shown_class.borrow_mut() |= state.shows_class;
    let stop = use_callback((), move |(), ()| driver.stop());

    let goal = html! {
        <GoalPanel
            store={store.clone()}
            valid_shop={state.open_shop.valid_shop.clone()}
            settings={state.open_shop.settings.clone()}
            shown_period={state.shown.as_ref().and_then(|shown| shown.schedule()?.period())}
            time_limit={state.time_limit}
        />
    };
    let layout = classes!(
        state.lesson.map(|_| "teaching"),
        state.is_presenting.then_some("presenting"),
        state.enlarged.filter(|_| !state.is_presenting).map(|pane| match pane {
            Pane::Editor => "editor-enlarged",
            Pane::Views => "views-enlarged",
        })
    );
    let lesson = match embed {
        None | Some(Embed::Lesson) => {
            lesson.map_or_else(identity, |draw| draw(&store).unwrap_or_default())
        }
        Some(_) => Html::default(),
    };
    let workspace = html! {
        <Workspace
            key={state.generation}
            store={store.clone()}
            open_shop={state.open_shop.clone()}
            selection={state.selection.clone()}
            refusal={state.refusal.clone()}
            shown={state.displayed().cloned()}
            curve_inputs={curve_inputs(&state)}
            stale={state.displays_stale()}
            view={state.view}
            colouring={state.colouring}
            hand_schedule={state.hand_schedule.clone()}
            search={state.search.clone()}
            enlarged={state.enlarged}
            pinned={state.pinned.clone()}
            work_list_options={state.work_list_options}
            {goal}
            {lesson}
            has_editor={embed.is_none()}
            result={result_bar(&store, stop)}
        />
    };
    if embed.is_some() {
        return frame.map_or_else(identity, |draw| draw(&store, workspace));
    }
    let is_usual = !state.shows_class && !is_exercise;
    html! {
        <>
            {header}
            <div class="contents">{is_usual.then(|| welcome(&store))}</div>
            <div class="contents">{storage_warning(&store)}</div>
            <NoticeBar notice={state.notice.clone()} store={store.clone()} />
            <div class="contents">{preview.map_or_else(identity, |draw| draw(&store))}</div>
            <div class="contents">
                if is_usual {
                    <main class={layout}>
                        <div class="contents">{presenter_bar(&store)}</div>
                        {workspace}
                    </main>
                } else if !state.shows_class {
                    {exercise.map_or_else(identity, |draw| draw(&store))}
                }
            </div>
            <div class="contents">
                if *has_shown_class.borrow() {
                    {class.map_or_else(identity, |draw| draw(&store))}
                }
            </div>
            <div class="contents">
                if file_held_over {
                    <div class="drop-hint">{say!("Drop the file to open it")}</div>
                }
            </div>
        </>
    }
}
