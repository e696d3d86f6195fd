//! High-scoring segments: the two stretches of a DNA sequence that are richest in G and C.

use sched_time::windows::{Error, Windows};

/// Made up. An N is a base that could not be read.
const SEQUENCE: &str = "ATTAGCGCGGCTCGATATTTAACGNNGCCGCATAATATGGCGTGCCGCGATTA";

fn main() -> Result<(), Error> {
    let scores: Vec<i8> =
        SEQUENCE.chars().map(|base| if "GC".contains(base) { 2 } else { -3 }).collect();
    let unread: Vec<bool> = SEQUENCE.chars().map(|base| base == 'N').collect();
    let best = Windows::identical(&scores, 2, 6..).blocked(&unread).min_gap(1).solve()?;
    for segment in best.windows {
        println!("{segment:?} {}", &SEQUENCE[segment.clone()]);
    }
    println!("score {}", best.value);
    Ok(())
}
