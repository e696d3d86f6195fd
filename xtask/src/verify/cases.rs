//! Recorded cases: reading them, and putting them through the `sched` binary.

use super::judge::contradicts;
use super::tally::{Stage, Tally};
use anyhow::{Context, Result, ensure};
use serde::Deserialize;
use serde_json::{Value, value::RawValue};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Stdio;

pub struct Case {
    pub input: Value,
    pub expect: Value,
    /// The input as written, with every digit of its decimals.
    text: String,
}

#[derive(Deserialize)]
struct Line<'a> {
    #[serde(borrow)]
    input: &'a RawValue,
    expect: serde_json::Map<String, Value>,
}

pub fn read(paths: &[PathBuf]) -> Result<Vec<Case>> {
    let mut cases = Vec::new();
    for path in paths {
        let before = cases.len();
        let mut files = vec![path.clone()];
        if path.is_dir() {
            files = path.read_dir()?.map(|entry| Ok(entry?.path())).collect::<Result<_>>()?;
            files.retain(|file| file.extension().is_some_and(|extension| extension == "jsonl"));
            files.sort();
        }
        for file in files {
            read_file(&file, &mut cases).with_context(|| file.display().to_string())?;
        }
        ensure!(cases.len() > before, "{} holds no cases", path.display());
    }
    Ok(cases)
}

fn read_file(file: &Path, cases: &mut Vec<Case>) -> Result<()> {
    let text = std::fs::read_to_string(file)?;
    for (index, line) in text
        .trim_start_matches('\u{feff}')
        .lines()
        .enumerate()
        .filter(|(_, line)| !line.trim().is_empty())
    {
        let Line { input, expect } =
            serde_json::from_str(line).with_context(|| format!("line {}", index + 1))?;
        ensure!(!expect.is_empty(), "line {}: `expect` has no fields", index + 1);
        cases.push(Case {
            input: serde_json::from_str(input.get())?,
            expect: expect.into(),
            text: input.get().to_owned(),
        });
    }
    Ok(())
}

/// Checks that `sched solve` prints every expected field of every case.
pub fn replay(cases: &[Case], tally: &mut Tally) -> Result<()> {
    if cases.is_empty() {
        return Ok(());
    }
    let mut command = crate::cargo("run");
    let mut child = command
        .args(["--package", "sched-cli", "--", "solve"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()?;
    let mut stdin = child.stdin.take().context("no pipe to sched")?;
    let output = std::thread::scope(|scope| {
        // If sched stops reading, its missing answers tell.
        scope.spawn(move || cases.iter().try_for_each(|case| writeln!(stdin, "{}", case.text)));
        child.wait_with_output()
    })?;
    let answers: Vec<Value> = serde_json::Deserializer::from_slice(&output.stdout)
        .into_iter()
        .collect::<Result<_, _>>()?;
    ensure!(
        answers.len() == cases.len(),
        "sched solve gave {} answers to {} cases",
        answers.len(),
        cases.len()
    );
    for (case, found) in cases.iter().zip(answers) {
        let problem = case.input["problem"].as_str().unwrap_or("unknown");
        let lacks_a_field = case
            .expect
            .as_object()
            .into_iter()
            .flatten()
            .any(|(name, _)| found.get(name).is_none());
        let report = || {
            (format!("it gave {found}, but the case expects {}", case.expect), case.input.clone())
        };
        let is_wrong = lacks_a_field || contradicts(&case.expect, &found, problem);
        tally.record(
            problem,
            "sched solve",
            Stage::Recorded,
            if is_wrong { Err(report) } else { Ok(()) },
        );
    }
    Ok(())
}
