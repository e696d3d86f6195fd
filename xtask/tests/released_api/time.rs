//! `sched-time`.

// The same types are reached by several paths, and each path is a promise.
#![allow(unused_qualifications)]

use sched_time::anchored::{self, Anchored};
use sched_time::lexmin::{self, Cover, Lexmin};
use sched_time::pack::{self, Pack, Packing, Placement};
use sched_time::windows::{self, Activity, Algorithm, Windows};
use sched_time::{
    Bounds, Control, InstructionSet, LimitExceeded, Number, Progress, Resource, Schedule,
    SolveError, Ties, num_traits,
};
use std::{error::Error, hash::Hash};

implements!(Windows<'static, u8>, Anchored<'static, u8>, Pack<'static, u8>, Lexmin<'static, String> => Sized);
implements!(Bounds, Ties, Algorithm, windows::Bounds, windows::Ties, anchored::Bounds, anchored::Ties => Copy + Default + Eq + Hash);
implements!(anchored::Activity, pack::Activity<u8>, Placement<u8> => Copy + Eq + Hash);
implements!(Activity<u8>, windows::Schedule<i128>, anchored::Schedule<i128>, Packing<u8>, Cover<String> => Eq + Hash);
implements!(windows::Error, windows::Invalid, windows::Infeasible => Eq + Error);
implements!(anchored::Error, anchored::Invalid, anchored::Infeasible => Eq + Error);
implements!(pack::Error, pack::Invalid, pack::Infeasible => Eq + Error);
implements!(lexmin::Error, lexmin::Invalid, lexmin::Infeasible => Eq + Error);
implements!(InstructionSet, LimitExceeded, Progress, Resource, SolveError<(), ()> => PartialEq);
implements!(u8 => Number + num_traits::Zero);

const GAINS: [i32; 5] = [4, -3, 5, -9, 2];
const REVERSED: Bounds = Bounds::new(Some(3), Some(2));

#[test]
fn bounds() {
    let all: [Bounds; 5] = [2.into(), (1..=3).into(), (1..).into(), (..=3).into(), (..).into()];
    let ends =
        [(Some(2), Some(2)), (Some(1), Some(3)), (Some(1), None), (None, Some(3)), (None, None)];
    assert_eq!(all.map(|bounds| (bounds.min(), bounds.max())), ends);
    assert_eq!(all, ends.map(|(min, max)| Bounds::new(min, max)));
}

#[test]
fn windows() -> Result<(), windows::Error> {
    let two = || Windows::identical(&GAINS, 2, 1..).control(Control::new());
    for algorithm in [Algorithm::Automatic, Algorithm::PriceSearch, Algorithm::Recurrence] {
        let Schedule { value, windows, .. } = two().algorithm(algorithm).solve()?;
        assert_eq!((value, windows), (9_i128, vec![0..1, 2..3]));
    }
    let forms = [
        two().minimize(),
        two().blocked(&[true, false, false, false, false]),
        two().min_gap(2),
        two().max_gap(1),
        two().total(4),
        two().start_cost(1),
        two().base_weight(2),
    ];
    assert_eq!(forms.map(|form| form.solve().unwrap().value), [-12, 7, 6, 8, 8, 7, 18]);
    let flat = |ties| Windows::identical(&[0.5, 0.5], 1, 1).ties(ties).solve();
    assert_eq!([flat(Ties::Earliest)?.windows, flat(Ties::Latest)?.windows], [[0..1], [1..2]]);
    let activities = [Activity::profile([2, 1]).deadline(2), Activity::new(1).release(3)];
    assert_eq!(Windows::new(&GAINS, &activities).solve()?.value, 7);
    assert_eq!(Windows::identical(&GAINS, ..=2, ..).values_by_count()?, [0, 6, 9].map(Some));
    Ok(())
}

#[test]
fn windows_errors() {
    use windows::{Infeasible::*, Invalid::*};
    let one = || Windows::identical(&GAINS, 1, 2);
    fails! { Invalid:
        Windows::identical(&[f64::NAN], 1, 1) => NotFinite { slot: 0 },
        one().blocked(&[true]) => BlockedLength { flags: 1, slots: 5 },
        Windows::new(&GAINS, &[Activity::new(REVERSED)]) => ActivityBounds { activity: 0, min: 3, max: 2 },
        Windows::new(&GAINS, &[Activity::profile([])]) => EmptyProfile { activity: 0 },
        Windows::new(&[1.0], &[Activity::profile([f64::NAN])]) => ProfileNotFinite { activity: 0, offset: 0 },
        Windows::identical(&GAINS, REVERSED, 1) => CountBounds { min: 3, max: 2 },
        Windows::identical(&GAINS, 1, REVERSED) => LengthBounds { min: 3, max: 2 },
        Windows::identical(&GAINS, 1, 0) => ZeroLength,
        one().min_gap(3).max_gap(2) => GapBounds { min: 3, max: 2 },
        one().start_cost(-1) => StartCost,
        Windows::identical(&[1.0], 1, 1).base_weight(f64::NAN) => BaseWeight,
        Windows::identical(&GAINS, 2, 1..).total(3).algorithm(Algorithm::PriceSearch) => UnsuitableAlgorithm,
    }
    fails! { Infeasible:
        Windows::identical(&GAINS, 2, 3) => TooFewSlots { windows: 2, needed: 6, slots: 5 },
        one().max_gap(1) => TooManySlots { windows: 1, max_gap: 1, reach: 4, slots: 5 },
        one().total(1) => TotalTooSmall { total: 1, least: 2 },
        one().total(3) => TotalTooLarge { total: 3, most: 2 },
        Windows::identical(&GAINS, .., 2).total(3) => TotalBetweenCounts { total: 3, windows: 1, most: 2, least: 4 },
        Windows::new(&GAINS, &[Activity::new(2).release(4)]) => NoRoom { activity: 0, length: 2, from: 4, until: 5 },
        one().blocked(&[false, true, false, true, false]) => TooFewRuns { windows: 1, length: 2, fitting: 0 },
        Windows::identical(&GAINS, .., 1..).max_gap(1).blocked(&[false, true, true, false, false]) => BlockedGap { start: 1, length: 2, max_gap: 1 },
        one().max_gap(2).blocked(&[false, false, true, false, false]) => Combination,
    }
}

#[test]
fn anchored_windows() -> Result<(), anchored::Error> {
    use anchored::{Activity, Infeasible::*, Invalid::*};
    let activities = [Activity::new(1, 1..=2)];
    assert_eq!((activities[0].anchor(), activities[0].length()), (1, Bounds::from(1..=2)));
    let one = || Anchored::new(&GAINS, &activities).ties(Ties::Latest).control(Control::new());
    assert_eq!((one().solve()?.windows, one().minimize().solve()?.value), (vec![1..3], -3));
    fails! { Invalid:
        Anchored::new(&[f64::NAN, 1.0], &activities) => NotFinite { slot: 0 },
        one().blocked(&[true]) => BlockedLength { flags: 1, slots: 5 },
        Anchored::new(&GAINS, &[Activity::new(1, REVERSED)]) => ActivityBounds { activity: 0, min: 3, max: 2 },
        Anchored::new(&[1], &activities) => AnchorOutside { activity: 0, anchor: 1, slots: 1 },
        Anchored::new(&GAINS, &[activities[0]; 2]) => AnchorOrder { activity: 1, anchor: 1, previous: 1 },
    }
    fails! { Infeasible:
        one().blocked(&[true; 5]) => BlockedAnchor { activity: 0, anchor: 1 },
        Anchored::new(&GAINS, &[Activity::new(1, 0)]) => EmptyWindow { activity: 0 },
        Anchored::new(&GAINS, &[Activity::new(1, 6)]) => NoRoom { activity: 0, anchor: 1, length: 6, room: 5 },
    }
    Ok(())
}

#[test]
fn packings() -> Result<(), pack::Error> {
    use pack::{Activity, Invalid::*};
    let boats = [Activity::new(1, 9), Activity::new(2, 4)];
    assert_eq!((boats[1].anchor(), boats[1].length()), (2, 4));
    let Packing { value, placed, .. } =
        Pack::new(&boats).from(0).until(4).control(Control::new()).solve()?;
    let Placement { activity, start, end, .. } = placed[0];
    assert_eq!((value, activity, start, end), (1_usize, 1_usize, 0, 4));
    fails! { Invalid:
        Pack::new(&[Activity::new(f64::NAN, 1.0)]) => NotFinite { activity: 0 },
        Pack::new(&[Activity::new(1, 0)]) => NonPositiveLength { activity: 0 },
        Pack::new(&[Activity::new(1.0, 1.0)]).from(f64::NAN) => LineNotFinite,
        Pack::new(&boats).from(1).until(0) => LineBounds,
        Pack::new(&[Activity::new(200_u8, 200)]).from(200) => OutOfRange { activity: 0 },
    }
    Ok(())
}

#[test]
fn covers() -> Result<(), lexmin::Error> {
    use lexmin::{Infeasible::*, Invalid::*};
    let Cover { value, windows, .. } = Lexmin::new(&["b", "c", "a"], 1, 2).solve()?;
    assert_eq!((value, windows), (vec!["a"], vec![0..2]));
    fails! { Invalid:
        Lexmin::new(&GAINS, 1, 0) => ZeroLength,
        Lexmin::new(&[f64::NAN], 1, 1) => Unordered { slot: 0 },
    }
    fails! { Infeasible: Lexmin::new(&GAINS, 2, 3) => TooFewSlots { windows: 2, length: 3, slots: 5 }, }
    Ok(())
}
