use crate::model::series;
use fastrand::Rng;
use rstest::rstest;
use sched_oracle::anchored as oracle;
use sched_time::anchored::{Activity, Anchored, Error, Infeasible, Invalid};
use sched_time::{Bounds, Ties};

#[test]
fn matches_the_oracle() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..2500 {
        let slots = rng.usize(..=9);
        let (factor, minimize, latest) = (1 << [0, 18, 50][rng.usize(..3)], rng.bool(), rng.bool());
        let values: Vec<i64> = series(&mut rng, slots).iter().map(|value| value * factor).collect();
        let blocked: Vec<bool> = (0..slots).map(|_| rng.u8(..20) == 0).collect();
        let anchors: Vec<usize> = (0..slots).filter(|_| rng.u8(..4) == 0).collect();
        let bounds: Vec<_> =
            anchors.into_iter().map(|anchor| (anchor, rng.usize(..=3), rng.usize(..=4))).collect();

        let cells =
            values.iter().zip(&blocked).map(|(value, blocked)| Some(*value).filter(|_| !blocked));
        let mut problem = oracle::Problem::new(
            cells,
            bounds
                .iter()
                .map(|&(anchor, min, more)| oracle::Activity::new(anchor, min, Some(min + more))),
        );
        (problem.minimize, problem.latest) = (minimize, latest);
        let activities: Vec<_> = bounds
            .iter()
            .map(|&(anchor, min, more)| Activity::new(anchor, min..=min + more))
            .collect();
        let anchored = Anchored::new(&values, &activities).blocked(&blocked).ties(if latest {
            Ties::Latest
        } else {
            Ties::Earliest
        });
        let found = match if minimize { anchored.minimize() } else { anchored }.solve() {
            Err(Error::Infeasible(_)) => None,
            plan => plan.map(|plan| Some(oracle::Answer::new(plan.value, plan.windows))).unwrap(),
        };
        assert_eq!(found, problem.solve().unwrap(), "{problem:?}");
    }
}

#[test]
fn the_last_step_adds_the_partial_sum() {
    assert_eq!(Anchored::new(&[0, 1], &[Activity::new(0, 1..=4)]).solve().unwrap().value, 1);
}

#[test]
fn sums_never_wrap() {
    for value in (15..64).flat_map(|bits| [i64::MAX >> (63 - bits), i64::MIN >> (63 - bits)]) {
        let activities = [Activity::new(2, 4..=usize::MAX), Activity::new(9, 4..)];
        let covered = if value > 0 { 12 } else { 8 };
        assert_eq!(
            Anchored::new(&[value; 12], &activities).solve().unwrap().value,
            covered * i128::from(value)
        );
    }
    assert_eq!(
        Anchored::new(&[i128::MAX; 2], &[Activity::new(0, 2)]).solve(),
        Err(Error::Overflow)
    );
}

#[rstest]
#[case(&[Activity::new(1, 1), Activity::new(3, 1)], Error::Infeasible(Infeasible::BlockedAnchor { activity: 1, anchor: 3 }))]
#[case(&[Activity::new(1, 0)], Error::Infeasible(Infeasible::EmptyWindow { activity: 0 }))]
#[case(&[Activity::new(0, 2), Activity::new(2, 2)], Error::Infeasible(Infeasible::NoRoom { activity: 1, anchor: 2, length: 2, room: 1 }))]
#[case(&[Activity::new(4, usize::MAX)], Error::Infeasible(Infeasible::NoRoom { activity: 0, anchor: 4, length: usize::MAX, room: 1 }))]
#[case(&[Activity::new(5, 1)], Error::Invalid(Invalid::AnchorOutside { activity: 0, anchor: 5, slots: 5 }))]
#[case(&[Activity::new(1, 1), Activity::new(1, 1)], Error::Invalid(Invalid::AnchorOrder { activity: 1, anchor: 1, previous: 1 }))]
#[case(&[Activity::new(1, Bounds::new(Some(3), Some(2)))], Error::Invalid(Invalid::ActivityBounds { activity: 0, min: 3, max: 2 }))]
fn names_the_cause(#[case] activities: &[Activity], #[case] error: Error) {
    assert_eq!(
        Anchored::new(&[0; 5], activities).blocked(&[false, false, false, true, false]).solve(),
        Err(error)
    );
}

#[test]
fn names_bad_values() {
    assert_eq!(
        Anchored::new(&[0.0, f32::INFINITY], &[]).solve(),
        Err(Error::Invalid(Invalid::NotFinite { slot: 1 }))
    );
    assert_eq!(
        Anchored::new(&[0], &[]).blocked(&[]).solve(),
        Err(Error::Invalid(Invalid::BlockedLength { flags: 0, slots: 1 }))
    );
}

#[test]
fn an_activity_can_be_read_back() {
    let activity = Activity::new(7, 2..=5);
    assert_eq!(
        (activity.anchor(), activity.length().min(), activity.length().max()),
        (7, Some(2), Some(5))
    );
}
