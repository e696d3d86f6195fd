//! From a table to values in time.

mod across;
mod clock_changes;
mod days;
mod intervals;
mod joining;
mod open_choices;
mod times;

/// A file with these times, and the values 1, 2, 3...
fn file(header: &str, times: &[impl AsRef<str>]) -> String {
    let line = |(time, value): (&str, usize)| format!("{time};{value}\n");
    let lines: String = times.iter().map(AsRef::as_ref).zip(1..).map(line).collect();
    format!("{header};price\n{lines}")
}

/// A file of `count` rows with the times that `time` gives to each from 0, and the values 1, 2, 3...
fn rows(header: &str, count: usize, time: impl Fn(usize) -> String) -> String {
    file(header, &(0..count).map(time).collect::<Vec<String>>())
}

/// The values 1 to `count`, as they are read.
fn counting(count: usize) -> String {
    (1..=count).map(|value| value.to_string()).collect::<Vec<String>>().join(" ")
}

/// A file as it is, and with its rows newest first.
fn both_ways(file: &str) -> [String; 2] {
    let mut lines: Vec<&str> = file.lines().collect();
    lines[1..].reverse();
    [file.to_owned(), lines.join("\n")]
}
