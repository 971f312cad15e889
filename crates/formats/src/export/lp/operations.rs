//! The operations in an LP file: their ways, their precedences, and how long each holds what.

use rondo_model::cell::{Until, Way};
use rondo_model::{Link, Time};

use super::program::{Program, Sum};
use crate::export::fixed::FixedModel;
use crate::export::holds::{End, Hold, Source};

pub(super) struct Operations<'a> {
    model: &'a FixedModel<'a>,
    /// For each operation, whether each of its ways is chosen.
    ways: Vec<Vec<Sum>>,
    /// A variable where the ways differ, so that no row grows with their number.
    durations: Vec<Sum>,
    setups: Vec<Sum>,
    outputs: Vec<Vec<&'a Link>>,
}

/// A hold, in the program's variables.
pub(super) struct Held<'a> {
    pub(super) hold: &'a Hold,
    pub(super) name: String,
    pub(super) begin: Sum,
    /// Whether it holds anything.
    pub(super) is_present: Sum,
    /// It may exceed the true length, as that is never of use.
    pub(super) length: Sum,
    /// The most that `length` can be.
    pub(super) longest: Time,
}

fn start(operation: usize) -> Sum {
    Sum::variable(format!("start_{}", operation + 1))
}

impl<'a> Operations<'a> {
    pub(super) fn state(model: &'a FixedModel, program: &mut Program) -> Operations<'a> {
        let flow = program.real("flow".to_owned(), model.time(model.horizon));
        let outputs = vec![Vec::new(); model.cell.operations.len()];
        let mut stated = Operations {
            model,
            ways: Vec::new(),
            durations: Vec::new(),
            setups: Vec::new(),
            outputs,
        };
        for (index, operation) in model.cell.operations.iter().enumerate() {
            stated.state_ways(index + 1, &operation.ways, program);
            program.at_least(format!("end_{}", index + 1), &flow, stated.end(index));
        }
        stated.state_precedences(program);
        stated
    }

    fn end(&self, operation: usize) -> Sum {
        start(operation) + &self.durations[operation]
    }

    fn state_ways(&mut self, i: usize, ways: &[Way], program: &mut Program) {
        let mut chosen = vec![Sum::whole(1)];
        if ways.len() > 1 {
            chosen = (1..=ways.len()).map(|way| program.binary(format!("way_{i}_{way}"))).collect();
            program.equal(format!("one_way_{i}"), chosen.iter().sum::<Sum>(), Sum::whole(1));
        }
        let mut time = |name: &str, time: fn(&Way) -> Time| {
            if ways.iter().all(|way| time(way) == time(&ways[0])) {
                return time(&ways[0]).into();
            }
            let variable = Sum::variable(format!("{name}_{i}"));
            let value = ways.iter().zip(&chosen).map(|(way, chosen)| chosen.clone() * time(way));
            program.equal(format!("{name}_of_way_{i}"), &variable, value.sum::<Sum>());
            variable
        };
        self.durations.push(time("duration", |way| way.duration));
        self.setups.push(time("setup", |way| way.setup));
        self.ways.push(chosen);
    }

    fn state_precedences(&mut self, program: &mut Program) {
        let model = self.model;
        let (relief, most_charged) = model.buffer_relief();
        let buffer = |(j, cost): (usize, &Option<_>)| match cost {
            None => Sum::default(),
            Some(_) if model.charges_lots => {
                program.integer(format!("buffer_{j}"), 0, most_charged)
            }
            Some(_) => program.binary(format!("buffer_{j}")),
        };
        let buffers: Vec<Sum> = (1..).zip(&model.costs).map(buffer).collect();
        for (number, link) in (1..).zip(&model.cell.links) {
            let wait = start(link.to) - self.end(link.from);
            if let Some(max_lag) = link.max_lag {
                program.at_most(format!("max_lag_{number}"), &wait, max_lag);
            }
            let relieved = wait + buffers[link.to].clone() * model.time(relief);
            program.at_least(format!("precedence_{number}"), relieved, link.lag);
            self.outputs[link.from].push(link);
        }
    }

    /// `room` is the most that the hold's machine lets it last.
    pub(super) fn held<'b>(&self, hold: &'b Hold, room: Time, program: &mut Program) -> Held<'b> {
        let (operation, i) = (hold.operation, hold.operation + 1);
        let (name, is_chosen) = match hold.source {
            Source::Way(0) => (i.to_string(), self.ways[operation][0].clone()),
            Source::Way(way) => (format!("{i}w{}", way + 1), self.ways[operation][way].clone()),
            Source::Need(need) => (format!("{i}n{}", need + 1), Sum::whole(1)),
        };
        let begin = start(operation) - &self.setups[operation];
        let length = is_chosen.clone() * hold.shortest;
        let mut held =
            Held { hold, name, begin, is_present: is_chosen, length, longest: hold.shortest };
        if hold.varies {
            self.state_length(&mut held, room, program);
        }
        held
    }

    fn state_length(&self, held: &mut Held, room: Time, program: &mut Program) {
        let Held { hold, name, begin, .. } = &*held;
        // It lasts until the latest of these.
        let ends = match hold.end {
            End::At(Until::Start) => vec![start(hold.operation)],
            End::At(Until::EndOf(last)) => vec![self.end(last)],
            End::Leaving => {
                self.outputs[hold.operation].iter().map(|link| start(link.to) - link.lag).collect()
            }
        };
        let spans: Vec<Sum> = ends.into_iter().map(|end| end - begin).collect();
        let longest_span = self.model.time(self.model.longest_hold);
        let longest = room.min(longest_span);
        let length = program.real(format!("length_{name}"), longest);
        for (number, span) in (1..).zip(&spans) {
            let excuse = held.is_present.not() * longest_span;
            program.at_least(format!("lasts_{name}_{number}"), length.clone() + excuse, span);
        }
        if hold.shortest == Time::ZERO {
            // It must not pass for present while it is empty: it could then spare a changeover.
            let is_present = program.binary(format!("holds_{name}"));
            let mut witnesses = Sum::default();
            for (number, span) in (1..).zip(&spans) {
                let has_time = program.binary(format!("has_time_{name}_{number}"));
                program.at_least(
                    format!("time_{name}_{number}"),
                    span,
                    has_time.clone() * self.model.tick,
                );
                witnesses = witnesses + has_time;
            }
            program.at_most(format!("not_empty_{name}"), &is_present, witnesses);
            program.at_most(format!("chosen_{name}"), &is_present, &held.is_present);
            program.at_most(format!("or_empty_{name}"), &length, is_present.clone() * longest);
            held.is_present = is_present;
        }
        (held.length, held.longest) = (length, longest);
    }
}
