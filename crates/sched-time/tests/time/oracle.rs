//! `to_oracle` states the builder's problem, so the oracle agrees with the solver.

use crate::model::{self, series};
use fastrand::Rng;
use sched_time::anchored::{self, Anchored};
use sched_time::levels::{Levels, Target};
use sched_time::lexmin::{self, Lexmin};
use sched_time::pack::{self, Pack};
use sched_time::windows::{self, Cover, Quota, Windows};
use sched_time::{SolveError, Ties};
use std::fmt::Debug;

fn feasible<T, I: Debug, N: Debug>(result: Result<T, SolveError<I, N>>) -> Option<T> {
    match result {
        Err(SolveError::Infeasible(_)) => None,
        result => Some(result.unwrap()),
    }
}

#[test]
fn every_option_of_windows_reaches_the_oracle() {
    let mut rng = Rng::with_seed(30);
    let quotas = [Quota::new(1..4).total(1..=2), Quota::new(4..7).count(..=1)];
    for _ in 0..1500 {
        let stated = model::random(&mut rng, 7, 2, 3);
        let is_listed = matches!(stated.activities, sched_oracle::windows::Activities::List(_));
        model::with_solver(&stated, |plain| {
            let problem = match rng.u8(..7) {
                0 => plain.base_weight(rng.i64(-2..=3)),
                1 => plain.running(rng.usize(1..3)),
                2 => plain.idle(rng.usize(..3)),
                3 => plain.cover(Cover::Most),
                4 => plain.total_within(2..=4),
                5 if !is_listed => plain.quotas(&quotas),
                _ => plain.any_order(),
            };
            let best = problem.to_oracle().unwrap().solve().unwrap();
            assert_eq!(feasible(problem.solve()).map(Into::into), best, "{problem:?}");
        });
    }
}

#[test]
fn every_option_of_anchored_reaches_the_oracle() {
    let mut rng = Rng::with_seed(31);
    for _ in 0..300 {
        let values = series(&mut rng, 8);
        let blocked: Vec<bool> = values.iter().map(|_| rng.u8(..9) == 0).collect();
        let activities = [anchored::Activity::new(2, ..=3), anchored::Activity::new(5, 2..)];
        let problem = Anchored::new(&values, &activities)
            .blocked(&blocked)
            .minimize_if(rng.bool())
            .ties(if rng.bool() { Ties::Latest } else { Ties::Earliest });
        let best = problem.to_oracle().unwrap().solve().unwrap();
        assert_eq!(feasible(problem.solve()).map(Into::into), best, "{problem:?}");
    }
}

#[test]
fn every_option_of_pack_reaches_the_oracle() {
    let mut rng = Rng::with_seed(32);
    for _ in 0..1000 {
        let (extent, longest) = (rng.i8(0..6), rng.i8(1..6));
        let boats: Vec<_> = (0..rng.usize(..=6))
            .map(|_| pack::Activity::new(rng.i8(0..=extent), rng.i8(1..=longest)))
            .collect();
        let from = rng.bool().then(|| rng.i8(-4..=1));
        let until = rng.bool().then(|| rng.i8(1..=9));
        let problem = Pack::new(&boats).maybe_from(from).maybe_until(until);
        let (found, oracle) = (problem.solve().unwrap().into(), problem.to_oracle().unwrap());
        assert_eq!(oracle.check(&found), Ok(()), "{problem:?}");
        assert_eq!(found.value, oracle.solve().unwrap().unwrap().value, "{problem:?}");
    }
}

#[test]
fn every_option_of_levels_reaches_the_oracle() {
    let mut rng = Rng::with_seed(33);
    let targets = [Target::new(2, 1..=2)];
    for _ in 0..500 {
        let values = series(&mut rng, 15);
        let blocked: Vec<bool> = values.iter().map(|_| rng.u8(..9) == 0).collect();
        let plain = Levels::new(&[2, 0, -1], &values).blocked(&blocked).minimize_if(rng.bool());
        let problem = match rng.u8(..7) {
            0 => plain.total(3..),
            1 => plain.store(-1..=2),
            2 => plain.targets(&targets),
            3 => plain.count(2),
            4 => plain.length(2..=3).running(1),
            5 => plain.min_gap(2).idle(1),
            _ => plain.start_cost(2),
        };
        let best = problem.to_oracle().unwrap().solve().unwrap();
        assert_eq!(feasible(problem.solve()).map(Into::into), best, "{problem:?}");
    }
}

#[test]
fn bad_input_is_refused_and_not_restated() {
    let short_flags = Windows::identical(&[1, 2], 1, 1).blocked(&[true]).to_oracle();
    let cause = windows::Invalid::BlockedLength { flags: 1, slots: 2 };
    assert_eq!(short_flags, Err(SolveError::Invalid(cause)));
    let no_length = Windows::identical(&[1, 2], 1, 0).to_oracle();
    assert_eq!(no_length, Err(SolveError::Invalid(windows::Invalid::ZeroLength)));
    let short_flags = Anchored::new(&[1, 2], &[]).blocked(&[true]).to_oracle();
    let cause = anchored::Invalid::BlockedLength { flags: 1, slots: 2 };
    assert_eq!(short_flags, Err(SolveError::Invalid(cause)));
    let reversed = Pack::new(&[]).from(1).until(0).to_oracle();
    assert_eq!(reversed, Err(SolveError::Invalid(pack::Invalid::LineBounds)));
    let no_length = Lexmin::new(&[1], 1, 0).to_oracle();
    assert_eq!(no_length, Err(SolveError::Invalid(lexmin::Invalid::ZeroLength)));
}

#[test]
fn a_number_past_64_bits_is_refused_unless_it_is_blocked() {
    let problem = Windows::identical(&[1, u64::MAX], 1, 1);
    assert_eq!(problem.to_oracle(), Err(SolveError::Overflow));
    assert_eq!(problem.blocked(&[false, true]).to_oracle().unwrap().values, [Some(1), None]);
    let boats = [pack::Activity::new(u64::MAX, 1)];
    assert_eq!(Pack::new(&boats).to_oracle(), Err(SolveError::Overflow));
}
