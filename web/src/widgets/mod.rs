//! The parts that several features are built from. None of them changes the state.

pub(crate) mod controls;
pub(crate) mod copy_field;
pub(crate) mod dialog;
pub(crate) mod facts;
pub(crate) mod faults;
pub(crate) mod field;
pub(crate) mod frame_html;
pub(crate) mod gantt_drawing;
pub(crate) mod hand_chart;
pub(crate) mod keys;
pub(crate) mod lit;
pub(crate) mod name_list;
pub(crate) mod on_demand;
pub(crate) mod playback;
pub(crate) mod popover;
pub(crate) mod scene;
pub(crate) mod sketch;
pub(crate) mod svg;
pub(crate) mod tooltip;
pub(crate) mod viewport;
pub(crate) mod zoom;
