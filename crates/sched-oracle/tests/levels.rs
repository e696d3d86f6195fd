//! The oracle for `levels`, on answers that were worked out on paper.

use sched_oracle::levels::{Answer, Problem};

fn problem() -> Problem {
    let row = [Some(0), Some(5), None];
    Problem::new([0, 2, 3], [row; 4])
}

#[test]
fn finds_the_best_and_breaks_ties() {
    let mut problem = problem();
    (problem.total, problem.length, problem.start_cost) = (4..=5, 1..=1, 1);
    assert_eq!(problem.solve(), Ok(Some(Answer::new(8, vec![2, 0, 2, 0], vec![0..1, 2..3]))));
    problem.running = Some(1);
    assert_eq!(problem.solve(), Ok(Some(Answer::new(8, vec![0, 2, 0, 2], vec![0..0, 1..2, 3..4]))));
    problem.min_gap = 2;
    assert_eq!(problem.solve(), Ok(None));
    assert!(Problem::new([0], [[0]; 65]).solve().is_err());
}

#[test]
fn each_broken_rule_is_a_fault() {
    let answer = Answer::new(15, vec![2, 2, 0, 2], vec![0..2, 3..4]);
    assert_eq!(problem().check(&answer), Ok(()));
    let changes: [fn(&mut Problem); 13] = [
        |problem| problem.values[0][1] = None,
        |problem| problem.values[0][1] = Some(6),
        |problem| problem.values.truncate(3),
        |problem| problem.levels[1] = 1,
        |problem| problem.total = 0..=5,
        |problem| problem.store = 3..=9,
        |problem| problem.targets.push((3, 5..=9)),
        |problem| problem.count = 0..=1,
        |problem| problem.length = 2..=9,
        |problem| (problem.length, problem.running) = (1..=2, Some(1)),
        |problem| problem.min_gap = 2,
        |problem| problem.idle = Some(0),
        |problem| problem.start_cost = 1,
    ];
    for change in changes {
        let mut changed = problem();
        change(&mut changed);
        assert!(changed.check(&answer).is_err(), "{changed:?}");
    }
    let wrong_windows = Answer::new(15, answer.chosen, vec![0..1, 3..4]);
    assert!(problem().check(&wrong_windows).is_err());
}
