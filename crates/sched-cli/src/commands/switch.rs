//! `sched switch`

use super::read_json;
use super::schedule::{sensible, warn_of_failure, windows_table};
use crate::console::warn_of;
use crate::flags::{Limits, Output, Rules, SeriesFile};
use crate::plot;
use anyhow::Result;
use sched_plan::support::door::DecisionLine;
use sched_plan::support::flags::{Assume, Energy};
use sched_plan::time::format_duration;
use sched_plan::{Decision, Extent, Run, Switch, When};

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
    /// When each period begins, as in 18:00 or "fri 17:00" [default: midnight]
    #[arg(long, value_name = "WHEN", allow_hyphen_values = true)]
    from: Option<When>,
    /// When its total must be met. With a date there is only that one period
    #[arg(long, value_name = "WHEN", allow_hyphen_values = true)]
    until: Option<When>,
    /// A run that took place, with dates; START/ is still on. Repeat it for each run
    #[arg(long, value_name = "START/END")]
    ran: Vec<Run>,
    /// What the first period still needs, as the device reports it
    #[arg(long, value_name = "LENGTH")]
    total_left: Option<Extent>,
    /// The energy that the first period still needs, as the device reports it
    #[arg(long, value_name = "ENERGY")]
    energy_left: Option<Energy>,
    /// Let what does not fit run straight after the period, for at most so long
    #[arg(long, value_name = "LENGTH")]
    overrun: Option<Extent>,
    /// How often you ask, counted from midnight [default: a slot]
    #[arg(long, value_name = "LENGTH")]
    poll: Option<Extent>,
    /// The price of a slot that has none yet, or daily for the mean at its time of day [default: the
    /// mean of the known prices]
    #[arg(long, value_name = "PRICE|daily", allow_hyphen_values = true)]
    assume: Option<Assume>,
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
        question.total_left = self.asking.total_left;
        question.overrun = self.asking.overrun;
        if let Some(left) = &self.asking.energy_left {
            question.energy_left = Some(left.amount);
            question.energy_left_unit = left.unit;
        }
        if let Some(assume) = self.asking.assume {
            question.set_assume(assume);
        }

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
        let power = decision.power.map_or(String::new(), |power| format!("{power}\n"));
        Ok(format!(
            "{state}\n{power}\nRead {}\n\n{}{headline}\n",
            series.summary(),
            windows_table(plan)
        ))
    }
}

fn headline(decision: &Decision, minimize: bool) -> String {
    let Decision { on, next_change, short, plan, .. } = decision;
    let state = match decision.power {
        _ if !on => "Off".to_owned(),
        Some(power) => format!("On at {power}"),
        None => "On".to_owned(),
    };
    let until = next_change.map_or(", with no run planned".to_owned(), |edge| {
        format!(" until {}", plan.slots.when(edge))
    });
    let best = if minimize { "Lowest" } else { "Highest" };
    let mut text = format!("{state}{until}. {best} total from now: {}", sensible(plan.value));
    if let Some(energy) = decision.short_energy.filter(|energy| energy.is_positive()) {
        text += &format!(", and an energy of {} short", sensible(energy));
    } else if !short.is_zero() {
        text += &format!(", and {} short", format_duration(short.as_millis() as i64));
    }
    text
}
