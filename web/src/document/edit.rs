//! Every change that can be made to the open shop.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use rondo_chart::Point;
use rondo_formats::Draft;
use rondo_model::{
    Change, Choices, Goal, Precedence, Problem, ProblemError, Quoted, Schedule, Settings, say,
};

use super::adding::{add, insert};
use super::cells::set_cells;
use super::changeovers::{ChangeoverGrid, set_changeovers};
use super::choices::moved_choices;
use super::columns::Cell;
use super::machine_rows::{PastedMachines, paste_machines};
use super::machines::{
    add_named_machines, drop_idle_machines, machines_in_use, name_machine, remove_machine,
    set_copies,
};
use super::numbers::copies;
use super::open_shop::{OpenShop, point, position};
use super::removing::keep_operations;
use super::repeats::repeat_job;
use super::rules::{RulePart, set_rule};
use super::selection::Selection;
use super::spellings::name_in;
use super::times::Times;

#[derive(Clone, Debug)]
pub(crate) enum Edit {
    /// A new operation, perhaps fed by another. With no corner, it goes below the rest.
    Add {
        corner: Option<Point>,
        after: Option<usize>,
    },
    Connect {
        from: usize,
        to: usize,
    },
    Move(Selection, Point),
    Remove(Selection),
    /// The operations of another shop, moved by so much, and renamed where their names are taken.
    Insert(OpenShop, Point),
    SetCells(Vec<Cell>),
    SetLag {
        arrow: usize,
        text: String,
    },
    /// With no text, the wait may be of any length.
    SetLongestWait {
        arrow: usize,
        text: String,
    },
    /// Changes one of an operation's alternatives or needs, by its place among them.
    SetRule {
        operation: usize,
        place: usize,
        part: RulePart,
        text: String,
    },
    /// How many times the job of this operation is made in each period.
    Repeat {
        operation: usize,
        text: String,
    },
    /// A position past the last adds a machine.
    RenameMachine(usize, String),
    PasteMachines(PastedMachines),
    /// Whether a machine's copies take turns.
    SetRotate(usize, bool),
    SetChangeovers(usize, ChangeoverGrid),
    ClearChangeovers(usize),
    SetCopies {
        machine: usize,
        text: String,
    },
    /// Renames the shop itself.
    Rename(String),
    SetTimeUnit(String),
    SetGoal(Goal),
    Configure(Settings),
    /// The changes of one line of advice, which may touch the settings too.
    Improve(Vec<Change>),
    LayOut,
    PlaceByHand(Schedule, Choices),
    /// Places the solver's schedule by hand, and notes that.
    CopySolution(Schedule, Choices),
    /// Forgets what was placed by hand.
    RestartByHand,
    HideSolution(bool),
}

impl Edit {
    fn is_open_to_students(&self) -> bool {
        use Edit::{CopySolution, PlaceByHand, Rename, RestartByHand};
        matches!(self, PlaceByHand(..) | CopySolution(..) | RestartByHand | Rename(_))
    }
}

/// The outcome of an edit that was made.
#[derive(Debug)]
pub(crate) struct Edited {
    pub(crate) open_shop: OpenShop,
    /// What the edit selects. `None` leaves the selection as it was.
    pub(crate) selection: Option<Selection>,
}

/// Why an edit was not made.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Refusal {
    pub(crate) message: String,
    /// The operations of the loop that it would have closed, in order, with the first repeated.
    pub(crate) closed_loop: Vec<usize>,
}

impl From<String> for Refusal {
    fn from(message: String) -> Refusal {
        Refusal { message, closed_loop: Vec::new() }
    }
}

impl OpenShop {
    /// The version that an edit would make. This one stays as it is.
    pub(crate) fn edited(&self, edit: Edit) -> Result<Edited, Refusal> {
        if self.exercise.is_some() && !edit.is_open_to_students() {
            return Err(say!("the shop of an exercise is locked").to_owned().into());
        }
        let mut open_shop = self.clone();
        let mut selection = None;
        open_shop.solution_shown |= matches!(edit, Edit::CopySolution(..));
        match edit {
            Edit::Configure(settings) => open_shop.settings = settings,
            Edit::PlaceByHand(schedule, choices) | Edit::CopySolution(schedule, choices) => {
                open_shop.placed_by_hand = Some(Rc::new(schedule));
                open_shop.choices_by_hand = Rc::new(choices);
            }
            Edit::RestartByHand => {
                open_shop.placed_by_hand = None;
                // What was hidden cannot be unseen.
                open_shop.solution_shown &= self.hides_solution;
            }
            Edit::HideSolution(hides_solution) => {
                open_shop.hides_solution = hides_solution;
                open_shop.solution_shown |= self.hides_solution && !hides_solution;
            }
            Edit::Move(moved, by) => {
                let positions = Rc::make_mut(&mut open_shop.positions);
                for operation in moved.operations() {
                    positions[operation] = position(point(positions[operation]) + by);
                }
            }
            // The others may break the shop, so they are made on a draft, which is then validated.
            edit => {
                let mut draft = self.draft();
                let is_repeat = matches!(edit, Edit::Repeat { .. });
                let times = Times::of(&draft.shop);
                selection = change(&mut draft, self.problem(), &times, edit)?;
                times.give_unit_to(&mut draft.shop);
                drop_idle_machines(&mut draft.shop, self.shop());
                if draft.attempt_choices != Choices::default() {
                    draft.attempt_choices =
                        moved_choices(self.shop(), &draft.attempt_choices, &draft.shop);
                }
                let valid = OpenShop::new(draft).map_err(|error| self.refusal(&error))?;
                open_shop = if is_repeat {
                    valid.with_room_for_new_boxes(self)
                } else {
                    valid.with_room_for_growth(self)
                };
            }
        }
        Ok(Edited { open_shop, selection })
    }

    /// The selected operations, with their machines and the arrows among them.
    pub(crate) fn excerpt(&self, selection: &Selection) -> Option<OpenShop> {
        if !selection.has_operations() {
            return None;
        }
        let mut draft = self.draft();
        draft.attempt = None;
        draft.hide_solution = false;
        (draft.student, draft.solution_shown) = (None, false);
        keep_operations(&mut draft, self.problem(), |operation| selection.has(operation));
        let used: HashSet<String> = machines_in_use(&draft.shop).into_iter().cloned().collect();
        draft.shop.machines.retain(|machine| used.contains(&machine.id));
        OpenShop::new(draft).ok()
    }

    fn refusal(&self, error: &ProblemError) -> Refusal {
        let ProblemError::Loop(ids) = error else { return in_the_pages_words(error).into() };
        let rows: HashMap<&String, usize> = self
            .shop()
            .operations
            .iter()
            .enumerate()
            .map(|(row, operation)| (&operation.id, row))
            .collect();
        let names: Vec<String> = ids.iter().map(|id| Quoted(id).to_string()).collect();
        Refusal {
            message: say!("that would close a loop: {chain}", chain = names.join(" → ")),
            closed_loop: ids.iter().filter_map(|id| rows.get(id).copied()).collect(),
        }
    }
}

/// The model's own messages name the keys of a file, which the page does not show.
fn in_the_pages_words(error: &ProblemError) -> String {
    match error {
        ProblemError::MaxLagBelowLag { from, to, lag, max_lag } => say!(
            "from {from} to {to}, the longest wait of {max_lag} would be below the lag of {lag}",
            from = Quoted(from),
            to = Quoted(to),
            lag,
            max_lag
        ),
        ProblemError::RotatesWithChangeovers { machine } => say!(
            "{machine} has changeovers, so its copies cannot take turns",
            machine = Quoted(machine)
        ),
        _ => error.to_string(),
    }
}

/// Makes an edit that touches the shop itself, and gives what it selects, if anything. `problem` is the
/// draft's shop before the edit.
fn change(
    draft: &mut Draft,
    problem: Option<&Problem>,
    times: &Times,
    edit: Edit,
) -> Result<Option<Selection>, String> {
    let shop = &mut draft.shop;
    let count = draft.positions.len();
    match edit {
        Edit::Add { corner, after } => {
            add(shop, after);
            draft.positions.push(corner.map(position));
            return Ok(Some(Selection::of([count])));
        }
        Edit::Insert(other, by) => {
            insert(shop, other.shop());
            draft
                .positions
                .extend(other.positions.iter().map(|&corner| Some(position(point(corner) + by))));
            return Ok(Some(Selection::of(count..draft.positions.len())));
        }
        Edit::Remove(selection) => {
            remove(draft, problem, &selection);
            return Ok(Some(Selection::Nothing));
        }
        Edit::Connect { from, to } => {
            let [from, to] = [from, to].map(|operation| &shop.operations[operation].id);
            if !shop.precedences.iter().any(|known| (&known.from, &known.to) == (from, to)) {
                shop.precedences.push(Precedence::new(from, to));
            }
        }
        Edit::SetCells(cells) => set_cells(shop, cells, &draft.settings, times)?,
        Edit::SetLag { arrow, text } => {
            shop.precedences[arrow].lag = times.optional(&text)?.unwrap_or_default();
        }
        Edit::SetLongestWait { arrow, text } => {
            shop.precedences[arrow].max_lag = times.optional(&text)?;
        }
        Edit::SetRule { operation, place, part, text } => {
            set_rule(&mut shop.operations[operation], place, part, &text, times)?;
            add_named_machines(shop);
        }
        Edit::Repeat { operation, text } => {
            let Some(problem) = problem else { return Ok(None) };
            return Ok(Some(Selection::of([repeat_job(draft, problem, operation, &text)?])));
        }
        Edit::RenameMachine(machine, text) => {
            name_machine(shop, machine, name_in(&text).ok_or(say!("a machine needs a name"))?)?;
        }
        Edit::SetCopies { machine, text } => {
            set_copies(&mut shop.machines[machine], copies(&text)?, &draft.settings);
        }
        Edit::PasteMachines(pasted) => paste_machines(shop, &draft.settings, pasted)?,
        Edit::SetRotate(machine, rotate) => shop.machines[machine].rotate = rotate,
        Edit::SetChangeovers(machine, grid) => {
            set_changeovers(&mut shop.machines[machine], &grid, times)?;
        }
        Edit::ClearChangeovers(machine) => shop.machines[machine].changeovers.clear(),
        Edit::Rename(text) => shop.name = name_in(&text),
        Edit::SetTimeUnit(text) => shop.time_unit = name_in(&text),
        Edit::SetGoal(goal) => shop.goal = goal,
        Edit::Improve(changes) => {
            changes.iter().for_each(|change| change.apply(shop, &mut draft.settings));
        }
        Edit::LayOut => draft.positions.clear(),
        Edit::Configure(_)
        | Edit::Move(..)
        | Edit::PlaceByHand(..)
        | Edit::CopySolution(..)
        | Edit::RestartByHand
        | Edit::HideSolution(_) => {
            unreachable!("these leave the shop as it is")
        }
    }
    Ok(None)
}

fn remove(draft: &mut Draft, problem: Option<&Problem>, selection: &Selection) {
    match *selection {
        Selection::Arrow(arrow) => {
            draft.shop.precedences.remove(arrow);
        }
        Selection::Machine(machine) => remove_machine(&mut draft.shop, machine),
        _ => keep_operations(draft, problem, |operation| !selection.has(operation)),
    }
}
