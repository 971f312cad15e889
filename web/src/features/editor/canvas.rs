//! The canvas: the graph under its camera, with whatever form or hint belongs over it.

use std::rc::Rc;

use rondo_chart::{Point, Rectangle};
use rondo_model::say;
use web_sys::Element;
use yew::prelude::*;

use super::activity::GraphActivity;
use super::controller::{Editor, Mode};
use super::drawing::Drawing;
use super::in_place::InPlace;
use super::listeners;
use super::overlay::overlay;
use super::pointer_state::Gesture;
use crate::platform::browser::watch_size;
use crate::widgets::lit::{LitOperation, PointedIn};
use crate::widgets::scene::Scene;
use crate::widgets::svg::pixels;
use crate::widgets::tooltip::{Side, tooltip};

/// This is a hook and not a component, because the editor changes in place: a component would see
/// the same property each time, and not be drawn again.
#[hook]
pub(super) fn use_canvas(
    editor: Rc<Editor>,
    scene: Option<Scene>,
    lit: Option<LitOperation>,
) -> Html {
    let frame_node = use_node_ref();
    use_effect_with((editor.clone(), frame_node.clone()), |(editor, frame_node)| {
        let frame = frame_node.cast::<Element>();
        let canvas = editor.canvas.cast::<Element>();
        let (frame, canvas) = frame.zip(canvas).expect("the canvas is always drawn");
        let listeners = listeners::listen(&canvas, editor);
        let editor = editor.clone();
        let watch = watch_size(&frame.clone(), move || {
            // It has no size while the table shows.
            if frame.client_width() > 0 {
                editor.resize(Point {
                    x: frame.client_width().into(),
                    y: frame.client_height().into(),
                });
            }
        });
        move || drop((listeners, watch))
    });
    use_effect_with((editor.clone(), lit), |(editor, lit)| {
        if let Some(lit) = lit
            && lit.pointed_in != PointedIn::Graph
        {
            editor.reveal(lit.operation);
        }
    });
    {
        let editor = editor.clone();
        let valid_shop = scene.as_ref().map(|scene| scene.valid_shop.clone());
        use_effect_with(valid_shop, move |_| editor.keep_in_sight());
    }
    {
        let editor = editor.clone();
        use_effect(move || editor.settle_focus());
    }

    let camera = editor.camera();
    let mode = editor.mode();
    let selection = editor.selection();
    let current = editor.current();
    let gesture = editor.pointers.borrow().gesture.clone();
    let dragged_by = match gesture {
        Gesture::Moving { by, .. } if by != Point::default() => Some(by),
        _ => None,
    };
    let graph = match dragged_by {
        Some(by) => Rc::new(editor.graph().with_moved(selection.operations(), by)),
        None => editor.graph(),
    };
    // A small graph's frame does not depend on what is in sight, so a pan must not make it anew.
    let sight = if graph.is_drawn_whole() { Rectangle::default() } else { camera.sight() };
    let frame = use_memo(
        (scene.clone(), graph.clone(), sight, current),
        |(scene, graph, sight, current)| {
            let scene = scene.as_ref().zip(*current);
            let frame = scene.map(|(scene, current)| {
                graph.frame(scene.problem(), sight, current, scene.schedule())
            });
            frame.unwrap_or_default()
        },
    );

    let lit = lit.filter(|lit| lit.operation < graph.areas().len());
    let is_idle = mode == Mode::Selecting && gesture == Gesture::None;
    let by_pointer = editor.pointers.borrow().was_used_last;
    let tip = lit.filter(|lit| lit.pointed_in == PointedIn::Graph && is_idle).and_then(|lit| {
        let area = camera.in_pane(&graph.areas()[lit.operation]);
        // The figures of what is selected must not cover its fields, nor the next box.
        let (area, side) = if !selection.has(lit.operation) {
            (area, Side::AboveOrBelow)
        } else if by_pointer {
            return None;
        } else {
            (Rectangle { x: 0.0, width: camera.size.x, ..area }, Side::Any)
        };
        Some(tooltip(scene.as_ref()?, lit, &area, &frame_node.cast()?, side))
    });
    let hint = match mode {
        Mode::ChoosingSource => {
            Some(say!("Choose the operation that comes first. Escape gives up."))
        }
        Mode::Connecting { .. } => Some(say!(
            "Choose the operation that follows: click it, or use the arrow keys and Enter."
        )),
        _ => frame.omission,
    };
    let cursor = match (mode, &gesture) {
        (_, Gesture::Panning) => "panning",
        _ if editor.pointers.borrow().space_is_held => "panning",
        (Mode::ChoosingSource | Mode::Connecting { .. }, _) => "connecting",
        _ => "selecting",
    };
    let form = match mode {
        Mode::Typing { operation, undo_step } => {
            let area = camera.in_pane(&graph.areas()[operation]);
            Some(
                html! { <InPlace key={operation} editor={editor.clone()} {operation} {undo_step} {area} /> },
            )
        }
        _ => None,
    };
    html! {
        <div class="canvas" ref={frame_node}>
            <svg
                ref={editor.canvas.clone()}
                class={classes!(cursor, (!by_pointer).then_some("keyed"), camera.is_distant().then_some("distant"))}
                data-view="graph"
                role="application"
                aria-label={say!("Precedence graph. N adds an operation, the arrow keys move between them, and the question mark lists all keys.")}
                tabindex={if current.is_some() { "-1" } else { "0" }}
                width={pixels(camera.size.x)}
                height={pixels(camera.size.y)}
            >
                <g transform={format!("translate({}) scale({})", camera.origin, camera.zoom)}>
                    <g>
                        if let Some(scene) = &scene {
                            <Drawing valid_shop={scene.valid_shop.clone()} colours={scene.colours.clone()} graph={graph.clone()} frame={frame.clone()} {selection} {current} />
                        }
                    </g>
                    <GraphActivity graph={graph.clone()} />
                    {overlay(&editor, &graph, &frame, lit.map(|lit| lit.operation))}
                </g>
            </svg>
            <p class="message">{current.is_none().then_some(say!("Double-click to add an operation, or press N. Drag from its handle to the one that follows."))}</p>
            <p class="hint" role="status">{hint}</p>
            <div>{for form}</div>
            <div>{for tip}</div>
        </div>
    }
}
