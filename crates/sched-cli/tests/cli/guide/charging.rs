use sched_files::{Control, Options, Source, plan::Windows, series::Series};

pub fn plan_charging(file: &[u8]) -> Result<Vec<String>, Box<dyn std::error::Error>> {
    let mut warnings = Vec::new();
    let prices = Series::read([Source::new("prices", file)], &Options::default(), &mut warnings)?;

    let mut question = Windows::default();
    question.minimize = true;
    question.total = "4h".parse()?;
    question.count = "0-2".parse()?;
    question.length = "1h-".parse()?;
    question.from = Some("18:00".into());
    question.until = Some("07:00".into());
    let plan = question.solve(&prices, Control::new(), &mut warnings)?;

    warnings.iter().for_each(|warning| eprintln!("{warning}"));
    let time = |edge| plan.slots.iso(edge).unwrap_or_default();
    Ok(plan.windows.iter().map(|&[on, off]| format!("{} to {}", time(on), time(off))).collect())
}
