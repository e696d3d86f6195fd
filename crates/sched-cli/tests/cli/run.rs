//! Runs the binary.

use serde_json::Value;
use std::io::Write;
use std::process::{Command, Stdio};

pub struct Run {
    pub status: i32,
    pub out: String,
    pub err: String,
}

/// Arguments are split at blanks, except within quotes, which are all single or all double. Paths start at the workspace.
pub fn command(args: &str) -> Command {
    // `.ci/arm` puts a program for another processor in place of this one.
    let other = std::env::var_os("SCHED_UNDER_TEST");
    let mut command = Command::new(other.unwrap_or(env!("CARGO_BIN_EXE_sched").into()));
    let quote = if args.ends_with('\'') { '\'' } else { '"' };
    for (index, part) in args.split(quote).enumerate() {
        if index % 2 == 1 {
            command.arg(part)
        } else {
            command.args(part.split_whitespace())
        };
    }
    command.current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../.."));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

pub fn sched(args: &str, input: impl AsRef<[u8]>) -> Run {
    let mut child = command(args).spawn().unwrap();
    // A run that refuses its arguments never reads.
    let _ = child.stdin.take().unwrap().write_all(input.as_ref());
    let output = child.wait_with_output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run { status: output.status.code().unwrap(), out, err }
}

impl Run {
    #[track_caller]
    pub fn json(&self) -> Value {
        assert_eq!(self.status, 0, "{}{}", self.out, self.err);
        serde_json::from_str(&self.out).unwrap()
    }

    /// The value of an answer, as it was printed.
    #[track_caller]
    pub fn value(&self) -> &str {
        self.json();
        self.out.split("\"value\":").nth(1).unwrap().split(",\"").next().unwrap()
    }

    #[track_caller]
    pub fn refuses(&self, words: &str) {
        assert_eq!(self.status, 2, "{}{}", self.out, self.err);
        assert!(self.err.contains(words) || self.out.contains(words), "{}{}", self.out, self.err);
    }

    #[track_caller]
    pub fn warns(&self, words: &str) -> &Self {
        assert!(self.err.starts_with("warning: ") && self.err.contains(words), "{}", self.err);
        self
    }

    #[track_caller]
    pub fn is_quiet(&self) -> &Self {
        assert_eq!(self.err, "");
        self
    }
}

pub fn temporary(name: &str, content: impl AsRef<[u8]>) -> (tempfile::TempDir, String) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    std::fs::write(&path, content).unwrap();
    (folder, path.to_str().unwrap().to_owned())
}
