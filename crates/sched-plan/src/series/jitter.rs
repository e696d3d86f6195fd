//! Moves times that are a little off onto the round times that they stand for.

use crate::note::{Note, note};
use crate::time::quantities::{DAY, Duration, HOUR, MINUTE, SECOND, Wall};

const GRIDS: [Duration; 12] = [
    DAY,
    HOUR,
    MINUTE.times(30),
    MINUTE.times(15),
    MINUTE.times(10),
    MINUTE.times(5),
    MINUTE,
    SECOND.times(30),
    SECOND.times(15),
    SECOND.times(10),
    SECOND.times(5),
    SECOND,
];

/// Round times: the multiples of `step`, later by `phase`.
#[derive(Clone, Copy, Debug)]
pub struct Grid {
    step: Duration,
    phase: Duration,
}

impl Grid {
    /// How far `wall` is past its round time, if it is near one.
    fn error(self, wall: Wall) -> Option<Duration> {
        let error = wall - self.phase - (wall - self.phase).round(self.step);
        (error.abs() <= (self.step / 20).min(3 * MINUTE)).then_some(error)
    }

    /// The round time near `wall`, or else its nearest second.
    pub fn snap(self, wall: Wall) -> Wall {
        self.error(wall).map_or(wall.round(SECOND), |error| wall - error)
    }

    /// Snaps each of `walls`, with a note if one moves by more than a second.
    pub fn snap_all(self, walls: &mut [Wall], notes: &mut Vec<Note>) {
        let furthest =
            walls.iter().map(|wall| (self.snap(*wall) - *wall).abs()).max().unwrap_or_default();
        walls.iter_mut().for_each(|wall| *wall = self.snap(*wall));
        if furthest > SECOND {
            notes.push(note!(
                Assumed,
                "the times are up to {furthest} off round ones, and were moved to those"
            ));
        }
    }

    /// The coarsest grid that most of `walls` lie near; `None` if they need no mending.
    pub fn of(walls: &[Wall]) -> Option<Self> {
        let steps = || {
            walls.windows(2).map(|pair| (pair[1] - pair[0]).abs()).filter(|step| step.is_positive())
        };
        let shortest = steps().min()?;
        let is_one_second_off = |wall: &Wall| {
            !wall.is_multiple_of(MINUTE) && (*wall - wall.round(MINUTE)).abs() <= SECOND
        };
        let is_late = shortest >= MINUTE && walls.iter().all(is_one_second_off);
        let is_round = walls.iter().all(|wall| wall.is_multiple_of(5 * MINUTE));
        if is_round
            || !is_late
                && steps().all(|step| step.is_multiple_of(shortest))
                && (shortest >= SECOND
                    || steps().filter(|step| *step == shortest).count() * 2 > walls.len())
        {
            return None;
        }
        let mut sorted: Vec<Duration> = steps().collect();
        let quartile = sorted.len() / 4;
        let short_step = *sorted.select_nth_unstable(quartile).1;
        let grids = GRIDS.into_iter().filter(|step| *step <= short_step + short_step / 10);
        let phases = [Wall::EPOCH, walls[0].round(MINUTE), walls[0].round(SECOND)]
            .map(|wall| wall - Wall::EPOCH);
        let fits = |grid: &Self| {
            4 * walls.iter().filter(|wall| grid.error(**wall).is_some()).count() >= 3 * walls.len()
        };
        // A grid on which few rows are off is coarser than a part of the series, and mends nothing.
        grids.flat_map(|step| phases.map(|phase| Self { step, phase })).find(fits).filter(|grid| {
            let on_finer = |wall: &Wall| {
                grid.error(*wall).is_some_and(|error| {
                    !error.is_zero() && error.is_multiple_of(shortest) && shortest >= MINUTE
                })
            };
            !walls.iter().any(on_finer)
        })
    }
}
