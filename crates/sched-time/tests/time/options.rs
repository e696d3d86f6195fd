//! Options set from run-time values, and activities read back.

use sched_time::anchored::{self, Anchored};
use sched_time::pack::{self, Pack};
use sched_time::windows::{Activity, Windows};
use sched_time::{Bounds, Schedule};

const VALUES: [i32; 6] = [9, 8, 1, 2, 7, 3];
const FIRST: [bool; 6] = [true, false, false, false, false, false];

#[test]
fn windows_options_are_set_and_cleared() {
    let plain = || Windows::identical(&VALUES, 1, 1..=2);
    let value = |windows: Windows<'_, i32>| windows.solve().unwrap().value;
    let set = [
        plain().minimize_if(true),
        plain().maybe_blocked(Some(&FIRST)),
        plain().maybe_max_gap(Some(2)),
        plain().maybe_total(Some(1)),
    ];
    assert_eq!(set.map(value), [1, 10, 3, 9]);
    let all = plain().minimize().blocked(&FIRST).max_gap(2).total(1);
    assert_eq!(
        value(all.minimize_if(false).maybe_blocked(None).maybe_max_gap(None).maybe_total(None)),
        17
    );
}

#[test]
fn anchored_and_pack_options_are_set_and_cleared() {
    let activities = [anchored::Activity::new(1, 2)];
    let set = Anchored::new(&VALUES, &activities).minimize_if(true).maybe_blocked(Some(&FIRST));
    assert_eq!(set.solve(), Ok(Schedule::new(9, Some(1..3))));
    assert_eq!(
        set.minimize_if(false).maybe_blocked(None).solve(),
        Ok(Schedule::new(17, Some(0..2)))
    );

    let activities = [pack::Activity::new(1, 5)];
    let tight = Pack::new(&activities).maybe_from(Some(0)).maybe_until(Some(3));
    let forms = [tight.clone(), tight.clone().maybe_from(None), tight.maybe_until(None)];
    assert_eq!(forms.map(|pack| pack.solve().unwrap().value), [0, 1, 1]);
}

#[test]
fn activities_read_back_what_was_set() {
    fn parts(it: &Activity<i32>) -> (Bounds, Option<&[i32]>, usize, Option<usize>) {
        (it.length(), it.weights(), it.earliest_start(), it.latest_end())
    }
    let plain = Activity::new(2..).deadline(5).maybe_deadline(None);
    assert_eq!(parts(&plain), ((2..).into(), None, 0, None));
    let profile = Activity::profile([3, 1]).release(4).maybe_deadline(Some(9));
    assert_eq!(parts(&profile), (2.into(), Some(&[3, 1][..]), 4, Some(9)));
}
