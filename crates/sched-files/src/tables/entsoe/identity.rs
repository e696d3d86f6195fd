//! Tells different series apart by the elements that describe them, such as their currencies.

use crate::choices::OpenChoices;
use crate::tables::filter::ask_for_condition;
use crate::tables::table::Table;
use std::collections::BTreeSet;

/// Which of a day's auctions a series is from. One that does not say is from the first.
pub const AUCTION: &str = "classificationSequence_AttributeInstanceComponent.position";

/// Whether an element says what a series is. Others say how or when this piece of it was published.
pub fn tells_series_apart(name: &str) -> bool {
    let is_about_piece = ["DateAndOrTime", "DateTime", "MarketDocument", "Agreement.mRID"];
    !["resolution", "auction.mRID"].contains(&name)
        && !is_about_piece.iter().any(|part| name.contains(part))
}

/// The conditions that leave one series in the `tables`, also where their times do not overlap.
pub fn conditions_for_one_series(tables: &[&Table]) -> OpenChoices {
    let mut open = OpenChoices::default();
    // Each different description: a table, and a row of it.
    let mut kinds: Vec<(&Table, usize)> = Vec::new();
    for table in tables.iter().filter(|table| !table.series_columns.is_empty()) {
        let mut seen = BTreeSet::new();
        let description = |row: usize| -> Vec<&str> {
            table.series_columns.iter().map(|column| table.cell(row, *column)).collect()
        };
        let rows = (0..table.len()).filter(|row| seen.insert(description(*row)));
        kinds.extend(rows.map(|row| (*table, row)));
    }
    let Some(&(first, _)) = kinds.first() else { return open };
    for name in first.series_columns.iter().map(|column| first.name(*column)) {
        // Documents of different years have different elements, so a lacking one tells nothing.
        let value = |&(table, row): &(&'_ Table, usize)| {
            let column = table.names().iter().position(|other| other == name)?;
            Some(table.cell(row, column).to_owned())
        };
        let mut values: Vec<String> = kinds.iter().filter_map(value).collect();
        if name == AUCTION {
            values.sort_by_key(|position| position.parse::<u32>().ok());
        }
        values.sort_by_key(String::is_empty);
        if values.iter().any(|other| *other != values[0]) {
            ask_for_condition(name, values.iter().map(String::as_str), &mut open);
            kinds.retain(|kind| value(kind).is_none_or(|own| own == values[0]));
        }
    }
    open
}
