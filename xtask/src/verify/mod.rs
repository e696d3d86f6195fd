//! `cargo xtask verify`: every algorithm against the oracle, the paper and recorded answers.

mod cases;
mod draw;
mod judge;
mod shrink;
mod subjects;
mod tally;

use anyhow::{Result, bail, ensure};
use fastrand::Rng;
use judge::{Judge, Subject};
use std::path::PathBuf;
use subjects::{Anchored, Levels, Lexmin, Matrix, Pack, Polygon, Windows};
use tally::{Stage, Tally};

/// Random cases for each large one.
const RANDOM_PER_LARGE: usize = 100;

#[derive(clap::Args)]
pub struct Options {
    /// The seed of the random cases
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Small random cases for each problem; one large case is added for every 100. With 0, only
    /// --cases runs
    #[arg(long, default_value_t = 10_000)]
    iterations: usize,
    /// A .jsonl file, or a folder of them, with {"input": PROBLEM, "expect": FIELDS} on each line
    #[arg(long, value_name = "PATH")]
    cases: Vec<PathBuf>,
}

pub fn run(options: &Options) -> Result<()> {
    let cases = cases::read(&options.cases)?;
    let mut tally = Tally::default();
    verify(&Judge::<Windows>::new(), options, &cases, &mut tally);
    verify(&Judge::<Anchored>::new(), options, &cases, &mut tally);
    verify(&Judge::<Pack>::new(), options, &cases, &mut tally);
    verify(&Judge::<Lexmin>::new(), options, &cases, &mut tally);
    verify(&Judge::<Polygon>::new(), options, &cases, &mut tally);
    verify(&Judge::<Matrix>::new(), options, &cases, &mut tally);
    verify(&Judge::<Levels>::new(), options, &cases, &mut tally);
    cases::replay(&cases, &mut tally)?;
    print!("{tally}");
    conclude(&tally, options.seed)
}

fn conclude(tally: &Tally, seed: u64) -> Result<()> {
    if let failed @ 1.. = tally.failed() {
        bail!("{failed} checks failed with --seed {seed}");
    }
    ensure!(tally.passed() > 0, "nothing ran");
    Ok(())
}

fn verify<S: Subject>(
    judge: &Judge<S>,
    options: &Options,
    cases: &[cases::Case],
    tally: &mut Tally,
) {
    let mut rng = Rng::with_seed(options.seed);
    if options.iterations > 0 {
        S::tiny(&mut |input| judge.examine(Stage::Tiny, &input, None, tally));
    }
    for _ in 0..options.iterations {
        judge.examine(Stage::Random, &S::random(&mut rng), None, tally);
    }
    for _ in 0..options.iterations / RANDOM_PER_LARGE {
        judge.examine(Stage::Large, &S::large(&mut rng), None, tally);
    }
    // The rest, such as decimals and bad input, are beyond the oracle and go to `sched solve` alone.
    for case in cases
        .iter()
        .filter(|case| case.input["problem"] == S::NAME && case.expect["status"] != "error")
    {
        if S::parse(&case.input).is_some() {
            judge.examine(Stage::Recorded, &case.input, Some(&case.expect), tally);
        }
    }
}

#[cfg(test)]
mod tests;
