//! What the names of columns hint at. The cells decide wherever they can.

/// The first five make a column of unreadable text an error.
pub const TIME: [&str; 13] = [
    "time",
    "timestamp",
    "datetime",
    "date",
    "datum",
    "epoch",
    "unix",
    "ts",
    "t",
    "start",
    "from",
    "end",
    "to",
];
pub const END: [&str; 18] = [
    "he", "end", "ends", "ending", "to", "till", "until", "bis", "ende", "stop", "tot", "eind",
    "fin", "hasta", "fine", "slut", "til", "koniec",
];
pub const START: [&str; 15] = [
    "start",
    "starts",
    "starting",
    "from",
    "begin",
    "beginning",
    "von",
    "beginn",
    "van",
    "debut",
    "début",
    "desde",
    "inicio",
    "inizio",
    "fra",
];
/// For names in one case, such as INTERVALENDTIME, whose words cannot be told apart.
pub const GLUED_END: [&str; 5] = ["endtime", "enddate", "intervalend", "periodend", "validto"];
pub const GLUED_START: [&str; 5] =
    ["starttime", "startdate", "intervalstart", "periodstart", "validfrom"];
/// Parts of names such as LASTCHANGED, for the time at which a row was written.
pub const GLUED_AUDIT: [&str; 10] = [
    "changed",
    "update",
    "modifi",
    "creat",
    "publish",
    "publica",
    "issued",
    "revis",
    "retrieved",
    "fetched",
];
/// AEMO's names for the ends of its intervals.
pub const WHOLE_NAMES_OF_ENDS: [&str; 3] =
    ["settlementdate", "interval_datetime", "settlement date"];
pub const HOUR: [&str; 9] = ["hour", "hr", "he", "stunde", "heure", "hora", "ora", "uur", "hours"];
pub const HALF_HOUR: [&str; 4] = ["settlement", "settlementperiod", "half", "sp"];
pub const QUARTER_HOUR: [&str; 4] = ["quarter", "qh", "viertelstunde", "kwartier"];
pub const PART_OF_HOUR: [&str; 6] = ["interval", "minute", "min", "quarter", "period", "part"];
/// A number under such a name tells series apart, however it counts.
pub const SERIES: [&str; 8] =
    ["id", "zone", "node", "area", "region", "meter", "channel", "sensor"];
pub const MONTH: [&str; 4] = ["month", "monat", "mes", "mois"];
pub const YEAR: [&str; 4] = ["year", "jahr", "año", "année"];
