//! Makes a shop of a table's rows. Whatever is assumed or left out gets a warning.

use rondo_model::{Cost, Operation, Precedence, ProblemError, Quoted, limits, say};

use super::amounts::{Amount, Marks, Measure};
use super::grid::Row;
use super::holding::HoldingReader;
use super::identities::{Directory, Identity};
use super::machines::Machines;
use super::names::{self, Spellings, is_blank};
use super::summaries::Summaries;
use super::{Column, Layout, asides, links};
use crate::slips::slips;
use crate::{Draft, ReadError, json};
use rondo_model::unit::Unit;

/// A row that has only a machine and some of these describes that machine, and is no operation.
const MACHINE_FACTS: [Column; 4] =
    [Column::Copies, Column::Rotate, Column::ChangeoverFrom, Column::ChangeoverTo];

struct Reader<'a> {
    layout: &'a Layout<'a>,
    marks: Marks,
    /// The unit that the heading of the setups names.
    setup_unit: Option<Unit>,
    machines: Machines,
    jobs: Spellings,
    /// The rows that have changeovers, each with its machine.
    changeover_rows: Vec<(&'a Row, Option<String>)>,
    /// Whether a step with no job was given the one above.
    has_filled_down: bool,
    draft: Draft,
}

/// What a row says of its operation, before the table's unit is known.
struct Figures {
    machine: Option<String>,
    duration: Amount,
    setup: Amount,
    buffer_cost: Option<Cost>,
}

pub(super) fn read(layout: &Layout) -> Result<Draft, ReadError> {
    if let Some(excess) = &layout.grid.excess {
        return Err(excess.clone());
    }
    layout.check_columns()?;
    let numeric = [Column::Duration, Column::Setup, Column::BufferCost];
    let cells = layout
        .body
        .iter()
        .flat_map(|row| numeric.into_iter().filter_map(|column| layout.cell(row, column)));
    let mut reader = Reader {
        layout,
        marks: Marks::shown_by(cells, layout.grid.has_semicolons),
        setup_unit: layout.unit(Column::Setup).as_deref().map(Unit::named),
        machines: Machines::default(),
        jobs: Spellings::default(),
        changeover_rows: Vec::new(),
        has_filled_down: false,
        draft: Draft::default(),
    };
    let (identities, figures) = reader.read_rows()?;
    if identities.len() > limits::OPERATIONS {
        return Err(ProblemError::TooManyOperations(identities.len()).into());
    } else if identities.is_empty() {
        return Err(ProblemError::NoOperations.into());
    }
    reader.finish(&identities, figures)
}

impl<'a> Reader<'a> {
    fn read_rows(&mut self) -> Result<(Vec<Identity<'a>>, Vec<Figures>), ReadError> {
        let layout = self.layout;
        let mut identities = Vec::<Identity>::new();
        let mut figures = Vec::new();
        let mut asides = Vec::new();
        let titles = match layout.titles {
            [title, rest @ ..] if title.cells.len() == 1 => {
                self.draft.shop.name = Some(title.cells[0].text.to_string());
                rest
            }
            all => all,
        };
        asides.extend(titles);
        for (row, is_aside) in layout.body.iter().zip(asides::among(layout)) {
            if is_aside {
                asides.push(row);
                continue;
            }
            layout.check_cells(row)?;
            self.read_about_shop(row)?;
            let machine = self.machines.read(layout, row, self.marks)?;
            let has_any = |columns: &[Column]| {
                columns.iter().any(|&column| layout.cell(row, column).is_some())
            };
            if has_any(&[Column::ChangeoverFrom, Column::ChangeoverTo]) {
                self.changeover_rows.push((row, machine.clone()));
            }
            let is_of_machine = |column: Column| {
                MACHINE_FACTS.contains(&column)
                    || matches!(column, Column::Machine | Column::MachineOrder)
            };
            if has_any(&MACHINE_FACTS)
                && row.cells.iter().all(|cell| layout.columns[cell.place].is_none_or(is_of_machine))
            {
                if let Some(name) = machine.filter(|_| has_any(&[Column::Copies, Column::Rotate])) {
                    self.machines.note_own_row(&name);
                }
                continue;
            }
            if let Some(name) = &machine {
                self.machines.note_use(name);
            }
            let mut job = layout.cell(row, Column::Job).and_then(|cell| self.jobs.read(&cell.text));
            // Merged cells leave a job's name on its first row only.
            if layout.cell(row, Column::Job).is_none() && layout.cell(row, Column::Step).is_some() {
                job = identities.last().and_then(|above| above.job.clone());
                self.has_filled_down |= job.is_some();
            }
            let identity = Identity::new(layout, row, job);
            figures.push(self.figures(&identity, machine)?);
            identities.push(identity);
        }
        if !asides.is_empty() {
            let starts: Vec<String> =
                asides.iter().map(|row| format!("{}: {}", row.number, row.cells[0].text)).collect();
            self.draft.warnings.push(say!(
                "rows left out as titles, totals or notes: {rows}",
                rows = crate::error::listed(&starts)
            ));
        }
        Ok((identities, figures))
    }

    fn read_about_shop(&mut self, row: &Row) -> Result<(), ReadError> {
        if let Some(cell) = self.layout.cell(row, Column::ShopName) {
            self.draft.shop.name = Some(names::read(&cell.text).text);
        }
        if let Some(cell) = self.layout.cell(row, Column::Settings) {
            self.draft.settings = json::read_settings(&cell.text)
                .map_err(|cause| self.layout.fault(row, Column::Settings, cause))?;
        }
        Ok(())
    }

    fn figures(&self, identity: &Identity, machine: Option<String>) -> Result<Figures, ReadError> {
        let layout = self.layout;
        let row = identity.row;
        let cell = |column| layout.cell(row, column).filter(|cell| !is_blank(&cell.text));
        let fault = |column, cause: String| match identity.short() {
            Some(name) => layout.fault(
                row,
                column,
                say!("operation {name}: {cause}", name = Quoted(&name), cause),
            ),
            None => layout.fault(row, column, cause),
        };
        let amount = |column, unit: Option<Unit>| {
            let read =
                cell(column).map(|cell| self.marks.amount(&cell.text, cell.kind, unit.as_ref()));
            read.transpose().map_err(|cause| fault(column, cause))
        };
        let missing = || fault(Column::Duration, say!("it has no duration").to_owned());
        let buffer_cost = cell(Column::BufferCost).map(|cell| self.marks.number(cell)).transpose();
        Ok(Figures {
            machine,
            duration: amount(Column::Duration, layout.unit_of(row))?.ok_or_else(missing)?,
            setup: amount(
                Column::Setup,
                layout
                    .own_unit(row, Column::Setup)
                    .or(self.setup_unit.clone())
                    .or(layout.unit_of(row)),
            )?
            .unwrap_or_default(),
            buffer_cost: buffer_cost.map_err(|cause| fault(Column::BufferCost, cause))?,
        })
    }

    fn finish(
        mut self,
        identities: &[Identity<'a>],
        figures: Vec<Figures>,
    ) -> Result<Draft, ReadError> {
        let layout = self.layout;
        let directory = Directory::new(layout, identities)?;
        let mut links = links::listed(layout, identities, &directory, self.marks)?;
        let is_routing = links.is_empty() && layout.place(Column::Step).is_some();
        if is_routing {
            links = links::chained(layout, identities)?;
        }

        let summaries = Summaries::of(layout, identities)?;
        let links = summaries.passed_down(links)?;

        let (machines, families) = (&mut self.machines, &mut self.jobs);
        let holding =
            HoldingReader { layout, directory: &directory, marks: self.marks, machines, families }
                .read(identities, std::mem::take(&mut self.changeover_rows))?;

        let own = figures.iter().flat_map(|figures| [&figures.duration, &figures.setup]);
        let waits = links.iter().flat_map(|link| link.wait.max_lag.iter().chain([&link.wait.lag]));
        let amounts = own.chain(waits).chain(holding.amounts());
        let has_bare = amounts
            .clone()
            .any(|amount| amount.unit.is_none() && amount.value != Default::default());
        let measure = Measure::of(amounts, layout.duration_unit.clone());
        let time = |amount, row, column| {
            measure.time(amount).map_err(|cause| layout.fault(row, column, cause))
        };
        let shop = &mut self.draft.shop;
        for ((Identity { row, job, .. }, figures), id) in
            identities.iter().zip(&figures).zip(&directory.ids)
        {
            let mut operation = Operation::new(id, time(&figures.duration, row, Column::Duration)?);
            operation.setup = time(&figures.setup, row, Column::Setup)?;
            operation.job = job.clone();
            operation.machine = figures.machine.clone();
            operation.buffer_cost = figures.buffer_cost;
            shop.operations.push(operation);
        }
        let of_invented_machines = self.machines.warnings();
        shop.machines = self.machines.in_order();
        holding.apply(layout, &measure, &mut shop.operations, &mut shop.machines)?;
        let mut positions = 0..;
        shop.operations
            .retain(|_| positions.next().is_some_and(|position| !summaries.is_summary(position)));
        for link in &links {
            let mut precedence =
                Precedence::new(&directory.ids[link.from], &directory.ids[link.to]);
            let lag = |amount| time(amount, link.row, Column::Predecessors);
            precedence.lag = lag(&link.wait.lag)?;
            precedence.max_lag = link.wait.max_lag.as_ref().map(lag).transpose()?;
            shop.precedences.push(precedence);
        }
        let unit = measure.unit.as_ref().map(|unit| unit.name.clone());
        shop.time_unit = if measure.unit == layout.duration_unit {
            layout.unit(Column::Duration)
        } else {
            unit.clone()
        };

        let respelt = [&self.machines.spellings, &self.jobs].map(|spellings| {
            let (written, taken) = spellings.changed.as_ref()?;
            Some(say!("names that differ only in how they were typed were taken as one, such as {written} and {taken}", written = Quoted(written), taken = Quoted(taken)))
        });
        let notes = [
            (
                summaries.exist(),
                say!("summary tasks were left out, and their links given to the tasks under them"),
            ),
            (
                self.machines.has_shares,
                say!("shares such as [50%] were left out: an operation holds its machine whole"),
            ),
            (
                directory.has_renamed,
                say!("operations that share a name were told apart by their job, step or row id"),
            ),
            (
                directory.has_counted.get(),
                say!(
                    "there is no column of row ids, so predecessors that are numbers count the operations from 1"
                ),
            ),
            (
                self.has_filled_down,
                say!("a step with no job was taken to belong to the job above it"),
            ),
            (
                !is_routing && layout.place(Column::Predecessors).is_none(),
                say!(
                    "there is no column of predecessors or of steps, so the operations may run in any order"
                ),
            ),
            (
                layout.place(Column::Machine).is_none(),
                say!("there is no column of machines, so no operation needs one"),
            ),
        ];
        let idle =
            (!is_routing && layout.place(Column::Operation).is_some() && !directory.has_renamed)
                .then_some(Column::Step);
        let warnings = &mut self.draft.warnings;
        warnings.extend(layout.unused(idle));
        warnings.extend(unit.filter(|_| measure.is_mixed || has_bare).map(|unit| {
            match measure.is_mixed {
                true => say!("all times were converted to {unit}", unit = Quoted(&unit)),
                false => say!(
                    "times with no unit were taken to be in {unit}, like the others",
                    unit = Quoted(&unit)
                ),
            }
        }));
        warnings.extend(respelt.into_iter().flatten());
        warnings
            .extend(notes.into_iter().filter(|(holds, _)| *holds).map(|(_, note)| note.to_owned()));
        // In the paper's model, a row is the ordinary way to bring in a machine.
        if !self.draft.shop.is_of_the_paper(&self.draft.settings) {
            warnings.extend(of_invented_machines);
        }
        warnings.extend(slips(&self.draft.shop));
        Ok(self.draft)
    }
}
