//! Job-shop text, in the layouts of the OR-Library and of FJSPLIB.

use rondo_formats::{ReadError, read, read_instance};

const FILE: &str = "2 3\n0 5 2 4 1 7\n1 3 0 6 2 2\n";

fn message(text: &str) -> String {
    read(text.as_bytes()).unwrap_err().to_string()
}

#[test]
fn jobs_become_chains_of_numbered_operations() {
    let problem = read(FILE.as_bytes()).unwrap().problem;
    let operations: Vec<String> = (problem.operations().iter())
        .map(|entry| format!("{} {} {}", entry.id, entry.machine.as_ref().unwrap(), entry.duration))
        .collect();
    assert_eq!(
        operations,
        ["J1.1 M0 5", "J1.2 M2 4", "J1.3 M1 7", "J2.1 M1 3", "J2.2 M0 6", "J2.3 M2 2"]
    );
    let links: Vec<_> = problem.links().iter().map(|link| (link.from, link.to)).collect();
    assert_eq!(links, [(0, 1), (1, 2), (3, 4), (4, 5)]);
    assert_eq!(problem.operations()[3].job.as_deref(), Some("J2"));
}

#[test]
fn comments_banners_spacing_and_wrapping_make_no_difference() {
    for text in [
        "# 2 jobs\n+++++\n A small 2x3 shop (Table 1, instance 5)\n 2 3\n0 5 2 4 1 7 # first\n\n1 3 0 6 2 2\n+++ EOF +++",
        "2\t3\r0\t5\t2\t4\t1\t7\t\r1 3\u{a0}0 6 2 2",
        "2 3\n0 5 2 4\n1 7\n1 3 0\n6 2 2\n",
    ] {
        assert_eq!(read(text.as_bytes()), read(FILE.as_bytes()), "{text}");
    }
}

#[test]
fn machines_may_be_numbered_from_one() {
    let problem = read(b"1 2\n2 5 1 4").unwrap().problem;
    let machines: Vec<&str> = problem.machines().iter().map(|machine| &*machine.id).collect();
    assert_eq!(machines, ["M1", "M2"]);
    assert_eq!(problem.machine_of(0), Some(1));
}

#[test]
fn missing_and_surplus_rows_are_reported() {
    assert_eq!(
        message("3 2\n0 3 1 2\n1 4 0 1\n"),
        "line 1: 3 jobs are announced, and the file has 2"
    );
    assert_eq!(
        message(&format!("{FILE}0 1 1 1 2 1")),
        "line 4: this row is beyond the 2 jobs that line 1 announces"
    );
    assert!(
        message(&FILE.replace(" 1 7", " 1"))
            .starts_with("line 2: job 1 has 5 numbers, and each step needs two")
    );
    assert!(
        message("0 5 2 4 1 7").starts_with("line 1: expected the numbers of jobs and of machines")
    );
}

#[test]
fn a_faulty_number_names_its_line_and_operation() {
    assert_eq!(message(&FILE.replace("0 6", "0 -6")), "line 3: the time of J2.2: -6 is negative");
    assert!(
        message(&FILE.replace("0 6", "0 6o"))
            .starts_with(r#"line 3: the time of J2.2: "6o" is not a number"#)
    );
    assert_eq!(
        message(&FILE.replace("2 4", "3 4")),
        r#"line 2: J1.2 is on machine "3"; the machines are 0 to 2"#
    );
}

#[test]
fn a_huge_header_is_refused_before_anything_is_built() {
    assert!(message("99999999999 99999999999\n").ends_with("the limit is 20000 operations"));
}

const FLEXIBLE_JOBS: &str = "2  2 1 5 2 4  1 1 3\n1  2 2 6 1 2.5\n";

/// Each operation with the time on each of its machines.
fn choices(text: &str) -> Vec<String> {
    let document = read(text.as_bytes()).unwrap();
    let describe = |entry: &rondo_model::Operation| {
        let others = (entry.alternatives.iter())
            .map(|other| format!(" or {} {}", other.machine, other.duration.unwrap()));
        format!("{} {} {}", entry.id, entry.machine.as_ref().unwrap(), entry.duration)
            + &others.collect::<String>()
    };
    document.problem.operations().iter().map(describe).chain(document.warnings).collect()
}

#[test]
fn a_flexible_job_shop_is_read_with_or_without_the_third_number() {
    for text in [
        format!("2 2 1.5\n{FLEXIBLE_JOBS}"),
        format!("# Two jobs\n2\t2\n\n{FLEXIBLE_JOBS}"),
        format!("2 2\n{}", FLEXIBLE_JOBS.replace("  ", "\n")),
    ] {
        assert_eq!(choices(&text), ["J1.1 M1 5 or M2 4", "J1.2 M1 3", "J2.1 M2 6 or M1 2.5"]);
        assert_eq!(read(text.as_bytes()).unwrap().problem.links().len(), 1);
    }
}

#[test]
fn flexible_machines_count_from_one_unless_there_is_a_machine_zero() {
    for (machine, expected) in [(0, ["M0", "M1", "M2"]), (2, ["M1", "M2", "M3"])] {
        let problem = read(format!("1 3 2\n1 2 1 5 {machine} 4").as_bytes()).unwrap().problem;
        assert!(problem.machines().iter().map(|machine| &machine.id).eq(expected));
    }
}

#[test]
fn numbers_that_fit_both_layouts_are_an_ordinary_shop_with_a_warning() {
    let read = choices("1 2\n1 1 2 5");
    assert_eq!(read[..2], ["J1.1 M1 1", "J1.2 M2 5"]);
    assert!(read[2].contains("add a third number"));
    assert_eq!(choices("1 2 1\n1 1 2 5"), ["J1.1 M2 5"]);
    // It has as many numbers as an ordinary job, but that would name a machine 9.
    assert_eq!(choices("1 5\n3 1 2 7 1 3 9 1 4 6"), ["J1.1 M2 7", "J1.2 M3 9", "J1.3 M4 6"]);
}

#[test]
fn a_fault_in_a_flexible_job_shop_names_its_line() {
    for (right, wrong, expected) in [
        ("1 1 3", "1 1", "line 2: job 1 breaks off in step 2"),
        ("1 1 3", "1 1 3 8", r#"line 2: job 1 goes on after its 2 steps, with "8""#),
        (
            "1 1 3",
            "0 1 3",
            r#"line 2: job 1: expected a number of machines above 0, and found "0""#,
        ),
        ("2 6", "3 6", r#"line 3: J2.1 is on machine "3"; the machines are 1 to 2"#),
        ("2 6", "1 6", "line 3: J2.1 takes both 6 and 2.5 on M1; keep one"),
        ("2.5", "-2", "line 3: the time of J2.1: -2 is negative"),
        ("2.5", "2\n1 1 1 1", "line 4: this row is beyond the 2 jobs that line 1 announces"),
        ("1  2 2 6 1 2.5", "", "line 1: 2 jobs are announced, and the file has 1"),
    ] {
        for header in ["2 2", "2 2 1.5"] {
            let text = format!("{header}\n{}", FLEXIBLE_JOBS.replace(right, wrong));
            assert_eq!(message(&text), expected, "{text}");
        }
    }
    assert_eq!(message("1 99999999999 1\n1 1 1 1"), "line 1: the limit is 100000 machines");
}

#[test]
fn one_of_several_instances_must_be_chosen() {
    let text = format!(" instance first\n+++\n1 1\n0 9\n+++\n instance second\n+++\n{FILE}");
    let operations = |choice| {
        read_instance(text.as_bytes(), choice).map(|document| document.problem.operations().len())
    };
    assert_eq!(message(&text), r#"the file holds 2 instances: "first", "second""#);
    assert_eq!((operations(Some("Second")), operations(Some("1"))), (Ok(6), Ok(1)));
    assert!(matches!(operations(Some("3")), Err(ReadError::NoSuchInstance { .. })));
}
