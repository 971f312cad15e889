//! Solvers that work on one problem at once, and tell each other what they find.

use rondo_model::{Bulletin, Choices, News, Problem, Settings, SettingsError};

use super::solver::Solver;
use crate::context::Role;
use crate::instance::Repetition;
use crate::plan::WarmStart;

impl Solver {
    /// One of a team of `size` that work on the same problem at once, each on a thread or a worker
    /// of its own, and pass each other their [`Solver::news`]. Rank 0 does most of the proving.
    pub fn in_team(
        problem: Problem,
        settings: Settings,
        seed: u64,
        rank: u32,
        size: u32,
    ) -> Result<Solver, SettingsError> {
        let role = match rank {
            0 if size <= 1 => Role::Alone,
            0 => Role::Proving,
            _ => Role::Improving,
        };
        // Seeds that people choose are small, so no two members of any two teams get the same.
        let own_seed = seed.wrapping_add(u64::from(rank) << 32);
        Solver::in_role(problem, settings, own_seed, role)
    }

    /// What the rest of its team should know, if anything. It leaves out the schedule's
    /// [`Choices`], so a shop that has any gains little from it.
    pub fn news(&self) -> Option<News> {
        self.bulletin().news
    }

    /// Takes the news of a solver that has the same problem and settings. Its bound is believed.
    pub fn hear(&mut self, news: &News) {
        self.hear_with(news, &Choices::default());
    }

    /// Like [`Solver::news`], with what a shop beyond the paper's model needs as well.
    #[doc(hidden)]
    pub fn bulletin(&self) -> Bulletin {
        let least_period =
            self.search.shortest.proved_least().map(|least| self.search.context.shop.time(least));
        let best = self.search.chosen().and_then(|chosen| Some((chosen, chosen.best()?)));
        let Some((chosen, plan)) = best else {
            return Bulletin { least_period, ..Bulletin::default() };
        };
        let (schedule, choices) = plan.schedule(&self.problem, &chosen.instance);
        Bulletin { news: Some(News { schedule, bound: chosen.bound() }), choices, least_period }
    }

    /// Like [`Solver::hear`].
    #[doc(hidden)]
    pub fn read_bulletin(&mut self, Bulletin { news, choices, least_period }: &Bulletin) {
        if let Some(news) = news {
            self.hear_with(news, choices);
        }
        if let Some(least) =
            least_period.and_then(|least| self.search.context.shop.checked_ticks(least))
        {
            self.search.shortest.raise_least(least);
        }
    }

    fn hear_with(&mut self, News { schedule, bound }: &News, choices: &Choices) {
        let start = WarmStart::of_schedule(&self.search.context.shop, schedule, choices);
        let repetition = start.period.map_or(Repetition::Once, Repetition::Every);
        self.search.start_from(start);
        self.search.raise_bound(repetition, *bound);
    }
}
