//! What the canvas knows beyond the document: its camera, and what the user is in the middle of.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use rondo_chart::graph::{GAP, Graph, NEW_NODE};
use rondo_chart::{Point, Rectangle};
use web_sys::Element;
use yew::prelude::*;

use super::camera::{Camera, Framing};
use super::pointer_state::Pointers;
use crate::document::{Edit, OpenShop, Selection};
use crate::platform::browser::focus_without_scrolling;
use crate::state::{Action, Store, UndoStep};
use crate::widgets::lit::{LitOperation, PointedIn};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Tab {
    Graph,
    Table,
    Machines,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Mode {
    #[default]
    Selecting,
    /// The next operation that is chosen starts an arrow.
    ChoosingSource,
    /// The next one ends it. Its tip follows the pointer, or else the keyboard.
    Connecting { from: usize, tip: Option<Point> },
    /// The form is open over a box. What it changes in a new one is undone together with adding it.
    Typing { operation: usize, undo_step: UndoStep },
}

/// A version of the shop, and the geometry that was worked out for it.
struct Drawn {
    open_shop: OpenShop,
    graph: Rc<Graph>,
}

impl Drawn {
    fn of(open_shop: OpenShop) -> Drawn {
        Drawn { graph: Rc::new(open_shop.graph()), open_shop }
    }
}

pub(super) struct Editor {
    pub(super) store: Store,
    pub(super) canvas: NodeRef,
    pub(super) pointers: RefCell<Pointers>,
    drawn: RefCell<Drawn>,
    pub(super) camera: Cell<Camera>,
    pub(super) framing: Cell<Framing>,
    /// Whether the page was being presented when the pane last changed its size.
    pub(super) was_presenting: Cell<bool>,
    /// Pasted text that would open another shop, while the user is asked about that.
    pub(super) pasted_shop: RefCell<Option<String>>,
    tab: Cell<Tab>,
    mode: Cell<Mode>,
    /// The operation that the keys start from.
    current: Cell<usize>,
    /// What the canvas is to take the focus from, once it has been drawn again.
    takes_focus_from: Cell<Option<Element>>,
    light: Callback<Option<LitOperation>>,
    pub(super) redraw: UseForceUpdateHandle,
}

impl PartialEq for Editor {
    fn eq(&self, other: &Editor) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Editor {
    pub(super) fn new(
        store: Store,
        light: Callback<Option<LitOperation>>,
        redraw: UseForceUpdateHandle,
    ) -> Editor {
        let open_shop = store.read().open_shop.clone();
        Editor {
            drawn: RefCell::new(Drawn::of(open_shop)),
            store,
            canvas: NodeRef::default(),
            pointers: RefCell::default(),
            camera: Cell::new(Camera::new()),
            framing: Cell::new(Framing::Opening),
            was_presenting: Cell::new(false),
            pasted_shop: RefCell::default(),
            tab: Cell::new(Tab::Graph),
            mode: Cell::default(),
            current: Cell::new(0),
            takes_focus_from: Cell::new(None),
            light,
            redraw,
        }
    }

    /// Catches up with the state. If the shop has changed, whatever the user had begun on the older
    /// one is given up, since its operations may have other positions now.
    fn follow_state(&self) {
        let open_shop = self.store.read().open_shop.clone();
        let mut drawn = self.drawn.borrow_mut();
        let shop_changed = !Rc::ptr_eq(&open_shop.valid_shop, &drawn.open_shop.valid_shop);
        if shop_changed {
            self.mode.take();
            self.pointers.borrow_mut().give_up();
        }
        if shop_changed || !Rc::ptr_eq(&open_shop.positions, &drawn.open_shop.positions) {
            *drawn = Drawn::of(open_shop);
        }
    }

    /// The geometry of the shop as it is now.
    pub(super) fn graph(&self) -> Rc<Graph> {
        self.follow_state();
        self.drawn.borrow().graph.clone()
    }

    pub(super) fn selection(&self) -> Selection {
        self.store.read().selection.clone()
    }

    pub(super) fn mode(&self) -> Mode {
        self.follow_state();
        self.mode.get()
    }

    pub(super) fn set_mode(&self, mode: Mode) {
        self.follow_state();
        if self.mode.replace(mode) != mode {
            self.redraw.force_update();
        }
    }

    /// The operation that the keys start from, or `None` on an empty canvas. It keeps to the
    /// selection, wherever that was made.
    pub(super) fn current(&self) -> Option<usize> {
        let last = self.graph().areas().len().checked_sub(1)?;
        let selection = self.selection();
        if !selection.has(self.current.get()) {
            self.current.set(selection.operations().next().unwrap_or(self.current.get().min(last)));
        }
        Some(self.current.get())
    }

    pub(super) fn select(&self, selection: Selection, current: Option<usize>) {
        if let Some(operation) = current {
            self.current.set(operation);
        }
        self.store.send(Action::Select(selection));
        self.focus();
    }

    pub(super) fn light(&self, operation: Option<usize>) {
        self.light
            .emit(operation.map(|operation| LitOperation::strong(PointedIn::Graph, operation)));
    }

    pub(super) fn edit(&self, edit: Edit) {
        self.hold_view();
        self.light(None);
        self.store.send(Action::Edit(edit));
    }

    /// Adds an operation and opens its form. With no corner, it goes right of `after`, or else
    /// below the current operation.
    pub(super) fn add(&self, corner: Option<Point>, after: Option<usize>) {
        let graph = self.graph();
        let corner = corner.unwrap_or_else(|| {
            let Point { x, y } = match (after, self.current()) {
                (Some(input), _) => Point {
                    x: graph.areas()[input].right() + 2.0 * GAP.x,
                    y: graph.areas()[input].y,
                },
                (None, Some(current)) => {
                    Point { x: graph.extent().unwrap_or_default().x, y: graph.areas()[current].y }
                }
                (None, None) => self.camera().on_canvas(Point { x: GAP.x, y: GAP.x }),
            };
            graph.free_corner(Rectangle { x, y, width: NEW_NODE.x, height: NEW_NODE.y })
        });
        self.edit(Edit::Add { corner: Some(corner), after });
        if self.graph().areas().len() > graph.areas().len() {
            self.type_into(graph.areas().len(), UndoStep::SameAsLast);
        }
    }

    pub(super) fn type_into(&self, operation: usize, undo_step: UndoStep) {
        self.takes_focus_from.set(None);
        self.reveal(operation);
        self.set_mode(Mode::Typing { operation, undo_step });
    }

    /// Closes the form, and drops what was typed. A box that came with the form goes with it.
    pub(super) fn give_up_typing(&self) {
        let is_new = matches!(self.mode(), Mode::Typing { undo_step: UndoStep::SameAsLast, .. });
        self.set_mode(Mode::Selecting);
        if is_new {
            self.store.send(Action::TakeBack);
        }
        self.focus();
    }

    /// Starts an arrow from the selected operation, or from the next one that is chosen. If one is
    /// being drawn already, that is given up.
    pub(super) fn toggle_connecting(&self) {
        self.set_mode(match (self.mode(), self.selection().single()) {
            (Mode::ChoosingSource | Mode::Connecting { .. }, _) => Mode::Selecting,
            (_, Some(from)) => Mode::Connecting { from, tip: None },
            (_, None) => Mode::ChoosingSource,
        });
        self.focus();
    }

    pub(super) fn connect(&self, from: usize, to: usize) {
        self.set_mode(Mode::Selecting);
        self.select(Selection::of([to]), Some(to));
        self.edit(Edit::Connect { from, to });
    }

    /// Adds a copy of some operations where it covers nothing.
    pub(super) fn insert(&self, excerpt: OpenShop) {
        let Some(extent) = excerpt.graph().extent() else { return };
        let by = self.graph().free_corner(extent) - Point { x: extent.x, y: extent.y };
        self.edit(Edit::Insert(excerpt, by));
        self.reveal_current();
        self.focus();
    }

    pub(super) fn duplicate(&self) {
        let excerpt = self.store.read().open_shop.excerpt(&self.selection());
        if let Some(excerpt) = excerpt {
            self.insert(excerpt);
        }
    }

    pub(super) fn remove(&self) {
        self.edit(Edit::Remove(self.selection()));
        self.focus();
    }

    pub(super) fn lay_out(&self) {
        self.edit(Edit::LayOut);
        self.open_view();
    }

    /// An audience has no tabs to choose from.
    pub(super) fn tab(&self) -> Tab {
        if self.store.read().is_presenting { Tab::Graph } else { self.tab.get() }
    }

    pub(super) fn show(&self, tab: Tab) {
        self.tab.set(tab);
        self.redraw.force_update();
    }

    /// Takes the focus once the canvas has been drawn again.
    pub(super) fn focus(&self) {
        self.takes_focus_from.set(gloo::utils::document().active_element());
        self.redraw.force_update();
    }

    /// To be called after each drawing. The focus goes to the current box if any is selected, and
    /// otherwise to the canvas itself.
    pub(super) fn settle_focus(&self) {
        let Some(canvas) = self.canvas.cast::<Element>() else { return };
        let Some(earlier) = self.takes_focus_from.take() else { return };
        // A busy page draws late. A field that the user has gone to meanwhile keeps the focus.
        let focused = gloo::utils::document().active_element();
        if focused.is_some_and(|focused| focused != earlier && focused.tag_name() == "INPUT") {
            return;
        }
        match canvas.query_selector("[tabindex='0']") {
            Ok(Some(current)) if self.selection().has_operations() => {
                focus_without_scrolling(&current)
            }
            _ => focus_without_scrolling(&canvas),
        }
    }
}
