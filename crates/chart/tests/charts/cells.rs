//! The charts of shops that go beyond the paper's model.

use rondo_chart::gantt::{Emphasis, Frame, Gantt, Phase, VisiblePart};
use rondo_chart::graph::{Graph, layout};
use rondo_chart::standalone::{self, Fit};
use rondo_chart::{Colouring, Colours, Point, Rectangle};
use rondo_formats::Draft;
use rondo_model::{CheckedSchedule, Period, Problem, check_with};

const OVENS: &str = r#"{ "rondo": 2,
    "machines": [{ "id": "mixer" }, { "id": "oven", "copies": 4, "rotate": true }],
    "operations": [
        { "id": "mix", "machine": "mixer", "duration": 15 },
        { "id": "bake", "machine": "oven", "duration": 54 }],
    "precedences": [{ "from": "mix", "to": "bake" }],
    "schedule": { "period": 20, "rotations": { "oven": [3, 1, 2, 4] },
        "operations": [{ "id": "mix", "start": 0 }, { "id": "bake", "start": 15, "copy": 2 }] } }"#;

/// `turn` runs on its alternative from 0 to 10, and stays there until 1 before `spray` starts.
const TENDED: &str = r#"{ "rondo": 2, "time_unit": "min",
    "machines": [{ "id": "lathe" }, { "id": "old" }, { "id": "booth" }, { "id": "setter" }, { "id": "rack", "copies": 2 }],
    "operations": [
        { "id": "turn <1>", "machine": "lathe", "duration": 6, "setup": 1, "blocking": true,
          "alternatives": [{ "machine": "old", "duration": 10, "setup": 4 }],
          "needs": [{ "machine": "setter", "during": "setup" }, { "machine": "rack", "through": "spray" }] },
        { "id": "spray", "machine": "booth", "duration": 8, "needs": [{ "machine": "setter", "during": "setup" }] },
        { "id": "dry", "duration": 5 }],
    "precedences": [
        { "from": "turn <1>", "to": "spray", "lag": 1, "max_lag": 120 },
        { "from": "spray", "to": "dry", "lag": -3 }],
    "schedule": { "period": 40, "operations": [
        { "id": "turn <1>", "start": 0, "machine": "old", "need_copies": [1, 2] },
        { "id": "spray", "start": 17 }, { "id": "dry", "start": 22 }] } }"#;

/// Round the period the order is `a`, `c`, `b`, although `c` starts last.
const WHEEL: &str = r#"{ "rondo": 2,
    "machines": [{ "id": "filler", "changeovers": {
        "a": { "b": 1, "c": 2 }, "b": { "a": 3, "c": 4 }, "c": { "a": 9, "b": 5 } } }],
    "operations": [
        { "id": "a", "job": "a", "machine": "filler", "duration": 5 },
        { "id": "b", "job": "b", "machine": "filler", "duration": 5 },
        { "id": "c", "job": "c", "machine": "filler", "duration": 5 }],
    "schedule": { "period": 50, "operations": [
        { "id": "a", "start": 0 }, { "id": "b", "start": 30 }, { "id": "c", "start": 60 }] } }"#;

struct Drawn {
    problem: Problem,
    schedule: CheckedSchedule,
    gantt: Gantt,
    frame: Frame,
}

impl Drawn {
    fn new(file: &str) -> Drawn {
        let Draft { shop, mut settings, schedule, choices, .. } = Draft::parse(file).unwrap();
        let (problem, schedule) = (Problem::new(shop).unwrap(), schedule.unwrap().schedule);
        settings.period = schedule.period.map_or(Period::Once, Period::Fixed);
        let schedule = check_with(&problem, &settings, schedule, choices).unwrap();
        let gantt = Gantt::new(&problem, &settings, &schedule, None);
        let size = Point { x: 1200.0, y: 400.0 };
        let frame = gantt.frame(&VisiblePart { size, scroll: Point::default(), zoom: 1.0 }, 0);
        Drawn { problem, schedule, gantt, frame }
    }

    fn time_at(&self, x: f64) -> f64 {
        ((x - self.frame.x(0.0)) / self.frame.pixels_per_time()).round() + 0.0
    }

    /// Reads a shape back from its pixels: its row, and from when to when.
    fn read(&self, area: Rectangle) -> String {
        let row = self.frame.rows.iter().find(|row| row.area.bottom() > area.centre().y).unwrap();
        let name = &row.name.as_ref().unwrap().text;
        format!("{name} {}..{}", self.time_at(area.x), self.time_at(area.right()))
    }

    fn loads(&self) -> Vec<&str> {
        self.frame.rows.iter().map(|row| &*row.description).collect()
    }

    fn changeovers(&self) -> Vec<String> {
        let strong = self.frame.bars.iter().filter(|bar| bar.set == 0);
        strong.filter_map(|bar| Some(self.read(bar.changeover?))).collect()
    }

    fn doing(&self, time: f64) -> Vec<Option<(i64, Phase)>> {
        let copies = self.gantt.moment(time).copies.into_iter();
        copies.map(|copy| copy.under_way.map(|now| (now.set, now.phase))).collect()
    }

    fn svg(&self) -> String {
        standalone::gantt(
            &self.problem,
            &self.schedule,
            &self.gantt,
            false,
            Colouring::Machine,
            Fit::Names,
        )
    }
}

#[test]
fn each_set_is_on_the_copy_that_the_rotation_gives_and_the_copies_share_the_load() {
    let ovens = Drawn::new(OVENS);
    let bakes = [-1, 0, 1, 2].map(|set| ovens.read(ovens.frame.bar(1, set).unwrap().body));
    assert_eq!(bakes, ["oven #3 -5..49", "oven #2 15..69", "oven #1 35..89", "oven #3 55..109"]);
    assert_eq!(
        ovens.loads(),
        [
            "mixer, 75 % busy",
            "oven #1, 90 % busy",
            "oven #2, 90 % busy",
            "oven #3, 90 % busy",
            "oven #4, 0 % busy"
        ]
    );
    let working = |set| Some((set, Phase::Work));
    assert_eq!(ovens.doing(36.0), [None, working(1), working(0), working(-1), None]);
}

#[test]
fn the_wheel_passes_each_set_on_to_the_next_ring() {
    let ovens = Drawn::new(OVENS);
    // The sets that are baked on each ring, from the outside in, during the period around `time`.
    let bakes = |time: f64| -> Vec<Vec<i64>> {
        let wheel = ovens.gantt.wheel(400.0, ovens.gantt.turn_at(time)).unwrap();
        assert_eq!(wheel.handovers.len(), 1);
        let on_ring = |radius: &f64| {
            let is_on = |body: &String| body.contains(&format!("A{radius:.1},"));
            let arcs = wheel.arcs.iter().filter(|arc| arc.body.as_ref().is_some_and(is_on));
            arcs.map(|arc| arc.set).collect()
        };
        wheel.radii[1..].iter().map(on_ring).collect()
    };
    assert_eq!(bakes(5.0), [vec![-2], vec![-3, 0], vec![-1], vec![]]);
    assert_eq!(bakes(36.0), [vec![-2, 1], vec![0], vec![-1], vec![]]);
}

#[test]
fn a_wait_is_drawn_against_its_longest_in_the_chart_and_on_the_wheel() {
    let cell = Drawn::new(TENDED);
    let [gauge] = &cell.frame.waits[..] else { panic!("one wait") };
    let across = |line: &str| {
        let numbers: Vec<&str> = line.split(['M', ',', 'H', 'm']).collect();
        [1, 3].map(|place| cell.time_at(numbers[place].parse().unwrap()))
    };
    assert_eq!([across(&gauge.spent), across(&gauge.allowed)], [[10.0, 17.0], [10.0, 130.0]]);
    assert_eq!(cell.gantt.wheel(300.0, 0).unwrap().waits[0].wait, gauge.wait);
    assert!(
        cell.svg().contains("wait after turn &#60;1&#62;: 7 min before spray (at most 120 min)")
    );
}

#[test]
fn a_hoists_route_crosses_the_rows_of_its_tanks_in_place_of_the_arrows() {
    let line = Drawn::new(
        r#"{ "rondo": 2, "machines": [{ "id": "hoist", "changeovers": { "tank 2": { "dock": 4 } } }, { "id": "one" }, { "id": "two" }],
        "operations": [
            { "id": "in", "machine": "hoist", "duration": 5, "family": "dock", "end_family": "tank 1" },
            { "id": "etch", "machine": "one", "duration": 10 },
            { "id": "on", "machine": "hoist", "duration": 5, "family": "tank 1", "end_family": "tank 2" },
            { "id": "rinse", "machine": "two", "duration": 10 }],
        "precedences": [{ "from": "in", "to": "etch" }, { "from": "etch", "to": "on" }, { "from": "on", "to": "rinse" }],
        "schedule": { "period": 30, "operations": [{ "id": "in", "start": 0 }, { "id": "etch", "start": 5 },
            { "id": "on", "start": 15 }, { "id": "rinse", "start": 20 }] } }"#,
    );
    let stops = |course: &str| -> String {
        let stop = |point: &str| {
            let (x, y) = point.split_once(',')?;
            let at = Rectangle { x: x.parse().ok()?, y: y.parse().ok()?, ..Rectangle::default() };
            Some(line.read(at).split_once("..")?.0.to_owned())
        };
        course.split(['M', 'L']).filter_map(stop).collect::<Vec<_>>().join(", ")
    };
    assert_eq!(stops(&line.frame.routes.strong), "hoist 0, one 5, one 15, two 20");
    assert!(stops(&line.frame.routes.empty).contains("two 20, hoist 24, hoist 30"));
    assert_eq!(line.frame.bar(2, 0).unwrap().label.as_ref().unwrap().text, "1→2");
    assert!(line.frame.arrows.iter().all(|&(_, emphasis)| emphasis == Emphasis::Hidden));
}

#[test]
fn an_operation_has_the_machine_and_times_that_were_chosen_and_blocks_until_its_part_leaves() {
    let cell = Drawn::new(TENDED);
    let turn = cell.frame.bar(0, 0).unwrap();
    let parts = [turn.setup.unwrap(), turn.body, turn.blocked.unwrap()].map(|area| cell.read(area));
    assert_eq!(parts, ["old -4..0", "old 0..10", "old 10..16"]);
    assert_eq!(Colours::new(&cell.problem, Some(&cell.schedule), Colouring::Machine).of(0, 0), 1);
    assert_eq!(cell.doing(12.0)[1], Some((0, Phase::Blocked)));
    assert!(cell.gantt.critical_chain().is_empty(), "the spraying could start sooner");
}

#[test]
fn needs_are_on_their_own_rows_and_count_as_load_unless_they_take_no_time() {
    let cell = Drawn::new(TENDED);
    let strong = cell.frame.needs.iter().filter(|bar| bar.set == 0);
    let needs: Vec<String> = strong.map(|bar| cell.read(bar.body)).collect();
    assert_eq!(needs, ["setter -4..0", "rack #2 -4..25"]);
    assert_eq!(
        cell.loads()[..6],
        [
            "lathe, 0 % busy",
            "old, 50 % busy",
            "booth, 20 % busy",
            "setter, 10 % busy",
            "rack #1, 0 % busy",
            "rack #2, 73 % busy"
        ]
    );
    let arcs = cell.gantt.wheel(300.0, 0).unwrap().arcs;
    assert_eq!(arcs.iter().map(|arc| arc.is_need).collect::<Vec<_>>(), [false, false, true, true]);
}

#[test]
fn a_bottleneck_fills_the_period_with_work_and_changeovers_or_is_the_busiest_for_one_set() {
    let bottleneck = |file: &str| Drawn::new(file).gantt.bottleneck().map(|found| found.name);
    assert_eq!(bottleneck(OVENS), None);
    assert_eq!(bottleneck(&OVENS.replace("54", "60")).unwrap(), "oven #1");
    assert_eq!(bottleneck(&WHEEL.replace(r#""period": 50,"#, "")).unwrap(), "filler");
    let tight = WHEEL.replace("50", "25").replace("30", "17").replace("60", "7");
    assert_eq!(bottleneck(&tight).unwrap(), "filler");
    let blocked = OVENS
        .replace(r#""duration": 15"#, r#""duration": 15, "blocking": true"#)
        .replace(r#""start": 15"#, r#""start": 20"#);
    assert_eq!(Drawn::new(&blocked).loads()[0], "mixer, 100 % busy");
}

#[test]
fn an_arrow_leaves_with_the_part_and_never_points_backwards() {
    let cell = Drawn::new(TENDED);
    let arrows = cell.frame.arrows.iter().map(|(arrow, _)| arrow.span);
    let times: Vec<_> =
        arrows.map(|span| [span.x, span.right()].map(|x| cell.time_at(x))).collect();
    assert_eq!(times, [[17.0, 17.0], [22.0, 22.0]]);
}

#[test]
fn a_changeover_leads_to_the_very_next_round_the_period_but_not_past_one_set_alone() {
    let wheel = Drawn::new(WHEEL);
    assert_eq!(wheel.changeovers(), ["filler 5..7", "filler 35..38", "filler 65..70"]);
    assert_eq!(wheel.loads(), ["filler, 50 % busy"]);
    assert_eq!(wheel.doing(16.0), [Some((-1, Phase::Changeover))]);
    let once = Drawn::new(&WHEEL.replace(r#""period": 50,"#, ""));
    assert_eq!(once.changeovers(), ["filler 5..6", "filler 35..39"]);
}

#[test]
fn a_bar_with_no_room_for_its_name_has_the_job_that_ends_it() {
    let wheel = Drawn::new(&WHEEL.replace(r#""id": "b""#, r#""id": "fill the bottles of b""#));
    assert_eq!(wheel.frame.bar(1, 0).unwrap().label.as_ref().unwrap().text, "b");
}

#[test]
fn the_key_of_a_file_has_just_the_marks_that_occur_and_each_mark_says_what_it_is() {
    let marks = [">also needed<", ">blocked<", ">changeover<"];
    let [ovens, tended, wheel] = [OVENS, TENDED, WHEEL].map(|file| Drawn::new(file).svg());
    assert_eq!(
        [&ovens, &tended, &wheel].map(|svg| marks.map(|mark| svg.contains(mark))),
        [[false, false, false], [true, true, false], [false, false, true]]
    );
    assert!(tended.contains("<title>blocked by turn &#60;1&#62; for 6 min</title>"));
    assert!(tended.contains("<title>needed by turn &#60;1&#62; for 29 min</title>"));
    assert!(wheel.contains("<title>changeover of 5 from c to b</title>"));
}

#[test]
fn the_graph_has_alternatives_needs_and_both_ends_of_a_lag() {
    let problem = Drawn::new(&TENDED.replace("setter", "Jo")).problem;
    let graph = Graph::new(&problem, layout(&problem));
    let frame = graph.frame(&problem, &graph.extent().unwrap(), 0, None);
    let details: Vec<&str> = frame.nodes.iter().map(|node| &*node.detail.text).collect();
    assert_eq!(
        details[..2],
        ["lathe or old + Jo + rack · 6–10 min · blocks", "booth + Jo · 8 min"]
    );
    let lags: Vec<&str> =
        frame.edges.iter().map(|edge| &*edge.lag.as_ref().unwrap().text).collect();
    assert_eq!(lags, ["1 to 120", "overlap 3"]);
}
