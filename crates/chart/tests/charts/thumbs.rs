//! The chart whose bars a thumb moves.

use rondo_chart::Point;
use rondo_chart::gantt::{Frame, Gantt, Timing, VisiblePart};
use rondo_formats::read;
use rondo_model::{Choices, Placement, Schedule};

const SHOP: &str = r#"{"rondo": 1, "machines": [{"id": "saw"}], "operations": [
    {"id": "cut long plank", "machine": "saw", "duration": 6},
    {"id": "dry", "duration": 4}, {"id": "rest", "duration": 14}],
    "precedences": [{"from": "cut long plank", "to": "dry"}]}"#;

fn frame_at(starts: [i64; 3]) -> Frame {
    let shop = read(SHOP.as_bytes()).unwrap();
    let placements = starts.map(|start| Placement { start: start.into(), copy: 1 }).into();
    let schedule = Schedule { period: Some(10.into()), placements };
    let timing =
        Timing::sketch(&shop.problem, &shop.settings, &schedule, &Choices::default(), &|_| true);
    let phone =
        VisiblePart { size: Point { x: 372.0, y: 320.0 }, scroll: Point::default(), zoom: 1.0 };
    Gantt::sketch(&shop.problem, &timing, Some(0.0..25.0)).for_thumbs(&timing).frame(&phone, 0)
}

#[test]
fn no_bar_changes_its_row_or_its_height_as_others_move() {
    let places = |starts| {
        let frame = frame_at(starts);
        [0, 1, 2].map(|operation| frame.bar(operation, 0).map(|bar| (bar.body.y, bar.body.height)))
    };
    // The two with no machine take turns, then overlap, and then one has a buffer.
    let first = places([0, 6, 0]);
    assert_eq!([places([0, 6, 5]), places([0, 2, 5])], [first; 2]);
    assert!(first.iter().all(|place| place.unwrap().1 == 44.0));
    let frame = frame_at([0, 6, 0]);
    assert_ne!(frame.bar(2, 0).unwrap().body.y, frame.bar(2, 1).unwrap().body.y);
}

#[test]
fn a_long_name_takes_two_lines_and_the_brackets_keep_apart() {
    let frame = frame_at([0, 6, 5]);
    let bar = frame.bar(0, 0).unwrap();
    let lines = [&bar.label, &bar.second_line].map(|line| line.clone().unwrap().text);
    assert_eq!(lines, ["cut", "long plank"]);
    assert_eq!(frame.axis.brackets.len(), 1);
}
