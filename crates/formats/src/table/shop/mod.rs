//! Makes a shop of the rows that a layout yields. Whatever is assumed or left out gets a warning.
//!
//! All that the cells say is read first, as only then is the unit of the table's times known.

mod alternative_rows;
mod assignments;
mod chains;
mod changeovers;
mod figures;
mod holding;
mod identities;
mod links;
mod machine_lists;
mod machines;
mod operators;
mod quantities;
mod remarks;
mod repeats;
mod rows;
mod summaries;
mod time_for;
mod times;
mod waits;

use rondo_model::{ProblemError, Shop, limits};

use super::Column;
use super::amounts::Marks;
use super::findings::Findings;
use super::layouts::{Routing, Topic};
use super::measure::Measure;
use super::names::Spellings;
use super::records::{Record, Table};
use crate::ReadError;
use crate::understood::Understood;
use identities::Directory;
use machine_lists::MachineLists;
use machines::Machines;
use quantities::Quantities;
use summaries::Summaries;

/// What every step of the reading shares.
struct Reader<'a> {
    routing: &'a Routing,
    marks: Marks,
    findings: Findings,
    machines: Machines,
    machine_lists: MachineLists,
    /// Those of the jobs too, as a job is its operations' family by default.
    families: Spellings,
}

impl<'a> Reader<'a> {
    fn new(routing: &'a Routing, findings: Findings) -> Reader<'a> {
        use Column::*;
        let numeric = [Duration, Setup, BufferCost, MoveTime, Lag, LongestWait, Quantity];
        let records = tables(routing).flat_map(Table::records);
        let cells = records
            .flat_map(|record| numeric.into_iter().flat_map(move |column| record.cells(column)));
        Reader {
            routing,
            marks: Marks::shown_by(cells, routing.operations.grid.has_semicolons),
            findings,
            machines: Machines::default(),
            machine_lists: MachineLists::of(routing),
            families: Spellings::default(),
        }
    }

    /// The rows of the further sheets on this topic.
    fn further(&self, topic: Topic) -> impl Iterator<Item = Record<'a>> + use<'a> {
        let sheets = self.routing.further.iter().filter(move |sheet| sheet.topic == topic);
        sheets.flat_map(|sheet| sheet.table.records())
    }

    /// The value, or `None` once its fault is noted.
    fn keep<T>(&mut self, result: Result<T, ReadError>) -> Result<Option<T>, ReadError> {
        self.findings.faults.keep(result)
    }
}

fn tables(routing: &Routing) -> impl Iterator<Item = &Table> {
    [&routing.operations].into_iter().chain(routing.further.iter().map(|sheet| &sheet.table))
}

pub(super) fn read(routing: &Routing, findings: Findings) -> Result<Understood, ReadError> {
    let reader = &mut Reader::new(routing, findings);
    let rows = rows::read(reader)?;
    let mut tasks = alternative_rows::joined(reader, rows.tasks)?;
    let summaries = Summaries::of(reader, &tasks)?;
    let real: Vec<usize> = (0..tasks.len()).filter(|&task| !summaries.is_summary(task)).collect();
    if real.len() > limits::OPERATIONS {
        return Err(ProblemError::TooManyOperations(real.len()).into());
    } else if real.is_empty() {
        reader.findings.faults.end()?;
        return Err(ProblemError::NoOperations.into());
    }
    let directory = Directory::new(reader, &tasks)?;
    assignments::read(reader, &directory, &mut tasks)?;
    let mut quantities = Quantities::of(reader, &tasks, &rows.job_rows);
    let work = holding::read(reader, &directory, &mut quantities, &tasks, &real)?;
    let mut links = links::listed(reader, &directory, &tasks)?;
    let order = chains::add(reader, &tasks, &real, &mut links)?;
    waits::read(reader, &directory, &tasks, &mut links)?;
    let links = summaries.passed_down(reader, links)?;
    let changeovers = changeovers::read(reader, rows.changeover_rows)?;
    let counts = repeats::counts(reader, &quantities, &tasks, &real)?;
    reader.findings.faults.end()?;

    let figures = (work.iter().flat_map(holding::Work::figures))
        .chain(links.iter().flat_map(links::Link::figures))
        .chain(changeovers.figures());
    let main = &routing.operations;
    let headed_unit = main.place(Column::Duration).and_then(|place| main.units[place].as_deref());
    let measure = Measure::of(figures.map(|figure| &figure.amount), headed_unit);

    let mut shop = Shop::default();
    shop.name = rows.shop_name.or(routing.title.clone());
    shop.time_unit = measure.unit_name(headed_unit);
    for work in &work {
        shop.operations.push(work.to_operation(reader, &measure)?);
    }
    shop.precedences =
        waits::precedences(reader, &measure, &real, &work, &shop.operations, &links)?;
    let of_invented_machines = reader.machines.warnings();
    shop.machines = reader.machines.in_order();
    changeovers.apply(reader, &measure, &mut shop)?;
    reader.findings.faults.end()?;
    repeats::apply(&mut shop, &counts)?;

    let mut warnings = remarks::warnings(reader, &directory, &measure, order);
    warnings.extend(quantities.warnings(main));
    // In the paper's model, a row is the ordinary way to bring in a machine.
    if !shop.is_of_the_paper(&rows.settings) {
        warnings.extend(of_invented_machines);
    }
    warnings.extend(crate::slips::slips(&shop));
    let details = remarks::details(routing, &shop, &quantities, &counts);
    let order = remarks::order(routing, &shop, order);
    let mut understood = Understood::new(shop, warnings, &order, &details);
    understood.draft.settings = rows.settings;
    Ok(understood)
}
