//! The two panes, and the views of the lower one.

use rondo_model::say;

use super::State;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pane {
    Editor,
    Views,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum View {
    Gantt,
    Wheel,
    Improve,
    WorkLists,
    Compare,
    Why,
    ByHand,
    TradeOff,
    SearchTree,
    Progress,
}

impl View {
    pub(crate) fn name(self) -> &'static str {
        match self {
            View::Gantt => say!("Gantt"),
            View::Wheel => say!("Wheel"),
            View::Improve => say!("Improve"),
            View::WorkLists => say!("Work lists"),
            View::Compare => say!("Compare"),
            View::Why => say!("Why not shorter?"),
            View::ByHand => say!("By hand"),
            View::TradeOff => say!("Trade-off"),
            View::SearchTree => say!("Search"),
            View::Progress => say!("Progress"),
        }
    }
}

impl State {
    pub(super) fn show_view(&mut self, view: View) {
        self.view = view;
        self.enlarged.take_if(|pane| *pane == Pane::Editor);
    }

    /// A view has a tab if most people need it, or if this user does now. The others are in a menu.
    pub(crate) fn has_tab(&self, view: View) -> bool {
        match view {
            View::Gantt | View::Wheel | View::Improve | View::WorkLists => true,
            _ if view == self.view || self.open_shop.hides_solution => true,
            View::ByHand => self.open_shop.placed_by_hand.is_some(),
            _ => false,
        }
    }

    /// The views on offer, in the order of their tabs. Where the solution is hidden, so are those
    /// that would give it away.
    pub(crate) fn views(&self) -> &'static [View] {
        if self.open_shop.hides_solution {
            return &[View::Gantt, View::Wheel, View::ByHand];
        }
        &[
            View::Gantt,
            View::Wheel,
            View::Improve,
            View::WorkLists,
            View::Why,
            View::Compare,
            View::ByHand,
            View::TradeOff,
            View::SearchTree,
            View::Progress,
        ]
    }
}
