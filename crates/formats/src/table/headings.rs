//! What a column holds, told from its heading.

use rondo_model::say;
use serde::{Deserialize, Serialize};

use rondo_model::unit::Unit;

/// What a column of a table can hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[allow(missing_docs, reason = "docs/formats.md describes the columns")]
pub enum Column {
    Operation,
    Machine,
    Duration,
    Predecessors,
    Job,
    Step,
    Setup,
    BufferCost,
    Blocking,
    Family,
    EndFamily,
    Alternatives,
    Needs,
    Copies,
    Rotate,
    ChangeoverFrom,
    ChangeoverTo,
    Id,
    Unit,
    Level,
    MachineOrder,
    ShopName,
    Settings,
}

impl Column {
    /// Every one.
    pub const ALL: [Column; 23] = {
        use Column::*;
        [
            Operation,
            Machine,
            Duration,
            Predecessors,
            Job,
            Step,
            Setup,
            BufferCost,
            Blocking,
            Family,
            EndFamily,
            Alternatives,
            Needs,
            Copies,
            Rotate,
            ChangeoverFrom,
            ChangeoverTo,
            Id,
            Unit,
            Level,
            MachineOrder,
            ShopName,
            Settings,
        ]
    };

    /// Whether a table may have several of it.
    pub fn may_repeat(self) -> bool {
        matches!(self, Column::Predecessors | Column::Unit)
    }

    /// The heading that Rondo writes.
    pub fn name(self) -> &'static str {
        match self {
            Column::Operation => say!("Operation"),
            Column::Machine => say!("Machine"),
            Column::Duration => say!("Duration"),
            Column::Predecessors => say!("Predecessors"),
            Column::Job => say!("Job"),
            Column::Step => say!("Step"),
            Column::Setup => say!("Setup"),
            Column::BufferCost => say!("Buffer cost"),
            Column::Blocking => say!("Blocking"),
            Column::Family => say!("Family"),
            Column::EndFamily => say!("End family"),
            Column::Alternatives => say!("Alternatives"),
            Column::Needs => say!("Needs"),
            Column::Copies => say!("Copies"),
            Column::Rotate => say!("Rotate"),
            Column::ChangeoverFrom => say!("Changeover from"),
            Column::ChangeoverTo => say!("Changeover to"),
            Column::Id => say!("Row id"),
            Column::Unit => say!("Time unit"),
            Column::Level => say!("Outline level"),
            Column::MachineOrder => say!("Machine order"),
            Column::ShopName => say!("Shop name"),
            Column::Settings => say!("Rondo settings"),
        }
    }

    /// Its usual headings as [`plain`] leaves them. Where a table has several, the first wins.
    pub(super) fn synonyms(self) -> impl Iterator<Item = &'static str> {
        let all = match self {
            Column::Operation => {
                "operation, operations, operation name, nom operation, task name, nom tache, task, tasks, tache, \
                 taches, activity name, activity, activite, op, op name, name, nom, operation description, \
                 description, designation, libelle, title"
            }
            Column::Machine => {
                "machine, machines, machine type, machine name, machine id, machine no, type machine, work center, \
                 work centre, work ctr, workstation, poste charge, poste travail, centre charge, centre travail, \
                 poste, resource, resources, resource name, resource names, ressource, ressources, \
                 noms ressources, nom ressource, equipment, equipement, station, wc, assigned to"
            }
            Column::Duration => {
                "duration, duree, durations, processing time, process time, proc time, run time, operation time, \
                 op time, task time, machine time, cycle time, duree operatoire, temps operatoire, \
                 temps execution, temps traitement, temps fabrication, temps usinage, temps cycle, temps machine, \
                 temps operation, standard time, std time, time, temps, run, dur"
            }
            Column::Predecessors => {
                "predecessors, predecessor, predecesseurs, predecesseur, immediate predecessors, predecessor ids, \
                 predecessor id, preds, pred, after, apres, depends on, depend, dependencies, dependances, \
                 antecedents, anteriorites, precedences, precedence, precedents, taches anterieures, \
                 taches precedentes, operations precedentes, prerequisites, prerequis, preceded by, previous"
            }
            Column::Job => {
                "job, job id, job name, job no, part, part no, part id, part name, piece, no piece, product, \
                 produit, item, item no, item code, article, code article, reference, material, travail, gamme, \
                 routing no, routing, work order, order, order no, ordre fabrication, of"
            }
            Column::Step => {
                "step, etape, step no, no etape, sequence, seq, seq no, sequence no, operation no, op no, \
                 operation sequence, op seq, no operation, no op, phase, no phase, rang, ordre"
            }
            Column::Setup => {
                "setup, setup time, setup duration, reglage, temps reglage, duree reglage, preparation, \
                 temps preparation, changeover, changeover time"
            }
            Column::BufferCost => {
                "buffer cost, cout stock, cout stock tampon, cout tampon, cout stockage, stock cost, alpha, α, \
                 buffer, stock tampon"
            }
            Column::Copies => {
                "copies, exemplaires, machine copies, no copies, no exemplaires, machine count, no machines, \
                 parallel machines, capacity, capacite"
            }
            Column::Blocking => "blocking, bloquante, bloquant, blocage",
            Column::Family => "family, setup family, famille",
            Column::EndFamily => "end family, famille finale, famille fin",
            Column::Alternatives => {
                "alternatives, alternative machines, other machines, autres machines"
            }
            Column::Needs => "needs, also needs, besoins",
            Column::Rotate => "rotate, rotates, take turns, rotation, tour role",
            Column::ChangeoverFrom => "changeover from, changement depuis",
            Column::ChangeoverTo => "changeover to, changement vers",
            Column::Id => {
                "row id, identifiant, id, task id, activity id, operation id, op id, id tache, task no, no tache, no, row, ligne"
            }
            Column::Unit => "time unit, unite temps, duration unit, unit, unite",
            Column::Level => "outline level, niveau hierarchique",
            Column::MachineOrder => "machine order, ordre machines",
            Column::ShopName => "shop name, nom atelier",
            Column::Settings => "rondo settings, parametres rondo",
        };
        all.split(", ")
    }
}

/// A heading that was recognised.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Heading {
    /// What is under it.
    pub column: Column,
    /// As it is written there.
    pub unit: Option<String>,
    /// Its place among the column's synonyms.
    pub(super) rank: usize,
}

const LONGEST_HEADING: usize = 400;
const FILLERS: [&str; 12] =
    ["de", "du", "des", "d", "la", "l", "the", "in", "en", "par", "per", "s"];

impl Heading {
    /// Case, accents, punctuation and a unit make no difference.
    pub fn read(text: &str) -> Option<Heading> {
        let (name, unit) =
            Some(text).filter(|text| text.len() <= LONGEST_HEADING).map(without_unit)?;
        let name = plain(name);
        // "Predecessor 2" is one of several such columns.
        let unnumbered = name.trim_end_matches(|last: char| last.is_ascii_digit());
        let known = |column: Column| {
            let name = if column == Column::Predecessors { unnumbered } else { &name };
            let rank = column
                .synonyms()
                .position(|synonym| synonym.split(' ').flat_map(str::chars).eq(name.chars()))?;
            Some(Heading { column, unit: unit.map(str::to_owned), rank })
        };
        // "Minutes" is a heading by itself.
        let of_unit = || {
            Unit::known(text).filter(|_| text.trim().len() > 2)?;
            Some(Heading {
                column: Column::Duration,
                unit: Some(text.trim().to_owned()),
                rank: usize::MAX,
            })
        };
        Column::ALL.into_iter().find_map(known).or_else(of_unit)
    }
}

/// `Duration (min)`, `duration_min` and `Durée en minutes` each have a name and a unit.
pub(super) fn without_unit(text: &str) -> (&str, Option<&str>) {
    let text = text.trim().trim_end_matches(['*', ':', ' ']);
    if let Some((name, unit)) =
        text.strip_suffix([')', ']']).and_then(|text| text.split_once(['(', '[']))
    {
        let unit = unit.trim();
        let bare = unit.strip_prefix("in ").or(unit.strip_prefix("en ")).unwrap_or(unit);
        let bare = bare.split_once('/').map_or(bare, |(unit, _)| unit);
        return (
            name,
            Some(if Unit::known(bare).is_some() { bare } else { unit })
                .filter(|unit| !unit.is_empty()),
        );
    }
    match text.rsplit_once([' ', '_', '/', '-', '\n']) {
        Some((name, unit)) if Unit::known(unit).is_some() => (name, Some(unit)),
        _ => (text, None),
    }
}

/// Lower-case letters and digits with no accents, no spaces and no small words.
pub(super) fn plain(text: &str) -> String {
    let unaccented = |letter: char| match letter {
        'à' | 'â' => Some('a'),
        'é' | 'è' | 'ê' => Some('e'),
        'î' => Some('i'),
        'ô' => Some('o'),
        'û' | 'ù' => Some('u'),
        '\u{300}'..='\u{36f}' => None,
        other => Some(other),
    };
    let text: String = text.to_lowercase().chars().filter_map(unaccented).collect();
    let text = text.replace(['°', 'º'], "o ").replace('#', " no ");
    let words: Vec<&str> = text
        .split(|letter: char| !letter.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect();
    let word = |&word| match word {
        "number" | "numero" | "nombre" | "num" | "nr" | "nb" => "no",
        "of" if words.len() > 1 => "",
        _ if FILLERS.contains(&word) => "",
        _ => word,
    };
    words.iter().map(word).collect()
}
