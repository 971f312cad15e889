//! What the user sees and works, a folder for each. `app` decides where each stands on the page.

pub(crate) mod by_hand;
pub(crate) mod class;
pub(crate) mod compare;
pub(crate) mod editor;
pub(crate) mod export;
pub(crate) mod files;
pub(crate) mod gantt;
pub(crate) mod goal;
pub(crate) mod help;
pub(crate) mod improve;
pub(crate) mod lesson;
pub(crate) mod notices;
pub(crate) mod progress;
pub(crate) mod result_bar;
pub(crate) mod search_tree;
pub(crate) mod share;
pub(crate) mod shops;
pub(crate) mod trade_off;
pub(crate) mod wheel;
pub(crate) mod why;
pub(crate) mod work_lists;
