//! The document itself: a shop, its settings, its drawing, and what was scheduled by hand.

use std::rc::Rc;

use rondo_chart::Point;
use rondo_chart::graph::{GAP, Graph, NEW_NODE, layout};
use rondo_formats::{Draft, Exercise, Position, SavedSchedule};
use rondo_model::{
    CheckedSchedule, Choices, Placement, Problem, ProblemError, Schedule, Settings, Shop, Time,
    limits,
};

use super::choices::{copies_by_name, ways};
use super::valid_shop::ValidShop;

/// One version of the document. Versions share what did not change, so they are cheap to keep.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct OpenShop {
    pub(crate) valid_shop: Rc<ValidShop>,
    pub(crate) settings: Settings,
    /// The top left corner of each operation's box.
    pub(crate) positions: Rc<Vec<Position>>,
    /// The starts that the user has chosen, valid or not. Files call them the `attempt`.
    pub(crate) placed_by_hand: Option<Rc<Schedule>>,
    /// The choices that go with those starts.
    pub(crate) choices_by_hand: Rc<Choices>,
    pub(crate) hides_solution: bool,
    /// With a task, the shop is locked and its solution hidden.
    pub(crate) exercise: Option<Rc<Exercise>>,
    /// The name that the schedule by hand is signed with.
    pub(crate) student: Option<String>,
    /// Whether the solution was copied into the schedule by hand, or shown after it had been hidden.
    pub(crate) solution_shown: bool,
}

impl OpenShop {
    pub(crate) fn new(draft: Draft) -> Result<OpenShop, ProblemError> {
        let valid_shop = Rc::new(ValidShop::new(draft.shop)?);
        let mut positions = Vec::new();
        let mut placed_by_hand = None;
        if let Some(problem) = valid_shop.problem() {
            positions = all_positions(draft.positions, problem);
            placed_by_hand = draft
                .attempt
                .map(|placed| Rc::new(fitted(placed, &draft.attempt_choices, problem)));
        }
        // With nothing to schedule there is no task, and a lock would keep the shop empty.
        let exercise = draft.exercise.filter(|_| valid_shop.problem().is_some());
        Ok(OpenShop {
            valid_shop,
            settings: draft.settings,
            positions: Rc::new(positions),
            placed_by_hand,
            choices_by_hand: Rc::new(draft.attempt_choices),
            hides_solution: draft.hide_solution || exercise.is_some(),
            solution_shown: draft.solution_shown || (exercise.is_some() && !draft.hide_solution),
            exercise: exercise.map(Rc::new),
            student: draft.student,
        })
    }

    pub(crate) fn shop(&self) -> &Shop {
        self.valid_shop.shop()
    }

    /// `None` while the shop has no operation.
    pub(crate) fn problem(&self) -> Option<&Problem> {
        self.valid_shop.problem()
    }

    /// Whether the shop or its settings go beyond the paper's model.
    pub(crate) fn is_cell(&self) -> bool {
        !self.shop().is_of_the_paper(&self.settings)
    }

    /// Whether any operation has a price for a buffer, under settings that allow one.
    pub(crate) fn may_have_buffers(&self) -> bool {
        self.shop().operations.iter().any(|entry| self.settings.buffer_cost_of(entry).is_some())
    }

    pub(crate) fn title(&self) -> &str {
        self.valid_shop.title()
    }

    pub(crate) fn operation_count(&self) -> usize {
        self.positions.len()
    }

    /// The document in the form that is written to files, without the solver's schedule.
    pub(crate) fn draft(&self) -> Draft {
        let mut draft = Draft::default();
        draft.shop = self.shop().clone();
        draft.settings = self.settings.clone();
        draft.positions = self.positions.iter().copied().map(Some).collect();
        draft.attempt = self.placed_by_hand.as_deref().cloned();
        draft.attempt_choices = Choices::clone(&self.choices_by_hand);
        draft.hide_solution = self.hides_solution;
        draft.exercise = self.exercise.as_deref().cloned();
        draft.student.clone_from(&self.student);
        draft.solution_shown = self.solution_shown;
        draft
    }

    /// The same with a schedule of this shop, if there is one.
    pub(crate) fn draft_with(
        &self,
        schedule: Option<&CheckedSchedule>,
        claims_optimal: bool,
    ) -> Draft {
        let mut draft = self.draft();
        if let Some(checked) = schedule {
            draft.schedule =
                Some(SavedSchedule { schedule: checked.schedule().clone(), claims_optimal });
            draft.choices = checked.choices().clone();
        }
        draft
    }

    /// With nothing that a student has done or seen.
    pub(crate) fn without_work(self) -> OpenShop {
        OpenShop {
            placed_by_hand: None,
            choices_by_hand: Rc::default(),
            student: None,
            solution_shown: false,
            ..self
        }
    }

    pub(crate) fn graph(&self) -> Graph {
        let corners = self.positions.iter().map(|&position| point(position));
        self.problem().map(|problem| Graph::new(problem, corners)).unwrap_or_default()
    }

    /// Whether a result for one, with all that is proved of it, is a result for the other.
    pub(crate) fn poses_the_same_problem(&self, other: &OpenShop) -> bool {
        let (own, theirs) = (self.shop(), other.shop());
        self.settings == other.settings
            && own.machines == theirs.machines
            && own.operations == theirs.operations
            && own.precedences == theirs.precedences
    }
}

/// A position for every operation. Those that were given none are laid out below the others.
fn all_positions(mut given: Vec<Option<Position>>, problem: &Problem) -> Vec<Position> {
    given.resize(problem.operations().len(), None);
    if given.contains(&None) {
        let corners = layout(problem);
        let unplaced = corners.iter().zip(&given).filter(|(_, given)| given.is_none());
        let top = unplaced.map(|(corner, _)| corner.y).fold(f64::INFINITY, f64::min);
        let lowest = given.iter().flatten().map(|position| position.y).max();
        let down = lowest.map_or(0.0, |lowest| f64::from(lowest) + NEW_NODE.y + GAP.y - top);
        for (slot, corner) in given.iter_mut().zip(corners) {
            slot.get_or_insert(position(Point { y: corner.y + down, ..corner }));
        }
    }
    given.into_iter().flatten().collect()
}

/// Gives each operation a placement, on a copy that exists and at a time that can be drawn. The
/// starts may come from a file, or from before an edit of the shop.
fn fitted(mut placed: Schedule, choices: &Choices, problem: &Problem) -> Schedule {
    placed.placements.resize(problem.operations().len(), Placement { start: Time::ZERO, copy: 1 });
    let copies = copies_by_name(problem.shop());
    let farthest = Time::from(limits::TICKS) * 1_000;
    for (operation, Placement { start, copy }) in placed.placements.iter_mut().enumerate() {
        let way = choices.ways.get(operation).copied().unwrap_or(0);
        let machine = ways(&problem.operations()[operation]).nth(way).flatten();
        let copies = machine.map_or(1, |machine| copies[machine]);
        *copy = (*copy).clamp(1, copies);
        *start = (*start).clamp(farthest * -1, farthest);
    }
    placed
}

/// The nearest position that a file can hold.
pub(super) fn position(point: Point) -> Position {
    let whole = |pixels: f64| (pixels.round() as i32).clamp(-Position::LIMIT, Position::LIMIT);
    Position { x: whole(point.x), y: whole(point.y) }
}

pub(super) fn point(position: Position) -> Point {
    Point { x: position.x.into(), y: position.y.into() }
}
