//! The pieces of a Markdown table.

use crate::run::Run;

/// `headings` are parted by bars.
pub fn print_headings(headings: &str) {
    println!("| {headings} |\n|{}", " --- |".repeat(headings.split('|').count()));
}

pub fn tick(is_proved: bool) -> &'static str {
    if is_proved { " ✓" } else { "" }
}

pub fn percent(share: f64) -> String {
    format!("{:.2} %", 100.0 * share)
}

pub fn objective(run: &Run) -> String {
    match run.has_schedule() {
        true => format!("{:.3}{}", run.found.objective, tick(run.is_proved)),
        false => "none".to_owned(),
    }
}

pub fn period(run: &Run) -> String {
    match run.has_schedule() {
        true => format!("{}{}", run.found.period, tick(run.proves_period())),
        false => "none".to_owned(),
    }
}
