//! An error as an exit status and a message.

use crate::console::{print, with_flags};
use sched_files::ErrorKind;
use sched_json::support::{Status, failure_line};
use std::process::ExitCode;

pub struct Failure {
    pub status: Status,
    pub message: String,
}

impl Failure {
    pub fn new(error: &anyhow::Error) -> Self {
        let mut status = Status::Error;
        let mut causes = Vec::new();
        for cause in error.chain() {
            let from_files = cause.downcast_ref::<sched_files::Error>();
            if from_files.is_some_and(|error| error.kind() == ErrorKind::Infeasible) {
                status = Status::Infeasible;
            }
            causes.push(
                from_files.map_or_else(|| cause.to_string(), |error| with_flags(error.message())),
            );
        }
        Self { status, message: causes.join(": ") }
    }

    pub fn line(&self) -> String {
        failure_line(self.status, &self.message) + "\n"
    }
}

/// Prints the help, the version, or what is wrong with the arguments. A script that asked for JSON
/// gets its line even then.
pub fn refuse_arguments(error: &clap::Error) -> ExitCode {
    let mut flags = std::env::args_os().take_while(|argument| argument != "--");
    if error.use_stderr() && flags.any(|flag| flag == "--json") {
        // The usage follows the first blank line.
        let text = error.to_string();
        let cause = text.split("\n\n").next().unwrap_or_default().trim_start_matches("error: ");
        let message = cause.split_whitespace().collect::<Vec<_>>().join(" ");
        let _ = print(Failure { status: Status::Error, message }.line());
    }
    // There is nowhere left to report a failure to print.
    let _ = error.print();
    ExitCode::from(error.exit_code() as u8)
}
