//! A timetable's lists in words, and their cards on the screen.

use std::ops::Range;

use rondo_files::WorkListOptions;
use rondo_model::timetable::{Activity, Clock, Extent, Stock, Task, Timetable, WorkList};
use rondo_model::{Time, say};
use yew::prelude::*;

use crate::widgets::scene::Scene;

/// More would stall the page. Print and the exports have them all.
const MOST_CARDS: usize = 12;
const MOST_ROWS: usize = 720;
const MOST_STOCKS: usize = 6;

pub(super) struct Lists {
    pub(super) scene: Scene,
    pub(super) timetable: Timetable,
    clock: Clock,
    extent: Extent,
}

/// Each is made once, so comparing their contents would only be slow.
impl PartialEq for Lists {
    fn eq(&self, other: &Lists) -> bool {
        std::ptr::eq(self, other)
    }
}

pub(super) fn headings() -> [&'static str; 4] {
    [say!("From"), say!("Until"), say!("Set"), say!("What")]
}

impl Lists {
    pub(super) fn new(scene: Scene, timetable: Timetable, options: WorkListOptions) -> Lists {
        let clock = Clock::new(&timetable, scene.valid_shop.shop(), options.start);
        Lists { scene, timetable, clock, extent: options.extent }
    }

    pub(super) fn count(&self) -> usize {
        self.timetable.lists.len()
    }

    pub(super) fn names(&self) -> impl Iterator<Item = String> {
        self.timetable.lists.iter().map(|list| list.name(self.scene.problem()))
    }

    /// All the lists, or `only` one.
    pub(super) fn chosen(&self, only: Option<usize>) -> Range<usize> {
        only.map_or(0..self.count(), |list| list..list + 1)
    }

    /// The texts under [`headings`].
    pub(super) fn row(&self, list: &WorkList, task: &Task) -> [String; 4] {
        [
            self.clock.at(task.begin),
            self.clock.at(task.end),
            task.set.map(|set| set.to_string()).unwrap_or_default(),
            list.instruction(task, self.scene.problem()),
        ]
    }

    pub(super) fn summary(&self) -> String {
        let (from, until) = (self.clock.at(Time::ZERO), self.clock.at(self.timetable.end));
        match self.timetable.sets {
            1 => say!("From an empty shop at {from}, 1 set is finished by {until}.", from, until),
            sets => say!(
                "From an empty shop at {from}, {sets} sets are finished by {until}.",
                from,
                sets,
                until
            ),
        }
    }

    /// Why a shift's lists have fewer sets than the answer above them.
    fn when_running(&self) -> Option<String> {
        let sets = self.scene.valid_shop.shop().sets_per_shift(self.scene.schedule()?.period()?)?;
        let is_more = sets >= Time::from(i64::from(self.timetable.sets) + 1);
        (self.extent == Extent::Shift && is_more)
            .then(|| say!("A shift that takes over a running shop makes {sets}.", sets))
    }

    /// Names the first so many. `None` if there are none.
    pub(super) fn stock_in_words<'a>(
        &self,
        mut stocks: impl Iterator<Item = &'a Stock>,
        most: usize,
    ) -> Option<String> {
        let mut named: Vec<String> =
            stocks.by_ref().take(most).map(|stock| stock.in_words(self.scene.problem())).collect();
        named.extend(stocks.next().map(|_| "…".to_owned()));
        (!named.is_empty()).then(|| say!("Have in stock: {stocks}.", stocks = named.join("; ")))
    }

    pub(super) fn on_screen(&self, only: Option<usize>) -> Html {
        let lists = &self.timetable.lists[self.chosen(only)];
        let cards = lists.len().min(MOST_CARDS);
        html! {
            <>
                <p class="summary">
                    <strong>{self.summary()}</strong>{" "}{self.stock_in_words(self.timetable.stock.iter(), MOST_STOCKS)}{" "}
                    <span class="quiet">{self.when_running()}</span>
                </p>
                <div class="cards" tabindex="0" role="group" aria-label={say!("Lists")}>
                    {for lists[..cards].iter().map(|list| self.card(list, MOST_ROWS / cards))}
                    if cards < lists.len() {
                        <p class="rest">{say!("{count} more lists: choose one under Who.", count = lists.len() - cards)}</p>
                    }
                </div>
            </>
        }
    }

    fn card(&self, list: &WorkList, most_rows: usize) -> Html {
        let row = |task: &Task| {
            let is_work = matches!(task.activity, Activity::Work | Activity::Need);
            html! { <tr class={(!is_work).then_some("aside")}>{for self.row(list, task).map(|text| html! { <td>{text}</td> })}</tr> }
        };
        html! {
            <section>
                <h2>{list.name(self.scene.problem())}</h2>
                <table>
                    <thead><tr>{for headings().map(|heading| html! { <th scope="col">{heading}</th> })}</tr></thead>
                    <tbody>{for list.tasks.iter().take(most_rows).map(row)}</tbody>
                </table>
                if list.tasks.len() > most_rows {
                    <p class="rest">{say!("{count} more lines are in the print and the files.", count = list.tasks.len() - most_rows)}</p>
                }
            </section>
        }
    }
}
