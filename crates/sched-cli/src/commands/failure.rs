//! An error as an exit status and a message.

use crate::console::with_flags;
use sched_files::ErrorKind;
use sched_json::support::{Status, failure_line};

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
