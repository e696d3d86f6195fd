use sched_files::sched_plan::jiff::civil::time;
use sched_files::sched_plan::{Control, Extent, Windows};
use sched_files::{Options, Source, series::Series};

pub fn plan_charging(file: &[u8]) -> Result<Vec<String>, Box<dyn std::error::Error>> {
    let mut warnings = Vec::new();
    let prices = Series::read([Source::new("prices", file)], &Options::default(), &mut warnings)?;

    let plan = Windows::new()
        .minimize()
        .total(Extent::hours(4))
        .count(0..=2)
        .length(Extent::hours(1)..)
        .from(time(18, 0, 0, 0))
        .until(time(7, 0, 0, 0))
        .solve(&prices, Control::new())?;

    warnings.iter().chain(&plan.notes).for_each(|warning| eprintln!("{warning}"));
    let iso = |edge| plan.slots.iso(edge).unwrap_or_default();
    Ok(plan.windows.iter().map(|&[on, off]| format!("{} to {}", iso(on), iso(off))).collect())
}
