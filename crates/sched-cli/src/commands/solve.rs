//! `sched solve`: JSON problems in, a line of JSON out for each.

use super::failure::Failure;
use crate::console::{noting, print, warn_if_rounded};
use crate::flags::Limits;
use crate::input;
use anyhow::{Context, Result};
use sched_files::problems;
use sched_json::Problem;
use sched_json::support::Status;
use std::ops::ControlFlow;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Args {
    /// Problems, one a line or pretty-printed one after another; - for standard input
    #[arg(default_value = "-")]
    file: PathBuf,
}

impl Args {
    pub fn run(&self, limits: &Limits) -> Result<Status> {
        let (mut worst, mut printed) = (Status::Optimal, Ok(true));
        let answer = |problem: Result<Problem, sched_files::Error>| {
            let answer =
                problem.and_then(|problem| limits.supervise(|control| problem.solve(control)));
            printed = print(match answer {
                Ok(answer) => {
                    warn_if_rounded(answer.is_rounded());
                    answer.to_json() + "\n"
                }
                Err(error) => {
                    let failure = Failure::new(&error.into());
                    worst = worst.max(failure.status);
                    failure.line()
                }
            });
            if let Ok(true) = printed { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        };
        let (name, on_input) = (|| input::name(&self.file), limits.on_input());
        let reader = input::open(&self.file, &on_input).with_context(name)?;
        noting(|notes| problems::for_each(reader, &on_input, notes, answer)).with_context(name)?;
        printed?;
        Ok(worst)
    }
}
