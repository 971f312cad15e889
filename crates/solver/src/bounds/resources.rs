//! The flow time that one resource forces: its work, with what must come before and after it.
//!
//! The occupations of one set never overlap on a copy, so this holds at every period.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::chains::Chains;
use crate::instance::{Instance, Occupation};

/// An occupation as a job of the one-machine problem.
struct Job {
    /// The earliest that it can begin.
    release: i64,
    size: i64,
    /// The least time from its end to the set's last end.
    after: i64,
}

impl Job {
    fn of(occupation: &Occupation, chains: &Chains) -> Job {
        Job {
            release: occupation.begin.at(&chains.heads),
            size: occupation.size,
            after: chains.tails[occupation.end.task] - occupation.end.offset,
        }
    }
}

pub(super) fn least_flow(instance: &Instance, chains: &Chains, resource: usize) -> i64 {
    let shop = &instance.shop;
    let own = shop.resources[resource].occupations.iter().map(|&index| &shop.occupations[index]);
    let certain = own.filter(|occupation| occupation.is_certain());
    let jobs: Vec<Job> = certain.map(|occupation| Job::of(occupation, chains)).collect();
    if shop.resources[resource].copies == 1 || jobs.is_empty() {
        return flow_with_interruptions(jobs);
    }
    // It is not known which jobs the fullest copy has, only how much work they are.
    let least = |of: fn(&Job) -> i64| jobs.iter().map(of).min().expect("a resource has work");
    least(|job| job.release) + instance.split.least_loads[resource] + least(|job| job.after)
}

/// A job that has been released and is not done. The one with most to follow is the greatest.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Waiting {
    after: i64,
    work_left: i64,
}

/// The least flow time on one copy if its work could be interrupted, which can only help. It comes
/// from always running the job with most to follow (Jackson's rule).
fn flow_with_interruptions(mut jobs: Vec<Job>) -> i64 {
    jobs.sort_unstable_by_key(|job| Reverse(job.release));
    let mut waiting = BinaryHeap::new();
    let mut flow = 0;
    while let Some(job) = jobs.pop() {
        waiting.push(Waiting { after: job.after, work_left: job.size });
        let mut now = job.release;
        while let Some(Waiting { after, work_left }) = waiting.pop() {
            if let Some(next) = jobs.last()
                && now + work_left > next.release
            {
                waiting.push(Waiting { after, work_left: now + work_left - next.release });
                break;
            }
            now += work_left;
            flow = flow.max(now + after);
        }
    }
    flow
}
