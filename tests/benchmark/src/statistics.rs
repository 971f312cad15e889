//! The summaries of a column.

pub fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

/// The mean that suits ratios: a half and a double cancel out.
pub fn geometric_mean(values: &[f64]) -> f64 {
    mean(&Vec::from_iter(values.iter().map(|value| value.ln()))).exp()
}

pub fn least(values: &[f64]) -> f64 {
    values.iter().copied().fold(f64::INFINITY, f64::min)
}

pub fn greatest(values: &[f64]) -> f64 {
    values.iter().copied().fold(f64::NEG_INFINITY, f64::max)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_column_is_summed_up() {
        let column = [1.0, 0.25, 4.0];
        assert_eq!([mean(&column), least(&column), greatest(&column)], [1.75, 0.25, 4.0]);
        assert!((geometric_mean(&column) - 1.0).abs() < 1e-12);
    }
}
