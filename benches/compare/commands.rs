//! What one option or one form of input adds to the time of a whole `sched windows` command.

use crate::measure::measure;
use crate::process::sched;
use crate::report::{Report, three_digits, time};
use sched_benches::inputs;
use tempfile::NamedTempFile;

const YEAR: usize = 365 * 96;

pub fn run(report: &mut Report) {
    report
        .table("What an option costs", &["`sched windows --minimize`", "with", "without", "ratio"]);
    let mut compare = |work: &str, with: &dyn Fn() -> f64, without: &dyn Fn() -> f64| {
        if report.wants(work) {
            let (with, without) = (with(), without());
            report.row(&[work, &time(with), &time(without), &(three_digits(with / without) + "x")]);
        }
    };
    let years = [("", inputs::drifting_prices(YEAR)), ("days alike, ", inputs::prices(YEAR))];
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
    let rules = "--count 1000 --length 4-48";
    compare(
        &format!("`{rules}` on 10⁶ values, with 17 digits"),
        &|| seconds(&series(inputs::prices(1_000_000), 97.0), rules),
        &|| seconds(&series(inputs::prices(1_000_000), 100.0), rules),
    );
}

fn series(cents: Vec<i64>, divisor: f64) -> NamedTempFile {
    let lines = cents.into_iter().map(|cents| format!("{}\n", cents as f64 / divisor));
    let file = NamedTempFile::new().expect("a temporary file should open");
    std::fs::write(&file, lines.collect::<String>()).expect("the series should be written");
    file
}

fn seconds(series: &NamedTempFile, rules: &str) -> f64 {
    let mut command = sched(1);
    command.args(["windows", "--minimize", "--json"]).arg(series.path()).args(rules.split(' '));
    let run = measure(|| command.output().expect("sched should be built"));
    assert!(run.result.status.success(), "{}", String::from_utf8_lossy(&run.result.stderr));
    run.seconds
}
