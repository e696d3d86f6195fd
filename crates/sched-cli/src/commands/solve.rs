//! `sched solve`: JSON problems in, a line of JSON out for each.

use crate::console::{print, quoted};
use crate::json::{Fields, Json, Members};
use crate::limits::Limits;
use crate::problem::status::{Status, failure_line, optimal_line};
use crate::problem::{Problem, anchored, lexmin, matrix, pack, polygon, windows};
use crate::read::{problems, source};
use anyhow::{Context, Result, bail};
use serde::Serialize;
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
        problems::each(&self.file, limits, |problem| {
            let line = problem.and_then(|members| answer(members, limits));
            printed = print(line.unwrap_or_else(|error| {
                worst = worst.max(Status::of(&error));
                failure_line(&error)
            }));
            if let Ok(true) = printed { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        })
        .with_context(|| source::name(&self.file))?;
        printed?;
        Ok(worst)
    }
}

fn answer(members: Members<'_>, limits: &Limits) -> Result<String> {
    fn solve<'a, P: Problem<Answer: Serialize>>(
        mut fields: Fields<'a>,
        read: fn(&mut Fields<'a>) -> Result<P>,
        limits: &Limits,
    ) -> Result<String> {
        let problem = read(&mut fields)?;
        fields.finish()?;
        optimal_line(problem.solve(limits)?)
    }
    members.0.iter().try_for_each(|(_, value)| limits.admit_json(value.get(), 1))?;
    let mut fields = Fields::new(members, String::new());
    match fields.required("problem", Json::string)?.as_str() {
        "windows" => solve(fields, windows::Windows::from_json, limits),
        "anchored" => solve(fields, anchored::Anchored::from_json, limits),
        "pack" => solve(fields, pack::Pack::from_json, limits),
        "lexmin" => solve(fields, lexmin::Lexmin::from_json, limits),
        "polygon" => solve(fields, polygon::Polygon::from_json, limits),
        "matrix" => solve(fields, matrix::Matrix::from_json, limits),
        other => bail!(
            "unknown problem {}; the problems are windows, anchored, pack, lexmin, polygon, matrix",
            quoted(other)
        ),
    }
}
