//! Rondo's page. One reducer in `state` holds what is open and what is known about it, and the
//! components only show that state and send it actions.
//!
//! Imports go one way: `app` → `features` → `widgets` → `state` → `document` and `platform` →
//! `language`.

mod app;
mod document;
mod features;
mod language;
mod platform;
mod state;
mod widgets;

fn main() {
    yew::platform::spawn_local(async {
        // If that fails the page opens in English, and says why.
        platform::translations::download(app::wanted_language()).await;
        // Clears away the message that stands in for the page while it loads.
        gloo::utils::body().set_text_content(None);
        yew::Renderer::<app::App>::new().render();
    });
}
