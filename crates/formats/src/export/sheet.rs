//! One sheet of a table that is to be written, whatever the format.

/// What a cell holds.
pub enum Value {
    /// Nothing.
    Empty,
    /// It is never taken for a formula.
    Text(String),
    /// As it is displayed, digit for digit.
    Number(String),
}

impl Value {
    pub(super) fn text(&self) -> &str {
        match self {
            Value::Empty => "",
            Value::Text(text) | Value::Number(text) => text,
        }
    }
}

pub(super) fn number(number: impl ToString) -> Value {
    Value::Number(number.to_string())
}

pub(super) struct Sheet {
    pub(super) name: &'static str,
    pub(super) headings: Vec<String>,
    /// For each column, what a workbook shows when a cell of it is selected. Most sheets have none.
    pub(super) hints: Vec<&'static str>,
    /// Each has a value for every heading.
    pub(super) rows: Vec<Vec<Value>>,
}
