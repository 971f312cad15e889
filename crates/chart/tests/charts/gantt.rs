//! The Gantt chart.

use rondo_chart::gantt::{Emphasis, Frame, Gantt, VisiblePart};
use rondo_chart::{Direction, Point};
use rondo_model::{Period, Placement, Schedule, Settings, check};

use crate::problem;

/// Each operation is a machine, a duration and a start.
fn gantt(
    period: i64,
    operations: &[(Option<usize>, i64, i64)],
    arrows: &[(usize, usize)],
) -> Gantt {
    let shapes: Vec<_> =
        operations.iter().map(|&(machine, duration, _)| (machine, duration)).collect();
    let problem = problem(&shapes, arrows);
    let mut settings = Settings::default();
    (settings.period, settings.buffer_cost) = (Period::Fixed(period.into()), "1".parse().ok());
    let placements =
        operations.iter().map(|&(.., start)| Placement { start: start.into(), copy: 1 });
    let schedule = Schedule { period: Some(period.into()), placements: placements.collect() };
    Gantt::new(&problem, &settings, &check(&problem, &settings, schedule).unwrap(), None)
}

fn whole(gantt: &Gantt) -> Frame {
    let view =
        VisiblePart { size: Point { x: 1200.0, y: 400.0 }, scroll: Point::default(), zoom: 1.0 };
    gantt.frame(&view, 0)
}

fn bars(frame: &Frame, keep: impl Fn(&rondo_chart::gantt::Bar) -> bool) -> Vec<(usize, i64)> {
    let mut bars: Vec<_> =
        frame.bars.iter().filter(|bar| keep(bar)).map(|bar| (bar.operation, bar.set)).collect();
    bars.sort_unstable();
    bars
}

#[test]
fn the_steady_state_fills_the_periods_of_the_flow_time_and_one_more() {
    // The flow time of 13 spans two periods of 10, so the chart runs to 30.
    let frame = whole(&gantt(10, &[(Some(0), 8, 0), (Some(1), 5, 8)], &[(0, 1)]));
    assert_eq!(frame.axis.period_lines.len(), 4);
    assert_eq!(bars(&frame, |_| true), [(0, 0), (0, 1), (0, 2), (1, -1), (1, 0), (1, 1), (1, 2)]);
}

#[test]
fn each_copy_has_a_row_with_its_load() {
    let frame = whole(&gantt(1_000, &[(Some(0), 999, 0), (Some(1), 500, 0), (None, 1, 0)], &[]));
    let rows: Vec<&str> = frame.rows.iter().map(|row| &*row.description).collect();
    assert_eq!(
        rows,
        ["m0, 99 % busy: the bottleneck", "m1 #1, 50 % busy", "m1 #2, 0 % busy", "no machine"]
    );
}

#[test]
fn a_buffers_arrow_comes_from_the_set_that_fills_it_and_is_in_sight() {
    // o0 ends at 23 and o1 starts at 4: two periods too early, so o0 of set −2 ends at 3.
    let frame = whole(&gantt(10, &[(Some(0), 3, 20), (Some(1), 2, 4), (Some(1), 1, 0)], &[(0, 1)]));
    let supplier = frame.bars.iter().find(|bar| (bar.operation, bar.set) == (0, -2)).unwrap();
    let (arrow, _) = &frame.arrows[0];
    assert!(arrow.buffered && arrow.line.starts_with(&format!("M{:.1},", supplier.body.right())));
    assert_eq!(frame.stocks[0].lots.as_ref().unwrap().text, "2 lots");
}

#[test]
fn the_critical_chain_passes_through_a_machine_that_another_set_holds() {
    // o2 is ready at 9 but waits until 14, when o0 of the next set leaves m0. o3 has slack.
    let operations = [(Some(0), 4, 0), (Some(1), 5, 4), (Some(0), 3, 14), (Some(1), 1, 2)];
    let frame = whole(&gantt(10, &operations, &[(0, 1), (1, 2)]));
    assert_eq!(bars(&frame, |bar| bar.critical), [(0, 0), (0, 1), (2, 0)]);
}

#[test]
fn operations_with_no_machine_get_lanes_enough_not_to_overlap() {
    let frame = whole(&gantt(10, &[(Some(0), 1, 0), (None, 25, 1)], &[]));
    let drying: Vec<_> = frame
        .bars
        .iter()
        .filter(|bar| bar.operation == 1)
        .map(|bar| bar.body.grown(-0.1))
        .collect();
    assert_eq!(drying.len(), 6);
    for (index, bar) in drying.iter().enumerate() {
        assert!(!drying[..index].iter().any(|other| other.touches(bar)));
    }
}

#[test]
fn a_billion_periods_are_summed_up_and_the_chart_says_so() {
    let frame = whole(&gantt(1, &[(Some(0), 1, 0), (None, 1_000_000_000, 1)], &[(0, 1)]));
    assert_eq!(bars(&frame, |_| true), [(0, 0), (1, 0)]);
    assert!(frame.axis.period_lines.len() < 100);
    assert_eq!(frame.omissions.len(), 2);
}

#[test]
fn the_arrow_keys_reach_operations_that_start_together() {
    let gantt =
        gantt(5, &[(Some(0), 0, 0), (Some(0), 0, 0), (Some(0), 2, 0), (Some(1), 1, 3)], &[]);
    let walk = |from, direction| -> Vec<usize> {
        std::iter::successors(Some(from), |&operation| gantt.neighbour(operation, direction))
            .collect()
    };
    assert_eq!(
        (walk(0, Direction::Right), walk(2, Direction::Left)),
        (vec![0, 1, 2], vec![2, 1, 0])
    );
    assert_eq!(walk(1, Direction::Down), [1, 3]);
}

#[test]
fn lanes_shrink_to_the_height_that_is_given_and_then_scroll() {
    let frame = |lanes: usize| {
        let gantt = gantt(100, &vec![(None, 1, 0); lanes - 3], &[]);
        let size = Point { x: 1200.0, y: 288.0 };
        gantt.frame(&VisiblePart { size, scroll: Point::default(), zoom: 1.0 }, 0)
    };
    assert!(frame(16).content.y <= 288.0 && frame(17).content.y > 288.0);
    assert_eq!(frame(17).bar(0, 0).unwrap().body.height, 10.0);
}

#[test]
fn a_crowd_of_arrows_leaves_only_those_of_the_critical_chain() {
    // o0 and o1 are the chain. Fifty more pairs have time to spare.
    let mut operations = vec![(Some(0), 10, 0), (Some(1), 10, 10)];
    operations.extend([[(None, 1, 1), (None, 1, 5)]; 50].concat());
    let arrows: Vec<_> = (0..51).map(|pair| (2 * pair, 2 * pair + 1)).collect();
    let size = Point { x: 1200.0, y: 2000.0 };
    let view = VisiblePart { size, scroll: Point::default(), zoom: 1.0 };
    let frame = gantt(100, &operations, &arrows).frame(&view, 0);
    let shown = frame.arrows.iter().filter(|(_, emphasis)| *emphasis != Emphasis::Hidden);
    assert_eq!(shown.map(|(arrow, _)| (arrow.from, arrow.to)).collect::<Vec<_>>(), [(0, 1)]);
    assert_eq!(frame.arrows.len(), 51);
}
