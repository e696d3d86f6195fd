//! How cells spell numbers: signs, currency, thousands marks, and a point or a comma for decimals.

use crate::options::DecimalMark;
use sched_json::{BadNumber, Decimal};
use sched_plan::support::messages::Result;
use sched_plan::support::time::{Duration, HOUR, MINUTE, SECOND};

/// What a cell says about its column's decimal mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Evidence {
    /// It is the same number with either.
    Indifferent,
    Only(DecimalMark),
    /// It is a different number with each, like 1,234.
    Ambiguous,
}

const MISSING: [&str; 16] = [
    "",
    "-",
    "--",
    "–",
    "—",
    "?",
    ".",
    "n/e",
    "n/a",
    "na",
    "#n/a",
    "nan",
    "null",
    "none",
    "unavailable",
    "unknown",
];
const SIGNS: [char; 5] = ['€', '$', '£', '¥', '%'];
/// Only currencies: other units may be multiples, as in "3 k".
const CURRENCIES: [&str; 12] =
    ["kr", "kr.", "zł", "Kč", "Ft", "EUR", "USD", "GBP", "CHF", "DKK", "NOK", "SEK"];

/// The number of an hour or a period. In the hour that the clocks repeat, markets add a letter, as in
/// 2A, 3B, 02X or 02*.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct PeriodNumber {
    pub number: i64,
    pub letter: Option<char>,
}

impl PeriodNumber {
    pub fn parse(cell: &str) -> Option<Self> {
        let Some(digits) = cell.strip_suffix(['a', 'A', 'b', 'B', 'x', 'X', '*']) else {
            return Some(Self { number: whole(cell)?, letter: None });
        };
        let number = digits.trim_end().parse().ok().filter(|hour| (0..=4).contains(hour))?;
        Some(Self { number, letter: cell.chars().last().map(|it| it.to_ascii_uppercase()) })
    }
}

/// A whole number, also as a spreadsheet writes it: 7, 07, 7.0 or 7,00.
pub fn whole(cell: &str) -> Option<i64> {
    let in_full = || Decimal::parse(&cell.replace(',', ".")).ok()?.units_at(0)?.try_into().ok();
    cell.parse().ok().or_else(in_full)
}

/// How many digits of a second an epoch time may have: it counts seconds, down to nanoseconds.
pub const EPOCH_DIGITS: [u32; 4] = [0, 3, 6, 9];
/// Epoch times are recognised from 1973 to 2100, so no number is one in two units.
const EPOCH_SECONDS: std::ops::Range<i64> = 100_000_000..4_102_444_800;

/// The milliseconds since 1970 of an epoch time with so many `digits` of a second.
pub fn epoch_millis(cell: &str, digits: u32) -> Option<i64> {
    let number = Decimal::parse(cell).ok()?;
    let millis = match digits {
        0..=3 => number.units_at(3 - digits)?,
        _ => number.units_at(0)? / 10_i128.pow(digits - 3),
    };
    let millis: i64 = millis.try_into().ok()?;
    EPOCH_SECONDS.contains(&(millis / SECOND.millis())).then_some(millis)
}

pub fn any_epoch_millis(cell: &str) -> Option<i64> {
    EPOCH_DIGITS.into_iter().find_map(|digits| epoch_millis(cell, digits))
}

/// A time from 24:00 on, such as 25:30 or 49:00:00.
pub fn past_24_hours(cell: &str) -> Option<Duration> {
    let (hours, rest) = cell.split_once(':').filter(|(hours, _)| (2..=4).contains(&hours.len()))?;
    let (minutes, seconds) = rest.split_once(':').unwrap_or((rest, "00"));
    let sixtieths = |text: &str| text.parse::<u8>().ok().filter(|it| text.len() == 2 && *it < 60);
    let hours = i64::from(hours.parse::<u16>().ok().filter(|hours| *hours >= 24)?);
    Some(
        hours * HOUR
            + i64::from(sixtieths(minutes)?) * MINUTE
            + i64::from(sixtieths(seconds)?) * SECOND,
    )
}

pub fn is_missing(cell: &str) -> bool {
    MISSING.iter().any(|marker| cell.eq_ignore_ascii_case(marker))
}

/// `None` if the cell is no number with either mark.
pub fn evidence(cell: &str) -> Option<Evidence> {
    let with = |mark: DecimalMark| {
        Some(parse(cell, mark)).filter(|parsed| *parsed != Err(BadNumber::Syntax))
    };
    match (with(DecimalMark::Point), with(DecimalMark::Comma)) {
        (Some(a), Some(b)) => {
            Some(if a == b { Evidence::Indifferent } else { Evidence::Ambiguous })
        }
        (Some(_), None) => Some(Evidence::Only(DecimalMark::Point)),
        (None, Some(_)) => Some(Evidence::Only(DecimalMark::Comma)),
        (None, None) => None,
    }
}

pub fn parse(cell: &str, mark: DecimalMark) -> Result<Decimal, BadNumber> {
    if mark == DecimalMark::Point || !cell.contains('.') {
        match Decimal::parse(cell) {
            Err(BadNumber::Syntax) => {}
            plain => return plain,
        }
    }
    let (negative, unsigned) = split_sign(cell);
    let decimal_mark = if mark == DecimalMark::Point { '.' } else { ',' };
    let (whole, fraction) = unsigned
        .split_once(decimal_mark)
        .map_or((unsigned, None), |(whole, fraction)| (whole, Some(fraction)));
    let mut plain = ungroup(whole).ok_or(BadNumber::Syntax)?;
    if let Some(fraction) = fraction {
        plain.push('.');
        plain += fraction;
    }
    Decimal::parse(&plain).map(|number| if negative { number.negated() } else { number })
}

/// Whether the cell is negative, and its digits and marks.
fn split_sign(cell: &str) -> (bool, &str) {
    const MINUS: [char; 3] = ['-', '−', '–'];
    let bare = |text| str::trim_matches(text, |c: char| SIGNS.contains(&c) || c.is_whitespace());
    let cell = bare(CURRENCIES.iter().find_map(|name| cell.strip_suffix(name)).unwrap_or(cell));
    let bracketed = cell.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    match bracketed.or(cell.strip_prefix(MINUS)).or(cell.strip_suffix(MINUS)) {
        Some(digits) => (true, bare(digits)),
        None => (false, bare(cell.strip_prefix('+').unwrap_or(cell))),
    }
}

/// The part before the decimal mark without its thousands marks, if they stand where they should.
fn ungroup(whole: &str) -> Option<String> {
    let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    match whole.chars().find(|c| !c.is_ascii_digit()) {
        None | Some('e' | 'E') => Some(whole.to_owned()).filter(|_| !whole.contains('.')),
        Some(mark @ (',' | '.' | ' ' | '\u{a0}' | '\u{202f}' | '\u{2009}' | '\'' | '’')) => {
            let mut groups = whole.split(mark);
            let first = groups
                .next()
                .filter(|first| (1..=3).contains(&first.len()) && !first.starts_with('0'));
            (first.is_some() && groups.all(|group| group.len() == 3 && is_digits(group)))
                .then(|| whole.replace(mark, ""))
        }
        Some(_) => None,
    }
}

#[cfg(test)]
mod tests {
    use super::DecimalMark::{Comma, Point};
    use super::*;
    use rstest::rstest;

    #[rstest]
    #[case("1.022,27", Comma, "1022.27")]
    #[case("-1,022.27", Point, "-1022.27")]
    #[case("1\u{a0}234,5", Comma, "1234.5")]
    #[case("1'234'567.5", Point, "1234567.5")]
    #[case("1.234.567", Comma, "1234567")]
    #[case("0,123", Comma, "0.123")]
    #[case("1234.567", Point, "1234.567")]
    #[case("−3,5 €", Comma, "-3.5")]
    #[case("3,10 kr", Comma, "3.1")]
    #[case("-$3.5", Point, "-3.5")]
    #[case("(3.25)", Point, "-3.25")]
    #[case("3,25-", Comma, "-3.25")]
    #[case("1,5e-3", Comma, "0.0015")]
    fn one_mark_fits(#[case] cell: &str, #[case] mark: DecimalMark, #[case] number: Decimal) {
        assert_eq!(evidence(cell), Some(Evidence::Only(mark)));
        assert_eq!(parse(cell, mark), Ok(number));
    }

    #[rstest]
    #[case(Some(Evidence::Ambiguous), &["1,234", "-12.345"])]
    #[case(Some(Evidence::Indifferent), &["12", "1 234", "1e3"])]
    #[case(None, &["1,23,4", "1.2.3", "12 34", "-(3)", "--3", "-3-", "€", "1,234,5", "3 kW", "95¢", "01.02.2024", "1e3.5"])]
    fn other_cells(#[case] expected: Option<Evidence>, #[case] cells: &[&str]) {
        for cell in cells {
            assert_eq!(evidence(cell), expected, "{cell}");
        }
    }
}
