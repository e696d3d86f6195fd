//! The `sched` binary from end to end, on files that the tests write.

mod cells;
mod commands;
mod formats;
mod guide;
mod intervals;
mod joining;
mod limits;
mod pictures;
mod places;
mod planning;
mod polygons;
mod rasters;
mod released;
mod run;
mod sites;
mod solve;
mod tables;
mod times;
