//! What one option or one form of input adds to the time of a whole `sched windows` command.

use crate::measure::measure;
use crate::process::sched;
use crate::report::{Report, three_digits, time};
use sched_benches::inputs::{self, YEAR};
use tempfile::NamedTempFile;

pub fn run(report: &mut Report) {
    report
        .table("What an option costs", &["`sched windows --minimize`", "with", "without", "ratio"]);
    let mut compare = |work: &str, with: &dyn Fn() -> f64, without: &dyn Fn() -> f64| {
        if report.wants(work) {
            let (with, without) = (with(), without());
            report.row(&[work, &time(with), &time(without), &(three_digits(with / without) + "x")]);
        }
    };
    let years = [
        ("", inputs::drifting_prices(YEAR)),
        ("days alike, ", inputs::prices(YEAR)),
        ("a tariff, ", inputs::tariff(YEAR)),
    ];
    for (kind, cents) in years {
        let year = series(cents, 100.0);
        for (rules, total) in [
            ("--count 0-52 --length 4-", 4000),
            ("--count 0-100 --length 16- --min-gap 8", 16_000),
            ("--count 0-365 --length 4-48", 10_000),
        ] {
            compare(
                &format!("{kind}`{rules}`, with `--total {total}`"),
                &|| seconds(&year, &format!("{rules} --total {total}")),
                &|| seconds(&year, rules),
            );
        }
    }
    let year = with_times(inputs::drifting_prices(YEAR));
    let rules = "--total 8h --length 1h- --max-gap 4h";
    compare(
        &format!("`{rules}`, with `--per day` and not `--every day`"),
        &|| seconds(&year, &format!("{rules} --per day")),
        &|| seconds(&year, &format!("{rules} --every day")),
    );
    let on_day =
        |day: usize| format!(" --activity 4-32,release={},deadline={}", 96 * day, 96 * day + 96);
    let rules = (0..365).map(on_day).collect::<String>();
    let year = series(inputs::drifting_prices(YEAR), 100.0);
    compare(
        "an activity of 4-32 slots on each day, with `--total 5840`",
        &|| seconds(&year, &format!("{rules} --total 5840")),
        &|| seconds(&year, &rules),
    );
    let rules = "--count 1000 --length 4-48";
    compare(
        &format!("`{rules}` on 10⁶ values, with 17 digits"),
        &|| seconds(&series(inputs::prices(1_000_000), 97.0), rules),
        &|| seconds(&series(inputs::prices(1_000_000), 100.0), rules),
    );
}

fn series(cents: Vec<i64>, divisor: f64) -> NamedTempFile {
    file_of(cents.into_iter().map(|cents| format!("{}\n", cents as f64 / divisor)))
}

/// A year of quarter hours.
fn with_times(cents: Vec<i64>) -> NamedTempFile {
    let months = (1..).zip([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]);
    let days = months
        .flat_map(|(month, days)| (1..=days).map(move |day| format!("2026-{month:02}-{day:02}")));
    let times = days.flat_map(|day| {
        (0..96).map(move |slot| format!("{day}T{:02}:{:02}Z", slot / 4, slot % 4 * 15))
    });
    file_of(times.zip(cents).map(|(time, cents)| format!("{time},{}\n", cents as f64 / 100.0)))
}

fn file_of(lines: impl Iterator<Item = String>) -> NamedTempFile {
    let file = NamedTempFile::new().expect("a temporary file should open");
    std::fs::write(&file, lines.collect::<String>()).expect("the series should be written");
    file
}

fn seconds(series: &NamedTempFile, rules: &str) -> f64 {
    let mut command = sched(1);
    command
        .args(["windows", "--minimize", "--json"])
        .arg(series.path())
        .args(rules.split_whitespace());
    let run = measure(|| command.output().expect("sched should be built"));
    assert!(run.result.status.success(), "{}", String::from_utf8_lossy(&run.result.stderr));
    run.seconds
}
