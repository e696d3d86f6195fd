//! With hindsight: the most that at most K trades could have earned, after a fee and a day's rest.

use sched_time::windows::{Error, Windows};

/// Made-up closing prices in cents.
const CLOSES: [i64; 14] =
    [1000, 1040, 1090, 1060, 1075, 990, 940, 1010, 1005, 1120, 1080, 1085, 1030, 1100];
const FEE: i64 = 10;

fn main() -> Result<(), Error> {
    // To hold the share from one close to a later one is to cover the changes between them.
    let changes: Vec<i64> = CLOSES.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let plan = Windows::identical(&changes, ..=3, ..).start_cost(FEE).min_gap(2).solve()?;
    for trade in &plan.windows {
        println!(
            "buy on day {} at {}, sell on day {} at {}",
            trade.start, CLOSES[trade.start], trade.end, CLOSES[trade.end]
        );
    }
    println!("profit after fees: {} cents", plan.value);
    Ok(())
}
