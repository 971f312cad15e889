//! The other workers of the team. They join a search that takes a while, and the page passes news
//! between them and the leader, so no memory is shared and no special headers are needed.

use std::cell::{Cell, RefCell};

use rondo_model::Engine;
use rondo_worker::{Request, Response, TeamSeat};
use yew::Callback;

use crate::platform::workers::Connection;
use crate::state::State;

/// Most searches are over by then, and never pay for starting more workers.
const JOIN_AFTER_SECONDS: f64 = 0.25;
const MOST_WORKERS: u32 = 4;
/// Each worker has its own copy of the shop, so a large one gets fewer.
const LARGE_SHOP: usize = 5_000;

pub(super) fn leaders_seat(state: &State) -> TeamSeat {
    let most = match state.open_shop.settings.engine {
        Engine::Paper => 1,
        _ if state.open_shop.operation_count() > LARGE_SHOP => 2,
        _ => MOST_WORKERS,
    };
    let cores = gloo::utils::window().navigator().hardware_concurrency() as u32;
    TeamSeat { rank: 0, size: cores.clamp(1, most), work_limit: None }
}

/// The request that tells another worker what this response says.
pub(super) fn news_in(response: &Response) -> Option<Request> {
    let Response::Report { search, report } = response else { return None };
    Some(Request::Hear { search: *search, bulletin: report.bulletin()? })
}

#[derive(Default)]
pub(super) struct Helpers {
    connections: RefCell<Vec<Connection>>,
    /// The search that they were last asked to join.
    joined: Cell<Option<u32>>,
}

impl Helpers {
    /// Ending them frees their cores and their memory at once.
    pub(super) fn dismiss(&self) {
        self.connections.take();
    }

    /// To be called after each report of the leader, with its news. The helpers join when the
    /// search has lasted long enough, hear the news from then on, and go when it ends.
    pub(super) fn follow(
        &self,
        state: &State,
        news: Option<Request>,
        tell_leader: Callback<Request>,
    ) {
        if !state.search.is_running() {
            self.dismiss();
        } else if self.joined.get() == Some(state.search.number) {
            let Some(news) = news else { return };
            for helper in self.connections.borrow().iter() {
                helper.send(&news);
            }
        } else if state.search.seconds >= JOIN_AFTER_SECONDS {
            self.join(state, tell_leader);
        }
    }

    /// A helper that fails or does not start is only missed for its speed, so nobody is told.
    fn join(&self, state: &State, tell_leader: Callback<Request>) {
        self.joined.set(Some(state.search.number));
        let on_answer = Callback::from(move |answer: Result<Response, _>| {
            if let Some(news) = answer.ok().as_ref().and_then(news_in) {
                tell_leader.emit(news);
            }
        });
        let leader = leaders_seat(state);
        for rank in 1..leader.size {
            if let Ok(helper) = Connection::to_solver(on_answer.clone()) {
                helper.send(state.fresh_request(TeamSeat { rank, ..leader }));
                self.connections.borrow_mut().push(helper);
            }
        }
    }
}
