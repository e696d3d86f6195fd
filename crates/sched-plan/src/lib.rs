#![doc = include_str!("../README.md")]

pub mod json;
pub mod sites;
pub mod time;

/// Shared with the project's readers and front ends, which need this crate's exact version. No promise
/// covers it.
#[doc(hidden)]
pub mod support;

mod answer;
mod arithmetic;
mod error;
mod limits;
mod map;
mod message;
mod note;
mod question;
mod rules;
mod series;
mod solving;
mod switch;

pub use answer::{AtPower, Decision, Period, Plan};
pub use error::{Error, ErrorKind};
pub use limits::Limits;
pub use message::{Message, Setting};
pub use note::{Note, NoteKind};
pub use question::activity::Activity;
pub use question::anchored::Anchored;
pub use question::extent::{Between, Extent};
pub use question::fee::Fee;
pub use question::lexmin::Lexmin;
pub use question::quota::Quota;
pub use question::switch::{Run, Switch};
pub use question::units::{EnergyUnit, PowerUnit};
pub use question::windows::Windows;
pub use sched_json::windows::Cover;
pub use sched_json::{Control, Decimal, NumberGrid, Numbers, Ties};
pub use series::builder::SeriesBuilder;
pub use series::periods::Every;
pub use series::slots::Slots;
pub use series::times::Times;
pub use series::values::Series;
pub use time::hours::Hours;
pub use time::when::When;
pub use time::zones::Zone;
pub use {jiff, sched_json};
