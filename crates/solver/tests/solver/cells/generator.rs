//! Seeded cells with any mix of features. Operations are `o0`, `o1`, …, and each comes after its inputs.

use fastrand::Rng;
use rondo_model::{Alternative, During, Machine, Need, Operation, Precedence, Shop, Time};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Feature {
    Rotation,
    Blocking,
    Waits,
    NegativeLags,
    Needs,
    Changeovers,
    Alternatives,
}

pub(super) const FEATURES: [Feature; 7] = [
    Feature::Rotation,
    Feature::Blocking,
    Feature::Waits,
    Feature::NegativeLags,
    Feature::Needs,
    Feature::Changeovers,
    Feature::Alternatives,
];

const FAMILIES: [&str; 3] = ["a", "b", "c"];

/// Each feature, with even odds.
pub(super) fn mixture(random: &mut Rng) -> Vec<Feature> {
    FEATURES.into_iter().filter(|_| random.bool()).collect()
}

pub(super) struct Recipe<'a> {
    pub(super) features: &'a [Feature],
    pub(super) operations: usize,
    pub(super) machines: usize,
    /// Of any one time.
    pub(super) longest: i64,
}

impl Recipe<'_> {
    pub(super) fn draw(&self, random: &mut Rng) -> Shop {
        let mut shop = Shop::default();
        shop.machines = (0..self.machines).map(|index| self.machine(index, random)).collect();
        for index in 0..self.operations {
            shop.operations.push(self.operation(index, random));
            let inputs = [(1, 7), (2, 2)]
                .into_iter()
                .filter(|&(back, odds)| back <= index && random.u8(..10) < odds);
            for (back, _) in inputs.collect::<Vec<_>>() {
                let precedence = self.precedence(&shop.operations[index - back], index, random);
                shop.precedences.push(precedence);
            }
        }
        for index in 0..self.operations {
            self.add_need(&mut shop, index, random);
        }
        shop
    }

    /// A chain that goes to and fro between two single machines, with no setups, and with long lags
    /// if it has no waiting. Few other cells have a swap, or a period that fails between two that fit.
    pub(super) fn draw_line(&self, random: &mut Rng) -> Shop {
        let mut shop = Recipe { machines: 2, ..*self }.draw(random);
        shop.machines.iter_mut().for_each(|machine| machine.copies = 1);
        shop.precedences.clear();
        for (index, operation) in shop.operations.iter_mut().enumerate() {
            let (machine, duration) = (format!("m{}", index % 2), random.i64(1..=2).into());
            operation.alternatives.retain(|other| other.machine != machine);
            operation.needs.clear();
            (operation.machine, operation.duration, operation.setup) =
                (Some(machine), duration, Time::ZERO);
            operation.blocking = self.uses(Feature::Blocking, 9, random);
            if index > 0 {
                let mut link = Precedence::new(format!("o{}", index - 1), &operation.id);
                if self.uses(Feature::Waits, 9, random) {
                    link.lag = random.i64(0..=3).into();
                    link.max_lag = Some(link.lag);
                }
                shop.precedences.push(link);
            }
        }
        shop
    }

    /// Whether to use a feature here, at so many tenths.
    fn uses(&self, feature: Feature, tenths: u8, random: &mut Rng) -> bool {
        self.features.contains(&feature) && random.u8(..10) < tenths
    }

    /// Mostly 0.
    fn seldom(&self, random: &mut Rng) -> Time {
        random.i64(-self.longest..=(self.longest + 1) / 2).max(0).into()
    }

    /// Now and then 0, so that occupations can be empty.
    fn duration(&self, random: &mut Rng) -> Time {
        if random.u8(..8) == 0 { 0 } else { random.i64(1..=self.longest) }.into()
    }

    fn family(random: &mut Rng) -> Option<String> {
        Some(FAMILIES[random.usize(..FAMILIES.len())].to_owned())
    }

    fn machine(&self, index: usize, random: &mut Rng) -> Machine {
        let mut machine = Machine::new(format!("m{index}"));
        machine.copies = [1, 1, 2][random.usize(..3)];
        if self.uses(Feature::Rotation, 5, random) {
            (machine.rotate, machine.copies) = (true, random.u32(2..=3));
        } else if self.uses(Feature::Changeovers, 8, random) {
            for before in FAMILIES {
                let times = [0, 0, 1, self.longest];
                let row = FAMILIES.map(|after| (after.to_owned(), times[random.usize(..4)].into()));
                machine.changeovers.insert(before.to_owned(), row.into());
            }
        }
        machine
    }

    fn operation(&self, index: usize, random: &mut Rng) -> Operation {
        let mut operation = Operation::new(format!("o{index}"), self.duration(random));
        let own = random.usize(..self.machines);
        operation.machine = Some(format!("m{own}")).filter(|_| index == 0 || random.u8(..10) > 0);
        if index == 0 {
            operation.duration = operation.duration.max(1.into());
        }
        operation.setup = self.seldom(random);
        operation.buffer_cost =
            format!("{}e-1", random.u8(1..=6)).parse().ok().filter(|_| random.bool());
        operation.blocking = self.uses(Feature::Blocking, 6, random);
        operation.family = Recipe::family(random);
        operation.end_family = Recipe::family(random).filter(|_| random.u8(..4) == 0);
        if self.uses(Feature::Alternatives, 5, random) {
            let mut other = Alternative::new(format!("m{}", (own + 1) % self.machines));
            other.duration = Some(self.duration(random));
            other.setup = Some(self.seldom(random)).filter(|_| random.bool());
            operation.alternatives.push(other);
        }
        operation
    }

    fn precedence(&self, from: &Operation, to: usize, random: &mut Rng) -> Precedence {
        let mut precedence = Precedence::new(&from.id, format!("o{to}"));
        precedence.lag = self.seldom(random);
        if self.uses(Feature::NegativeLags, 5, random) {
            let durations = from.alternatives.iter().filter_map(|other| other.duration);
            let shortest = durations.fold(from.duration, Time::min).to_f64() as i64;
            precedence.lag = random.i64(-shortest..=0).into();
        }
        if self.uses(Feature::Waits, 6, random) {
            precedence.max_lag = Some(precedence.lag + self.seldom(random));
        }
        precedence
    }

    fn add_need(&self, shop: &mut Shop, index: usize, random: &mut Rng) {
        let operation = &shop.operations[index];
        let mut need = Need::new(format!("m{}", random.usize(..self.machines)));
        let mut named = operation
            .machine
            .iter()
            .chain(operation.alternatives.iter().map(|other| &other.machine));
        if !self.uses(Feature::Needs, 8, random) || named.any(|machine| *machine == need.machine) {
            return;
        }
        let next = |id: &String| {
            shop.precedences.iter().find(|link| link.from == *id).map(|link| link.to.clone())
        };
        match random.u8(..4) {
            0 => need.during = Some(During::Setup),
            1 | 2 => {
                need.through = std::iter::successors(next(&operation.id), next)
                    .take(random.usize(1..=2))
                    .last()
            }
            _ => {}
        }
        need.family = Recipe::family(random).filter(|_| random.u8(..3) == 0);
        shop.operations[index].needs.push(need);
    }
}
