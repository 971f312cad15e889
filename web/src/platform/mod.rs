//! What the page needs of the browser. Nothing here knows the state or the document.

pub(crate) mod address;
pub(crate) mod browser;
pub(crate) mod ids;
pub(crate) mod offline;
pub(crate) mod storage;
pub(crate) mod translations;
pub(crate) mod workers;
