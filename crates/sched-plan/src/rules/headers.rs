//! The units that the names of columns give.

use crate::question::units::{EnergyUnit, PowerUnit};

/// As in `EUR/MWh`.
#[derive(Clone, PartialEq, Eq)]
pub struct PriceUnit {
    /// In lower case. It may be any word, or empty.
    pub currency: String,
    pub per: EnergyUnit,
}

/// What the numbers of a surplus are.
#[derive(Clone, Copy)]
pub enum SurplusUnit {
    Power(PowerUnit),
    /// The energy in the time of each row.
    Energy(EnergyUnit),
}

const SPELLINGS: [(&[&str], &str); 5] = [
    (&["€", "euro", "euros"], "eur"),
    (&["£"], "gbp"),
    (&["$"], "usd"),
    (&["c", "cent", "cents", "¢"], "ct"),
    (&["øre", "öre"], "ore"),
];

fn words(header: &str) -> impl Iterator<Item = &str> {
    let is_of_word = |c: char| c.is_alphabetic() || "€£$¢".contains(c);
    header.split(move |c| !is_of_word(c)).filter(|word| !word.is_empty())
}

/// The unit in a header such as `price (EUR/MWh)`, `SEK_per_kWh` or `ct/kWh`.
pub fn price_unit(header: &str) -> Option<PriceUnit> {
    let words: Vec<&str> = words(header).filter(|word| !word.eq_ignore_ascii_case("per")).collect();
    let mut units =
        words.iter().enumerate().filter_map(|(at, word)| Some((at, word.parse().ok()?)));
    let (at, per) = units.next().filter(|(_, first)| units.all(|(_, other)| other == *first))?;
    let word = words[..at].last()?.to_lowercase();
    let usual = SPELLINGS.iter().find(|(spellings, _)| spellings.contains(&word.as_str()));
    // In "price_kwh" the word before the unit is no currency.
    let is_currency = word.chars().count() <= 3;
    let currency =
        usual.map_or(if is_currency { &word } else { "" }, |(_, usual)| usual).to_owned();
    Some(PriceUnit { currency, per })
}

/// The unit in a header such as `surplus (kW)` or `export_Wh`.
pub fn surplus_unit(header: &str) -> Option<SurplusUnit> {
    let unit =
        |word: &str| word.parse().map(SurplusUnit::Power).or(word.parse().map(SurplusUnit::Energy));
    words(header).filter_map(|word| unit(word).ok()).last()
}
