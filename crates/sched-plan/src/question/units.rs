//! Units of power and of energy.

#![allow(missing_docs, reason = "the rest is public only through `support`")]

use super::extent::Between;
use crate::error::{Error, Result, bail, ensure, error};
use sched_json::Decimal;
use std::fmt;
use std::str::FromStr;

/// A table with more powers than this would be too large to solve.
const MOST_POWERS: usize = 10_000;

/// A unit of power. It parses from `W`, `kW` or `MW`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PowerUnit {
    /// W.
    Watt,
    /// kW.
    Kilowatt,
    /// MW.
    Megawatt,
}

/// A unit of energy. It parses from `Wh`, `kWh` or `MWh`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum EnergyUnit {
    /// Wh.
    WattHour,
    /// kWh.
    KilowattHour,
    /// MWh.
    MegawattHour,
}

impl PowerUnit {
    /// What it delivers in an hour.
    pub(crate) fn for_an_hour(self) -> EnergyUnit {
        match self {
            Self::Watt => EnergyUnit::WattHour,
            Self::Kilowatt => EnergyUnit::KilowattHour,
            Self::Megawatt => EnergyUnit::MegawattHour,
        }
    }
}

impl EnergyUnit {
    fn power_of_ten(self) -> i32 {
        match self {
            Self::WattHour => 0,
            Self::KilowattHour => 3,
            Self::MegawattHour => 6,
        }
    }

    /// How many of `other` it is.
    pub(crate) fn counted_in(self, other: Self) -> Decimal {
        Decimal::new(1, self.power_of_ten() - other.power_of_ten())
    }
}

impl FromStr for PowerUnit {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Ok(match text.to_ascii_lowercase().as_str() {
            "w" => Self::Watt,
            "kw" => Self::Kilowatt,
            // mW is a milliwatt.
            "mw" if text != "mW" => Self::Megawatt,
            _ => bail!(Invalid, "expected the unit W, kW or MW"),
        })
    }
}

impl FromStr for EnergyUnit {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let power = text.strip_suffix(['h', 'H']).and_then(|power| power.parse().ok());
        power
            .map(PowerUnit::for_an_hour)
            .ok_or_else(|| error!(Invalid, "expected the unit Wh, kWh or MWh"))
    }
}

impl fmt::Display for PowerUnit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.for_an_hour().to_string().trim_end_matches('h'))
    }
}

impl fmt::Display for EnergyUnit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::WattHour => "Wh",
            Self::KilowattHour => "kWh",
            Self::MegawattHour => "MWh",
        })
    }
}

/// Numbers as a flag has them: a unit may follow the last, or each.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct InUnit<T, U> {
    pub amount: T,
    pub unit: Option<U>,
}

pub type Energy = InUnit<Decimal, EnergyUnit>;
pub type Energies = InUnit<Between<Decimal>, EnergyUnit>;
pub type PowerChoice = InUnit<Powers, PowerUnit>;

impl<T, U> FromStr for InUnit<T, U>
where
    T: FromStr<Err: fmt::Display>,
    U: FromStr<Err = Error> + Copy + Eq,
{
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        // An e is an exponent, and no unit has one.
        let is_of_unit = |c: char| c.is_alphabetic() && !matches!(c, 'e' | 'E');
        let mut unit = None;
        let mut numbers = String::new();
        for piece in text.split_inclusive([',', '-', '/']) {
            let (item, link) = piece.split_at(piece.trim_end_matches([',', '-', '/']).len());
            let (number, name) = item.split_at(item.find(is_of_unit).unwrap_or(item.len()));
            if !name.is_empty() {
                let named: U = name.trim().parse()?;
                ensure!(
                    unit.replace(named).is_none_or(|it| it == named),
                    Invalid,
                    "give all one unit"
                );
            }
            numbers.extend([number.trim(), link]);
        }
        Ok(Self { amount: numbers.parse().map_err(|why| error!(Invalid, "{why}"))?, unit })
    }
}

/// One power or several, from `11`, `1.4,3.7,11`, or a range and its step as in `1.38-11.04/0.69`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Powers(pub Vec<Decimal>);

impl FromStr for Powers {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let number = |text: &str| {
            text.parse::<Decimal>().map_err(|_| {
                error!(Invalid, "expected a power such as 11kW, a list such as 1.4,3.7,11, or a range and its step such as 1.38-11.04/0.69")
            })
        };
        // Someone who writes 7,4 means 7.4 far more often than the powers 7 and 4.
        let items: Vec<&str> = text.split(',').collect();
        let is_decimal_comma = matches!(items[..], [whole, fraction]
            if whole.parse::<u32>().is_ok_and(|whole| fraction.parse::<u32>().is_ok_and(|it| it <= whole || fraction.starts_with('0'))));
        ensure!(
            !is_decimal_comma,
            Invalid,
            "{text} may be one number or two powers";
            "write a decimal point, or list powers from the lowest up"
        );
        let mut powers = Vec::new();
        for item in items {
            let Some((range, step)) = item.split_once('/') else {
                powers.push(number(item)?);
                continue;
            };
            let (lowest, highest) = range.split_once('-').unwrap_or((range, ""));
            powers.extend(in_steps(number(lowest)?, number(highest)?, number(step)?)?);
        }
        Ok(Self(powers))
    }
}

fn in_steps(lowest: Decimal, highest: Decimal, step: Decimal) -> Result<Vec<Decimal>> {
    ensure!(step.is_positive(), Invalid, "the step must be above 0");
    let powers = std::iter::successors(Some(lowest), |power| power.checked_add(step));
    let powers: Vec<Decimal> =
        powers.take_while(|power| *power <= highest).take(MOST_POWERS + 1).collect();
    ensure!(powers.len() <= MOST_POWERS, Invalid, "that is over {MOST_POWERS} powers"; "take a larger step");
    ensure!(
        powers.last() == Some(&highest),
        Invalid,
        "steps of {step} do not lead from {lowest} to {highest}"
    );
    Ok(powers)
}
