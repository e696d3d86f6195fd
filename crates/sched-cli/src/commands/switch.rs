//! `sched switch`

use super::read_json;
use super::schedule::{sensible, warn_of_failure, windows_table};
use crate::console::warn_of;
use crate::flags::{Limits, Output, Rules, SeriesFile};
use crate::plot;
use anyhow::Result;
use sched_plan::support::DecisionLine;
use sched_plan::time::format_duration;
use sched_plan::{Decimal, Decision, Extent, Run, Switch, When};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    asking: Asking,
    #[command(flatten)]
    rules: Rules,
    #[command(flatten)]
    input: SeriesFile,
    #[command(flatten)]
    pub output: Output,
}

#[derive(clap::Args)]
#[command(next_help_heading = "The period, and what has happened")]
struct Asking {
    /// The time of day at which each period begins [default: midnight]
    #[arg(long, value_name = "TIME")]
    from: Option<When>,
    /// The time of day by which its total must be met [default: a day later]
    #[arg(long, value_name = "TIME")]
    until: Option<When>,
    /// A run that took place, with dates and times; START/ is still on. Repeat it for each run
    #[arg(long, value_name = "START/END")]
    ran: Vec<Run>,
    /// How often you ask. The device switches at multiples of it from midnight [default: a slot]
    #[arg(long, value_name = "LENGTH")]
    poll: Option<Extent>,
    /// The price of a slot that has none yet [default: the mean of the known prices]
    #[arg(long, value_name = "PRICE", allow_hyphen_values = true)]
    assume: Option<Decimal>,
    /// Take this for the current time, to test or replay a night
    #[arg(long, value_name = "TIME")]
    now: Option<When>,
    /// Changes nothing, since here every time rounds to polls and not to slots
    #[arg(long, hide = true)]
    part_slots: bool,
}

impl Args {
    pub fn run(&self, limits: &Limits) -> Result<String> {
        let series = self.input.read(limits)?;
        let mut rules = self.rules.question(&self.input, limits)?;
        rules.from = self.asking.from.clone();
        rules.until = self.asking.until.clone();
        rules.now = self.asking.now.clone();
        rules.part_slots = self.asking.part_slots;
        let thresholds = [rules.block_below, rules.block_above];
        let mut question = Switch::new().windows(rules).ran(self.asking.ran.clone());
        question.poll = self.asking.poll;
        question.assume = self.asking.assume;

        let decision = limits.supervise(|control| question.solve(&series, control));
        let decision = decision.inspect_err(warn_of_failure)?;
        let plan = &decision.plan;
        warn_of(&plan.notes);
        let headline = headline(&decision, question.windows.minimize);
        let inputs = self.rules.files(&self.input);
        self.output.draw(&inputs, || Ok(plot::series(&headline, plan, thresholds)))?;
        if self.output.json {
            return Ok(read_json::line(DecisionLine::new(&decision), series.summary())?);
        }
        let state = if decision.on { "on" } else { "off" };
        Ok(format!("{state}\n\nRead {}\n\n{}{headline}\n", series.summary(), windows_table(plan)))
    }
}

fn headline(decision: &Decision, minimize: bool) -> String {
    let Decision { on, next_change, short, plan, .. } = decision;
    let state = if *on { "On" } else { "Off" };
    let until = next_change.map_or(", with no run planned".to_owned(), |edge| {
        format!(" until {}", plan.slots.when(edge))
    });
    let best = if minimize { "Lowest" } else { "Highest" };
    let mut text = format!("{state}{until}. {best} total from now: {}", sensible(plan.value));
    if !short.is_zero() {
        text += &format!(", and {} short", format_duration(short.as_millis() as i64));
    }
    text
}
