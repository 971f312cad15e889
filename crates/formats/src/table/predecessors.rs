//! An operation's predecessors in one cell: `weld+2, paint`, or as project tools have them, `3FS+2 d;4`.
//! `weld-2` has a negative lag, and `weld+2..10` a maximum lag too. A name that could be misread is quoted.
//! A link may tie other ends than a finish and a start, as in `3SS+2`, or GanttProject's `3-SS=P2D`.

use rondo_model::{Precedence, Quoted, Suggestion, Time, limits, say};

use super::list::{quoted, unquoted};
use super::names::is_blank;

/// Stands between a lag and a maximum lag.
pub const UP_TO: &str = "..";

/// Which end of the predecessor a lag counts from, and which end of the successor it counts to.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct LinkKind {
    pub(super) is_from_start: bool,
    pub(super) is_to_finish: bool,
}

impl LinkKind {
    /// `FS` or `Finish-to-start`, or in French `FD` or `Fin à début`.
    pub(super) fn named(text: &str) -> Option<LinkKind> {
        let text = text.to_lowercase();
        let words = text.split(|letter: char| !letter.is_alphabetic());
        let mut ends: Vec<&str> =
            words.filter(|word| !["", "to", "à"].contains(word)).take(3).collect();
        if ends.len() == 1 {
            ends = ends[0].split_at_checked(1).map(<[&str; 2]>::from)?.into();
            ends.retain(|end| end.len() == 1);
        }
        let is_start = |end: &str| match end {
            "s" | "d" | "start" | "début" => Some(true),
            "f" | "finish" | "end" | "fin" => Some(false),
            _ => None,
        };
        let [from, to] = ends[..] else { return None };
        Some(LinkKind { is_from_start: is_start(from)?, is_to_finish: !is_start(to)? })
    }
}

/// Each input comes with the maximum lag that is to follow its lag. `is_name` says whether a text
/// is the name of an operation, which the whole cell must not be by chance. `written` gives a time
/// its decimal mark.
pub fn write<'a>(
    inputs: impl Iterator<Item = (&'a Precedence, Option<Time>)>,
    is_name: impl Fn(&str) -> bool,
    written: fn(Time) -> String,
) -> String {
    let inputs: Vec<_> = inputs.collect();
    let cell = |quotes_all: bool| {
        let entry = |&(Precedence { from, lag, .. }, max_lag): &(&Precedence, Option<Time>)| {
            let is_negative = *lag < Time::ZERO;
            let is_plain = from.trim() == from
                && !from.contains([',', ';', '+', '"', '\n'])
                && !is_blank(from)
                && !(is_negative && (is_row_number(from) || from.ends_with(UP_TO)));
            let sign = if is_negative { "" } else { "+" };
            let lag = match max_lag {
                Some(max_lag) => format!("{sign}{}{UP_TO}{}", written(*lag), written(max_lag)),
                None if *lag == Time::ZERO => String::new(),
                None => format!("{sign}{}", written(*lag)),
            };
            match is_plain && !quotes_all && (lag.is_empty() || !is_name(&format!("{from}{lag}"))) {
                true => format!("{from}{lag}"),
                false => quoted(from) + &lag,
            }
        };
        inputs.iter().map(entry).collect::<Vec<_>>().join(", ")
    };
    cell(inputs.len() > 1 && is_name(&cell(false)))
}

/// What a cell's words refer to.
pub trait Context {
    /// A lag, which is the default where none is written.
    type Lag: Default;
    /// The position of the operation that `name` stands for, if any. The error says that several fit.
    fn find(&self, name: &str) -> Result<Option<usize>, String>;
    /// Reads what follows a plus, or a minus and what follows it.
    fn lag(&self, text: &str) -> Result<Self::Lag, String>;
    /// The lag of a link that is not finish-to-start, or `None` if there can be no such link here.
    fn of_kind(&self, _lag: Self::Lag, _kind: LinkKind) -> Option<Self::Lag> {
        None
    }
    /// The name that is nearest to an unknown one.
    fn suggest(&self, name: &str) -> Suggestion;
}

enum Fault {
    Unknown(String),
    Other(String),
}

impl From<String> for Fault {
    fn from(message: String) -> Fault {
        Fault::Other(message)
    }
}

/// The position of each predecessor, with its lag.
pub fn read<C: Context>(cell: &str, context: &C) -> Result<Vec<(usize, C::Lag)>, String> {
    let mut inputs = Vec::new();
    let cell = cell.trim();
    let groups = match !cell.starts_with('"') && context.find(cell)?.is_some() {
        true => vec![cell],
        false => split_outside_quotes(cell, &[';', '\n']),
    };
    if groups.len() > limits::PRECEDENCES {
        return Err(too_many());
    }
    let read = groups
        .iter()
        .try_for_each(|group| read_group(group.trim(), groups.len() > 1, context, &mut inputs));
    match read {
        Ok(()) => Ok(inputs),
        Err(Fault::Other(message)) => Err(message),
        Err(Fault::Unknown(name)) => Err(no_such_operation(&name, context.suggest(&name))),
    }
}

pub fn no_such_operation(name: &str, suggestion: Suggestion) -> String {
    say!("there is no operation {name}{suggestion}", name = Quoted(name), suggestion)
}

fn is_row_number(name: &str) -> bool {
    name.bytes().all(|byte| byte.is_ascii_digit())
}

pub(super) fn too_many() -> String {
    say!("the limit is {limit} precedences", limit = limits::PRECEDENCES)
}

/// Where semicolons part the names, a comma in a lag is surely a decimal point.
fn read_group<C: Context>(
    group: &str,
    has_semicolons: bool,
    context: &C,
    inputs: &mut Vec<(usize, C::Lag)>,
) -> Result<(), Fault> {
    if let Some(whole) = context.find(group)?.filter(|_| !group.starts_with('"')) {
        inputs.push((whole, C::Lag::default()));
        return Ok(());
    }
    let is_digit = |letter: char| letter.is_ascii_digit();
    let mut parts = split_outside_quotes(group, &[',']).into_iter().peekable();
    while let Some(part) = parts.next() {
        let next = parts.peek().filter(|next| {
            part.contains(['+', '-']) && part.ends_with(is_digit) && next.starts_with(is_digit)
        });
        let joined = next.map(|next| (format!("{part},{next}"), entry(next, context).is_ok()));
        match joined.map(|(text, stands_alone)| (entry(&text, context), text, stands_alone)) {
            Some((Ok(_), text, true)) if !has_semicolons => {
                return Err(say!("{text} could be one predecessor or two; put a space after the comma, or use a decimal point", text = Quoted(&text)).into());
            }
            Some((Ok(input), ..)) => inputs.extend(parts.next().map(|_| input)),
            Some((Err(fault), _, false)) => return Err(fault),
            _ if part.trim().is_empty()
                || (is_blank(part.trim()) && entry(part, context).is_err()) => {}
            _ => inputs.push(entry(part, context)?),
        }
        if inputs.len() > limits::PRECEDENCES {
            return Err(too_many().into());
        }
    }
    Ok(())
}

fn entry<C: Context>(text: &str, context: &C) -> Result<(usize, C::Lag), Fault> {
    let text = text.trim();
    let (Named { position, kind, .. }, lag) = name_and_lag(text, context)?;
    if kind == LinkKind::default() {
        return Ok((position, lag));
    }
    let refusal = || {
        say!(
            "{text} is not a finish-to-start link; here, write an overlap as a negative lag, as in weld-2",
            text = Quoted(text)
        )
    };
    Ok((position, context.of_kind(lag, kind).ok_or_else(refusal)?))
}

fn name_and_lag<C: Context>(text: &str, context: &C) -> Result<(Named, C::Lag), Fault> {
    let fault = match operation(text, context) {
        Ok(operation) => return Ok((operation, C::Lag::default())),
        Err(fault) => fault,
    };
    let is_lag = |(_, lag): &(&str, &str)| !lag.contains('"');
    // GanttProject writes `=` or `>` before a lag, which is an ISO duration.
    let iso = text
        .rsplit_once(['=', '>'])
        .filter(|(_, lag)| lag.trim_start_matches('-').starts_with('P'));
    if let Some((name, lag)) = text.rsplit_once('+').or(iso).filter(is_lag) {
        return Ok((operation(name.trim(), context)?, context.lag(lag.trim())?));
    }
    // Names often hold a minus, so it begins a lag only if both sides make sense.
    let minus = text.rmatch_indices('-').find(|&(at, _)| !text[..at].trim_end().ends_with(UP_TO));
    let Some((name, lag)) = minus.map(|(at, _)| text.split_at(at)) else { return Err(fault) };
    match (operation(name.trim(), context), context.lag(lag)) {
        (Ok(_), Ok(_)) if is_row_number(name.trim()) => Err(say!(
            "{text} could be a range of rows or a negative lag; list the rows, or write {lagged}",
            text = Quoted(text),
            lagged = format!("{}FS{lag}", name.trim())
        )
        .into()),
        (Ok(operation), Ok(lag)) => Ok((operation, lag)),
        (Ok(operation), Err(cause)) if operation.has_kind => Err(cause.into()),
        _ => Err(fault),
    }
}

/// An operation, and the kind of link that follows its name.
struct Named {
    position: usize,
    kind: LinkKind,
    /// Whether the kind is written, and not only the default.
    has_kind: bool,
}

fn operation(name: &str, context: &impl Context) -> Result<Named, Fault> {
    let find = |name: &str| {
        let exact = unquoted(name).map(|name| context.find(&name)).transpose()?.flatten();
        exact.map_or_else(|| context.find(name), |found| Ok(Some(found)))
    };
    if let Some(position) = find(name)? {
        return Ok(Named { position, kind: LinkKind::default(), has_kind: false });
    }
    let (stem, link) = name.split_at_checked(name.len().saturating_sub(2)).unwrap_or((name, ""));
    if let Some(kind) = LinkKind::named(link) {
        for stem in [stem.trim(), stem.trim_end_matches('-')] {
            if let Some(position) = find(stem)? {
                return Ok(Named { position, kind, has_kind: true });
            }
        }
    }
    Err(Fault::Unknown(unquoted(name).unwrap_or_else(|| name.to_owned())))
}

/// Splits at each separator that is not between quotation marks. A quotation can only open at the
/// start of a name, so the mark in `5" pipe` opens none.
fn split_outside_quotes<'a>(text: &'a str, separators: &[char]) -> Vec<&'a str> {
    let mut is_quoted = false;
    let mut may_open = true;
    let splits = |letter: char| {
        let toggles = letter == '"' && (is_quoted || may_open);
        is_quoted ^= toggles;
        may_open = toggles || ",;\n".contains(letter) || (may_open && letter.is_whitespace());
        separators.contains(&letter) && !is_quoted
    };
    text.splitn(limits::PRECEDENCES + 2, splits).collect()
}
