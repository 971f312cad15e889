//! Every change that can be made to the open shop.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::rc::Rc;

use rondo_chart::graph::GAP;
use rondo_chart::{Point, Rectangle};
use rondo_formats::{Draft, Position};
use rondo_model::{
    Choices, Goal, Precedence, Problem, ProblemError, Quoted, Schedule, Settings, Shop, say,
};

use super::cells::{Cell, new_operation, set_cells};
use super::choices::moved_choices;
use super::machines::{
    add_named_machines, drop_idle_machines, machines_in_use, remove_machine, rename_machine,
};
use super::namer::Namer;
use super::needs::shorten_needs;
use super::numbers::{copies, optional_number};
use super::open_shop::{OpenShop, point, position};
use super::selection::Selection;

/// The room that an arrow needs between two boxes.
const LEAST_GAP: f64 = 16.0;
/// Finding what is in a box's way takes a look at every other, so only this many make room at once.
const MOST_GROWN: usize = 200;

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
    RenameMachine(usize, String),
    SetCopies {
        machine: usize,
        text: String,
    },
    /// Renames the shop itself.
    Rename(String),
    SetTimeUnit(String),
    SetGoal(Goal),
    Configure(Settings),
    LayOut,
    PlaceByHand(Schedule),
    /// Forgets what was placed by hand.
    RestartByHand,
    HideSolution(bool),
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
        let mut open_shop = self.clone();
        let mut selection = None;
        match edit {
            Edit::Configure(settings) => open_shop.settings = settings,
            Edit::PlaceByHand(schedule) => {
                open_shop.placed_by_hand = Some(Rc::new(schedule));
                open_shop.choices_by_hand = Rc::default();
            }
            Edit::RestartByHand => open_shop.placed_by_hand = None,
            Edit::HideSolution(hides_solution) => open_shop.hides_solution = hides_solution,
            Edit::Move(moved, by) => {
                let positions = Rc::make_mut(&mut open_shop.positions);
                for operation in moved.operations() {
                    positions[operation] = position(point(positions[operation]) + by);
                }
            }
            // The others may break the shop, so they are made on a draft, which is then validated.
            edit => {
                let mut draft = self.draft();
                selection = change(&mut draft, self.problem(), edit)?;
                drop_idle_machines(&mut draft.shop, self.shop());
                if draft.attempt_choices != Choices::default() {
                    draft.attempt_choices =
                        moved_choices(self.shop(), &draft.attempt_choices, &draft.shop);
                }
                let valid = OpenShop::new(draft).map_err(|error| self.refusal(&error))?;
                open_shop = valid.with_room_for_growth(self);
            }
        }
        Ok(Edited { open_shop, selection })
    }

    /// Where a box has grown into the next, that one and all further right make way.
    fn with_room_for_growth(mut self, before: &OpenShop) -> OpenShop {
        if self.positions != before.positions {
            return self;
        }
        let (old, new) = (before.graph(), self.graph());
        let grown =
            new.areas().iter().zip(old.areas()).filter(|(area, was)| area.width > was.width);
        // From each x on, how far boxes move right. Boxes that grow together in one column need
        // the room only once.
        let mut shifts = BTreeMap::<i32, i32>::new();
        for (area, was) in grown.take(MOST_GROWN) {
            let reach =
                Rectangle { x: was.right(), width: area.width - was.width + LEAST_GAP, ..*area };
            let in_the_way = new.touching(reach).map(|other| new.areas()[other].x);
            if let Some(next) = in_the_way.filter(|&x| x >= was.right()).reduce(f64::min) {
                let needed = (area.right() + GAP.x - next) as i32;
                let shift = shifts.entry(next as i32).or_insert(needed);
                *shift = needed.max(*shift);
            }
        }
        for position in Rc::make_mut(&mut self.positions) {
            let shift: i32 = shifts.range(..=position.x).map(|(_, shift)| shift).sum();
            position.x = (position.x + shift).min(Position::LIMIT);
        }
        self
    }

    /// The selected operations, with their machines and the arrows among them.
    pub(crate) fn excerpt(&self, selection: &Selection) -> Option<OpenShop> {
        if !selection.has_operations() {
            return None;
        }
        let mut draft = self.draft();
        draft.attempt = None;
        draft.hide_solution = false;
        keep_operations(&mut draft, self.problem(), |operation| selection.has(operation));
        let used: HashSet<String> = machines_in_use(&draft.shop).into_iter().cloned().collect();
        draft.shop.machines.retain(|machine| used.contains(&machine.id));
        OpenShop::new(draft).ok()
    }

    fn refusal(&self, error: &ProblemError) -> Refusal {
        let ProblemError::Loop(ids) = error else { return error.to_string().into() };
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

/// Makes an edit that touches the shop itself, and gives what it selects, if anything. `problem` is the
/// draft's shop before the edit.
fn change(
    draft: &mut Draft,
    problem: Option<&Problem>,
    edit: Edit,
) -> Result<Option<Selection>, String> {
    let shop = &mut draft.shop;
    let count = draft.positions.len();
    let trimmed = |text: &str| Some(text.trim().to_owned()).filter(|text| !text.is_empty());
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
        Edit::SetCells(cells) => set_cells(shop, cells)?,
        Edit::SetLag { arrow, text } => {
            shop.precedences[arrow].lag = optional_number(&text)?.unwrap_or_default();
        }
        Edit::RenameMachine(machine, text) => {
            rename_machine(shop, machine, trimmed(&text).ok_or(say!("a machine needs a name"))?)?;
        }
        Edit::SetCopies { machine, text } => shop.machines[machine].copies = copies(&text)?,
        Edit::Rename(text) => shop.name = trimmed(&text),
        Edit::SetTimeUnit(text) => shop.time_unit = trimmed(&text),
        Edit::SetGoal(goal) => shop.goal = goal,
        Edit::LayOut => draft.positions.clear(),
        Edit::Configure(_)
        | Edit::Move(..)
        | Edit::PlaceByHand(_)
        | Edit::RestartByHand
        | Edit::HideSolution(_) => {
            unreachable!("these leave the shop as it is")
        }
    }
    Ok(None)
}

/// Adds an operation. It has a machine from the start, so that a first drawing has a period and a
/// chart at once.
fn add(shop: &mut Shop, after: Option<usize>) {
    let ids = shop.operations.iter().map(|operation| operation.id.clone());
    let mut operation = new_operation(&mut Namer::among(ids));
    let last_used = shop.operations.iter().rev().find_map(|operation| operation.machine.clone());
    operation.machine = Some(last_used.unwrap_or_else(|| format!("{} 1", say!("machine"))));
    if let Some(input) = after.map(|input| &shop.operations[input]) {
        operation.job.clone_from(&input.job);
        shop.precedences.push(Precedence::new(&input.id, &operation.id));
    }
    shop.operations.push(operation);
    add_named_machines(shop);
}

fn insert(shop: &mut Shop, other: &Shop) {
    let mut namer = Namer::among(shop.operations.iter().map(|operation| operation.id.clone()));
    let ids: HashMap<&String, String> = other
        .operations
        .iter()
        .map(|operation| (&operation.id, namer.like(&operation.id)))
        .collect();
    for mut operation in other.operations.iter().cloned() {
        operation.id = ids[&operation.id].clone();
        for last in operation.needs.iter_mut().filter_map(|need| need.through.as_mut()) {
            *last = ids[last].clone();
        }
        shop.operations.push(operation);
    }
    for mut precedence in other.precedences.iter().cloned() {
        precedence.from = ids[&precedence.from].clone();
        precedence.to = ids[&precedence.to].clone();
        shop.precedences.push(precedence);
    }
    let known: HashSet<String> = shop.machines.iter().map(|machine| machine.id.clone()).collect();
    shop.machines
        .extend(other.machines.iter().filter(|machine| !known.contains(&machine.id)).cloned());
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

/// Removes all other operations, with their arrows, their positions and their starts by hand.
fn keep_operations(draft: &mut Draft, problem: Option<&Problem>, keeps: impl Fn(usize) -> bool) {
    let Some(problem) = problem else { return };
    shorten_needs(&mut draft.shop, problem, &keeps);
    retain_by_index(&mut draft.shop.operations, &keeps);
    retain_by_index(&mut draft.positions, &keeps);
    if let Some(placed_by_hand) = &mut draft.attempt {
        retain_by_index(&mut placed_by_hand.placements, &keeps);
    }
    let shop = &mut draft.shop;
    let ids: HashSet<&String> = shop.operations.iter().map(|operation| &operation.id).collect();
    shop.precedences.retain(|arrow| ids.contains(&arrow.from) && ids.contains(&arrow.to));
}

fn retain_by_index<T>(items: &mut Vec<T>, keeps: impl Fn(usize) -> bool) {
    let all = std::mem::take(items).into_iter().enumerate();
    *items = all.filter(|&(index, _)| keeps(index)).map(|(_, item)| item).collect();
}
