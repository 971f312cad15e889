//! The boxes and arrows. Each is a component, so that a drag draws again only what it moves.

use std::collections::BTreeMap;
use std::rc::Rc;

use rondo_chart::graph::{Edge, Frame, Graph, Node};
use rondo_chart::{Colours, Rectangle};
use yew::prelude::*;

use crate::document::{Selection, ValidShop, machines_named_by};
use crate::widgets::svg;
use crate::widgets::tooltip::accessible_name;

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub(super) valid_shop: Rc<ValidShop>,
    pub(super) colours: Rc<Colours>,
    pub(super) graph: Rc<Graph>,
    pub(super) frame: Rc<Frame>,
    pub(super) selection: Selection,
    /// The operation that the Tab key stops at.
    pub(super) current: Option<usize>,
}

#[component]
pub(super) fn Drawing(props: &Props) -> Html {
    let Props { valid_shop, colours, frame, selection, .. } = props;
    let shop = valid_shop.shop();
    let machine = match selection {
        Selection::Machine(machine) => Some(&shop.machines[*machine].id),
        _ => None,
    };
    let is_selected = |operation: usize| {
        selection.has(operation)
            || machines_named_by(&shop.operations[operation]).any(|named| Some(named) == machine)
    };
    let edge = |edge: &Edge| {
        html! { <EdgeView key={edge.precedence} edge={edge.clone()} is_selected={*selection == Selection::Arrow(edge.precedence)} /> }
    };
    let node = |node: &Node| {
        let operation = &shop.operations[node.operation];
        html! {
            <NodeView
                key={node.operation}
                node={node.clone()}
                id={operation.id.clone()}
                accessible_name={accessible_name(shop, node.operation, None)}
                colour={colours.of(node.operation, 0)}
                is_selected={is_selected(node.operation)}
                is_current={props.current == Some(node.operation)}
            />
        }
    };
    html! {
        <>
            <g aria-hidden="true">{for frame.edges.iter().map(edge)}</g>
            <g aria-hidden="true">{for nameless(props, is_selected)}</g>
            <g>{for frame.nodes.iter().map(node)}</g>
        </>
    }
}

/// The boxes that are too many to draw with their names, as one path for each colour. Those that
/// are selected have no colour, and take that of the selection.
fn nameless(props: &Props, is_selected: impl Fn(usize) -> bool) -> impl Iterator<Item = Html> {
    let mut groups: BTreeMap<Option<usize>, Vec<Rectangle>> = BTreeMap::new();
    for &operation in &props.frame.nameless {
        let colour = (!is_selected(operation)).then(|| props.colours.of(operation, 0));
        groups.entry(colour).or_default().push(props.graph.areas()[operation]);
    }
    groups
        .into_iter()
        .map(|(colour, areas)| svg::rectangles(&areas, classes!("boxes", colour.map(svg::colour))))
}

#[derive(Properties, PartialEq)]
struct NodeProps {
    node: Node,
    id: AttrValue,
    accessible_name: AttrValue,
    colour: usize,
    is_selected: bool,
    is_current: bool,
}

#[component]
fn NodeView(props: &NodeProps) -> Html {
    let Node { operation, area, name, detail, stock } = &props.node;
    html! {
        <g
            class={classes!("node", svg::colour(props.colour), props.is_selected.then_some("selected"))}
            data-operation={props.id.clone()}
            data-index={operation.to_string()}
            tabindex={if props.is_current { "0" } else { "-1" }}
            role="img"
            aria-current={props.is_selected.then_some("true")}
            aria-label={props.accessible_name.clone()}
        >
            {svg::rectangle(area, "box")}
            {svg::rectangle(&props.node.stripe(), "stripe")}
            {svg::text(name, "name")}
            {svg::text(detail, "quiet")}
            {for stock.clone().map(|d| html! { <path class="stock" {d} /> })}
        </g>
    }
}

#[derive(Properties, PartialEq)]
struct EdgeProps {
    edge: Edge,
    is_selected: bool,
}

#[component]
fn EdgeView(EdgeProps { edge, is_selected }: &EdgeProps) -> Html {
    html! {
        <g>
            {svg::arrow(&edge.arrow, if *is_selected { "selected" } else { "plain" })}
            {for edge.lag.iter().map(|lag| svg::text(lag, "quiet"))}
            <path class="reach" data-arrow={edge.precedence.to_string()} d={edge.arrow.line.clone()} />
        </g>
    }
}
