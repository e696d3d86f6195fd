//! Any text as a time, hours or a duration, alone and in a question. Nothing may panic, and no text after
//! a valid one may be passed over.

#![no_main]

use sched_plan::jiff::{Timestamp, ToSpan};
use sched_plan::{Between, Control, Extent, Hours, Run, Series, Switch, When, Windows, Zone};
use std::str::FromStr;
use std::sync::LazyLock;

/// Three days, over a change of the clocks.
static PRICES: LazyLock<Series> = LazyLock::new(|| {
    let first: Timestamp = "2026-10-23T22:00Z".parse().expect("a time");
    Series::builder((0..72).collect::<Vec<i64>>())
        .starts(first.series(1.hour()).take(72).collect())
        .timezone("Europe/Berlin".parse::<Zone>().expect("a zone"))
        .build()
        .expect("a series")
});

fn read<T: FromStr>(text: &str) -> Option<T> {
    let value = text.parse().ok()?;
    for more in [" junk", "!", " 7 o"] {
        assert!(format!("{text}{more}").parse::<T>().is_err(), "{more:?} after {text:?}");
    }
    Some(value)
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    let control = Control::new().max_work(1 << 16).max_memory(1 << 20);
    let now: When = "2026-10-24T20:00".parse().expect("a time");
    let asked = || Windows::new().minimize().now(now.clone());
    let mut questions = Vec::new();
    if let Some(when) = read::<When>(text) {
        questions.extend([asked().from(when.clone()), asked().until(when)]);
    }
    if let Some(hours) = read::<Hours>(text) {
        questions.push(asked().block([hours]));
    }
    if let Some(lengths) = read::<Between<Extent>>(text) {
        drop(Switch::new().windows(asked().total(lengths)).solve(&PRICES, control));
    }
    if let Some(run) = read::<Run>(text) {
        drop(Switch::new().windows(asked()).ran([run]).solve(&PRICES, control));
    }
    for question in questions {
        drop(question.solve(&PRICES, control));
    }
});
