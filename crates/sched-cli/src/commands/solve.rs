//! `sched solve`: JSON problems in, a line of JSON out for each.

use crate::console::{noting, print, warn};
use crate::flags::Limits;
use crate::input;
use anyhow::{Context, Result};
use sched_files::problems;
use sched_json::support::Status;
use sched_plan::support::door::{Problem, Reply};
use sched_plan::support::messages::{Mention, as_field, as_flag};
use sched_plan::{Error, Setting};
use std::io::BufRead;
use std::ops::ControlFlow;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Args {
    /// A file of problems, one a line or pretty-printed one after another; - for standard input; or the
    /// problem itself, which begins with {
    #[arg(default_value = "-", value_name = "FILE|JSON")]
    file: PathBuf,
}

/// The limits are flags, and every other setting is a field of the problem.
fn name(mention: Mention) -> Option<String> {
    use Setting::{MaxCells, MaxInput, MaxMemory, MaxWork};
    match mention {
        Mention::Setting(MaxCells | MaxInput | MaxMemory | MaxWork) => as_flag(mention),
        _ => as_field(mention),
    }
}

impl Args {
    pub fn run(&self, limits: &Limits) -> Result<Status> {
        let on_input = limits.on_input();
        let mut worst = Status::Optimal;
        let mut printed = Ok(true);
        let mut answer = |problem: Result<Problem, Error>| {
            let solved = problem.and_then(|problem| {
                limits.supervise(|control| Ok::<_, Error>(problem.solve(on_input, control, name)))
            });
            let reply = solved.unwrap_or_else(|why| Reply::failure(&why, name));
            worst = worst.max(reply.status());
            reply.notes.iter().for_each(|note| warn(note.message().in_names(name)));
            printed = print(reply.line(name) + "\n");
            if let Ok(true) = printed { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        };
        // A file may have such a name too.
        let is_problem = |text: &&str| text.trim_start().starts_with('{') && !self.file.exists();
        let given = self.file.to_str().filter(is_problem);
        let file = || given.map_or_else(|| input::name(&self.file), |_| "the argument".to_owned());
        let mut reader: Box<dyn BufRead> = match given {
            Some(text) => Box::new(text.as_bytes()),
            None => input::open(&self.file, &on_input).with_context(file)?,
        };
        noting(|notes| problems::for_each_of_any_kind(&mut reader, &on_input, notes, &mut answer))
            .with_context(file)?;
        printed?;
        Ok(worst)
    }
}
