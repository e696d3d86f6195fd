//! Devices that follow `switch` for days, on random prices and through changes of the clocks.

use crate::asking::{minutes, p, question, steady};
use fastrand::Rng;
use sched_plan::jiff::civil::Date;
use sched_plan::jiff::{Span, Timestamp};
use sched_plan::{
    Control, Decimal, Decision, ErrorKind, Every, Extent, Run, Series, Switch, Windows, Zone,
};

/// The minutes from one poll to the next. Everything below counts in polls.
const POLL: i64 = 30;

/// A zone, and a day whose second night has a change of the clocks, if the zone has any.
const PLACES: [(&str, &str); 6] = [
    ("Europe/Berlin", "2026-03-28"),
    ("Europe/Berlin", "2026-10-24"),
    ("America/Santiago", "2026-09-05"),
    ("America/Santiago", "2026-04-04"),
    ("Australia/Lord_Howe", "2026-04-04"),
    ("Asia/Kolkata", "2026-01-14"),
];

#[derive(Debug)]
struct World {
    zone: &'static str,
    first: Timestamp,
    prices: Vec<i64>,
    /// The first poll of each period, and the poll after its last.
    periods: Vec<[usize; 2]>,
    rules: Windows,
    total: usize,
    min_length: usize,
    max_length: usize,
    min_gap: usize,
    max_gap: usize,
}

impl World {
    /// With `has_greatest`, there may be greatest lengths and gaps, blocks and thresholds.
    fn draw(random: &mut Rng, has_greatest: bool) -> Self {
        let (zone, day) = PLACES[random.usize(..PLACES.len())];
        let is_whole_day = random.bool();
        let [from, until] = if is_whole_day { [0, 0] } else { [18, 7] };
        let instant = |days: i64, hour: i8| {
            let day = p::<Date>(day) + Span::new().days(days);
            day.at(hour, 0, 0, 0).in_tz(zone).unwrap().timestamp()
        };
        let first = instant(0, from);
        let poll = |at: Timestamp| (at.duration_since(first).as_mins() / POLL) as usize;
        let periods: Vec<_> =
            (0..3).map(|day| [poll(instant(day, from)), poll(instant(day + 1, until))]).collect();
        let spread = [3, 100][random.usize(..2)];
        let prices = (0..periods[2][1]).map(|_| random.i64(-1..spread)).collect();

        let total = random.usize(3..14);
        let min_length = random.usize(1..=3);
        let min_gap = random.usize(1..=3);
        let mut maybe =
            |range| if has_greatest && random.bool() { random.usize(range) } else { 9999 };
        let max_length = maybe(3..8);
        let max_gap = if is_whole_day { maybe(8..30) } else { 9999 };
        let long = |polls: usize| format!("{}m", polls as i64 * POLL);
        let mut settings = format!(
            "total={}; length={}-{}; min_gap={}; from={from}:00; until={until}:00; start_cost={}",
            long(total),
            long(min_length),
            long(max_length),
            long(min_gap),
            random.i64(0..3)
        );
        for (setting, is_given) in [
            (format!("max_gap={}", long(max_gap)), max_gap < 9999),
            (format!("count=0-{}", random.usize(1..5)), random.bool()),
            ("block=02:00-02:30".to_owned(), has_greatest && random.bool()),
        ] {
            settings.extend(is_given.then(|| format!("; {setting}")));
        }
        let rules = question(&settings);
        Self {
            zone,
            first,
            prices,
            periods,
            rules,
            total,
            min_length,
            max_length,
            min_gap,
            max_gap,
        }
    }

    fn series(&self, known: usize) -> Series {
        steady(self.first, POLL, self.prices[..known].to_vec())
            .timezone(p::<Zone>(self.zone))
            .build()
            .unwrap()
    }

    /// Asks some seconds after the poll that follows `states`.
    fn ask(&self, states: &[bool], known: usize, late: i64) -> Decision {
        let at = |poll: usize| {
            self.first + minutes(poll as i64 * POLL) + std::time::Duration::from_secs(late as u64)
        };
        let run = |[start, end]: [usize; 2]| {
            if end == states.len() {
                Run::since(at(start))
            } else {
                Run::between(at(start), at(end))
            }
        };
        let question = Switch::new().windows(self.rules.clone().now(at(states.len())));
        let question =
            question.poll(Extent::minutes(POLL as u32)).ran(runs(states).into_iter().map(run));
        question
            .solve(&self.series(known), Control::new())
            .unwrap_or_else(|why| panic!("{why}: {self:?}"))
    }

    /// Whether this answer itself would break a length or a gap.
    fn is_flap(&self, states: &[bool], on: bool) -> bool {
        let Some(&was_on) = states.last() else { return false };
        let lasted = states.iter().rev().take_while(|state| **state == was_on).count();
        match (was_on, on) {
            (true, true) => lasted >= self.max_length,
            (true, false) => lasted < self.min_length,
            (false, true) => lasted < self.min_gap && lasted < states.len(),
            (false, false) => lasted >= self.max_gap,
        }
    }
}

fn runs(states: &[bool]) -> Vec<[usize; 2]> {
    let mut start = 0;
    let mut runs = Vec::new();
    for same in states.chunk_by(bool::eq) {
        runs.extend(same[0].then_some([start, start + same.len()]));
        start += same.len();
    }
    runs
}

fn covered(states: &[bool]) -> usize {
    states.iter().filter(|on| **on).count()
}

#[test]
fn with_all_prices_known_it_pays_the_optimum_of_one_plan() {
    let mut compared = 0;
    for seed in 0..60 {
        let mut random = Rng::with_seed(seed);
        let world = World::draw(&mut random, true);
        let count = world.prices.len();
        let optimum =
            match world.rules.clone().per(Every::Day).solve(&world.series(count), Control::new()) {
                Err(why) if why.kind() == ErrorKind::Infeasible => continue,
                plan => plan.unwrap().value,
            };
        let mut states = Vec::new();
        while states.len() < count {
            let decision = world.ask(&states, count, random.i64(0..60));
            assert!(!world.is_flap(&states, decision.on), "seed {seed}: {states:?}");
            assert_eq!(decision.plan.notes, [], "seed {seed}");
            states.push(decision.on);
        }
        let prices: i64 =
            world.prices.iter().zip(&states).filter(|(_, on)| **on).map(|(price, _)| price).sum();
        let starts = world.rules.start_cost.checked_mul((runs(&states).len() as i128).into());
        assert_eq!(
            starts.unwrap().checked_add(Decimal::from(i128::from(prices))),
            Some(optimum),
            "seed {seed}"
        );
        assert!(
            world.periods.iter().all(|[start, end]| covered(&states[*start..*end]) == world.total)
        );
        compared += 1;
    }
    assert!(compared >= 40, "{compared}");
}

/// Lives through late prices, missed polls and power cuts. `check` sees each answer that is followed.
/// Gives the states, and for each poll whether something went wrong at it.
fn live(world: &World, random: &mut Rng, check: impl Fn(&[bool], &Decision)) -> [Vec<bool>; 2] {
    let count = world.prices.len();
    let lead = random.i64(-20..60);
    let [mut states, mut mishaps] = [Vec::new(), Vec::new()];
    let mut cut_until = 0;
    for poll in 0..count {
        if random.usize(..50) == 0 {
            cut_until = poll + random.usize(1..8);
        }
        let is_missed = random.usize(..30) == 0;
        mishaps.push(poll < cut_until || is_missed);
        if mishaps[poll] {
            states.push(poll >= cut_until && states.last() == Some(&true));
            continue;
        }
        let known = ((poll as i64 + lead) / 24 * 24).clamp(2, count as i64) as usize;
        let decision = world.ask(&states, known, random.i64(0..60));
        check(&states, &decision);
        states.push(decision.on);
    }
    [states, mishaps]
}

#[test]
fn whatever_goes_wrong_a_total_that_can_still_be_met_is() {
    let mut checked = 0;
    for seed in 0..60 {
        let mut random = Rng::with_seed(seed);
        let world = World::draw(&mut random, false);
        let [states, mishaps] = live(&world, &mut random, |_, _| {});
        for [start, end] in world.periods.iter().copied() {
            // After the last mishap, one run that is long enough would do.
            let calm = (start..end).rfind(|poll| mishaps[*poll]).map_or(start, |poll| poll + 1);
            let left = world.total.saturating_sub(covered(&states[start..calm]));
            let needed_until = match runs(&states[..calm]).last() {
                Some([_, last_end]) if *last_end == calm => calm + left,
                last => {
                    last.map_or(calm, |[_, end]| calm.max(end + world.min_gap))
                        + left.max(world.min_length)
                }
            };
            if needed_until <= end {
                assert!(covered(&states[start..end]) >= world.total, "seed {seed}, from {start}");
                checked += 1;
            }
        }
    }
    assert!(checked >= 100, "{checked}");
}

#[test]
fn whatever_goes_wrong_it_breaks_no_length_or_gap_itself() {
    for seed in 0..60 {
        let mut random = Rng::with_seed(seed);
        let mut world = World::draw(&mut random, true);
        // Blocked hours rank above a gap that has been broken by others.
        world.rules.block.clear();
        live(&world, &mut random, |states, decision| {
            assert!(
                !world.is_flap(states, decision.on),
                "seed {seed}, poll {}: {world:?}",
                states.len()
            );
        });
    }
}
