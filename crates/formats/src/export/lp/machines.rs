//! The machines in an LP file: what keeps the holds of each from getting in each other's way.

use rondo_model::Time;

use super::operations::{Held, Operations};
use super::program::{Program, Sum};
use crate::export::fixed::FixedModel;
use crate::export::holds::{Group, Rule};

struct Machine<'a> {
    model: &'a FixedModel<'a>,
    group: &'a Group,
    number: usize,
    period: Time,
    members: Vec<Held<'a>>,
}

/// For each member, whether it is on each of the copies that it may take.
type Copies = Vec<Vec<Sum>>;

pub(super) fn state(model: &FixedModel, operations: &Operations, program: &mut Program) {
    let period = model.time(model.period);
    for (number, group) in (1..).zip(&model.groups) {
        let room = if group.rule == Rule::Rotating { period * group.copies as i64 } else { period };
        let members = group.holds.iter().map(|hold| operations.held(hold, room, program)).collect();
        let machine = Machine { model, group, number, period, members };
        match group.rule {
            Rule::Fixed => machine.state_pairs(&machine.state_copies(program), program),
            Rule::Changeovers => machine.state_tours(&machine.state_copies(program), program),
            Rule::Rotating => machine.state_counts(program),
        }
    }
}

impl Machine<'_> {
    /// The holds and `changeovers` must fit into a period on each copy.
    fn state_load(&self, name: &str, changeovers: Sum, program: &mut Program) {
        let work: Sum = self.members.iter().map(|held| &held.length).sum();
        program.at_most(
            format!("{name}_{}", self.number),
            work + changeovers,
            self.period * self.group.copies as i64,
        );
    }

    fn state_copies(&self, program: &mut Program) -> Copies {
        if self.group.copies == 1 {
            self.state_load("load", Sum::default(), program);
            return self.members.iter().map(|held| vec![held.is_present.clone()]).collect();
        }
        let mut copies = Copies::new();
        // Copies are alike, so the n-th member need only try the first n.
        for (rank, Held { name, is_present, .. }) in (1..).zip(&self.members) {
            let choices = 1..=self.group.copies.min(rank);
            let choices = copies.push_mut(
                choices.map(|copy| program.binary(format!("copy_{name}_{copy}"))).collect(),
            );
            program.equal(format!("one_copy_{name}"), choices.iter().sum::<Sum>(), is_present);
        }
        for copy in 0..self.group.copies {
            let users = self.members.iter().zip(&copies).skip(copy);
            let load = users.map(|(held, choices)| choices[copy].clone() * held.hold.shortest);
            program.at_most(
                format!("load_{}_{}", self.number, copy + 1),
                load.sum::<Sum>(),
                self.period,
            );
        }
        copies
    }

    /// A whole number of periods, within those that can part two begins, and `further` below.
    fn turns(&self, name: String, further: i128, program: &mut Program) -> Sum {
        let most = self.model.most_turns();
        program.integer(name, -most - further, most)
    }

    /// Take the distance from one member's begin to another's, less a whole number of periods. On
    /// one copy it must be long enough for the first, and leave enough of the period for the second.
    fn state_pairs(&self, copies: &Copies, program: &mut Program) {
        for (rank, (first, first_copies)) in self.members.iter().zip(copies).enumerate() {
            for (second, second_copies) in self.members.iter().zip(copies).skip(rank + 1) {
                let pair = format!("{}_{}", first.name, second.name);
                let mut same = Sum::whole(1);
                if !first_copies.iter().chain(second_copies).all(Sum::is_constant) {
                    same = program.binary(format!("same_{pair}"));
                    for (copy, (one, other)) in (1..).zip(first_copies.iter().zip(second_copies)) {
                        program.at_most(
                            format!("share_{pair}_{copy}"),
                            one.clone() + other - &same,
                            Sum::whole(1),
                        );
                    }
                }
                let room_for = |held: &Held| match held.hold.varies {
                    true => held.length.clone() - same.not() * held.longest,
                    false => same.clone() * held.longest,
                };
                let turn = self.turns(format!("turn_{pair}"), 0, program);
                let distance = second.begin.clone() - &first.begin - turn * self.period;
                program.at_least(format!("after_{pair}"), &distance, room_for(first));
                program.at_most(format!("before_{pair}"), distance + room_for(second), self.period);
            }
        }
    }

    /// Each member has one next and one previous on its copy, which may be itself. Places rise from
    /// each to the next, but for one step into the following period. So the members of a copy make
    /// one tour that goes round the period once, and each next is the true neighbour.
    fn state_tours(&self, copies: &Copies, program: &mut Program) {
        let places = self.state_places(copies, program);
        let table = &self.model.cell.machines[self.group.machine];
        let mut arrivals = vec![Vec::new(); self.members.len()];
        let mut changeovers = Sum::default();
        for (from, one) in self.members.iter().enumerate() {
            let mut departures = Sum::default();
            for (to, other) in self.members.iter().enumerate() {
                let pair = format!("{}_{}", one.name, other.name);
                let is_next = program.binary(format!("next_{pair}"));
                let changeover = table.changeover(one.hold.families, other.hold.families);
                let excuse = is_next.not() * (self.period + one.longest + changeover);
                let distance = places[to].on_arrival.clone() - &places[from].in_period;
                program.at_least(
                    format!("change_{pair}"),
                    distance + excuse,
                    one.length.clone() + changeover,
                );
                for (copy, is_on) in
                    copies[from].iter().enumerate().filter(|_| self.group.copies > 1 && from != to)
                {
                    let follows = copies[to].get(copy).cloned().unwrap_or_default();
                    program.at_most(
                        format!("stay_{pair}_{}", copy + 1),
                        is_next.clone() + is_on - follows,
                        Sum::whole(1),
                    );
                }
                changeovers = changeovers + is_next.clone() * changeover;
                departures = departures + &is_next;
                arrivals[to].push(is_next);
            }
            program.equal(format!("one_next_{}", one.name), departures, &one.is_present);
        }
        for (Held { name, is_present, .. }, arrivals) in self.members.iter().zip(arrivals) {
            program.equal(
                format!("one_previous_{name}"),
                arrivals.into_iter().sum::<Sum>(),
                is_present,
            );
        }
        self.state_load("tours", changeovers, program);
    }

    fn state_places(&self, copies: &Copies, program: &mut Program) -> Vec<Place> {
        let mut places = Vec::new();
        let mut firsts = vec![Vec::new(); self.group.copies];
        for (Held { name, begin, .. }, choices) in self.members.iter().zip(copies) {
            let in_period = program.real(format!("place_{name}"), self.period);
            let turn = self.turns(format!("turn_{name}"), 0, program);
            program.equal(format!("fold_{name}"), turn * self.period + &in_period, begin);
            let mut on_arrival = in_period.clone();
            for ((copy, is_on), firsts) in (1..).zip(choices).zip(&mut firsts) {
                let is_first = program.binary(format!("first_{name}_{copy}"));
                program.at_most(format!("first_is_on_{name}_{copy}"), &is_first, is_on);
                on_arrival = on_arrival + is_first.clone() * self.period;
                firsts.push(is_first);
            }
            places.push(Place { in_period, on_arrival });
        }
        for (copy, firsts) in (1..).zip(firsts) {
            program.at_most(
                format!("one_first_{}_{copy}", self.number),
                firsts.into_iter().sum::<Sum>(),
                Sum::whole(1),
            );
        }
        places
    }

    /// The number of holds under way only rises where one begins, so it is counted there: of each
    /// member, the repetitions that have begun less those that have ended.
    fn state_counts(&self, program: &mut Program) {
        self.state_load("load", Sum::default(), program);
        for newest in &self.members {
            let mut under_way = Sum::default();
            for other in &self.members {
                let pair = format!("{}_{}", other.name, newest.name);
                let since = newest.begin.clone() - &other.begin;
                let begun = self.turns(format!("begun_{pair}"), 0, program);
                let ended = self.turns(format!("ended_{pair}"), self.group.copies as i128, program);
                let until_next = begun.clone() * self.period + self.period - &since;
                program.at_least(format!("next_begin_{pair}"), until_next, self.model.tick);
                program.at_least(
                    format!("last_end_{pair}"),
                    since - ended.clone() * self.period,
                    &other.length,
                );
                under_way = under_way + begun - ended;
            }
            program.at_most(
                format!("under_way_{}", newest.name),
                under_way,
                Sum::whole(self.group.copies),
            );
        }
    }
}

/// Where a hold begins.
struct Place {
    in_period: Sum,
    /// As its previous sees it: a period later, if it is the first on its copy.
    on_arrival: Sum,
}
