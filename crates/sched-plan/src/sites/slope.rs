//! Which cells are too steep, by Horn's formula.
//!
//! Call the 3 x 3 cells around `e`, row by row, `a b c`, `d e f` and `g h i`. The ground rises by
//! `(c + 2f + i) - (a + 2d + g)` over 8 cell widths, and by `(g + 2h + i) - (a + 2b + c)` over 8 cell
//! heights. The slope is that of the plane with those two gradients, whose directions need not be at
//! right angles.
//!
//! Floats decide nearly every cell. One that is within their error of the limit is decided exactly, so
//! a ramp of exactly 5% is allowed by a limit of 5%.

use super::layer::Scale;
use crate::error::{Error, Result, error};
use crate::map::HeightUnit;
use crate::map::place::Steps;
use fearless_simd::{Level, dispatch};
use num_bigint::BigInt;
use sched_json::support::Estimates;
use sched_json::{Decimal, NumberGrid};
use std::collections::HashMap;
use std::fmt;
use std::ops::{Add, Sub};
use std::str::FromStr;

/// How steep the ground is. It parses from `5%` or `3deg`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Slope {
    /// A rise of so many metres in 100. It is at least 0.
    Percent(Decimal),
    /// The angle to the horizontal, from 0 to below 90.
    Degrees(Decimal),
}

impl Slope {
    pub(super) fn checked(self) -> Result<Self> {
        let zero = Decimal::default();
        let is_sound = match self {
            Self::Percent(percent) => percent >= zero,
            Self::Degrees(degrees) => (zero..90.into()).contains(&degrees),
        };
        is_sound.then_some(self).ok_or_else(|| {
            error!(Invalid, "a slope is at least 0 and below 90 degrees, and {self} is not")
        })
    }

    /// The rise for each metre.
    fn tangent(self) -> f64 {
        match self {
            Self::Percent(percent) => percent.to_f64() / 100.0,
            Self::Degrees(degrees) => degrees.to_f64().to_radians().tan(),
        }
    }

    /// The square of the tangent, as a numerator and a denominator. At other angles than these it is
    /// irrational, so no cell ties with it, and the nearest float stands in.
    fn squared_tangent(self) -> [BigInt; 2] {
        let square_of = |rise: Decimal, run: i128| on_one_scale([rise, run.into()]).map(square);
        match self {
            Self::Percent(percent) => square_of(percent, 100),
            Self::Degrees(degrees) => match degrees.units_at(0) {
                Some(30) => [1, 3].map(BigInt::from),
                Some(45) => [1, 1].map(BigInt::from),
                Some(60) => [3, 1].map(BigInt::from),
                _ => square_of(Decimal::from_f64(self.tangent()).unwrap_or_default(), 1),
            },
        }
    }
}

impl FromStr for Slope {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let before = |unit: &str| Decimal::parse(text.trim().strip_suffix(unit)?.trim()).ok();
        let degrees = ["deg", "degrees", "°"].into_iter().find_map(before).map(Self::Degrees);
        let slope = before("%").map(Self::Percent).or(degrees);
        slope
            .ok_or_else(|| error!(Invalid, "expected a slope with its unit, such as 5% or 3deg"))?
            .checked()
    }
}

impl fmt::Display for Slope {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Percent(percent) => write!(f, "{percent}%"),
            Self::Degrees(degrees) => write!(f, "{degrees}deg"),
        }
    }
}

/// The numbers, all multiplied by the least power of ten that makes them whole.
fn on_one_scale<const N: usize>(numbers: [Decimal; N]) -> [BigInt; N] {
    let places = numbers.iter().map(|number| number.places()).max().unwrap_or(0);
    numbers.map(|number| {
        number.units_at(places).map(BigInt::from).unwrap_or_else(|| {
            let (units, exponent) = number.units_and_exponent();
            units * BigInt::from(10).pow(places.saturating_add_signed(exponent))
        })
    })
}

fn square(number: BigInt) -> BigInt {
    &number * &number
}

/// Clears the bits of `mark` in the flags of each cell that has a slope, and one of at most `limit`.
pub(super) fn unmark_gentle(
    grid: &NumberGrid,
    scale: &Scale,
    unit: HeightUnit,
    limit: Slope,
    flags: &mut [u8],
    mark: u8,
) {
    // The loops over a row run several times faster in the processor's widest vectors.
    let level = Level::try_detect().unwrap_or(Level::baseline());
    dispatch!(level, _ => unmark_rows(grid, scale, unit, limit, flags, mark));
}

#[inline(always)]
fn unmark_rows(
    grid: &NumberGrid,
    scale: &Scale,
    unit: HeightUnit,
    limit: Slope,
    flags: &mut [u8],
    mark: u8,
) {
    let (rows, cols) = (grid.rows(), grid.cols());
    if rows < 3 || cols < 3 {
        return;
    }
    let estimates = Estimates::new(grid.cells());
    let mut exact = ExactTest::new(grid, unit, limit);
    let mut three_rows: [Vec<f64>; 3] = std::array::from_fn(|_| vec![0.0; cols]);
    estimates.read(0, &mut three_rows[1]);
    estimates.read(cols, &mut three_rows[2]);
    let mut verdicts = vec![STEEP; cols];
    for row in 1..rows - 1 {
        three_rows.rotate_left(1);
        estimates.read((row + 1) * cols, &mut three_rows[2]);
        let flags = &mut flags[row * cols..][..cols];
        let Some(steps) = scale.steps([row, row + 1], [0, cols]) else { continue };
        let Some(test) = FloatTest::new(&estimates, steps, unit, limit) else { continue };
        test.judge(&three_rows, &mut verdicts[1..cols - 1]);
        if verdicts.contains(&IN_DOUBT) {
            for (col, verdict) in verdicts.iter_mut().enumerate().filter(|it| *it.1 == IN_DOUBT) {
                let floats =
                    three_rows.each_ref().map(|row| [row[col - 1], row[col], row[col + 1]]);
                let is_level = estimates.tell_entries_apart() && floats == [[floats[1][1]; 3]; 3];
                let known_rises = (estimates.error == 0.0 || is_level).then(|| rises(floats));
                *verdict =
                    if exact.is_steep(row, col, steps, known_rises) { STEEP } else { GENTLE };
            }
        }
        for (flag, verdict) in flags.iter_mut().zip(&verdicts) {
            *flag &= if *verdict == GENTLE { !mark } else { u8::MAX };
        }
    }
}

// Verdicts are bytes, so that the loops over them run in vector lanes.
const GENTLE: u8 = 0;
const STEEP: u8 = 1;
const IN_DOUBT: u8 = 2;

/// How much the ground rises along a row and along a column, each over 8 cells.
#[inline(always)]
fn rises<T>([[a, b, c], [d, _, f], [g, h, i]]: [[T; 3]; 3]) -> [T; 2]
where
    T: Clone + Add<Output = T> + Sub<Output = T>,
{
    let (falling, rising) = (i - a, c - g);
    let (across, down) = (f - d, h - b);
    [
        falling.clone() + rising.clone() + across.clone() + across,
        falling - rising + down.clone() + down,
    ]
}

/// Decides the cells of a row that are clearly on one side of the limit.
struct FloatTest {
    /// Turn the two rises into gradients: one along the row, and one at right angles to it.
    weights: [f64; 2],
    /// On a sheared grid, what the rise along the row takes from the second gradient.
    shear: f64,
    tangent: f64,
    /// How far a slope may be off, for each unit in the sum of the sizes of its nine heights.
    doubt_per_height: f64,
    /// How far it may be off by the rounding of the steps and of products.
    least_doubt: f64,
}

impl FloatTest {
    /// `None` if the cell has no area.
    fn new(
        estimates: &Estimates<'_>,
        steps: Steps,
        unit: HeightUnit,
        limit: Slope,
    ) -> Option<Self> {
        let sides = steps.map(|[east, north]| east.hypot(north));
        let [[a, b], [c, d]] = [0, 1].map(|step| steps[step].map(|way| way / sides[step]));
        let (sine, cosine) = ((a * d - b * c).abs(), a * c + b * d);
        if !(sides.into_iter().all(f64::is_normal) && sine.is_normal()) {
            return None;
        }
        let [metres, heights] = unit.fraction().map(f64::from);
        let units_per_metre = 10_f64.powi(estimates.places as i32) * heights / metres;
        let weights = [sides[0], sides[1] * sine].map(|run| 1.0 / (8.0 * run * units_per_metre));
        let shear = weights[0] * cosine / sine;
        let tangent = limit.tangent();
        // Outside this range, squares would lose digits.
        let is_ordinary = |number: f64| (1e-100..1e100).contains(&number);
        let is_reliable =
            weights.into_iter().all(is_ordinary) && (tangent == 0.0 || is_ordinary(tangent));
        Some(Self {
            weights,
            shear,
            tangent,
            doubt_per_height: 8.0 * estimates.error * (weights[0] + weights[1] + shear.abs()),
            least_doubt: if is_reliable { 1e-12 * tangent / sine } else { f64::INFINITY },
        })
    }

    /// Gives a verdict on each cell of the middle row, apart from its first and its last.
    #[inline(always)]
    fn judge(&self, three_rows: &[Vec<f64>; 3], verdicts: &mut [u8]) {
        let count = verdicts.len();
        let [[a, b, c], [d, e, f], [g, h, i]] = three_rows
            .each_ref()
            .map(|row| [&row[..count], &row[1..][..count], &row[2..][..count]]);
        for at in 0..count {
            let heights = [[a[at], b[at], c[at]], [d[at], e[at], f[at]], [g[at], h[at], i[at]]];
            let [across, down] = rises(heights);
            let sideways = down * self.weights[1] - across * self.shear;
            let squared = (across * self.weights[0]).powi(2) + sideways.powi(2);
            let size: f64 = heights.as_flattened().iter().map(|height| height.abs()).sum();
            let doubt = size * self.doubt_per_height + self.least_doubt;
            let (low, high) = (self.tangent - doubt, self.tangent + doubt);
            // A missing height makes the doubt NaN, which fails both comparisons.
            let is_gentle = squared <= low * low.abs();
            let may_be_gentle = squared <= high * high;
            verdicts[at] = if is_gentle { GENTLE } else { STEEP + u8::from(may_be_gentle) };
        }
    }
}

/// Decides a cell in whole numbers of any size.
struct ExactTest<'a> {
    grid: &'a NumberGrid,
    unit: HeightUnit,
    squared_tangent: [BigInt; 2],
    /// Answers by the bits of the rises and of the cell's steps. On a ramp or a lake,
    /// every cell asks the same.
    answers: HashMap<[[u64; 2]; 3], bool>,
}

impl<'a> ExactTest<'a> {
    fn new(grid: &'a NumberGrid, unit: HeightUnit, limit: Slope) -> Self {
        Self { grid, unit, squared_tangent: limit.squared_tangent(), answers: HashMap::new() }
    }

    /// `known_rises` are given where floats hold them exactly.
    fn is_steep(
        &mut self,
        row: usize,
        col: usize,
        steps: Steps,
        known_rises: Option<[f64; 2]>,
    ) -> bool {
        let key =
            known_rises.map(|rises| [rises, steps[0], steps[1]].map(|pair| pair.map(f64::to_bits)));
        if let Some(answer) = key.and_then(|key| self.answers.get(&key)) {
            return *answer;
        }
        let answer = self.compute(row, col, steps);
        self.answers.extend(key.map(|key| (key, answer)));
        answer
    }

    fn compute(&self, row: usize, col: usize, steps: Steps) -> bool {
        let height = |row: usize, col: usize| self.grid.get(row, col).unwrap_or_default();
        // Lengths are counted in a part of a metre that divides the unit of the heights. Fourteen digits
        // hide the rounding in a step that was converted from feet.
        let [parts_per_height, parts_per_metre] = self.unit.fraction();
        let in_parts = |metres: f64| {
            format!("{:.13e}", metres * f64::from(parts_per_metre)).parse().unwrap_or_default()
        };
        let [a, b, c, d, e, f, g, h, i, col_x, col_y, row_x, row_y] =
            on_one_scale(std::array::from_fn(|at| match at.checked_sub(9) {
                None => height(row + at / 3 - 1, col + at % 3 - 1),
                Some(way) => in_parts(steps.as_flattened()[way]),
            }));
        let [across, down] =
            rises([[a, b, c], [d, e, f], [g, h, i]]).map(|rise| rise * parts_per_height);
        // By Cramer's rule, the gradient is this vector over 8 areas of a cell.
        let east = &across * &row_y - &down * &col_y;
        let north = down * &col_x - across * &row_x;
        let area = col_x * row_y - col_y * row_x;
        let [numerator, denominator] = &self.squared_tangent;
        (square(east) + square(north)) * denominator > square(8 * area) * numerator
    }
}
