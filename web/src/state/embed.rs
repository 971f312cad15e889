//! The page in another site's frame, where it shows one view alone.

use std::rc::Rc;

use super::State;
use super::search_record::Launch;
use super::view::View;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Embed {
    Gantt,
    Wheel,
    Graph,
    Lesson,
    Exercise,
}

impl Embed {
    pub(crate) const ALL: [Embed; 5] =
        [Embed::Gantt, Embed::Wheel, Embed::Graph, Embed::Lesson, Embed::Exercise];

    /// It follows `?embed=` in course pages, so it must never change.
    pub(crate) const fn name(self) -> &'static str {
        match self {
            Embed::Gantt => "gantt",
            Embed::Wheel => "wheel",
            Embed::Graph => "graph",
            Embed::Lesson => "lesson",
            Embed::Exercise => "exercise",
        }
    }

    pub(crate) fn named(name: &str) -> Option<Embed> {
        Embed::ALL.into_iter().find(|embed| embed.name().eq_ignore_ascii_case(name))
    }
}

impl State {
    /// Has whatever is open show the frame's view. It is called after every action.
    pub(super) fn fit_to_frame(&mut self) {
        match self.embed {
            // A link that was shared from By hand shows that schedule.
            Some(Embed::Gantt) if self.view != View::ByHand => self.view = View::Gantt,
            Some(Embed::Wheel) => self.view = View::Wheel,
            Some(Embed::Exercise) if self.open_shop.exercise.is_none() => {
                self.open_shop.exercise = Some(Rc::default());
                self.open_shop.hides_solution = true;
                self.lesson = None;
                // A link's own schedule is not proved, and the student's is compared with a proof.
                self.restart_search(Launch::Now);
            }
            _ => {}
        }
    }
}
