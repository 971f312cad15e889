//! The model in MiniZinc: the shop's data, then the constraints of `model.mzn`.

use std::collections::BTreeMap;

use rondo_model::Time;
use rondo_model::cell::{Family, Until};

use super::fixed::{FixedModel, ascii_json};
use super::holds::{End, Hold, Rule, Source};

const CONSTRAINTS: &str = include_str!("model.mzn");
const VALUES_A_LINE: usize = 16;

fn array(kind: &str, name: &str, values: impl IntoIterator<Item = impl ToString>) -> String {
    let values: Vec<String> = values.into_iter().map(|value| value.to_string()).collect();
    let lines: Vec<String> = values.chunks(VALUES_A_LINE).map(|line| line.join(", ")).collect();
    format!("array[1..{}] of {kind}: {name} = [{}];", values.len(), lines.join(",\n  "))
}

/// The first and the last position, from 1, of each of some lists that are laid end to end.
fn slices(lengths: impl Iterator<Item = usize>) -> Vec<(usize, usize)> {
    let slice = |end: &mut usize, length| {
        *end += length;
        Some((*end - length + 1, *end))
    };
    lengths.scan(0, slice).collect()
}

/// The arrays `first_NAME` and `last_NAME`.
fn first_and_last(name: &str, slices: &[(usize, usize)]) -> String {
    let firsts = array("int", &format!("first_{name}"), slices.iter().map(|slice| slice.0));
    firsts + "\n" + &array("int", &format!("last_{name}"), slices.iter().map(|slice| slice.1))
}

/// A MiniZinc string that holds the name as JSON.
fn json_text(name: Option<&String>) -> String {
    let json = name.map_or("null".to_owned(), |name| ascii_json(name));
    format!("\"{}\"", json.replace('\\', "\\\\").replace('"', "\\\""))
}

impl FixedModel<'_> {
    /// One file, with its data.
    pub fn to_minizinc(&self) -> String {
        let head = [
            format!("% {}.", self.title()),
            "% The objective is flow time / period + the cost of the buffers, or for one set alone the flow time.".to_owned(),
            "\n% Times are in ticks. One set alone has a period too long to matter.".to_owned(),
            format!("float: ticks_a_unit = {}.0;", self.ticks(Time::from(1))),
            format!("bool: periodic = {};\nint: period = {};", self.is_periodic, self.period),
            format!("int: horizon = {};\nint: most_turns = {};", self.horizon, self.most_turns()),
        ];
        let ways = slices(self.cell.operations.iter().map(|operation| operation.ways.len()));
        let data = [
            self.operation_data(&ways),
            self.precedence_data(),
            self.hold_data(&ways),
            self.changeover_data(),
            self.cost_data(),
        ];
        format!("{}\n\n{}\n\n{CONSTRAINTS}", head.join("\n"), data.join("\n\n"))
    }

    fn holds(&self) -> impl Iterator<Item = &Hold> {
        self.groups.iter().flat_map(|group| &group.holds)
    }

    fn operation_data(&self, way_slices: &[(usize, usize)]) -> String {
        let operations = &self.cell.operations;
        let ways = || operations.iter().flat_map(|operation| &operation.ways);
        let mut way_holds: Vec<_> =
            operations.iter().map(|entry| vec![0; entry.ways.len()]).collect();
        let mut need_holds: Vec<_> =
            operations.iter().map(|entry| vec![0; entry.needs.len()]).collect();
        for (number, hold) in (1..).zip(self.holds()) {
            match hold.source {
                Source::Way(way) => way_holds[hold.operation][way] = number,
                Source::Need(need) => need_holds[hold.operation][need] = number,
            }
        }
        let machine_id = |machine: usize| &self.problem.machines()[machine].id;
        [
            "% The operations. Each id is a JSON string.".to_owned(),
            array(
                "string",
                "id",
                self.problem.operations().iter().map(|operation| json_text(Some(&operation.id))),
            ),
            "% An operation's ways are its own machine and its alternatives.".to_owned(),
            first_and_last("way", way_slices),
            array(
                "string",
                "way_machine",
                ways().map(|way| json_text(way.machine.map(machine_id))),
            ),
            array("int", "way_duration", ways().map(|way| self.ticks(way.duration))),
            array("int", "way_setup", ways().map(|way| self.ticks(way.setup))),
            "% The hold of each way and of each need, or 0 if it never holds anything.".to_owned(),
            array("int", "way_hold", way_holds.concat()),
            first_and_last("need", &slices(need_holds.iter().map(Vec::len))),
            array("int", "need_hold", need_holds.concat()),
        ]
        .join("\n")
    }

    fn precedence_data(&self) -> String {
        let links = &self.cell.links;
        let limited =
            || (1..).zip(links).filter_map(|(number, link)| Some((number, link.max_lag?)));
        [
            "% The precedences, and those of them that have a maximum lag.".to_owned(),
            array("int", "supplier", links.iter().map(|link| link.from + 1)),
            array("int", "supplied", links.iter().map(|link| link.to + 1)),
            array("int", "lag", links.iter().map(|link| self.ticks(link.lag))),
            array("int", "limited", limited().map(|(number, _)| number)),
            array("int", "max_lag", limited().map(|(_, max_lag)| self.ticks(max_lag))),
        ]
        .join("\n")
    }

    fn hold_data(&self, way_slices: &[(usize, usize)]) -> String {
        let held_in = |hold: &Hold| match hold.source {
            Source::Way(way) => way_slices[hold.operation].0 + way,
            Source::Need(_) => 0,
        };
        let until = |hold: &Hold| match hold.end {
            End::At(Until::EndOf(last)) => last as i64 + 1,
            End::At(Until::Start) => 0,
            End::Leaving => -1,
        };
        [
            "% A hold takes one copy of a machine from the begin of its holder's setup, in one way or (0) in all.".to_owned(),
            array("int", "holder", self.holds().map(|hold| hold.operation + 1)),
            array("int", "held_in", self.holds().map(held_in)),
            "% It lasts until the end of an operation, until its holder starts (0), or until the part leaves (-1).".to_owned(),
            array("int", "until", self.holds().map(until)),
            array("int", "shortest", self.holds().map(|hold| self.ticks(hold.shortest))),
            array("bool", "varies", self.holds().map(|hold| hold.varies)),
            "% A group of holds shares a machine.".to_owned(),
            first_and_last("hold", &slices(self.groups.iter().map(|group| group.holds.len()))),
            array("int", "copies", self.groups.iter().map(|group| group.copies)),
            array("int", "first_copy", self.groups.iter().map(|group| group.first_copy)),
            array("bool", "rotates", self.groups.iter().map(|group| group.rule == Rule::Rotating)),
        ]
        .join("\n")
    }

    /// Holds that leave a machine in one family share a list, so the data grows only with the tables.
    fn changeover_data(&self) -> String {
        let mut lists = BTreeMap::<(usize, Family), BTreeMap<Family, Time>>::new();
        for (machine, entry) in self.cell.machines.iter().enumerate() {
            for (&(before, after), &time) in &entry.changeovers {
                lists.entry((machine, before)).or_default().insert(after, time);
            }
        }
        let places: BTreeMap<_, _> =
            lists.keys().zip(slices(lists.values().map(BTreeMap::len))).collect();
        let keys = self
            .groups
            .iter()
            .flat_map(|group| group.holds.iter().map(|hold| (group.machine, hold.families.end)));
        let of_holds: Vec<_> =
            keys.map(|key| places.get(&key).copied().unwrap_or((1, 0))).collect();
        [
            "% The family of each hold, and the changeovers that may follow it.".to_owned(),
            array("int", "family", self.holds().map(|hold| hold.families.begin)),
            first_and_last("change", &of_holds),
            array("int", "change_to", lists.values().flat_map(BTreeMap::keys)),
            array(
                "int",
                "change_time",
                lists.values().flat_map(BTreeMap::values).map(|&time| self.ticks(time)),
            ),
        ]
        .join("\n")
    }

    fn cost_data(&self) -> String {
        let (exact, small) = (self.exact_weights(), self.small_weights());
        let (relief, most_charged) = self.buffer_relief();
        let float = |whole: &i128| format!("{whole}.0");
        let accuracy = match small == exact {
            true => "% The same in whole numbers, for `cost`.".to_owned(),
            false => format!(
                "% The same for `cost`, rounded to fit in 32 bits. Minimizing that may miss the optimum by about {:.1e}.",
                self.rounding_error(&small)
            ),
        };
        [
            "% Each buffer or lot that is charged lets an operation start `relief` sooner. A price of 0 allows none.".to_owned(),
            format!("int: relief = {relief};\nint: most_charged = {most_charged};"),
            array("float", "buffer_price", exact.buffers.iter().map(float)),
            format!("float: flow_price = {};", float(&exact.flow)),
            format!("float: price_of_one = {};", float(&(exact.flow * self.flow_of_one()))),
            format!("float: largest_price = {};", float(&self.largest_cost(&exact))),
            accuracy,
            array("int", "buffer_weight", &small.buffers),
            format!("int: flow_weight = {};\nint: flow_step = {};", small.flow, small.flow_step),
        ]
        .join("\n")
    }
}
