//! What one option or one form of input adds to the time of a whole command.

use crate::measure::measure;
use crate::process::sched;
use crate::report::{Report, three_digits, time};
use sched_benches::inputs::{self, YEAR};
use tempfile::NamedTempFile;

const QUARTERS_A_DAY: usize = 96;

pub fn run(report: &mut Report) {
    options(report);
    polls(report);
}

fn options(report: &mut Report) {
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
    let rules = "--energy 20 --length 1h- --count 0-3 --every day --from 18:00 --until 07:00";
    compare(
        &format!("`{rules}`, with 15 powers and not one"),
        &|| seconds(&year, &format!("{rules} --power 1.38-11.04/0.69")),
        &|| seconds(&year, &format!("{rules} --power 11.04")),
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

/// One call of `switch`, by the length of its file.
fn polls(report: &mut Report) {
    report.table(
        "A poll on a long file",
        &["`sched switch --minimize`", "two days", "a month", "a year", "worst ratio"],
    );
    let files = [2 * QUARTERS_A_DAY, 31 * QUARTERS_A_DAY, YEAR]
        .map(|slots| with_times(inputs::drifting_prices(slots)));
    let rules = "--total 8h --length 1h- --max-gap 12h --count 0-6";
    let midnight = "--now 2026-01-01T00:00Z";
    let short_run = |hour: u8| format!("--ran 2026-01-01T0{hour}:00Z/2026-01-01T0{hour}:10Z ");
    let count_used_up = (0..6).map(short_run).collect::<String>() + "--now 2026-01-01T06:00Z";
    for (work, past, poll) in [
        (format!("`{rules} --poll 15m`"), midnight, "15m"),
        (format!("`{rules} --poll 1m`"), midnight, "1m"),
        ("the same, with the count used up".to_owned(), &count_used_up, "1m"),
        ("the same, too late for the total".to_owned(), "--now 2026-01-01T17:00Z", "1m"),
    ] {
        if report.wants(&work) {
            let flags = format!("{rules} {past} --poll {poll}");
            let [days, month, year] = files.each_ref().map(|file| time_of("switch", file, &flags));
            let ratio = three_digits(month.max(year) / days) + "x";
            report.row(&[&work, &time(days), &time(month), &time(year), &ratio]);
        }
    }
}

fn series(cents: Vec<i64>, divisor: f64) -> NamedTempFile {
    file_of(cents.into_iter().map(|cents| format!("{}\n", cents as f64 / divisor)))
}

/// Quarter hours from the start of 2026, for up to a year.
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
    time_of("windows", series, rules)
}

fn time_of(name: &str, series: &NamedTempFile, rules: &str) -> f64 {
    let mut command = sched(1);
    command.args([name, "--minimize", "--json"]).arg(series.path()).args(rules.split_whitespace());
    let run = measure(|| command.output().expect("sched should be built"));
    assert!(run.result.status.success(), "{}", String::from_utf8_lossy(&run.result.stderr));
    run.seconds
}
