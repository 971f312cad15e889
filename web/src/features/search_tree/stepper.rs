//! The tree as far as the current node, and that node's relaxed schedule.

use std::rc::Rc;

use gloo::timers::callback::Timeout;
use rondo_chart::gantt::Timing;
use rondo_chart::tree::{NodeBox, layout};
use rondo_chart::{Anchor, Direction, Label, Rectangle};
use rondo_model::trace::{Disjunction, Fate, Node, Trace};
use rondo_model::{Choices, Objective, Placement, Problem, Schedule, Settings, say};
use web_sys::Element;
use yew::prelude::*;

use super::words::{self, Formula, Scope};
use crate::platform::browser::{number_in, target_element};
use crate::widgets::controls::{button, checkbox};
use crate::widgets::keys::direction_of;
use crate::widgets::scene::Scene;
use crate::widgets::sketch::{Conflicts, Sketch};
use crate::widgets::svg::{self, pixels};

const STEP_MILLISECONDS: u32 = 900;
/// The term of the paper's disjunction (2.14) that gives an operation a buffer.
const BUFFER_TERM: u8 = 4;

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub(super) scene: Scene,
    pub(super) settings: Settings,
    pub(super) scope: Scope,
    pub(super) trace: Rc<Trace>,
}

/// The objective of the best schedule among these nodes.
fn best(nodes: &[Node]) -> Option<Objective> {
    nodes
        .iter()
        .rfind(|node| node.fate == Fate::Schedule)?
        .relaxation
        .as_ref()
        .map(|relaxation| relaxation.bound)
}

/// The node, its parent, and so on to the root.
fn lineage(trace: &Trace, node: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(node), |&node| trace.nodes[node].branch.map(|branch| branch.parent))
}

/// A node with no solution of its own shows its parent's.
fn timing(problem: &Problem, trace: &Trace, node: usize) -> Option<Timing> {
    let (node, relaxation) = lineage(trace, node)
        .find_map(|node| Some((node, trace.nodes[node].relaxation.as_ref()?)))?;
    let starts = relaxation
        .periods
        .iter()
        .zip(&relaxation.places)
        .map(|(&periods, &place)| trace.period * periods as i64 + place);
    let placements =
        starts.zip(&trace.copies).map(|(start, &copy)| Placement { start, copy }).collect();
    let has_buffer = |operation: usize| {
        let mut branches = lineage(trace, node).filter_map(|node| trace.nodes[node].branch);
        branches.any(|branch| branch.term == BUFFER_TERM && matches!(branch.disjunction, Disjunction::Precedence { to, .. } if to == operation))
    };
    let schedule = Schedule { period: Some(trace.period), placements };
    Some(Timing::sketch(problem, &Settings::default(), &schedule, &Choices::default(), &has_buffer))
}

/// Where the user is in the tree.
#[derive(Clone, Copy, PartialEq)]
struct Cursor {
    node: usize,
    /// Whether it moves on by itself.
    is_playing: bool,
}

impl Cursor {
    fn paused_at(node: usize) -> Cursor {
        Cursor { node, is_playing: false }
    }
}

/// Scrolls by as little as brings a node's box into sight, with some room around it.
fn reveal(tree: &Element, area: Rectangle) {
    let [width, height] = [tree.client_width(), tree.client_height()].map(f64::from);
    let shown = |scroll: i32, start: f64, end: f64, size: f64| {
        f64::from(scroll).max(end + 16.0 - size).min(start - 32.0)
    };
    tree.scroll_to_with_x_and_y(
        shown(tree.scroll_left(), area.x, area.right(), width),
        shown(tree.scroll_top(), area.y, area.bottom(), height),
    );
}

#[component]
pub(super) fn Stepper(Props { scene, settings, scope, trace }: &Props) -> Html {
    let cursor = use_state_eq(|| Cursor::paused_at(0));
    let shows_symbols = use_state_eq(|| false);
    let scroller = use_node_ref();
    let boxes = use_memo(trace.clone(), |trace| layout(trace));
    let problem = scene.problem();
    let last = trace.nodes.len() - 1;
    let current = cursor.node.min(last);
    let plays = cursor.is_playing && current < last;
    let set_cursor = cursor.setter();
    let go = Callback::from(move |cursor: Cursor| {
        set_cursor.set(Cursor { node: cursor.node.min(last), ..cursor })
    });
    {
        let go = go.clone();
        let scroller = scroller.clone();
        let area = boxes[current].area;
        use_effect_with((current, plays), move |_| {
            if let Some(tree) = scroller.cast::<Element>() {
                reveal(&tree, area);
            }
            let move_on = move || go.emit(Cursor { node: current + 1, is_playing: true });
            let next = plays.then(|| Timeout::new(STEP_MILLISECONDS, move_on));
            move || drop(next)
        });
    }
    let step = |name, to: usize| {
        button(
            name,
            "",
            (to.min(last) != current).then(|| go.reform(move |_| Cursor::paused_at(to))),
        )
    };
    let play_from = if current == last { 0 } else { current };
    let play = go.reform(move |_| Cursor { node: play_from, is_playing: !plays });
    let onkeydown = {
        let go = go.clone();
        move |event: KeyboardEvent| {
            let node = match direction_of(&event) {
                Some(Direction::Left | Direction::Up) => current.saturating_sub(1),
                Some(Direction::Right | Direction::Down) => current + 1,
                None => return,
            };
            event.prevent_default();
            go.emit(Cursor::paused_at(node));
        }
    };
    let onclick = {
        let go = go.clone();
        move |event: MouseEvent| {
            if let Some(node) = clicked_node(&event) {
                go.emit(Cursor::paused_at(node));
            }
        }
    };

    let node = &trace.nodes[current];
    let best_so_far = best(&trace.nodes[..=current]);
    let mut conflicts = Conflicts::default();
    let (mut formula, mut remedies) = (None, None);
    if let Fate::Branched(disjunction) = node.fate {
        formula = shows_symbols.then(|| words::formula(problem, settings, disjunction));
        remedies =
            Some(words::remedies(problem, settings, disjunction)).filter(|_| !*shows_symbols);
        match disjunction {
            Disjunction::Precedence { from, to } => conflicts.early_starts.push([from, to]),
            Disjunction::Machine { first, second } => conflicts.overlaps.push([first, second]),
        }
    }
    let figure = |objective: Option<Objective>| {
        objective.map_or(say!("none").to_owned(), |objective| format!("{objective:#.4}"))
    };
    let ending = if trace.is_complete {
        (current == last).then(|| words::conclusion(best_so_far, trace.period, *scope))
    } else {
        Some(say!("The tree is larger: only its first {count} nodes are shown.", count = last + 1))
    };
    let has_copies = scene.valid_shop.has_copies();
    let glossary = if *shows_symbols {
        say!(
            "For an operation, n is its period, ξ its place in it, t its duration in periods, and s its buffer."
        )
    } else {
        say!(
            "Each box is a plan that is partly decided. Its figure is the best that it could still lead to."
        )
    };
    let set_symbols = shows_symbols.setter();
    let symbols = checkbox(
        say!("The paper's symbols"),
        say!("Write each choice as the paper does"),
        *shows_symbols,
        Callback::from(move |shows| set_symbols.set(shows)),
    );
    let path: Vec<usize> = lineage(trace, current).collect();
    let shown = &boxes[..=current];
    let size = |edge: fn(&NodeBox) -> f64| pixels(shown.iter().map(edge).fold(0.0, f64::max) + 8.0);
    html! {
        <div class="search" data-best={best_so_far.map(|best| best.to_string())}>
            <div class="steps">
                {step(say!("First"), 0)}
                {step(say!("Back"), current.saturating_sub(1))}
                {button(if plays { say!("Pause") } else { say!("Play") }, "primary", Some(play))}
                {step(say!("Forward"), current + 1)}
                {step(say!("Last"), last)}
            </div>
            <div class="tree" ref={scroller} tabindex="0" role="group" aria-label={say!("The search tree. The arrow keys step through it.")} {onkeydown} {onclick}>
                <svg width={size(|node_box| node_box.area.right())} height={size(|node_box| node_box.area.bottom())} aria-hidden="true">
                    {svg::path(shown.iter().filter_map(|node_box| node_box.line.as_deref()).collect(), "baseline")}
                    {svg::path(path.iter().filter_map(|&node| boxes[node].line.as_deref()).collect(), "lineage")}
                    {for shown.iter().zip(&trace.nodes).enumerate().map(|(index, (node_box, node))| drawn(index, node_box, node, current))}
                </svg>
            </div>
            <div class="glossary"><p>{glossary}</p>{symbols}</div>
            <div class="account" role="status">
                <p class="standing">
                    <strong>{say!("Node {number} of {count}", number = current + 1, count = last + 1)}</strong>
                    <span>{if *shows_symbols { say!("Bound") } else { say!("At best") }}{" "}<strong>{figure(node.relaxation.as_ref().map(|relaxation| relaxation.bound))}</strong></span>
                    <span>{say!("Best so far")}{" "}<strong>{figure(best_so_far)}</strong></span>
                    <strong class={if trace.is_complete { "praise" } else { "caution" }}>{ending}</strong>
                </p>
                <p class="quiet">{words::choice(problem, node.branch, *shows_symbols)}{" "}{(has_copies && current == 0).then_some(say!("The copies are those of the paper's greedy split."))}</p>
                <p>{words::fate(problem, node, best(&trace.nodes[..current]), *shows_symbols)}{" "}{remedies}</p>
                <p class="symbols">{for formula.map(|Formula { terms, key }| html! { <><span>{terms}</span>{" "}<span class="quiet">{key}</span></> })}</p>
            </div>
            <div class={classes!("relaxed", node.relaxation.is_none().then_some("inherited"))}>
                {for timing(problem, trace, current).map(|timing| html! { <Sketch scene={scene.clone()} timing={Rc::new(timing)} {conflicts} times={None} label={say!("The relaxed schedule of this node")} /> })}
            </div>
        </div>
    }
}

fn clicked_node(event: &MouseEvent) -> Option<usize> {
    number_in(&target_element(event)?.closest("[data-node]").ok()??, "data-node")
}

/// A node's box, which holds a sign for its fate and then its bound.
fn drawn(index: usize, node_box: &NodeBox, node: &Node, current: usize) -> Html {
    let (class, sign) = match node.fate {
        Fate::Branched(_) => ("branched", ""),
        Fate::Schedule => ("found", "✓ "),
        _ => ("pruned", "✕ "),
    };
    let bound = node
        .relaxation
        .as_ref()
        .map(|relaxation| format!("{:#.2}", relaxation.bound))
        .unwrap_or_default();
    let label = Label {
        text: format!("{sign}{bound}"),
        at: node_box.area.centre(),
        anchor: Anchor::Middle,
        size: 11.0,
    };
    html! {
        <g class={classes!("twig", class, (index == current).then_some("current"))} data-node={index.to_string()}>
            {svg::rectangle(&node_box.area, "")}
            {svg::text(&label, "")}
        </g>
    }
}
