//! The best rectangle with few heights.

use super::{Whole, controls, is_modest, number};
use crate::verify::draw::{self, every_list, maybe, one_in, one_of};
use crate::verify::judge::{Outcome, Solver, Subject};
use fastrand::Rng;
use sched_benches::paper;
use sched_oracle::matrix::{Answer, Problem};
use sched_oracle::{Fault, TooLarge};
use sched_space::matrix::{self as ours, Algorithm, Error, Invalid};
use sched_space::{Control, Grid};
use serde::Deserialize;
use serde_json::{Value, json};

pub struct Matrix;

#[derive(Deserialize)]
struct Input {
    heights: Vec<Vec<Option<i64>>>,
    max_distinct: Option<usize>,
    utilities: Option<Vec<Vec<i64>>>,
    aggregate: Option<String>,
    max_range: Option<i64>,
    min_rows: Option<usize>,
    min_cols: Option<usize>,
    max_rows: Option<usize>,
    max_cols: Option<usize>,
    min_aspect: Option<[usize; 2]>,
    max_aspect: Option<[usize; 2]>,
}

impl Subject for Matrix {
    const NAME: &'static str = "matrix";
    type Problem = Problem;
    type Answer = Answer;

    fn parse(input: &Value) -> Option<Problem> {
        let input = Input::deserialize(input).ok()?;
        Grid::from_rows(&input.heights)
            .and(Grid::from_rows(input.utilities.iter().flatten()))
            .ok()?;
        let mut problem = Problem::new(input.heights);
        (problem.max_distinct, problem.max_range, problem.utilities) =
            (input.max_distinct, input.max_range, input.utilities);
        (problem.min_rows, problem.min_cols) =
            (input.min_rows.unwrap_or(1), input.min_cols.unwrap_or(1));
        problem.aggregate_max = input.aggregate.as_deref() == Some("max");
        (problem.max_rows, problem.max_cols) = (input.max_rows, input.max_cols);
        (problem.min_aspect, problem.max_aspect) = (input.min_aspect, input.max_aspect);
        Some(problem)
    }

    fn oracle(problem: &Problem) -> Option<Result<Option<Answer>, TooLarge>> {
        (problem.heights.iter().map(Vec::len).sum::<usize>() <= 150).then(|| problem.solve())
    }

    fn check(problem: &Problem, answer: &Answer) -> Result<(), Fault> {
        problem.check(answer)
    }

    fn fields(answer: &Answer) -> Value {
        let Answer { rows, cols, .. } = answer;
        json!({
            "value": number(answer.value),
            "area": answer.area(),
            "place": [rows.start, cols.start, rows.end, cols.end],
        })
    }

    fn solvers() -> Vec<Solver<Self>> {
        let forced = |name: String, algorithm: Algorithm, control: Control<'static>| {
            Solver::new(name, move |problem| solve::<i64>(problem, algorithm, control))
        };
        let in_floats = |problem: &Problem| {
            if modest(problem) {
                solve::<f64>(problem, Algorithm::Automatic, Control::new())
            } else {
                Outcome::Skipped
            }
        };
        let mut solvers = vec![
            Solver::new("paper: hash tables", by_the_paper),
            Solver::new("automatic, f64", in_floats),
        ];
        for (set, control) in controls() {
            solvers.push(forced(format!("automatic, {set}"), Algorithm::Automatic, control));
            solvers.push(forced(format!("histogram, {set}"), Algorithm::Histogram, control));
            solvers.push(forced(format!("bitmaps, {set}"), Algorithm::Bitmaps, control));
            solvers.push(forced(
                format!("branch and bound, {set}"),
                Algorithm::BranchAndBound,
                control,
            ));
            solvers.push(forced(
                format!("on lists, {set}"),
                Algorithm::BranchAndBoundOnLists,
                control,
            ));
        }
        solvers
    }

    fn tiny(visit: &mut dyn FnMut(Value)) {
        every_list(&[Some(0), Some(1), Some(2), None], 6, &mut |cells| {
            for cols in (2..=3).filter(|cols| cells.len() % cols == 0) {
                let heights: Vec<&[Option<i64>]> = cells.chunks(cols).collect();
                (1..=2).for_each(|most| {
                    visit(json!({"problem": "matrix", "heights": heights, "max_distinct": most}))
                });
            }
        });
    }

    fn random(rng: &mut Rng) -> Value {
        let (rows, cols, levels) = (rng.usize(1..=7), rng.usize(1..=7), one_of(rng, &[2, 3, 5, 9]));
        input(rng, (rows, cols), levels, 5, 3)
    }

    fn large(rng: &mut Rng) -> Value {
        let (rows, cols) =
            one_of(rng, &[(33, 40), (70, 17), (64, 65), (3, 700), (300, 1), (66, 100), (20, 3300)]);
        let (levels, most) =
            (one_of(rng, &[3, 20, 128, 129, 512, 1024, 5000]), one_of(rng, &[1, 3, 20, 150]));
        let rarity = one_of(rng, &[3, usize::MAX]);
        input(rng, (rows, cols), levels, most, rarity)
    }
}

/// Up to `levels` heights, of which up to `most` are allowed, with each option once in `rarity` times.
fn input(
    rng: &mut Rng,
    (rows, cols): (usize, usize),
    levels: usize,
    most: usize,
    rarity: usize,
) -> Value {
    let (shape, step, factor) =
        (rng.usize(..5), rng.usize(1..=4), one_of(rng, &[1, 1, -7, 1 << 50]));
    let blocked = one_in(rng, rarity).then_some(3 + rows * cols / 8);
    let height = |rng: &mut Rng, row: usize, col: usize| match shape {
        0 => (row + col) / step % levels,
        1 => (row / step * 31 + col / step * 17) % levels,
        2 => (row * col / (8 * step) + rng.usize(..2)) % levels,
        _ => rng.usize(..levels),
    };
    let heights = (0..rows).map(|row| {
        let values = (0..cols).map(|col| height(rng, row, col) as i64).collect();
        draw::cells(rng, values, factor, blocked)
    });
    let mut input = json!({"problem": "matrix", "heights": heights.collect::<Value>()});
    if !one_in(rng, rarity) {
        input["max_distinct"] = json!(if one_in(rng, 40) { 0 } else { rng.usize(1..=most) });
    }
    maybe(rng, 2, &mut input, "utilities", |rng| {
        let ((low, high), factor) =
            (one_of(rng, &[(0, 0), (-9, 1), (0, 3), (0, 99)]), draw::magnitude(rng));
        (0..rows)
            .map(|_| (0..cols).map(|_| factor * rng.i64(low..=high).max(0)).collect())
            .collect::<Vec<Vec<i64>>>()
    });
    maybe(rng, 3, &mut input, "aggregate", |_| "max");
    maybe(rng, rarity, &mut input, "max_range", |rng| factor.abs() * rng.i64(0..=most as i64));
    maybe(rng, rarity, &mut input, "min_rows", |rng| rng.usize(1..=3));
    maybe(rng, rarity, &mut input, "min_cols", |rng| rng.usize(1..=3));
    for (field, least, side) in [("max_rows", "min_rows", rows), ("max_cols", "min_cols", cols)] {
        let least = input[least].as_u64().unwrap_or(1) as usize;
        maybe(rng, rarity, &mut input, field, |rng| least + rng.usize(..side.min(40)));
    }
    // A range alone, without utilities, has a scan of its own.
    if one_in(rng, 5) {
        let fields = input.as_object_mut().expect("the input is an object");
        fields.retain(|name, _| name != "max_distinct" && name != "utilities");
        input["max_range"] = json!(factor.abs() * rng.i64(0..=most as i64));
    }
    let mut aspects = [(); 2].map(|()| [rng.usize(1..=4), rng.usize(1..=4)]);
    aspects.sort_by(|a, b| (a[0] * b[1]).cmp(&(b[0] * a[1])));
    let greatest = one_of(rng, &aspects);
    maybe(rng, rarity, &mut input, "min_aspect", |_| aspects[0].to_vec());
    maybe(rng, rarity, &mut input, "max_aspect", |_| greatest.to_vec());
    input
}

fn modest(problem: &Problem) -> bool {
    is_modest(
        problem
            .heights
            .iter()
            .flatten()
            .flatten()
            .chain(problem.utilities.iter().flatten().flatten())
            .chain(&problem.max_range),
    )
}

fn grid<A: Copy, B>(rows: &[Vec<A>], convert: impl Fn(A) -> B) -> Grid<B> {
    Grid::from_rows(rows.iter().map(|row| row.iter().copied().map(&convert)))
        .expect("parse has checked the rows")
}

fn solve<T: Whole>(
    problem: &Problem,
    algorithm: Algorithm,
    control: Control<'static>,
) -> Outcome<Answer> {
    let heights = grid(&problem.heights, |cell| T::of(cell.unwrap_or(0)));
    let blocked = grid(&problem.heights, |cell| cell.is_none());
    let mut matrix = ours::Matrix::new(&heights)
        .min_rows(problem.min_rows)
        .min_cols(problem.min_cols)
        .max_rows(problem.max_rows.unwrap_or(usize::MAX))
        .max_cols(problem.max_cols.unwrap_or(usize::MAX))
        .algorithm(algorithm)
        .control(control);
    matrix = problem.max_distinct.into_iter().fold(matrix, ours::Matrix::max_distinct);
    matrix = problem.max_range.map(T::of).into_iter().fold(matrix, ours::Matrix::max_range);
    matrix =
        problem.min_aspect.iter().fold(matrix, |all, [cols, rows]| all.min_aspect(*cols, *rows));
    matrix =
        problem.max_aspect.iter().fold(matrix, |all, [cols, rows]| all.max_aspect(*cols, *rows));
    if blocked.as_slice().contains(&true) {
        matrix = matrix.blocked(&blocked);
    }
    if problem.aggregate_max {
        matrix = matrix.aggregate_max();
    }
    let result = match &problem.utilities {
        Some(rows) => matrix
            .utilities(&grid(rows, T::of))
            .solve()
            .map(|site| Answer::new(T::total(site.value), site.rows, site.cols)),
        None => matrix.solve().map(|site| Answer::new(site.value, site.rows, site.cols)),
    };
    match result {
        Err(Error::Invalid(Invalid::UnsuitableAlgorithm)) => Outcome::Skipped,
        result => Outcome::of(result, |answer| answer),
    }
}

fn by_the_paper(problem: &Problem) -> Outcome<Answer> {
    let has_blocked = problem.heights.iter().flatten().any(Option::is_none);
    if has_blocked
        || problem.max_range.is_some()
        || problem.min_rows.max(problem.min_cols) > 1
        || problem.max_rows.or(problem.max_cols).is_some()
        || problem.min_aspect.or(problem.max_aspect).is_some()
        || !is_modest(problem.utilities.iter().flatten().flatten())
    {
        return Outcome::Skipped;
    }
    let (heights, most) = (
        grid(&problem.heights, |cell| cell.unwrap_or(0)),
        problem.max_distinct.unwrap_or(usize::MAX),
    );
    let utilities = problem.utilities.as_ref().map(|rows| grid(rows, |utility| utility));
    let best = if problem.aggregate_max {
        paper::matrix::by_max(&heights, most, &utilities.unwrap_or_else(|| heights.map(|_| 1)))
    } else {
        paper::matrix::by_sum(&heights, most, utilities.as_ref())
    };
    Outcome::bare(best.map(|(value, area)| json!({"value": value, "area": area})))
}
