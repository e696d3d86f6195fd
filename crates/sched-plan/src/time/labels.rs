//! The short names of zones.

/// Zone labels: the offset in hours, and the zone that a file with the label is in. Europe's markets
/// write CET for the whole year, while those elsewhere that write EST mean it.
pub(super) const LABELS: [(&str, i32, &str); 23] = [
    ("Z", 0, "UTC"),
    ("UTC", 0, "UTC"),
    ("GMT", 0, "UTC"),
    ("BST", 1, "Europe/London"),
    ("WET", 0, "Europe/Lisbon"),
    ("WEST", 1, "Europe/Lisbon"),
    ("CET", 1, "Europe/Brussels"),
    ("CEST", 2, "Europe/Brussels"),
    ("MEZ", 1, "Europe/Brussels"),
    ("MESZ", 2, "Europe/Brussels"),
    ("EET", 2, "Europe/Helsinki"),
    ("EEST", 3, "Europe/Helsinki"),
    ("EST", -5, "Etc/GMT+5"),
    ("EDT", -4, "America/New_York"),
    ("CST", -6, "Etc/GMT+6"),
    ("CDT", -5, "America/Chicago"),
    ("MST", -7, "Etc/GMT+7"),
    ("MDT", -6, "America/Denver"),
    ("PST", -8, "Etc/GMT+8"),
    ("PDT", -7, "America/Los_Angeles"),
    ("AEST", 10, "Etc/GMT-10"),
    ("AEDT", 11, "Australia/Sydney"),
    ("JST", 9, "Asia/Tokyo"),
];
