//! Extreme arguments for every solver. Nothing may panic, and algorithms must agree.

#![no_main]

use libfuzzer_sys::arbitrary::{Result, Unstructured};
use sched_space::matrix::{self, Matrix};
use sched_space::{Grid, polygon::Polygon};
use sched_time::levels::{Levels, SumBounds, Target};
use sched_time::windows::{self, Windows};
use sched_time::{Bounds, Control, Number, Ties, anchored, lexmin::Lexmin, pack};
use std::any::TypeId;

type Draw<T> = fn(&mut Unstructured<'_>) -> Result<T>;

/// Mostly small, so that problems are feasible, and sometimes at the ends of the type.
fn size(bytes: &mut Unstructured<'_>) -> Result<usize> {
    Ok(match bytes.arbitrary::<u8>()? {
        byte @ 250.. => usize::MAX >> (255 - byte),
        byte => usize::from(byte % 12),
    })
}

fn bounds(bytes: &mut Unstructured<'_>) -> Result<Bounds> {
    let min = size(bytes)?;
    Ok(Bounds::new(Some(min), maybe(bytes, size)?.map(|more| min.saturating_add(more))))
}

fn maybe<T>(
    bytes: &mut Unstructured<'_>,
    draw: impl Fn(&mut Unstructured<'_>) -> Result<T>,
) -> Result<Option<T>> {
    bytes.ratio(1, 3)?.then(|| draw(bytes)).transpose()
}

fn list<T>(
    bytes: &mut Unstructured<'_>,
    most: usize,
    draw: impl Fn(&mut Unstructured<'_>) -> Result<T>,
) -> Result<Vec<T>> {
    (0..bytes.int_in_range(0..=most)?).map(|_| draw(bytes)).collect()
}

fn control() -> Control<'static> {
    Control::new().max_work(1 << 22).max_memory(1 << 24)
}

/// Either may be refused for its own reasons, and floats may be rounded to different scales.
fn agree<T: Number, A: PartialEq + std::fmt::Debug, E>(
    a: std::result::Result<A, E>,
    b: std::result::Result<A, E>,
) {
    let is_exact = TypeId::of::<T::Sum>() == TypeId::of::<i128>();
    if let (Ok(a), Ok(b), true) = (a, b, is_exact) {
        assert_eq!(a, b);
    }
}

fn in_time<T: Number>(bytes: &mut Unstructured<'_>, number: Draw<T>) -> Result<()> {
    let values = list(bytes, 40, number)?;
    let blocked: Vec<bool> =
        values.iter().map(|_| Ok(bytes.arbitrary::<u8>()? == 1)).collect::<Result<_>>()?;
    let ties = *bytes.choose(&[Ties::Earliest, Ties::Latest])?;
    let activities = list(bytes, 4, |bytes| {
        let shape = maybe(bytes, |bytes| list(bytes, 3, number))?
            .map_or(windows::Activity::new(bounds(bytes)?), windows::Activity::profile);
        Ok(shape
            .release(maybe(bytes, size)?.unwrap_or(0))
            .deadline(maybe(bytes, size)?.unwrap_or(usize::MAX)))
    })?;
    let mut problem = if bytes.arbitrary()? {
        Windows::new(&values, &activities)
    } else {
        Windows::identical(&values, bounds(bytes)?, bounds(bytes)?)
    };
    problem = maybe(bytes, size)?.into_iter().fold(problem, Windows::min_gap);
    problem = maybe(bytes, size)?.into_iter().fold(problem, Windows::max_gap);
    problem = maybe(bytes, size)?.into_iter().fold(problem, Windows::total);
    problem = maybe(bytes, number)?.into_iter().fold(problem, Windows::start_cost);
    problem = maybe(bytes, number)?.into_iter().fold(problem, Windows::base_weight);
    problem = if bytes.arbitrary()? { problem.minimize() } else { problem }
        .blocked(&blocked)
        .ties(ties)
        .control(control());
    let recurrence = problem.clone().algorithm(windows::Algorithm::Recurrence);
    agree::<T, _, _>(
        problem.clone().algorithm(windows::Algorithm::PriceSearch).solve(),
        recurrence.solve(),
    );
    agree::<T, _, _>(recurrence.clone().tile(size(bytes)?).solve(), recurrence.solve());
    drop(problem.values_by_count());

    let anchors =
        list(bytes, 3, |bytes| Ok(anchored::Activity::new(size(bytes)?, bounds(bytes)?)))?;
    drop(anchored::Anchored::new(&values, &anchors).blocked(&blocked).ties(ties).solve());
    drop(Lexmin::new(&values, size(bytes)?, size(bytes)?).solve());
    let boats: Vec<_> =
        values.chunks_exact(2).map(|pair| pack::Activity::new(pair[0], pair[1])).collect();
    let line = maybe(bytes, number)?
        .into_iter()
        .fold(pack::Pack::new(&boats), |line, time| line.from(time));
    drop(maybe(bytes, number)?.into_iter().fold(line, pack::Pack::until).solve());
    Ok(())
}

/// Mostly small, and sometimes at the ends of the type.
fn level(bytes: &mut Unstructured<'_>) -> Result<i64> {
    Ok(match bytes.arbitrary::<i8>()? {
        byte @ 124.. => i64::MAX >> (127 - byte),
        byte @ ..-124 => i64::MIN >> (byte - i8::MIN),
        byte => i64::from(byte % 12),
    })
}

fn sum_bounds(bytes: &mut Unstructured<'_>) -> Result<SumBounds> {
    Ok(SumBounds::new(maybe(bytes, level)?, maybe(bytes, level)?))
}

fn in_levels<T: Number>(bytes: &mut Unstructured<'_>, number: Draw<T>) -> Result<()> {
    let levels = list(bytes, 4, level)?;
    let cells = levels.len() * bytes.int_in_range(0..=12)?;
    let values: Vec<T> = (0..cells).map(|_| number(bytes)).collect::<Result<_>>()?;
    let blocked: Vec<bool> =
        (0..cells).map(|_| Ok(bytes.arbitrary::<u8>()? == 1)).collect::<Result<_>>()?;
    let targets = list(bytes, 2, |bytes| Ok(Target::new(size(bytes)?, sum_bounds(bytes)?)))?;
    let problem = Levels::new(&levels, &values)
        .blocked(&blocked)
        .minimize_if(bytes.arbitrary()?)
        .total(sum_bounds(bytes)?)
        .store(sum_bounds(bytes)?)
        .targets(&targets)
        .count(maybe(bytes, bounds)?.unwrap_or_default())
        .length(maybe(bytes, bounds)?.unwrap_or_default())
        .min_gap(size(bytes)?)
        .start_cost(maybe(bytes, number)?.unwrap_or(T::zero()))
        .maybe_running(maybe(bytes, size)?)
        .maybe_idle(maybe(bytes, size)?)
        .control(control());
    let Ok(best) = problem.solve() else { return Ok(()) };
    // A total that the best choice meets changes the tables, but not the answer.
    if let Ok(total) = i64::try_from(best.chosen.iter().copied().map(i128::from).sum::<i128>()) {
        let again = problem.total(total).solve();
        assert!(!again.as_ref().is_err_and(|error| error.is_infeasible()));
        agree::<T, _, _>(Ok(best), again);
    }
    Ok(())
}

fn in_space<T: Number>(bytes: &mut Unstructured<'_>, number: Draw<T>) -> Result<()> {
    let numbers = list(bytes, 16, number)?;
    let pick =
        |index: usize| numbers.get(index % numbers.len().max(1)).copied().unwrap_or(T::zero());
    let grid = |rows: usize, cols: usize, index: fn(usize, usize) -> usize| {
        Grid::from_fn(rows, cols, |row, col| pick(index(row, col))).expect("it is small")
    };
    let parabola: Vec<[T; 2]> =
        (0..numbers.len().min(11)).filter_map(|x| Some([T::from(x)?, T::from(x * x)?])).collect();
    let vertices: &[[T; 2]] = if bytes.arbitrary()? { &parabola } else { numbers.as_chunks().0 };
    let polygon =
        Polygon::new(vertices, size(bytes)?).max_chords(size(bytes)?).min_vertices(size(bytes)?);
    drop(polygon.solve());
    drop(
        polygon
            .clone()
            .weights(&grid(vertices.len(), vertices.len(), |a, b| a * b + a + b))
            .solve(),
    );
    drop(polygon.perimeter().solve());

    let (rows, cols) = (bytes.int_in_range(0..=7)?, bytes.int_in_range(0..=7)?);
    let (heights, utilities) =
        (grid(rows, cols, |row, col| row * 5 + col), grid(rows, cols, |row, col| row + col));
    let mut problem = Matrix::new(&heights)
        .utilities(&utilities)
        .min_rows(size(bytes)? / 4)
        .min_cols(size(bytes)? / 4);
    problem = maybe(bytes, size)?.into_iter().fold(problem, Matrix::max_distinct);
    problem = maybe(bytes, number)?.into_iter().fold(problem, Matrix::max_range);
    problem = if bytes.arbitrary()? { problem.aggregate_max() } else { problem };
    assert_eq!(
        problem.solve(),
        problem.algorithm(matrix::Algorithm::BranchAndBoundOnLists).solve()
    );
    Ok(())
}

fn run<T: Number>(bytes: &mut Unstructured<'_>, number: Draw<T>) -> Result<()> {
    bytes.choose(&[in_space, in_time, in_levels])?(bytes, number)
}

/// A small number shifted anywhere in 128 bits, whose low bits reach the ends of narrower types.
fn spread(bytes: &mut Unstructured<'_>) -> Result<i128> {
    let (small, shift) = (i128::from(bytes.arbitrary::<i8>()?), bytes.arbitrary::<u8>()?);
    Ok(if shift < 128 {
        small
    } else {
        (small << (shift - 128)).wrapping_sub(i128::from(shift % 2))
    })
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let mut bytes = Unstructured::new(data);
    // An error only means that the bytes ran out.
    let _ = match bytes.arbitrary::<u8>().unwrap_or(0) % 4 {
        0 => run::<i128>(&mut bytes, spread),
        1 => run::<i64>(&mut bytes, |bytes| Ok(spread(bytes)? as i64)),
        2 => run::<u8>(&mut bytes, |bytes| bytes.arbitrary()),
        _ => run::<f64>(&mut bytes, |bytes| {
            if bytes.ratio(1, 8)? { bytes.arbitrary() } else { Ok(spread(bytes)? as f64 / 10.0) }
        }),
    };
});
