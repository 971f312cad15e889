//! Stating a cell from nothing: times with units, copies and rules.

use rondo_model::{Copies, During, Settings, Time};

use super::*;
use crate::language::tests::adopt_french;

#[test]
fn a_time_is_converted_to_the_unit_of_the_shop() {
    for (typed, minutes) in [
        ("15 min", "15"),
        ("1h30", "90"),
        ("90 s", "1.5"),
        ("1,5 h", "90"),
        ("0:02:30", "2.5"),
        ("1 200", "1200"),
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
    adopt_french();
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
