//! Fits text to a width without a font at hand.

/// Fewer characters than this say nothing, and an ellipsis would only add noise.
const SHORTEST_STUMP: usize = 3;

/// A width that `text` does not exceed in any usual interface font. The figures are those of the
/// widest, Verdana and DejaVu Sans, rounded up.
pub fn text_width(text: &str, size: f64) -> f64 {
    size * text.chars().map(relative_width).sum::<f64>()
}

fn relative_width(character: char) -> f64 {
    match character {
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

/// `text`, cut short with an ellipsis if need be.
pub(crate) fn shortened(text: &str, width: f64, size: f64) -> Option<String> {
    let mut used = 0.0;
    let mut stump = String::new();
    for character in text.chars() {
        used += size * relative_width(character);
        if used > width {
            return (stump.chars().count() >= SHORTEST_STUMP)
                .then(|| format!("{}…", stump.trim_end()));
        }
        if used + size * relative_width('…') <= width {
            stump.push(character);
        }
    }
    Some(text.to_owned())
}
