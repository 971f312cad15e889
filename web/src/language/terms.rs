//! Each term of the page with its one definition, wherever it is shown.

use rondo_model::language::translated;
use rondo_model::phrase;

/// The plain ones first.
pub(crate) const TERMS: [(&str, &str); 16] = [
    (phrase!("Set"), phrase!("Every operation, done once: one batch, one product or one mix.")),
    (phrase!("Period"), phrase!("The time from one set to the next.")),
    (
        phrase!("Flow time"),
        phrase!("How long one set takes, from its first start to its last end."),
    ),
    (
        phrase!("Sets in progress"),
        phrase!("How many are under way on average: flow time ÷ period."),
    ),
    (
        phrase!("Copies"),
        phrase!(
            "Identical machines. If they take turns, each set goes to the next one. If they are fixed, an operation always uses the same."
        ),
    ),
    (
        phrase!("Buffers"),
        phrase!(
            "Stock made beforehand, so that an operation need not wait for its own set. What one set takes from it is a lot."
        ),
    ),
    (
        phrase!("Buffer cost"),
        phrase!(
            "What a buffer is worth paying. 1 costs as much as one more set in progress. With no cost there is no buffer."
        ),
    ),
    (phrase!("Limit on sets"), phrase!("The most sets that may be in progress.")),
    (
        phrase!("Proved"),
        phrase!(
            "No schedule is better, for this shop and these settings. Otherwise it is the best found so far."
        ),
    ),
    (
        phrase!("Objective"),
        phrase!(
            "Sets in progress plus the cost of the buffers. Among the schedules of one period, Rondo looks for the smallest."
        ),
    ),
    (phrase!("Bound"), phrase!("No schedule of this period has a smaller objective.")),
    (
        phrase!("Profit"),
        phrase!(
            "Revenue ÷ ρ − ρ − objective, where ρ is the period ÷ the shortest. Greater is better."
        ),
    ),
    (
        phrase!("Revenue"),
        phrase!("What the output at the shortest period is worth, counted in sets in progress."),
    ),
    (
        phrase!("Charged once"),
        phrase!("A buffer costs the same however many lots it holds, as in Németi's paper."),
    ),
    (
        phrase!("Greedy split"),
        phrase!(
            "The quick rule of Németi's paper (§5) that shares the work out over the copies beforehand."
        ),
    ),
    (
        phrase!("Engine"),
        phrase!(
            "The method of search. Both are exact; that of Németi's paper (§3) suits small shops only."
        ),
    ),
];

/// The definition of a term, which is given in the reader's language.
pub(crate) fn meaning_of(term: &str) -> Option<&'static str> {
    TERMS
        .iter()
        .find(|(known, _)| translated(known) == term)
        .map(|(_, meaning)| translated(meaning))
}
