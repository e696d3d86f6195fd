/// To make errors and notes, and to name the settings in them.
pub mod messages {
    pub use crate::error::{About, Result, bail, ensure, error, malformed};
    pub use crate::message::{Mention, Names, as_field, as_flag};
    pub use crate::note::note;
}

pub use crate::message::mention;

/// Instants, wall times and durations, and what a clock needs besides its public methods.
pub mod time {
    pub use crate::time::clock::{Local, Showing};
    pub use crate::time::now::current_minute;
    pub use crate::time::quantities::{
        DAY, Duration, HOUR, Instant, MILLISECOND, MINUTE, SECOND, Wall,
    };
    pub use crate::time::written::Next;
}

/// To read the times in a table.
pub mod cells {
    pub use crate::time::cells::header::{NamedZone, zone_in_brackets};
    pub use crate::time::cells::instants::{
        is_day_of_change, may_change_clocks, own_offsets, with_zone, without_zone,
    };
    pub use crate::time::cells::order::wall_times;
    pub use crate::time::cells::stamp::Stamp;
    pub use crate::time::day::{DateOrder, Day, Order};
}

/// To make a series of rows.
pub mod rows {
    pub use crate::series::axis::{Axis, Tick};
    pub use crate::series::days::count_in_days;
    pub use crate::series::jitter::Grid;
    pub use crate::series::rows::{Fill, Row, RowTimes, arrange};
    pub use crate::series::steps::{are_days_apart, lengths_from_steps};
    pub use crate::series::values::{Facts, Store, ValueReader};
}

/// The text of flags that stand for more than one field.
pub mod flags {
    pub use crate::question::activity::ActivityText;
    pub use crate::question::switch::Assume;
    pub use crate::question::units::{Energies, Energy, PowerChoice};
}

/// The two sides of the door for JSON.
pub mod door {
    pub use crate::json::answer::{DecisionLine, PlanLine, Reply, seconds, with_warnings};
    pub use crate::json::column::Column;
    pub use crate::json::problem::{OnSeries, Problem};
    pub use crate::json::sites::{OnGrid, SitesLine};
}

/// To place a raster or an outline on the map.
pub mod maps {
    pub use crate::map::{Crs, FOOT, US_FOOT, Unit, collection, ground};
    pub use crate::sites::layer::too_large_for_step;
}
