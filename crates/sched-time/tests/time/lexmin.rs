use crate::model::series;
use fastrand::Rng;
use sched_oracle::lexmin as oracle;
use sched_time::lexmin::{Error, Infeasible, Invalid, Lexmin};

#[test]
fn matches_the_oracle() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..2000 {
        let (slots, count, length) = (rng.usize(..=11), rng.usize(..=4), rng.usize(1..=3));
        let problem = oracle::Problem::new(series(&mut rng, slots), count, length);
        let found = Lexmin::new(&problem.values, count, length)
            .solve()
            .ok()
            .map(|cover| oracle::Answer::new(cover.value, cover.windows));
        found.iter().for_each(|answer| problem.check(answer).unwrap());
        assert_eq!(found, problem.solve().unwrap(), "{problem:?}");
    }
}

#[test]
fn keeps_the_earliest_of_equal_values() {
    assert_eq!(Lexmin::new(&["a"; 6], 2, 2).solve().unwrap().windows, [2..4, 4..6]);
    assert_eq!(Lexmin::new(&[0, 1, 1, 1, 1, 2], 2, 1).solve().unwrap().windows, [4..5, 5..6]);
}

#[test]
fn names_the_cause() {
    assert_eq!(Lexmin::new(&[1], 0, 0).solve(), Err(Error::Invalid(Invalid::ZeroLength)));
    assert_eq!(
        Lexmin::new(&[1.0, f64::NAN], 1, 1).solve(),
        Err(Error::Invalid(Invalid::Unordered { slot: 1 }))
    );
    let too_few = Infeasible::TooFewSlots { windows: 1 << 63, length: 2, slots: 1 };
    assert_eq!(Lexmin::new(&[1], 1 << 63, 2).solve(), Err(Error::Infeasible(too_few)));
    assert_eq!(Lexmin::new(&[1], 0, usize::MAX).solve().unwrap().value, [1]);
}
