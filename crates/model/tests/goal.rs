//! The rate that a period gives, and the period that a demand asks for.

use rondo_model::{Shop, Time};

fn shop(unit: &str) -> Shop {
    let mut shop = Shop::default();
    shop.time_unit = Some(unit.to_owned());
    shop
}

fn rate(shop: &Shop, period: &str) -> Option<String> {
    shop.sets_per_shift(period.parse().unwrap()).map(|sets| sets.to_string())
}

#[test]
fn a_rate_follows_the_unit_and_is_rounded_down() {
    assert_eq!(rate(&shop("min"), "20").unwrap(), "24");
    assert_eq!(rate(&shop("Minutes"), "17").unwrap(), "28.2");
    assert_eq!(rate(&shop("s"), "521").unwrap(), "55.2");
    assert_eq!(rate(&shop("h"), "12").unwrap(), "0.666");
    assert_eq!(rate(&shop("days"), "2"), None);
    assert_eq!(rate(&Shop::default(), "2"), None);
}

#[test]
fn a_demand_gives_the_longest_period_that_meets_it() {
    let mut shop = shop("min");
    assert_eq!(shop.period_for_demand(), None);
    shop.goal.demand = Some(400);
    assert_eq!(shop.period_for_demand(), "1.2".parse().ok());
    shop.goal.shift_hours = Some(Time::from(10));
    shop.goal.demand = Some(7);
    assert_eq!(shop.period_for_demand(), "85.714".parse().ok());
}
