//! Which time a question is about.

use crate::error::{About, Result, bail};
use crate::message::Mention;
use crate::message::mention::{FROM, REPEAT, UNTIL};
use crate::note::Note;
use crate::series::part::Scope;
use crate::series::periods::{Every, Periods};
use crate::series::values::Series;
use crate::time::hours::Hours;
use crate::time::now::current_minute;
use crate::time::quantities::{DAY, WEEK};
use crate::time::weekly::Weekly;
use crate::time::when::When;
use crate::time::written::Next;

pub struct Timing<'a> {
    pub from: Option<&'a When>,
    pub until: Option<&'a When>,
    pub now: Option<&'a When>,
    pub part_slots: bool,
    pub repeat: bool,
    /// The setting that asks for periods, and how long each is.
    pub every: Option<(Mention, Every)>,
    /// All the hours of blocks, fees and quotas.
    pub hours: Vec<&'a Hours>,
    /// All the times of activities.
    pub other_times: Vec<&'a When>,
}

impl<'a> Timing<'a> {
    /// With `every` left open, `from` and `until` show how often periods come.
    pub fn periods(&self, setting: Mention, every: Option<Every>) -> Result<Periods> {
        let [from, until] = [self.from, self.until].map(|end| end?.recurring());
        Periods::new(setting, every, from, until)
    }

    /// With periods, a time without a date in `from` or `until` bounds those, and not the part.
    pub fn scope(&self) -> Scope<'a> {
        let has_periods = self.every.is_some();
        let bounds_part = |end: &&When| !has_periods || end.recurring().is_none();
        let ends = self.hours.iter().flat_map(|hours| hours.ends());
        Scope {
            from: self.from.filter(bounds_part),
            until: self.until.filter(bounds_part),
            now: self.now,
            other_times: self.other_times.iter().copied().chain(ends).collect(),
            has_local_hours: has_periods || self.recurring_hours().any(Weekly::is_local),
            // The bands of a tariff can be cut anywhere.
            part_slots: self.part_slots || self.repeat,
        }
    }

    fn recurring_hours(&self) -> impl Iterator<Item = &Weekly> {
        self.hours.iter().filter_map(|hours| hours.recurring())
    }

    /// The tariff `series` from `from` until `until`, or else for one period. It gets dates only if the
    /// question needs them, and then begins now.
    pub fn repeated(&self, series: &Series, notes: &mut Vec<Note>) -> Result<Series> {
        let Some(own_clock) = series.facts.axis.clock().filter(|_| series.is_one_day()) else {
            bail!(Invalid, "{REPEAT} needs values with times of day and no dates");
        };
        let scope = self.scope();
        let times = || scope.times().into_iter().chain(self.from).chain(self.until);
        let is_time_of_day = |when: &When| {
            when.is_local() && when.recurring().is_some_and(|it| it.weekday.is_none())
        };
        let cycle =
            if self.every.is_some_and(|(_, every)| every == Every::Week) { WEEK } else { DAY };
        let needs_dates = times()
            .any(|when| when.slot_number(true).is_none() && !is_time_of_day(when))
            || self.recurring_hours().any(Weekly::needs_dates)
            || cycle == WEEK;
        let clock = if needs_dates { series.clock_of_days() } else { own_clock.clone() };
        let first = series.facts.rows[0].start.instant();
        let has_first_day = self.from.is_some_and(|from| from.dated().is_some());
        let needs_now = needs_dates && !has_first_day || times().any(When::counts_from_now);
        let now = needs_now.then(|| current_minute(&clock, self.now, first, notes)).transpose()?;
        let begins = now.unwrap_or(first);
        let start = self.from.map(|from| from.instant(&clock, Next::AtOrAfter(begins), now));
        let start = start.transpose().about(FROM)?.unwrap_or(begins);
        let end = self.until.map(|until| until.instant(&clock, Next::After(start), now));
        let one_cycle_later = clock.showing(clock.wall(start) + cycle).first();
        let end = end.transpose().about(UNTIL)?.unwrap_or(one_cycle_later);
        if start >= end {
            bail!(
                Invalid,
                "{FROM} {} is not before {UNTIL} {}",
                clock.when(start),
                clock.when(end)
            );
        }
        series.repeated(&clock, start..end)
    }
}
