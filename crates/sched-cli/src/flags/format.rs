//! The flags that settle what a file leaves open.

use super::choice::choice;
use super::limits::Limits;
use sched_files::time::Zone;
use sched_files::{DateOrder, DecimalMark, Edge, Encoding, Options, Separator};

const MARKS: &[(&[&str], DecimalMark)] =
    &[(&["point", "."], DecimalMark::Point), (&["comma", ","], DecimalMark::Comma)];
const ORDERS: &[(&[&str], DateOrder)] = &[
    (&["day-first", "dmy"], DateOrder::DayFirst),
    (&["month-first", "mdy"], DateOrder::MonthFirst),
    (&["year-first", "ymd"], DateOrder::YearFirst),
];
const EDGES: &[(&[&str], Edge)] = &[(&["starts"], Edge::Starts), (&["ends"], Edge::Ends)];

#[derive(clap::Args)]
#[command(next_help_heading = "File format (detected by default)")]
pub struct Format {
    /// The text encoding, as in utf-8 or windows-1252
    #[arg(long, value_name = "NAME")]
    encoding: Option<Encoding>,
    /// The field separator: one character, tab, space or none
    #[arg(long, value_name = "CHAR")]
    separator: Option<Separator>,
    /// The decimal mark
    #[arg(long, value_name = "MARK", value_parser = choice(MARKS))]
    decimal: Option<DecimalMark>,
    /// Ignore so many lines at the top
    #[arg(long, value_name = "LINES", default_value_t = 0, hide_default_value = true)]
    skip: usize,
    /// In JSON, YAML and XML, the key of the list to read; repeat it to join lists
    #[arg(long, value_name = "KEY")]
    key: Vec<String>,
    /// In a workbook, the sheet to read, by name or number [default: the only one with data]
    #[arg(long)]
    sheet: Option<String>,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Times")]
pub struct TimeFormat {
    /// Whether 03/04 is day-first or month-first; year-first is for 26/01/31
    #[arg(long, value_name = "ORDER", value_parser = choice(ORDERS))]
    date_order: Option<DateOrder>,
    /// Whether times are the starts or the ends of their slots
    #[arg(long, value_name = "EDGE", value_parser = choice(EDGES))]
    times: Option<Edge>,
    /// Your zone, as in Europe/Berlin. Times are asked and answered in it
    #[arg(long, value_name = "ZONE", allow_hyphen_values = true)]
    timezone: Option<Zone>,
    /// The zone in which the file writes times without offsets [default: its header's, or --timezone]
    #[arg(long, value_name = "ZONE", allow_hyphen_values = true)]
    file_timezone: Option<Zone>,
}

impl Format {
    pub fn options(&self, limits: &Limits) -> Options {
        let mut options = self.for_second_file(limits);
        options.skip = self.skip;
        options.key = self.key.clone();
        options.sheet = self.sheet.clone();
        options
    }

    /// The flags that also hold for a file of weights or utilities.
    pub fn for_second_file(&self, limits: &Limits) -> Options {
        let mut options = Options::default();
        options.limits = limits.on_input();
        options.encoding = self.encoding;
        options.separator = self.separator;
        options.decimal = self.decimal;
        options
    }
}

impl TimeFormat {
    pub fn add_to(&self, mut options: Options) -> Options {
        options.date_order = self.date_order;
        options.times = self.times;
        options.timezone = self.timezone.clone();
        options.file_timezone = self.file_timezone.clone();
        options
    }
}
