//! Times, costs and objectives are exact, in and out.

use rondo_model::{Cost, NumberError, Objective, Time};

fn thousandths(text: &str) -> i128 {
    text.parse::<Time>().unwrap().thousandths()
}

#[test]
fn every_spelling_of_a_decimal_gives_the_same_time() {
    for text in ["12.5", "12.500000", "+12.5", " 12.5 ", "1.25e1", "125E-1", "0012.5"] {
        assert_eq!(thousandths(text), 12_500, "{text}");
    }
    assert_eq!(thousandths(".001"), 1);
    assert_eq!(thousandths("-3"), -3_000);
    assert_eq!(thousandths("0e999999"), 0);
}

#[test]
fn tenths_add_up_without_rounding() {
    let sum: Time = ["0.1", "0.2"].iter().map(|text| text.parse::<Time>().unwrap()).sum();
    assert_eq!(sum.to_string(), "0.3");
}

#[test]
fn times_print_without_trailing_zeros() {
    for text in ["0", "100", "20.5", "7.25", "0.001", "-0.5"] {
        assert_eq!(text.parse::<Time>().unwrap().to_string(), text);
    }
}

#[test]
fn a_fourth_decimal_is_refused_in_a_time_and_a_fifth_in_a_cost() {
    assert_eq!(
        "0.0001".parse::<Time>().unwrap_err().to_string(),
        "0.0001 has more than 3 decimal places; round it"
    );
    assert_eq!("0.0001".parse::<Cost>().unwrap().scaled(), 1);
    assert!(matches!("0.00001".parse::<Cost>(), Err(NumberError::TooPrecise { places: 4, .. })));
}

#[test]
fn what_is_not_a_number_is_called_so() {
    for text in ["", ".", "-", "1,5", "1.2.3", "12 min", "NaN", "inf", "1e", "--1", "٣"] {
        assert!(matches!(text.parse::<Time>(), Err(NumberError::NotANumber(_))), "{text}");
    }
}

#[test]
fn huge_numbers_are_refused_in_a_short_message() {
    assert!(matches!("1e400".parse::<Time>(), Err(NumberError::TooLarge(_))));
    let message = "9".repeat(5_000).parse::<Time>().unwrap_err().to_string();
    assert!(message.ends_with("… is too large") && message.len() < 60, "{message}");
}

#[test]
fn a_cost_is_above_zero_and_within_its_limit() {
    for text in ["0", "-0.1", "1000000.0001"] {
        assert!(matches!(text.parse::<Cost>(), Err(NumberError::CostOutOfRange(_))), "{text}");
    }
    assert_eq!("1e6".parse::<Cost>().unwrap().to_string(), "1000000");
}

#[test]
fn objectives_round_to_the_precision_asked_for() {
    let objective = |above, below| Objective::from_fraction(above, below).unwrap();
    assert_eq!(objective(57, 43).to_string(), "1.325581395");
    assert_eq!(format!("{:.2}", objective(57, 43)), "1.33");
    assert_eq!(format!("{:.2}", objective(9_999, 1_000)), "10");
    assert_eq!(format!("{:.0}", objective(100, 1)), "100");
}

#[test]
fn objectives_that_a_float_cannot_tell_apart_still_compare() {
    let huge = 10_i128.pow(30);
    assert!(
        Objective::from_fraction(huge + 2, huge + 1) < Objective::from_fraction(huge + 1, huge)
    );
}
