//! Opening a file that was read, and keeping a table at hand while its columns can be chosen anew.

use std::rc::Rc;

use rondo_formats::table::{Column, Survey};

use super::State;
use super::loaded_shop::LoadedShop;
use super::notice::Notice;
use super::picked_file::{FileReading, PickedFile, ReadFailure};
use super::shown_result::Carrier;
use crate::document::Selection;

/// The last table that was picked, for as long as its preview is shown.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ImportedTable {
    pub(crate) file: PickedFile,
    /// The sheet that was chosen, in a workbook with several.
    pub(crate) instance: Option<String>,
    pub(crate) survey: Survey,
    /// What it was taken to mean, unless it was refused.
    pub(crate) summary: Option<String>,
    /// The places of the columns that the user has said not to use.
    left_out: Vec<usize>,
    /// Whether the open shop was made from it.
    is_open: bool,
}

impl ImportedTable {
    /// The places of the unused columns of numbers that the user has not spoken of.
    pub(crate) fn open_questions(&self) -> impl Iterator<Item = usize> {
        self.survey.unused_numbers.iter().copied().filter(|place| !self.left_out.contains(place))
    }

    /// Its columns once the one at `place` holds `chosen`. A meaning that only one column can have
    /// is taken from the column that had it.
    pub(crate) fn columns_with(&self, place: usize, chosen: Option<Column>) -> Vec<Option<Column>> {
        let is_single = |column: Column| {
            !column.may_repeat() && !self.survey.layout.repeated().contains(&column)
        };
        let mut columns = self.survey.preview.columns.clone();
        for column in &mut columns {
            column.take_if(|&mut column| Some(column) == chosen && is_single(column));
        }
        columns[place] = chosen;
        columns
    }
}

impl State {
    pub(super) fn leave_column_out(&mut self, place: usize) {
        self.table.iter_mut().for_each(|table| Rc::make_mut(table).left_out.push(place));
    }

    pub(super) fn open_file(
        &mut self,
        FileReading { file, instance, is_told, loaded, summary, survey }: FileReading,
    ) {
        let reread = self.table.take().filter(|table| is_told && table.file == file);
        let rereads_open_table = reread.as_ref().is_some_and(|table| table.is_open);
        let is_open = rereads_open_table || loaded.is_ok();
        match loaded {
            // Other columns for the open table change that shop, as a step that can be undone.
            Ok(LoadedShop { open_shop, warnings, .. }) if rereads_open_table => {
                self.history.record(self.version());
                self.replace_open_shop(open_shop, Selection::Nothing);
                self.warnings = warnings;
                self.notice = None;
                self.generation += 1;
                self.save_open_shop();
            }
            Ok(loaded) => self.enter_as_new(loaded, Carrier::File),
            Err(ReadFailure::SeveralInstances(instances)) => {
                self.notice = Some(Notice::ChooseInstance { file: file.clone(), instances });
            }
            Err(ReadFailure::Refused(cause)) => self.cannot_open(&file.name, &cause),
        }
        if let Some(survey) = survey {
            let left_out = reread.map(|table| table.left_out.clone()).unwrap_or_default();
            self.table =
                Some(Rc::new(ImportedTable { file, instance, survey, summary, left_out, is_open }));
        } else if summary.is_some() {
            self.understood = summary;
        }
    }
}
