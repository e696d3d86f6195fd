//! Markdown tables, printed as their rows are measured.

use crate::measure::{Measured, on_threads};
use std::collections::HashMap;

const RACE_COLUMNS: &[&str] = &[
    "work",
    "rival",
    "its time",
    "1 thread",
    "ratio",
    "2 threads",
    "ratio",
    "per unit",
    "peak memory",
];

pub struct Report {
    filter: String,
    table: (&'static str, &'static [&'static str]),
    table_is_printed: bool,
    has_rows: bool,
    /// Our figures for each work of this table, so that one with two rivals has one time.
    measured: HashMap<String, [Measured<()>; 2]>,
}

/// One row of a table of ours against a rival.
pub struct Race<'a> {
    pub work: &'a str,
    pub rival: &'a str,
    /// How many of what the work has.
    pub units: (usize, &'a str),
}

impl Report {
    pub fn new(filter: String) -> Self {
        Self {
            filter: filter.to_lowercase(),
            table: ("", &[]),
            table_is_printed: false,
            has_rows: false,
            measured: HashMap::new(),
        }
    }

    pub fn has_rows(&self) -> bool {
        self.has_rows
    }

    pub fn table(&mut self, title: &'static str, columns: &'static [&'static str]) {
        self.table = (title, columns);
        self.table_is_printed = false;
        self.measured.clear();
    }

    pub fn races(&mut self, title: &'static str) {
        self.table(title, RACE_COLUMNS);
    }

    pub fn wants(&self, work: &str) -> bool {
        [self.table.0, work]
            .iter()
            .any(|name| self.filter.split('|').any(|part| name.to_lowercase().contains(part)))
    }

    pub fn row(&mut self, cells: &[&str]) {
        if !std::mem::replace(&mut self.table_is_printed, true) {
            let (title, columns) = self.table;
            println!(
                "\n### {title}\n\n| {} |\n|{}",
                columns.join(" | "),
                "---|".repeat(columns.len())
            );
        }
        self.has_rows = true;
        println!("| {} |", cells.join(" | "));
    }

    /// Measures `ours` on one thread and on two, and checks both against the rival's answer.
    pub fn race<R: PartialEq + Send>(
        &mut self,
        race: Race<'_>,
        rival: impl FnOnce() -> Measured<R>,
        mut ours: impl FnMut() -> R + Send,
    ) {
        if !self.wants(race.work) {
            return;
        }
        let rival = rival();
        let ours = match self.measured.get(race.work) {
            Some(known) => known.clone().map(|known| known.map(|()| ours())),
            None => [1, 2].map(|threads| on_threads(threads, &mut ours)),
        };
        let figures = ours.each_ref().map(|&Measured { seconds, bytes, .. }| Measured {
            result: (),
            seconds,
            bytes,
        });
        self.measured.insert(race.work.to_owned(), figures);
        self.finish(&race, &rival, ours);
    }

    pub fn finish<R: PartialEq>(
        &mut self,
        race: &Race<'_>,
        rival: &Measured<R>,
        [one, two]: [Measured<R>; 2],
    ) {
        assert!(
            one.result == rival.result && two.result == rival.result,
            "{}: the answers differ",
            race.work
        );
        let ratio = |ours: &Measured<R>| three_digits(rival.seconds / ours.seconds) + "x";
        let per_unit = format!("{}/{}", time(one.seconds / race.units.0 as f64), race.units.1);
        let memory = memory(one.bytes.max(two.bytes));
        let times = [rival.seconds, one.seconds, two.seconds].map(time);
        self.row(&[
            race.work,
            race.rival,
            &times[0],
            &times[1],
            &ratio(&one),
            &times[2],
            &ratio(&two),
            &per_unit,
            &memory,
        ]);
    }
}

pub fn three_digits(number: f64) -> String {
    format!("{number:.2e}").parse::<f64>().unwrap_or(number).to_string()
}

pub fn time(seconds: f64) -> String {
    let (scale, unit) = [(1.0, "s"), (1e3, "ms"), (1e6, "µs")]
        .into_iter()
        .find(|(scale, _)| seconds * scale >= 1.0)
        .unwrap_or((1e9, "ns"));
    format!("{} {unit}", three_digits(seconds * scale))
}

pub fn memory(bytes: usize) -> String {
    match bytes {
        0 => "-".to_owned(),
        1..1_000_000 => format!("{} kB", three_digits(bytes as f64 / 1e3)),
        _ => format!("{} MB", three_digits(bytes as f64 / 1e6)),
    }
}
