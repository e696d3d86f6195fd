use super::judge::{Outcome, Solver};
use super::*;
use sched_oracle::windows::{Activities, Answer, Problem};

fn options(iterations: usize) -> Options {
    Options { seed: 7, iterations, cases: Vec::new() }
}

/// Runs the random stage with one wrong solver, and returns the report and the line to replay.
fn catch(wrong: impl Fn(&Problem) -> Outcome<Answer> + 'static) -> (String, serde_json::Value) {
    let judge = Judge::<Windows> { solvers: vec![Solver::new("wrong", wrong)] };
    let (mut rng, mut tally) = (Rng::with_seed(7), Tally::default());
    for _ in 0..300 {
        judge.examine(Stage::Random, &Windows::random(&mut rng), None, &mut tally);
    }
    assert!(conclude(&tally, 7).unwrap_err().to_string().contains("checks failed"));
    let report = tally.to_string();
    let line = report.lines().find(|line| line.starts_with('{')).unwrap();
    let input = serde_json::from_str(line).unwrap();
    let mut again = Tally::default();
    judge.examine(Stage::Random, &input, None, &mut again);
    assert_eq!(again.failed(), 1, "the shrunk line must still fail");
    (report, input)
}

fn oracle(problem: &Problem) -> Outcome<Answer> {
    problem.solve().unwrap().map_or(Outcome::Infeasible, Outcome::Witnessed)
}

#[test]
fn catches_and_shrinks_a_wrong_tie_rule() {
    let (report, input) = catch(|problem| {
        let mut flipped = problem.clone();
        flipped.latest = !problem.latest;
        oracle(&flipped)
    });
    assert!(report.contains("but the oracle gave"), "{report}");
    assert!(input["values"].as_array().unwrap().len() <= 4, "{input}");
}

#[test]
fn catches_a_witness_that_breaks_a_rule() {
    let (report, _) = catch(|problem| {
        let mut careless = problem.clone();
        if let Activities::List(list) = &mut careless.activities {
            list.iter_mut().for_each(|activity| activity.min = 0);
        }
        oracle(&careless)
    });
    assert!(report.contains("has the wrong length"), "{report}");
}

#[test]
fn catches_a_false_claim_of_infeasibility() {
    let (report, _) = catch(|_| Outcome::Infeasible);
    assert!(report.contains(r#"it gave {"status":"infeasible"}"#), "{report}");
}

#[test]
fn catches_a_recorded_answer_that_differs() {
    let input = serde_json::json!({"problem": "lexmin", "values": [2, 1], "count": 1, "length": 1});
    for (value, fails) in [(1, false), (2, true)] {
        let mut tally = Tally::default();
        Judge::<Lexmin>::new().examine(
            Stage::Recorded,
            &input,
            Some(&serde_json::json!({"value": [value]})),
            &mut tally,
        );
        assert_eq!((tally.failed() > 0, tally.passed() == 0), (fails, fails));
    }
}

#[test]
fn fails_when_nothing_ran() {
    assert_eq!(run(&options(0)).unwrap_err().to_string(), "nothing ran");
    let empty = tempfile::tempdir().unwrap();
    let error = run(&Options { cases: vec![empty.path().to_owned()], ..options(1) }).unwrap_err();
    assert!(error.to_string().ends_with("holds no cases"));
}

/// Unlike the release build of `cargo xtask verify`, this one has overflow checks.
#[test]
fn the_real_solvers_pass() {
    run(&options(1000)).unwrap();
}
