//! On tiny random cells, the checker agrees with playing the sets one by one, and a review finds
//! choices exactly when trying them all does.

use fastrand::Rng;
use rondo_model::cell::Cell;
use rondo_model::{
    Alternative, Choices, During, GivenChoices, Need, Operation, Period, Placement, Precedence,
    Problem, Schedule, Settings, Starts, Time, check_with, review_with,
};

use crate::{need_through, set_changeover, shop};

const MACHINES: [&str; 3] = ["m", "n", "o"];
const FAMILIES: [&str; 3] = ["red", "green", "blue"];

struct Tiny {
    problem: Problem,
    starts: Vec<Time>,
    period: Time,
}

/// The copy of each operation's machine, and the rest.
type Full = (Vec<u32>, Choices);

fn tiny(random: &mut Rng) -> Tiny {
    let mut shop = shop(&MACHINES.map(|id| (id, 1)), &[], &[]);
    for (machine, most_copies) in shop.machines.iter_mut().zip([3, 2, 1]) {
        machine.copies = random.u32(1..=most_copies);
        machine.rotate = random.bool();
        for _ in 0..if machine.rotate { 0 } else { random.u32(0..5) } {
            let [before, after] = [(); 2].map(|()| FAMILIES[random.usize(0..3)]);
            set_changeover(machine, before, after, random.i64(1..5));
        }
    }
    let (count, mut starts) = (random.usize(2..=4), Vec::new());
    for number in 0..count {
        let mut names = MACHINES;
        random.shuffle(&mut names);
        let mut operation = Operation::new(number.to_string(), random.i64(0..6).into());
        operation.machine = Some(names[0].into());
        (operation.setup, operation.blocking) = (random.i64(0..2).into(), random.u32(0..4) == 0);
        operation.family = Some(FAMILIES[random.usize(0..3)].into());
        if random.u32(0..3) == 0 {
            operation.alternatives.push(Alternative::new(names[1]));
            operation.alternatives[0].duration = Some(random.i64(1..6).into());
        }
        starts.push(Time::from(if number == 0 { 0 } else { random.i64(0..14) }));
        let is_linked = number % 2 == 0 && number + 1 < count && random.bool();
        match random.u32(0..6) {
            0 => operation.needs.push(Need::new(names[2])),
            1 if is_linked => {
                operation.needs.push(need_through(names[2], &(number + 1).to_string()))
            }
            2 => {
                operation.needs.push(Need::new(names[2]));
                operation.needs[0].during = Some(During::Setup);
            }
            _ => {}
        }
        if is_linked {
            let mut precedence = Precedence::new(number.to_string(), (number + 1).to_string());
            precedence.max_lag = random.bool().then(|| 6.into());
            shop.precedences.push(precedence);
        }
        shop.operations.push(operation);
    }
    Tiny { problem: Problem::new(shop).unwrap(), starts, period: random.i64(2..14).into() }
}

fn permutations(copies: u32) -> Vec<Vec<u32>> {
    (1..=copies).fold(vec![Vec::new()], |shorter, copy| {
        let insertions = |list: Vec<u32>| {
            (0..=list.len()).map(move |at| [&list[..at], &[copy], &list[at..]].concat())
        };
        shorter.into_iter().flat_map(insertions).collect()
    })
}

/// Each of `all`, with each of the options added.
fn branched<T>(all: Vec<Full>, options: &[T], add: impl Fn(&mut Full, &T)) -> Vec<Full> {
    let added = |full: &Full, option| {
        let mut full = full.clone();
        add(&mut full, option);
        full
    };
    all.iter().flat_map(|full| options.iter().map(|option| added(full, option))).collect()
}

fn every_choice(cell: &Cell) -> Vec<Full> {
    let copies_of = |machine: usize| 1..=cell.machines[machine].copies;
    let mut all = vec![Full::default()];
    for operation in &cell.operations {
        let ways = operation.ways.iter().enumerate();
        let places = ways.flat_map(|(way, entry)| {
            copies_of(entry.machine.unwrap()).map(move |copy| (way, copy))
        });
        all = branched(all, &Vec::from_iter(places), |(copies, choices), &(way, copy)| {
            copies.push(copy);
            choices.ways.push(way);
            choices.need_copies.push(Vec::new());
        });
        for need in &operation.needs {
            all = branched(all, &Vec::from_iter(copies_of(need.machine)), |(_, choices), &copy| {
                choices.need_copies.last_mut().unwrap().push(copy);
            });
        }
    }
    for machine in &cell.machines {
        let rotations = if machine.rotates {
            permutations(machine.copies)
        } else {
            vec![(1..=machine.copies).collect()]
        };
        all = branched(all, &rotations, |(_, choices), rotation| {
            choices.rotations.push(rotation.clone())
        });
    }
    all
}

impl Tiny {
    fn placements(&self, copies: &[u32]) -> Vec<Placement> {
        self.starts.iter().zip(copies).map(|(&start, &copy)| Placement { start, copy }).collect()
    }

    fn is_valid(&self, (copies, choices): &Full, period: Time) -> bool {
        let mut settings = Settings::default();
        settings.period = Period::Fixed(period);
        let schedule = Schedule { period: Some(period), placements: self.placements(copies) };
        check_with(&self.problem, &settings, schedule, choices.clone()).is_ok()
    }

    /// Plays many sets, and looks at each copy once the first sets, which follow none, are past.
    fn plays_well(&self, cell: &Cell, (copies, choices): &Full) -> bool {
        let ways = cell.chosen_ways(choices);
        let keeps_its_lags = cell.links.iter().all(|link| {
            let wait = self.starts[link.to] - self.starts[link.from] - ways[link.from].duration;
            link.lag <= wait && link.max_lag.is_none_or(|max_lag| wait <= max_lag)
        });
        let mut played = Vec::new();
        for mut held in cell.occupations(&self.placements(copies), choices) {
            for _ in 0..40 {
                played.push(held);
                held.copy = choices.rotations[held.machine][held.copy as usize - 1];
                (held.begin, held.end) = (held.begin + self.period, held.end + self.period);
            }
        }
        played.sort_by_key(|held| (held.machine, held.copy, held.begin));
        keeps_its_lags
            && played.array_windows().all(|[before, after]| {
                let changeover =
                    cell.machines[before.machine].changeover(before.families, after.families);
                (before.machine, before.copy) != (after.machine, after.copy)
                    || !(self.period * 15..self.period * 25).contains(&before.begin)
                    || before.end + changeover <= after.begin
            })
    }
}

#[test]
fn the_checker_agrees_with_playing_the_sets() {
    let mut random = Rng::with_seed(1);
    let mut counts = [0; 2];
    for _ in 0..5_000 {
        let tiny = tiny(&mut random);
        let cell = Cell::new(&tiny.problem, &Settings::default());
        let full = random.choice(every_choice(&cell)).unwrap();
        let is_valid = tiny.is_valid(&full, tiny.period);
        assert_eq!(is_valid, tiny.plays_well(&cell, &full), "{:?} {full:?}", tiny.problem);
        counts[usize::from(is_valid)] += 1;
    }
    assert!(counts.iter().all(|&count| count > 400), "{counts:?}");
}

#[test]
fn a_review_finds_choices_and_the_folded_period_exactly_where_there_are_some() {
    let mut random = Rng::with_seed(2);
    let (mut accepted, mut refused, mut folded) = (0, 0, 0);
    for _ in 0..3_000 {
        let tiny = tiny(&mut random);
        let (problem, settings) = (&tiny.problem, Settings::default());
        let cell = Cell::new(problem, &settings);
        let mut all = every_choice(&cell);

        // Some of the choices of one schedule are given, and the others left out.
        let (copies, choices) = random.choice(&all).unwrap().clone();
        let share = random.f32() * 0.7;
        let mut is_given = || random.f32() < share;
        let mut starts = Starts { period: Some(tiny.period), placements: Vec::new() };
        let mut given = GivenChoices::default();
        for (index, way) in cell.chosen_ways(&choices).into_iter().enumerate() {
            let [machine, copy, needs] = [(); 3].map(|()| is_given());
            starts.placements.push((tiny.starts[index], copy.then_some(copies[index])));
            given.machines.push(machine.then(|| MACHINES[way.machine.unwrap()].to_owned()));
            given.need_copies.push(needs.then(|| choices.need_copies[index].clone()));
            all.retain(|(other_copies, other)| {
                (!machine || other.ways[index] == choices.ways[index])
                    && (!copy || other_copies[index] == copies[index])
                    && (!needs || other.need_copies[index] == choices.need_copies[index])
            });
        }
        for (index, rotation) in choices.rotations.iter().enumerate() {
            given.rotations.push(is_given().then(|| rotation.clone()));
            all.retain(|(_, other)| {
                given.rotations[index].is_none() || other.rotations[index] == *rotation
            });
        }

        let fits = |period: Time| all.iter().any(|full| tiny.is_valid(full, period));
        let review = review_with(problem, &settings, &starts, &given);
        let case = format!("{problem:?} {starts:?} {given:?}");
        assert_eq!(review.verdict.is_ok(), fits(tiny.period), "{case}");
        assert!(!review.is_undecided() && !review.may_fold_further, "{case}");
        *if review.verdict.is_ok() { &mut accepted } else { &mut refused } += 1;

        let first = (1..30).map(Time::from).find(|&period| fits(period));
        if first.is_some()
            && review.span_period > Time::ZERO
            && !problem.shop().is_of_the_paper(&settings)
        {
            assert_eq!(review.folded_period, first, "{case}");
            starts.period = None;
            let bare = review_with(problem, &settings, &starts, &given);
            assert!(bare.period == first && bare.verdict.is_ok(), "{case}");
            folded += 1;
        }
    }
    assert!(accepted > 400 && refused > 400 && folded > 400, "{accepted} {refused} {folded}");
}
