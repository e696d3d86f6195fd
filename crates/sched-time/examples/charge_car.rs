//! Charging a car overnight: four hours in all, in at most two blocks, none shorter than an hour.

use sched_time::windows::{Error, Windows};

/// Made-up prices in cents a kilowatt hour, for each half hour from 20:00.
const CENTS: [i32; 22] =
    [31, 29, 24, 19, 12, 11, 11, 14, 22, 23, 18, 15, 9, 8, 8, 10, 13, 17, 21, 26, 30, 33];
const KWH_A_SLOT: f64 = 5.5;

fn clock(slot: usize) -> String {
    format!("{:02}:{:02}", (20 + slot / 2) % 24, slot % 2 * 30)
}

fn main() -> Result<(), Error> {
    let night = Windows::identical(&CENTS, ..=2, 2..).total(8).min_gap(1).minimize();
    let plan = night.solve()?;
    for block in &plan.windows {
        println!("charge from {} until {}", clock(block.start), clock(block.end));
    }
    println!("that costs {:.2} euros", plan.value as f64 * KWH_A_SLOT / 100.0);

    if let [_, Some(one), Some(two)] = night.values_by_count()?[..] {
        println!("the second block saves {:.2} euros", (one - two) as f64 * KWH_A_SLOT / 100.0);
    }
    Ok(())
}
