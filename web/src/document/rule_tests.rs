//! Stating a cell from nothing: times with units, copies, rules, changeovers and repeats.

use rondo_formats::Draft;
use rondo_model::{Copies, During, Machine, Settings, Time};

use super::tests::{after, column, pasted, set};
use super::*;
use crate::language::Language;

/// A shop in minutes, from lines of the table's first columns.
fn shop(rows: &str) -> OpenShop {
    let empty = after(&OpenShop::new(Draft::default()).unwrap(), Edit::SetTimeUnit("min".into()));
    pasted(&empty, rows, 0, Column::Name).unwrap()
}

fn bakery() -> OpenShop {
    shop("mix\tmixer\t15\nbake\toven\t60\tmix\npack\tbench\t10\tbake")
}

fn wheel() -> OpenShop {
    shop("b\tbooth\t5\t\tblack\nw\tbooth\t5\t\twhite\nr\tbooth\t5\t\tred")
}

fn refusal(open_shop: &OpenShop, edit: Edit) -> String {
    open_shop.edited(edit).unwrap_err().message
}

#[test]
fn a_time_is_converted_to_the_unit_of_the_shop() {
    for (typed, minutes) in [
        ("15 min", "15"),
        ("1h30", "90"),
        ("90 s", "1.5"),
        ("1,5 h", "90"),
        ("0:02:30", "2.5"),
        ("20s", "0.333"),
        ("40 s", "0.667"),
    ] {
        let edited = after(&bakery(), set(0, Column::Duration, typed));
        assert_eq!(Column::Duration.text(edited.shop(), 0), minutes, "{typed}");
    }
    let lagged = after(&bakery(), set(1, Column::Predecessors, "mix-30 s"));
    assert_eq!(Column::Predecessors.text(lagged.shop(), 1), "mix-0.5");
    for (typed, cause) in [
        ("2 days", "cannot be given in"),
        ("1 ms", "cannot be given in"),
        ("5 pints", "no unit"),
        ("-1 h", "cannot be negative"),
    ] {
        assert!(refusal(&bakery(), set(0, Column::Duration, typed)).contains(cause), "{typed}");
    }
}

#[test]
fn a_shop_with_no_unit_takes_the_first_that_is_typed_in_it() {
    let without = after(&bakery(), Edit::SetTimeUnit(String::new()));
    assert!(typed_time("2 h", without.shop()).unwrap_err().contains("no unit of time"));
    assert_eq!(typed_time("2 h", bakery().shop()), Ok(Time::from(120)));
    let edited = pasted(&without, "30 s\n2 min", 0, Column::Duration).unwrap();
    assert_eq!(edited.shop().time_unit.as_deref(), Some("s"));
    assert_eq!(column(&edited, Column::Duration), ["30", "120", "10"]);
}

#[test]
fn french_cells_have_a_decimal_comma_and_read_back() {
    let mut open_shop = after(&bakery(), set(1, Column::Predecessors, "mix+1.125..2.5"));
    for (column, text) in [
        (Column::Duration, "1.125"),
        (Column::Alternatives, "hob (2.5, setup 0.5)"),
        (Column::Needs, "Jo (during setup), tin (through pack, family a)"),
    ] {
        open_shop = after(&open_shop, set(1, column, text));
    }
    Language::French.adopt();
    assert_eq!(Column::Alternatives.text(open_shop.shop(), 1), "hob (durée 2,5, réglage 0,5)");
    for column in Column::ALL {
        let again = after(&open_shop, set(1, column, &column.text(open_shop.shop(), 1)));
        assert_eq!(again.shop().operations, open_shop.shop().operations, "{column:?}");
        assert_eq!(column.text(again.shop(), 1), column.text(open_shop.shop(), 1));
    }
}

#[test]
fn names_that_differ_in_case_are_one_machine_unless_a_file_has_both() {
    let typed = pasted(&bakery(), "OVEN\nHob\nhob", 0, Column::Machine).unwrap();
    assert_eq!(column(&typed, Column::Machine), ["oven", "Hob", "Hob"]);
    assert!(refusal(&bakery(), Edit::RenameMachine(3, "Oven".into())).contains("another machine"));
    let renamed = after(&bakery(), Edit::RenameMachine(1, "Oven".into()));
    let excerpt = renamed.excerpt(&Selection::of([1])).unwrap();
    assert_eq!(
        after(&bakery(), Edit::Insert(excerpt, Default::default())).shop().machines.len(),
        3
    );

    let mut draft = bakery().draft();
    draft.shop.machines[0].id = "Oven".into();
    draft.shop.operations[0].machine = Some("Oven".into());
    let both = after(&OpenShop::new(draft).unwrap(), set(2, Column::Machine, "oven"));
    assert_eq!(column(&both, Column::Machine), ["Oven", "oven", "oven"]);
}

#[test]
fn added_copies_take_turns_unless_something_rules_that_out() {
    let with_copies = |open_shop: &OpenShop, text| after(open_shop, set(1, Column::Copies, text));
    let rotates =
        |open_shop: &OpenShop| open_shop.shop().machines.iter().any(|machine| machine.rotate);
    let three = with_copies(&bakery(), "3");
    assert!(
        rotates(&three)
            && rotates(&after(&bakery(), Edit::SetCopies { machine: 0, text: "2".into() }))
    );
    assert_eq!(with_copies(&three, "1").shop(), bakery().shop());
    assert!(!rotates(&with_copies(&after(&three, Edit::SetRotate(1, false)), "4")));
    assert!(!rotates(
        &pasted(&bakery(), "Operation\tCopies\tRotate\nbake\t3\t", 0, Column::Name).unwrap()
    ));

    let mut settings = Settings::default();
    settings.copies = Copies::Paper;
    assert!(!rotates(&with_copies(&after(&bakery(), Edit::Configure(settings)), "3")));

    let changing = with_grid(&with_copies(&wheel(), "2"), "0\t5").unwrap();
    assert!(!rotates(&changing) && !rotates(&with_copies(&with_copies(&changing, "1"), "2")));
    assert!(refusal(&changing, Edit::SetRotate(0, true)).contains("cannot take turns"));
}

#[test]
fn rows_of_machines_are_pasted_by_name_or_from_the_cursor() {
    let paste = |text: &str, row, column| Edit::PasteMachines { text: text.into(), row, column };
    let machines = |edit| {
        let edited = after(&bakery(), edit);
        let row =
            |machine: &Machine| format!("{} {} {}", machine.id, machine.copies, machine.rotate);
        edited.shop().machines[1..].iter().map(row).collect::<Vec<_>>()
    };
    let expected = ["oven 3 true", "bench 1 false", "rack 6 false"];
    assert_eq!(machines(paste("Oven\t3\nrack\t6\tno\n", 0, 0)), expected);
    assert_eq!(machines(paste("Copies\tTake turns\tName\n3\tx\toven\n6\t\track", 2, 1)), expected);
    assert_eq!(machines(paste("3\n2\n", 1, 1)), ["oven 3 true", "bench 2 true"]);
    assert!(refusal(&bakery(), paste("rack\tmany", 0, 0)).starts_with("\"rack\": copies are"));
    assert!(refusal(&bakery(), paste("3\n2\n", 2, 1)).contains("needs a name"));
}

#[test]
fn every_column_of_a_cell_is_set_shown_and_removed() {
    for (column, text) in [
        (Column::Needs, "Jo (during setup), tin (through pack, family round)"),
        (Column::Alternatives, "hob (duration 70, setup 2), grill"),
        (Column::Blocking, "yes"),
        (Column::LongestWait, "10"),
        (Column::Family, "rye"),
        (Column::EndFamily, "hot"),
    ] {
        let edited = after(&bakery(), set(1, column, text));
        assert_eq!(column.text(edited.shop(), 1), text);
        assert!(column.is_shown_for(edited.shop()) && !column.is_shown_for(bakery().shop()));
        assert_eq!(after(&edited, set(1, column, "")).shop(), bakery().shop());
    }
    let two_inputs = after(&bakery(), set(2, Column::Predecessors, "mix, bake"));
    let limited = after(&two_inputs, set(2, Column::LongestWait, "mix (2 h)"));
    assert_eq!(Column::LongestWait.text(limited.shop(), 2), "mix (120)");
    assert!(refusal(&limited, set(1, Column::LongestWait, "pack (1)")).contains("not among"));
    assert!(refusal(&limited, set(0, Column::LongestWait, "1")).contains("predecessor first"));
}

#[test]
fn a_need_is_changed_a_part_at_a_time() {
    let with = |open_shop: &OpenShop, part, text: &str| {
        after(open_shop, Edit::SetRule { operation: 0, place: 0, part, text: text.into() })
    };
    let through =
        with(&with(&bakery(), RulePart::NeedMachine, "Bench"), RulePart::NeedThrough, "bake");
    assert_eq!(Column::Needs.text(through.shop(), 0), "bench (through bake)");
    let during = with(&through, RulePart::NeedDuringSetup, "");
    let need = &during.shop().operations[0].needs[0];
    assert_eq!((need.during, &need.through), (Some(During::Setup), &None));
    assert_eq!(with(&during, RulePart::NeedMachine, " ").shop(), bakery().shop());
}

#[test]
fn an_arrow_gets_room_for_its_words() {
    let limited = after(&bakery(), Edit::SetLongestWait { arrow: 0, text: "2 h".into() });
    let (graph, problem) = (limited.graph(), limited.problem().unwrap());
    let gap = graph.areas()[1].x - graph.areas()[0].right();
    assert_eq!(gap, rondo_chart::graph::gap_for(&problem.links()[0]));
}

fn with_grid(open_shop: &OpenShop, text: &str) -> Result<OpenShop, String> {
    let shop = open_shop.shop();
    let families = Families::of(shop, &shop.machines[0]).names;
    let grid = pasted_changeovers(shop, &families, text, (0, 0))?;
    Ok(open_shop
        .edited(Edit::SetChangeovers(0, grid))
        .map_err(|refusal| refusal.message)?
        .open_shop)
}

#[test]
fn a_grid_of_changeovers_is_pasted_with_or_without_headings() {
    let bare = with_grid(&wheel(), "\t40\t20\n5\t0\t\n\t\t\n").unwrap();
    let changeovers = &bare.shop().machines[0].changeovers;
    assert_eq!(
        serde_json::to_string(changeovers).unwrap(),
        r#"{"black":{"red":"20","white":"40"},"white":{"black":"5"}}"#
    );
    for text in [
        "\tblack\twhite\tred\r\nblack\t-\t40\t20\r\nwhite\t5\t-\t0\r\n",
        "Changeovers\t\t\n\nFrom/to\tRed\tWhite\tBlack\n\nWHITE\t\t\t300 s\n black \t20,0\t40\t\n\n",
        "black\twhite\tred\nblack\t0\t40\t20\nwhite\t5\t0\t0",
        "white\tblack\tred\n0\t5\t0\n40\t0\t20",
        "\u{feff}white\t0\t5\t0\nblack\t40\t0\t20\nred\t0\t0\t0",
    ] {
        assert_eq!(with_grid(&wheel(), text).as_ref(), Ok(&bare), "{text}");
    }
    assert_eq!(with_grid(&bare, "0\t\t-\n-"), Ok(wheel()));
    for (text, cause) in [
        ("0\t1\t2\t3", "do not fit"),
        ("0\t1\t2\n1\t0\tlong\n1\t1\t1", "from \"white\" to \"red\": \"long\" is not a number"),
        ("\tred\tRed\nblack\t1\t2", "heads two"),
        ("0\t-1", "cannot be negative"),
    ] {
        let message = with_grid(&wheel(), text).unwrap_err();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn families_may_be_numbers_and_as_many_as_the_limit() {
    let tanks = shop("a\thoist\t5\t\t1\nb\thoist\t5\t\t2");
    assert_eq!(with_grid(&tanks, "\t2\t1\n1\t7\t\n2\t\t9"), with_grid(&tanks, "\t7\n9"));
    let grid = |count: usize| {
        let top: String = (0..count).map(|family| format!("\tf{family}")).collect();
        (0..count).fold(top, |text, family| format!("{text}\nf{family}{}", "\t1".repeat(count)))
    };
    assert_eq!(
        count_changeovers(&with_grid(&wheel(), &grid(500)).unwrap().shop().machines[0]),
        250_000
    );
    assert_eq!(with_grid(&wheel(), &grid(501)).unwrap_err(), "the limit is 500 families");
}

fn repeated(open_shop: &OpenShop, operation: usize, count: usize) -> OpenShop {
    after(open_shop, Edit::Repeat { operation, text: count.to_string() })
}

fn mix(open_shop: &OpenShop) -> Vec<String> {
    let jobs = product_mix(open_shop.problem().unwrap());
    jobs.iter().map(|(job, count)| format!("{count} {job}")).collect()
}

#[test]
fn jobs_are_repeated_into_a_mix_and_back() {
    let two_jobs = shop(
        "cut the long side\tsaw\t1\t\tA\nglue\tpress\t2\tcut the long side+1\tA\nturn\tlathe\t3\t\tB\npack\tbench\t1\tglue, turn",
    );
    let two_jobs = after(&two_jobs, set(0, Column::Needs, "jig (through glue)"));
    assert_eq!(mix(&two_jobs), [""; 0]);
    let mixed = repeated(&repeated(&two_jobs, 2, 2), 1, 3);
    assert_eq!(mix(&mixed), ["3 A", "2 B"]);
    assert_eq!(
        column(&mixed, Column::Name)[4..8],
        ["cut the long side (3)", "glue (3)", "turn", "turn (2)"]
    );
    assert_eq!(Column::Needs.text(mixed.shop(), 4), "jig (through \"glue (3)\")");
    assert_eq!(
        Column::Predecessors.text(mixed.shop(), 8),
        "glue, turn, turn (2), glue (2), glue (3)"
    );
    let graph = mixed.graph();
    assert!(graph.areas().iter().all(|area| graph.touching(area.grown(4.0)).count() == 1));
    assert_eq!(Repeats::of(mixed.problem().unwrap()).counterparts(3), [1, 3, 5]);

    let Edited { open_shop, selection } =
        mixed.edited(Edit::Repeat { operation: 5, text: "1".into() }).unwrap();
    assert_eq!(
        (mix(&open_shop), selection),
        (vec!["1 A".into(), "2 B".into()], Some(Selection::of([0])))
    );
    let back = repeated(&open_shop, 2, 1);
    let tops = |open_shop: &OpenShop| {
        open_shop.positions.iter().map(|corner| corner.y).collect::<Vec<_>>()
    };
    assert_eq!((back.shop(), tops(&back)), (two_jobs.shop(), tops(&two_jobs)));
}

#[test]
fn a_repeat_gives_a_job_to_operations_that_have_none_and_a_numbered_step_is_no_repeat() {
    assert_eq!(mix(&repeated(&bakery(), 1, 2)), ["2 A"]);
    assert_eq!(mix(&repeated(&shop("black\tbooth\t1\nred\tbooth\t1"), 1, 4)), ["4 red"]);
    assert_eq!(mix(&shop("coat\tbooth\t1\t\tA\ncoat (2)\tbooth\t1\tcoat\tA")), [""; 0]);
    assert!(
        refusal(&bakery(), Edit::Repeat { operation: 0, text: "0".into() })
            .contains("from 1 to 100")
    );
}

#[test]
fn zz_variants() {
    let Ok(path) = std::env::var("ZZ") else { return };
    let Ok(text) = std::fs::read_to_string(&path) else {
        println!("OUT not text");
        return;
    };
    let out = match &*std::env::var("ZK").unwrap() {
        "grid" => with_grid(&wheel(), &text),
        "machines" => bakery()
            .edited(Edit::PasteMachines { text, row: 0, column: 0 })
            .map(|e| e.open_shop)
            .map_err(|r| r.message),
        _ => pasted(&bakery(), &text, 3, Column::Name),
    };
    match out {
        Ok(o) => println!(
            "OUT {:?} {:?} {:?}",
            o.shop().machines,
            o.shop().operations,
            o.shop().precedences
        ),
        Err(e) => println!("ERR {e}"),
    }
}
