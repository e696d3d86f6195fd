//! Many numbers on one decimal scale, in the narrowest type that holds them.

use super::decimal::Decimal;
use super::native::{Native, Natives, floored, with_natives};
use crate::error::{Result, bad_field};
use std::ops::Range;
use std::sync::OnceLock;

#[derive(Clone, Debug)]
pub(super) enum Store {
    Narrow(Vec<i64>),
    Wide(Vec<i128>),
    /// For numbers so far apart in size that no common scale fits 128 bits.
    Float(Vec<f64>),
    Native(Natives),
}

/// A list of exact decimals in which entries may be missing. An entry usually takes 8 bytes.
///
/// A list made from a vector of integers or floats keeps that vector, and takes no more room; only
/// `i8`, `u32` and `u64` are widened. A float stands for the shortest decimal that gives it, and
/// NaN and infinity are missing.
///
/// ```
/// let mut heights = sched_json::Numbers::from(vec![0.3_f32, f32::NAN, 7.0]);
/// heights.mark_missing(&[false, false, true]);
/// assert!(heights.iter().eq(["0.3".parse().ok(), None, None]));
/// ```
#[derive(Clone, Debug)]
pub struct Numbers {
    /// A missing entry holds 0.
    pub(super) store: Store,
    /// Whole entries count units of 10^-`places`.
    places: u32,
    /// The places of native floats, which take long to find.
    float_places: OnceLock<u32>,
    /// Empty until an entry is missing.
    missing: Vec<bool>,
}

impl Default for Numbers {
    fn default() -> Self {
        Self::of(Store::Narrow(Vec::new()))
    }
}

impl Numbers {
    fn of(store: Store) -> Self {
        Self { store, places: 0, float_places: OnceLock::new(), missing: Vec::new() }
    }

    /// The entries if they are kept in a machine type, and the places that its integers count.
    pub(crate) fn natives(&self) -> Option<(&Natives, u32)> {
        if let Store::Native(natives) = &self.store { Some((natives, self.places)) } else { None }
    }

    /// Makes each entry missing whose flag is set. Entries past the last flag stay as they are.
    pub fn mark_missing(&mut self, flags: &[bool]) {
        fn clear<T: Copy + Default + PartialEq>(entries: &mut [T], flags: &[bool]) {
            // Runs of zeros are left alone, so the untouched pages of a sparse image take no memory.
            for (entries, flags) in entries.chunks_mut(256).zip(flags.chunks(256)) {
                let is_due = |(entry, flag): (&T, &bool)| flag & (*entry != T::default());
                // With no early exit and no branch, both loops run in vector lanes.
                if entries.iter().zip(flags).fold(false, |any, pair| any | is_due(pair)) {
                    for (entry, flag) in entries.iter_mut().zip(flags) {
                        *entry = if *flag { T::default() } else { *entry };
                    }
                }
            }
        }
        if !flags[..flags.len().min(self.len())].contains(&true) {
            return;
        }
        self.missing.resize(self.len(), false);
        self.missing.iter_mut().zip(flags).for_each(|(missing, flag)| *missing |= flag);
        self.float_places.take();
        match &mut self.store {
            Store::Narrow(store) => clear(store, flags),
            Store::Wide(store) => clear(store, flags),
            Store::Float(store) => clear(store, flags),
            Store::Native(natives) => with_natives!(natives, store => clear(store, flags)),
        }
    }

    /// Each entry rounded down to a multiple of `step`, as by [`Decimal::floor_to`].
    ///
    /// # Errors
    /// The first entry that cannot be rounded so.
    pub fn floor_to(&self, step: Decimal) -> Result<Self, Decimal> {
        let floors = self.natives().filter(|_| step.is_positive()).and_then(
            |(natives, places)| with_natives!(natives, store => floored(store, places, step)),
        );
        let Some(floors) = floors else {
            let floor = |number: Decimal| number.floor_to(step).ok_or(number);
            return self.iter().map(|entry| entry.map(floor).transpose()).collect();
        };
        Ok(Self { places: step.places(), missing: self.missing.clone(), ..floors.into() })
    }

    /// A copy of some entries, in the same type.
    pub(super) fn part(&self, range: Range<usize>) -> Self {
        let missing = self.missing.get(range.clone()).filter(|flags| flags.contains(&true));
        let part = match &self.store {
            Store::Narrow(store) => Self::of(Store::Narrow(store[range].to_vec())),
            Store::Wide(store) => Self::of(Store::Wide(store[range].to_vec())),
            Store::Float(store) => Self::of(Store::Float(store[range].to_vec())),
            Store::Native(natives) => with_natives!(natives, store => store[range].to_vec().into()),
        };
        Self { places: self.places, missing: missing.unwrap_or_default().to_vec(), ..part }
    }

    /// The lowest and the highest of the entries in `runs` that are not missing.
    pub(super) fn extremes(
        &self,
        runs: impl Iterator<Item = Range<usize>>,
    ) -> Option<[Decimal; 2]> {
        fn find<T: PartialOrd>(
            store: &[T],
            mut at: impl Iterator<Item = usize>,
        ) -> Option<[usize; 2]> {
            let first = at.next()?;
            Some(at.fold([first; 2], |[low, high], index| {
                [
                    if store[index] < store[low] { index } else { low },
                    if store[index] > store[high] { index } else { high },
                ]
            }))
        }
        let present = runs.flatten().filter(|index| self.missing.get(*index) != Some(&true));
        let indices = match &self.store {
            Store::Narrow(store) => find(store, present),
            Store::Wide(store) => find(store, present),
            Store::Float(store) => find(store, present),
            Store::Native(natives) => with_natives!(natives, store => find(store, present)),
        };
        Some(indices?.map(|index| self.number(index)))
    }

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
        let places = self.places().max(number.places());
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
            Store::Native(natives) => with_natives!(natives, store => store.len()),
        }
    }

    /// Whether there are no entries.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Digits after the point that are enough for every entry.
    pub fn places(&self) -> u32 {
        let Store::Native(Natives::F32(_) | Natives::F64(_)) = self.store else {
            return self.places;
        };
        let most = || self.iter().flatten().map(Decimal::places).max().unwrap_or(0);
        *self.float_places.get_or_init(most)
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
            Store::Native(natives) => {
                with_natives!(natives, store => store[index].decimal(self.places))
            }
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
        let places = self.places();
        let exact = range
            .clone()
            .try_fold(0_i128, |sum, index| sum.checked_add(self.number(index).units_at(places)?));
        let rounded =
            || Decimal::from_f64(range.map(|index| self.number(index).to_f64()).sum::<f64>());
        exact.map(|units| Decimal::new(units, -(places as i32))).or_else(rounded)
    }
}

macro_rules! from_vectors {
    ($($entry:ty: $entries:ident => $numbers:expr;)*) => {$(
        impl From<Vec<$entry>> for Numbers {
            fn from($entries: Vec<$entry>) -> Self {
                $numbers
            }
        }
    )*};
}

from_vectors! {
    u8: entries => Self::of(Store::Native(Natives::U8(entries)));
    i16: entries => Self::of(Store::Native(Natives::I16(entries)));
    u16: entries => Self::of(Store::Native(Natives::U16(entries)));
    i32: entries => Self::of(Store::Native(Natives::I32(entries)));
    i64: entries => Self::of(Store::Narrow(entries));
    i8: entries => widened::<_, i16>(entries).into();
    u32: entries => widened::<_, i64>(entries).into();
    u64: entries => Self::of(Store::Wide(widened(entries)));
    f32: entries => of_floats(entries, f32::is_finite, Natives::F32);
    f64: entries => of_floats(entries, f64::is_finite, Natives::F64);
}

fn widened<T: Into<Wide>, Wide>(entries: Vec<T>) -> Vec<Wide> {
    entries.into_iter().map(Into::into).collect()
}

fn of_floats<T: Copy>(
    entries: Vec<T>,
    is_finite: impl Fn(T) -> bool,
    keep: fn(Vec<T>) -> Natives,
) -> Numbers {
    let mut flags = Vec::new();
    // A fold has no early exit, so it runs in vector lanes.
    if !entries.iter().fold(true, |all, entry| all & is_finite(*entry)) {
        flags.extend(entries.iter().map(|entry| !is_finite(*entry)));
    }
    let mut numbers = Numbers::of(Store::Native(keep(entries)));
    numbers.mark_missing(&flags);
    numbers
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
