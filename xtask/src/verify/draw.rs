//! Raw material for inputs: rich in ties, zeros and negatives.

use fastrand::Rng;
use serde_json::{Value, json};

/// Calls `visit` with every list of up to `max_len` of `items`.
pub fn every_list<T: Clone>(items: &[T], max_len: u32, visit: &mut dyn FnMut(Vec<T>)) {
    for len in 0..=max_len {
        for code in 0..items.len().pow(len) {
            visit(
                (0..len)
                    .map(|place| items[code / items.len().pow(place) % items.len()].clone())
                    .collect(),
            );
        }
    }
}

pub fn one_of<T: Copy>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.usize(..items.len())]
}

/// True once in `n` times.
pub fn one_in(rng: &mut Rng, n: usize) -> bool {
    rng.usize(..n) == 0
}

/// Sets field `name` once in `n` times.
pub fn maybe<T: Into<Value>>(
    rng: &mut Rng,
    n: usize,
    object: &mut Value,
    name: &str,
    draw: impl FnOnce(&mut Rng) -> T,
) {
    if one_in(rng, n) {
        object[name] = draw(rng).into();
    }
}

/// A factor that makes sums need 32, 64 or 128 bits.
pub fn magnitude(rng: &mut Rng) -> i64 {
    one_of(rng, &[1, 1, 1, 1, 1, 1 << 21, 1 << 33, 1 << 53])
}

/// Values of at most 999 in size, in one of several shapes.
pub fn series(rng: &mut Rng, len: usize) -> Vec<i64> {
    let (low, high) = one_of(
        rng,
        &[(-1, 1), (-2, 2), (0, 1), (0, 0), (1, 1), (-3, 0), (-50, 50), (1, 9), (-999, 999)],
    );
    let mut values: Vec<i64> = (0..len).map(|_| rng.i64(low..=high)).collect();
    match rng.usize(..10) {
        0 => values.sort_unstable(),
        1 => values.sort_unstable_by_key(|value| -value),
        2 => {
            let period = rng.usize(1..=7);
            values = (0..len).map(|slot| values[slot % period]).collect();
        }
        _ => {}
    }
    values
}

/// `values` times `factor`, with each blocked once in `blocked_one_in` times.
pub fn cells(rng: &mut Rng, values: Vec<i64>, factor: i64, blocked_one_in: Option<usize>) -> Value {
    values
        .into_iter()
        .map(|value| {
            if blocked_one_in.is_some_and(|n| one_in(rng, n)) {
                Value::Null
            } else {
                json!(value * factor)
            }
        })
        .collect()
}

/// A length at or near a multiple of a vector's or a tile's width.
pub fn near_an_edge(rng: &mut Rng) -> usize {
    one_of(rng, &[16, 32, 64, 256, 1024, 1024, 2048, 3072, 5000, 20_000]) + rng.usize(..5) - 2
}

/// `{"min", "max"}` with a least of `min`, and a greatest that is up to `spread` more or absent.
pub fn bounds(rng: &mut Rng, min: usize, spread: usize) -> Value {
    if one_in(rng, 5) {
        json!({"min": min})
    } else {
        json!({"min": min, "max": min + rng.usize(..=spread)})
    }
}

/// Maybe sets the sense and the tie rule.
pub fn preferences(rng: &mut Rng, input: &mut Value) {
    maybe(rng, 2, input, "sense", |_| "min");
    maybe(rng, 3, input, "ties", |_| "latest");
}
