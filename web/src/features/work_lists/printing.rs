//! While the work lists are shown, they are what is printed: a page for each.

use std::collections::HashSet;
use std::rc::Rc;

use gloo::events::EventListener;
use rondo_model::timetable::WorkList;
use web_sys::Element;
use yew::prelude::*;

use super::lists::{Lists, headings};

const ID: &str = "printed-lists";
/// What a column holds in the usual type. A longer list gets more columns, and then smaller type.
const ROWS_IN_A_COLUMN: usize = 36;
const MOST_COLUMNS: usize = 3;

#[hook]
pub(super) fn use_printing(lists: Option<Rc<Lists>>, only: Option<usize>) {
    use_effect_with((lists, only), |(lists, only)| {
        let (lists, only, window) = (lists.clone(), *only, gloo::utils::window());
        let listeners = [
            EventListener::new(&window, "beforeprint", move |_| {
                remove_pages();
                lists.as_ref().and_then(|lists| add_pages(lists, only));
            }),
            EventListener::new(&window, "afterprint", |_| remove_pages()),
        ];
        move || {
            drop(listeners);
            remove_pages();
        }
    });
}

fn remove_pages() {
    if let Some(pages) = gloo::utils::document().get_element_by_id(ID) {
        pages.remove();
    }
}

/// Writes straight into the document. The browser lays the paper out as soon as it has announced
/// the printing, which is too soon for a component to be drawn.
fn add_pages(lists: &Lists, only: Option<usize>) -> Option<()> {
    let pages = add(&gloo::utils::body(), "div", "")?;
    pages.set_id(ID);
    for list in &lists.timetable.lists[lists.chosen(only)] {
        add_page(&add(&pages, "section", "")?, lists, list)?;
    }
    Some(())
}

fn add_page(page: &Element, lists: &Lists, list: &WorkList) -> Option<()> {
    add(page, "h2", &list.name(lists.scene.problem()))?;
    add(page, "p", &format!("{} · {}", lists.scene.valid_shop.title(), lists.summary()))?;
    // Each page names the stock that its own operations take.
    let operations: HashSet<usize> = list.tasks.iter().map(|task| task.operation).collect();
    let own = lists.timetable.stock.iter().filter(|stock| operations.contains(&stock.taken_by));
    if let Some(stock) = lists.stock_in_words(own, usize::MAX) {
        add(page, "p", &stock)?;
    }
    let columns = add(page, "div", "")?;
    let wanted = list.tasks.len().div_ceil(ROWS_IN_A_COLUMN);
    columns.set_class_name(&match wanted {
        ..=MOST_COLUMNS => format!("columns-{wanted}"),
        _ => "dense".to_owned(),
    });
    let table = add(&columns, "table", "")?;
    let heading_row = add(&add(&table, "thead", "")?, "tr", "")?;
    for heading in headings() {
        add(&heading_row, "th", heading)?;
    }
    let body = add(&table, "tbody", "")?;
    for task in &list.tasks {
        let row = add(&body, "tr", "")?;
        for text in lists.row(list, task) {
            add(&row, "td", &text)?;
        }
    }
    Some(())
}

/// Appends an element that holds `text`, as text.
fn add(parent: &Element, tag: &str, text: &str) -> Option<Element> {
    let element = gloo::utils::document().create_element(tag).ok()?;
    element.set_text_content(Some(text));
    parent.append_child(&element).ok()?;
    Some(element)
}
