//! The figures that steer the search. None of them bears on whether a result is right.
//!
//! The values were chosen on the public shops of `docs/benchmarks.md` and on others like them, and
//! never on its fresh shops. Measure on both after a change.
//! Limits on memory, and caps that only end a loop, are not here but beside what they limit.
//!
//! Effort is counted in *work*: elementary steps, of which a million take a few milliseconds. The
//! bare numbers that the code adds to its `work` estimate the time of a loop, so that a unit takes
//! about as long in every method.

mod cells;
mod improve;
mod neighbourhoods;

use std::ops::{Range, RangeInclusive};

use crate::random::{Odds, Span};
pub(crate) use cells::CellTuning;
pub(crate) use improve::ImproveTuning;
pub(crate) use neighbourhoods::NeighbourhoodTuning;

#[derive(Clone, Default)]
pub(crate) struct Tuning {
    pub(crate) periods: PeriodTuning,
    pub(crate) shares: ShareTuning,
    pub(crate) prover: ProverTuning,
    pub(crate) engine: EngineTuning,
    pub(crate) construction: ConstructionTuning,
    pub(crate) tabu: TabuTuning,
    pub(crate) neighbourhoods: NeighbourhoodTuning,
    pub(crate) trade_off: TradeOffTuning,
    pub(crate) cells: CellTuning,
}

/// How the work is shared between the partition and the periods that are tried.
#[derive(Clone)]
pub(crate) struct PeriodTuning {
    /// The work that the partition gets before any scheduling. Most are settled well within it,
    /// and scheduling at a period that then shortens is wasted.
    pub(crate) partition_head_start: u64,
    /// After that, the work that scheduling gets for each unit that the partition gets.
    pub(crate) scheduling_per_partition: f64,
    /// The same while no split is known that fits a given period. Only the engine can then
    /// schedule, and the partition is much better at packing than it is.
    pub(crate) scheduling_per_partition_without_fit: f64,
    /// The same for the search for a cell's shortest period. The period comes before the objective.
    pub(crate) scheduling_per_period_search: f64,
    /// The same while the flow time is whole periods above its bound, so that a little work gains much.
    /// It counts only what was done since the period last fell, as the next may undo that gain.
    pub(crate) scheduling_while_turns_are_lost: f64,
    /// Scheduling runs at least this long between two spells of the partition.
    pub(crate) partition_interval: u64,
    /// The work of a visit to one period in the first round. Each round doubles it.
    pub(crate) first_visit: u64,
    /// What each task adds to that, since a larger shop needs more to get a first schedule.
    pub(crate) first_visit_per_task: u64,
    /// Only the periods visited last keep their engines, which hold nearly all of the memory.
    pub(crate) periods_kept_awake: usize,
    /// A round of the search for the best period ends after this many visits that did not settle
    /// their period. Longer visits are then worth more than further periods.
    pub(crate) unsettled_visits_per_round: usize,
    /// One in this many of those visits goes where the bound is weakest, and the others where a
    /// better schedule is likeliest.
    pub(crate) visits_per_proving_visit: usize,
}

impl Default for PeriodTuning {
    fn default() -> Self {
        PeriodTuning {
            partition_head_start: 10_000_000,
            scheduling_per_partition: 5.0,
            scheduling_per_partition_without_fit: 0.25,
            scheduling_per_period_search: 0.15,
            scheduling_while_turns_are_lost: 0.5,
            partition_interval: 1_000_000,
            first_visit: 2_000_000,
            first_visit_per_task: 2_000,
            periods_kept_awake: 3,
            unsettled_visits_per_round: 10,
            visits_per_proving_visit: 3,
        }
    }
}

/// How the work at one period is shared among the methods. Only the ratios of the shares matter.
#[derive(Clone)]
pub(crate) struct ShareTuning {
    /// The work of one method's stint, for each task: about one run of construction.
    pub(crate) stint_per_task: u64,
    /// Construction seldom beats a schedule that tabu search has worked on.
    pub(crate) construction: f64,
    /// Most good schedules come from tabu search.
    pub(crate) tabu: f64,
    /// Neighbourhoods are slower, and find what the moves of tabu search cannot reach.
    pub(crate) neighbourhoods: f64,
    /// On a small shop the prover leads, as it also finds the last improvements.
    pub(crate) prover: f64,
    /// Raising the bound helps no proof. It only narrows the gap that a stopped search reports.
    pub(crate) probe: f64,
    /// That does not get harder as a plain shop grows, so there the probe has a fixed share: this for a
    /// solver that works alone, and the next for the member of a team whose job is the proof.
    pub(crate) plain_probe_alone: f64,
    pub(crate) plain_probe_in_team: f64,
    /// Within one part in this many of the ceiling, a probe of a small shop costs nearly as much as the
    /// proof. The member of a team then gives it no more than a solver alone does.
    pub(crate) narrow_gap_part: i128,
    /// With buffers, the prover closes a gap as wide as this, on shops of hundreds of tasks too. Within
    /// it, the probe has no more than the prover's least share.
    pub(crate) narrow_gap_part_with_buffers: i128,
    /// Tabu search gains most from the first work, so the engine waits for this much, times the square
    /// of the tasks. The engine only creeps down from a poor plan.
    pub(crate) opening_per_squared_task: u64,
    /// It waits no longer than this for each task.
    pub(crate) most_opening_per_task: u64,
    /// The prover's share grows by up to this many times itself as schedules stop improving.
    pub(crate) prover_growth_when_stale: f64,
    /// Up to this many tasks and pairs, a proof is often within reach. Above it, the shares of
    /// the prover and the probe fall with the cube of the size.
    pub(crate) provable_size: f64,
    /// They fall no further than to this part, since some large shops have an easy proof.
    pub(crate) least_part_for_large_shops: f64,
    /// Both are multiplied by this for the member of a team whose job is the proof.
    pub(crate) proving_role: f64,
    /// A method that has just found the best schedule gets this many times its share on top.
    pub(crate) reward: f64,
    /// What is left of that reward after each of its stints.
    pub(crate) reward_kept: f64,
}

impl Default for ShareTuning {
    fn default() -> Self {
        ShareTuning {
            stint_per_task: 2_000,
            construction: 0.5,
            tabu: 30.0,
            neighbourhoods: 3.0,
            prover: 40.0,
            probe: 3.0,
            plain_probe_alone: 5.0,
            plain_probe_in_team: 250.0,
            narrow_gap_part: 40,
            narrow_gap_part_with_buffers: 10,
            opening_per_squared_task: 500,
            most_opening_per_task: 100_000,
            prover_growth_when_stale: 8.0,
            provable_size: 700.0,
            least_part_for_large_shops: 0.03,
            proving_role: 10.0,
            reward: 3.0,
            reward_kept: 0.8,
        }
    }
}

/// The two methods that hand a whole instance to the engine.
#[derive(Clone)]
pub(crate) struct ProverTuning {
    /// The prover is built anew once its cost limit has fallen by one part in this many. The
    /// narrower ranges of starts are then worth more than the clauses that are lost.
    pub(crate) rebuild_part: i128,
    /// The work after which the first probe is given up, for each task and pair.
    pub(crate) first_probe_allowance: u64,
    /// A probe aims at least one part in this many of the way from the bound to the ceiling, or the
    /// bound would creep.
    pub(crate) least_climb_part: i128,
    /// A probe that is refuted within one part in this many of its allowance was easy. The next climbs
    /// twice as far, and after any other, a quarter less.
    pub(crate) easy_probe_part: u64,
    /// The next probe is allowed at least this many times the work of the last that was refuted.
    pub(crate) probe_allowance_growth: u64,
    /// Up to so many tasks, and so many tasks and pairs, the engine keeps the longest paths of a
    /// periodic shop. Their cost grows with the square of the tasks.
    pub(crate) most_tasks_for_paths: usize,
    pub(crate) largest_size_for_paths: u64,
}

impl Default for ProverTuning {
    fn default() -> Self {
        ProverTuning {
            rebuild_part: 30,
            first_probe_allowance: 3_000,
            least_climb_part: 32,
            easy_probe_part: 8,
            probe_allowance_growth: 4,
            most_tasks_for_paths: 450,
            largest_size_for_paths: 8_000,
        }
    }
}

/// Clause learning.
#[derive(Clone, Copy)]
pub(crate) struct EngineTuning {
    /// Conflicts in the shortest run between two restarts.
    pub(crate) restart_unit: u64,
    /// Conflicts since the last solution before queues and crowds are used. They shorten a proof and
    /// slow a descent, so they wait until solutions stop coming.
    pub(crate) queue_delay: u64,
    /// Conflicts since the last solution during which dilemmas follow their phases. A better solution
    /// is often that near. Later the tighter side goes first, which suits a proof.
    pub(crate) descent: u64,
    /// How much the activity of a dilemma's two times counts beside its own.
    pub(crate) activity_of_ends: f64,
    /// What every dilemma has, as a part of one conflict's bump. It lets size and room decide at first.
    pub(crate) least_activity: f64,
    /// What is added to a dilemma's room, as a part of the mean width, so that none counts as infinite.
    pub(crate) least_room: f64,
    /// Half of the learned clauses are forgotten when there are more than this.
    pub(crate) first_clause_cap: usize,
    /// The cap grows by this each time, so that the search cannot relearn the same for ever.
    pub(crate) clause_cap_growth: usize,
    /// Clauses over this few decision levels are the last to go (Audemard and Simon, 2009).
    pub(crate) favoured_glue: u32,
    /// What is left of a variable's activity after each conflict.
    pub(crate) activity_kept: f64,
    /// How far back a literal is traced to see whether the rest of its clause implies it.
    pub(crate) minimize_depth: u32,
}

impl Default for EngineTuning {
    fn default() -> Self {
        EngineTuning {
            restart_unit: 200,
            queue_delay: 500,
            descent: 200,
            activity_of_ends: 0.1,
            least_activity: 0.001,
            least_room: 0.2,
            first_clause_cap: 4_000,
            clause_cap_growth: 300,
            favoured_glue: 2,
            activity_kept: 0.93,
            minimize_depth: 40,
        }
    }
}

/// How far one construction differs from the next. No one setting suits every shop, so each is
/// drawn from a span.
#[derive(Clone, Copy)]
pub(crate) struct ConstructionTuning {
    /// Besides a length drawn anywhere, chains are cut to one near the best so far: this times it.
    pub(crate) near_best_length: Span,
    /// Chains are cut up to this part shorter than the aim, since waiting for machines will
    /// stretch them by an amount that is not known.
    pub(crate) most_allowance_for_waits: f64,
    /// That allowance grows from nothing over so many draws, as the first should be the likeliest.
    pub(crate) draws_until_full_allowance: f64,
    /// One construction in this many keeps the set whole, and the others cut it into parts.
    pub(crate) draws_per_whole_set: u64,
    /// The length of such a part, in periods.
    pub(crate) part_length: Span,
    /// A copy of a whole set opens late by this times what its work overruns the period.
    pub(crate) lateness_of_opening: Span,
    /// Borrowing looks at this many tasks, which keeps a dispatch near linear time.
    pub(crate) borrowing_candidates: usize,
}

impl Default for ConstructionTuning {
    fn default() -> Self {
        ConstructionTuning {
            near_best_length: Span { least: 0.9, width: 0.2 },
            most_allowance_for_waits: 0.4,
            draws_until_full_allowance: 30.0,
            draws_per_whole_set: 4,
            part_length: Span { least: 0.3, width: 0.8 },
            lateness_of_opening: Span { least: 0.0, width: 1.25 },
            borrowing_candidates: 48,
        }
    }
}

/// Tabu search. Lengths of time are in its moves.
#[derive(Clone)]
pub(crate) struct TabuTuning {
    /// A walk ends after this many moves without getting less late.
    pub(crate) patience: u64,
    /// The same for a walk that tries other buffers and has found nothing yet. Most such trials fail.
    pub(crate) trial_patience: u64,
    /// The same before a walk that aims well below the record aims nearer to it.
    pub(crate) bold_patience: u64,
    /// A walk aims at most one part in this many below the record.
    pub(crate) boldest_part: i64,
    /// A record that came easily moves the aim down by at least one part in this many.
    pub(crate) least_bold_part: i64,
    /// A walk with buffers must come within one part in this many of the best cost. A record that
    /// is further off is not worth beating by a little.
    pub(crate) worthwhile_part: i128,
    /// Moves before the graph is opened elsewhere, which lets tasks change their turn.
    pub(crate) moves_between_openings: u64,
    /// The same for a walk from a new dispatch. Until it is folded, few moves can help it.
    pub(crate) moves_before_first_opening: u64,
    /// That the windows are put where they hold most tasks, rather than at a random time.
    pub(crate) fullest_windows: Odds,
    /// That a buffer may slide along its chain when the graph is opened elsewhere.
    pub(crate) buffer_slides: Odds,
    /// Of 100 walks, so many start from a new dispatch, so many from the best plan with no buffers,
    /// and so many from a good plan with other buffers. The rest start from a good plan as it is.
    pub(crate) fresh_starts: i64,
    pub(crate) unbuffered_starts: i64,
    pub(crate) starts_with_other_buffers: i64,
    /// That a start with other buffers takes none away, and so has one more.
    pub(crate) keeps_every_buffer: Odds,
    /// That one which takes a buffer away puts none in its place.
    pub(crate) replaces_no_buffer: Odds,
    /// A buffer slides only if that leaves its task late by at most one part in this many of a period.
    pub(crate) slide_tolerance_part: i64,
    /// How many good plans are kept to start from.
    pub(crate) elite_size: usize,
    /// For how many moves a move may not be undone. It is drawn, so that cycles of any length break.
    pub(crate) tenure: Range<u32>,
    /// In a longer block only about this many tasks are tried, as each try goes over the block.
    pub(crate) tasks_tried_in_block: usize,
    /// On a longer path only about this many blocks are tried.
    pub(crate) blocks_tried: usize,
    pub(crate) relinking: RelinkingTuning,
}

impl Default for TabuTuning {
    fn default() -> Self {
        TabuTuning {
            patience: 10_000,
            trial_patience: 1_500,
            bold_patience: 150,
            boldest_part: 30,
            least_bold_part: 100,
            worthwhile_part: 20,
            moves_between_openings: 100,
            moves_before_first_opening: 20,
            fullest_windows: Odds { chances: 2, out_of: 5 },
            buffer_slides: Odds { chances: 7, out_of: 10 },
            fresh_starts: 8,
            unbuffered_starts: 14,
            starts_with_other_buffers: 70,
            keeps_every_buffer: Odds { chances: 1, out_of: 3 },
            replaces_no_buffer: Odds { chances: 1, out_of: 3 },
            slide_tolerance_part: 6,
            elite_size: 6,
            tenure: 2..9,
            tasks_tried_in_block: 12,
            blocks_tried: 24,
            relinking: RelinkingTuning::default(),
        }
    }
}

/// Where the walks of tabu search start when a set is made once.
#[derive(Clone)]
pub(crate) struct RelinkingTuning {
    /// On a larger shop there is time for few walks, and they do better to go on from the best.
    pub(crate) most_tasks: usize,
    /// How many orders are kept, at least two. More take longer to gather, and fewer soon become alike.
    pub(crate) size: usize,
    /// Two orders are alike if their starts differ on average by less than this times the flow time.
    pub(crate) alike_within: f64,
    /// How far from one order towards another a walk starts. From nearer, it would fall back.
    pub(crate) percent_of_the_way: RangeInclusive<i64>,
}

impl Default for RelinkingTuning {
    fn default() -> Self {
        RelinkingTuning {
            most_tasks: 750,
            size: 12,
            alike_within: 0.01,
            percent_of_the_way: 30..=50,
        }
    }
}

/// The two curves of the trade-off.
#[derive(Clone)]
pub(crate) struct TradeOffTuning {
    /// Each curve has about this many points at most, which is enough to see its shape.
    pub(crate) points: i64,
    /// Each point's work in the first pass. It is small, so that the whole curve shows soon.
    pub(crate) first_allowance: u64,
    /// Each further pass gives the points that are not proved this many times as much.
    pub(crate) allowance_growth: u64,
}

impl Default for TradeOffTuning {
    fn default() -> Self {
        TradeOffTuning { points: 24, first_allowance: 1_000_000, allowance_growth: 4 }
    }
}
