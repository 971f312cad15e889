//! What a chart is drawn from: a version of the shop, its colours, and perhaps a schedule.

use std::rc::Rc;

use rondo_chart::gantt::Gantt;
use rondo_chart::{Colouring, Colours};
use rondo_model::{CheckedSchedule, Problem};

use crate::document::ValidShop;

/// A schedule, and its chart.
pub(crate) struct ChartedSchedule {
    pub(crate) schedule: CheckedSchedule,
    pub(crate) gantt: Gantt,
}

/// Comparing the contents on each drawing would be slow, and a new schedule always makes a new one.
impl PartialEq for ChartedSchedule {
    fn eq(&self, other: &ChartedSchedule) -> bool {
        std::ptr::eq(self, other)
    }
}

/// After an edit, the Gantt chart's scene is older than the graph's until a new result comes.
#[derive(Clone, PartialEq)]
pub(crate) struct Scene {
    pub(crate) valid_shop: Rc<ValidShop>,
    pub(crate) charted: Option<Rc<ChartedSchedule>>,
    pub(crate) colours: Rc<Colours>,
}

impl Scene {
    /// An empty shop has no scene.
    pub(crate) fn new(
        valid_shop: &Rc<ValidShop>,
        charted: &Option<Rc<ChartedSchedule>>,
        colouring: Colouring,
    ) -> Option<Scene> {
        let schedule = charted.as_ref().map(|charted| &charted.schedule);
        let colours = Rc::new(Colours::new(valid_shop.problem()?, schedule, colouring));
        Some(Scene { valid_shop: valid_shop.clone(), charted: charted.clone(), colours })
    }

    pub(crate) fn problem(&self) -> &Problem {
        self.valid_shop.problem().expect("an empty shop has no scene")
    }

    pub(crate) fn gantt(&self) -> Option<&Gantt> {
        self.charted.as_ref().map(|charted| &charted.gantt)
    }

    pub(crate) fn schedule(&self) -> Option<&CheckedSchedule> {
        self.charted.as_ref().map(|charted| &charted.schedule)
    }
}
