//! The flags that choose the model.

use clap::Args;
use rondo_model::{Buffers, Copies, Cost, Engine, Factor, Period, Settings, Time};

#[derive(Args)]
#[command(next_help_heading = "Model (each overrides the settings saved in the file)")]
pub(crate) struct Model {
    /// min is the shortest at which there is a schedule; best has the greatest profit; fastest is the shortest within
    /// --max-wip; once is one set alone, with no period and so no buffers [default: min]
    #[arg(long, value_name = "min|best|fastest|once|NUMBER", allow_negative_numbers = true)]
    pub(crate) period: Option<Period>,

    /// For --period best: the profit is A/ρ − ρ − objective, where ρ is the period ÷ the shortest
    #[arg(long, value_name = "A", allow_negative_numbers = true)]
    revenue: Option<Factor>,

    /// Keep the flow time within W periods
    #[arg(long, value_name = "W", allow_negative_numbers = true)]
    max_wip: Option<Factor>,

    /// The distance between the periods that best and fastest choose among. It also makes the tick
    /// finer, which can shorten a cell's period under min [default: one tick]
    #[arg(long, value_name = "S", allow_negative_numbers = true)]
    period_step: Option<Time>,

    /// Charge a buffer once, charge each of its lots, or allow none [default: paper]
    #[arg(long, value_name = "paper|lots|none")]
    buffers: Option<Buffers>,

    /// The buffer cost of each operation that has none of its own
    #[arg(long, value_name = "ALPHA", allow_negative_numbers = true)]
    buffer_cost: Option<Cost>,

    /// Keep the whole set within one period
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true", hide_possible_values = true)]
    single_period: Option<bool>,

    /// Every operation holds its machine until its successors take the part
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true", hide_possible_values = true)]
    blocking: Option<bool>,

    /// No part waits longer than its lag
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true", hide_possible_values = true)]
    no_wait: Option<bool>,

    /// Choose machine copies along with the starts, or beforehand by the paper's greedy rule, or let
    /// the copies of every machine without changeovers take turns [default: joint]
    #[arg(long, value_name = "joint|paper|rotate")]
    copies: Option<Copies>,

    /// paper is the branch and bound of the paper's §3, for small shops [default: auto]
    #[arg(long, value_name = "auto|paper")]
    engine: Option<Engine>,
}

impl Model {
    pub(crate) fn applied_to(&self, mut settings: Settings) -> Settings {
        settings.period = self.period.unwrap_or(settings.period);
        settings.buffers = self.buffers.unwrap_or(settings.buffers);
        settings.buffer_cost = self.buffer_cost.or(settings.buffer_cost);
        settings.single_period = self.single_period.unwrap_or(settings.single_period);
        settings.blocking = self.blocking.unwrap_or(settings.blocking);
        settings.no_wait = self.no_wait.unwrap_or(settings.no_wait);
        settings.copies = self.copies.unwrap_or(settings.copies);
        settings.revenue = self.revenue.or(settings.revenue);
        settings.max_wip = self.max_wip.or(settings.max_wip);
        settings.period_step = self.period_step.or(settings.period_step);
        settings.engine = self.engine.unwrap_or(settings.engine);
        settings
    }

    /// A warning for each flag that was given and changes nothing.
    pub(crate) fn idle_flags(
        &self,
        shop: &rondo_model::Shop,
        settings: &Settings,
    ) -> impl Iterator<Item = String> + use<> {
        let period = settings.period;
        // A finer tick can shorten the period of a cell.
        let has_steps = matches!(period, Period::Best | Period::Fastest)
            || (period == Period::Min && !shop.is_of_the_paper(settings));
        let flags = [
            ("--revenue", self.revenue.is_some() && period != Period::Best),
            ("--max-wip", self.max_wip.is_some() && period == Period::Once),
            ("--period-step", self.period_step.is_some() && !has_steps),
        ];
        flags
            .into_iter()
            .filter(|&(_, is_idle)| is_idle)
            .map(move |(flag, _)| format!("{flag} has no effect with --period {period}"))
    }
}
