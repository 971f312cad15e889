//! Asks the browser to keep the release and the saved shops.

use yew::prelude::*;

use crate::platform::{offline, storage};
use crate::state::{Action, Store};

/// A frame keeps nothing.
#[hook]
pub(super) fn use_safekeeping(store: Store) {
    let state = store.read();
    let is_whole_page = state.embed.is_none();
    // Keeping the release downloads all of it. That waits until the solver has answered or is not
    // needed, so that it does not slow down the first result.
    let has_answered = use_mut_ref(|| false);
    *has_answered.borrow_mut() |= !state.search.is_running() || state.search.seconds > 0.0;
    let kept = store.on(|()| Action::ReleaseKept);
    use_effect_with(is_whole_page && *has_answered.borrow(), move |&may_keep| {
        if may_keep {
            offline::keep_release(kept);
        }
    });

    // Firefox puts the question to the user, so it waits until there is a shop to keep.
    let has_had_shops = use_mut_ref(|| !state.library.ids().is_empty());
    *has_had_shops.borrow_mut() |= state.library.revision > 0;
    let agreed = store.on(|()| Action::StorageMadePersistent);
    use_effect_with(is_whole_page && *has_had_shops.borrow(), move |&may_ask| {
        yew::platform::spawn_local(async move {
            if may_ask && storage::ask_to_persist().await {
                agreed.emit(());
            }
        });
    });
}
