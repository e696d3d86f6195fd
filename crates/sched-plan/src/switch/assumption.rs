//! The price of a slot that has none yet.

use crate::arithmetic::rounded;
use crate::error::Result;
use crate::series::axis::Tick;
use crate::series::part::Part;
use crate::series::values::Series;
use crate::solving::tariff::converted;
use crate::time::Clock;
use crate::time::quantities::{Duration, Instant, WEEK};
use crate::time::written::days_around;
use sched_json::Decimal;
use std::collections::HashMap;
use std::ops::Range;

/// A mean has so many more places than the prices.
const PLACES_OF_A_MEAN: u32 = 6;

/// The means of one series' known prices.
pub struct Means<'a> {
    /// In order, on the clock of the question.
    known: Vec<(Range<Instant>, f64)>,
    clock: &'a Clock,
    places: u32,
    /// Over time; 0 if no price is known.
    pub of_all: Decimal,
    by_time_of_day: HashMap<Duration, Decimal>,
}

impl<'a> Means<'a> {
    pub fn new(series: &Series, clock: &'a Clock) -> Result<Self> {
        let part = Part::exactly(series, Tick(i64::MIN)..Tick(i64::MAX), None)?;
        let own_clock = series.facts.axis.clock().filter(|own| own.has_dates()).unwrap_or(clock);
        let mut known = Vec::new();
        let mut places = 0;
        for piece in &part.pieces {
            if let Some(price) = part.value(piece)? {
                let start = if own_clock.has_zone() {
                    converted(piece.start.instant(), own_clock, clock)
                } else {
                    piece.start.instant()
                };
                known.push((
                    start..start + Duration::from_millis(piece.end - piece.start),
                    price.to_f64(),
                ));
                places = price.places().max(places);
            }
        }
        let places = places + PLACES_OF_A_MEAN;
        let weighted =
            known.iter().map(|(span, price)| ((span.end - span.start).millis() as f64, *price));
        let of_all = mean(weighted, places).unwrap_or_default();
        Ok(Self { known, clock, places, of_all, by_time_of_day: HashMap::new() })
    }

    /// Over the last seven days with prices, at the time of day of `instant`. Failing that, of all.
    pub fn at_time_of(&mut self, instant: Instant) -> Decimal {
        let Self { known, clock, .. } = self;
        let Some(end) = known.last().map(|(span, _)| span.end) else { return self.of_all };
        let time = clock.wall(instant).time_of_day();
        *self.by_time_of_day.entry(time).or_insert_with(|| {
            let last_week = clock.wall(end) - WEEK..clock.wall(end);
            let walls = days_around(last_week.clone()).map(|day| day + time);
            let instants = walls
                .filter(|wall| last_week.contains(wall))
                .map(|wall| clock.showing(wall).first());
            let prices = instants.filter_map(|at| {
                let row = known.get(known.partition_point(|(span, _)| span.end <= at));
                row.filter(|(span, _)| span.contains(&at)).map(|(_, price)| (1.0, *price))
            });
            mean(prices, self.places).unwrap_or(self.of_all)
        })
    }
}

/// Of pairs of a weight and a price; `None` if there is none.
fn mean(weighted: impl Iterator<Item = (f64, f64)>, places: u32) -> Option<Decimal> {
    let (sum, weights) = weighted.fold((0.0, 0.0), |(sum, weights), (weight, price)| {
        (sum + price * weight, weights + weight)
    });
    rounded(sum / weights, places)
}
