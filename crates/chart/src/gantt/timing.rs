//! What the chart needs of a schedule, which may also be one that is still being made.

use rondo_model::cell::Cell;
use rondo_model::{CheckedSchedule, Choices, Link, Problem, Schedule, Settings, Time};

use super::spans::{Span, spans};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Timing {
    pub period: Option<Time>,
    pub(super) spans: Vec<Span>,
    /// With the longest waits that the settings add.
    pub(super) links: Vec<Link>,
    /// As in [`Choices`]. Empty if every copy does the same in every set.
    pub(super) rotations: Vec<Vec<u32>>,
    pub(super) lots: Vec<u64>,
    /// The first start.
    pub(super) origin: Time,
    pub flow_time: Time,
    /// Whether the shop or its settings go beyond the paper's model.
    pub(super) is_cell: bool,
    /// The least by which two periods can differ.
    pub(super) tick: Time,
}

impl Timing {
    pub(super) fn checked(
        problem: &Problem,
        settings: &Settings,
        cell: &Cell,
        checked: &CheckedSchedule,
    ) -> Timing {
        let spans = spans(problem, checked.schedule(), checked.ways(), checked.occupations());
        let timing =
            Timing::new(problem, settings, cell, spans, checked.period(), checked.choices());
        Timing { lots: checked.lots().to_vec(), ..timing }
    }

    /// Starts that may break any rule. The `choices` must name only copies that exist.
    /// An operation that starts too soon has a buffer if it `may_have_buffer`.
    pub fn sketch(
        problem: &Problem,
        settings: &Settings,
        schedule: &Schedule,
        choices: &Choices,
        may_have_buffer: &dyn Fn(usize) -> bool,
    ) -> Timing {
        let cell = Cell::new(problem, settings);
        let occupations = cell.occupations(&schedule.placements, choices);
        let spans = spans(problem, schedule, &cell.chosen_ways(choices), &occupations);
        let mut timing = Timing::new(problem, settings, &cell, spans, schedule.period, choices);
        if let Some(period) = schedule.period {
            // An input that is late by so many periods, rounded up, needs as many lots.
            for link in problem.links().iter().filter(|link| may_have_buffer(link.to)) {
                let sets = timing.wait(link).thousandths().div_euclid(period.thousandths());
                timing.lots[link.to] = timing.lots[link.to].max(sets.min(0).unsigned_abs() as u64);
            }
        }
        timing
    }

    /// With no buffers.
    fn new(
        problem: &Problem,
        settings: &Settings,
        cell: &Cell,
        spans: Vec<Span>,
        period: Option<Time>,
        choices: &Choices,
    ) -> Timing {
        let own = &spans[..problem.operations().len()];
        let origin = own.iter().map(|span| span.start).min().unwrap_or_default();
        Timing {
            flow_time: own.iter().map(|span| span.end).max().unwrap_or_default() - origin,
            lots: vec![0; own.len()],
            links: cell.links.clone(),
            rotations: period.map(|_| choices.rotations.clone()).unwrap_or_default(),
            is_cell: !problem.shop().is_of_the_paper(settings),
            tick: settings.validate(problem).unwrap_or(Time::from_thousandths(1)),
            period,
            spans,
            origin,
        }
    }

    /// As [`Gantt::spans`](super::Gantt::spans) has them.
    pub fn spans(&self) -> &[Span] {
        &self.spans
    }

    /// Like [`wait`](crate::wait), for starts that the checker has not seen.
    pub(super) fn wait(&self, link: &Link) -> Time {
        self.spans[link.to].start - self.spans[link.from].end - link.lag
    }
}
