//! The column of operators, each of whom an operation needs beside its machine.

use std::collections::HashSet;

use rondo_model::{Quoted, say};

use crate::table::Column;
use crate::table::findings::Findings;
use crate::table::machine_names::splits;
use crate::table::names::{self, Name, answer, folded, is_blank};
use crate::table::records::Table;

/// What people write for work that ties no one in particular.
const NOBODY: [&str; 8] =
    ["any", "anyone", "auto", "automatic", "automatique", "unattended", "nobody", "tbd"];

/// The folded names that stand alone in some cell.
pub(super) struct Operators(HashSet<String>);

impl Operators {
    pub(super) fn of(table: &Table) -> Operators {
        let cells = table.places(Column::Operator).iter().flat_map(|&place| table.cells(place));
        Operators(cells.map(|cell| folded(&cell.text)).collect())
    }

    /// A comma may part a surname from a first name, so only names that stand alone elsewhere make a list.
    pub(super) fn named_in(&self, text: &str, findings: &mut Findings) -> Vec<Name> {
        if is_blank(text) || answer(text) == Some(false) {
            return Vec::new();
        } else if NOBODY.contains(&&*folded(text)) {
            findings
                .warn_once(&say!("{text} was taken for no operator", text = Quoted(&folded(text))));
            return Vec::new();
        }
        let is_choice = ["/", " or ", " ou "].iter().any(|separator| text.contains(separator));
        let list = splits(text).find(|split| {
            !is_choice && split.parts.iter().all(|part| self.0.contains(&folded(part)))
        });
        let warning = say!(
            "a cell of operators was kept as one person's name, though it may list several; list all who are needed under \"Needs\", or let those who stand in for each other share one name with several copies"
        );
        findings.warn_once_if(list.is_none() && splits(text).next().is_some(), warning);
        let warning = say!(
            "each number under the operators was taken for one person, and not for how many are needed"
        );
        findings.warn_once_if(
            text.len() == 1 && text.bytes().all(|byte| byte.is_ascii_digit()),
            warning,
        );
        let name = |part: &str| match part.bytes().all(|byte| byte.is_ascii_digit()) {
            // Operator 2 is not machine 2.
            true => names::read(&say!("operator {number}", number = part)),
            false => names::read(part),
        };
        list.map_or(vec![text], |split| split.parts).into_iter().map(name).collect()
    }
}
