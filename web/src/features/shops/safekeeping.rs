//! Says how safe the saved shops are, and offers a backup.

use rondo_model::say;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::features::files::{bytes_of, download_backup, restore_backup};
use crate::state::{Safekeeping, Store};

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub(super) store: Store,
    pub(super) safekeeping: Safekeeping,
    pub(super) has_shops: bool,
}

#[component]
pub(super) fn SafekeepingPanel(Props { store, safekeeping, has_shops }: &Props) -> Html {
    let restored = use_state(|| None::<Result<String, String>>);
    let onchange = {
        let (store, restored) = (store.clone(), restored.setter());
        move |event: Event| {
            let input: HtmlInputElement = event.target_unchecked_into();
            let Some(file) = input.files().and_then(|files| files.get(0)) else { return };
            // So that the same file can be picked again.
            input.set_value("");
            let (store, restored) = (store.clone(), restored.clone());
            yew::platform::spawn_local(async move {
                let name = file.name();
                let bytes = bytes_of(&file.into()).await;
                let result = bytes.and_then(|bytes| restore_backup(&store, &bytes));
                let refusal = |cause| say!("Cannot restore {name}: {cause}.", name, cause);
                restored.set(Some(result.map_err(refusal)));
            });
        }
    };
    let back_up = {
        let store = store.clone();
        move |_| download_backup(&store)
    };
    html! {
        <div class="safekeeping">
            if !has_shops {
                <p class="quiet">{say!("Whatever you draw, change or open is saved here, in this browser.")}</p>
            } else if safekeeping.is_persistent {
                <p class="quiet">{say!("Saved as you work. This browser has agreed to keep your shops until you clear its data.")}</p>
            } else {
                <p class="at-risk">{say!("Saved as you work, but this browser has not agreed to keep your shops. It may clear them to make room, and Safari does so after seven days of use without a visit here. Keep a backup.")}</p>
            }
            <div class="buttons">
                <button disabled={!has_shops} onclick={back_up}>{say!("Back up all shops")}</button>
                <label class="button">{say!("Restore a backup")}<input type="file" class="unseen" {onchange} /></label>
            </div>
            <div class="contents">
                {match &*restored {
                    Some(Ok(summary)) => html! { <p role="status">{summary}</p> },
                    Some(Err(refusal)) => html! { <p role="alert">{refusal}</p> },
                    None => Html::default(),
                }}
            </div>
            <p class="quiet">{if safekeeping.works_offline { say!("✓ Ready for use offline") } else { say!("Not ready for use offline") }}</p>
        </div>
    }
}
