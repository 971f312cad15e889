//! The Gantt chart as a file, under a title and its figures and over its key.

use rondo_model::{CheckedSchedule, Problem, Time, say};

use super::key::{MARGIN, draw_key};
use super::plot::{Plot, patterns};
use super::svg_file::{CAUTION, LINE, QUIET, SvgFile, TEXT, escaped};
use crate::gantt::{Frame, Gantt};
use crate::text::shortened;
use crate::{Colouring, Colours, Point, Rectangle, time_in_words};

const WIDTHS: std::ops::Range<f64> = 1_100.0..6_000.0;
/// What an operation of median length should get, which is room for a short name.
const MEDIAN_WIDTH: f64 = 44.0;
const PAPER_RATIO: f64 = 1.7;
const HEADING: f64 = 58.0;
/// The part of the heading that the title takes.
const TITLE: f64 = 30.0;

/// What decides the width of the chart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fit {
    /// Room for the names on the bars, in a picture that can be scrolled.
    Names,
    /// The proportions of a sheet of paper, which has a title of its own.
    Paper,
}

/// The `gantt` of a `schedule` as an SVG document. `is_optimal` has it say "Proved optimal", so it must hold of the
/// whole model, its period included.
pub fn gantt(
    problem: &Problem,
    schedule: &CheckedSchedule,
    gantt: &Gantt,
    is_optimal: bool,
    colouring: Colouring,
    fit: Fit,
) -> String {
    let colours = Colours::new(problem, Some(schedule), colouring);
    let mut durations: Vec<Time> = schedule.ways().iter().map(|way| way.duration).collect();
    durations.sort_unstable();
    let medians = (gantt.times().end - gantt.times().start)
        / durations[durations.len() / 2].to_f64().max(1e-3);
    let height = (1.3 * gantt.least_height()).ceil();
    let wanted = if fit == Fit::Paper { PAPER_RATIO * height } else { medians * MEDIAN_WIDTH };
    let width = wanted.clamp(WIDTHS.start, WIDTHS.end).round();
    let frame = gantt.frame_in_full(Point { x: width, y: height });

    let mut file = SvgFile::default();
    let title = problem.shop().name.as_deref().unwrap_or(say!("Schedule"));
    let fitted =
        |text: &str, size: f64| shortened(text, width - 2.0 * MARGIN, size).unwrap_or_default();
    let heading = if fit == Fit::Paper { HEADING - TITLE } else { HEADING };
    if fit == Fit::Names {
        file.words(&fitted(title, 18.0), Point { x: MARGIN, y: 20.0 - HEADING }, 18.0, TEXT);
    }
    file.words(
        &fitted(&figures(problem, schedule, is_optimal), 13.0),
        Point { x: MARGIN, y: 43.0 - HEADING },
        13.0,
        QUIET,
    );
    file.add(format_args!(r#"<defs>{}<clipPath id="whole-plot">"#, patterns(gantt)));
    file.rectangle(frame.clip(), format_args!(""));
    file.add(format_args!("</clipPath></defs>"));
    draw_rows_and_axis(&mut file, &frame);
    file.add(format_args!(r#"<g clip-path="url(#whole-plot)">"#));
    Plot { problem, gantt, frame: &frame, colours: &colours }.draw(&mut file);
    file.add(format_args!("</g>"));
    let bottom = draw_key(&mut file, gantt, &frame, &colours);
    file.finish(title, Rectangle { x: 0.0, y: -heading, width, height: heading + bottom })
}

fn figures(problem: &Problem, schedule: &CheckedSchedule, is_optimal: bool) -> String {
    let time = |time| time_in_words(time, problem.shop());
    let buffers = schedule.lots().iter().filter(|&&lots| lots > 0).count();
    let mut figures = Vec::new();
    figures.extend(schedule.period().map(|period| format!("{} {}", say!("Period"), time(period))));
    figures.push(format!("{} {}", say!("Flow time"), time(schedule.flow_time())));
    if let Some(sets) = schedule.period().and_then(|period| problem.shop().sets_per_shift(period)) {
        figures.push(say!(
            "{sets} in a shift of {hours} h",
            sets,
            hours = problem.shop().goal.hours()
        ));
    }
    // Without buffers, the objective only repeats the flow time.
    if buffers > 0 {
        figures.push(format!("{} {buffers}", say!("Buffers")));
        figures.push(format!("{} {:#.4}", say!("Objective"), schedule.objective()));
    }
    let verdict =
        if is_optimal { say!("Proved optimal") } else { say!("Valid, not proved optimal") };
    figures.push(verdict.to_owned());
    figures.join(" · ")
}

fn draw_rows_and_axis(file: &mut SvgFile, frame: &Frame) {
    for row in &frame.rows {
        file.add(format_args!("<g><title>{}</title>", escaped(&row.description)));
        if row.bottleneck {
            file.rectangle(row.area, format_args!(r##"fill="#f4efe8""##));
            file.rectangle(
                Rectangle { width: 3.0, ..row.area },
                format_args!(r#"fill="{CAUTION}""#),
            );
        }
        file.path(&frame.rule(row.area.bottom()), format_args!(r##"stroke="#e8eaee""##));
        if let Some(name) = &row.name {
            file.text(name, TEXT);
        }
        if let Some(load) = &row.load {
            file.text(load, if row.bottleneck { CAUTION } else { QUIET });
        }
        file.add(format_args!("</g>"));
    }
    file.path(&frame.rule(frame.plot.y), format_args!(r##"stroke="#e8eaee""##));
    file.path(&frame.baseline(), format_args!(r#"fill="none" stroke="{LINE}""#));
    file.path(&frame.period_lines(), format_args!(r#"stroke="{LINE}" stroke-dasharray="3 3""#));
    for label in &frame.axis.labels {
        file.text(label, QUIET);
    }
    for bracket in &frame.axis.brackets {
        file.path(&bracket.path, format_args!(r#"fill="none" stroke="{TEXT}""#));
        if let Some(label) = &bracket.label {
            file.text(label, TEXT);
        }
    }
}
