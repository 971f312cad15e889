//! Copying operations, and pasting them or cells from a spreadsheet.

use std::rc::Rc;

use rondo_formats::Draft;
use rondo_model::say;
use web_sys::ClipboardEvent;
use yew::prelude::*;

use super::controller::Editor;
use crate::document::{Cell, Column, Edit, OpenShop, Pasted, pasted_cells};
use crate::features::files::read_pasted;
use crate::state::Action;
use crate::widgets::dialog::Dialog;
use crate::widgets::on_demand::part;

impl Editor {
    /// Copies or cuts the selection. What is copied is a problem file, so it can be pasted into
    /// another shop or tab.
    pub(super) fn copy(&self, event: &ClipboardEvent) {
        let excerpt = self.store.read().open_shop.excerpt(&self.selection());
        let Some((excerpt, clipboard)) = excerpt.zip(event.clipboard_data()) else { return };
        if clipboard.set_data("text/plain", &excerpt.draft().to_json()).is_ok() {
            event.prevent_default();
            if event.type_() == "cut" {
                self.remove();
            }
        }
    }

    /// Takes copied operations, cells from a spreadsheet, or a share link.
    pub(super) fn paste(self: &Rc<Self>, text: String) {
        if rondo_formats::is_link(&text) {
            self.ask_about(&text);
            return;
        }
        match Draft::parse(&text).and_then(|draft| Ok(OpenShop::new(draft)?)) {
            Ok(excerpt) => self.insert(excerpt),
            Err(error) if text.trim_start().starts_with('{') => self.refuse(error.to_string()),
            Err(_) if text.contains('\t') => {
                let editor = self.clone();
                yew::platform::spawn_local(async move {
                    match PASTE_BELOW.load().await {
                        Some(paste_below) => paste_below(&editor, &text),
                        None => editor.refuse(say!("Rondo could not load its reader of cells; check the connection, and paste again").to_owned()),
                    }
                });
            }
            Err(_) if text.trim().contains('\n') => self.ask_about(&text),
            Err(_) => self.refuse(say!("the clipboard holds no operations").to_owned()),
        }
    }

    /// Pastes with the cursor in this row of the table, and in the first of these columns.
    pub(super) fn paste_cells(&self, text: &str, row: usize, columns: &[Column]) {
        let open_shop = self.store.read().open_shop.clone();
        let is_refused = |cells: &[Cell]| open_shop.edited(Edit::SetCells(cells.to_vec())).is_err();
        match pasted_cells(open_shop.shop(), text, row, columns) {
            // A table with headings that does not suit this shop may still be a shop of its own.
            Ok(Pasted::Headed(cells)) if could_be_a_shop(&cells) && is_refused(&cells) => {
                self.ask_about(text)
            }
            Ok(Pasted::Foreign) => self.ask_about(text),
            Ok(Pasted::Bare(cells) | Pasted::Headed(cells)) => self.edit(Edit::SetCells(cells)),
            Err(cause) => self.refuse(cause),
        }
        // The first operation that the paste added, if it added any.
        self.reveal(open_shop.operation_count());
    }

    fn ask_about(&self, pasted_shop: &str) {
        self.pasted_shop.replace(Some(pasted_shop.to_owned()));
        self.redraw.force_update();
    }

    fn refuse(&self, cause: String) {
        self.store.send(Action::RefuseEdit(cause));
    }
}

part!(PASTE_BELOW: fn(&Editor, &str) = paste_below);

/// Pastes cells as new rows under the others.
fn paste_below(editor: &Editor, text: &str) {
    let open_shop = editor.store.read().open_shop.clone();
    let shown = Column::ALL.into_iter().filter(|column| column.is_shown_for(open_shop.shop()));
    editor.paste_cells(text, open_shop.operation_count(), &shown.collect::<Vec<_>>());
}

fn could_be_a_shop(cells: &[Cell]) -> bool {
    let has = |column: Column| cells.iter().any(|cell| cell.column == column);
    has(Column::Name) && has(Column::Duration)
}

/// Asks before a paste takes the user to another shop.
pub(super) fn paste_question(editor: &Rc<Editor>) -> Html {
    let Some(is_link) = editor.pasted_shop.borrow().as_deref().map(rondo_formats::is_link) else {
        return Html::default();
    };
    let (opener, closer) = (editor.clone(), editor.clone());
    let open = move |_| match opener.pasted_shop.take() {
        Some(link) if is_link => opener.store.send(Action::OpenLink(link)),
        Some(text) => read_pasted(&opener.store, &text),
        None => {}
    };
    let close = move |()| {
        closer.pasted_shop.take();
        closer.redraw.force_update();
    };
    let what = if is_link {
        say!("You pasted a link to a shop.")
    } else {
        say!(
            "What you pasted does not fit the table of this shop, but it may be a shop of its own."
        )
    };
    let shop = editor.store.read().open_shop.title().to_owned();
    html! {
        <Dialog title={say!("Open another shop?")} {close}>
            <div class="question">
                <p>{what}{" "}{say!("{shop} stays as it is, in the list of shops.", shop)}</p>
                <div class="buttons">
                    <button class="closes">{say!("Cancel")}</button>
                    <button class="primary closes" onclick={open}>{say!("Open as a new shop")}</button>
                </div>
            </div>
        </Dialog>
    }
}
