//! The things that a column can hold, and their usual headings.

use rondo_model::say;
use serde::{Deserialize, Serialize};

/// What a column of a table can hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[allow(missing_docs, reason = "docs/tables.md describes the columns")]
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
    Quantity,
    MoveTime,
    Operator,
    LongestWait,
    Repeats,
    Successors,
    Lag,
    LinkType,
    OutlineNumber,
    BaseQuantity,
}

impl Column {
    /// Every one.
    pub const ALL: [Column; 33] = {
        use Column::*;
        [
            Operation,
            Machine,
            Duration,
            Predecessors,
            Job,
            Step,
            Setup,
            Quantity,
            BaseQuantity,
            MoveTime,
            Operator,
            BufferCost,
            Blocking,
            Family,
            EndFamily,
            Alternatives,
            Needs,
            LongestWait,
            Repeats,
            Successors,
            Lag,
            LinkType,
            Copies,
            Rotate,
            ChangeoverFrom,
            ChangeoverTo,
            Id,
            Unit,
            Level,
            OutlineNumber,
            MachineOrder,
            ShopName,
            Settings,
        ]
    };

    /// Whether a table may have several of it.
    pub fn may_repeat(self) -> bool {
        use Column::*;
        matches!(self, Predecessors | Successors | MoveTime | Operator | Needs | Unit)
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
            Column::Quantity => say!("Quantity"),
            Column::BaseQuantity => say!("Base quantity"),
            Column::MoveTime => say!("Move time"),
            Column::Operator => say!("Operator"),
            Column::LongestWait => say!("Longest wait"),
            Column::Repeats => say!("Times in each period"),
            Column::Successors => say!("Successors"),
            Column::Lag => say!("Lag"),
            Column::LinkType => say!("Link type"),
            Column::OutlineNumber => say!("Outline number"),
        }
    }

    /// The headings that mean it whatever stands under them, with no accents and no small words.
    /// Where a table has several, the first wins. Any other heading is told by its words.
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
            Column::BaseQuantity => "per, par",
            _ => "",
        };
        all.split_terminator(", ")
    }
}
