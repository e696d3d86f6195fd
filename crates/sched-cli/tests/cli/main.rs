//! The `sched` binary from end to end, on files that the tests write.

mod commands;
mod formats;
mod guide;
mod intervals;
mod limits;
mod pictures;
mod planning;
mod polygons;
mod rasters;
mod released;
mod run;
mod sites;
mod solve;
mod times;
