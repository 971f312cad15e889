//! The two charts as SVG files.

use rondo_chart::Colouring;
use rondo_chart::gantt::Gantt;
use rondo_chart::standalone::{self, Fit};
use rondo_model::say;

use crate::state::State;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Chart {
    Gantt(Fit),
    Graph,
}

impl Chart {
    /// `None` if there is no shop to draw, or for the Gantt chart, no schedule.
    pub(super) fn svg(self, state: &State) -> Option<String> {
        let problem = state.open_shop.problem()?;
        let schedule = state.exportable();
        let colouring = state.colouring.unwrap_or(Colouring::suited_to(problem));
        Some(match self {
            Chart::Gantt(fit) => {
                let (schedule, settings) = (schedule?, &state.open_shop.settings);
                let cause = state.displayed().and_then(|shown| shown.period_cause.as_ref());
                let gantt = Gantt::new(problem, settings, schedule, cause);
                standalone::gantt(
                    problem,
                    schedule,
                    &gantt,
                    state.displays_optimum(),
                    colouring,
                    fit,
                )
            }
            Chart::Graph => {
                standalone::graph(problem, &state.open_shop.graph(), schedule, colouring)
            }
        })
    }

    /// What follows the shop's title in the name of the file.
    pub(super) fn file_ending(self, extension: &str) -> String {
        let name = match self {
            Chart::Gantt(_) => say!("Gantt"),
            Chart::Graph => say!("graph"),
        };
        format!(" {name}.{extension}")
    }
}
