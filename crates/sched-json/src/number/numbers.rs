//! Many numbers on one decimal scale, in the narrowest type that holds them.

use super::decimal::Decimal;
use crate::error::{Result, bad_field};
use std::ops::Range;

#[derive(Clone, Debug)]
pub(super) enum Store {
    Narrow(Vec<i64>),
    Wide(Vec<i128>),
    /// For numbers so far apart in size that no common scale fits 128 bits.
    Float(Vec<f64>),
}

/// A list of exact decimals in which entries may be missing. An entry usually takes 8 bytes.
#[derive(Clone, Debug)]
pub struct Numbers {
    /// A missing entry holds 0.
    pub(super) store: Store,
    /// Whole entries count units of 10^-`places`.
    places: u32,
    /// Empty until an entry is missing.
    missing: Vec<bool>,
}

impl Default for Numbers {
    fn default() -> Self {
        Self { store: Store::Narrow(Vec::new()), places: 0, missing: Vec::new() }
    }
}

impl Numbers {
    /// Appends a number, or with `None` a missing entry.
    #[inline]
    pub fn push(&mut self, entry: Option<Decimal>) {
        if entry.is_none() || !self.missing.is_empty() {
            self.missing.resize(self.len(), false);
            self.missing.push(entry.is_none());
        }
        let number = entry.unwrap_or_default();
        match (&mut self.store, number.units_at(self.places)) {
            (Store::Narrow(store), Some(units)) if i64::try_from(units).is_ok() => {
                store.push(units as i64)
            }
            (Store::Wide(store), Some(units)) => store.push(units),
            (Store::Float(store), _) => store.push(number.to_f64()),
            _ => self.rescale_with(number),
        }
    }

    /// As [`push`](Self::push), and quicker while all entries are whole.
    #[inline]
    pub(crate) fn push_whole(&mut self, whole: i64) {
        match &mut self.store {
            Store::Narrow(store) if self.places == 0 && self.missing.is_empty() => {
                store.push(whole)
            }
            _ => self.push(Some(i128::from(whole).into())),
        }
    }

    /// Each call adds places or widens the store, so there are few.
    #[cold]
    fn rescale_with(&mut self, number: Decimal) {
        let places = self.places.max(number.places());
        let all = || (0..self.len()).map(|index| self.number(index)).chain([number]);
        let narrow = || {
            all()
                .map(|number| number.units_at(places)?.try_into().ok())
                .collect::<Option<_>>()
                .map(Store::Narrow)
        };
        let wide =
            || all().map(|number| number.units_at(places)).collect::<Option<_>>().map(Store::Wide);
        self.store = narrow()
            .or_else(wide)
            .unwrap_or_else(|| Store::Float(all().map(Decimal::to_f64).collect()));
        self.places = places;
    }

    /// How many entries there are, the missing ones included.
    pub fn len(&self) -> usize {
        match &self.store {
            Store::Narrow(store) => store.len(),
            Store::Wide(store) => store.len(),
            Store::Float(store) => store.len(),
        }
    }

    /// Whether there are no entries.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The most digits that an entry has after the point.
    pub fn places(&self) -> u32 {
        self.places
    }

    /// A flag for each entry, if any is missing.
    pub fn missing(&self) -> Option<&[bool]> {
        Some(self.missing.as_slice()).filter(|flags| !flags.is_empty())
    }

    /// The index of the first missing entry.
    pub fn first_missing(&self) -> Option<usize> {
        self.missing.iter().position(|missing| *missing)
    }

    /// Refuses a missing entry of the list that `name` names.
    pub(crate) fn require_all(&self, name: impl FnOnce() -> String) -> Result<()> {
        self.first_missing()
            .map_or(Ok(()), |index| Err(bad_field(format!("{}[{index}] is missing", name()))))
    }

    /// 0 for a missing entry.
    pub(super) fn number(&self, index: usize) -> Decimal {
        let exponent = -(self.places as i32);
        match &self.store {
            Store::Narrow(store) => Decimal::new(store[index].into(), exponent),
            Store::Wide(store) => Decimal::new(store[index], exponent),
            Store::Float(store) => Decimal::from_f64(store[index]).unwrap_or_default(),
        }
    }

    /// `None` for a missing entry, and past the end.
    pub fn get(&self, index: usize) -> Option<Decimal> {
        (index < self.len() && self.missing.get(index) != Some(&true)).then(|| self.number(index))
    }

    /// Each entry in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Option<Decimal>> + Clone {
        (0..self.len()).map(|index| self.get(index))
    }

    /// The sum of the entries in `range`. It is exact where it fits 128 bits, and `None` if it does
    /// not even fit a float.
    pub fn sum(&self, range: Range<usize>) -> Option<Decimal> {
        let range = range.start..range.end.min(self.len());
        let exact = range.clone().try_fold(0_i128, |sum, index| {
            sum.checked_add(self.number(index).units_at(self.places)?)
        });
        let rounded =
            || Decimal::from_f64(range.map(|index| self.number(index).to_f64()).sum::<f64>());
        exact.map(|units| Decimal::new(units, -(self.places as i32))).or_else(rounded)
    }
}

impl FromIterator<Decimal> for Numbers {
    fn from_iter<I: IntoIterator<Item = Decimal>>(iter: I) -> Self {
        iter.into_iter().map(Some).collect()
    }
}

impl FromIterator<Option<Decimal>> for Numbers {
    fn from_iter<I: IntoIterator<Item = Option<Decimal>>>(iter: I) -> Self {
        let mut numbers = Self::default();
        iter.into_iter().for_each(|entry| numbers.push(entry));
        numbers
    }
}
