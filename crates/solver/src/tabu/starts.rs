//! Where a walk starts. A walk keeps its buffers, so this is also where they are chosen.

use fastrand::Rng;
use petgraph::unionfind::UnionFind;

use super::graph::Rough;
use crate::chains::Chains;
use crate::instance::Instance;
use crate::plan::Plan;

fn pick(random: &mut Rng, choices: &[usize]) -> Option<usize> {
    (!choices.is_empty()).then(|| choices[random.u32(..choices.len() as u32) as usize])
}

/// The plan with one buffer more, one fewer, or one moved along its chain.
pub(super) fn with_other_buffers(instance: &Instance, plan: &Plan, random: &mut Rng) -> Rough {
    let (tasks, period) = (&instance.tasks, instance.period.unwrap_or(1));
    let mut is_buffered: Vec<bool> = plan.lots.iter().map(|&lots| lots > 0).collect();
    let buffered: Vec<usize> = (0..tasks.len()).filter(|&task| is_buffered[task]).collect();
    // The shorter the chain that a buffer cuts, the likelier it is to be spared.
    let Chains { heads, tails } = Chains::along(instance, |task| !is_buffered[task]);
    let joined = |task: usize| tasks[task].ready(|input| heads[input]).unwrap_or(0) + tails[task];
    let drawn = (0..2).filter_map(|_| pick(random, &buffered)).min_by_key(|&task| joined(task));
    let removed = drawn.filter(|_| random.u8(..3) > 0);
    let pieces = pieces(instance, &is_buffered);
    let is_open = |&task: &usize| tasks[task].buffer_weight.is_some() && !is_buffered[task];
    let candidates: Vec<usize> = match removed {
        Some(_) if random.u8(..3) == 0 => Vec::new(),
        Some(removed) if random.bool() => {
            let neighbours = tasks[removed].inputs.iter().chain(&tasks[removed].outputs);
            neighbours.map(|neighbour| neighbour.task).filter(is_open).collect()
        }
        // A piece that takes nearly all of the flow time is one that holds it up.
        _ => {
            let spans = spans(instance, &plan.starts, &pieces);
            let length = |task: usize| spans[pieces[task]].1 - spans[pieces[task]].0;
            let open: Vec<usize> = (0..tasks.len()).filter(is_open).collect();
            let drawn = (0..3).filter_map(|_| pick(random, &open));
            Vec::from_iter(drawn.max_by_key(|&task| length(task)))
        }
    };
    removed.inspect(|&task| is_buffered[task] = false);
    pick(random, &candidates).inspect(|&task| is_buffered[task] = true);

    // Each task keeps its place in the period. It may come a little too soon, for the walk to mend.
    let (mut starts, tolerance) = (plan.starts.clone(), random.i64(0..=period / 2));
    for &task in instance.order.iter().filter(|&&task| !is_buffered[task]) {
        if let Some(ready) = tasks[task]
            .ready(|input| starts[input])
            .filter(|ready| starts[task] < ready - tolerance)
        {
            starts[task] =
                ready - tolerance + (starts[task] - ready + tolerance).rem_euclid(period);
        }
    }
    let pieces = self::pieces(instance, &is_buffered);
    let spans = spans(instance, &starts, &pieces);
    for (start, &piece) in starts.iter_mut().zip(&pieces) {
        let (first, last) = spans[piece];
        let is_split_off = last - first < plan.flow - period / 4 || first < 0 || last > plan.flow;
        let off_centre = (first + last - plan.flow) / 2;
        *start -=
            if is_split_off { (off_centre + period / 2).div_euclid(period) * period } else { 0 };
    }
    rough(instance, starts, plan.copies.clone(), &is_buffered)
}

pub(super) fn rough(
    instance: &Instance,
    starts: Vec<i64>,
    copies: Vec<u32>,
    is_buffered: &[bool],
) -> Rough {
    let lots =
        instance.tasks.iter().zip(&starts).zip(is_buffered).map(|((task, start), &is_buffered)| {
            let early_by = task.ready(|input| starts[input]).unwrap_or(0) - start;
            if is_buffered {
                num_integer::div_ceil(early_by, instance.period.unwrap_or(1)).max(1)
            } else {
                0
            }
        });
    Rough { lots: lots.collect(), starts, copies }
}

/// For each task, a number that it shares with all that it is joined to with no buffer between.
fn pieces(instance: &Instance, is_buffered: &[bool]) -> Vec<usize> {
    let mut pieces = UnionFind::new(is_buffered.len());
    for (index, task) in instance.tasks.iter().enumerate().filter(|&(index, _)| !is_buffered[index])
    {
        task.inputs.iter().for_each(|input| _ = pieces.union(input.task, index));
    }
    pieces.into_labeling()
}

/// The first start and the last end of each piece.
fn spans(instance: &Instance, starts: &[i64], pieces: &[usize]) -> Vec<(i64, i64)> {
    let mut spans = vec![(i64::MAX, i64::MIN); pieces.len()];
    for ((task, &start), &piece) in instance.tasks.iter().zip(starts).zip(pieces) {
        spans[piece] = (spans[piece].0.min(start), spans[piece].1.max(start + task.duration));
    }
    spans
}

/// Moves a buffer one task along its chain, for no more cost. That task changes pieces and so runs
/// a period sooner or later, and one is chosen that then nearly fits within `aim`.
pub(super) fn slide_a_buffer(instance: &Instance, rough: &mut Rough, aim: i64, random: &mut Rng) {
    let (tasks, period) = (&instance.tasks, instance.period.unwrap_or(1));
    let mut slides = Vec::new();
    for buffered in (0..tasks.len()).filter(|&task| rough.lots[task] > 0) {
        let is_open = |task: usize| {
            rough.lots[task] == 0
                && tasks[task]
                    .buffer_weight
                    .is_some_and(|weight| Some(weight) <= tasks[buffered].buffer_weight)
        };
        if let [output] = tasks[buffered].outputs[..]
            && is_open(output.task)
        {
            let start = rough.starts[buffered] + period;
            let early_by = tasks[buffered].ready(|input| rough.starts[input]).unwrap_or(0) - start;
            slides.push((
                early_by.max(start + tasks[buffered].duration - aim),
                buffered,
                output.task,
                (buffered, start),
            ));
        }
        if let [input] = tasks[buffered].inputs[..]
            && is_open(input.task)
            && tasks[input.task].outputs.len() == 1
        {
            let start = rough.starts[input.task] - period;
            slides.push((
                (start + input.delay - rough.starts[buffered]).max(-start),
                buffered,
                input.task,
                (input.task, start),
            ));
        }
    }
    let tolerance = period / 6;
    let chosen = slides.into_iter().map(|slide| (slide.0 + random.i64(0..=tolerance), slide)).min();
    if let Some((_, (_, from, to, (moved, start)))) =
        chosen.filter(|&(misfit, _)| misfit <= tolerance)
    {
        rough.starts[moved] = start;
        rough.lots.swap(from, to);
    }
}
