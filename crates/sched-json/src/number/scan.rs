//! Quick passes over many numbers, which make no decimal of an entry.

use super::decimal::Decimal;
use super::native::{Native, Natives, with_natives};
use super::numbers::{Numbers, Store};

/// The entries of a list as floats, for estimates whose error is known.
#[derive(Clone, Copy, Debug)]
pub struct Estimates<'a> {
    numbers: &'a Numbers,
    /// An estimate counts units of 10^-`places`.
    pub places: u32,
    /// The most by which an estimate is off, relative to its size, unless it is subnormal. If this is
    /// 0, all estimates are whole and below 2^48, so that short sums of them are exact too.
    pub error: f64,
}

impl<'a> Estimates<'a> {
    /// Keeps a reference to `numbers`, and copies nothing.
    pub fn new(numbers: &'a Numbers) -> Self {
        let (places, error) = match &numbers.store {
            Store::Native(Natives::F32(_)) => (0, f32::EPSILON.into()),
            Store::Native(Natives::F64(_)) | Store::Float(_) => (0, f64::EPSILON),
            Store::Native(_) => (numbers.places(), 0.0),
            Store::Narrow(all) if all.iter().all(|units| units.unsigned_abs() < 1 << 48) => {
                (numbers.places(), 0.0)
            }
            Store::Narrow(_) | Store::Wide(_) => (numbers.places(), f64::EPSILON),
        };
        Self { numbers, places, error }
    }

    /// Whether two entries are equal if their estimates are.
    pub fn tell_entries_apart(&self) -> bool {
        self.error == 0.0 || !matches!(self.numbers.store, Store::Narrow(_) | Store::Wide(_))
    }

    /// Fills `floats` with the entries from `start` on. A missing entry is NaN.
    #[inline(always)]
    pub fn read(&self, start: usize, floats: &mut [f64]) {
        #[inline(always)]
        fn convert<T: Copy>(entries: &[T], floats: &mut [f64], float: impl Fn(T) -> f64) {
            for (slot, entry) in floats.iter_mut().zip(entries) {
                *slot = float(*entry);
            }
        }
        match &self.numbers.store {
            Store::Narrow(all) => convert(&all[start..], floats, |units| units as f64),
            Store::Wide(all) => convert(&all[start..], floats, |units| units as f64),
            Store::Float(all) => convert(&all[start..], floats, |float| float),
            Store::Native(natives) => {
                with_natives!(natives, all => convert(&all[start..], floats, Into::into))
            }
        }
        let Some(missing) = self.numbers.missing() else { return };
        for (float, is_missing) in floats.iter_mut().zip(&missing[start..]) {
            *float = if *is_missing { f64::NAN } else { *float };
        }
    }
}

/// Clears the bits of `mark` in the flags of each entry that equals one of `wanted`. What happens to a
/// missing entry is not defined.
pub fn unmark_listed(numbers: &Numbers, wanted: &[Decimal], flags: &mut [u8], mark: u8) {
    let units = |number: Decimal| number.units_at(numbers.places());
    let search = Search { wanted, flags, mark };
    match &numbers.store {
        Store::Narrow(all) => search.run(all, |number| units(number)?.try_into().ok()),
        Store::Wide(all) => search.run(all, units),
        Store::Float(all) | Store::Native(Natives::F64(all)) => search.run(all, float_of),
        Store::Native(Natives::F32(all)) => search.run(all, float_of),
        Store::Native(Natives::U8(all)) => search.run(all, |it| units(it)?.try_into().ok()),
        Store::Native(Natives::I16(all)) => search.run(all, |it| units(it)?.try_into().ok()),
        Store::Native(Natives::U16(all)) => search.run(all, |it| units(it)?.try_into().ok()),
        Store::Native(Natives::I32(all)) => search.run(all, |it| units(it)?.try_into().ok()),
    }
}

/// The float that stands for exactly this number, if there is one.
fn float_of<T: Native + std::str::FromStr>(number: Decimal) -> Option<T> {
    let float: T = number.to_string().parse().ok()?;
    (float.decimal(0) == number).then_some(float)
}

struct Search<'a> {
    wanted: &'a [Decimal],
    flags: &'a mut [u8],
    mark: u8,
}

impl Search<'_> {
    /// `entry_of` gives the entry that stands for a number, if the type has one.
    fn run<T: Copy + PartialEq>(self, entries: &[T], entry_of: impl Fn(Decimal) -> Option<T>) {
        const CHUNK: usize = 1024;
        let wanted: Vec<T> = self.wanted.iter().copied().filter_map(entry_of).collect();
        for (entries, flags) in entries.chunks(CHUNK).zip(self.flags.chunks_mut(CHUNK)) {
            // A pass for each value has no branch, and so runs in vector lanes.
            for value in &wanted {
                for (flag, entry) in flags.iter_mut().zip(entries) {
                    *flag &= if entry == value { !self.mark } else { u8::MAX };
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn decimals(text: &str) -> Vec<Decimal> {
        text.split(' ').map(|word| word.parse().unwrap()).collect()
    }

    fn every_store() -> Vec<Numbers> {
        vec![
            vec![0_u8, 3, 44, 255].into(),
            vec![0_i16, 3, -1, 300].into(),
            vec![0_u16, 3, 65535].into(),
            vec![0_i32, 3, 16_777_217].into(),
            vec![-0.0_f32, 3.0, 0.1, 16_777_216.0].into(),
            vec![0.0_f64, 3.0, 0.1, 0.100_000_001].into(),
            Numbers::from(vec![0.15_f32, 3.0]).floor_to(Decimal::new(1, -1)).unwrap(),
            decimals("0.1 3 -1 2.5").into_iter().collect(),
            decimals("9007199254740993 9007199254740992 3").into_iter().collect(),
            decimals("0.1 0.10000000000000000000001 3").into_iter().collect(),
            decimals("1e300 0.1 3").into_iter().collect(),
        ]
    }

    #[test]
    fn only_equal_decimals_are_listed() {
        let wanted = decimals("0 3 0.1 300 -1 16777217 9007199254740993 1e300");
        for numbers in every_store() {
            let mut flags = vec![5; numbers.len()];
            unmark_listed(&numbers, &wanted, &mut flags, 4);
            let flag = |entry: Decimal| if wanted.contains(&entry) { 1 } else { 5 };
            assert!(numbers.iter().flatten().map(flag).eq(flags), "{numbers:?}");
        }
    }

    #[test]
    fn estimates_are_within_their_error() {
        for mut numbers in every_store() {
            numbers.mark_missing(&[false, true]);
            let estimates = Estimates::new(&numbers);
            let mut floats = vec![0.0; numbers.len()];
            estimates.read(0, &mut floats);
            let scale = Decimal::new(1, estimates.places as i32);
            for (float, entry) in floats.into_iter().zip(numbers.iter()) {
                assert_eq!(float.is_nan(), entry.is_none());
                let Some(entry) = entry else { continue };
                let units = entry.checked_mul(scale).unwrap();
                assert!((float - units.to_f64()).abs() <= estimates.error * float.abs());
                assert!(estimates.error > 0.0 || Decimal::from_f64(float) == Some(units));
            }
        }
    }
}
