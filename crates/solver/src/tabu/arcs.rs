//! The precedences of the periodic graph, stored for the loop that follows them all at every step.

#[derive(Clone, Copy)]
pub(super) struct Arc {
    pub(super) task: u32,
    pub(super) length: i64,
}

/// Most tasks have one arc or none, and can then be followed with no loop to mispredict.
#[derive(Clone, Copy)]
struct First {
    length: i64,
    task: u32,
    has_more: bool,
}

/// The arcs of each task, in one list.
pub(super) struct Arcs {
    starts: Vec<u32>,
    arcs: Vec<Arc>,
    firsts: Vec<First>,
}

impl Arcs {
    /// Node `count` stands for no task, and its values must be below all others.
    pub(super) fn new(count: usize, mut arcs: Vec<(usize, Arc)>) -> Arcs {
        arcs.sort_by_cached_key(|&(owner, _)| owner as i64);
        let mut starts = vec![0; count + 1];
        let mut firsts = vec![First { length: 0, task: count as u32, has_more: false }; count];
        for &(owner, Arc { task, length }) in arcs.iter().rev() {
            starts[owner + 1] += 1;
            firsts[owner] = First { length, task, has_more: starts[owner + 1] > 1 };
        }
        (0..count).for_each(|task| starts[task + 1] += starts[task]);
        Arcs { starts, arcs: arcs.into_iter().map(|(_, arc)| arc).collect(), firsts }
    }

    #[inline]
    pub(super) fn of(&self, task: usize) -> &[Arc] {
        &self.arcs[self.starts[task] as usize..self.starts[task + 1] as usize]
    }

    /// The greatest of `least`, and each arc's length plus the `value` of its other end.
    #[inline(always)]
    pub(super) fn longest(&self, task: usize, least: i64, value: impl Fn(usize) -> i64) -> i64 {
        let first = self.firsts[task];
        let mut longest = larger(least, value(first.task as usize) + first.length);
        if first.has_more {
            for arc in &self.of(task)[1..] {
                longest = larger(longest, value(arc.task as usize) + arc.length);
            }
        }
        longest
    }
}

/// Which is larger is anyone's guess, so this must not become a branch.
#[inline(always)]
pub(super) fn larger(one: i64, other: i64) -> i64 {
    std::hint::select_unpredictable(one > other, one, other)
}
