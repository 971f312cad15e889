//! Parts of the page whose code is downloaded only when one of them is first wanted.
//!
//! `cargo xtask build` moves whatever only these parts lead to into a second WebAssembly file. In
//! any other build the page is one file, and a part is there a moment after it is asked for.

use std::pin::Pin;
use std::sync::OnceLock;

use rondo_model::say;
use yew::prelude::*;

/// `T` is a pointer to the function that draws the part, or does its work. [`part`] makes one.
pub(crate) struct Part<T> {
    pub(crate) loaded: OnceLock<T>,
    pub(crate) download: fn() -> Download<T>,
}

impl<T: Copy> Part<T> {
    /// Downloads the part unless it is there. It gives `None` if that fails.
    pub(crate) async fn load(&self) -> Option<T> {
        if let Some(&function) = self.loaded.get() {
            return Some(function);
        }
        let function = (self.download)().await?;
        Some(*self.loaded.get_or_init(|| function))
    }
}

/// It gives `None` if it fails.
type Download<T> = Pin<Box<dyn Future<Output = Option<T>>>>;

/// Declares a [`Part`]: `part!(NAME: fn(&Props) -> Html = draw)`. Nothing else may call `draw`, or
/// its code stays in the first file.
macro_rules! part {
    ($visibility:vis $name:ident: $pointer:ty = $draw:ident) => {
        $visibility static $name: $crate::widgets::on_demand::Part<$pointer> = {
            // The split tells its entry points apart by their names, so each takes that of its part.
            #[cfg(split)]
            #[allow(non_snake_case)]
            #[wasm_split_helpers::wasm_split(on_demand, fallible)]
            fn $name() -> Result<$pointer, wasm_split_helpers::SplitLoaderError> {
                Ok($draw)
            }
            #[cfg(not(split))]
            #[allow(non_snake_case)]
            async fn $name() -> Result<$pointer, ()> {
                Ok($draw)
            }
            $crate::widgets::on_demand::Part {
                loaded: std::sync::OnceLock::new(),
                download: || Box::pin(async { $name().await.ok() }),
            }
        };
    };
}
pub(crate) use part;

/// The part once it is there, and until then what to show in its place. A download that failed is
/// tried again when the part is next wanted.
#[hook]
pub(crate) fn use_part<T>(part: &'static Part<T>, is_wanted: bool) -> Result<T, Html>
where
    T: Copy + 'static,
{
    let has_failed = use_state(|| false);
    let setter = has_failed.setter();
    use_effect_with(is_wanted, move |&is_wanted| {
        if is_wanted && part.loaded.get().is_none() {
            setter.set(false);
            yew::platform::spawn_local(async move { setter.set(part.load().await.is_none()) });
        }
    });
    part.loaded.get().copied().ok_or_else(|| stand_in(is_wanted, *has_failed))
}

fn stand_in(is_wanted: bool, has_failed: bool) -> Html {
    html! {
        if is_wanted && has_failed {
            <p class="stand-in" role="alert">{say!("This part of Rondo could not be loaded. Check the connection, then open it again.")}</p>
        } else if is_wanted {
            <p class="stand-in waiting">{say!("Loading…")}</p>
        }
    }
}
