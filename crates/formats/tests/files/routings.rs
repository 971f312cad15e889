//! Routing sheets as people keep them: what their columns and rows mean.

use crate::{assert_mentions, fixture, opened, outline, refusal, remarks, summary};

#[test]
fn a_time_per_piece_is_multiplied_by_the_lot_and_the_product_rounded() {
    let file = fixture("time-per-piece.csv");
    assert_eq!(
        outline(&file),
        [
            "turn lathe 90 setup 20",
            "bore drill 12.75 setup 5 < turn",
            "part off lathe 1.043 setup 15"
        ]
    );
    assert_mentions(
        &remarks(&file),
        &["rounded", "0.0417 × 25 to 1.043", "multiplied by the quantity"],
    );
    assert_eq!(
        summary(&file),
        "3 operations in 2 jobs, in step order; run time × quantity; setups; times in min; 2 machines"
    );
}

#[test]
fn a_time_is_for_what_its_heading_its_cell_or_its_row_says() {
    for (headings, cells, duration) in [
        ("Time per piece,Qty", "0:00:30,200 pcs", "100"),
        ("Hours per 100,Order quantity", "3,250", "7.5"),
        ("Temps unitaire,Taille de lot", "2,40", "80"),
        ("Run time,Qty,Base quantity", "30,200,100", "60"),
        ("Run time,Qty,Unit", "45,200,min/lot", "45"),
        ("Run time,Qty", "45 min/lot,200", "45"),
        ("Time per batch,Qty", "45,200", "45"),
        ("Duration,Qty", "45,200", "45"),
        ("Time per piece (s),Qty,Total time (min)", "6,20,2", "120"),
        ("run_hours_per_unit", "0.01251", "0.013"),
    ] {
        assert_eq!(
            outline(format!("Task,{headings}\ncut,{cells}\n")),
            [format!("cut - {duration}")],
            "{headings}"
        );
    }
    assert_mentions(
        &remarks("Task,Duration,Qty\ncut,45,200\n"),
        &["numbers left unused", "\"Qty\""],
    );
    for (cells, cause) in [
        ("2,", "no quantity"),
        ("2,-1", "not a quantity"),
        ("0.0001,1", "no time at all"),
        ("9 pcs/h,1", "is a rate"),
    ] {
        assert_mentions(
            &refusal(format!("Task,Run time,Qty\ncut,1,1\ntrim,{cells}\n")),
            &["row 3", cause],
        );
    }
}

#[test]
fn a_quantity_written_once_holds_for_its_job() {
    let table = "Job,Task,Run time,Qty\nhub,,,10\n,turn,2,\n,bore,3,\npin,face,1,5\n,trim,2,\n";
    assert_eq!(outline(table), ["turn - 20", "bore - 30 < turn", "face - 5", "trim - 10 < face"]);
}

#[test]
fn a_list_of_machines_is_a_choice_only_if_they_are_named_elsewhere() {
    let file = fixture("machine-lists.csv");
    assert_eq!(
        outline(&file),
        ["turn Lathe1 8 or Lathe2", "face Lathe1 3", "chamfer Lathe2 2", "finish Wash, dry 4"]
    );
    assert_mentions(
        &remarks(&file),
        &["\"Lathe1/Lathe2\" was taken for alternatives", "\"Wash, dry\" was kept"],
    );
    let first = |cell: &str| {
        outline(format!("Task,Machine,Time\na,\"{cell}\",1\nb,M1,1\nc,M2,1\n")).remove(0)
    };
    for (cell, expected) in [
        ("m2; M1", "a m2 1 or M1"),
        ("M1 or M2", "a M1 1 or M2"),
        ("['M1', 'M7']", "a M1 1 or M7"),
        ("M1 + M2", "a M1 1 with M2"),
        ("M1, M9", "a M1, M9 1"),
    ] {
        assert_eq!(first(cell), expected);
    }
    assert_eq!(
        outline("Task,Machine,Time,Copies\na,M1/M2,1,2\nb,M1,1,\nc,M2,1,\n")[0],
        "a M1/M2 1"
    );
}

#[test]
fn with_no_column_of_machines_the_first_alternative_is_the_operations_own() {
    assert_eq!(outline("Task,Eligible machines,Time\na,\"M1/M2, M3\",6\n"), ["a M1 6 or M2 or M3"]);
}

#[test]
fn a_jobs_rows_are_a_chain_and_a_job_written_once_holds_for_those_below() {
    let file = fixture("job-written-once.csv");
    assert_eq!(
        outline(&file),
        [
            "cut saw 4",
            "sand sander 6 < cut",
            "oil bench 3 < sand",
            "rip saw 5",
            "nail bench 7 < rip"
        ]
    );
    assert_mentions(&remarks(&file), &["chain in row order", "the job above"]);
    assert!(summary(&file).starts_with("5 operations in 2 jobs, in row order"));

    assert_eq!(outline("Job,Task,Time,After\nA,cut,1,\nA,trim,2,\n"), ["cut - 1", "trim - 2"]);
    assert_eq!(outline("Job,Task,Time\nA,cut,1\nA,trim,2\n,sweep,3\n")[2], "sweep - 3");
    assert_eq!(outline("Job,Task,Time\nA,Op20,1\nA,Op10,2\n"), ["Op20 - 1 < Op10", "Op10 - 2"]);
    assert_eq!(outline("Job,Task,Time\nA,coat,1\nA,dry,2\nA,coat,1\n")[2], "A.3 coat - 1 < dry");
}

#[test]
fn a_column_that_groups_the_rows_holds_the_jobs_whatever_an_export_calls_it() {
    for heading in ["ID", "Name", "parent", "Batch", "N° OF"] {
        let table = format!(
            "{heading},Operations/Operation,Sequence ID,Time,Component\nA,cut,1,5,bar\n,,,,nut\nB,slot,1,4,\n,trim,2,6,\n"
        );
        assert_eq!(outline(table), ["cut - 5", "slot - 4", "trim - 6 < slot"], "{heading}");
    }
    assert_eq!(outline("ID,Operation,Time\n1,cut,5\n2,trim,6\n"), ["cut - 5", "trim - 6"]);
}

#[test]
fn each_order_of_one_product_is_a_job() {
    let table = "Order,Part,Machine,Time\n71,hub,saw,1\n71,hub,mill,2\n72,hub,saw,1\n";
    assert_eq!(outline(table), ["71.1 saw 1", "71.2 mill 2 < 71.1", "72.1 saw 1"]);
    assert_eq!(
        outline("Part,Order,Machine,Time\nhub,2,saw,1\nhub,1,mill,2\n")[0],
        "hub.2 saw 1 < hub.1"
    );
    assert_mentions(&refusal("Order,Machine,Time\n9.001E+14,saw,1\n"), &["row 2", "last digits"]);
}

#[test]
fn move_times_are_lags_and_operators_are_needs() {
    assert_eq!(
        outline(fixture("moves-and-operators.csv")),
        ["mix mixer 12 with baker", "shape table 8 with baker < mix+1.5", "bake oven 35 < shape+2"]
    );
    assert_mentions(
        &remarks("Job,Task,Time,Move time\nA,cut,1,4\n"),
        &["after a last operation", "\"cut\""],
    );
    let first = |heading: &str, cell: &str| {
        outline(format!("Task,Machine,Time,{heading}\na,2,1,\"{cell}\"\n")).remove(0)
    };
    assert_eq!(first("Operator", "2"), "a 2 1 with operator 2");
    assert_eq!(first("Operator ID", "2"), "a 2 1 with operator 2");
    assert_eq!(first("Operator", "Setter, night"), "a 2 1 with Setter, night");
    for (heading, cell) in [("Operators", "2"), ("Operator", "yes"), ("Operator", "unattended")] {
        assert_eq!(first(heading, cell), "a 2 1");
    }
}

#[test]
fn outline_numbers_make_summary_tasks() {
    assert_eq!(
        outline(fixture("outline.csv")),
        [
            "roll roller 3",
            "seam welder 2 < roll",
            "stamp press 1",
            "curl press 1 < stamp",
            "close seamer 2 < seam < curl"
        ]
    );
}

#[test]
fn a_ganttproject_export_is_read_with_its_lags_and_its_list_of_resources() {
    let file = fixture("ganttproject.csv");
    // Trim may overlap Lay up, so the summary ends only when both have.
    assert_eq!(
        outline(&file),
        [
            "Rig Hoist 2 with Rigger < Lay up+3 < Trim+3",
            "Lay up Mould 4",
            "Trim Hoist 3 < Lay up-1"
        ]
    );
    assert_eq!(opened(&file).problem.shop().time_unit.as_deref(), Some("d"));
}

#[test]
fn every_kind_of_link_becomes_a_lag() {
    assert_eq!(
        outline(fixture("overlaps.csv"))[1..],
        ["cool bath 25 < extrude-15", "wind winder 10 < cool-4", "label printer 6 < wind-5"]
    );
    let second = |cell: &str| format!("ID,Task,Time,After,Alternatives\n1,a,8,,\n2,b,3,{cell},\n");
    for (cell, lag) in
        [("1SS", "-8"), ("1DD+2", "-6"), ("1SF+5", "-6"), ("1FS-25%", "-2"), ("1-SS=P1D", "-7")]
    {
        assert_eq!(outline(second(cell))[1], format!("b - 3 < a{lag}"), "{cell}");
    }
    assert_mentions(&refusal(second("1SF")), &["row 3", "\"After\"", "start before \"a\" starts"]);
    assert_mentions(
        &refusal(second("1SS").replace("8,,", "8,,old (9)")),
        &["row 3", "depends on its machine"],
    );
    assert_eq!(outline("Task,Time,Next operation,Lag\na,1,b,2\nb,1,0,\n")[1], "b - 1 < a+2");
}

#[test]
fn operations_with_no_names_are_numbered_in_their_jobs() {
    assert_eq!(
        outline(fixture("no-operation-column.csv")),
        [
            "V-20.1 cast 0.75 setup 2",
            "V-20.2 grind 0.25 setup 0.5 < V-20.1",
            "V-32.1 cast 1.25 setup 2"
        ]
    );
    assert_eq!(outline("Job,Op,Time\nA,20.0,1\nA,10.0,2\n")[0], "A.20 - 1 < A.10");
    let numbered = "job_id,operation_id,machine_id,processing_time\n0,1,1,3\n0,0,2,4\n1,0,1,5\n";
    assert_eq!(outline(numbered), ["0.1 1 3 < 0.0", "0.0 2 4", "1.0 1 5"]);
}

#[test]
fn rows_of_one_operation_are_its_alternatives() {
    assert_eq!(
        outline(fixture("alternative-rows.csv")),
        ["hob H1 25 setup 10 or H2 31 setup 0", "shave S1 9 setup 6 < hob"]
    );
    let differing = "Job,Step,Machine,Time,Operator\nA,1,H1,2,setter\nA,1,H2,3,fitter\n";
    assert_mentions(&refusal(differing), &["row 3", "\"Operator\"", "row 2 on another machine"]);
    assert_mentions(
        &refusal("Task,Machine,Time\ncut,saw,3\ncut,torch,4\n"),
        &["also called \"cut\""],
    );
}

#[test]
fn equal_steps_run_side_by_side() {
    let file = fixture("equal-steps.csv");
    assert_eq!(outline(&file)[2], "wire bench 6 < spin shade < cast foot");
    assert_mentions(&remarks(&file), &["side by side"]);
    assert_mentions(
        &refusal("Teil,Step,Task,Time\nA,1,a,1\nA,2,b,1\nB,1,c,1\n"),
        &["row 4", "give each its job"],
    );
    assert_mentions(
        &refusal("Job,Step,Task,Time\nA,1.1,a,1\nA,1.10,b,1\n"),
        &["row 3", "as a number"],
    );
}

#[test]
fn a_second_row_may_give_the_units_or_go_on_with_the_headings() {
    assert_eq!(outline(fixture("row-of-units.csv")), ["fold brake 300 setup 120"]);
    assert_eq!(
        outline("Task,Time (h),Setup (s),Note\n,h,s,free text\ncut,1,1800,new\n"),
        ["cut - 1 setup 0.5"]
    );
    assert_eq!(
        outline("Task,Machine,Time (h),\n,,Setup,Run\ncut,saw,1,30 min\n"),
        ["cut saw 0.5 setup 1"]
    );
}

#[test]
fn full_width_digits_and_brackets_are_read_and_names_are_kept() {
    assert_eq!(
        outline(fixture("full-width.csv")),
        ["歯車.10 旋盤 1.5", "歯車.20 研削 1.5 < 歯車.10"]
    );
    assert_eq!(
        outline("Task,Time,After\n切断（１）,2,\n溶接,3,\n塗装,1,溶接＋２\n")[..],
        ["切断（１） - 2", "溶接 - 3", "塗装 - 1 < 溶接+2"]
    );
}

#[test]
fn the_columns_of_a_cell_have_french_names_too() {
    let file = fixture("cell-in-french.csv");
    assert_eq!(
        outline(&file),
        [
            "dégraisser cuve 1 4 or cuve 3 with palan",
            "zinguer cuve 2 9 with palan < dégraisser..1",
            "dégraisser (2) cuve 1 4 or cuve 3 with palan",
            "zinguer (2) cuve 2 9 with palan < dégraisser (2)..1"
        ]
    );
    let problem = opened(&file).problem;
    let first = &problem.operations()[0];
    assert_eq!((first.blocking, first.family.as_deref()), (true, Some("acier")));
}

#[test]
fn a_repeat_has_the_links_to_other_jobs_and_a_longest_wait_may_name_its_input() {
    let table = "Job,Task,Time,After,Per period,Max wait\nleg,turn,1,,2,\ntop,saw,1,,,\ntop,fit,1,\"turn, saw\",,saw (5)\n";
    assert_eq!(outline(table)[2], "fit - 1 < turn < turn (2) < saw..5");
    assert_mentions(&refusal(table.replace(",2,", ",101,")), &["row 2", "from 1 to 100 times"]);
}

#[test]
fn all_bad_rows_are_reported_at_once_up_to_a_cap() {
    let message = refusal("Task,Time,After,Setup\na,1,z,\nb,,,\nc,1,,x\na,1,,\n");
    let places: Vec<&str> = message.lines().map(|line| line.split(':').next().unwrap()).collect();
    assert_eq!(
        places,
        [
            "row 2, column \"After\"",
            "row 3, column \"Time\"",
            "row 4, column \"Setup\"",
            "row 5, column \"Task\""
        ]
    );

    let rows: String = (0..500).map(|row| format!("o{row},soon\n")).collect();
    let message = refusal(format!("Task,Time\n{rows}"));
    assert_eq!(
        (message.lines().count(), message.lines().last()),
        (21, Some("there are more faults than these 20"))
    );
}

/// Its writer gave such names no mark, and left the job of an operation that has none empty.
#[test]
fn nothing_is_assumed_in_a_table_that_the_first_release_wrote() {
    let table = "\u{feff}Operation,Machine,Duration (min),Predecessors,Job\r\n\
        a,saw/drill,1,,A\r\nb,saw,2,,\r\nc,drill,3,,B\r\nd,drill,4,,C\r\n";
    assert_eq!(outline(table), ["a saw/drill 1", "b saw 2", "c drill 3", "d drill 4"]);
    assert_eq!(opened(table).problem.operations()[1].job, None);

    let schedule = "\u{feff}Machine,Copy,Operation,Job,Start in period,Set,Setup,Duration,Lots,Start,End,Period\r\n\
        saw,1,b,A,0,0,0,2,3,5,7,9\r\nsaw,2,a,A,2,0,0,5,0,0,5,9\r\n";
    assert_eq!(outline(schedule), ["b saw 2", "a saw 5"]);
}
