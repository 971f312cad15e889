//! Solvers that work on one problem at once, and tell each other what they find.

use rondo_model::{Bulletin, News, Problem, Settings, SettingsError};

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

    /// What the rest of its team should know, if anything.
    pub fn news(&self) -> Option<News> {
        let chosen = self.search.chosen()?;
        Some(News { schedule: chosen.best()?.schedule(&chosen.instance), bound: chosen.bound() })
    }

    /// Like [`Solver::news`], with what a shop beyond the paper's model needs as well.
    #[doc(hidden)]
    pub fn bulletin(&self) -> Bulletin {
        Bulletin { news: self.news(), ..Bulletin::default() }
    }

    /// Like [`Solver::hear`].
    #[doc(hidden)]
    pub fn read_bulletin(&mut self, bulletin: &Bulletin) {
        if let Some(news) = &bulletin.news {
            self.hear(news);
        }
    }

    /// Takes the news of a solver that has the same problem and settings. Its bound is believed.
    pub fn hear(&mut self, News { schedule, bound }: &News) {
        let start = WarmStart::of_schedule(&self.search.context.shop, schedule);
        let repetition = start.period.map_or(Repetition::Once, Repetition::Every);
        self.search.start_from(start);
        self.search.raise_bound(repetition, *bound);
    }
}
