//! The counts of checks, and the first failure of each solver.

use serde_json::Value;
use std::fmt;

#[derive(Clone, Copy)]
pub enum Stage {
    Tiny,
    Random,
    Large,
    Recorded,
}

#[derive(Default)]
pub struct Tally {
    inputs: u64,
    rows: Vec<Row>,
}

struct Row {
    problem: String,
    solver: String,
    passed: [u64; 4],
    failed: u64,
    /// What went wrong, and on what input.
    first_failure: Option<(String, Value)>,
}

impl Tally {
    pub fn count_input(&mut self) {
        self.inputs += 1;
    }

    /// A failure's report is asked for only if it is the solver's first.
    pub fn record(
        &mut self,
        problem: &str,
        solver: &str,
        stage: Stage,
        result: Result<(), impl FnOnce() -> (String, Value)>,
    ) {
        let known =
            self.rows.iter().rposition(|row| row.solver == solver && row.problem == problem);
        let index = known.unwrap_or_else(|| {
            let (problem, solver) = (problem.to_owned(), solver.to_owned());
            self.rows.push(Row { problem, solver, passed: [0; 4], failed: 0, first_failure: None });
            self.rows.len() - 1
        });
        let row = &mut self.rows[index];
        match result {
            Ok(()) => row.passed[stage as usize] += 1,
            Err(report) => {
                row.failed += 1;
                row.first_failure.get_or_insert_with(report);
            }
        }
    }

    pub fn passed(&self) -> u64 {
        self.rows.iter().flat_map(|row| row.passed).sum()
    }

    pub fn failed(&self) -> u64 {
        self.rows.iter().map(|row| row.failed).sum()
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut line = |problem: &str, solver: &str, counts: [&dyn fmt::Display; 5]| {
            let [tiny, random, large, cases, failed] = counts;
            writeln!(
                f,
                "{problem:9} {solver:30} {tiny:>8} {random:>8} {large:>6} {cases:>6} {failed:>7}"
            )
        };
        line("problem", "solver", [&"tiny", &"random", &"large", &"cases", &"failed"])?;
        for Row { problem, solver, passed: [tiny, random, large, cases], failed, .. } in &self.rows
        {
            line(problem, solver, [tiny, random, large, cases, failed])?;
        }
        for row in &self.rows {
            if let Some((detail, input)) = &row.first_failure {
                writeln!(
                    f,
                    "\n{}, {}: {detail}\nReplay this line with `sched solve`:\n{input}",
                    row.problem, row.solver
                )?;
            }
        }
        writeln!(
            f,
            "\nChecks on {} inputs:\n{} passed, {} failed",
            self.inputs,
            self.passed(),
            self.failed()
        )
    }
}
