//! Flags whose values are a library's enum.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

/// Parses one of `choices`. Each has its name, then maybe aliases, and its value.
pub fn choice<T: Copy + Send + Sync>(
    choices: &'static [(&'static [&'static str], T)],
) -> impl TypedValueParser<Value = T> {
    let listed = choices.iter().map(|(names, _)| PossibleValue::new(names[0]).aliases(&names[1..]));
    PossibleValuesParser::new(listed).try_map(|given| {
        let found = choices.iter().find(|(names, _)| names.contains(&given.as_str()));
        found.map(|(_, value)| *value).ok_or("no such value")
    })
}
