//! What the key of a chart lists, on the page and in a file.

use rondo_model::say;

use super::Gantt;

/// A kind of thing that is drawn in a way of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    ThisSet,
    OtherSets,
    Setup,
    Need,
    Blocked,
    Changeover,
    Route,
    Wait,
    LongestWait,
    Buffer,
    Critical,
    Bottleneck,
}

impl Gantt {
    /// The marks that the chart has, each with its words.
    pub fn key(&self) -> Vec<(Mark, &'static str)> {
        let spans = || self.spans.iter();
        let repeats = self.timeline.period.is_some();
        let travels = !self.travellers.is_empty();
        let changeover = if travels { say!("changeover or trip") } else { say!("changeover") };
        let marks = [
            (Mark::ThisSet, say!("one set"), repeats),
            (Mark::OtherSets, say!("other sets (−1, +1)"), repeats),
            (Mark::Setup, say!("setup"), spans().any(|span| span.begin < span.start)),
            (Mark::Need, say!("also needed"), spans().any(|span| span.need.is_some())),
            (Mark::Blocked, say!("blocked"), self.has_blocked_time()),
            (Mark::Changeover, changeover, spans().any(|span| span.changeover.is_some())),
            (Mark::Route, say!("route"), travels),
            (Mark::Wait, say!("wait"), self.waits().any(|wait| wait.spent.thousandths() > 0)),
            (
                Mark::LongestWait,
                say!("longest wait"),
                self.waits().any(|wait| wait.longest.is_some()),
            ),
            (Mark::Buffer, say!("buffer"), self.has_buffers()),
            (Mark::Critical, say!("critical chain"), !self.critical.steps.is_empty()),
            (Mark::Bottleneck, say!("bottleneck"), self.rows.rows.iter().any(|row| row.bottleneck)),
        ];
        marks
            .into_iter()
            .filter_map(|(mark, words, occurs)| occurs.then_some((mark, words)))
            .collect()
    }
}
