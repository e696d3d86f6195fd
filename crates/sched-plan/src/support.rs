pub use crate::error::{About, Result, bail, ensure, error, malformed};
pub use crate::json::answer::{DecisionLine, PlanLine, Reply, seconds, with_warnings};
pub use crate::json::problem::{Column, OnSeries, Problem};
pub use crate::json::sites::{OnGrid, SitesLine};
pub use crate::map::{Crs, FOOT, US_FOOT, Unit, collection, ground};
pub use crate::message::{Mention, Names, as_field, as_flag, mention};
pub use crate::note::note;
pub use crate::question::activity::ActivityText;
pub use crate::series::axis::Axis;
pub use crate::series::days::count_in_days;
pub use crate::series::jitter::Grid;
pub use crate::series::rows::{Fill, Row, RowTimes, arrange};
pub use crate::series::steps::{are_days_apart, lengths_from_steps};
pub use crate::series::values::{Facts, Store, ValueReader};
pub use crate::sites::layer::too_large_for_step;
pub use crate::time::clock::{Local, Moment};
pub use crate::time::day::{Day, Order};
pub use crate::time::instants::{
    is_day_of_change, may_change_clocks, own_offsets, with_zone, without_zone,
};
pub use crate::time::now::current_minute;
pub use crate::time::order::{DateOrder, midnight, wall_times};
pub use crate::time::stamp::Stamp;
pub use crate::time::units::{DAY, HOUR, MINUTE, SECOND, civil};
pub use crate::time::zones::named_zone;
