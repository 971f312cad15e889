//! Paths, crowds and dilemmas against enumeration, in the debug mode. Each puzzle is one periodic
//! machine whose tasks have narrow ranges and lags between them, so that all three have work to do.

use fastrand::Rng;

use super::trail::Cause;
use super::{Edge, Engine, Interval, Term, Verdict};
use crate::audit::Audit;
use crate::tuning::EngineTuning;

const TASKS: usize = 6;

#[derive(Clone, Copy)]
struct Task {
    size: i64,
    release: i64,
    /// From its end to the last end.
    tail: i64,
    /// It starts at least so long after the task before it in the list does.
    lag: Option<i64>,
}

struct Puzzle {
    tasks: [Task; TASKS],
    period: i64,
    horizon: i64,
}

/// What the engine found, and how often each of the two propagators had a part in a trail.
#[derive(Default)]
struct Run {
    flow: Option<i64>,
    by_paths: usize,
    by_crowds: usize,
}

impl Puzzle {
    fn random(random: &mut Rng) -> Puzzle {
        let tasks = [(); TASKS].map(|()| Task {
            size: random.i64(1..6),
            release: random.i64(0..7),
            tail: random.i64(0..9),
            lag: (random.u8(..3) == 0).then(|| random.i64(-3..9)),
        });
        let load: i64 = tasks.iter().map(|task| task.size).sum();
        Puzzle { tasks, period: load + random.i64(0..3), horizon: load + random.i64(4..18) }
    }

    /// Tries every start of the next task. `busy` has a bit for each tick of the period.
    fn least_flow(&self, starts: &mut Vec<i64>, busy: u64, flow: i64, best: &mut Option<i64>) {
        let Some(&Task { size, release, tail, lag }) = self.tasks.get(starts.len()) else {
            *best = Some(flow);
            return;
        };
        let by_lag = starts.last().zip(lag).map_or(0, |(start, lag)| start + lag);
        for start in release.max(by_lag)..=self.horizon - size - tail {
            let held = (start..start + size).fold(0, |held, tick| held | 1 << (tick % self.period));
            let flow = flow.max(start + size + tail);
            if held & busy == 0 && best.is_none_or(|best| flow < best) {
                starts.push(start);
                self.least_flow(starts, busy | held, flow, best);
                starts.pop();
            }
        }
    }

    /// Every time is multiplied by `scale`. A large one makes the table of paths round its lengths.
    fn solve(&self, scale: i64, random: &mut Rng) -> Run {
        let (period, horizon) = (self.period * scale, self.horizon * scale);
        let tuning =
            EngineTuning { descent: 2, restart_unit: 5, queue_delay: 0, ..EngineTuning::default() };
        let mut engine = Engine::new(horizon.into(), tuning, Some(Audit::default()));
        let starts = self.tasks.map(|task| engine.add_variable(task.release * scale, horizon));
        engine.keep_paths();
        let (zero, flow) = (engine.add_variable(0, 0), engine.add_variable(0, horizon));
        engine.add_cost(Term { view: flow, weight: 1 });
        let fixed = |source, target, length: i64| Edge {
            source,
            target,
            base: length * scale,
            step: 0,
            control: zero,
        };
        let mut turns = Vec::new();
        for (second, task) in self.tasks.iter().enumerate() {
            engine.add_edge(fixed(starts[second], flow, task.size + task.tail));
            if let Some((before, lag)) = second.checked_sub(1).zip(task.lag) {
                engine.add_edge(fixed(starts[before], starts[second], lag));
            }
            for first in 0..second {
                let control = engine.add_variable(-4, 3);
                let ahead = fixed(starts[first], starts[second], self.tasks[first].size);
                let ahead = Edge { step: period, control, ..ahead };
                let back = fixed(starts[second], starts[first], task.size - self.period);
                let back = Edge { step: period, control: control.negated(), ..back };
                engine.add_edge(ahead);
                engine.add_edge(back);
                engine.add_dilemma(ahead, back);
                turns.push(control);
            }
        }
        let interval =
            |(&start, task): (_, &Task)| Interval { start, offset: 0, size: task.size * scale };
        engine.add_crowd(&Vec::from_iter(starts.iter().zip(&self.tasks).map(interval)));
        turns.into_iter().for_each(|turn| engine.set_phase(turn, random.i64(-1..=0)));

        let mut run = Run::default();
        loop {
            let verdict = engine.search(engine.work() + 300);
            let causes = || {
                engine
                    .trail
                    .events()
                    .iter()
                    .filter(|event| event.level > 0)
                    .map(|event| event.cause)
            };
            run.by_paths += usize::from(causes().any(|cause| matches!(cause, Cause::Path(_))));
            run.by_crowds += usize::from(causes().any(|cause| matches!(cause, Cause::Crowd(_))));
            match verdict {
                Verdict::Solved => {
                    run.flow = Some(engine.value(flow));
                    engine.tighten((engine.value(flow) - 1).into());
                }
                Verdict::Paused => {}
                Verdict::Refuted | Verdict::TooLarge => return run,
            }
        }
    }
}

#[test]
fn the_engine_proves_the_least_flow_time_that_enumeration_finds() {
    let mut random = Rng::with_seed(1972);
    let (mut solvable, mut by_paths, mut by_crowds) = (0, 0, 0);
    for case in 0..1_500 {
        let puzzle = Puzzle::random(&mut random);
        let mut expected = None;
        puzzle.least_flow(&mut Vec::new(), 0, 0, &mut expected);
        for scale in [1, 1_000_003] {
            let run = puzzle.solve(scale, &mut random);
            assert_eq!(run.flow, expected.map(|flow| flow * scale), "case {case} times {scale}");
            by_paths += run.by_paths;
            by_crowds += run.by_crowds;
        }
        solvable += u32::from(expected.is_some());
    }
    assert!(
        (300..1_400).contains(&solvable) && by_paths > 1_000 && by_crowds > 1_000,
        "{solvable} solvable, {by_paths} by paths, {by_crowds} by crowds"
    );
}
