//! Which words make which column.

use super::Column;
use super::vocabulary::*;
use super::words::{Word, Words};

/// What must stand under a heading for its words to be believed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Content {
    Anything,
    Numbers,
    /// Neither numbers, nor yes and no.
    Names,
    /// Numbers that are not all 0 or 1, and so may name things.
    Numerals,
    /// Anything but the words yes and no.
    References,
    Units,
    Answers,
    LinkKinds,
}

pub(super) struct Rule {
    pub(super) column: Column,
    pub(super) content: Content,
    /// The heading has a word of each.
    needed: &'static [Group],
    /// Its other words are in these, or neutral.
    allowed: &'static [Group],
}

const fn rule(
    column: Column,
    content: Content,
    needed: &'static [Group],
    allowed: &'static [Group],
) -> Rule {
    Rule { column, content, needed, allowed }
}

/// A heading means the first that fits both its words and its column's content.
#[rustfmt::skip]
pub(super) const RULES: &[Rule] = {
    use Column::*;
    use Content::*;
    &[
        rule(Repeats, Numbers, &[PERIOD, "per each"], &[QUANTITY, COUNT, PRODUCT, LOT, REPEAT, "time"]),
        rule(Repeats, Numbers, &[REPEAT], &[COUNT, PRODUCT]),
        rule(LongestWait, Anything, &[MOST, WAIT], &[TIME, OPERATION, "before avant"]),
        rule(LongestWait, Anything, &[MOST, LAG], &[TIME, OPERATION, "before avant"]),
        rule(Lag, Numbers, &[LAG], &[TIME, LEAST, LINK]),
        rule(Lag, Numbers, &[WAIT, "before avant"], &[TIME, LEAST]),
        rule(MoveTime, Numbers, &[MOVE], &[TIME, OPERATION, NEXT, TO]),
        rule(MoveTime, Numbers, &[WAIT, "after apres"], &[TIME, LEAST]),
        rule(BaseQuantity, Numbers, &["base process", QUANTITY], &[]),
        rule(BaseQuantity, Numbers, &["piece pc pce part", "cycle"], &[COUNT]),
        rule(BaseQuantity, Anything, &["basis"], &[TIME]),
        rule(Setup, Numbers, &[SETUP], &[TIME, OPERATION, MACHINE, ROUTING, LOT, ORDER]),
        rule(Duration, Numbers, &[TIME], &[OPERATION, STEP, MACHINE, PRODUCT, ROUTING, PIECE, LOT, TOTAL]),
        rule(Copies, Numbers, &[COPY, COUNT], &[MACHINE]),
        rule(Copies, Numbers, &["copies parallel parallele", MACHINE], &[COUNT]),
        rule(Copies, Numbers, &[MACHINE, "count many combien quantity qty"], &[]),
        rule(Quantity, Numbers, &[QUANTITY], &[PIECE, LOT, ORDER, PRODUCT, TO, TOTAL, "operation op run demand"]),
        rule(Quantity, Numbers, &["size taille", LOT], &[ORDER, PIECE]),
        rule(Quantity, Numbers, &[COUNT, PIECE], &[LOT, ORDER]),
        rule(Quantity, Numbers, &["piece pc pce unit"], &[LOT, ORDER]),
        rule(Unit, Units, &[UNIT], &[TIME, SETUP, MOVE, WAIT, OPERATION, CODE]),
        rule(Level, Numbers, &[OUTLINE, LEVEL], &[]),
        rule(OutlineNumber, Numbers, &[OUTLINE], &[CODE]),
        rule(LinkType, LinkKinds, &[KIND], &[LINK, PREVIOUS]),
        rule(LinkType, LinkKinds, &["link lien liaison relation relationship"], &[]),
        rule(Predecessors, References, &[PREVIOUS], &[OPERATION, STEP, CODE, NAME]),
        rule(Successors, References, &[NEXT], &[OPERATION, STEP, CODE, NAME]),
        rule(Blocking, Answers, &[BLOCKING], &[OPERATION, MACHINE]),
        rule(Family, Anything, &[FAMILY], &[SETUP, PRODUCT, OPERATION, CODE, NAME]),
        rule(Family, Anything, &[SETUP, "group groupe class classe code key"], &[]),
        rule(Needs, Names, &[NEED], &[MACHINE, OTHER, CODE, NAME]),
        rule(Alternatives, Anything, &[OTHER, MACHINE], &[OPERATION, CODE, NAME]),
        rule(Alternatives, Names, &["alternative"], &[]),
        rule(Operator, Anything, &[PERSON, CODE], &[OPERATION]),
        rule(Operator, Names, &[PERSON], &[OPERATION, MACHINE, NAME, KIND]),
        rule(Operator, Numerals, &[PERSON], &[]),
        rule(Machine, Anything, &[MACHINE], &[OPERATION, ROUTING, NAME, CODE, KIND]),
        rule(Step, Numbers, &[STEP], &[OPERATION, ROUTING, CODE, POSITION]),
        rule(Step, Numbers, &[OPERATION, POSITION], &[ROUTING]),
        rule(Operation, Anything, &[OPERATION], &[ROUTING, STEP, NAME, CODE, KIND]),
        rule(Operation, Names, &[STEP], &[ROUTING, NAME]),
        rule(Job, Anything, &[PRODUCT], &[ROUTING, ORDER, NAME, CODE]),
        rule(Job, Anything, &[ROUTING], &[MATERIAL, NAME, CODE]),
        rule(Job, Anything, &[ORDER], &[NAME, CODE]),
        rule(Job, Anything, &[MATERIAL, CODE], &[]),
        rule(Job, Anything, &[LOT, CODE], &[]),
    ]
};

/// How well a heading's words fit a rule. Less is better.
pub(super) struct Fit {
    pub(super) unknown_words: usize,
    pub(super) rank: usize,
}

impl Rule {
    pub(super) fn fit(&self, words: &Words) -> Option<Fit> {
        let is_in = |word: &Word, groups: &[Group]| groups.iter().any(|group| word.is_in(group));
        let is_welcome = |word: &Word| {
            word.sense.is_none()
                || is_in(word, self.needed)
                || is_in(word, self.allowed)
                || word.is_in(NEUTRAL)
        };
        let rank = words.0.iter().filter_map(|word| word.place_in(self.needed[0])).min()?;
        if !self.needed.iter().all(|group| words.has(group)) || !words.0.iter().all(is_welcome) {
            return None;
        }
        // "Operators" counts them.
        if self.content == Content::Numerals
            && words.0.iter().any(|word| word.written.ends_with('s'))
        {
            return None;
        }
        let unknown_words = words.0.iter().filter(|word| word.sense.is_none()).count();
        let may_have_unknown = match self.column {
            Column::Duration | Column::Setup => words.has(TIME),
            // "Primary CNC machine" is a machine, and "Machine status" and "Machine 2" are not.
            Column::Machine | Column::Job | Column::Operation => {
                let last_unknown = words.0.iter().rposition(|word| word.sense.is_none());
                last_unknown < words.0.iter().position(|word| word.is_in(self.needed[0]))
            }
            _ => false,
        };
        // A name makes a better column than a code, and a time of its own a better one than a sum.
        let rank = 2 * rank + usize::from(words.has(CODE)) + 50 * usize::from(words.has(TOTAL));
        (unknown_words == 0 || may_have_unknown).then_some(Fit { unknown_words, rank })
    }
}
