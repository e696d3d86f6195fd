//! `sched solve` as a whole process, reading its JSON from a file, against the paper's bare solve.

use crate::measure::{Measured, measure};
use crate::report::{Race, Report};
use crate::windows::{OWN_BOUNDS, PAPER_OWN, PAPER_SHARED, SHARED_COUNT, VALUES};
use sched_benches::paper;
use sched_core::Grid;
use serde_json::{Value, json};
use std::process::Command;

pub fn run(report: &mut Report, terrains: &[(String, Grid<i64>)]) {
    report.races("`sched solve` as a process");
    let race = |work, rival| Race { work, rival, units: (VALUES.len(), "slot") };
    let activities: Vec<Value> =
        OWN_BOUNDS.iter().map(|(min, max)| json!({"min": min, "max": max})).collect();
    let problem = || json!({"problem": "windows", "values": *VALUES, "activities": activities});
    solve(
        report,
        race("own bounds, N = 10⁶, K = 1000", "paper's deque"),
        || PAPER_OWN.clone(),
        problem,
    );
    let problem = || {
        json!({
            "problem": "windows",
            "values": *VALUES,
            "count": {"min": SHARED_COUNT, "max": SHARED_COUNT},
            "length": {"min": 4, "max": 48},
        })
    };
    solve(
        report,
        race("shared bounds 4-48, N = 10⁶, K = 10⁴", "paper's deque, scaled from K = 500"),
        || PAPER_SHARED.clone(),
        problem,
    );
    for ((name, heights), most) in
        terrains.iter().flat_map(|terrain| [4, 16, 64].map(|most| (terrain, most)))
    {
        let race = Race {
            work: &format!("{name}, K = {most}"),
            rival: "paper's hash tables",
            units: (heights.as_slice().len(), "cell"),
        };
        let problem = || {
            json!({
                "problem": "matrix",
                "heights": heights.as_slice().chunks(heights.cols()).collect::<Vec<_>>(),
                "max_distinct": most,
            })
        };
        solve(
            report,
            race,
            || measure(|| paper::matrix::by_sum(heights, most, None).map(|(value, _)| value)),
            problem,
        );
    }
}

fn solve(
    report: &mut Report,
    race: Race<'_>,
    rival: impl FnOnce() -> Measured<Option<i64>>,
    problem: impl FnOnce() -> Value,
) {
    if !report.wants(race.work) {
        return;
    }
    let file = tempfile::NamedTempFile::new().expect("a temporary file should open");
    std::fs::write(&file, problem().to_string()).expect("the problem should be written");
    let ours = [1, 2].map(|threads| {
        let run = || {
            sched(threads).arg("solve").arg(file.path()).output().expect("sched should be built")
        };
        // What this process allocates says nothing about that one.
        Measured {
            bytes: 0,
            ..measure(run).map(|output| {
                serde_json::from_slice::<Value>(&output.stdout).ok()?["value"].as_i64()
            })
        }
    });
    report.finish(&race, &rival(), ours);
}

/// The release binary, which is beside the `examples` folder that holds this program.
pub fn sched(threads: usize) -> Command {
    let this = std::env::current_exe().expect("the program should know its path");
    let folder = this.ancestors().nth(2).expect("the program should be in a target folder");
    let mut command = Command::new(folder.join("sched"));
    command.env("RAYON_NUM_THREADS", threads.to_string());
    command
}
