//! Separated text, however it was saved.

use encoding_rs::{MACINTOSH, WINDOWS_1252};
use rondo_formats::table::{Choices, Column};
use rondo_formats::{read_instance, read_with};

use crate::{assert_mentions, opened, outline, refusal};

pub(crate) const CLEAN: &str = "operation,machine,duration,after,buffer_cost
découper,scie,4.5,,
ébarber,établi,12,découper+1.5,0.25
sécher,,30,\"découper, ébarber\",
";
pub(crate) const HINGE: [&str; 3] = [
    "découper scie 4.5",
    "ébarber établi 12 cost 0.25 < découper+1.5",
    "sécher - 30 < découper < ébarber",
];

fn durations(heading: &str, cells: &[&str]) -> String {
    let rows = cells.iter().enumerate().map(|(index, cell)| format!("o{index},saw,\"{cell}\",\n"));
    format!("operation,machine,{heading},after\n{}", String::from_iter(rows))
}

fn read_durations(heading: &str, cells: &[&str]) -> String {
    let problem = opened(durations(heading, cells)).problem;
    let times: Vec<String> =
        problem.operations().iter().map(|operation| operation.duration.to_string()).collect();
    format!("{} {}", times.join(" "), problem.shop().time_unit.as_deref().unwrap_or("-"))
}

#[test]
fn any_usual_way_of_saving_gives_the_same_shop() {
    let french = "Charnière;;;;\r\n;;;;\r\nOpération;Poste de charge;Durée (min);Prédécesseurs;Coût du stock\r\n\
        découper;scie;4,5;;\r\n;;;;\r\nébarber;établi;12;découper+1,5;0,25\r\nsécher;-;30;\"découper; ébarber\";\r\n;;;;\r\n";
    let texts = [
        CLEAN.to_owned(),
        french.to_owned(),
        format!("sep=;\r\n{french}"),
        format!("\u{feff}{}", CLEAN.replace('\n', "\r")),
        format!("# exported\n\n{CLEAN}\nTotal,,46.5,,\n\nPrinted on Monday\n"),
        CLEAN.replace(',', "\t").replace("\t ", ", "),
        CLEAN.replace(',', "|").replace("| ", ", "),
        CLEAN.replace(',', " , ").replace('\n', "\u{a0}\n "),
        CLEAN.replace(
            "operation,machine,duration,after,buffer_cost",
            "\"TASK NAME\",Work_Centre,processingTime [min],Predecessor(s),Buffer-Cost",
        ),
        CLEAN
            .replace("découper+1.5", "DÉCOUPER + 90 s")
            .replace("4.5", "4.5 min")
            .replace("12", "12mn")
            .replace("30", "0.5 h"),
        CLEAN.replace("sécher", "operation,machine,duration,after,buffer_cost\nsécher"),
        CLEAN.replace('\n', ",,\n"),
        CLEAN.replace("découper+", "de\u{301}couper+"),
    ];
    let utf16 = |mark: &str| {
        format!("{mark}{CLEAN}").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>()
    };
    let encoded = [
        utf16("\u{feff}"),
        utf16(""),
        WINDOWS_1252.encode(french).0.into_owned(),
        MACINTOSH.encode(french).0.into_owned(),
    ];
    for file in texts.into_iter().map(String::into_bytes).chain(encoded) {
        assert_eq!(outline(&file), HINGE, "{}", String::from_utf8_lossy(&file));
    }
    assert_eq!(opened(CLEAN).warnings, Vec::<String>::new());
    let shop = opened(french).problem.shop().clone();
    assert_eq!((shop.name.as_deref(), shop.time_unit.as_deref()), (Some("Charnière"), Some("min")));
}

#[test]
fn a_routing_chains_each_part_in_the_order_of_its_steps() {
    let expected = ["A.100 mill 3 < A.20", "B.10 saw 1", "A.20 saw 2 setup 0.5"];
    assert_eq!(
        outline(
            "Part,Step,Work Center,Run Time (min),Setup (s)\nA,100,mill,3,\nB,10,saw,1,0\nA,20,saw,2,30\n"
        ),
        expected
    );
    assert_eq!(
        outline(
            "Material,Operation,Work centre,Time,Setup\nA,100,mill,3,\nB,10,saw,1,\nA,20,saw,2,0.5\n"
        ),
        expected
    );

    let merged = "Part,Op No,Operation,Machine,Time,Unit\nA,OP10,Cut,saw,30,min\n,OP20,Turn,lathe,1,h\nB,OP10,Cut,SAW,5,min\n";
    assert_eq!(
        outline(merged),
        ["A.OP10 Cut saw 30", "Turn lathe 60 < A.OP10 Cut", "B.OP10 Cut saw 5"]
    );
    assert_mentions(
        &opened(merged).warnings.join("\n"),
        &["the job above", "share a name", r#""SAW" and "saw""#, r#"converted to "min""#],
    );
    assert_mentions(
        &refusal("Part,Step,Machine,Time\nA,10,saw,1\nA,10,saw,2\n"),
        &["row 3", "\"Step\"", "row 2 is also called \"A.10\""],
    );
}

#[test]
fn a_task_list_finds_its_predecessors_by_row_id() {
    let list = |last: &str| {
        format!(
            "ID,Task Name,Duration,Predecessors,Resource Names\n7,dig,2 days,,crew\n3,pour,1 day?,7,crew\n4,cure,5 days,\"{last}\",\n"
        )
    };
    assert_eq!(
        outline(list("7.0,3FS+2 days"))[1..],
        ["pour crew 1 < dig", "cure - 5 < dig < pour+2"]
    );
    assert_eq!(outline(list("3+1,5; 7"))[2], "cure - 5 < pour+1.5 < dig");
    for (cell, cause) in [
        ("3SS-1", "start before \"pour\" starts"),
        ("3-1", "range of rows or a negative lag; list the rows, or write 3FS-1"),
        ("3+1,7", "one predecessor or two"),
        ("9", "no operation \"9\""),
        ("3+4 h", "cannot be converted"),
    ] {
        assert_mentions(&refusal(list(cell)), &["row 4", "\"Predecessors\"", cause]);
    }
    assert_mentions(
        &refusal("id,name,duration,after\n1,2,5,\n2,x,5,\n3,y,5,2\n"),
        &["row 4", "several operations"],
    );

    let unnumbered = "task,machine,duration,predecessors\ndig,crew,2,\npour,crew,1,1\n";
    assert_eq!(outline(unnumbered)[1], "pour crew 1 < dig");
    assert_mentions(&opened(unnumbered).warnings[0], &["count the operations from 1"]);
}

#[test]
fn numbers_are_read_by_the_convention_that_the_table_shows() {
    assert_eq!(read_durations("time", &["1,250", "4,5"]), "1.25 4.5 -");
    assert_eq!(read_durations("time", &["1 250", "0,125", "2"]), "1250 0.125 2 -");
    assert_eq!(
        read_durations("time", &["1,250.5", "1.250", "2,000,000", "1e2"]),
        "1250.5 1.25 2000000 100 -"
    );
    for cells in [["1,250", "3"], ["1,250", "4.5"], ["1.250", "4,5"]] {
        assert_mentions(
            &refusal(durations("time", &cells)),
            &["row 2", "\"time\"", cells[0], "ambiguous"],
        );
    }
    assert_mentions(&refusal("task;time\na;1.250\n"), &["row 2", "ambiguous"]);
}

#[test]
fn units_are_converted_where_they_can_be() {
    assert_eq!(
        read_durations("time (min)", &["2", "1h30", "45 s", "0:02:30"]),
        "2 90 0.75 2.5 min"
    );
    assert_eq!(read_durations("time (min)", &["2", "20 s"]), "120 20 s");
    assert_eq!(read_durations("time (h:mm)", &["1:30", "0:05"]), "90 5 min");
    assert_eq!(read_durations("time_hours", &["2", "30 min"]), "2 0.5 hours");
    assert_eq!(read_durations("time (shifts)", &["2", "3 shifts"]), "2 3 shifts");
    let faults = [
        (&["2 h", "3 h", "1 day"][..], "row 4", "cannot be converted"),
        (&["2 h", "30 min", "4"], "row 4", "has no unit"),
        (&["1:30"], "row 2", "hours and minutes, or minutes and seconds"),
        (&["3 kg"], "row 2", "\"kg\" is no unit"),
    ];
    for (cells, row, cause) in faults {
        assert_mentions(&refusal(durations("time", cells)), &[row, "\"time\"", cause]);
    }
}

#[test]
fn a_faulty_table_is_refused_with_its_row_and_column() {
    let faults: [(&str, &[&str]); 10] = [
        ("a,saw,1,\n\nb,saw,,a", &["row 4", "\"duration\"", "\"b\"", "no duration"]),
        ("a,saw,-3,", &["row 2", "\"a\"", "-3", "negative"]),
        ("a,saw,1,\na,saw,2,", &["row 3", "row 2 is also called \"a\""]),
        ("cut,saw,1,\nb,saw,2,cutt", &["row 3", "\"cutt\"", "did you mean \"cut\""]),
        ("a,saw,1,b\nb,saw,2,a", &["loop", "\"a\" → \"b\""]),
        (",saw,1,", &["row 2", "no name"]),
        ("a,saw,1,\nb,saw,4,5,a", &["row 3", "\"E\"", "under no heading"]),
        ("a,saw,1,\"\nb,saw,2,", &["line 2", "none closes it"]),
        ("a,saw,1.23456,", &["row 2", "more than 3 decimal places"]),
        ("", &["no operations"]),
    ];
    for (rows, parts) in faults {
        assert_mentions(&refusal(format!("operation,machine,duration,after\n{rows}\n")), parts);
    }
    assert_mentions(
        &refusal("task,machine,copies,time\na,saw,2,1\nb,saw,3,1\n"),
        &["row 3", "\"copies\"", "2 in row 2"],
    );
    assert_mentions(&refusal("task,time,Time\na,1,2\n"), &["\"time\", \"Time\"", "keep one"]);
}

#[test]
fn columns_that_are_not_used_are_reported_and_can_be_chosen() {
    let warnings =
        opened("task,machine,time,Notes,Predecesors\na,saw,1,sharp,\nb,saw,1,,a\n").warnings;
    assert_mentions(&warnings[0], &["\"Notes\", \"Predecesors\"", "did you mean \"Predecessors\""]);

    let german = b"Vorgang;Platz;Dauer\nbohren;B1;2,5\n";
    let (unread, preview) = read_with(german, &Choices::default());
    assert_mentions(&unread.unwrap_err().to_string(), &["no column \"Duration\"", "\"Dauer\""]);
    assert_eq!(preview.unwrap().rows, [["bohren", "B1", "2,5"]]);
    let columns = Some([Column::Operation, Column::Machine, Column::Duration].map(Some).into());
    let choices = Choices { instance: None, columns };
    for file in [&german[..], &german[20..]] {
        assert_eq!(outline(read_with(file, &choices).0.unwrap().to_json()), ["bohren B1 2.5"]);
    }
}

#[test]
fn taillards_layout_is_read_and_may_hold_several_instances() {
    let instance = |time: u32| {
        format!(
            "Nb of jobs, Nb of Machines, Time seed\n 2 2 8406\nTimes\n {time} 4\n 5 6\nMachines\n 2 1\n 1 2\n"
        )
    };
    assert_eq!(
        outline(instance(3)),
        ["J1.1 M2 3", "J1.2 M1 4 < J1.1", "J2.1 M1 5", "J2.2 M2 6 < J2.1"]
    );
    let two = instance(3) + &instance(9);
    assert_mentions(&refusal(&two), &["2 instances"]);
    assert_eq!(
        read_instance(two.as_bytes(), Some("2")).unwrap().problem.operations()[0].duration,
        9.into()
    );
    assert_mentions(
        &refusal(instance(3).replace(" 5 6", " 5")),
        &["line 3", "3 numbers follow", "need 4"],
    );
    assert_mentions(
        &refusal(instance(3).replace(" 1 2\n", " 1 7\n")),
        &["line 8", "J2.2", "\"7\""],
    );
}

#[test]
fn a_comment_of_a_job_shop_file_does_not_make_it_a_table() {
    assert_eq!(outline("# job, machine, time\n1 2\n0 3 1 4\n"), ["J1.1 M0 3", "J1.2 M1 4 < J1.1"]);
}

#[test]
fn a_summary_task_gives_its_links_to_the_tasks_under_it() {
    let project = "ID,Name,Duration,Predecessors,Resource Names,Outline Level\n1,plan,1,,,1\n2,frame,5,1,,1\n\
        3,cut,2,,Saw,2\n4,weld,3,3,Welder[50%],2\n5,paint,1,2FS+1,Welder,1\n";
    assert_eq!(
        outline(project),
        ["plan - 1", "cut Saw 2 < plan", "weld Welder 3 < cut", "paint Welder 1 < weld+1"]
    );
    assert_mentions(&opened(project).warnings.join("\n"), &["summary tasks", "[50%]"]);
    let tended = opened(project.replace("Saw", "\"Saw,Fitter[25%]\""));
    assert_eq!(tended.problem.operations()[1].needs, [rondo_model::Need::new("Fitter")]);
    assert_mentions(&tended.warnings.join("\n"), &["holds at once"]);
}

#[test]
fn totals_are_left_out_and_named() {
    for total in ["Total time,,7", "A Total,,7", "Sous-total :,,7", ",,7"] {
        let table = format!("task,machine,time,after\ntotal rinse,tank,7\n{total}\n");
        assert_eq!(outline(&table), ["total rinse tank 7"]);
        assert_mentions(&opened(&table).warnings[0], &["rows left out", "\"3: "]);
    }
}

#[test]
fn each_time_may_have_a_column_of_units_beside_it() {
    assert_eq!(
        outline("task,setup,unit,time,unit\na,10,MIN,0.5,H\nb,15,MIN,12,MIN\n"),
        ["a - 30 setup 10", "b - 12 setup 15"]
    );
}

#[test]
fn a_heading_keeps_its_unit_beside_another_columns() {
    assert_eq!(outline("task,setup,unit,time (h)\na,30,min,2\n"), ["a - 2 setup 0.5"]);
}

#[test]
fn what_only_looks_like_a_time_or_a_row_number_is_refused() {
    assert_mentions(&refusal(durations("Run time (pcs/h)", &["300"])), &["holds a rate"]);
    assert_mentions(&refusal(durations("time (mm:ss)", &["1:30:00"])), &["row 2", "is in hours"]);
    assert_mentions(&refusal(durations("time", &["min", "3"])), &["row 2", "on one row"]);
    assert_mentions(
        &refusal("task,time,after\na,1\n\nb,1\nc,1\nd,1,3\n"),
        &["row 6", "count the empty rows"],
    );
}
