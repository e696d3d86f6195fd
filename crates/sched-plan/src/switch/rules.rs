//! Solves for the polls ahead, and bends the rules where the past leaves no schedule that keeps them.
//!
//! Idea: loosen every bound that the past can make impossible, which always leaves a schedule. Then
//! tighten them one by one, the most important first, each as far as a schedule still exists. A looser
//! bound only adds schedules, so bisection finds how far that is.
//!
//! Invariant: after each step the rules have a schedule, and no later step changes an earlier bound
//! except to bring it nearer to what was wanted.

use sched_json::windows::{Answer, Quota, Windows};
use sched_json::{Bounds, Control, Error};

/// What is left for a period or a quota, in polls.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Allowance {
    /// Its polls that are still to be planned.
    pub span: [usize; 2],
    pub least_total: usize,
    pub most_total: usize,
    pub least_count: usize,
    pub most_count: usize,
}

/// The bounds that may have to bend.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rules {
    /// For how many polls the device has been off, as far as that counts towards the greatest gap.
    pub off_for: usize,
    pub max_gap: usize,
    /// At least one. Only the first ever bends.
    pub periods: Vec<Allowance>,
    /// The question's own quotas. With any, one period stands for all that are planned.
    pub quotas: Vec<Allowance>,
}

/// What never bends.
pub struct Planner<'a> {
    /// The problem from poll `first` on, with its values, lengths, least gap and running window.
    pub fixed: Windows,
    pub first: usize,
    /// Whether the first period's count is used up, so that one more run may be needed.
    pub is_count_used_up: bool,
    /// The runs of polls that are blocked by their hours. One that follows the last period belongs to
    /// the last gap, up to `longest_tail` polls of it.
    pub blocked: &'a [[usize; 2]],
    pub longest_tail: usize,
    pub control: Control<'a>,
}

/// A schedule in polls, and the rules that it keeps.
pub struct Planned {
    pub rules: Rules,
    pub runs: Vec<[usize; 2]>,
    pub is_rounded: bool,
}

type Bound<'a> = &'a dyn Fn(&mut Rules) -> &mut usize;

impl Allowance {
    /// `usize::MAX` stands for no bound.
    fn bounds(least: usize, most: usize) -> Bounds {
        Bounds::new(Some(least), Some(most).filter(|most| *most != usize::MAX))
    }

    fn loosened(self) -> Self {
        let room = self.span[1] - self.span[0];
        Self {
            least_total: 0,
            most_total: self.most_total.max(room),
            least_count: 0,
            most_count: self.most_count.max(room),
            ..self
        }
    }
}

impl Rules {
    fn with_periods(&self, count: usize) -> Self {
        Self { periods: self.periods[..count].to_vec(), ..self.clone() }
    }

    fn loosened(&self) -> Self {
        let mut loose = Self { off_for: 0, ..self.clone() };
        loose.periods[0] = self.periods[0].loosened();
        loose.quotas = self.quotas.iter().map(|quota| quota.loosened()).collect();
        loose
    }

    /// The same rules for fewer and fewer periods, down to one.
    fn shrinking(&self) -> impl Iterator<Item = Self> {
        let fewer =
            |count: &usize| (*count > 1).then(|| if *count > 4 { count / 2 } else { count - 1 });
        std::iter::successors(Some(self.periods.len()), fewer).map(|count| self.with_periods(count))
    }
}

impl Planner<'_> {
    /// The best schedule for as many periods as can keep the rules. If not even the first can, the
    /// best under rules that bend least.
    pub fn plan(&self, wanted: &Rules) -> Result<Planned, Error> {
        for rules in wanted.shrinking() {
            if let Some(planned) = self.attempt(&rules)? {
                return Ok(planned);
            }
        }
        let alone = self.bend(&wanted.with_periods(1))?;
        // A run may go on into the next period, so more of the total can fit with that in view.
        for rules in wanted.shrinking().filter(|rules| rules.periods.len() > 1) {
            if self.attempt(&rules.loosened())?.is_some() {
                let longer = self.bend(&rules)?;
                let total = |planned: &Planned| planned.rules.periods[0].least_total;
                return Ok(if total(&longer) >= total(&alone) { longer } else { alone });
            }
        }
        Ok(alone)
    }

    fn bend(&self, wanted: &Rules) -> Result<Planned, Error> {
        let first = wanted.periods[0];
        let mut rules = wanted.loosened();
        rules.max_gap = wanted.max_gap.max(self.fixed.values.len() + self.longest_tail);
        let mut tighten = |bound: Bound<'_>, goal: usize| self.tighten(&mut rules, bound, goal);

        tighten(&|rules| &mut rules.max_gap, wanted.max_gap)?;
        tighten(&|rules| &mut rules.off_for, wanted.off_for)?;
        for (index, quota) in wanted.quotas.iter().enumerate() {
            tighten(&|rules| &mut rules.quotas[index].most_total, quota.most_total)?;
            tighten(&|rules| &mut rules.quotas[index].most_count, quota.most_count)?;
        }
        // For the sake of the total there may be one more run, and a run of the least length.
        let is_total_open = first.least_total > 0;
        let one_more = usize::from(is_total_open && self.is_count_used_up);
        let least_length = self.fixed.length.min().filter(|_| is_total_open).unwrap_or(0);
        tighten(&|rules| &mut rules.periods[0].most_count, first.most_count.max(one_more))?;
        tighten(&|rules| &mut rules.periods[0].most_total, first.most_total.max(least_length))?;
        tighten(&|rules| &mut rules.periods[0].least_total, first.least_total)?;
        tighten(&|rules| &mut rules.periods[0].most_count, first.most_count)?;
        tighten(&|rules| &mut rules.periods[0].most_total, first.most_total)?;
        for (index, quota) in wanted.quotas.iter().enumerate() {
            tighten(&|rules| &mut rules.quotas[index].least_total, quota.least_total)?;
            tighten(&|rules| &mut rules.quotas[index].least_count, quota.least_count)?;
        }
        tighten(&|rules| &mut rules.periods[0].least_count, first.least_count)?;
        self.solve(&rules)
    }

    /// Moves one bound of rules that have a schedule as near to `goal` as keeps one.
    fn tighten(&self, rules: &mut Rules, bound: Bound<'_>, goal: usize) -> Result<(), Error> {
        let mut works = *bound(rules);
        let mut fails = goal;
        let mut next = goal;
        while next != works {
            *bound(rules) = next;
            if self.attempt(rules)?.is_some() {
                works = next;
            } else {
                fails = next;
            }
            let half = works.abs_diff(fails) / 2;
            next = if fails > works { works + half } else { works - half };
        }
        *bound(rules) = works;
        Ok(())
    }

    /// `None` if the rules have no schedule.
    fn attempt(&self, rules: &Rules) -> Result<Option<Planned>, Error> {
        let is_hopeless = |allowance: &Allowance| {
            let room = allowance.span[1] - allowance.span[0];
            allowance.least_total > allowance.most_total.min(room)
                || allowance.least_count > allowance.most_count.min(room)
        };
        if rules.periods.iter().chain(&rules.quotas).any(is_hopeless) {
            return Ok(None);
        }
        match self.solve(rules) {
            Err(why) if why.is_infeasible() => Ok(None),
            planned => planned.map(Some),
        }
    }

    fn solve(&self, rules: &Rules) -> Result<Planned, Error> {
        let mut problem = self.fixed.clone();
        // The time that the device has been off is put before the polls, as slots that are blocked.
        let slot = |poll: usize| poll - self.first + rules.off_for;
        let end = rules.periods.last().map_or(self.first, |last| last.span[1]);
        let ahead = self.fixed.values.iter().take(end - self.first);
        let following = self.blocked.iter().find(|[start, stop]| (*start..*stop).contains(&end));
        let tail = following.map_or(0, |[_, stop]| (stop - end).min(self.longest_tail));
        let blocked = |count: usize| std::iter::repeat_n(None, count);
        problem.values = blocked(rules.off_for).chain(ahead).chain(blocked(tail)).collect();
        problem.max_gap = Some(rules.max_gap).filter(|gap| *gap != usize::MAX);

        let mut spans = &rules.periods;
        if !rules.quotas.is_empty() {
            let period = rules.periods[0];
            let running = usize::from(problem.running.is_some());
            let [least, most] =
                [period.least_count, period.most_count].map(|n| n.saturating_add(running));
            problem.total = Some(Allowance::bounds(period.least_total, period.most_total));
            problem.count = Allowance::bounds(least, most);
            spans = &rules.quotas;
        }
        for allowance in spans.iter().filter(|allowance| allowance.span[0] < allowance.span[1]) {
            let mut quota = Quota::new(slot(allowance.span[0])..slot(allowance.span[1]));
            quota.total = Some(Allowance::bounds(allowance.least_total, allowance.most_total));
            quota.count = Some(Allowance::bounds(allowance.least_count, allowance.most_count));
            problem.quotas.push(quota);
        }
        let Answer { windows, is_rounded, .. } = problem.solve(self.control)?;
        let poll = |slot: usize| slot + self.first - rules.off_for;
        let runs = windows.into_iter().map(|window| window.map(poll)).collect();
        Ok(Planned { rules: rules.clone(), runs, is_rounded })
    }
}
