//! Edits, on the first example.

mod cells;
mod pasted_machines;
mod repeats;
mod stating;

use rondo_chart::Point;
use rondo_formats::Draft;

use super::*;

fn stool() -> OpenShop {
    OpenShop::new(Draft::read(EXAMPLES[1].file.as_bytes(), None).unwrap()).unwrap()
}

fn after(open_shop: &OpenShop, edit: Edit) -> OpenShop {
    open_shop.edited(edit).unwrap().open_shop
}

fn set(row: usize, column: Column, text: &str) -> Edit {
    Edit::SetCells(vec![Cell { row, column, text: text.to_owned() }])
}

fn column(open_shop: &OpenShop, column: Column) -> Vec<String> {
    (0..open_shop.operation_count()).map(|row| column.text(open_shop.shop(), row)).collect()
}

fn pasted(
    open_shop: &OpenShop,
    text: &str,
    row: usize,
    column: Column,
) -> Result<OpenShop, String> {
    let columns = &Column::ALL[column as usize..=Column::Copies as usize];
    let (Pasted::Bare(cells) | Pasted::Headed(cells)) =
        pasted_cells(open_shop.shop(), text, row, columns)?
    else {
        return Err("to be read as a file".to_owned());
    };
    Ok(open_shop.edited(Edit::SetCells(cells)).map_err(|refusal| refusal.message)?.open_shop)
}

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
fn a_loop_is_refused_with_its_members() {
    let refusal = stool().edited(Edit::Connect { from: 6, to: 4 }).unwrap_err();
    assert_eq!(
        refusal.message,
        r#"that would close a loop: "cut tubes" → "weld" → "paint" → "cut tubes""#
    );
    assert_eq!(refusal.closed_loop, [4, 5, 6, 4]);
}

#[test]
fn an_arrow_that_exists_is_not_drawn_twice() {
    assert_eq!(after(&stool(), Edit::Connect { from: 0, to: 1 }), stool());
}

#[test]
fn arrows_follow_any_name_and_the_table_reads_back_what_it_writes() {
    for name in ["a, b", "c+2", "say \"hi\"; go", "<img onerror=x>"] {
        let renamed = after(&stool(), set(5, Column::Name, name));
        let written = Column::Predecessors.text(renamed.shop(), 6);
        let rewritten =
            after(&renamed, set(6, Column::Predecessors, &format!("{written}, dry+0.5")));
        let inputs = rewritten.shop().precedences.iter().filter(|arrow| arrow.to == "paint");
        let inputs: Vec<_> = inputs.map(|arrow| (&*arrow.from, arrow.lag.to_string())).collect();
        assert_eq!(inputs, [(name, "2".into()), ("dry", "0.5".into())]);
    }
}

#[test]
fn faulty_cells_are_refused_with_their_cause() {
    for (column, text, cause) in [
        (Column::Name, " ", "needs a name"),
        (Column::Name, "weld", "another operation is called \"weld\""),
        (Column::Duration, "-1", "cannot be negative"),
        (Column::Duration, "1,250", "could be 1250 or 1.250"),
        (Column::Duration, "2000000000", "the limit is"),
        (Column::Copies, "0", "from 1 to 1000"),
        (Column::BufferCost, "0", "a cost is above 0"),
        (Column::Predecessors, "wled", "did you mean \"weld\"?"),
        (Column::Predecessors, "shape", "would close a loop"),
    ] {
        let message = stool().edited(set(0, column, text)).unwrap_err().message;
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn a_machine_comes_with_its_name_and_goes_with_its_last_operation_unless_it_has_copies() {
    let names = |open_shop: &OpenShop| {
        open_shop.shop().machines.iter().map(|machine| &*machine.id).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(
        names(&after(&stool(), set(1, Column::Machine, "mill"))),
        "saw welder paint booth bench mill"
    );
    let doubled = after(&stool(), set(1, Column::Copies, "2"));
    assert_eq!(names(&after(&doubled, Edit::Remove(Selection::of([1])))), names(&stool()));
    let renamed = after(&stool(), Edit::RenameMachine(0, "laser".into()));
    assert_eq!(column(&renamed, Column::Machine)[4], "laser");
    assert_eq!(
        column(&after(&stool(), Edit::Remove(Selection::Machine(0))), Column::Machine)[4],
        ""
    );
}

#[test]
fn a_copy_has_new_names_and_only_its_own_arrows() {
    let excerpt = stool().excerpt(&Selection::of([5, 6])).unwrap();
    let by = Point { x: 0.0, y: 100.0 };
    let Edited { open_shop, selection } = after(&stool(), Edit::Insert(excerpt.clone(), by))
        .edited(Edit::Insert(excerpt, by))
        .unwrap();
    assert_eq!(column(&open_shop, Column::Name)[8..], ["weld 2", "paint 2", "weld 3", "paint 3"]);
    assert_eq!(column(&open_shop, Column::Predecessors)[8..], ["", "weld 2+2", "", "weld 3+2"]);
    assert_eq!(
        (selection, open_shop.positions[8].y),
        (Some(Selection::of([10, 11])), open_shop.positions[5].y + 100)
    );
}

#[test]
fn cells_fill_the_table_from_where_they_are_pasted_and_add_rows_below_the_drawing() {
    let open_shop =
        pasted(&stool(), "bench\t9,5\r\n\r\npacker\t2\tassemble\r\n", 7, Column::Machine).unwrap();
    assert_eq!(column(&open_shop, Column::Duration)[7..], ["9.5", "2"]);
    assert_eq!(column(&open_shop, Column::Predecessors)[7..], ["dry, paint", "assemble"]);
    assert_eq!(open_shop.positions[..8], stool().positions[..]);
    assert!(open_shop.positions[..8].iter().all(|old| old.y + 38 < open_shop.positions[8].y));
}

#[test]
fn headings_choose_the_columns_and_names_choose_the_rows() {
    let text =
        "Durée (min)\tOpération\tAfter\n11\tweld\t\n3\t\"pack\tit\"\tship\n4\tship\tweld+1; dry\n";
    let open_shop = pasted(&stool(), text, 0, Column::Job).unwrap();
    assert_eq!(column(&open_shop, Column::Duration)[5..], ["11", "10", "8", "3", "4"]);
    assert_eq!(column(&open_shop, Column::Predecessors)[8..], ["ship", "weld+1, dry"]);
}

#[test]
fn a_paste_is_refused_whole_and_says_where() {
    let refused = |text: &str, column| pasted(&stool(), text, 8, column).unwrap_err();
    assert!(
        refused("a\tsaw\t1\nb\tsaw\tlong\n", Column::Name)
            .starts_with("row 10, Duration: \"long\" is not a number")
    );
    for foreign in
        ["Name\tTime\tColour\na\t1\tred", "Name\tTime (h)\na\t1", "Line 2\nName\tTime\na\t1"]
    {
        assert_eq!(refused(foreign, Column::Name), "to be read as a file");
    }
    assert!(refused("Name\tTime\nweld\t1\nweld\t2", Column::Name).contains("two rows are called"));
    assert!(refused("1\t2", Column::Copies).contains("past the last column"));
}

#[test]
fn a_box_that_grows_pushes_those_in_its_way() {
    let grown = after(&stool(), set(3, Column::Name, "dry in the curing oven"));
    assert!(grown.graph().areas()[3].right() + 20.0 < grown.graph().areas()[7].x);
    assert_eq!(grown.positions[..7], stool().positions[..7]);
}
