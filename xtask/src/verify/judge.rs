//! Runs every solver of a problem on one input and finds fault.

use super::shrink::shrink;
use super::tally::{Stage, Tally};
use fastrand::Rng;
use sched_oracle::{Fault, TooLarge};
use sched_time::SolveError;
use serde_json::{Value, json};
use std::fmt::Display;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// One of the problems. Inputs are JSON, as `sched solve` reads it.
pub trait Subject: Sized {
    const NAME: &'static str;
    type Problem;
    type Answer;

    /// `None` for input that the oracle's types cannot hold.
    fn parse(input: &Value) -> Option<Self::Problem>;
    /// `None` also where the oracle might spend its whole budget only to give up.
    fn oracle(problem: &Self::Problem) -> Option<Result<Option<Self::Answer>, TooLarge>>;
    fn check(problem: &Self::Problem, answer: &Self::Answer) -> Result<(), Fault>;
    /// The fields on which all right answers agree.
    fn fields(answer: &Self::Answer) -> Value;
    fn solvers() -> Vec<Solver<Self>>;

    /// Visits every input of some very small kind.
    fn tiny(visit: &mut dyn FnMut(Value));
    /// An input that the oracle can solve.
    fn random(rng: &mut Rng) -> Value;
    /// An input that crosses lane and tile edges.
    fn large(rng: &mut Rng) -> Value;
}

pub enum Outcome<A> {
    /// The solver is not for this kind of input.
    Skipped,
    Infeasible,
    Refused(String),
    Witnessed(A),
    /// Some fields of the answer, without a witness.
    Bare(Value),
}

impl<A> Outcome<A> {
    pub fn of<T, I: Display, N: Display>(
        result: Result<T, SolveError<I, N>>,
        convert: impl FnOnce(T) -> A,
    ) -> Self
    where
        SolveError<I, N>: Display,
    {
        match result {
            Ok(answer) => Self::Witnessed(convert(answer)),
            Err(SolveError::Infeasible(_)) => Self::Infeasible,
            Err(error) => Self::Refused(error.to_string()),
        }
    }

    pub fn bare(fields: Option<Value>) -> Self {
        fields.map_or(Self::Infeasible, Self::Bare)
    }
}

type Solve<S> = Box<dyn Fn(&<S as Subject>::Problem) -> Outcome<<S as Subject>::Answer>>;

pub struct Solver<S: Subject> {
    name: String,
    solve: Solve<S>,
}

impl<S: Subject> Solver<S> {
    pub fn new(
        name: impl Into<String>,
        solve: impl Fn(&S::Problem) -> Outcome<S::Answer> + 'static,
    ) -> Self {
        Self { name: name.into(), solve: Box::new(solve) }
    }
}

/// What went wrong. Shrinking keeps the kind, so that it cannot drift to input that is merely invalid.
#[derive(PartialEq, Eq)]
enum Kind {
    Panicked,
    Refused(String),
    BadWitness,
    Disagrees,
}

struct Failure {
    kind: Kind,
    detail: String,
}

/// `None` if the solver was skipped.
type Verdict = Option<Result<(), Failure>>;

pub struct Judge<S: Subject> {
    pub solvers: Vec<Solver<S>>,
}

impl<S: Subject> Judge<S> {
    pub fn new() -> Self {
        Self { solvers: S::solvers() }
    }

    /// Counts each solver's verdict, and shrinks the first input on which it fails.
    pub fn examine(&self, stage: Stage, input: &Value, expect: Option<&Value>, tally: &mut Tally) {
        let problem = S::parse(input).expect("the input was generated or has been parsed");
        tally.count_input();
        for (index, verdict) in self.verdicts(&problem, expect).into_iter().enumerate() {
            let Some(result) = verdict else { continue };
            tally.record(
                S::NAME,
                &self.solvers[index].name,
                stage,
                result.map_err(|failure| move || self.report(index, input, failure)),
            );
        }
    }

    fn report(&self, solver: usize, input: &Value, mut failure: Failure) -> (String, Value) {
        let smallest = shrink(input.clone(), &mut |candidate| {
            let again = S::parse(candidate)
                .and_then(|problem| self.verdicts(&problem, None).swap_remove(solver)?.err());
            again.filter(|again| again.kind == failure.kind).map(|again| failure = again).is_some()
        });
        (failure.detail, smallest)
    }

    /// Each answer must agree with `expect`, the oracle and every sound answer before it.
    fn verdicts(&self, problem: &S::Problem, expect: Option<&Value>) -> Vec<Verdict> {
        let optimal = |mut fields: Value| {
            fields["status"] = json!("optimal");
            fields
        };
        let infeasible = || json!({"status": "infeasible"});
        let mut references: Vec<(&str, Value)> =
            expect.map(|fields| ("the case", fields.clone())).into_iter().collect();
        if let Some(Ok(answer)) = S::oracle(problem) {
            references.push((
                "the oracle",
                answer.map_or_else(infeasible, |answer| optimal(S::fields(&answer))),
            ));
        }
        let verdicts = self.solvers.iter().map(|solver| {
            let fail = |kind: Kind, detail: String| Some(Err(Failure { kind, detail }));
            let found = match catch_unwind(AssertUnwindSafe(|| (solver.solve)(problem))) {
                Err(_) => return fail(Kind::Panicked, "it panicked".to_owned()),
                Ok(Outcome::Skipped) => return None,
                Ok(Outcome::Refused(why)) => {
                    return fail(Kind::Refused(why.clone()), format!("it refused: {why}"));
                }
                Ok(Outcome::Infeasible) => infeasible(),
                Ok(Outcome::Bare(fields)) => optimal(fields),
                Ok(Outcome::Witnessed(answer)) => match S::check(problem, &answer) {
                    Ok(()) => optimal(S::fields(&answer)),
                    Err(fault) => {
                        return fail(Kind::BadWitness, format!("its witness fails: {fault}"));
                    }
                },
            };
            if let Some((source, fields)) =
                references.iter().find(|(_, fields)| contradicts(fields, &found, S::NAME))
            {
                return fail(
                    Kind::Disagrees,
                    format!("it gave {found}, but {source} gave {fields}"),
                );
            }
            if references.last().is_none_or(|(_, last)| *last != found) {
                references.push((&solver.name, found));
            }
            Some(Ok(()))
        });
        verdicts.collect()
    }
}

/// Whether some field that both have differs.
pub fn contradicts(expected: &Value, found: &Value, problem: &str) -> bool {
    let tolerance = if problem == "polygon" { 1e-9 } else { 0.0 };
    let mut fields = expected.as_object().into_iter().flatten();
    fields.any(|(name, expected)| {
        found.get(name).is_some_and(|found| !same(expected, found, tolerance))
    })
}

fn same(a: &Value, b: &Value, tolerance: f64) -> bool {
    match (a, b) {
        (Value::Array(a), Value::Array(b)) => {
            a.len() == b.len() && a.iter().zip(b).all(|(a, b)| same(a, b, tolerance))
        }
        (Value::Number(x), Value::Number(y)) if x.is_f64() || y.is_f64() => {
            x.as_f64().zip(y.as_f64()).is_some_and(|(x, y)| (x - y).abs() <= tolerance * x.abs())
        }
        _ => a == b,
    }
}
