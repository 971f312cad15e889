//! Rondo's page. One reducer in `state` holds what is open and what is known about it; the
//! components in `views`, `editor` and `charts` only show that state and send it actions.

mod address;
mod app;
mod browser;
mod by_hand;
mod charts;
mod editor;
mod export;
mod files;
mod language;
mod lesson;
mod library;
mod lifecycle;
mod offline;
mod presenter;
mod search_tree;
mod sheet;
mod state;
mod store;
mod trade_off;
mod views;
mod why;
mod workers;

fn main() {
    // Clears away the message that stands in for the page while it loads.
    gloo::utils::body().set_text_content(None);
    yew::Renderer::<app::App>::new().render();
}
