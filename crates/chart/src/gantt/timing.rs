//! What the chart needs of a schedule, which may also be one that is still being made.

use rondo_model::cell::Way;
use rondo_model::{CheckedSchedule, Link, Problem, Schedule, Time};

use super::spans::{Span, spans};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Timing {
    pub period: Option<Time>,
    pub(super) spans: Vec<Span>,
    /// As in [`Choices`](rondo_model::Choices). Empty if every copy does the same in every set.
    pub(super) rotations: Vec<Vec<u32>>,
    pub(super) lots: Vec<u64>,
    /// The first start.
    pub(super) origin: Time,
    pub flow_time: Time,
}

impl Timing {
    pub(super) fn checked(problem: &Problem, schedule: &CheckedSchedule) -> Timing {
        let rotations = schedule.period().map(|_| schedule.choices().rotations.clone());
        Timing {
            period: schedule.period(),
            spans: spans(problem, schedule),
            rotations: rotations.unwrap_or_default(),
            lots: schedule.lots().to_vec(),
            origin: Time::ZERO,
            flow_time: schedule.flow_time(),
        }
    }

    /// Starts that may break any rule, in a shop of the paper's model.
    /// An operation that starts too soon has a buffer if it `may_have_buffer`.
    pub fn sketch(
        problem: &Problem,
        Schedule { period, placements }: Schedule,
        may_have_buffer: impl Fn(usize) -> bool,
    ) -> Timing {
        let placed = problem.operations().iter().zip(placements).enumerate();
        let spans: Vec<Span> = placed
            .map(|(index, (operation, placement))| {
                let machine = problem.machine_of(index);
                let way = Way { machine, duration: operation.duration, setup: operation.setup };
                Span::own(index, way, placement)
            })
            .collect();
        let origin = spans.iter().map(|span| span.start).min().unwrap_or_default();
        let mut timing = Timing {
            flow_time: spans.iter().map(|span| span.end).max().unwrap_or_default() - origin,
            lots: vec![0; spans.len()],
            rotations: Vec::new(),
            period,
            spans,
            origin,
        };
        if let Some(period) = period {
            // An input that is late by so many periods, rounded up, needs as many lots.
            for link in problem.links().iter().filter(|link| may_have_buffer(link.to)) {
                let sets = timing.wait(link).thousandths().div_euclid(period.thousandths());
                timing.lots[link.to] = timing.lots[link.to].max(sets.min(0).unsigned_abs() as u64);
            }
        }
        timing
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
