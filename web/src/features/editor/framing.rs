//! When the camera follows the graph and the pane, and when it stays where the user put it.

use rondo_chart::Point;

use super::camera::{Camera, Framing};
use super::controller::Editor;
use crate::widgets::zoom::Zoom;

/// A line more or less in a neighbouring bar must not move the boxes that someone is drawing.
const SLIGHT_RESIZE: f64 = 48.0;

impl Editor {
    pub(super) fn camera(&self) -> Camera {
        self.camera.get()
    }

    fn place_camera(&self, camera: Camera) {
        if self.camera.replace(camera) != camera {
            self.redraw.force_update();
        }
    }

    /// For a move that the user makes.
    pub(super) fn set_camera(&self, camera: Camera) {
        if camera != self.camera() {
            self.framing.set(Framing::Moved);
            self.place_camera(camera);
        }
    }

    pub(super) fn resize(&self, size: Point) {
        let is_presenting = self.store.read().is_presenting;
        if self.was_presenting.replace(is_presenting) != is_presenting {
            self.framing.set(Framing::Opening);
        }
        self.place_camera(Camera { size, ..self.camera() });
        match self.framing.get() {
            Framing::Moved => {}
            Framing::Whole => self.fit(),
            Framing::InUse(before) if (size - before).length() <= SLIGHT_RESIZE => {
                self.keep_in_sight();
            }
            Framing::InUse(_) | Framing::Opening => self.open_view(),
        }
    }

    /// Has the camera take in the graph again when the pane next changes its size.
    pub(super) fn follow_size(&self) {
        if self.framing.get() != Framing::Whole {
            self.framing.set(Framing::Opening);
        }
    }

    /// Notes that the user is at work on the graph as it is framed now.
    pub(super) fn hold_view(&self) {
        if matches!(self.framing.get(), Framing::Opening | Framing::InUse(_)) {
            self.framing.set(Framing::InUse(self.camera().size));
        }
    }

    /// Shows the graph as when a shop is opened. An audience cannot pan, so it gets all of it.
    pub(super) fn open_view(&self) {
        self.framing.set(Framing::Opening);
        let graph = self.graph();
        let first = graph.areas().iter().min_by_key(|area| (area.y as i64, area.x as i64));
        let Some((extent, first)) = graph.extent().zip(first) else { return };
        let has_audience = {
            let state = self.store.read();
            state.is_presenting || state.lesson.is_some()
        };
        let camera = self.camera();
        self.place_camera(if has_audience {
            camera.fitted(&extent)
        } else {
            camera.opening(&extent, first)
        });
    }

    /// Steps back from a graph that has outgrown the pane, as long as it can then still be read.
    pub(super) fn keep_in_sight(&self) {
        let camera = self.camera();
        let Some(extent) = self.graph().extent() else { return };
        let follows = match self.framing.get() {
            Framing::Moved => false,
            Framing::Whole => true,
            Framing::Opening | Framing::InUse(_) => camera.can_read(&extent),
        };
        if follows && !camera.shows_all_of(&extent) {
            self.place_camera(camera.fitted_within(&extent, camera.zoom));
        }
    }

    pub(super) fn fit(&self) {
        if let Some(extent) = self.graph().extent() {
            self.framing.set(Framing::Whole);
            self.place_camera(self.camera().fitted(&extent));
        }
    }

    pub(super) fn zoom_by(&self, factor: f64, anchor: Point) {
        let camera = self.camera();
        self.set_camera(camera.zoomed(factor, anchor, camera.zooms(self.graph().extent())));
    }

    pub(super) fn step_zoom(&self, direction: Zoom) {
        self.zoom_by(direction.factor(), self.camera().size * 0.5);
    }

    /// Pans until the operation's box is in sight.
    pub(super) fn reveal(&self, operation: usize) {
        let Some(&area) = self.graph().areas().get(operation) else { return };
        let camera = self.camera().showing(&area);
        if camera != self.camera() {
            self.hold_view();
            self.place_camera(camera);
        }
    }

    pub(super) fn reveal_current(&self) {
        if let Some(operation) = self.current() {
            self.reveal(operation);
        }
    }
}
