//! Random devices follow `switch` through power cuts, missed polls, late prices and clocks that step back.
//! A search over all their states, which shares nothing with the product, says what was still possible.

use crate::asking::{minutes, p, question, steady};
use fastrand::Rng;
use sched_plan::jiff::{SignedDuration, Timestamp};
use sched_plan::{Control, Extent, NoteKind, Run, Switch};
use std::collections::HashSet;
use std::ops::Range;

/// A poll is an hour, and poll 0 is this Monday's midnight. Each day has one period.
const FIRST: &str = "2026-03-02T00:00Z";
const DAYS: usize = 2;
const NO_BOUND: usize = 99;

#[derive(Debug)]
struct Device {
    settings: String,
    prices: Vec<i64>,
    /// The hours of the day that each period has.
    open: Range<usize>,
    block: Range<usize>,
    /// In half hours of the day.
    quota: Range<usize>,
    quota_most: usize,
    total: usize,
    length: [usize; 2],
    gap: [usize; 2],
    overrun: usize,
    finish: usize,
    reports_what_is_left: bool,
}

fn clock(half_hours: usize) -> String {
    format!("{:02}:{:02}", half_hours / 2, half_hours % 2 * 30)
}

impl Device {
    fn draw(random: &mut Rng) -> Self {
        let open = if random.bool() { 0..24 } else { 4..random.usize(10..18) };
        let mut maybe = |one_in: usize, range: Range<usize>| {
            (random.usize(..one_in) == 0).then(|| random.usize(range))
        };
        let shortest = maybe(2, 2..4).unwrap_or(1);
        let longest = maybe(3, shortest..6).unwrap_or(NO_BOUND);
        let min_gap = maybe(2, 2..4).unwrap_or(1);
        let max_gap = maybe(3, min_gap + 1..9).unwrap_or(NO_BOUND);
        let block = maybe(2, 5..12).map_or(0..0, |start| start..start + 1 + start % 5);
        let quota = maybe(3, 8..20).map_or(0..0, |start| start..start + 5 + start % 4);
        let count = maybe(2, 1..4);
        // The overrun ends before the next period, so that each poll has one owner.
        let overrun = maybe(3, 1..5).filter(|_| open.len() < 24).unwrap_or(0);
        let finish = maybe(4, 1..3).unwrap_or(0);
        let (total, quota_most) = (random.usize(2..8), random.usize(1..3));
        let mut settings = format!(
            "total={total}h; length={shortest}h-{longest}h; min_gap={min_gap}h; from={}; until={}",
            clock(2 * open.start),
            clock(2 * open.end)
        );
        for (setting, is_given) in [
            (format!("max_gap={max_gap}h"), max_gap < NO_BOUND),
            (format!("count=0-{}", count.unwrap_or(0)), count.is_some()),
            (
                format!("block={}-{}", clock(2 * block.start), clock(2 * block.end)),
                !block.is_empty(),
            ),
            (
                format!("quota={}-{}=-{quota_most}h", clock(quota.start), clock(quota.end)),
                !quota.is_empty(),
            ),
            (format!("finish_with={finish}h"), finish > 0),
        ] {
            settings.extend(is_given.then(|| format!("; {setting}")));
        }
        let prices = (0..24 * DAYS).map(|_| random.i64(-2..20)).collect();
        let (length, gap) = ([shortest, longest], [min_gap, max_gap]);
        let reports_what_is_left = random.usize(..3) == 0;
        Self {
            settings,
            prices,
            open,
            block,
            quota,
            quota_most,
            total,
            length,
            gap,
            overrun,
            finish,
            reports_what_is_left,
        }
    }

    /// The polls of a day's period, with so many after it.
    fn period(&self, day: usize, later: usize) -> Range<usize> {
        24 * day + self.open.start..24 * day + self.open.end + later
    }

    fn is_free(&self, poll: usize, later: usize) -> bool {
        self.period(poll / 24, later).contains(&poll) && !self.block.contains(&(poll % 24))
    }

    /// How many half hours of a poll lie in the quota.
    fn in_quota(&self, poll: usize) -> usize {
        [0, 1].iter().filter(|half| self.quota.contains(&(poll % 24 * 2 + **half))).count()
    }

    fn done(&self, states: &[bool], day: usize, later: usize) -> usize {
        self.period(day, later).filter(|poll| states.get(*poll) == Some(&true)).count()
    }

    /// The most that a day can have in all after `past`, with any number of runs and no gap too long.
    /// `None` if the lengths, the gaps and the quota cannot all be kept.
    fn most_possible(&self, past: &[bool], day: usize, later: usize) -> Option<usize> {
        let period = self.period(day, later);
        let was_on = past.last() == Some(&true);
        let lasted = if past.contains(&true) { age(past) } else { NO_BOUND };
        let quota_used: usize =
            (24 * day..past.len()).filter(|poll| past[*poll]).map(|poll| self.in_quota(poll)).sum();
        let idle = if was_on {
            0
        } else if self.open.len() == 24 {
            age(past)
        } else {
            age(past).min(past.len() - period.start)
        };
        let mut states =
            HashSet::from([(was_on, lasted, idle, self.done(past, day, later), quota_used)]);
        for poll in past.len()..period.end {
            let mut next = HashSet::new();
            for (on, lasted, idle, done, used) in states {
                if (!on || lasted >= self.length[0]) && idle < self.gap[1] {
                    next.insert((false, if on { 1 } else { lasted + 1 }, idle + 1, done, used));
                }
                let is_allowed = if on { lasted < self.length[1] } else { lasted >= self.gap[0] };
                let keeps_quota = self.in_quota(poll) == 0
                    || self.in_quota(poll) == 2 && used + 2 <= 2 * self.quota_most;
                if is_allowed && keeps_quota && self.is_free(poll, later) {
                    next.insert((
                        true,
                        if on { lasted + 1 } else { 1 },
                        0,
                        done + 1,
                        used + self.in_quota(poll),
                    ));
                }
            }
            states = next;
        }
        states
            .iter()
            .filter(|(on, lasted, ..)| !on || *lasted >= self.length[0])
            .map(|state| state.3)
            .max()
    }

    fn ask(&self, states: &[bool], known: usize, seconds_late: i64) -> sched_plan::Decision {
        let at = |poll: usize| {
            p::<Timestamp>(FIRST) + minutes(60 * poll as i64) + SignedDuration::from_secs(2)
        };
        let mut runs = Vec::new();
        let mut start = 0;
        for same in states.chunk_by(bool::eq) {
            let end = start + same.len();
            runs.extend(same[0].then(|| {
                if end == states.len() {
                    Run::since(at(start))
                } else {
                    Run::between(at(start), at(end))
                }
            }));
            start = end;
        }
        let now = at(states.len()) + SignedDuration::from_secs(seconds_late);
        let mut switch = Switch::new().windows(question(&self.settings).now(now)).ran(runs);
        switch.overrun = Some(Extent::hours(self.overrun as u32));
        let day = (0..DAYS).find(|day| states.len() < self.period(*day, self.overrun).end);
        if let Some(day) = day.filter(|_| self.reports_what_is_left) {
            switch.total_left = Some(Extent::Slots(self.total.saturating_sub(self.done(
                states,
                day,
                self.overrun,
            ))));
        }
        let prices = steady(p(FIRST), 60, self.prices[..known].to_vec()).build().unwrap();
        switch.solve(&prices, Control::new()).unwrap_or_else(|why| panic!("{why}: {self:?}"))
    }

    /// What is wrong with an answer by itself, if anything is.
    fn fault(&self, states: &[bool], on: bool) -> Option<&'static str> {
        let poll = states.len();
        let was_on = states.last() == Some(&true);
        let off_for = age(states).min(poll.saturating_sub(self.period(poll / 24, 0).start));
        let fits =
            (poll..poll + self.length[0]).all(|it| self.is_free(it, 0) && it / 24 == poll / 24);
        let faults = [
            (on && !self.is_free(poll, self.overrun), "on in blocked hours"),
            (on && was_on && age(states) >= self.length[1], "a run is too long"),
            (
                !on && was_on && age(states) < self.length[0] && self.is_free(poll, 0),
                "a run is too short",
            ),
            (
                on && !was_on && states.contains(&true) && age(states) < self.gap[0],
                "a gap is too short",
            ),
            (!on && !was_on && off_for > self.gap[1] && fits, "a long gap goes on"),
        ];
        faults.into_iter().find(|(is_fault, _)| *is_fault).map(|(_, fault)| fault)
    }
}

/// For how many polls the state has been what it is.
fn age(states: &[bool]) -> usize {
    states.iter().rev().take_while(|state| Some(*state) == states.last()).count()
}

/// The states, the polls at which something went wrong, and those at which a rule was said to be bent.
fn live(
    device: &Device,
    random: &mut Rng,
    has_mishaps: bool,
) -> (Vec<bool>, Vec<usize>, Vec<usize>) {
    let (mut states, mut mishaps, mut bent) = (Vec::new(), Vec::new(), Vec::new());
    let lead = if has_mishaps { random.usize(..30) } else { 24 * DAYS };
    let mut cut_until = 0;
    for poll in 0..24 * DAYS {
        if has_mishaps && random.usize(..25) == 0 {
            cut_until = poll + random.usize(1..7);
        }
        if poll < cut_until || has_mishaps && random.usize(..25) == 0 {
            mishaps.push(poll);
            states.push(poll >= cut_until && states.last() == Some(&true));
            continue;
        }
        let known = ((poll + lead) / 12 * 12).clamp(2, 24 * DAYS);
        let decision = device.ask(&states, known, random.i64(0..50));
        assert_eq!(
            device.fault(&states, decision.on),
            None,
            "poll {poll} after {states:?}: {device:?}"
        );
        bent.extend(
            decision
                .plan
                .notes
                .iter()
                .any(|note| note.kind() == NoteKind::RuleBent)
                .then_some(poll),
        );
        // The clock steps back to before the poll, and the script asks again.
        if has_mishaps && decision.on && states.last() == Some(&false) {
            states.push(true);
            assert!(device.ask(&states, known, -3605).on, "{device:?}");
            continue;
        }
        states.push(decision.on);
    }
    (states, mishaps, bent)
}

#[test]
fn after_any_mishap_the_total_gets_all_that_still_fits() {
    let mut met_late_or_short = [0; 3];
    for seed in 0..250 {
        let mut random = Rng::with_seed(seed);
        let device = Device::draw(&mut random);
        let (states, mishaps, _) = live(&device, &mut random, true);
        for day in 0..DAYS {
            let period = device.period(day, device.overrun);
            let calm = mishaps
                .iter()
                .filter(|poll| **poll < period.end)
                .map(|poll| poll + 1)
                .fold(period.start, usize::max);
            let possible = |later: usize| {
                device.most_possible(&states[..calm], day, later).map(|most| most.min(device.total))
            };
            let Some((in_time, at_all)) = possible(0).zip(possible(device.overrun)) else {
                continue;
            };
            let context =
                format!("seed {seed}, day {day}, calm from {calm}, {states:?}: {device:?}");
            assert!(device.done(&states, day, device.overrun) >= at_all.max(in_time), "{context}");
            if in_time == device.total {
                assert!(
                    device.done(&states, day, 0) >= device.total,
                    "late for no reason: {context}"
                );
            }
            met_late_or_short
                [usize::from(in_time < device.total) + usize::from(at_all < device.total)] += 1;
        }
    }
    assert!(met_late_or_short.iter().all(|count| *count >= 5), "{met_late_or_short:?}");
}

#[test]
fn on_calm_days_quotas_gaps_and_the_finish_are_kept_or_it_says_so() {
    let mut kept = 0;
    for seed in 0..150 {
        let mut random = Rng::with_seed(seed);
        let device = Device::draw(&mut random);
        let (states, _, bent) = live(&device, &mut random, false);
        let context = format!("seed {seed}, {states:?}: {device:?}");
        let period = device.period(0, 0);
        let used: usize =
            (0..24).filter(|poll| states[*poll]).map(|poll| device.in_quota(poll)).sum();
        let longest_gap = states[period.clone()].split(|on| *on).map(<[bool]>::len).max().unwrap();
        if device.most_possible(&states[..period.start], 0, 0).is_some() {
            assert!(longest_gap <= device.gap[1], "{context}");
            assert!(used <= 2 * device.quota_most, "{context}");
        }
        if bent.is_empty() {
            assert!(
                states[period.end - device.finish.min(device.total)..period.end]
                    .iter()
                    .all(|on| *on),
                "{context}"
            );
            assert!(longest_gap <= device.gap[1] && used <= 2 * device.quota_most, "{context}");
            kept += 1;
        }
    }
    assert!(kept >= 30, "{kept}");
}
