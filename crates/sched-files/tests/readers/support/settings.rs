//! Options in short, so that a test case fits on a line.

use sched_files::{Coordinates, DateOrder, DecimalMark, Edge, Fill, Options};

/// The options of `settings` such as `column=price; where=area=North`, by the names of their fields.
pub fn options(settings: &str) -> Options {
    let mut options = Options::default();
    for setting in settings.split(';').map(str::trim).filter(|setting| !setting.is_empty()) {
        let (name, value) = setting.split_once('=').unwrap();
        set(&mut options, name, value);
    }
    options
}

fn set(options: &mut Options, name: &str, value: &str) {
    match (name, value) {
        ("band", _) => options.band = Some(value.parse().unwrap()),
        ("column", _) => options.column = Some(value.to_owned()),
        ("coordinates", "degrees") => options.coordinates = Some(Coordinates::Degrees),
        ("coordinates", "planar") => options.coordinates = Some(Coordinates::Planar),
        ("date_order", "day-first") => options.date_order = Some(DateOrder::DayFirst),
        ("date_order", "month-first") => options.date_order = Some(DateOrder::MonthFirst),
        ("date_order", "year-first") => options.date_order = Some(DateOrder::YearFirst),
        ("decimal", "comma") => options.decimal = Some(DecimalMark::Comma),
        ("decimal", "point") => options.decimal = Some(DecimalMark::Point),
        ("encoding", _) => options.encoding = Some(value.parse().unwrap()),
        ("feature", _) => options.feature = Some(value.to_owned()),
        ("file_timezone", _) => options.file_timezone = Some(value.parse().unwrap()),
        ("fill", "previous") => options.fill = Some(Fill::Previous),
        ("key", _) => options.key.push(value.to_owned()),
        ("max_cells", _) => {
            options.limits.max_cells = value.parse().unwrap();
            options.limits.max_image_cells = options.limits.max_cells;
        }
        ("max_input", _) => options.limits.max_input = value.parse().unwrap(),
        ("nodata", _) => options.nodata.push(value.parse().unwrap()),
        ("separator", _) => options.separator = Some(value.parse().unwrap()),
        ("sheet", _) => options.sheet = Some(value.to_owned()),
        ("skip", _) => options.skip = value.parse().unwrap(),
        ("step", _) => options.step = Some(value.parse().unwrap()),
        ("time_column", _) => options.time_column = Some(value.to_owned()),
        ("times", "ends") => options.times = Some(Edge::Ends),
        ("times", "starts") => options.times = Some(Edge::Starts),
        ("timezone", _) => options.timezone = Some(value.parse().unwrap()),
        ("where", _) => {
            let (column, wanted) = value.split_once('=').unwrap();
            options.r#where.push((column.to_owned(), wanted.to_owned()));
        }
        _ => panic!("there is no setting {name}={value}"),
    }
}
