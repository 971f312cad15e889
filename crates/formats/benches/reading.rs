//! Times the reading of each layout at 2,000 operations and at 20,000: `cargo bench -p rondo-formats`.

use std::time::{Duration, Instant};

use rust_xlsxwriter::Workbook;

const SIZES: [usize; 2] = [2_000, 20_000];
const RUNS: usize = 9;
const STEPS: usize = 10;

/// Gives a file of so many operations, or rows where an operation has several.
type Maker = fn(usize) -> Vec<u8>;

const LAYOUTS: [(&str, Maker); 16] = [
    ("Listed predecessors", |count| {
        let after =
            |row: usize| if step(row) == 0 { String::new() } else { format!("o{}", row - 1) };
        table("Operation,Machine,Duration,Predecessors", count, |row| {
            format!("o{row},m{},{},{}", step(row), time(row), after(row))
        })
        .into()
    }),
    ("Time per piece, job written once", |count| {
        let job = |row: usize| if step(row) == 0 { format!("J{row},25") } else { ",".to_owned() };
        table("Job,Qty,Machine,Run time,Move time,Operator", count, |row| {
            format!("{},m{},0.0417,{},p{}", job(row), step(row), time(row), row % 7)
        })
        .into()
    }),
    ("Equal steps", |count| {
        table("Job,Step,Operation,Machine,Time", count, |row| {
            format!("J{},{},o{row},m{},{}", row / STEPS, step(row) / 2, step(row), time(row))
        })
        .into()
    }),
    ("A row for each alternative", |count| {
        table("Job,Step,Machine,Time", count, |row| {
            format!("J{},{},m{},{}", row / STEPS, step(row) / 2, step(row), time(row))
        })
        .into()
    }),
    ("Lists of machines", |count| {
        let machines = |row: usize| {
            if row.is_multiple_of(2) { format!("m{row}") } else { format!("m{}/m0", row - 1) }
        };
        table("Job,Machine,Time", count, |row| {
            format!("J{},{},{}", row / STEPS, machines(row), time(row))
        })
        .into()
    }),
    ("Outline numbers", |count| {
        let after =
            |row: usize| if row == 0 { String::new() } else { format!("{}-FS=P1D", row - 1) };
        table("ID,Name,Duration,Predecessors,Outline number", count, |row| {
            let outline = if step(row) == 0 { String::new() } else { format!(".{}", step(row)) };
            let after = if step(row) == 1 { String::new() } else { after(row) };
            format!("{row},o{row},{},{after},{}{outline}", time(row), row / STEPS + 1)
        })
        .into()
    }),
    ("Jobs by machines", |count| matrix("Job", "M", count, time).into()),
    ("Machines by jobs", |count| {
        let row =
            |machine: usize| format!("M{machine}{}", cells(|job| time(machine + job).to_string()));
        table(&format!("Machine{}", cells(|job| format!("J{job}"))), count / STEPS, row).into()
    }),
    ("A machine and a time for each step", |count| {
        let row =
            |job: usize| format!("J{job}{}", cells(|step| format!("m{step},{}", time(job + step))));
        table(
            &format!("Job{}", cells(|step| format!("Machine {step},Time {step}"))),
            count / STEPS,
            row,
        )
        .into()
    }),
    ("Two sheets", |count| {
        workbook(&[
            ("Times", matrix("Job", "O", count, time)),
            ("Machines", matrix("Job", "O", count, step)),
        ])
    }),
    ("Further sheets", |count| {
        workbook(&[
            ("Operations", table("Name,Duration", count, |row| format!("o{row},{}", time(row)))),
            ("Machines", table("Name,Copies", count / STEPS, |row| format!("m{row},2"))),
            (
                "Assignments",
                table("Operation,Machine", count, |row| format!("o{row},m{}", row / STEPS)),
            ),
            ("Links", table("From,To", count - 1, |row| format!("o{row},o{}", row + 1))),
        ])
    }),
    ("A list of changeovers", |count| {
        let pair =
            |row: usize| format!("m{},J{},J{},{}", row / 100, row / 10 % 10, row % 10, time(row));
        workbook(&[
            (
                "Routing",
                table("Job,Machine,Time", count / STEPS, |row| {
                    format!("J{},m{},1", row % 10, row / 10)
                }),
            ),
            ("Changeovers", table("Machine,From,To,Time", count, pair)),
        ])
    }),
    ("Flow shop", |count| {
        let row =
            |machine| (0..count / STEPS).map(|job| format!("{} ", time(job + machine))).collect();
        table(&format!("{} {STEPS}\nprocessing times", count / STEPS), STEPS, row).into()
    }),
    ("Jobs of unequal length", |count| {
        let row = |job: usize| {
            (0..5 + job % 2 * 10).map(|at| format!("{} {} ", step(at), time(job + at))).collect()
        };
        table(&format!("{} {STEPS}", count / STEPS), count / STEPS, row).into()
    }),
    ("FJSPLIB", |count| {
        let row = |job: usize| {
            format!(
                "{STEPS}{}",
                cells(|step| format!("2 {} 3 11 {}", step + 1, time(job))).replace(',', " ")
            )
        };
        table(&format!("{} 11 2", count / STEPS), count / STEPS, row).into()
    }),
    ("job_shop_lib", |count| {
        let lists = |entry: fn(usize) -> usize| {
            let job = |job: usize| (0..STEPS).map(|step| entry(job + step)).collect::<Vec<_>>();
            (0..count / STEPS).map(job).collect::<Vec<_>>()
        };
        format!(r#"{{"duration_matrix": {:?}, "machines_matrix": {:?}}}"#, lists(time), lists(step))
            .into()
    }),
];

fn step(row: usize) -> usize {
    row % STEPS
}

fn time(row: usize) -> usize {
    1 + row * 7 % 50
}

fn table(headings: &str, count: usize, row: impl Fn(usize) -> String) -> String {
    (0..count).map(row).fold(headings.to_owned(), |text, row| text + "\n" + &row)
}

/// One for each step, each after a comma.
fn cells(cell: impl Fn(usize) -> String) -> String {
    (0..STEPS).map(|step| format!(",{}", cell(step))).collect()
}

fn matrix(corner: &str, stem: &str, count: usize, entry: fn(usize) -> usize) -> String {
    let row = |job: usize| format!("J{job}{}", cells(|step| entry(job + step).to_string()));
    table(&format!("{corner}{}", cells(|step| format!("{stem}{step}"))), count / STEPS, row)
}

fn workbook(sheets: &[(&str, String)]) -> Vec<u8> {
    let mut workbook = Workbook::new();
    for (name, text) in sheets {
        let sheet = workbook.add_worksheet().set_name(*name).expect("the name is valid");
        for (row, line) in (0..).zip(text.lines()) {
            sheet.write_row(row, 0, line.split(',')).expect("the row fits");
        }
    }
    workbook.save_to_buffer().expect("it is written to memory")
}

fn main() {
    println!("| Layout | 2,000 | 20,000 | Ratio |\n| --- | --- | --- | --- |");
    for (name, make) in LAYOUTS {
        let files = SIZES.map(make);
        let mut times: [Vec<Duration>; 2] = Default::default();
        // The sizes take turns, so that a slow moment of the machine falls on both.
        for _ in 0..RUNS {
            for (file, times) in files.iter().zip(&mut times) {
                let began = Instant::now();
                rondo_formats::read(file).unwrap_or_else(|error| panic!("{name}: {error}"));
                times.push(began.elapsed());
            }
        }
        let [small, large] = times.map(|mut times| {
            times.sort();
            times[RUNS / 2].as_secs_f64() * 1000.0
        });
        println!("| {name} | {small:.1} ms | {large:.0} ms | {:.1} |", large / small);
    }
}
