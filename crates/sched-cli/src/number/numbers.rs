//! Many numbers on one decimal scale, in the narrowest type that holds them.

use super::Decimal;
use anyhow::{Result, ensure};
use std::ops::Range;

#[derive(Clone)]
pub(super) enum Store {
    Narrow(Vec<i64>),
    Wide(Vec<i128>),
    /// For numbers so far apart in size that no common scale fits 128 bits.
    Float(Vec<f64>),
}

/// A list in which entries may be missing.
#[derive(Clone)]
pub struct Numbers {
    /// A missing entry holds 0.
    pub(super) store: Store,
    /// Whole entries count units of 10^-`places`.
    places: u32,
    /// Empty until an entry is missing.
    missing: Vec<bool>,
}

/// [`Numbers`] in rows of equal length.
#[derive(Clone, Default)]
pub struct NumberGrid {
    pub cells: Numbers,
    pub rows: usize,
    pub cols: usize,
}

impl Default for Numbers {
    fn default() -> Self {
        Self { store: Store::Narrow(Vec::new()), places: 0, missing: Vec::new() }
    }
}

impl Numbers {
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
    pub fn push_whole(&mut self, whole: i64) {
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

    pub fn len(&self) -> usize {
        match &self.store {
            Store::Narrow(store) => store.len(),
            Store::Wide(store) => store.len(),
            Store::Float(store) => store.len(),
        }
    }

    pub fn places(&self) -> u32 {
        self.places
    }

    /// A flag for each entry, if any is missing.
    pub fn missing(&self) -> Option<&[bool]> {
        Some(self.missing.as_slice()).filter(|flags| !flags.is_empty())
    }

    pub fn first_missing(&self) -> Option<usize> {
        self.missing.iter().position(|missing| *missing)
    }

    /// 0 for a missing entry.
    pub fn number(&self, index: usize) -> Decimal {
        let exponent = -(self.places as i32);
        match &self.store {
            Store::Narrow(store) => Decimal::new(store[index].into(), exponent),
            Store::Wide(store) => Decimal::new(store[index], exponent),
            Store::Float(store) => Decimal::from_float(store[index]).unwrap_or_default(),
        }
    }

    pub fn get(&self, index: usize) -> Option<Decimal> {
        (self.missing.get(index) != Some(&true)).then(|| self.number(index))
    }

    /// An entry as near as a picture needs it.
    pub fn float(&self, index: usize) -> Option<f64> {
        self.get(index).map(Decimal::to_f64)
    }

    /// Exact where it fits 128 bits; `None` if it does not even fit a float.
    pub fn sum(&self, range: Range<usize>) -> Option<Decimal> {
        let exact = range.clone().try_fold(0_i128, |sum, index| {
            sum.checked_add(self.number(index).units_at(self.places)?)
        });
        let rounded =
            || Decimal::from_float(range.filter_map(|index| self.float(index)).sum::<f64>());
        exact.map(|units| Decimal::new(units, -(self.places as i32))).or_else(rounded)
    }
}

impl FromIterator<Decimal> for Numbers {
    fn from_iter<I: IntoIterator<Item = Decimal>>(iter: I) -> Self {
        let mut numbers = Self::default();
        iter.into_iter().for_each(|number| numbers.push(Some(number)));
        numbers
    }
}

impl NumberGrid {
    /// Counts a row of `len` cells that have been pushed already. `name` says where it stands.
    pub fn end_row(&mut self, len: usize, name: impl FnOnce() -> String) -> Result<()> {
        ensure!(
            self.rows == 0 || len == self.cols,
            "{}: the row has {len} cells, but the first has {}",
            name(),
            self.cols
        );
        (self.rows, self.cols) = (self.rows + 1, len);
        Ok(())
    }
}
