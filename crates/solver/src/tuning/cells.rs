//! The figures that steer the methods for cells.

use super::neighbourhoods::NeighbourhoodTuning;
use crate::random::Span;

#[derive(Clone)]
pub(crate) struct CellTuning {
    /// The work of one stint in the search for the shortest period.
    pub(crate) stint: u64,
    /// That search's shares, of which only the ratios matter. The balancer's first is for while the
    /// loads are what keeps the period up.
    pub(crate) balancer: f64,
    pub(crate) balancer_otherwise: f64,
    pub(crate) lists_for_the_period: f64,
    pub(crate) descent: f64,
    pub(crate) shots: f64,
    pub(crate) partition: f64,
    pub(crate) loads: f64,
    pub(crate) prover: f64,
    /// Where the prover asks about all periods at once, the sweep only narrows the gap that is shown.
    pub(crate) probe: f64,
    /// What is left of the shares that place operations in time, where only the loads matter.
    pub(crate) timing_where_loads_decide: f64,
    /// The shares that prove are multiplied by this for the member of a team whose job is the proof.
    pub(crate) proving_role: f64,
    /// Above this many tasks and pairs, the engine's shares fall with the size.
    pub(crate) provable_size: f64,
    /// The loads of a larger shop are not handed to the engine.
    pub(crate) most_tasks_for_loads: usize,
    /// The work after which the first range of a sweep is given up, for each task and pair.
    pub(crate) first_sweep_patience: u64,
    /// Ranges double until one is hard, or not refuted. From then on they grow by one part in this many.
    pub(crate) cautious_growth_part: i64,
    /// A first shot gets this many times the work of stating it, and each that is given up earns the
    /// next this many times as much.
    pub(crate) first_shot_patience: f64,
    pub(crate) shot_patience_growth: f64,
    /// Where a longer period can be worse, the descent asks about this part of a period at once.
    pub(crate) width_of_a_descent: f64,

    /// The shares at one period, beside those of the prover and the probe. A list ignores that work
    /// can wrap round the period, so it does less there than for one set alone.
    pub(crate) lists_at_a_period: f64,
    pub(crate) lists_for_one_set: f64,
    pub(crate) wandering: f64,
    pub(crate) reordering: f64,
    pub(crate) shortcuts: f64,
    /// The least that is left of the prover's and the probe's shares in a large cell.
    pub(crate) least_proving_part: f64,

    /// In a smaller cell, neighbourhoods do better with the work of reordering and shortcuts.
    pub(crate) least_operations_for_saving_turns: usize,
    /// The length of a reordering's stages, as a part of the period.
    pub(crate) stage_length: Span,
    /// What lying on the longest chain adds to an operation's urgency there, in stages.
    pub(crate) weight_of_a_long_chain: Span,
    /// A shortcut moves at most so many groups. Its place on the chain is the one with the longest
    /// waits among so many.
    pub(crate) longest_shortcut: f64,
    pub(crate) draws_for_a_shortcut: u32,

    /// With the balancer's modes, so many lists are built for each operation. It then makes so many
    /// moves for each of those before its modes are taken again.
    pub(crate) lists_per_balance: u64,
    pub(crate) balancing_moves_per_list: u64,
    /// Meanwhile, one list in this many tries the next change of modes that the balancer accepts.
    pub(crate) lists_per_change_of_modes: u64,
    /// The first temperature of list search, as a part of a small loss.
    pub(crate) list_heat: f64,
    /// The moves of its first run, for each operation.
    pub(crate) list_run_per_operation: u64,
    /// Where it can, list search turns time round after this many moves.
    pub(crate) moves_between_reversals: u64,
    /// A move is of the operation with least slack among so many.
    pub(crate) draws_for_a_move: u32,
    /// A group that stops the builder gets so many other orders before the engine tries it.
    pub(crate) failures_before_trial: i64,
    /// The engine then also tries a random part of it for every so many of its operations.
    pub(crate) operations_per_extra_trial: usize,
    /// What the mean load of a copy counts for in the energy of one set, beside its flow time.
    pub(crate) weight_of_mean_load: f64,
    /// What a tick of load counts for in the balancer, where one beyond its aim counts 1.
    pub(crate) weight_of_any_load: f64,
    /// The balancer's first temperature, and the moves of its first run for each operation.
    pub(crate) balancing_heat: f64,
    pub(crate) balancing_run_per_operation: u64,

    /// The work of balancing, for each task, before another of its records is made into a cycle.
    pub(crate) balancing_per_task_and_cycle: u64,

    /// Smaller and shorter than for a plain shop, as these do most of the search.
    pub(crate) neighbourhoods: NeighbourhoodTuning,

    /// Queues cost more than they find when only the period is asked about, on a copy that is idle
    /// for more than this part of it.
    pub(crate) most_idle_for_queues: f64,
    /// A copy whose work and changeovers fill this part of the period has its neighbours chosen
    /// by the engine even if the pairs would do, so that the changeovers can be added up. Likewise,
    /// one set whose loads fill this part of its flow time has its modes chosen by the balancer.
    pub(crate) full_part: f64,
    /// The work that the main search gets before it is tried whether rotating copies would be faster,
    /// unless it ends sooner, and the work of that trial.
    pub(crate) before_rotation_trial: u64,
    pub(crate) rotation_trial: u64,
    /// A smaller cell gets no help from a plain twin. A larger one gives it a spell of this much work
    /// after each pause, in which the cell's own search runs.
    pub(crate) least_operations_for_a_twin: usize,
    pub(crate) twin_spell: u64,
    pub(crate) twin_pause: u64,
    /// The work for the shortest period when nothing else is asked for.
    pub(crate) shortest_period_alone: u64,
}

impl Default for CellTuning {
    fn default() -> Self {
        CellTuning {
            stint: 100_000,
            balancer: 10.0,
            balancer_otherwise: 1.25,
            lists_for_the_period: 3.0,
            descent: 20.0,
            partition: 2.0,
            loads: 10.0,
            prover: 20.0,
            probe: 2.0,
            timing_where_loads_decide: 0.05,
            proving_role: 6.0,
            provable_size: 2_000.0,
            most_tasks_for_loads: 1_000,
            first_sweep_patience: 3_000,
            cautious_growth_part: 8,
            width_of_a_descent: 0.01,
            lists_at_a_period: 2.0,
            lists_for_one_set: 30.0,
            wandering: 30.0,
            reordering: 5.0,
            shortcuts: 60.0,
            least_operations_for_saving_turns: 100,
            stage_length: Span { least: 0.15, width: 0.5 },
            weight_of_a_long_chain: Span { least: 0.0, width: 1.0 },
            longest_shortcut: 4.0,
            draws_for_a_shortcut: 6,
            least_proving_part: 0.005,
            lists_per_balance: 100,
            balancing_moves_per_list: 2,
            lists_per_change_of_modes: 3,
            list_heat: 0.3,
            list_run_per_operation: 100,
            moves_between_reversals: 8,
            draws_for_a_move: 3,
            failures_before_trial: 2,
            operations_per_extra_trial: 60,
            weight_of_mean_load: 1.0,
            weight_of_any_load: 0.1,
            balancing_heat: 1.0,
            balancing_run_per_operation: 50,
            balancing_per_task_and_cycle: 500,
            neighbourhoods: NeighbourhoodTuning {
                first_size: 10.0,
                most_pairs: 6_000,
                work_per_statement: 4,
                patience: 100_000,
                patience_per_plan: 30_000,
                ..NeighbourhoodTuning::default()
            },
            most_idle_for_queues: 0.3,
            full_part: 0.85,
            before_rotation_trial: 100_000_000,
            rotation_trial: 15_000_000,
            least_operations_for_a_twin: 30,
            twin_spell: 3_000_000,
            twin_pause: 2_000_000,
            shots: 8.0,
            first_shot_patience: 10.0,
            shot_patience_growth: 1.1,
            shortest_period_alone: 200_000_000,
        }
    }
}
