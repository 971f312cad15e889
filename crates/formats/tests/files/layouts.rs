//! Tables that do not have a row for each operation, further sheets, and being told how to read them.

use rondo_formats::table::{Choices, Column, Layout};
use rondo_formats::{Reading, read_in_layout, template_workbook};

use crate::workbooks::workbook;
use crate::{assert_mentions, fixture, opened, outline, refusal, remarks, summary};

/// `columns` are named as in `job,-,duration`.
fn told(file: impl AsRef<[u8]>, columns: Option<&str>, layout: Option<Layout>) -> Reading {
    let column = |name| rondo_formats::table::Heading::read(name).map(|heading| heading.column);
    let columns = columns.map(|names| names.split(',').map(column).collect());
    read_in_layout(file.as_ref(), &Choices { instance: None, columns }, layout)
}

fn outline_as_told(
    file: impl AsRef<[u8]>,
    columns: Option<&str>,
    layout: Option<Layout>,
) -> Vec<String> {
    outline(told(file, columns, layout).draft.unwrap().to_json())
}

#[test]
fn a_matrix_is_read_either_way_round() {
    let file = fixture("jobs-by-machines.csv");
    assert_eq!(
        outline(&file),
        [
            "arm.1 Saw 5",
            "arm.2 Mill 60 < arm.1",
            "arm.3 Polish 20 < arm.2",
            "leg.1 Saw 8",
            "leg.2 Polish 10 < leg.1"
        ]
    );
    assert_mentions(
        &remarks(&file),
        &["visits the machines \"Saw\", \"Mill\", \"Polish\" in that order"],
    );
    assert_eq!(
        outline(fixture("machines-by-jobs.csv"))[..3],
        ["J1.1 M1 4", "J1.2 M2 6 < J1.1", "J2.1 M1 7"]
    );

    for table in [
        "Week 12,,Times\nJob,M1,M2\nA,5,9\n",
        "Job,1,2\nA,5,9\n",
        ",Job,M1,M2\n0,A,5,9\n",
        ",1,2\nA,5,9\n",
        "Job\tM1\tM2\tDue date\nA\t5\t9\t30\nTotal\t5\t9\n",
    ] {
        assert_eq!(outline(table), ["A.1 M1 5", "A.2 M2 9 < A.1"], "{table}");
    }
    assert_eq!(outline("Part,Saw,Mill,Remark\nA,5,9,new\n"), ["A.1 Saw 5", "A.2 Mill 9 < A.1"]);
    assert_mentions(
        &refusal("Job,Saw,Mill\nA,5,9\nB,4,x9\n"),
        &["row 3, column \"Mill\"", "\"x9\""],
    );
}

#[test]
fn the_machines_of_a_row_that_is_an_operation_are_its_alternatives() {
    assert_eq!(
        outline("Job,Operation,M1,M2\nA,turn,5,9\nA,bore,0,4\n"),
        ["turn M1 5 or M2 9", "bore M2 4 < turn"]
    );
    assert_eq!(
        outline("Job,Op,Machine,Time,Alt machine,Alt time\nA,10,M1,3,M2,5\n"),
        ["A.10 M1 3 or M2 5"]
    );
}

#[test]
fn two_columns_of_numbers_do_not_make_any_table_a_matrix() {
    for table in [
        "Vorgang,Dauer,Menge\nbohren,2,3\n",
        "Job,Weight,Due date\nA,1,9\n",
        "Job,Platz,Dauer\nA,1,2\nA,2,3\n",
    ] {
        assert_mentions(&refusal(table), &["no column \"Duration\""]);
    }
}

#[test]
fn a_row_may_have_a_machine_and_a_time_for_each_step() {
    assert_eq!(
        outline(fixture("step-pairs.csv")),
        ["arm.1 saw 5", "arm.2 mill 9 < arm.1", "leg.1 mill 4"]
    );
}

#[test]
fn times_and_machines_may_be_on_two_sheets() {
    assert_eq!(
        outline(fixture("two-sheets.xlsx")),
        ["arm.1 saw 5", "arm.2 mill 9 < arm.1", "leg.1 mill 4", "leg.2 saw 7 < leg.1"]
    );
    let pair =
        |times: &[&str], routes: &[&str]| workbook(&[("Times", times), ("Sequence", routes)]);
    let by_machine = pair(&["Job|M1|M2|Total", "A|5|9|14"], &["Job|Op 1|Op 2|Remark", "A|2|1|new"]);
    assert_eq!(outline(by_machine), ["A.1 M2 9", "A.2 M1 5 < A.1"]);
    let ranked = pair(&["Job|Saw|Mill|Drill", "A|5|9|7"], &["Job|Saw|Mill|Drill", "A|2|3|1"]);
    assert_eq!(outline(ranked), ["A.1 Drill 7", "A.2 Saw 5 < A.1", "A.3 Mill 9 < A.2"]);
    assert_mentions(
        &refusal(pair(&["|J1|J2", "O1|5|9"], &["|J1|J2", "O1|2|1"])),
        &["a column for each job"],
    );
    let unmatched = pair(&["Job|O1|O2", "A|5|9", "B|1|2"], &["Job|O1|O2", "A|2|", "C|1|2"]);
    assert_mentions(
        &refusal(unmatched),
        &[
            "row 2, column \"O2\"",
            "no machine for this step",
            "row 3, column \"Job\"",
            "sheet \"Sequence\", row 3",
        ],
    );
}

#[test]
fn further_sheets_give_machines_copies_and_links() {
    let file = fixture("further-sheets.xlsx");
    assert_eq!(
        outline(&file),
        ["throw wheel 20", "fire kiln 360 < glaze+5", "glaze - 15 < throw+30"]
    );
    assert_mentions(
        &summary(&file),
        &[
            "also read \"Assignments\", \"Links\", \"Resources\"",
            "2 machines (3 with their copies)",
        ],
    );
    let alone = told(&file, None, Some(Layout::Operations)).draft.unwrap();
    assert_eq!((alone.shop.machines.len(), alone.shop.precedences.len()), (0, 0));
    assert_mentions(&alone.warnings[0], &["only the sheet \"Tasks\" was read", "\"Links\""]);
}

const ROUTING: (&str, &[&str]) =
    ("Routing", &["Job|Task|Machine|Run time", "A|cut|saw|2", "A|trim|saw|1", "B|fit|bench|3"]);

#[test]
fn links_between_jobs_add_to_their_chains_and_a_faulty_one_names_its_sheet() {
    let with = |link| workbook(&[ROUTING, ("Links", &["Predecessor|Successor", link])]);
    assert_eq!(outline(with("trim|fit"))[1..], ["trim saw 1 < cut", "fit bench 3 < trim"]);
    assert_mentions(
        &refusal(with("trimm|fit")),
        &["sheet \"Links\", row 2", "did you mean \"trim\""],
    );
}

#[test]
fn only_a_number_that_plainly_counts_them_is_taken_from_a_further_sheet() {
    let copies = |rows: &[&str]| {
        opened(workbook(&[ROUTING, ("Machines", rows)])).problem.machines()[0].copies
    };
    assert_eq!(copies(&["Machine|Capacity", "saw|2", "bench|1"]), 2);
    assert_eq!(copies(&["Machine|Capacity", "saw|480", "bench|480"]), 1);
    assert_eq!(copies(&["Machine|Number", "saw|3", "bench|4"]), 1);
    let first =
        |name| outline(workbook(&[ROUTING, (name, &["Job|Quantity", "A|10", "B|5"])])).remove(0);
    assert_eq!([first("Orders"), first("Stock")], ["cut saw 20", "cut saw 2"]);
}

#[test]
fn a_sheet_of_changeovers_is_a_matrix_or_a_list() {
    let changeovers = |file: Vec<u8>| {
        let problem = opened(file).problem;
        let of_machines = problem.machines().iter().flat_map(|machine| {
            let rows = machine.changeovers.iter();
            rows.flat_map(move |(from, row)| {
                row.iter().map(move |(to, time)| format!("{} {from}>{to} {time}", machine.id))
            })
        });
        of_machines.collect::<Vec<_>>()
    };
    assert_eq!(
        changeovers(fixture("changeovers.xlsx")),
        ["freezer mocha>vanilla 40", "freezer vanilla>mocha 5"]
    );
    let routing: (&str, &[&str]) =
        ("Gamme", &["Pièce|Poste|Durée", "A|four|2", "B|four|1", "B|table|3"]);
    let list =
        workbook(&[routing, ("Changements de série", &["Poste|De|Vers|Temps", "four|A|B|7"])]);
    assert_eq!(changeovers(list), ["four A>B 7"]);
    let unnamed = workbook(&[routing, ("Feuil2", &["|A|B", "A|0|7", "B|4|0"])]);
    assert_mentions(&remarks(&unnamed), &["names no machine", "\"four\""]);
    assert_eq!(changeovers(unnamed), ["four A>B 7", "four B>A 4"]);
}

#[test]
fn whatever_is_told_of_the_columns_or_the_layout_is_followed() {
    let chain = ["A.1 M1 5", "A.2 M2 9 < A.1"];
    assert_eq!(outline_as_told("Teil,M1,M2\nA,5,9\n", Some("job,duration,duration"), None), chain);
    assert_eq!(outline_as_told("A,5,9\n", None, Some(Layout::JobsByMachines)), chain);
    assert_eq!(outline_as_told("Platz,A\nM1,5\nM2,9\n", None, Some(Layout::MachinesByJobs)), chain);
    assert_eq!(outline_as_told("A,M1,5,M2,9\n", None, Some(Layout::StepPairs)), chain);
    assert_eq!(
        outline_as_told("A,M1,5,M2,9\n", Some("job,machine,duration,machine,duration"), None),
        chain
    );
    assert_eq!(outline_as_told("A,M1,5\nA,M2,9\n", Some("job,machine,duration"), None), chain);
    let sheets = workbook(&[
        ("Zeiten", &["Teil|eins|zwei", "A|5|9"]),
        ("Plätze", &["Teil|eins|zwei", "A|M1|M2"]),
    ]);
    assert_eq!(outline_as_told(sheets, None, Some(Layout::TwoSheets)), chain);

    assert_eq!(
        outline_as_told("Transport,5\ncut,9\n", Some("operation,duration"), None),
        ["Transport - 5", "cut - 9"]
    );
    assert_eq!(outline_as_told("5\n9\n", Some("duration"), None), ["1 - 5", "2 - 9"]);
    assert_eq!(
        outline_as_told("Task,Duration,Qty\ncut,2,30\n", Some("operation,duration,quantity"), None),
        ["cut - 60"]
    );
    let refused = told("Task,Time\ncut,2\n", Some("operation,-"), None).draft.unwrap_err();
    assert_eq!(
        refused.to_string(),
        "none of the columns \"Task\", \"Time\" was given as \"Duration\""
    );
}

#[test]
fn the_survey_has_the_layout_and_the_unused_columns_of_numbers() {
    let survey = told("Task,Time,Queue,Note,Begin,Done\ncut,2,30,sharp,03/04/26,0\n", None, None)
        .survey
        .unwrap();
    assert_eq!((survey.layout, survey.unused_numbers), (Layout::Operations, vec![2]));
    let survey = told(fixture("machines-by-jobs.csv"), None, None).survey.unwrap();
    assert_eq!(
        (survey.layout, survey.preview.columns[0]),
        (Layout::MachinesByJobs, Some(Column::Machine))
    );
}

#[test]
fn the_template_is_read_whole_with_no_warning() {
    let template = template_workbook().unwrap();
    assert_eq!(
        outline(&template)[..3],
        [
            "cut board saw 20 setup 10",
            "bore holes drill 30 setup 5 < cut board+5",
            "varnish paint booth 40 with painter < bore holes+5"
        ]
    );
    assert_mentions(&summary(&template), &["4 machines (5 with their copies)"]);
    assert_eq!(remarks(&template), "");
}

#[test]
fn a_small_table_that_stands_for_a_huge_shop_is_refused_by_the_limit() {
    let rows =
        |count: usize, row: &dyn Fn(usize) -> String| (0..count).map(row).collect::<String>();
    let machines = rows(400, &|machine| format!(",M{machine}"));
    for (table, limit) in [
        (
            format!("Job{machines}\n{}", rows(300, &|job| format!("J{job}{}\n", ",1".repeat(400)))),
            "20000 operations",
        ),
        (
            format!(
                "Job,Step,Task,Time\n{}",
                rows(2_000, &|row| format!("A,{},o{row},1\n", row % 2 + 1))
            ),
            "100000 precedences",
        ),
        (
            format!("Task,Time,Repeats\n{}", rows(300, &|row| format!("o{row},1,100\n"))),
            "20000 operations",
        ),
        (format!("Job,Time\n{},1\n{}", "x".repeat(30_000), ",1\n".repeat(3_000)), "64 MiB"),
    ] {
        assert_mentions(&refusal(table), &[limit]);
    }
}
