//! What a question says about prices, with its units settled.
//!
//! Powers stay in the unit in which they were given. An energy or a surplus is converted to that, and
//! `scale` takes a power times hours to the unit that the prices are for.

use super::headers::{PriceUnit, SurplusUnit, price_unit, surplus_unit};
use crate::error::{Result, bail, ensure, error};
use crate::message::Mention;
use crate::message::mention::{ADD, EXPORT_PRICE, POWER, PRICE_PER, SURPLUS};
use crate::note::{Note, note};
use crate::question::extent::{Between, Extent};
use crate::question::fee::Fee;
use crate::question::units::{EnergyUnit, PowerUnit};
use crate::series::values::Series;
use crate::time::quantities::MINUTE;
use sched_json::Decimal;

pub struct Pricing<'a> {
    pub fees: &'a [Fee],
    pub fee_series: Vec<Joined<'a>>,
    pub multiply: Option<Decimal>,
    /// From the lowest up. Without any, totals are sums of values.
    pub powers: Vec<Decimal>,
    pub units: Units,
    pub surplus: Option<Joined<'a>>,
    pub export_price: Decimal,
    pub export_series: Option<Joined<'a>>,
    pub worth: Option<Decimal>,
    pub start_cost: Decimal,
    pub block_above: Option<Decimal>,
    pub block_below: Option<Decimal>,
}

/// A second series, which is joined to the values by time.
#[derive(Clone, Copy)]
pub struct Joined<'a> {
    pub setting: Mention,
    pub series: &'a Series,
    /// What converts its numbers to the unit that is planned in.
    pub factor: Decimal,
    /// Whether each row has the energy of its time, where a power is wanted.
    pub is_energy: bool,
}

pub struct Units {
    /// That of the powers, if they name one.
    power: Option<PowerUnit>,
    price: Option<PriceUnit>,
    /// How many of the prices' units of energy a power of 1 delivers in an hour.
    pub scale: Decimal,
}

impl Pricing<'_> {
    pub fn has_several_powers(&self) -> bool {
        self.powers.len() > 1
    }

    pub fn has_threshold(&self) -> bool {
        self.block_above.or(self.block_below).is_some()
    }

    /// The series without which a slot has no price.
    pub fn joined_prices(&self) -> impl Iterator<Item = &Joined<'_>> {
        self.fee_series.iter().chain(&self.export_series)
    }

    /// The time that an energy takes at the one power, rounded up to minutes.
    pub fn time_for(&self, setting: Mention, energy: Between<Decimal>) -> Result<Between<Extent>> {
        let &[power] = &self.powers[..] else { return Ok(Between::default()) };
        energy.try_map(|energy| {
            let millis =
                whole_minutes(energy, power).and_then(|count| count.checked_mul(MINUTE.millis()));
            millis.map(Extent::Duration).ok_or_else(|| error!(Invalid, "{setting} is too large"))
        })
    }
}

/// The minutes that `energy` takes at `power`, rounded up.
fn whole_minutes(energy: Decimal, power: Decimal) -> Option<i64> {
    let places = energy.places().max(power.places());
    let energy = u128::try_from(energy.units_at(places)?).ok()?;
    let power = u128::try_from(power.units_at(places)?).ok()?;
    energy.checked_mul(60)?.div_ceil(power).try_into().ok()
}

impl Units {
    pub fn new(
        power: Option<PowerUnit>,
        price_per: Option<EnergyUnit>,
        prices: &Series,
        notes: &mut Vec<Note>,
    ) -> Result<Self> {
        let mut price = price_unit(&prices.facts.name);
        if let Some(per) = price_per {
            let own = price.get_or_insert(PriceUnit { currency: String::new(), per });
            if own.per != per {
                notes.push(note!(
                    Assumed,
                    "the header has prices for each {}, but {PRICE_PER} {per} was taken",
                    own.per
                ));
                own.per = per;
            }
        }
        let mut units = Self { power, price, scale: Decimal::ONE };
        if let Some(power) = power {
            units.scale = power.for_an_hour().counted_in(units.price_per(POWER)?);
        }
        Ok(units)
    }

    /// The unit that prices are for, which `setting` needs to know.
    fn price_per(&self, setting: Mention) -> Result<EnergyUnit> {
        let Some(price) = &self.price else {
            bail!(
                Invalid,
                "{setting} has a unit, but the prices do not say which unit of energy they are for";
                "name it with {PRICE_PER}"
            );
        };
        Ok(price.per)
    }

    /// An energy in the unit of the powers, times hours. A bare number is in that already.
    pub fn energy(
        &self,
        setting: Mention,
        amount: Decimal,
        unit: Option<EnergyUnit>,
    ) -> Result<Decimal> {
        ensure!(!amount.negated().is_positive(), Invalid, "{setting} cannot be below 0");
        let Some(unit) = unit else { return Ok(amount) };
        let Some(power) = self.power else {
            let per = self.price_per(setting)?;
            ensure!(
                unit == per,
                Invalid,
                "{setting} is in {unit}, but a bare {POWER} goes with the prices' {per}";
                "give {POWER} its unit too"
            );
            return Ok(amount);
        };
        let converted = amount.checked_mul(unit.counted_in(power.for_an_hour()));
        converted.ok_or_else(|| error!(Invalid, "{setting} is too large"))
    }

    pub fn surplus<'a>(&self, series: &'a Series, notes: &mut Vec<Note>) -> Joined<'a> {
        let mut joined =
            Joined { setting: SURPLUS, series, factor: Decimal::ONE, is_energy: false };
        let Some(own) = surplus_unit(&series.facts.name) else { return joined };
        let (hourly, name, is_energy) = match own {
            SurplusUnit::Power(unit) => (unit.for_an_hour(), unit.to_string(), false),
            SurplusUnit::Energy(unit) => (unit, unit.to_string(), true),
        };
        let is_hourly = series.facts.rows.iter().all(|row| row.slot == 60 * MINUTE.millis());
        match (self.power, &self.price) {
            (Some(power), _) => {
                joined.factor = hourly.counted_in(power.for_an_hour());
                joined.is_energy = is_energy;
            }
            (None, Some(price)) if price.per != hourly => notes.push(note!(
                Assumed,
                "{SURPLUS} is in {name} and the prices are for each {}, but a bare {POWER} converts nothing",
                price.per;
                "give {POWER} its unit, as in 3kW"
            )),
            (None, _) if is_energy && !is_hourly => notes.push(note!(
                Assumed,
                "{SURPLUS} is in {name}, but beside a bare {POWER} it is taken for a power";
                "give {POWER} its unit, as in 3kW"
            )),
            (None, _) => {}
        }
        joined
    }

    pub fn fees<'a>(&self, series: &'a Series, notes: &mut Vec<Note>) -> Joined<'a> {
        self.prices(ADD, series, notes)
    }

    pub fn export_prices<'a>(&self, series: &'a Series, notes: &mut Vec<Note>) -> Joined<'a> {
        self.prices(EXPORT_PRICE, series, notes)
    }

    /// Other prices are converted only within one currency, since ct/kWh may or may not be cents of a euro.
    fn prices<'a>(
        &self,
        setting: Mention,
        series: &'a Series,
        notes: &mut Vec<Note>,
    ) -> Joined<'a> {
        let mut joined = Joined { setting, series, factor: Decimal::ONE, is_energy: false };
        let Some((own, wanted)) = price_unit(&series.facts.name).zip(self.price.as_ref()) else {
            return joined;
        };
        let is_named = !own.currency.is_empty() && !wanted.currency.is_empty();
        if is_named && own.currency == wanted.currency {
            joined.factor = wanted.per.counted_in(own.per);
        } else if is_named || own.per != wanted.per {
            notes.push(note!(
                Assumed,
                "{setting} is in {}/{} and the values are in {}/{}, and neither was converted",
                own.currency,
                own.per,
                wanted.currency,
                wanted.per;
                "write both in one unit"
            ));
        }
        joined
    }
}
