//! A bar on standard error that appears once a solve has run for a while.

use indicatif::{ProgressBar, ProgressStyle};
use sched_json::Progress;
use std::io::{self, IsTerminal};
use std::ops::ControlFlow;
use std::sync::OnceLock;
use std::time::{Duration, Instant};

/// A solve that is quicker than this shows no bar.
const PATIENCE: Duration = Duration::from_millis(500);

pub struct Bar {
    started: Instant,
    bar: OnceLock<ProgressBar>,
}

impl Bar {
    /// `None` unless standard error is a terminal.
    pub fn on_terminal() -> Option<Self> {
        static IS_TERMINAL: OnceLock<bool> = OnceLock::new();
        IS_TERMINAL
            .get_or_init(|| io::stderr().is_terminal())
            .then(|| Self { started: Instant::now(), bar: OnceLock::new() })
    }

    pub fn show(&self, progress: Progress) -> ControlFlow<()> {
        if self.started.elapsed() > PATIENCE {
            let style = || {
                ProgressStyle::with_template("solving {wide_bar} {percent}%")
                    .unwrap_or_else(|_| ProgressStyle::default_bar())
            };
            let bar = self.bar.get_or_init(|| ProgressBar::new(1000).with_style(style()));
            bar.set_position((1000.0 * progress.fraction) as u64);
        }
        ControlFlow::Continue(())
    }
}

impl Drop for Bar {
    fn drop(&mut self) {
        if let Some(bar) = self.bar.get() {
            bar.finish_and_clear();
        }
    }
}
