//! The worker's search, on a clock that the test winds.

use rondo_model::Settings;
use rondo_worker::{Activity, Finding, Report, Request, Response, Task, TeamSeat};

struct Worker {
    task: Task,
    now: f64,
}

impl Worker {
    fn solving_a_hard_shop(seconds: f64) -> Worker {
        let document =
            rondo_formats::read(include_bytes!("../../../tests/fixtures/hard-job-shop.txt"));
        let shop = document.unwrap().problem.shop().clone();
        let mut task = Task::default();
        assert_eq!(
            task.receive(Request::Solve {
                start: None,
                seat: Default::default(),
                search: 1,
                shop,
                settings: Settings::default(),
                seconds
            }),
            None
        );
        Worker { task, now: 0.0 }
    }

    /// Each look at the clock finds it a sixty-fourth of a second later.
    fn slice(&mut self) -> Option<(u32, Report)> {
        let response = self.task.run_slice(|| {
            self.now += 1.0 / 64.0;
            self.now
        });
        response.map(|response| match response {
            Response::Report { search, report } => (search, report),
            other => panic!("expected a report, got {other:?}"),
        })
    }

    fn run_out(&mut self) -> Vec<(u32, Report)> {
        std::iter::from_fn(|| self.task.is_running().then(|| self.slice())).flatten().collect()
    }
}

#[test]
fn the_first_slice_reports_a_schedule_and_the_last_the_end_of_the_time() {
    let reports = Worker::solving_a_hard_shop(1.0).run_out();
    let (first, last) = (&reports[0].1, &reports[reports.len() - 1].1);
    assert!(matches!(
        first,
        Report { state: Activity::Running, finding: Some(Finding::Scheduled { .. }), .. }
    ));
    assert_eq!((last.state, last.seconds), (Activity::Paused, 1.0));
    assert!((5..=11).contains(&reports.len()), "about ten reports a second, not {}", reports.len());
}

#[test]
fn stop_is_obeyed_at_the_next_slice_and_resume_carries_on() {
    let mut worker = Worker::solving_a_hard_shop(600.0);
    worker.slice();
    worker.task.receive(Request::Stop);
    let (_, stopped) = worker.slice().unwrap();
    assert_eq!(
        (stopped.state, worker.task.is_running(), worker.slice()),
        (Activity::Paused, false, None)
    );

    worker.task.receive(Request::Resume { search: 2, seconds: 0.5 });
    let (search, last) = worker.run_out().pop().unwrap();
    assert_eq!((search, last.seconds), (2, stopped.seconds + 0.5));
}

#[test]
fn a_request_that_cannot_be_met_is_answered_with_the_cause() {
    let mut task = Task::default();
    let (shop, settings) = Default::default();
    let message = "the shop has no operations".to_owned();
    assert_eq!(
        task.receive(Request::Solve {
            search: 3,
            shop,
            settings,
            start: None,
            seat: Default::default(),
            seconds: 1.0
        }),
        Some(Response::Failed { search: 3, message })
    );
    let resumed = task.receive(Request::Resume { search: 4, seconds: 1.0 });
    assert!(matches!(resumed, Some(Response::Failed { search: 4, .. })) && !task.is_running());
}

/// A worker that has been asked to solve a cell, with at most so much work.
fn solving_a_cell(work_limit: Option<u32>) -> Worker {
    let document =
        rondo_formats::read(include_bytes!("../../../tests/fixtures/finishing-cell.json"));
    let mut task = Task::default();
    task.receive(Request::Solve {
        search: 1,
        shop: document.unwrap().problem.shop().clone(),
        settings: Settings::default(),
        start: None,
        seat: TeamSeat { work_limit, ..TeamSeat::default() },
        seconds: 1e9,
    });
    Worker { task, now: 0.0 }
}

#[test]
fn the_last_report_of_a_cell_has_its_choices_and_what_sets_its_period() {
    let (_, last) = solving_a_cell(None).run_out().pop().unwrap();
    let Some(Finding::Scheduled { choices, optimal: true, period_cause: Some(_), .. }) =
        last.finding
    else {
        panic!("{last:?}")
    };
    // One lathe cannot turn both parts in the period of 20.
    assert_eq!((choices.ways[3], last.least_period), (1, Some(20.into())));
}

#[test]
fn a_teammate_takes_the_schedule_of_a_cell_from_a_bulletin() {
    let (_, solved) = solving_a_cell(None).run_out().pop().unwrap();
    let bulletin = solved.bulletin().unwrap();
    let figures = |worker: &mut Worker| {
        let news = worker.run_out().pop()?.1.bulletin()?.news?;
        Some((news.schedule.period, news.bound))
    };
    let wanted = bulletin.news.as_ref().map(|news| (news.schedule.period, news.bound));
    let mut teammate = solving_a_cell(Some(1));
    teammate.task.receive(Request::Hear { search: 1, bulletin });
    assert_eq!(figures(&mut teammate), wanted);
    assert_ne!(figures(&mut solving_a_cell(Some(1))), wanted);
}
