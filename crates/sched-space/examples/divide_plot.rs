//! Dividing a plot: three gardens between the boundary stones, and what more fences would gain.

use sched_space::polygon::{Error, Polygon};

/// The boundary stones, in metres.
const STONES: [[i32; 2]; 11] = [
    [0, 8],
    [6, 2],
    [18, 0],
    [32, 1],
    [44, 6],
    [49, 15],
    [46, 24],
    [36, 30],
    [22, 32],
    [9, 28],
    [1, 19],
];

fn main() -> Result<(), Error> {
    println!("the whole plot has {} m²", Polygon::new(&STONES, 1).solve()?.value);
    for fences in 0..=2 {
        match Polygon::new(&STONES, 3).max_chords(fences).solve() {
            Ok(division) => println!(
                "new fences a garden: {fences}; {} m² in {:?}",
                division.value, division.parts
            ),
            Err(Error::Infeasible(why)) => println!("new fences a garden: {fences}; {why}"),
            Err(other) => return Err(other),
        }
    }
    Ok(())
}
