//! What holds the period up in a shop beyond the paper's model, where it may be more than any load.

use rondo_model::{CheckedSchedule, Period, Shop, say};

use super::WhyContext;
use crate::language::wording::{full_stop, time_in_words};

pub(super) fn period(shop: &Shop, schedule: &CheckedSchedule, context: &WhyContext) -> Vec<String> {
    let Some(period) = schedule.period() else {
        return vec![say!("One set alone has no period.").to_owned()];
    };
    let asked = if context.is_point { Period::Fixed(period) } else { context.settings.period };
    let is_proved = context.period_bound == Some(period);
    let standing = match (asked, context.period_bound) {
        (Period::Fixed(_), _) => say!("The period was chosen.").to_owned(),
        (Period::Best, _) => say!("The period was chosen for its profit.").to_owned(),
        (Period::Fastest, _) if is_proved => {
            say!("No shorter period meets the limit on sets in progress: that is proved.")
                .to_owned()
        }
        _ if is_proved => say!("No shorter period has a schedule: that is proved.").to_owned(),
        (_, Some(least)) => say!(
            "A shorter period is not ruled out, down to {least}.",
            least = time_in_words(least, shop)
        ),
        (_, None) => say!("Solve to see what holds the period up.").to_owned(),
    };
    let cause = (context.period_cause.as_ref())
        .map(|cause| full_stop(say!("What sets it in this schedule: {cause}", cause)));
    [standing].into_iter().chain(cause).collect()
}
