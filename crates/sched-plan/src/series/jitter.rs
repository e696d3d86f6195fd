//! Moves times that are a little off onto the round times that they stand for.

use crate::note::{Note, note};
use crate::time::format_duration;
use crate::time::units::{DAY, HOUR, MINUTE, SECOND};

const GRIDS: [i64; 12] = [
    DAY,
    HOUR,
    30 * MINUTE,
    15 * MINUTE,
    10 * MINUTE,
    5 * MINUTE,
    MINUTE,
    30 * SECOND,
    15 * SECOND,
    10 * SECOND,
    5 * SECOND,
    SECOND,
];

/// Round times: the multiples of `step`, later by `phase`.
#[derive(Clone, Copy, Debug)]
pub struct Grid {
    step: i64,
    phase: i64,
}

fn nearest(time: i64, step: i64) -> i64 {
    (time + step / 2).div_euclid(step) * step
}

impl Grid {
    /// How far `wall` is past its round time, if it is near one.
    fn error(self, wall: i64) -> Option<i64> {
        let error = wall - self.phase - nearest(wall - self.phase, self.step);
        (error.abs() <= (self.step / 20).min(3 * MINUTE)).then_some(error)
    }

    /// The round time near `wall`, or else its nearest second.
    pub fn snap(self, wall: i64) -> i64 {
        self.error(wall).map_or(nearest(wall, SECOND), |error| wall - error)
    }

    /// Snaps each of `walls`, with a note if one moves by more than a second.
    pub fn snap_all(self, walls: &mut [i64], notes: &mut Vec<Note>) {
        let furthest = walls.iter().map(|wall| (self.snap(*wall) - wall).abs()).max().unwrap_or(0);
        walls.iter_mut().for_each(|wall| *wall = self.snap(*wall));
        if furthest > SECOND {
            notes.push(note!(
                Assumed,
                "the times are up to {} off round ones, and were moved to those",
                format_duration(furthest)
            ));
        }
    }

    /// The coarsest grid that most of `walls` lie near; `None` if they need no mending.
    pub fn of(walls: &[i64]) -> Option<Self> {
        let steps =
            || walls.windows(2).map(|pair| (pair[1] - pair[0]).abs()).filter(|step| *step > 0);
        let shortest = steps().min()?;
        let is_one_second_off =
            |wall: &i64| (1..=SECOND).contains(&(wall - nearest(*wall, MINUTE)).abs());
        let is_late = shortest >= MINUTE && walls.iter().all(is_one_second_off);
        let is_round = walls.iter().all(|wall| wall % (5 * MINUTE) == 0);
        if is_round
            || !is_late
                && steps().all(|step| step % shortest == 0)
                && (shortest >= SECOND
                    || steps().filter(|step| *step == shortest).count() * 2 > walls.len())
        {
            return None;
        }
        let mut sorted: Vec<i64> = steps().collect();
        let quartile = sorted.len() / 4;
        let short_step = *sorted.select_nth_unstable(quartile).1;
        let grids = GRIDS.into_iter().filter(|step| *step <= short_step + short_step / 10);
        let phases = [0, nearest(walls[0], MINUTE), nearest(walls[0], SECOND)];
        let fits = |grid: &Self| {
            4 * walls.iter().filter(|wall| grid.error(**wall).is_some()).count() >= 3 * walls.len()
        };
        // A grid on which few rows are off is coarser than a part of the series, and mends nothing.
        grids.flat_map(|step| phases.map(|phase| Self { step, phase })).find(fits).filter(|grid| {
            let on_finer = |wall: &i64| {
                grid.error(*wall)
                    .is_some_and(|error| error != 0 && error % shortest == 0 && shortest >= MINUTE)
            };
            !walls.iter().any(on_finer)
        })
    }
}
