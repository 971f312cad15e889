//! The precedences of the periodic graph, stored for the loop that follows them all at every step.

#[derive(Clone, Copy)]
pub(super) struct Arc {
    pub(super) task: u32,
    pub(super) length: i64,
}

#[derive(Clone, Copy)]
struct Link {
    length: i64,
    task: u32,
    /// Where the owner's next arc is, or [`LAST`].
    next: u32,
}

/// That place holds a first arc, so it is nobody's next.
const LAST: u32 = 0;

/// The first arc of each task, at the task's own index, and then the further ones in chains.
///
/// Most tasks have one arc or none, and are followed with no loop to mispredict. With a single
/// list, the loop also fits in the few registers that a browser gives it.
pub(super) struct Arcs {
    links: Vec<Link>,
    count: u32,
}

impl Arcs {
    /// Node `count` stands for no task, and its values must be below all others.
    pub(super) fn new(count: usize, arcs: Vec<(usize, Arc)>) -> Arcs {
        let mut links = vec![Link { length: 0, task: count as u32, next: LAST }; count];
        for (owner, Arc { task, length }) in arcs.into_iter().rev() {
            let mut next = LAST;
            if links[owner].task != count as u32 {
                next = links.len() as u32;
                links.push(links[owner]);
            }
            links[owner] = Link { length, task, next };
        }
        Arcs { links, count: count as u32 }
    }

    #[inline]
    pub(super) fn of(&self, task: usize) -> impl Iterator<Item = Arc> {
        let first = Some(&self.links[task]).filter(|link| link.task != self.count);
        let next = |link: &&Link| (link.next != LAST).then(|| &self.links[link.next as usize]);
        std::iter::successors(first, next).map(|&Link { task, length, .. }| Arc { task, length })
    }

    /// The greatest of `least`, and each arc's length plus the `value` of its other end.
    #[inline(always)]
    pub(super) fn longest(&self, task: usize, least: i64, value: impl Fn(usize) -> i64) -> i64 {
        let (mut longest, mut at) = (least, task);
        loop {
            let link = self.links[at];
            longest = larger(longest, value(link.task as usize) + link.length);
            if link.next == LAST {
                return longest;
            }
            at = link.next as usize;
        }
    }
}

/// Which is larger is anyone's guess, so this must not become a branch.
#[inline(always)]
pub(super) fn larger(one: i64, other: i64) -> i64 {
    std::hint::select_unpredictable(one > other, one, other)
}
