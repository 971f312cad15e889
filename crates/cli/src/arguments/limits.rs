//! The flags that limit a search.

use std::time::Duration;

use clap::Args;
use rondo_model::{Engine, Settings};

#[derive(Args)]
#[command(next_help_heading = "Search")]
pub(crate) struct Limits {
    /// Stop after this long [default: 10, or none if --work-limit is given]
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    time_limit: Option<Duration>,

    /// Stop after this many elementary steps on each thread. With one, the result is the same on
    /// every machine
    #[arg(long, value_name = "N")]
    pub(crate) work_limit: Option<u64>,

    /// The most threads to use, up to 16 [default: all cores, or one if --work-limit is given]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    threads: Option<u32>,

    /// The seed of the search's random choices
    #[arg(long, value_name = "N", default_value_t = 1)]
    pub(crate) seed: u64,
}

/// Each thread has its own copy of the shop, and more than this many seldom find more.
const MOST_THREADS: u32 = 16;

impl Limits {
    /// Threads race, so by default a limit on work gets one. The paper's engine has work for no more.
    pub(crate) fn threads(&self, settings: &Settings) -> u32 {
        let cores = std::thread::available_parallelism().map_or(1, |cores| cores.get() as u32);
        let wanted = self.threads.unwrap_or(if self.work_limit.is_some() { 1 } else { cores });
        if settings.engine == Engine::Paper { 1 } else { wanted.min(MOST_THREADS) }
    }

    /// A default limit on time would make a limit on work depend on the machine.
    pub(crate) fn time_limit(&self) -> Duration {
        let default =
            if self.work_limit.is_some() { Duration::MAX } else { Duration::from_secs(10) };
        self.time_limit.unwrap_or(default)
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds >= 0.0);
    let seconds =
        seconds.map(|seconds| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX));
    seconds.ok_or("expected a number of seconds that is not negative, such as 10 or 0.5")
}
