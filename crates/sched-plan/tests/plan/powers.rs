//! A device with several powers: single plans against a search of all choices, and a closed loop.

use crate::asking::{kinds, minutes, p, plan, question, steady};
use fastrand::Rng;
use rstest::rstest;
use sched_plan::jiff::Timestamp;
use sched_plan::{
    Control, Decimal, Decision, ErrorKind, NoteKind, Plan, Run, Setting, Switch, Windows,
};

const FIRST: &str = "2026-03-02T00:00Z";
const POWERS: [i64; 4] = [0, 2, 4, 10];

#[derive(Debug)]
struct Car {
    prices: Vec<i64>,
    sun: Vec<i64>,
    energy: i64,
    shortest: usize,
    min_gap: usize,
    most_runs: usize,
    start_cost: i64,
    blocked_hour: usize,
}

impl Car {
    fn draw(random: &mut Rng, hours: usize) -> Self {
        Self {
            prices: (0..hours).map(|_| random.i64(1..20)).collect(),
            sun: (0..hours).map(|_| random.i64(-2..8)).collect(),
            energy: random.i64(1..5 * hours as i64),
            shortest: random.usize(1..4),
            min_gap: random.usize(1..3),
            most_runs: random.usize(1..4),
            start_cost: random.i64(0..6),
            blocked_hour: random.usize(..2 * hours).min(22),
        }
    }

    fn rules(&self) -> Windows {
        let Self { shortest, min_gap, most_runs, start_cost, blocked_hour, .. } = self;
        let settings = format!(
            "power=2,4,10; export_price=1; length={shortest}h-; min_gap={min_gap}h; count=0-{most_runs}; \
             start_cost={start_cost}; block={blocked_hour}:00-{}:00; until=2026-03-02 {}:00",
            blocked_hour + 1,
            self.prices.len()
        );
        question(&settings).surplus(steady(p(FIRST), 60, self.sun.clone()).build().unwrap())
    }

    fn plan(&self) -> Option<Plan> {
        let question = self.rules().energy(Decimal::from(i128::from(self.energy)));
        match question
            .solve(&steady(p(FIRST), 60, self.prices.clone()).build().unwrap(), Control::new())
        {
            Err(why) if why.kind() == ErrorKind::Infeasible => None,
            plan => Some(plan.unwrap()),
        }
    }

    fn cost(&self, powers: &[i64]) -> i64 {
        let of_hour = |(hour, power): (usize, &i64)| {
            let own = self.sun[hour].clamp(0, *power);
            own + (power - own) * self.prices[hour]
        };
        powers.iter().enumerate().map(of_hour).sum::<i64>()
            + self.start_cost * runs(powers).len() as i64
    }

    fn keeps_lengths(&self, powers: &[i64]) -> bool {
        let runs = runs(powers);
        runs.iter().all(|[start, end]| {
            end - start >= self.shortest && !(*start..*end).contains(&self.blocked_hour)
        }) && runs.windows(2).all(|pair| pair[1][0] - pair[0][1] >= self.min_gap)
    }

    /// Asks so many minutes after the poll that follows `powers`, where it has had `drawn` since.
    fn ask(&self, powers: &[i64], late: i64, drawn: Decimal) -> Decision {
        let at = |hour: usize| p::<Timestamp>(FIRST) + minutes(60 * hour as i64);
        let mut so_far = powers.to_vec();
        so_far.extend((late > 0).then_some(i64::from(drawn.is_positive())));
        let run = |[start, end]: [usize; 2]| {
            if end == so_far.len() {
                Run::since(at(start))
            } else {
                Run::between(at(start), at(end))
            }
        };
        let left = Decimal::from(i128::from(self.energy - powers.iter().sum::<i64>()))
            .checked_add(drawn.negated());
        let question = Switch::new().windows(self.rules().now(at(powers.len()) + minutes(late)));
        let question = question
            .ran(runs(&so_far).into_iter().map(run))
            .energy_left(left.unwrap().max(0.into()));
        question
            .solve(&steady(p(FIRST), 60, self.prices.clone()).build().unwrap(), Control::new())
            .unwrap()
    }
}

fn runs(powers: &[i64]) -> Vec<[usize; 2]> {
    let mut end = 0;
    let stretches = powers.chunk_by(|a, b| (*a > 0) == (*b > 0)).map(|same| {
        end += same.len();
        (same[0] > 0).then_some([end - same.len(), end])
    });
    stretches.flatten().collect()
}

fn power_of(decision: &Decision) -> i64 {
    let power = decision.power.unwrap().to_f64() as i64;
    assert_eq!(decision.on, power > 0);
    power
}

#[test]
fn a_plan_is_the_best_of_all_choices() {
    let mut feasible = 0;
    for seed in 0..60 {
        let car = Car::draw(&mut Rng::with_seed(seed), 6);
        let choices = (0..4_usize.pow(6)).map(|code| -> Vec<i64> {
            (0..6).map(|hour| POWERS[code >> (2 * hour) & 3]).collect()
        });
        let is_allowed = |powers: &Vec<i64>| {
            let delivers = (car.energy..car.energy + 10).contains(&powers.iter().sum());
            delivers && car.keeps_lengths(powers) && runs(powers).len() <= car.most_runs
        };
        let best = choices.filter(is_allowed).map(|powers| car.cost(&powers)).min();
        let plan = car.plan();
        assert_eq!(
            plan.as_ref().map(|plan| plan.value),
            best.map(|best| i128::from(best).into()),
            "{car:?}"
        );
        let Some(plan) = plan else { continue };
        let mut powers = vec![0; 6];
        for stretch in &plan.powers {
            powers[stretch.edges[0]..stretch.edges[1]].fill(stretch.power.to_f64() as i64);
        }
        assert!(is_allowed(&powers) && Some(car.cost(&powers)) == best, "{car:?}");
        assert_eq!(
            (plan.windows, plan.energy),
            (runs(&powers), Some(i128::from(powers.iter().sum::<i64>()).into()))
        );
        feasible += 1;
    }
    assert!(feasible >= 40, "{feasible}");
}

#[test]
fn on_calm_nights_the_car_pays_the_optimum_of_one_plan() {
    let mut compared = 0;
    for seed in 0..60 {
        let car = Car::draw(&mut Rng::with_seed(seed), 12);
        let Some(plan) = car.plan() else { continue };
        let mut powers = Vec::new();
        while powers.len() < 12 {
            let decision = car.ask(&powers, 0, 0.into());
            assert!(decision.plan.notes.is_empty(), "{:?}: {car:?}", decision.plan.notes);
            let power = power_of(&decision);
            // Half an hour later it is still on, or still off.
            assert_eq!(
                car.ask(&powers, 30, Decimal::new(5 * i128::from(power), -1)).on,
                decision.on,
                "{car:?}"
            );
            powers.push(power);
        }
        assert_eq!(plan.value, i128::from(car.cost(&powers)).into(), "{powers:?}: {car:?}");
        assert!(
            car.keeps_lengths(&powers) && powers.iter().sum::<i64>() >= car.energy,
            "{powers:?}: {car:?}"
        );
        compared += 1;
    }
    assert!(compared >= 40, "{compared}");
}

#[test]
fn after_a_power_cut_it_gets_all_that_still_fits_and_never_flaps() {
    let mut short = 0;
    for seed in 0..100 {
        let mut random = Rng::with_seed(seed);
        let car = Car::draw(&mut random, 12);
        let cut_from = random.usize(..8);
        let cut = cut_from..cut_from + random.usize(1..5);
        let mut powers = Vec::new();
        let mut promised = None;
        for hour in 0..12 {
            let decision = (!cut.contains(&hour)).then(|| car.ask(&powers, 0, 0.into()));
            promised = promised
                .or(decision.as_ref().filter(|_| hour >= cut.end).and_then(|it| it.short_energy));
            powers.push(decision.as_ref().map_or(0, power_of));
        }
        // Only the cut may have ended a run early.
        let is_sound = |powers: &[i64]| {
            let whole = runs(powers).into_iter().filter(|[_, end]| *end != cut.start);
            whole.clone().all(|[start, end]| end - start >= car.shortest)
                && powers.get(car.blocked_hour).is_none_or(|power| *power == 0)
                && runs(powers).windows(2).all(|pair| pair[1][0] - pair[0][1] >= car.min_gap)
        };
        assert!(is_sound(&powers), "{powers:?}: {car:?}");
        let at_full_power = |code: usize| -> Vec<i64> {
            (0..12)
                .map(|hour| {
                    if hour < cut.end {
                        powers[hour]
                    } else {
                        10 * (code >> (hour - cut.end) & 1) as i64
                    }
                })
                .collect()
        };
        let most = (0..1 << (12 - cut.end))
            .map(at_full_power)
            .filter(|it| is_sound(it))
            .map(|it| it.iter().sum::<i64>())
            .max();
        let fits = most.unwrap().min(car.energy);
        assert!(powers.iter().sum::<i64>() >= fits, "{powers:?}: {car:?}");
        assert_eq!(promised, Some(i128::from(car.energy - fits).into()), "{powers:?}: {car:?}");
        short += usize::from(fits < car.energy);
    }
    assert!(short >= 5, "{short}");
}

#[rstest]
#[case::a_range_holds("energy=5-6; power=2-6/2", "6", "03:00 6")]
#[case::units("energy=6000Wh; power=2kW,6kW; price_per=MWh", "0.006", "03:00 6")]
#[case::worth("energy=2-40; power=2,6; worth=2.5", "30", "02:00 6")]
#[case::most("energy=0-40; power=2,6; most; above=1", "6", "03:00 6")]
#[case::finish("energy=8; power=2,6; finish_with=1h", "16", "03:00 6, 07:00 2")]
#[case::earliest("energy=8; power=2,6", "10", "02:00 2, 03:00 6")]
#[case::latest("energy=8; power=2,6; latest", "10", "03:00 6, 04:00 2")]
#[case::running("energy=8; power=2,6; running=1h; length=2h-; count=1-2", "18", "00:00 2, 02:00 2")]
fn it_combines_with_the_other_rules(
    #[case] settings: &str,
    #[case] value: &str,
    #[case] stretches: &str,
) {
    let plan = plan(&format!("{settings}; until=08:00")).unwrap();
    let stretch =
        |it: &sched_plan::AtPower| format!("{} {}", &plan.slots.when(it.edges[0])[11..], it.power);
    let found: Vec<String> = plan.powers.iter().map(stretch).collect();
    assert_eq!((plan.value, found.join(", ")), (p(value), stretches.into()));
    let mut totals = (0..plan.windows.len()).map(|index| plan.window_total(index).unwrap());
    assert_eq!(totals.try_fold(Decimal::default(), Decimal::checked_add), Some(plan.value));
}

#[test]
fn each_period_gets_its_energy_or_its_reason() {
    let each_day = plan("energy=6; power=2,6; every=day").unwrap();
    assert_eq!(
        (each_day.value, each_day.energy, kinds(&each_day.notes)),
        (12.into(), Some(12.into()), Vec::<NoteKind>::new())
    );
    assert_eq!(
        plan("energy=200; power=2,6; every=day").unwrap().failure().unwrap().kind(),
        ErrorKind::Infeasible
    );
}

#[rstest]
#[case("total=2h", ErrorKind::Invalid, Setting::Energy)]
#[case("count=1", ErrorKind::Invalid, Setting::Energy)]
#[case("energy=9; max_gap=2h", ErrorKind::Invalid, Setting::MaxGap)]
#[case("energy=9; quota=01:00-02:00=1h", ErrorKind::Invalid, Setting::Quota)]
#[case("energy=9; per=day", ErrorKind::Invalid, Setting::Per)]
#[case("energy=9; by_count", ErrorKind::Invalid, Setting::ByCount)]
#[case("energy=2.5-3.5", ErrorKind::Infeasible, Setting::Energy)]
#[case("energy=100; power=1.0000001,11", ErrorKind::Limit, Setting::Power)]
fn what_cannot_be_done_is_named(
    #[case] settings: &str,
    #[case] kind: ErrorKind,
    #[case] named: Setting,
) {
    let why = plan(&format!("power=2,6; {settings}")).unwrap_err();
    assert!(why.kind() == kind && why.message().settings().any(|it| it == named), "{why}");
}

#[rstest]
fn unclear_powers_are_refused(
    #[values("7,4", "11,04", "2-7/2", "2-6", "2-6/0", "2kW,6W", "2mW", "", "2,")] text: &str,
) {
    assert!(text.parse::<sched_plan::support::flags::PowerChoice>().is_err());
}

#[test]
fn even_when_it_pays_a_plan_delivers_less_than_a_slot_more() {
    assert_eq!(plan("energy=6; power=2,6; add=-100").unwrap().energy, Some(10.into()));
}
