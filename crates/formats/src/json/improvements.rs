//! The JSON of `rondo improve --json`.

use std::time::Duration;

use rondo_model::{
    Advice, Change, CheckedSchedule, DemandVerdict, Improvements, Outcome, Shop, Time,
};
use serde::Serialize;

use super::exact::{Exact, pretty};
use crate::Document;

#[derive(Serialize)]
struct Report<'a> {
    status: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
    #[serde(flatten)]
    figures: Figures,
    demand: Option<Demand>,
    advice: Vec<Line<'a>>,
    tried: usize,
    finished: bool,
    seconds: Exact<String>,
    warnings: &'a [String],
}

#[derive(Serialize)]
struct Figures {
    period: Option<Exact<Time>>,
    sets_per_shift: Option<Exact<Time>>,
    flow_time: Option<Exact<Time>>,
}

#[derive(Serialize)]
struct Demand {
    sets_per_shift: u32,
    verdict: &'static str,
}

#[derive(Serialize)]
struct Line<'a> {
    changes: Vec<Described<'a>>,
    #[serde(flatten)]
    figures: Figures,
    proved: bool,
    meets_demand: bool,
}

#[derive(Serialize)]
struct Described<'a> {
    text: String,
    #[serde(flatten)]
    change: Stated<'a>,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
enum Stated<'a> {
    AddCopies {
        machine: &'a str,
        was: u32,
        copies: u32,
        starts_turns: bool,
    },
    TakeTurns {
        machine: &'a str,
    },
    ShortenOperation {
        operation: &'a str,
        alternative: Option<&'a str>,
        was: Exact<Time>,
        time: Exact<Time>,
    },
    ShortenSetup {
        operation: &'a str,
        was: Exact<Time>,
        time: Exact<Time>,
    },
    ShortenChangeover {
        machine: &'a str,
        before: &'a str,
        after: &'a str,
        was: Exact<Time>,
        time: Exact<Time>,
    },
    HalveChangeovers {
        machine: &'a str,
        tick: Exact<Time>,
    },
    WidenWait {
        from: &'a str,
        to: &'a str,
        was: Exact<Time>,
        time: Exact<Time>,
    },
    AllowAnyWait,
    Unblock {
        operation: &'a str,
    },
    UnblockAll,
    AllowBuffer {
        operation: &'a str,
        cost: Exact<String>,
    },
    SetPeriod {
        period: String,
    },
    Other,
}

fn stated(change: &Change) -> Stated<'_> {
    match change {
        &Change::AddCopies { ref machine, was, copies, starts_turns } => {
            Stated::AddCopies { machine, was, copies, starts_turns }
        }
        Change::TakeTurns { machine } => Stated::TakeTurns { machine },
        Change::ShortenOperation { operation, alternative, was, time } => {
            let alternative = alternative.as_deref();
            Stated::ShortenOperation {
                operation,
                alternative,
                was: Exact(*was),
                time: Exact(*time),
            }
        }
        Change::ShortenSetup { operation, was, time } => {
            Stated::ShortenSetup { operation, was: Exact(*was), time: Exact(*time) }
        }
        Change::ShortenChangeover { machine, before, after, was, time } => {
            Stated::ShortenChangeover {
                machine,
                before,
                after,
                was: Exact(*was),
                time: Exact(*time),
            }
        }
        Change::HalveChangeovers { machine, tick } => {
            Stated::HalveChangeovers { machine, tick: Exact(*tick) }
        }
        Change::WidenWait { from, to, was, time } => {
            Stated::WidenWait { from, to, was: Exact(*was), time: Exact(*time) }
        }
        Change::AllowAnyWait => Stated::AllowAnyWait,
        Change::Unblock { operation } => Stated::Unblock { operation },
        Change::UnblockAll => Stated::UnblockAll,
        Change::AllowBuffer { operation, cost } => {
            Stated::AllowBuffer { operation, cost: Exact(cost.to_string()) }
        }
        Change::SetPeriod(period) => Stated::SetPeriod { period: period.to_string() },
        _ => Stated::Other,
    }
}

fn figures(shop: &Shop, schedule: Option<&CheckedSchedule>) -> Figures {
    let period = schedule.and_then(CheckedSchedule::period);
    Figures {
        period: period.map(Exact),
        sets_per_shift: period.and_then(|period| shop.sets_per_shift(period)).map(Exact),
        flow_time: schedule.map(|schedule| Exact(schedule.flow_time())),
    }
}

fn line<'a>(shop: &Shop, advice: &'a Advice) -> Line<'a> {
    let described =
        |change| Described { change: stated(change), text: Change::in_words(change, shop) };
    Line {
        changes: advice.changes.iter().map(described).collect(),
        figures: figures(shop, Some(&advice.schedule)),
        proved: advice.proved,
        meets_demand: advice.meets_demand,
    }
}

fn demand(shop: &Shop, verdict: Option<DemandVerdict>) -> Option<Demand> {
    let verdict = match verdict? {
        DemandVerdict::Met => "met",
        DemandVerdict::MetWithChanges => "met_with_changes",
        DemandVerdict::NotMet => "not_met",
        _ => "no_rate",
    };
    Some(Demand { sets_per_shift: shop.goal.demand?, verdict })
}

/// What was found to help `document`, which took `elapsed`.
pub fn improvements_json(document: &Document, found: &Improvements, elapsed: Duration) -> String {
    let shop = document.problem.shop();
    pretty(&Report {
        status: found.now.status().to_string(),
        reason: match &found.now {
            Outcome::Unscheduled(reason) => Some(reason.to_string()),
            Outcome::Scheduled { .. } => None,
        },
        figures: figures(shop, found.now.schedule()),
        demand: demand(shop, found.demand),
        advice: found.advice.iter().map(|advice| line(shop, advice)).collect(),
        tried: found.tried,
        finished: found.finished,
        seconds: Exact(format!("{:.6}", elapsed.as_secs_f64())),
        warnings: &document.warnings,
    })
}
