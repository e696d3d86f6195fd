//! The parts that the solvers share.

use sched_core::support::{
    Aligned, Halt, Meter, Restarts, Survey, is_float, is_precise, precisions,
};
use sched_core::{Control, InstructionSet, Progress, SolveError};
use std::ops::ControlFlow;
use std::sync::Mutex;

#[test]
fn a_scale_keeps_every_digit_that_fits() {
    let survey =
        Survey::of(&[6.0, 0.0, -0.75, f64::NAN], Some(&[false, false, false, true])).unwrap();
    let (exact, coarse) = (survey.scale(60), survey.scale(3));
    assert_eq!((exact.exponent, exact.largest, exact.smallest, exact.error), (-2, 31, 2.0, 0.0));
    assert_eq!((coarse.exponent, coarse.largest, coarse.smallest, coarse.error), (0, 7, 0.5, 1.0));
    assert_eq!((exact.fix(-0.75), coarse.fix(-0.75), exact.restore(5)), (-3, 0, Ok(1.25)));
    let shifted = survey.shifted(4).scale(3);
    assert_eq!(
        (shifted.exponent, shifted.smallest, survey.shifted(4).scale(60).exponent),
        (-4, 0.5, -6)
    );
    let (mixed, rough) = (exact.times(coarse), coarse.times(coarse));
    assert_eq!((mixed.exponent, mixed.largest, mixed.smallest, mixed.error), (-2, 217, 1.0, 31.0));
    assert_eq!((rough.smallest, rough.error, exact.times(exact).exponent), (0.25, 16.0, -4));
}

#[test]
fn scales_reach_the_ends_of_each_type() {
    let wide = Survey::of(&[2f64.powi(100), 1.0], None).unwrap().scale(120);
    assert_eq!([63, 100].map(|bits| wide.fix(2f64.powi(bits))), [1 << 63, 1 << 100]);
    assert_eq!(Survey::of(&[5e-324], None).unwrap().scale(9).fix(5e-324), 1);
    assert_eq!(
        Survey::of(&[f64::MAX], None).unwrap().scale(60).restore::<f64>(1 << 53),
        Err(Halt::Overflow)
    );
    let whole = Survey::of(&[3, i64::MIN, 9], None).unwrap().scale(5);
    assert_eq!((whole.largest, whole.restore::<u8>(-1)), (1 << 63, Err(Halt::Overflow)));
    assert_eq!(Survey::of(&[3, -2, 9], None).unwrap().scale(5).largest, 9);
    assert_eq!(Survey::of(&[1.0, f32::INFINITY], None).err(), Some(1));
}

#[test]
fn floats_try_narrow_sums_first_where_that_may_do() {
    assert_eq!(precisions::<f64>(1000).collect::<Vec<_>>(), [51, 115]);
    assert_eq!(precisions::<f32>(1 << 40).collect::<Vec<_>>(), [84]);
    assert_eq!((is_float::<f32>(), is_float::<u8>()), (true, false));
    assert_eq!(precisions::<i64>(1000).collect::<Vec<_>>(), [115]);
    let verdicts = [(-6_100_000_000, 1.0), (5_900_000_000, 1.0), (0, 7e9)]
        .map(|(value, smallest)| is_precise(value, 3.0, smallest));
    assert_eq!(verdicts, [true, false, true]);
}

#[test]
fn the_meter_enforces_limits_and_reports_progress() {
    let refusal = |control: Control<'_>, work, bytes| {
        Meter::start(&control, work, bytes)
            .err()
            .map(|halt| SolveError::<std::fmt::Error, std::fmt::Error>::from(halt).to_string())
    };
    assert_eq!(refusal(Control::default(), 1_000_000_000_000, 1 << 30), None);
    assert_eq!(
        refusal(Control::new().max_work(5), 6, 0).unwrap(),
        "the problem needs about 6 steps of work, and the limit is 5"
    );
    assert_eq!(
        refusal(Control::new().max_memory(5), 0, 6).unwrap(),
        "the problem needs about 6 bytes of memory, and the limit is 5"
    );
    assert_eq!(refusal(Control::new().max_work(u64::MAX), 1 << 63, 0), None);
    assert!(refusal(Control::new().max_memory(u64::MAX), 0, 1 << 63).is_some());

    let seen = Mutex::new(Vec::new());
    let watcher = |progress: Progress| {
        seen.lock().unwrap().push(progress.fraction);
        if progress.fraction < 1.0 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    };
    let control = Control::new().watch(&watcher);
    let meter = Meter::start(&control, 8, 0).unwrap();
    assert_eq!([2, 2, 9].map(|steps| meter.advance(steps)), [Ok(()), Ok(()), Err(Halt::Cancelled)]);
    assert_eq!(*seen.lock().unwrap(), [0.0, 0.25, 0.5, 1.0]);
    assert!(format!("{control:?}").contains("max_work: 1000000000000"));
    assert_eq!(format!("{meter:?}"), "Meter { .. }");
}

#[test]
fn a_second_attempt_fills_what_the_first_left() {
    let seen = Mutex::new(Vec::new());
    let watcher = |progress: Progress| {
        seen.lock().unwrap().push(progress.fraction);
        ControlFlow::Continue(())
    };
    let restarts = Restarts::default();
    let control = restarts.join(&Control::new().maybe_watch(Some(&watcher)));
    for control in [control, control, control.maybe_watch(None)] {
        Meter::start(&control, 8, 0).unwrap().advance(4).unwrap();
    }
    assert_eq!(*seen.lock().unwrap(), [0.0, 0.5, 0.5, 0.75]);
}

#[test]
fn reports_from_several_threads_arrive_in_order() {
    let seen = Mutex::new(Vec::new());
    let watcher = |progress: Progress| {
        std::thread::yield_now();
        seen.lock().unwrap().push(progress.fraction);
        ControlFlow::Continue(())
    };
    let meter = Meter::start(&Control::new().watch(&watcher), 256, 0).unwrap();
    std::thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(|| (0..64).for_each(|_| meter.advance(1).unwrap()));
        }
    });
    let seen = seen.lock().unwrap();
    assert!(seen.is_sorted() && seen.last() == Some(&1.0), "{seen:?}");
}

#[test]
fn sums_of_one_sign_need_32_bits_of_the_smallest_number() {
    let survey = |values: [f64; 2]| Survey::of(&values, None).unwrap();
    let signs = [[0.0, 0.1], [-0.1, 0.0], [-0.1, 0.1]]
        .map(|values| (survey(values).has_negative_float(), survey(values).may_cancel()));
    assert_eq!(signs, [(false, false), (true, false), (true, true)]);
    let verdicts =
        [32, 33].map(|bits| survey([0.0, 0.1]).scale(bits).is_precise_without_cancelling());
    assert_eq!(verdicts, [false, true]);
}

#[test]
fn instruction_sets_have_names_and_can_be_chosen() {
    let sets = InstructionSet::available();
    let mut names: Vec<String> = sets.iter().map(ToString::to_string).collect();
    assert!(
        sets.iter()
            .enumerate()
            .all(|(index, set)| (*set == InstructionSet::default()) == (index == 0))
    );
    assert!(
        !cfg!(target_arch = "x86_64")
            || names.ends_with(&["sse2".to_owned()]) && !names.contains(&"native".to_owned())
    );
    names.dedup();
    assert_eq!(names.len(), sets.len());
    for set in sets {
        let level = sched_core::support::level(&Control::new().instruction_set(set));
        assert_eq!(format!("InstructionSet({level:?})"), format!("{set:?}"));
    }
}

#[test]
fn buffers_start_on_a_cache_line() {
    let buffers: Vec<_> = (1..20).map(|len| Aligned::new(len, 7_i32)).collect();
    assert!(
        buffers
            .iter()
            .zip(1..)
            .all(|(buffer, len)| buffer.as_ptr().addr() % 64 == 0 && buffer[..] == vec![7; len])
    );
}
