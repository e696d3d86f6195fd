//! Keeps `-h` to one screen. `--help` has every flag.

use clap::{Arg, Command};

/// What most questions on a series need.
const USUAL: [&str; 15] = [
    "files",
    "minimize",
    "total",
    "energy",
    "count",
    "length",
    "power",
    "from",
    "until",
    "ran",
    "poll",
    "energy_left",
    "block",
    "timezone",
    "json",
];

pub fn shortened(command: Command) -> Command {
    let is_usual = |flag: &Arg| USUAL.contains(&flag.get_id().as_str());
    let usual_only = |command: Command| {
        command.mut_args(|flag| {
            if is_usual(&flag) { flag.help_heading(None) } else { flag.hide_short_help(true) }
        })
    };
    let without_limits = command.mut_args(|flag| {
        let is_limit = flag.is_global_set();
        flag.hide_short_help(is_limit)
    });
    without_limits.mut_subcommand("windows", usual_only).mut_subcommand("switch", usual_only)
}
