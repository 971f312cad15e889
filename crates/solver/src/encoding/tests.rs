//! The engine with queues and crowds against the engine without them, on shops that are too large
//! for brute force.

use fastrand::Rng;
use rondo_model::{Buffers, Machine, Operation, Period, Precedence, Problem, Settings, Shop};

use super::{Encoding, Question};
use crate::audit::Audit;
use crate::context::SolveContext;
use crate::engine::Verdict;
use crate::instance::{Instance, Repetition, compile};
use crate::methods::Constructor;
use crate::periods::Partition;

fn random_instance(random: &mut Rng) -> (SolveContext, Instance) {
    let mut shop = Shop::default();
    shop.machines = (0..3).map(|machine| Machine::new(machine.to_string())).collect();
    for index in 0..random.usize(8..15) {
        let mut operation = Operation::new(index.to_string(), random.i64(1..20).into());
        operation.machine = Some(random.usize(..3).to_string());
        operation.setup = random.i64(-8..5).max(0).into();
        operation.buffer_cost = "0.1".parse().ok().filter(|_| random.bool());
        shop.operations.push(operation);
        if index > 0 && random.usize(..4) > 0 {
            let mut precedence = Precedence::new((index - 1).to_string(), index.to_string());
            precedence.lag = random.i64(-20..15).max(0).into();
            shop.precedences.push(precedence);
        }
    }
    let mut settings = Settings::default();
    settings.period = [Period::Min, Period::Min, Period::Once][random.usize(..3)];
    settings.buffers = [Buffers::None, Buffers::Paper, Buffers::Lots][random.usize(..3)];
    let shop = compile(&Problem::new(shop).unwrap(), &settings).unwrap();
    let partition = Partition::new(&shop);
    let repetition = match settings.period {
        Period::Min => Repetition::Every(partition.largest()),
        _ => Repetition::Once,
    };
    let context = SolveContext::new(shop, settings, 1);
    let instance = context.instance(repetition, partition.split());
    (context, instance)
}

/// The least cost, and the conflicts it took.
fn optimize(context: &mut SolveContext, instance: &Instance, queue_delay: u64) -> (i128, u64) {
    context.tuning.engine.queue_delay = queue_delay;
    // Auditing is slow, and what this adds to the other tests is their explanations.
    context.audit = (queue_delay == 0).then(Audit::default);
    let mut best = Constructor::new(context, 0, 0).construct(instance.plain().unwrap());
    let question = Question { context, instance, least_flow: 0, cost_limit: best.cost - 1 };
    let mut encoding = Encoding::new(question, Some(&best));
    loop {
        match encoding.engine.search(500_000_000) {
            Verdict::Solved => best = encoding.solution(instance),
            Verdict::Refuted => return (best.cost, encoding.engine.conflicts()),
            unfinished => panic!("{unfinished:?}"),
        }
        encoding.engine.tighten(best.cost - 1);
    }
}

#[test]
fn queues_and_crowds_change_no_optimum_and_save_conflicts() {
    let mut random = Rng::with_seed(1972);
    let (mut with_queues, mut without) = (0, 0);
    for case in 0..1_500 {
        let (mut context, instance) = random_instance(&mut random);
        let [eager, never] = [0, u64::MAX].map(|delay| optimize(&mut context, &instance, delay));
        assert_eq!(eager.0, never.0, "case {case}");
        (with_queues, without) = (with_queues + eager.1, without + never.1);
    }
    assert!(with_queues < without / 2, "{with_queues} conflicts with queues, {without} without");
}
