//! Finds the terms nearest to those that are wanted that have a schedule.
//!
//! Some rules never bend here, because every schedule keeps them: blocked hours, the ends of periods, the
//! lengths and the least gap. A greatest gap is broken only where [`gaps`](super::gaps) finds that it must be.
//!
//! Idea: loosen all the other bounds, which always leaves a schedule. Then tighten them one by one, in the
//! order of [`Bender::bend`], each as far as a schedule still exists. A looser bound only adds schedules, so a
//! search finds how far that is. Prices have no part in it.
//!
//! Invariant: the schedule in hand is the best one on the terms in hand. If it keeps a tighter bound
//! already, it is the best on that too, so no solve is needed.

use super::terms::{Allowance, Schedule, Terms};
use super::wanted::Standing;
use sched_json::Error;
use std::ops::Range;

/// Finds schedules for one kind of device.
pub trait Scheduler {
    /// The best schedule on these terms; `None` if there is none.
    fn attempt(&self, terms: &Terms) -> Result<Option<Schedule>, Error>;

    /// No schedule has a larger total in these polls.
    fn room(&self, span: Range<usize>) -> usize;
}

#[derive(Clone)]
pub struct Planned {
    pub terms: Terms,
    pub schedule: Schedule,
}

pub struct Bender<'a> {
    scheduler: &'a dyn Scheduler,
    wanted: &'a Terms,
    /// The most polls that the first period may overrun by.
    longest_overrun: usize,
    /// The least length of a run.
    shortest_run: usize,
    /// Whether the count allows no run at all. No total overrules that.
    forbids_runs: bool,
}

/// The first period, or the quota with this index.
#[derive(Clone, Copy)]
enum Whose {
    Period,
    Quota(usize),
}

#[derive(Clone, Copy)]
enum Bound {
    LeastTotal(Whose),
    MostTotal(Whose),
    LeastCount(Whose),
    MostCount(Whose),
    Overrun,
}

impl Bound {
    fn of(self, terms: &mut Terms) -> &mut usize {
        let (Self::LeastTotal(whose)
        | Self::MostTotal(whose)
        | Self::LeastCount(whose)
        | Self::MostCount(whose)) = self
        else {
            return &mut terms.overrun;
        };
        let allowance = match whose {
            Whose::Period => &mut terms.periods[0],
            Whose::Quota(index) => &mut terms.quotas[index],
        };
        match self {
            Self::LeastTotal(_) => &mut allowance.least_total,
            Self::MostTotal(_) => &mut allowance.most_total,
            Self::LeastCount(_) => &mut allowance.least_count,
            _ => &mut allowance.most_count,
        }
    }

    /// The tightest value that a plan keeps, short of `goal`.
    fn kept_by(self, Planned { terms, schedule }: &Planned, goal: usize) -> usize {
        match self {
            Self::LeastTotal(whose) => schedule.total_in(whose.span(terms)).min(goal),
            Self::MostTotal(whose) => schedule.total_in(whose.span(terms)).max(goal),
            Self::LeastCount(whose) => schedule.starts_in(whose.span(terms)).min(goal),
            Self::MostCount(whose) => schedule.starts_in(whose.span(terms)).max(goal),
            Self::Overrun => terms.overrun,
        }
    }
}

impl Whose {
    fn span(self, terms: &Terms) -> Range<usize> {
        match self {
            Self::Period => terms.first_span(),
            Self::Quota(index) => terms.quotas[index].span.clone(),
        }
    }
}

impl<'a> Bender<'a> {
    pub fn new(scheduler: &'a dyn Scheduler, wanted: &'a Terms, standing: Standing<'_>) -> Self {
        Self {
            scheduler,
            wanted,
            longest_overrun: standing.longest_overrun(),
            shortest_run: standing.situation.lengths.shortest_run(),
            forbids_runs: standing.situation.rules.device.count.max == Some(0),
        }
    }

    /// The best schedule on the nearest terms for the first period, through as many later ones as can
    /// then keep theirs.
    pub fn plan(&self) -> Result<Planned, Error> {
        let wanted = self.wanted;
        if let Some(planned) = self.attempt(wanted.clone())? {
            return Ok(planned);
        }
        let alone = self.bend(None)?;
        // A run may go on into the next period, so more can fit with the beginning of that in view.
        let first_end = wanted.periods[0].span.end;
        let adjoining = wanted.periods.get(1).filter(|next| next.span.start == first_end);
        if let Some(next) =
            adjoining.filter(|_| self.shortest_run > 1 && self.distance(&alone) != [0; 5])
        {
            let beginning = first_end..next.span.end.min(first_end + self.shortest_run);
            let reaching = self.bend(Some(Allowance::unbounded(beginning)))?;
            if self.distance(&reaching) < self.distance(&alone)
                && let Some(planned) = self.with_later_periods(&reaching.terms)?
            {
                return Ok(planned);
            }
        }
        Ok(self.with_later_periods(&alone.terms)?.unwrap_or(alone))
    }

    /// How far the first period's terms are from those wanted, with what matters most first.
    fn distance(&self, Planned { terms, .. }: &Planned) -> [usize; 5] {
        let (goal, got) = (&self.wanted.periods[0], &terms.periods[0]);
        [
            goal.least_total - got.least_total,
            terms.overrun,
            got.most_count - goal.most_count,
            got.most_total - goal.most_total,
            goal.least_count - got.least_count,
        ]
    }

    /// The order in which rules give way: what is tightened later gives way sooner.
    fn bend(&self, beyond: Option<Allowance>) -> Result<Planned, Error> {
        use Bound::{LeastCount, LeastTotal, MostCount, MostTotal};
        let loose = |it: &Allowance| Allowance::unbounded(it.span.clone());
        let may_overrun = beyond.is_none();
        let terms = Terms {
            periods: [loose(&self.wanted.periods[0])].into_iter().chain(beyond).collect(),
            overrun: 0,
            quotas: self.wanted.quotas.iter().map(loose).collect(),
        };
        let schedule = self.scheduler.attempt(&terms)?.unwrap_or_default();
        let plan = &mut Planned { terms, schedule };
        let quotas = || (0..self.wanted.quotas.len()).map(Whose::Quota);

        for quota in quotas() {
            self.tighten(plan, MostTotal(quota))?;
            self.tighten(plan, MostCount(quota))?;
        }
        if self.forbids_runs {
            self.tighten(plan, MostCount(Whose::Period))?;
        }
        self.tighten(plan, LeastTotal(Whose::Period))?;
        if may_overrun {
            self.make_up_by_overrun(plan)?;
        }
        self.tighten(plan, MostCount(Whose::Period))?;
        self.tighten(plan, MostTotal(Whose::Period))?;
        for quota in quotas() {
            self.tighten(plan, LeastTotal(quota))?;
            self.tighten(plan, LeastCount(quota))?;
        }
        self.tighten(plan, LeastCount(Whose::Period))?;
        Ok(plan.clone())
    }

    /// Gives a total that is short as much as fits after the period's end, in as little time as that takes.
    fn make_up_by_overrun(&self, plan: &mut Planned) -> Result<(), Error> {
        if self.distance(plan)[0] == 0 || self.longest_overrun == 0 {
            return Ok(());
        }
        if let Some(longer) =
            self.attempt(Terms { overrun: self.longest_overrun, ..plan.terms.clone() })?
        {
            *plan = longer;
            self.tighten(plan, Bound::LeastTotal(Whose::Period))?;
            self.tighten(plan, Bound::Overrun)?;
        }
        Ok(())
    }

    /// Moves one bound as near to what is wanted as keeps a schedule. Most bounds bend little or not at
    /// all, so the search begins at the goal, and takes ever longer strides until it finds a schedule.
    fn tighten(&self, plan: &mut Planned, bound: Bound) -> Result<(), Error> {
        let mut goal = *bound.of(&mut self.wanted.clone());
        if let Bound::LeastTotal(whose) = bound {
            goal = goal.min(self.scheduler.room(whose.span(&plan.terms)));
        }
        let mut works = bound.kept_by(plan, goal);
        let towards_works =
            |works: usize, steps: usize| if works > goal { goal + steps } else { goal - steps };
        // Every value fewer than so many steps from the goal has failed.
        let mut failed: usize = 0;
        while failed < works.abs_diff(goal) {
            let stride = failed.saturating_mul(2).saturating_sub(1);
            let steps = stride.min(failed.midpoint(works.abs_diff(goal)));
            let mut terms = plan.terms.clone();
            *bound.of(&mut terms) = towards_works(works, steps);
            match self.attempt(terms)? {
                Some(tighter) => {
                    *plan = tighter;
                    works = bound.kept_by(plan, goal);
                }
                None => failed = steps + 1,
            }
        }
        *bound.of(&mut plan.terms) = works;
        Ok(())
    }

    /// The first period on these terms, with as many later periods as can keep theirs; `None` if none can.
    fn with_later_periods(&self, first: &Terms) -> Result<Option<Planned>, Error> {
        let fewer = |count: &usize| Some(if *count > 4 { count / 2 } else { count - 1 });
        for count in std::iter::successors(Some(self.wanted.periods.len()), fewer)
            .take_while(|count| *count > 1)
        {
            let periods =
                first.periods[..1].iter().chain(&self.wanted.periods[1..count]).cloned().collect();
            let terms = Terms { periods, ..first.clone() };
            if terms != *self.wanted
                && let Some(planned) = self.attempt(terms)?
            {
                return Ok(Some(planned));
            }
        }
        Ok(None)
    }

    /// Later periods never make a question too large: they are left out.
    fn attempt(&self, terms: Terms) -> Result<Option<Planned>, Error> {
        match self.scheduler.attempt(&terms) {
            Err(Error::Limit(_)) if terms.periods.len() > 1 => Ok(None),
            schedule => Ok(schedule?.map(|schedule| Planned { terms, schedule })),
        }
    }
}
