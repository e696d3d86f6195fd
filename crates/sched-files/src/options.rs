//! The settings that settle what a file leaves open.

use sched_json::Decimal;
use sched_plan::support::messages::{Result, bail, error};
use sched_plan::{Error, Limits, Zone};
use std::str::FromStr;

pub use sched_plan::support::cells::DateOrder;
pub use sched_plan::support::rows::Fill;

/// How to read a file. Whatever is left unset is detected, and a reader ignores the fields that do
/// not concern it.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// How large the input may be.
    pub limits: Limits,

    /// The encoding of text that has no byte-order mark.
    pub encoding: Option<Encoding>,
    /// What stands between fields.
    pub separator: Option<Separator>,
    /// The decimal mark.
    pub decimal: Option<DecimalMark>,
    /// How many lines to ignore at the top.
    pub skip: usize,
    /// In JSON, YAML and XML, the key of the list to read, or of several lists to join.
    pub key: Vec<String>,
    /// In a workbook, the sheet to read: its name, or its number from 1.
    pub sheet: Option<String>,
    /// Columns, each with the value that a row must have there to be kept. In JSON and YAML a pair
    /// may also pick the record that holds the list.
    pub r#where: Vec<(String, String)>,

    /// Whether 03/04 is day-first or month-first.
    pub date_order: Option<DateOrder>,
    /// Whether times are the starts or the ends of their slots.
    pub times: Option<Edge>,
    /// The zone of questions and answers, and of times for which the file names none.
    pub timezone: Option<Zone>,
    /// The zone in which times without offsets are written, whatever the header says.
    pub file_timezone: Option<Zone>,

    /// A series' column of values: its number from 1, its name, or a part of just one name.
    pub column: Option<String>,
    /// A series' column of times, or `"none"` to read the rows as consecutive slots.
    pub time_column: Option<String>,
    /// What goes into the holes between a series' rows. By default they are blocked.
    pub fill: Option<Fill>,
    /// The column of activities' anchors.
    pub anchor_column: Option<String>,
    /// The column of activities' lengths.
    pub length_column: Option<String>,

    /// Which band of a raster to read, from 1.
    pub band: Option<usize>,
    /// Values that mark a raster's cell as missing, besides the file's own.
    pub nodata: Vec<Decimal>,
    /// Rounds each cell of a raster down to a multiple of this.
    pub step: Option<Decimal>,

    /// Which polygon to read: its number from 1, its id, or the value of one of its properties.
    pub feature: Option<String>,
    /// What an outline's coordinates are.
    pub coordinates: Option<Coordinates>,
}

/// A text encoding, parsed from a label such as `utf-8` or `windows-1252`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(pub(crate) &'static encoding_rs::Encoding);

/// What stands between the fields of a line. It parses from one character, `tab`, `space` or `none`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Separator {
    /// One ASCII character.
    Byte(u8),
    /// Any run of blanks.
    Space,
    /// Each line is one field.
    None,
}

/// What stands between the whole part of a number and its fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecimalMark {
    /// As in 1,234.5.
    Point,
    /// As in 1.234,5.
    Comma,
}

/// Which edge of its slot a time is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edge {
    /// 01:00 stands for the hour from 01:00 to 02:00.
    Starts,
    /// 01:00 stands for the hour from 00:00 to 01:00.
    Ends,
}

/// What the two numbers of a position are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Coordinates {
    /// Longitude and latitude.
    Degrees,
    /// x and y in one unit of length.
    Planar,
}

impl FromStr for Encoding {
    type Err = Error;

    fn from_str(label: &str) -> Result<Self> {
        encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()).map(Self).ok_or_else(
            || error!(Invalid, "expected an encoding such as utf-8, utf-16le or windows-1252"),
        )
    }
}

impl FromStr for Separator {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Ok(match (text, text.as_bytes()) {
            ("tab" | "\\t", _) => Self::Byte(b'\t'),
            ("space" | " ", _) => Self::Space,
            ("none", _) => Self::None,
            (_, &[byte]) if !b"\"\n".contains(&byte) => Self::Byte(byte),
            _ => bail!(Invalid, "expected one character, tab, space or none"),
        })
    }
}
