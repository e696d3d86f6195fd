//! One exact decimal number.

use serde::{Serialize, Serializer, ser::Error};
use serde_json::value::RawValue;
use std::cmp::Ordering;
use std::fmt;

/// Any number of so many digits fits an `i128`.
const MAX_DIGITS: i32 = 38;

/// An exact decimal number of up to 38 significant digits. With `serde_json` it serializes as a
/// number with all its digits.
// It is `units` x 10^`exponent`. Equal numbers have equal fields: the exponent is as near 0 as it
// can be for numbers of up to 38 digits before the point, and as high as it can be for the rest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Decimal {
    units: i128,
    exponent: i32,
}

/// Why text is no [`Decimal`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("expected {}, with a point for decimals", self.wanted())]
#[non_exhaustive]
pub enum BadNumber {
    /// It is not a number at all.
    Syntax,
    /// It has more than 38 significant digits.
    TooManyDigits,
    /// It is too large or too small even for a float.
    OutOfRange,
}

impl BadNumber {
    /// What was expected in its place.
    pub fn wanted(self) -> &'static str {
        match self {
            Self::Syntax => "a number",
            Self::TooManyDigits => "a number of at most 38 significant digits",
            Self::OutOfRange => "a number between 1e-323 and 1.7e308 in size",
        }
    }
}

const POWERS_OF_TEN: [i128; MAX_DIGITS as usize + 1] = {
    let (mut powers, mut exponent) = ([1; MAX_DIGITS as usize + 1], 1);
    while exponent < powers.len() {
        powers[exponent] = 10 * powers[exponent - 1];
        exponent += 1;
    }
    powers
};

#[inline]
fn power_of_ten(exponent: i32) -> Option<i128> {
    POWERS_OF_TEN.get(usize::try_from(exponent).ok()?).copied()
}

impl Decimal {
    /// The number 1. The default is 0.
    pub const ONE: Self = Self { units: 1, exponent: 0 };

    /// `units` x 10^`exponent`.
    pub fn new(mut units: i128, mut exponent: i32) -> Self {
        if units == 0 {
            return Self::default();
        }
        if exponent == 0 {
            return Self { units, exponent };
        }
        // The 64-bit remainder is far cheaper, and most numbers end in another digit.
        while i64::try_from(units).map_or_else(|_| units % 10 == 0, |units| units % 10 == 0) {
            (units, exponent) = (units / 10, exponent.saturating_add(1));
        }
        match power_of_ten(exponent).and_then(|power| units.checked_mul(power)) {
            Some(units) => Self { units, exponent: 0 },
            None => Self { units, exponent },
        }
    }

    /// Reads a sign, digits with at most one point, and an exponent.
    ///
    /// # Errors
    /// The text is something else, or its number does not fit.
    #[inline]
    pub fn parse(text: &str) -> Result<Self, BadNumber> {
        Self::parse_short(text.as_bytes()).map_or_else(|| Self::parse_in_full(text), Ok)
    }

    /// The usual number: no exponent, and digits that fit 64 bits, as all that Python prints do.
    #[inline]
    fn parse_short(text: &[u8]) -> Option<Self> {
        let unsigned = text.strip_prefix(b"-").unwrap_or(text);
        let (mut units, mut point) = (0_u64, None);
        for (at, byte) in unsigned.iter().enumerate() {
            match byte.wrapping_sub(b'0') {
                digit @ 0..=9 if units < u64::MAX / 10 => units = 10 * units + u64::from(digit),
                _ if *byte == b'.' && point.is_none() => point = Some(at),
                _ => return None,
            }
        }
        if unsigned.len() == usize::from(point.is_some()) || unsigned.len() > MAX_DIGITS as usize {
            return None;
        }
        let mut places = point.map_or(0, |point| unsigned.len() - point - 1) as i32;
        while places > 0 && units % 10 == 0 {
            (units, places) = (units / 10, places - 1);
        }
        let units = i128::from(units);
        Some(Self {
            units: if unsigned.len() < text.len() { -units } else { units },
            exponent: -places,
        })
    }

    fn parse_in_full(text: &str) -> Result<Self, BadNumber> {
        let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
        let (mut units, mut digits, mut zeros, mut exponent): (i128, i64, i64, i64) = (0, 0, 0, 0);
        let (mut has_digit, mut past_point) = (false, false);
        for (at, byte) in unsigned.bytes().enumerate() {
            match byte {
                b'0' => zeros += i64::from(units != 0),
                b'1'..=b'9' => {
                    digits += zeros + 1;
                    if digits <= MAX_DIGITS.into() {
                        units = (0..=zeros).fold(units, |units, _| units * 10)
                            + i128::from(byte - b'0');
                    }
                    zeros = 0;
                }
                b'.' if !past_point => {
                    past_point = true;
                    continue;
                }
                b'e' | b'E' => {
                    exponent += i64::from(
                        unsigned[at + 1..].parse::<i32>().map_err(|_| BadNumber::Syntax)?,
                    );
                    break;
                }
                _ => return Err(BadNumber::Syntax),
            }
            has_digit = true;
            exponent -= i64::from(past_point);
        }
        let size = digits + zeros + exponent;
        if !has_digit {
            Err(BadNumber::Syntax)
        } else if digits > MAX_DIGITS.into() {
            Err(BadNumber::TooManyDigits)
        } else if units == 0 {
            Ok(Self::default())
        } else if size < -323 || (size > 308 && !text.parse::<f64>().is_ok_and(f64::is_finite)) {
            Err(BadNumber::OutOfRange)
        } else {
            Ok(Self::new(
                if text.starts_with('-') { -units } else { units },
                (exponent + zeros) as i32,
            ))
        }
    }

    /// The shortest decimal that reads back as this float; `None` for NaN and infinity.
    pub fn from_f64(float: f64) -> Option<Self> {
        // No two decimals of up to 15 digits read back as one float, so one that does is the shortest.
        let (mut units, mut exponent) = ((float * 1e6 + 0.5_f64.copysign(float)) as i64, -6);
        if units.unsigned_abs() < 10_u64.pow(15) && units as f64 / 1e6 == float {
            while exponent < 0 && units % 10 == 0 {
                (units, exponent) = (units / 10, exponent + 1);
            }
            return Some(Self { units: units.into(), exponent });
        }
        Self::parse(ryu::Buffer::new().format(float)).ok()
    }

    /// The shortest decimal that reads back as this `f32`, so that a stored 0.3 is 0.3.
    pub fn from_f32(float: f32) -> Option<Self> {
        Self::parse(ryu::Buffer::new().format(float)).ok()
    }

    /// The nearest float.
    pub fn to_f64(self) -> f64 {
        // Within these bounds both operands are exact, so the quotient is correctly rounded.
        match (i64::try_from(self.units), self.exponent) {
            (Ok(units), -18..=0) if units.unsigned_abs() < 1 << 53 => {
                units as f64 / 10_i64.pow(self.places()) as f64
            }
            _ => format!("{}e{}", self.units, self.exponent).parse().unwrap_or(f64::NAN),
        }
    }

    /// The digits after the point.
    #[inline]
    pub fn places(self) -> u32 {
        self.exponent.min(0).unsigned_abs()
    }

    /// The number in units of 10^-`places`, if it is a whole number of them and fits.
    #[inline]
    pub fn units_at(self, places: u32) -> Option<i128> {
        match self.exponent.checked_add_unsigned(places)? {
            shift if shift == 0 || self.units == 0 => Some(self.units),
            // The check of a 128-bit product is slow, and this one cannot overflow.
            shift @ 1..=18 if self.units.unsigned_abs() <= u64::MAX.into() => {
                Some(self.units * power_of_ten(shift)?)
            }
            shift => self.units.checked_mul(power_of_ten(shift)?),
        }
    }

    /// What [`new`](Self::new) makes this number from.
    #[doc(hidden)]
    pub fn units_and_exponent(self) -> (i128, i32) {
        (self.units, self.exponent)
    }

    /// Whether the number is above 0.
    pub fn is_positive(self) -> bool {
        self.units > 0
    }

    /// The number with the other sign.
    pub fn negated(self) -> Self {
        Self { units: self.units.saturating_neg(), ..self }
    }

    /// The sum; `None` if it has too many digits.
    pub fn checked_add(self, other: Self) -> Option<Self> {
        let (units, exponent) =
            exact_sum((self.units, self.exponent), (other.units, other.exponent))?;
        Some(Self::new(units, exponent))
    }

    /// The product; `None` if it has too many digits.
    pub fn checked_mul(self, other: Self) -> Option<Self> {
        Some(Self::new(
            self.units.checked_mul(other.units)?,
            self.exponent.checked_add(other.exponent)?,
        ))
    }

    /// The quotient: exact if it has an end, and otherwise the nearest float. `None` if `divisor` is 0.
    pub fn divided_by(self, divisor: u64) -> Option<Self> {
        let divisor = i128::from(divisor);
        let (mut units, mut remainder) = (self.units.checked_div(divisor)?, self.units % divisor);
        let mut exponent = self.exponent;
        while remainder != 0 && units.unsigned_abs() < 10_u128.pow(MAX_DIGITS as u32 - 1) {
            (units, remainder) = (10 * units + 10 * remainder / divisor, 10 * remainder % divisor);
            exponent = exponent.checked_sub(1)?;
        }
        let quotient = Self::new(units, exponent);
        if remainder == 0 { Some(quotient) } else { Self::from_f64(quotient.to_f64()) }
    }

    /// The greatest multiple of `step` that is at most this; `None` if that has too many digits, or
    /// if `step` is not above 0.
    pub fn floor_to(self, step: Self) -> Option<Self> {
        let exponent = self.exponent.min(step.exponent);
        let units = |number: Self| {
            number.units.checked_mul(power_of_ten(number.exponent.checked_sub(exponent)?)?)
        };
        let band = match (units(self), units(step)) {
            _ if !step.is_positive() => return None,
            _ if self.units == 0 => 0,
            (Some(number), Some(step)) => number.div_euclid(step),
            // The step is so much larger that it cannot be written on the number's scale.
            (Some(number), None) => -i128::from(number < 0),
            (None, _) => return None,
        };
        Some(Self::new(band.checked_mul(step.units)?, step.exponent))
    }
}

/// Units and their power of ten.
type Digits = (i128, i32);

/// `None` if it has too many digits.
fn exact_sum(a: Digits, b: Digits) -> Option<Digits> {
    if a.0 == 0 || b.0 == 0 {
        return Some(if a.0 == 0 { b } else { a });
    }
    let exponent = a.1.min(b.1);
    let scaled = |(units, own): Digits| units.checked_mul(power_of_ten(own - exponent)?);
    Some((scaled(a)?.checked_add(scaled(b)?)?, exponent))
}

impl Decimal {
    /// Whether `high - low` is at most this, exactly. Each has at most 17 significant digits, but
    /// they may be of any sizes.
    pub(crate) fn spans(self, low: Self, high: Self) -> bool {
        let mut terms = [high.negated(), low, self].map(|Self { mut units, mut exponent }| {
            while units.unsigned_abs() > 10_u128.pow(17) && units % 10 == 0 {
                (units, exponent) = (units / 10, exponent + 1);
            }
            (units, exponent)
        });
        // From the coarsest term down. A sum too large for the next term's scale outweighs the rest.
        terms.sort_unstable_by_key(|(_, exponent)| -exponent);
        let mut sum = (0, 0);
        for term in terms {
            let Some(next) = exact_sum(sum, term) else { break };
            sum = next;
        }
        sum.0 >= 0
    }
}

impl Ord for Decimal {
    fn cmp(&self, other: &Self) -> Ordering {
        if self.exponent < other.exponent {
            return other.cmp(self).reverse();
        }
        let shift = self.exponent.checked_sub(other.exponent).and_then(power_of_ten);
        match shift.and_then(|power| self.units.checked_mul(power)) {
            Some(units) => units.cmp(&other.units),
            // It is too large to write on the other's scale, so its sign decides.
            None => self.units.cmp(&0).then(0.cmp(&other.units)),
        }
    }
}

impl PartialOrd for Decimal {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl From<i128> for Decimal {
    fn from(whole: i128) -> Self {
        Self::new(whole, 0)
    }
}

impl std::str::FromStr for Decimal {
    type Err = BadNumber;

    fn from_str(text: &str) -> Result<Self, BadNumber> {
        Self::parse(text)
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (sign, digits) = (if self.units < 0 { "-" } else { "" }, self.units.unsigned_abs());
        match self.exponent {
            0 => write!(f, "{}", self.units),
            -45..0 => {
                let digits = format!("{digits:0>width$}", width = self.places() as usize + 1);
                let (whole, fraction) = digits.split_at(digits.len() - self.places() as usize);
                write!(f, "{sign}{whole}.{fraction}")
            }
            exponent => write!(f, "{}e{exponent}", self.units),
        }
    }
}

impl Serialize for Decimal {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if self.exponent == 0 {
            return serializer.serialize_i128(self.units);
        }
        RawValue::from_string(self.to_string()).map_err(S::Error::custom)?.serialize(serializer)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use rstest::rstest;

    #[rstest]
    #[case("-0.0", "0")]
    #[case("+007.50", "7.5")]
    #[case(".05", "0.05")]
    #[case("-1.25e-2", "-0.0125")]
    #[case("1200.", "1200")]
    #[case("12E+3", "12000")]
    #[case("100.001", "100.001")]
    #[case("1.7e308", "17e307")]
    #[case("5e-324", "5e-324")]
    #[case("0e999999", "0")]
    #[case("18446744073709551615", "18446744073709551615")]
    #[case("1.00000000000000000000000000000000000000000000000000", "1")]
    fn prints_what_it_read(#[case] text: &str, #[case] printed: &str) {
        let number = Decimal::parse(text).unwrap();
        assert_eq!(number.to_string(), printed);
        assert_eq!(number.to_f64(), text.parse::<f64>().unwrap());
        assert_eq!(Decimal::parse(printed), Ok(number));
    }

    #[test]
    fn a_float_is_the_decimal_that_it_prints_as() {
        let digits = [0, 1, 7, 120, 4_503_599_627_370_497, 999_999_999_999_999, 10_i64.pow(15) + 1];
        for (digits, exponent) in digits.into_iter().flat_map(|one| (-9..3).map(move |e| (one, e)))
        {
            let float: f64 = format!("{digits}e{exponent}").parse().unwrap();
            for near in [float, -float, float.next_up(), float.next_down()] {
                assert_eq!(Decimal::from_f64(near), Decimal::parse(&format!("{near:e}")).ok());
            }
        }
        assert_eq!([f64::NAN, f64::INFINITY].map(Decimal::from_f64), [None; 2]);
    }

    #[test]
    fn numbers_of_any_size_are_in_order() {
        let texts = [
            "-1e300",
            "-2",
            "-1.5",
            "-1e-300",
            "0",
            "1e-300",
            "0.3",
            "0.30000000000000000001",
            "7",
            "1e300",
        ];
        let numbers = texts.map(|text| Decimal::parse(text).unwrap());
        for (a, b) in (0..texts.len()).flat_map(|a| (0..texts.len()).map(move |b| (a, b))) {
            assert_eq!(numbers[a].cmp(&numbers[b]), a.cmp(&b));
        }
    }

    #[test]
    fn short_numbers_are_read_as_in_full() {
        let wholes = ["", "0", "007", "120", "1844674407370955161", "18446744073709551615"];
        let fractions =
            ["", ".", ".0", ".50", ".000000000000000000001", ".30000000000000004", ".5."];
        for text in wholes.iter().flat_map(|whole| fractions.map(|rest| format!("{whole}{rest}"))) {
            for text in [format!("-{text}"), text] {
                assert_eq!(Decimal::parse(&text), Decimal::parse_in_full(&text), "{text}");
            }
        }
    }

    #[rstest]
    #[case(BadNumber::Syntax, &["", "-", ".", "e5", "1e", "1.2.3", "--1", "1 ", "NaN", "inf", "1e99999999999"])]
    #[case(BadNumber::OutOfRange, &["1.8e308", "1e-325", "1e2000000000"])]
    #[case(BadNumber::TooManyDigits, &["1.00000000000000000000000000000000000001"])]
    fn refuses(#[case] why: BadNumber, #[case] texts: &[&str]) {
        for text in texts {
            assert_eq!(Decimal::parse(text), Err(why), "{text}");
        }
    }

    #[rstest]
    #[case("-16", 3, Some("-5.333333333333333"))]
    #[case("0.1", 8, Some("0.0125"))]
    #[case("18446744073709551615", 3, Some("6148914691236517205"))]
    #[case("1", 0, None)]
    fn divides_exactly_where_it_can(
        #[case] number: Decimal,
        #[case] divisor: u64,
        #[case] quotient: Option<&str>,
    ) {
        assert_eq!(
            number.divided_by(divisor).map(|quotient| quotient.to_string()).as_deref(),
            quotient
        );
    }

    #[rstest]
    #[case("0.3", "0.1", Some("0.3"))]
    #[case("-0.31", "0.1", Some("-0.4"))]
    #[case("19.99", "10", Some("10"))]
    #[case("-1e-300", "5", Some("-5"))]
    #[case("1e-300", "5", Some("0"))]
    #[case("0", "1e-300", Some("0"))]
    #[case("1e300", "7", None)]
    fn floors_exactly(#[case] number: Decimal, #[case] step: Decimal, #[case] floor: Option<&str>) {
        assert_eq!(number.floor_to(step).map(|floor| floor.to_string()).as_deref(), floor);
    }
}
