//! Somewhere to keep text under keys: the browser's storage, or a stand-in that forgets.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::rc::Rc;

pub(crate) trait Storage {
    fn get(&self, key: &str) -> Option<String>;
    /// Says whether there was room. If not, the key keeps what it had.
    fn put(&self, key: &str, text: &str) -> bool;
    fn remove(&self, key: &str);
    fn keys(&self) -> Vec<String>;
}

/// The browser's storage that all tabs share, and that outlasts them.
pub(crate) fn lasting() -> Rc<dyn Storage> {
    Rc::new(BrowserStorage(gloo::utils::window().local_storage().ok().flatten()))
}

/// The browser's storage that lasts as long as this tab.
pub(crate) fn of_tab() -> Rc<dyn Storage> {
    Rc::new(BrowserStorage(gloo::utils::window().session_storage().ok().flatten()))
}

/// Asks the browser not to clear the lasting storage of its own accord, and says whether it agreed.
pub(crate) async fn ask_to_persist() -> bool {
    // A page that is not served securely has nobody to ask, and the call then fails.
    let Ok(asking) = gloo::utils::window().navigator().storage().persist() else { return false };
    wasm_bindgen_futures::JsFuture::from(asking).await.is_ok_and(|agreed| agreed == true)
}

/// Holds `None` in a browser that forbids storage, and then behaves as if empty and always full.
struct BrowserStorage(Option<web_sys::Storage>);

impl Storage for BrowserStorage {
    fn get(&self, key: &str) -> Option<String> {
        self.0.as_ref()?.get_item(key).ok()?
    }

    fn put(&self, key: &str, text: &str) -> bool {
        self.0.as_ref().is_some_and(|storage| storage.set_item(key, text).is_ok())
    }

    fn remove(&self, key: &str) {
        if let Some(storage) = &self.0 {
            let _ = storage.remove_item(key);
        }
    }

    fn keys(&self) -> Vec<String> {
        let Some(storage) = &self.0 else { return Vec::new() };
        (0..storage.length().unwrap_or(0)).filter_map(|index| storage.key(index).ok()?).collect()
    }
}

/// Lasts as long as the page. An embedded page has no other.
#[derive(Default)]
pub(crate) struct MemoryStorage {
    texts: RefCell<BTreeMap<String, String>>,
    pub(crate) is_full: Cell<bool>,
}

impl Storage for MemoryStorage {
    fn get(&self, key: &str) -> Option<String> {
        self.texts.borrow().get(key).cloned()
    }

    fn put(&self, key: &str, text: &str) -> bool {
        if !self.is_full.get() {
            self.texts.borrow_mut().insert(key.to_owned(), text.to_owned());
        }
        !self.is_full.get()
    }

    fn remove(&self, key: &str) {
        self.texts.borrow_mut().remove(key);
    }

    fn keys(&self) -> Vec<String> {
        self.texts.borrow().keys().cloned().collect()
    }
}
