//! The files that the command writes, and its limits.

use std::fs;
use std::process::{Command, Stdio};

use tempfile::tempdir;

use crate::{Finished, finish, rondo_in, start};

const TABLE: &str = "task,machine,time,after\n</text>,saw,3,\n=A1,saw,4,</text>\n";

#[test]
fn a_shop_goes_round_every_format_that_is_read() {
    let folder = tempdir().unwrap();
    for step in ["- -o 1.json --period 9", "1.json -o 2.xlsx", "2.xlsx -o 3.CSV", "3.CSV -o 4.json"]
    {
        let converted = rondo_in(&folder, &format!("convert {step}"), TABLE);
        let is_table = !step.starts_with("1.json");
        let said = if is_table { "Read 2 operations, with 1 link; 1 machine\n" } else { "" };
        assert_eq!((converted.status, &*converted.output, &*converted.errors), (0, said, ""));
    }
    let [first, last] =
        ["1.json", "4.json"].map(|name| fs::read_to_string(folder.path().join(name)).unwrap());
    assert!(first.contains(r#""period": 9"#));
    assert_eq!(first, last);
}

#[test]
fn solve_writes_the_kind_of_file_that_its_name_asks_for() {
    let folder = tempdir().unwrap();
    for (name, part) in [
        ("s.json", r#""id": "=A1""#),
        ("s.csv", "saw,1,'=A1,,3,0"),
        ("s.xlsx", "xl/workbook.xml"),
        ("s.svg", ">&#60;/text&#62;<"),
    ] {
        let solved = rondo_in(&folder, &format!("solve - --output {name}"), TABLE);
        assert!(solved.status == 0 && solved.output.contains("optimal"), "{}", solved.errors);
        assert!(
            String::from_utf8_lossy(&fs::read(folder.path().join(name)).unwrap()).contains(part),
            "{name}"
        );
    }
    assert_eq!(rondo_in(&folder, "check - s.json", TABLE).status, 0);
}

#[test]
fn columns_can_be_named_on_the_command_line() {
    let (folder, table) = (tempdir().unwrap(), "Was;Wer;Wo;Wie lange\nbohren;Kim;B1;2,5\n");
    assert!(rondo_in(&folder, "solve -", table).errors.contains("--columns"));
    assert_eq!(
        rondo_in(&folder, "solve - --json --columns operation,-,machine,duration", table).json()["period"],
        2.5
    );
}

#[test]
fn what_cannot_be_written_leaves_the_folder_as_it_was() {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("shop.csv"), TABLE).unwrap();
    fs::write(folder.path().join("old.lp"), "kept").unwrap();
    let refusals = [
        ("solve shop.csv -o ./shop.csv", 2, "the file being read"),
        ("solve shop.csv -o old.lp", 2, ".json, .csv, .xlsx, .svg"),
        ("solve shop.csv -o nowhere/s.csv", 2, "no such folder"),
        ("solve shop.csv -o s.csv --period 2", 3, "no file was written"),
        ("convert shop.csv -o old.lp --period best --revenue 2", 2, "give --period"),
    ];
    for (arguments, status, message) in refusals {
        let refused = rondo_in(&folder, arguments, "");
        assert!(
            refused.status == status && refused.errors.contains(message),
            "{arguments}: {}",
            refused.errors
        );
    }
    #[cfg(unix)]
    {
        // As a full disk would, this lets the first 512 bytes through.
        let failed = in_shell(
            &format!("cd {:?}; trap '' XFSZ; ulimit -f 1", folder.path()),
            "convert shop.csv -o old.lp",
            "",
        );
        assert!(
            failed.status == 2 && failed.errors.contains("old.lp: cannot be written"),
            "{}",
            failed.errors
        );
    }
    assert_eq!(
        ["shop.csv", "old.lp"].map(|name| fs::read_to_string(folder.path().join(name)).unwrap()),
        [TABLE, "kept"]
    );
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
}

#[cfg(unix)]
fn in_shell(preparation: &str, arguments: &str, input: &str) -> Finished {
    let script = format!("{preparation}; exec \"$0\" {arguments}");
    finish(start(Command::new("sh").args(["-c", &script, env!("CARGO_BIN_EXE_rondo")]), input))
}

#[test]
#[cfg(target_os = "linux")]
fn each_limit_is_refused_by_name_within_a_cap_on_memory() {
    let lines =
        |count: usize, row: &dyn Fn(usize) -> String| String::from_iter((0..count).map(row));
    let table = |count: usize, row: &dyn Fn(usize) -> String| {
        format!("task,machine,time,copies,after\n{}", lines(count, row))
    };
    let matrix = |jobs: usize| {
        let machines = lines(499, &|machine| format!(",M{machine}"));
        format!("job{machines}\n{}", lines(jobs, &|job| format!("J{job}{}\n", ",1".repeat(499))))
    };
    let deflated = miniz_oxide::deflate::compress_to_vec(&vec![b' '; 64 << 20], 1);
    let cases = [
        (" ".repeat((16 << 20) + 1), "16 MiB"),
        (table(20_001, &|index| format!("o{index},saw,1\n")), "20000 operations"),
        (table(1_600_000, &|_| "o,saw,1\n".into()), "20000 operations"),
        (
            table(2, &|index| format!("o{index},saw,1,1,{}\n", "o0;".repeat(index * 5_000_000))),
            "100000 precedences",
        ),
        (table(1, &|_| "o,saw,1,1001\n".into()), "1000 copies"),
        (table(1, &|_| "o,saw,1000000001\n".into()), "1000000000 ticks"),
        (table(1, &|_| "o,".repeat(8_000_000)), "500 columns"),
        ("20001 1\nTimes\n".into(), "20000 operations"),
        (
            format!("20000 400\n{}", format!("{}\n", "0 1 ".repeat(199)).repeat(20_000)),
            "20000 operations",
        ),
        (matrix(1_990), "20000 operations"),
        (
            format!(
                "task,time,wbs\n{}",
                lines(70_000, &|index| format!("o{index},1,{}{index}\n", "1.".repeat(99)))
            ),
            "20000 operations",
        ),
        (
            format!(
                "job,step,task,time\n{}",
                lines(20_000, &|index| format!("A,{},o{index},1\n", index % 2 + 1))
            ),
            "100000 precedences",
        ),
        (format!("job,time\n{},1\n{}", "x".repeat(8_000_000), ",1\n".repeat(19_000)), "64 MiB"),
        (
            format!(
                "job,step,machine,time\n{}",
                lines(199_000, &|index| format!("A,1,m{index},1\n"))
            ),
            "100000 occupations",
        ),
        (
            format!(
                r#"{{"duration_matrix": [[{0}1]], "machines_matrix": [[{0}1]]}}"#,
                "1,".repeat(4_000_000)
            ),
            "20000 operations",
        ),
        (
            format!(
                "page#v1.{}",
                base64::Engine::encode(&base64::prelude::BASE64_URL_SAFE_NO_PAD, deflated)
            ),
            "16 MiB",
        ),
    ];
    for (file, limit) in cases {
        let refused = in_shell("ulimit -v 400000", "solve -", &file);
        assert!(
            refused.status == 2 && refused.errors.contains(limit),
            "{limit}: {}",
            refused.errors
        );
    }
}

#[test]
fn every_command_says_what_it_understood_of_a_table() {
    let folder = tempdir().unwrap();
    let routing = "Job,Task,Machine,Run time,Qty,Queue\nA,cut,saw,0.5,8,30\nA,trim,saw,1,8,10\n";
    let understood = "2 operations in 1 job, in row order; run time × quantity; 1 machine";
    let solved = rondo_in(&folder, "solve - --json -o schedule.json", routing).json();
    assert_eq!(
        (solved["understood"].as_str(), solved["period"].as_u64()),
        (Some(understood), Some(12))
    );
    for command in [
        "solve -",
        "check - schedule.json",
        "timetable - --sets 1",
        "improve -",
        "convert - -o shop.json",
    ] {
        let output = rondo_in(&folder, command, routing).output;
        assert!(
            output.lines().any(|line| line.starts_with("Read ") && line.ends_with(understood)),
            "{command}: {output}"
        );
    }

    let advice = solved["warnings"].as_array().unwrap().last().unwrap().as_str().unwrap();
    let (_, columns) = advice.split_once("--columns").unwrap();
    assert_eq!(columns, " job,operation,machine,duration,quantity,-");
    let told = rondo_in(
        &folder,
        &format!("solve - --json --columns {}", columns.replace('-', "move_time")),
        routing,
    );
    assert_eq!(told.json()["flow_time"], 48);
}

#[test]
fn a_layout_can_be_given_and_no_advice_repeats_a_flag_that_was() {
    let folder = tempdir().unwrap();
    let matrix = "Teil,Säge,Fräse\nA,5,9\n";
    assert!(
        rondo_in(&folder, "solve -", matrix).errors.contains("--columns, or give another --layout")
    );
    assert_eq!(
        rondo_in(&folder, "solve - --json --layout jobs-by-machines", matrix).json()["period"],
        9
    );
    for (flag, value) in [("--columns", "job,-,-"), ("--layout", "operations")] {
        let refused = rondo_in(&folder, &format!("solve - {flag} {value}"), matrix);
        assert!(refused.status == 2 && !refused.errors.contains(flag), "{}", refused.errors);
    }
}

#[test]
fn a_closed_pipe_is_no_fault() {
    for arguments in [&["schema"][..], &["completions", "bash"]] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = Command::new(env!("CARGO_BIN_EXE_rondo"));
        let finished =
            finish(command.args(arguments).stdout(writer).stderr(Stdio::piped()).spawn().unwrap());
        assert_eq!((finished.status, &*finished.errors), (0, ""));
    }
}

#[test]
fn completions_know_the_flags_and_their_words() {
    let script = rondo_in(&tempdir().unwrap(), "completions bash", "").output;
    assert!(["--max-wip", "convert", "paper lots none"].iter().all(|part| script.contains(part)));
}

#[test]
fn the_schema_that_the_page_serves_is_that_of_the_types() {
    let served =
        fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../../web/rondo.schema.json"))
            .unwrap();
    assert_eq!(
        rondo_in(&tempdir().unwrap(), "schema", "").output,
        served,
        "run: rondo schema > web/rondo.schema.json"
    );
}
