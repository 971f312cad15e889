//! Taillard's layouts. A job shop has the sizes, a matrix under `Times`, and one under `Machines`.
//! A flow shop has the sizes and a matrix under `processing times`.

use rondo_model::{ProblemError, limits, say};

use super::flow_shop;
use super::numbered_jobs::shop_of;
use super::rows::{Row, Word, instance_name, is_number};
use crate::ReadError;
use crate::instances::choose;
use crate::understood::Understood;

/// Taillard's open shops have it too, and a matrix of machines after it.
const FLOW_SHOP_TITLE: &str = "processing times";

/// A line without its comment, and its number.
type Line<'a> = (usize, &'a str);

fn lines(text: &str) -> impl Iterator<Item = Line<'_>> + Clone {
    (1..).zip(text.lines().map(|line| line.split('#').next().unwrap_or_default().trim()))
}

fn is_title(line: &str, title: &str) -> bool {
    line.trim_end_matches([':', ' ']).eq_ignore_ascii_case(title)
}

fn is_row(line: &str) -> bool {
    line.split_whitespace().next().is_some_and(is_number)
}

fn heads_times(line: &str) -> bool {
    is_title(line, "times") || is_title(line, FLOW_SHOP_TITLE)
}

pub(super) fn is_taillard(text: &str) -> bool {
    lines(text).any(|(_, line)| heads_times(line))
}

/// What stands before the matrices of one instance.
struct Heading<'a> {
    name: Option<&'a str>,
    /// The line that has the numbers of jobs and of machines.
    sizes: Option<Line<'a>>,
    /// The number of the line `Times`.
    title: usize,
}

pub(super) fn read(text: &str, wanted: Option<&str>) -> Result<Understood, ReadError> {
    let mut headings = Vec::new();
    let mut name = None;
    let mut sizes = None;
    for ((number, line), whole) in lines(text).zip(text.lines()) {
        name = instance_name(whole).or(name);
        if is_row(line) {
            sizes = Some((number, line));
        } else if heads_times(line) {
            headings.push(Heading { name: name.take(), sizes: sizes.take(), title: number });
        }
    }
    let names = Vec::from_iter(headings.iter().map(|heading| heading.name));
    let chosen = choose(&names, wanted)?;
    let Heading { name, sizes, title } = headings[chosen];
    let counts = sizes
        .into_iter()
        .flat_map(|(_, line)| line.split_whitespace().take(2).map(str::parse::<usize>));
    let [Ok(jobs @ 1..), Ok(machines @ 1..)] = counts.collect::<Vec<_>>()[..] else {
        return Err(ReadError::at_line(
            title,
            say!("the numbers of jobs and of machines must stand above this line"),
        ));
    };
    if jobs.saturating_mul(machines) > limits::OPERATIONS {
        return Err(ProblemError::TooManyOperations(jobs.saturating_mul(machines)).into());
    }

    let end = headings
        .get(chosen + 1)
        .and_then(|next| next.sizes)
        .map_or(usize::MAX, |(number, _)| number);
    let own = lines(text).skip(title).take_while(|&(number, _)| number < end);
    let is_job_shop = lines(text).nth(title - 1).is_some_and(|(_, line)| is_title(line, "times"));
    let second_title = match own.clone().find(|(_, line)| is_title(line, "machines")) {
        Some((second_title, _)) if is_job_shop => second_title,
        Some(_) => {
            let cause = say!(
                "this is one of Taillard's open shops, whose jobs may take their steps in any order, and Rondo needs an order; to use the one under \"machines\", call this line \"Times\""
            );
            return Err(ReadError::at_line(title, cause));
        }
        None if is_job_shop => {
            return Err(ReadError::at_line(
                title,
                say!("these times are not followed by a line \"Machines\""),
            ));
        }
        None => return read_flow_shop(name, own, title, jobs, machines),
    };
    let times = matrix(
        own.clone().take_while(|&(number, _)| number < second_title),
        title,
        jobs,
        machines,
    )?;
    let routes = matrix(own.skip(second_title - title), second_title, jobs, machines)?;
    let pairs: Vec<Word> =
        routes.into_iter().zip(times).flat_map(|(machine, time)| [machine, time]).collect();
    let shop = shop_of(
        name,
        machines,
        &pairs.chunks(2 * machines).map(<[_]>::to_vec).collect::<Vec<_>>(),
    )?;
    Ok(Understood::of_chains(shop, Vec::new(), say!("a job shop in Taillard's layout")))
}

/// Taillard's job shop without his titles, if that is what the text is: the sizes, a row of times
/// for each job, and then a row of machines for each.
pub(super) fn read_untitled(text: &str) -> Option<Understood> {
    let mut rows = Row::all(text).filter(Row::has_only_numbers);
    let [jobs, machines] = rows
        .next()?
        .sizes()
        .filter(|[jobs, machines]| jobs.saturating_mul(*machines) <= limits::OPERATIONS)?;
    let rows: Vec<Row> = rows.take(2 * jobs + 1).collect();
    let fits = rows.len() == 2 * jobs && rows.iter().all(|row| row.words().count() == machines);
    let (times, routes) = fits.then(|| rows.split_at(jobs))?;
    let steps = routes.iter().zip(times).map(|(route, times)| {
        route.words().zip(times.words()).flat_map(<[Word; 2]>::from).collect()
    });
    let shop = shop_of(None, machines, &steps.collect::<Vec<_>>()).ok()?;
    Some(Understood::of_chains(shop, Vec::new(), say!("a job shop in Taillard's layout")))
}

/// Taillard has a row for each machine. Others have one for each job.
fn read_flow_shop<'a>(
    name: Option<&str>,
    lines: impl Iterator<Item = Line<'a>> + Clone,
    title: usize,
    jobs: usize,
    machines: usize,
) -> Result<Understood, ReadError> {
    let lengths = lines
        .clone()
        .filter(|(_, line)| is_row(line))
        .map(|(_, line)| line.split_whitespace().count());
    let has_job_rows = jobs != machines && lengths.eq(std::iter::repeat_n(machines, jobs));
    let [rows, columns] = if has_job_rows { [jobs, machines] } else { [machines, jobs] };
    let times = matrix(lines, title, rows, columns)?;
    flow_shop::read(name, jobs, machines, |job, machine| {
        times[if has_job_rows { job * columns + machine } else { machine * columns + job }]
    })
}

/// The numbers of a matrix, row after row. A row may wrap over several lines.
fn matrix<'a>(
    lines: impl Iterator<Item = Line<'a>>,
    title: usize,
    rows: usize,
    columns: usize,
) -> Result<Vec<Word<'a>>, ReadError> {
    let mut numbers = Vec::new();
    for (number, line) in lines.filter(|(_, line)| is_row(line)) {
        let row = numbers.len() / columns + 1;
        numbers.extend(
            line.split_whitespace().take(columns + 1).map(|text| Word { line: number, text }),
        );
        if numbers.len() > row.min(rows) * columns {
            return Err(ReadError::at_line(
                number,
                say!(
                    "by here the lines no longer fit {rows} rows of {columns} numbers each",
                    rows,
                    columns
                ),
            ));
        }
    }
    match numbers.len() == rows * columns {
        true => Ok(numbers),
        false => Err(ReadError::at_line(
            title,
            say!(
                "{count} numbers follow, and {rows} rows of {columns} need {wanted}",
                count = numbers.len(),
                rows,
                columns,
                wanted = rows * columns
            ),
        )),
    }
}
