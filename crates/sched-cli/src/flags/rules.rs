//! The flags that `windows` and `switch` share: the rules of a device, and what it pays.

use super::choice::choice;
use super::limits::Limits;
use super::second_files::SecondFiles;
use super::series::{Preferences, SeriesFile};
use anyhow::Result;
use sched_plan::support::flags::{Energies, PowerChoice};
use sched_plan::{Between, Cover, Decimal, EnergyUnit, Every, Extent, Hours, Quota, Windows};
use std::path::Path;

pub const PERIODS: &[(&[&str], Every)] = &[(&["day"], Every::Day), (&["week"], Every::Week)];
const COVERS: &[(&[&str], Cover)] = &[(&["best"], Cover::Best), (&["most"], Cover::Most)];

#[derive(clap::Args)]
pub struct Rules {
    #[command(flatten)]
    shape: Shape,
    #[command(flatten)]
    preferences: Preferences,
    /// With most: cover as much as fits, and only then look at the values
    #[arg(long, value_parser = choice(COVERS), hide_possible_values = true, value_name = "best|most")]
    cover: Option<Cover>,
    /// Choose as if this were taken off each value, as in what more charge is worth to you
    #[arg(long, value_name = "VALUE", allow_hyphen_values = true)]
    worth: Option<Decimal>,
    #[command(flatten)]
    costs: Costs,
    #[command(flatten)]
    second_files: SecondFiles,
    #[command(flatten)]
    off_limits: OffLimits,
}

#[derive(clap::Args)]
#[command(
    next_help_heading = "The windows (a length is a number of slots, or a duration such as 1h30m)"
)]
struct Shape {
    /// How many windows, as in 2 or 0-2 [default: any number]
    #[arg(long, allow_hyphen_values = true)]
    count: Option<Between<usize>>,
    /// How long each is, as in 3, 90m, 1h-4h or 1h- [default: any length]
    #[arg(long, allow_hyphen_values = true)]
    length: Option<Between<Extent>>,
    /// How long they are in all, as in 4h or 2h-6h
    #[arg(long, value_name = "LENGTH", allow_hyphen_values = true)]
    total: Option<Between<Extent>>,
    /// In place of --total: the energy to deliver at --power, as in 31kWh or 20-40
    #[arg(long, allow_hyphen_values = true)]
    energy: Option<Energies>,
    /// Be on for the last so much of the time, or of each period, whatever its price
    #[arg(long, value_name = "LENGTH")]
    finish_with: Option<Extent>,
    /// The least time between windows
    #[arg(long, value_name = "LENGTH")]
    min_gap: Option<Extent>,
    /// The most time between windows, before the first and after the last
    #[arg(long, value_name = "LENGTH")]
    max_gap: Option<Extent>,
    /// The total and the count hold for each day or week, in one schedule
    #[arg(long, value_parser = choice(PERIODS), hide_possible_values = true, value_name = "day|week")]
    per: Option<Every>,
    /// A total for some hours, as in 18:00-20:00=1h-; may be repeated
    #[arg(long, value_name = "HOURS=TOTAL")]
    quota: Vec<Quota>,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Costs")]
struct Costs {
    /// Makes totals costs. One power as in 11kW, or several as in 1.4,3.7,11kW or 1.38-11.04/0.69kW
    #[arg(long)]
    power: Option<PowerChoice>,
    /// The unit that the prices are for, if their header does not say it as in EUR/MWh
    #[arg(long, value_name = "Wh|kWh|MWh")]
    price_per: Option<EnergyUnit>,
    /// Take a table of times of day for a tariff that holds on every day
    #[arg(long)]
    repeat: bool,
    /// What each window costs, in the unit of the total
    #[arg(long, value_name = "COST")]
    start_cost: Option<Decimal>,
    /// A factor after the fees, as in 1.25 for a tax of 25%
    #[arg(long, value_name = "FACTOR")]
    multiply: Option<Decimal>,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Off limits")]
struct OffLimits {
    /// Hours, as in 16:00-19:00, "nov-mar mon-fri 07:00-09:00" or a date; may be repeated
    #[arg(long, value_name = "HOURS")]
    block: Vec<Hours>,
    /// Use only slots at or below this value
    #[arg(long, value_name = "VALUE", allow_hyphen_values = true)]
    block_above: Option<Decimal>,
    /// Use only slots at or above this value
    #[arg(long, value_name = "VALUE", allow_hyphen_values = true)]
    block_below: Option<Decimal>,
}

impl Rules {
    /// The question, with its second series read in the manner of `input`.
    pub fn question(&self, input: &SeriesFile, limits: &Limits) -> Result<Windows> {
        let Self { shape, costs, off_limits, .. } = self;
        let mut question = Windows::new();
        question.count = shape.count.unwrap_or_default();
        question.length = shape.length.unwrap_or_default();
        question.total = shape.total.unwrap_or_default();
        if let Some(energy) = &shape.energy {
            question.energy = energy.amount;
            question.energy_unit = energy.unit;
        }
        question.finish_with = shape.finish_with;
        question.min_gap = shape.min_gap;
        question.max_gap = shape.max_gap;
        question.per = shape.per;
        question.quotas = shape.quota.clone();
        question.minimize = self.preferences.minimize;
        question.maximize = self.preferences.maximize;
        question.ties = self.preferences.ties;
        question.cover = self.cover.unwrap_or_default();
        question.worth = self.worth;
        if let Some(powers) = costs.power.clone() {
            question.set_powers(powers);
        }
        question.price_per = costs.price_per;
        question.repeat = costs.repeat;
        question.start_cost = costs.start_cost.unwrap_or_default();
        question.multiply = costs.multiply;
        question.block = off_limits.block.clone();
        question.block_above = off_limits.block_above;
        question.block_below = off_limits.block_below;
        self.second_files.add_to(&mut question, input, limits)?;
        Ok(question)
    }

    /// Every file that is read.
    pub fn files<'a>(&'a self, input: &'a SeriesFile) -> Vec<&'a Path> {
        input.paths().into_iter().chain(self.second_files.paths()).collect()
    }
}
