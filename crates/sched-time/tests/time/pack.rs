use fastrand::Rng;
use rstest::rstest;
use sched_oracle::pack as oracle;
use sched_time::pack::{Activity, Error, Invalid, Pack};

/// The size of the packing, with its witness checked.
pub fn solve(
    pairs: &[(i64, i64)],
    from: Option<i64>,
    until: Option<i64>,
) -> (oracle::Problem, usize) {
    let mut problem = oracle::Problem::new(
        pairs.iter().map(|&(anchor, length)| oracle::Activity::new(anchor, length)),
    );
    (problem.from, problem.until) = (from, until);
    let activities: Vec<_> =
        pairs.iter().map(|&(anchor, length)| Activity::new(anchor, length)).collect();
    let packing = Pack::new(&activities).maybe_from(from).maybe_until(until).solve().unwrap();
    let placed = packing
        .placed
        .iter()
        .map(|place| oracle::Placement::new(place.activity, place.start.into(), place.end.into()));
    problem.check(&oracle::Answer::new(packing.value, placed.collect())).unwrap();
    (problem, packing.value)
}

#[test]
fn matches_the_oracle() {
    let mut rng = Rng::with_seed(5);
    for _ in 0..3000 {
        let factor = 1 << [0, 26, 58][rng.usize(..3)];
        let pairs: Vec<_> = (0..rng.usize(..=6))
            .map(|_| (factor * rng.i64(-3..=3), factor * rng.i64(1..=5)))
            .collect();
        let from = rng.i64(-10..=5);
        let (problem, value) = solve(
            &pairs,
            rng.bool().then_some(factor * from),
            rng.bool().then_some(factor * rng.i64(from..=10)),
        );
        assert_eq!(value, problem.solve().unwrap().unwrap().value, "{problem:?}");
    }
}

#[test]
fn equal_anchors_need_either_order() {
    assert_eq!(solve(&[(0, 7), (0, 3), (3, 7), (3, 9)], None, None).1, 3);
    assert_eq!(solve(&[(6, 7), (6, 3), (3, 1)], None, None).1, 3);
}

#[test]
fn equal_activities_go_by_their_index() {
    let placed = Pack::new(&[Activity::new(0, 2); 600]).solve().unwrap().placed;
    assert_eq!(placed.iter().map(|place| place.activity).collect::<Vec<_>>(), [1, 0]);
}

/// Unit lengths on different whole anchors all fit, but only if they are taken in order.
#[rstest]
fn sorts_whatever_the_spread(
    #[values(1, 1 << 9, 1 << 30)] step: i64,
    #[values(-1, -1 << 25, -3 << 61)] outlier: i64,
) {
    let mut rng = Rng::with_seed(6);
    let mut pairs: Vec<_> = (0..3000)
        .map(|index| (index / 3 * step * 3 + index % 3, 1))
        .chain([(outlier, 1)])
        .collect();
    rng.shuffle(&mut pairs);
    assert_eq!(solve(&pairs, None, None).1, pairs.len());
}

#[test]
fn the_ends_of_the_number_types_are_solved_or_refused() {
    let ends = [(i64::MIN, i64::MAX), (i64::MAX, i64::MAX)];
    assert_eq!(solve(&ends, Some(i64::MIN), Some(i64::MAX)).1, 2);
    let outside = Err(Error::Invalid(Invalid::OutOfRange { activity: 1 }));
    assert_eq!(Pack::new(&[Activity::new(9u8, 1), Activity::new(0, 1)]).solve(), outside);
    assert_eq!(
        Pack::new(&[Activity::new(i128::MIN, 1), Activity::new(i128::MAX, 1)]).solve(),
        Err(Error::Overflow)
    );
}

#[test]
fn only_the_intervals_of_the_answer_must_fit_the_type() {
    let activities =
        [(100_u8, 100), (101, 200), (102, 5)].map(|(at, length)| Activity::new(at, length));
    let ends = |pack: Pack<'_, u8>| -> Result<Vec<_>, Error> {
        Ok(pack.solve()?.placed.iter().map(|place| (place.start, place.end)).collect())
    };
    assert_eq!(ends(Pack::new(&activities).from(0)), Ok(vec![(0, 100), (100, 105)]));
    let outside = Error::Invalid(Invalid::OutOfRange { activity: 1 });
    assert_eq!(ends(Pack::new(&activities[..2]).from(0)), Err(outside));
}

#[test]
fn a_narrow_type_gives_the_answer_of_a_wide_one_whenever_that_fits() {
    let mut rng = Rng::with_seed(12);
    for _ in 0..2000 {
        let narrow: Vec<_> = (0..5).map(|_| Activity::new(rng.u8(..), rng.u8(1..))).collect();
        let wide: Vec<Activity<i32>> =
            narrow.iter().map(|it| Activity::new(it.anchor().into(), it.length().into())).collect();
        let wide = Pack::new(&wide).from(0).solve().unwrap();
        let expected: Option<Vec<u8>> =
            wide.placed.iter().map(|it| it.end.try_into().ok()).collect();
        let found = Pack::new(&narrow).from(0).solve().ok();
        assert_eq!(found.map(|found| found.placed.iter().map(|it| it.end).collect()), expected);
    }
}

#[test]
fn a_small_answer_does_not_hold_room_for_every_activity() {
    let room =
        |count| Pack::new(&vec![Activity::new(0, 1); count]).solve().unwrap().placed.capacity();
    assert!(room(1000) <= 4);
}

#[test]
fn names_bad_input() {
    let fine = Activity::new(0.0, 1.0);
    assert_eq!((fine.anchor(), fine.length()), (0.0, 1.0));
    let invalid = |cause| Err(Error::Invalid(cause));
    assert_eq!(
        Pack::new(&[fine, fine, Activity::new(0.0, f64::NAN)]).solve(),
        invalid(Invalid::NotFinite { activity: 2 })
    );
    assert_eq!(
        Pack::new(&[fine, Activity::new(0.0, 0.0)]).solve(),
        invalid(Invalid::NonPositiveLength { activity: 1 })
    );
    assert_eq!(Pack::new(&[fine]).until(f64::INFINITY).solve(), invalid(Invalid::LineNotFinite));
    assert_eq!(Pack::new(&[fine]).from(1.0).until(0.0).solve(), invalid(Invalid::LineBounds));
}
