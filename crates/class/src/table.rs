//! The marks in words. The page, the terminal and the exported files all show this one table.

use rondo_formats::{SheetValue, Spreadsheet};
use rondo_model::say;
use serde::{Deserialize, Serialize};

use crate::marking::{Answer, Mark, Marks};

/// A longer list of identical answers would not be read.
const MOST_IDENTICAL: usize = 6;
/// A longer text would hide the other answers, and may not fit in a workbook's cell.
const LONGEST_TEXT: usize = 400;

/// The marks as text.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct MarksTable {
    /// One for each cell of a row.
    pub headings: Vec<String>,
    /// One for each answer.
    pub rows: Vec<Row>,
    /// The class in a sentence.
    pub summary: String,
}

/// One answer.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Row {
    /// Its number comes first, and the name second.
    pub cells: Vec<Cell>,
    /// The problem file that was handed in, if it could be read.
    pub handed_in: Option<String>,
    /// The exercise as a problem file, with this answer's schedule as its attempt.
    pub in_set_shop: Option<String>,
}

/// It may be empty.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Cell {
    /// A number has a decimal point in every language.
    pub text: String,
    /// How to show it.
    pub kind: CellKind,
}

/// How to show a cell. Its text says the same without it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum CellKind {
    /// Words that need no attention.
    Plain,
    /// A figure.
    Number,
    /// A success.
    Good,
    /// Something that the teacher should look at.
    Caution,
    /// A failure.
    Bad,
}

impl CellKind {
    fn cell(self, text: impl ToString) -> Cell {
        let mut text = text.to_string();
        if let Some((end, _)) = text.char_indices().nth(LONGEST_TEXT) {
            text.replace_range(end.., "…");
        }
        Cell { text, kind: self }
    }
}

impl Marks {
    /// In the language of this thread.
    pub fn table(&self) -> MarksTable {
        let is_proved = self.best.is_some_and(|best| best.is_proved);
        let headings = [
            say!("No."),
            say!("Name"),
            say!("Valid"),
            say!("Flow time"),
            say!("Objective"),
            if is_proved {
                say!("Gap to the optimum (%)")
            } else {
                say!("Gap to the best found (%)")
            },
            say!("Target met"),
            say!("Shop as set"),
            say!("Solution shown"),
            say!("Identical to"),
            say!("Found in"),
        ];
        MarksTable {
            headings: headings.map(str::to_owned).into(),
            rows: (1..).zip(&self.marks).map(|(number, mark)| self.row(number, mark)).collect(),
            summary: self.summary(),
        }
    }

    fn row(&self, number: usize, Mark { origin, student, answer }: &Mark) -> Row {
        use CellKind::{Bad, Caution, Good, Number, Plain};
        let score = answer.as_ref().ok().and_then(|answer| answer.score.as_ref().ok());
        let valid = match answer.as_ref().map(|answer| &answer.score) {
            Ok(Ok(_)) => Good.cell(say!("yes")),
            Ok(Err(cause)) => Bad.cell(say!("no: {cause}", cause)),
            Err(cause) => Bad.cell(say!("unreadable: {cause}", cause)),
        };
        let meets_target = match score.map(|score| score.meets_target) {
            Some(Some(true)) => Good.cell(say!("yes")),
            Some(None) => Plain.cell(say!("not proved")),
            _ => Plain.cell(say!("no")),
        };
        let answer = answer.as_ref().ok();
        let cells = [
            Some(Number.cell(number)),
            Some(student.as_ref().map_or(Caution.cell(say!("(no name)")), |name| Plain.cell(name))),
            Some(valid),
            score.map(|score| Number.cell(score.flow_time)),
            score.map(|score| Number.cell(format!("{:.4}", score.objective))),
            score.and_then(|score| score.gap).map(|gap| Number.cell(format!("{gap:.1}"))),
            answer.map(|_| meets_target),
            answer.map(|answer| match &answer.alteration {
                Some(cause) => Caution.cell(say!("no: {cause}", cause)),
                None => Plain.cell(say!("yes")),
            }),
            answer.map(|answer| match answer.solution_shown {
                true => Caution.cell(say!("yes")),
                false => Plain.cell(say!("no")),
            }),
            answer.map(|answer| Caution.cell(numbers_of(&answer.identical))),
            Some(Plain.cell(origin)),
        ];
        Row {
            cells: cells.into_iter().map(|cell| cell.unwrap_or(Plain.cell(""))).collect(),
            handed_in: answer.map(|answer| answer.file.clone()),
            in_set_shop: answer.and_then(|answer| self.in_set_shop(answer)),
        }
    }

    fn in_set_shop(&self, answer: &Answer) -> Option<String> {
        let (schedule, choices) = answer.placed.clone()?;
        let mut draft = self.exercise.clone();
        (draft.schedule, draft.attempt, draft.attempt_choices) = (None, Some(schedule), choices);
        Some(draft.to_json())
    }

    fn summary(&self) -> String {
        let answers = self.marks.iter().filter_map(|mark| mark.answer.as_ref().ok());
        let is_other_exercise = answers.clone().next().is_some()
            && answers.clone().all(|answer| answer.alteration.is_some());
        let doubt = is_other_exercise
            .then_some(say!("No answer has the shop of this exercise. Is it the right one?"));
        let scores = answers.filter_map(|answer| answer.score.as_ref().ok());
        let counts = say!(
            "Answers: {answers}. Valid: {valid}. Target met: {met}.",
            answers = self.marks.len(),
            valid = scores.clone().count(),
            met = scores.filter(|score| score.meets_target == Some(true)).count()
        );
        let best = match self.best {
            Some(best) => best.in_words(&self.exercise.shop),
            None => say!("The solver found no schedule to compare them with.").to_owned(),
        };
        [Some(&*counts), Some(&*best), doubt].into_iter().flatten().collect::<Vec<_>>().join(" ")
    }
}

/// As in `#4, #17`. Bare, a spreadsheet with decimal commas could read those as one number.
fn numbers_of(positions: &[usize]) -> String {
    let listed = positions.iter().take(MOST_IDENTICAL).map(|position| format!("#{}", position + 1));
    let first = listed.collect::<Vec<_>>().join(", ");
    match positions.len().saturating_sub(MOST_IDENTICAL) {
        0 => first,
        count => say!("{first} (and {count} more)", first, count),
    }
}

impl MarksTable {
    /// What a table of marks cannot show. The page and the command print it with the table.
    pub fn caveat() -> &'static str {
        say!(
            "A static page cannot stop cheating: the solver runs on the student's own device, and an answer can be edited. The last columns are hints, not evidence, and two honest answers can be identical."
        )
    }

    /// For CSV and xlsx.
    pub fn spreadsheet(&self) -> Spreadsheet {
        let value = |Cell { text, kind }: &Cell| match kind {
            _ if text.is_empty() => SheetValue::Empty,
            CellKind::Number => SheetValue::Number(text.clone()),
            _ => SheetValue::Text(text.clone()),
        };
        let rows = self.rows.iter().map(|row| row.cells.iter().map(value).collect());
        Spreadsheet::new(say!("Marks"), self.headings.clone(), rows.collect())
    }
}
