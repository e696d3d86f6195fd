//! Exact comparison of many numbers with one.

use super::decimal::Decimal;
use super::native::{Native, with_natives};
use super::numbers::Numbers;
use std::cmp::Ordering;

/// How each entry compares with `threshold`. A missing entry counts as equal.
pub fn compare_each(numbers: &Numbers, threshold: Decimal) -> Vec<Ordering> {
    let Some((natives, places)) = numbers.natives() else {
        let side = |entry: Decimal| entry.cmp(&threshold);
        return numbers.iter().map(|entry| entry.map_or(Ordering::Equal, side)).collect();
    };
    let mut sides = with_natives!(natives, all => compare_natives(all, places, threshold));
    let pairs = sides.iter_mut().zip(numbers.missing().unwrap_or_default());
    pairs.filter(|(_, is_missing)| **is_missing).for_each(|(side, _)| *side = Ordering::Equal);
    sides
}

/// Floats tell the side, unless an entry is so near that rounding could have crossed the threshold.
fn compare_natives<T: Native>(entries: &[T], places: u32, threshold: Decimal) -> Vec<Ordering> {
    let near = threshold.to_f64() * 10_f64.powi(places as i32);
    // The last term covers subnormal entries, whose error is not relative.
    let doubt = near.abs() * (T::EPSILON + 64.0 * f64::EPSILON) + 1e-44;
    let mut last_exact = None;
    let side = |&entry: &T| match last_exact {
        _ if (entry.into() - near).abs() > doubt => entry.into().total_cmp(&near),
        Some((last, side)) if last == entry => side,
        _ => last_exact.insert((entry, entry.decimal(places).cmp(&threshold))).1,
    };
    entries.iter().map(side).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use Ordering::{Equal, Greater, Less};

    #[test]
    fn floats_compare_as_the_decimals_they_stand_for() {
        let number = |text: &str| Decimal::parse(text).unwrap();
        let singles = Numbers::from(vec![0.1_f32, 0.100_000_01, 0.099_999_99, f32::NAN, -3e38]);
        for numbers in [singles.iter().collect(), singles] {
            let sides = |text| compare_each(&numbers, number(text));
            assert_eq!(sides("0.1"), [Equal, Greater, Less, Equal, Less]);
            assert_eq!(sides("0.10000000000000000001"), [Less, Greater, Less, Equal, Less]);
        }
        let tenths = Numbers::from(vec![0.25_f32, 0.35, 0.45]).floor_to(number("0.1")).unwrap();
        assert_eq!(compare_each(&tenths, number("0.3")), [Less, Equal, Greater]);
    }
}
