//! Machines and their changeovers, pasted from a spreadsheet.

use rondo_model::Machine;

use super::*;

#[test]
fn rows_of_machines_are_pasted_by_name_or_from_the_cursor() {
    let paste = |text: &str, row, column| {
        Edit::PasteMachines(crate::document::pasted_machines(text, row, column))
    };
    let machines = |edit| {
        let edited = after(&bakery(), edit);
        let row =
            |machine: &Machine| format!("{} {} {}", machine.id, machine.copies, machine.rotate);
        edited.shop().machines[1..].iter().map(row).collect::<Vec<_>>()
    };
    let expected = ["oven 3 true", "bench 1 false", "rack 6 false"];
    assert_eq!(machines(paste("Oven\t3\nrack\t6\tno\n", 0, 0)), expected);
    assert_eq!(
        machines(paste("Plant 2\nCopies\tTake turns\tName\n3\tx\toven\n6\t\track", 2, 1)),
        expected
    );
    assert_eq!(machines(paste("Machine;Copies;Rotate\noven;3;yes\nrack;6;no", 0, 0)), expected);
    assert_eq!(machines(paste("oven\t3\nrack\t6\tno\nTotal\t9", 0, 0)), expected);
    assert_eq!(machines(paste("total station\t1", 0, 0))[2], "total station 1 false");
    assert_eq!(machines(paste("3\n2\n", 1, 1)), ["oven 3 true", "bench 2 true"]);
    assert!(refusal(&bakery(), paste("rack\tmany", 0, 0)).starts_with("\"rack\": copies are"));
    assert!(refusal(&bakery(), paste("3\n2\n", 2, 1)).contains("needs a name"));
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
        ";black;white;red\nblack;0;40,0;20\nwhite;5;0;0",
        "from,black,white,red\nblack,0,40,20\nwhite,5,0,0",
        "\tblack\twhite\tred\tTotal\nblack\t0\t40\t20\t60\nwhite\t5\t0\t0\t5\nTotal\t5\t40\t20\t65",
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
        ("black\nwhite\n", "holds no times"),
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
