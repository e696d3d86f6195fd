//! Mooring boats: each must lie alongside its own ring, on a quay of 60 metres.

use sched_time::pack::{Activity, Error, Pack};

/// The kind of boat, where its ring is, and its length, in metres.
const BOATS: [(&str, i32, i32); 6] = [
    ("sloop", 6, 11),
    ("trawler", 14, 24),
    ("ketch", 25, 13),
    ("tender", 25, 4),
    ("barge", 41, 30),
    ("yawl", 52, 10),
];

fn main() -> Result<(), Error> {
    let activities = BOATS.map(|(_, ring, length)| Activity::new(ring, length));
    let quay = Pack::new(&activities).from(0).until(60).solve()?;
    for berth in &quay.placed {
        println!("the {} lies from {} m to {} m", BOATS[berth.activity].0, berth.start, berth.end);
    }
    println!("{} of {} boats fit", quay.value, BOATS.len());
    Ok(())
}
