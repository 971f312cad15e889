//! Fits text to a width without a font at hand.

use rondo_model::{Shop, Time};

/// Fewer characters than this say nothing, and an ellipsis would only add noise.
const SHORTEST_STUMP: usize = 4;
const ROOM_FOR_BOTH_ENDS: f64 = 6.0;
const LEFT_TO_RIGHT_MARK: &str = "\u{200e}";

/// A width that `text` does not exceed in any usual interface font. The figures are those of the
/// widest, Verdana and DejaVu Sans, rounded up.
pub fn text_width(text: &str, size: f64) -> f64 {
    size * text.chars().map(relative_width).sum::<f64>()
}

fn relative_width(character: char) -> f64 {
    match character {
        '\u{200e}' => 0.0,
        'i' | 'j' | 'l' | '\'' => 0.30,
        ' ' | '.' | ',' | ':' | ';' | '·' | '!' | '|' | 'f' => 0.36,
        'I' | 'J' | 'r' | 't' | '(' | ')' | '[' | ']' | '-' | '/' => 0.45,
        'c' | 's' | 'z' => 0.55,
        'm' | 'w' | 'M' | 'W' | '%' | '@' | 'æ' | 'œ' | '…' => 1.0,
        '0'..='9' | 'a'..='z' | 'à'..='ÿ' | '_' => 0.64,
        'A'..='Z' | 'À'..='Þ' => 0.78,
        '\0'..='\u{7f}' | '−' => 0.84,
        '\u{80}'..='\u{52f}' => 1.0,
        _ => 1.3,
    }
}

/// The first of `choices` that fits whole.
pub(crate) fn first_fitting(
    choices: impl IntoIterator<Item = String>,
    width: f64,
    size: f64,
) -> Option<String> {
    choices.into_iter().find(|choice| text_width(choice, size) <= width)
}

/// `text`, with an ellipsis for what does not fit. Given room, its end is kept too, since that is
/// where similar names differ.
pub(crate) fn shortened(text: &str, width: f64, size: f64) -> Option<String> {
    shortened_down_to(SHORTEST_STUMP, text, width, size)
}

/// The same, if at least so many of its first `characters` are left.
pub(crate) fn shortened_down_to(
    characters: usize,
    text: &str,
    width: f64,
    size: f64,
) -> Option<String> {
    let room = width / size;
    if fitting(text.chars(), room).iter().collect::<String>() == text {
        return Some(text.to_owned());
    }
    let room = room - relative_width('…');
    let end = if room >= ROOM_FOR_BOTH_ENDS {
        fitting(text.chars().rev(), room * 0.4)
    } else {
        Vec::new()
    };
    let end: String = end.into_iter().rev().collect();
    let start = fitting(text.chars(), room - text_width(&end, 1.0));
    (start.len() >= characters)
        .then(|| format!("{}…{}", String::from_iter(start).trim_end(), end.trim_start()))
}

/// As many of `characters` as fit in `room`, which is in units of the font's size.
fn fitting(characters: impl Iterator<Item = char>, mut room: f64) -> Vec<char> {
    let fits = |&character: &char| {
        room -= relative_width(character);
        room >= 0.0
    };
    characters.take_while(fits).collect()
}

/// A name with figures after it. A name written from right to left would draw them into itself.
pub(crate) fn followed_by(name: &str, figures: &str) -> String {
    let right_to_left = name.contains(|character| ('\u{590}'..'\u{900}').contains(&character));
    format!("{name}{}{figures}", if right_to_left { LEFT_TO_RIGHT_MARK } else { "" })
}

/// With the shop's unit, if it has one.
pub fn time_in_words(time: Time, shop: &Shop) -> String {
    shop.time_in_words(time)
}

#[cfg(test)]
mod tests {
    use super::{shortened, text_width};

    #[test]
    fn names_that_differ_at_the_end_stay_apart_when_shortened() {
        let [left, right] = ["Machining centre, left", "Machining centre, right"]
            .map(|name| shortened(name, 120.0, 12.0).unwrap());
        assert!(left.starts_with("Machin") && left.ends_with("left") && right.ends_with("right"));
        assert!(text_width(&right, 12.0) <= 120.0);
    }

    #[test]
    fn a_name_is_kept_whole_if_it_fits_and_dropped_if_next_to_nothing_does() {
        assert_eq!(shortened("saw", 30.0, 12.0).as_deref(), Some("saw"));
        assert_eq!(shortened("assemble", 25.0, 12.0), None);
    }
}
