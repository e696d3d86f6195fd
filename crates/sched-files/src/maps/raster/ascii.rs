//! ESRI ASCII grids: a header of keys and values, then the cells from the top row down.

use super::filling::Filling;
use crate::tables::numerals::is_missing;
use sched_json::support::quoted;
use sched_json::{BadNumber, Decimal};
use sched_plan::Limits;
use sched_plan::sites::Place;
use sched_plan::support::messages::{About, Result, bail, ensure, error};
use std::collections::HashMap;

const KEYS: [&str; 11] = [
    "ncols",
    "nrows",
    "xllcorner",
    "yllcorner",
    "xllcenter",
    "yllcenter",
    "cellsize",
    "dx",
    "dy",
    "nodata_value",
    "nodata",
];

/// More than any float has when it is written out in full.
const LONGEST_NUMBER: usize = 2000;

fn key(word: &str) -> Option<&'static str> {
    let word =
        Some(word).filter(|word| word.len() < 20)?.to_ascii_lowercase().replace("centre", "center");
    KEYS.into_iter().find(|key| *key == word)
}

pub(super) fn has_header(text: &str) -> bool {
    text.lines()
        .filter_map(|line| line.split_whitespace().next())
        .take(KEYS.len())
        .any(|word| key(word).is_some())
}

/// Some locales write a decimal comma. These files have no thousands marks.
fn number(word: &str) -> Result<Option<Decimal>> {
    ensure!(word.len() <= LONGEST_NUMBER, Malformed, "{} is not a number", quoted(word));
    let parsed = Decimal::parse(word).or_else(|why| {
        if why == BadNumber::Syntax { Decimal::parse(&word.replace(',', ".")) } else { Err(why) }
    });
    match parsed {
        Ok(number) => Ok(Some(number)),
        Err(_) if is_missing(word.strip_prefix('-').unwrap_or(word)) => Ok(None),
        Err(why) => bail!(Malformed, "{} is not {}", quoted(word), why.wanted()),
    }
}

pub(super) fn read(
    text: &str,
    filling: &mut Filling<'_>,
    limits: &Limits,
) -> Result<Option<Place>> {
    let mut lines =
        (1_usize..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty()).peekable();
    let is_header = |(_, line): &(usize, &str)| {
        line.split_whitespace().next().is_some_and(|word| {
            number(word).is_err() && word.starts_with(|c: char| !c.is_ascii_digit() && c != '-')
        })
    };
    let mut header: HashMap<&str, Option<Decimal>> = HashMap::new();
    while let Some((line, text)) = lines.next_if(is_header) {
        let words: Vec<&str> = text.split_whitespace().take(3).collect();
        let (Some(key), [_, value]) = (key(words[0]), &words[..]) else {
            bail!(
                Malformed,
                "line {line}: {} is not a header key with one value; the keys are {}",
                quoted(text),
                KEYS.join(", ")
            );
        };
        let value = number(value).about(format_args!("line {line}"))?;
        ensure!(
            header.insert(key, value).is_none(),
            Malformed,
            "line {line}: {key} is given twice"
        );
    }
    let get = |key: &str| header.get(key).copied().flatten();
    let size = |key: &str| {
        let size = get(key).ok_or_else(|| error!(Malformed, "the header has no {key}"))?;
        size.units_at(0)
            .and_then(|size| usize::try_from(size).ok())
            .filter(|size| *size > 0)
            .ok_or_else(|| error!(Malformed, "{key} must be a whole number above 0, not {size}"))
    };
    let rows = size("nrows")?;
    let cols = size("ncols")?;
    limits.admit_cells(rows as u128 * cols as u128, "cells by its header")?;
    filling.file_nodata = get("nodata_value").or(get("nodata"));
    // Rows may be wrapped over any number of lines, but lines that are all alike are the rows.
    let mut line_lengths = Vec::new();
    for (line, text) in lines {
        let before = filling.cells.len();
        for word in text.split_ascii_whitespace() {
            number(word).and_then(|cell| filling.push(cell)).about(format_args!("line {line}"))?;
            ensure!(
                filling.cells.len() <= rows * cols,
                Malformed,
                "line {line}: there are more than the {rows} x {cols} cells that the \
                 header promises"
            );
        }
        line_lengths.push((line, filling.cells.len() - before));
    }
    let found = filling.cells.len();
    if let Some((line, len)) =
        line_lengths.iter().find(|(_, len)| *len != cols && line_lengths.len() == rows)
    {
        bail!(Malformed, "line {line} has {len} cells, but ncols is {cols}");
    }
    ensure!(
        found == rows * cols,
        Malformed,
        "the header promises {rows} x {cols} cells, but there are {found}"
    );
    filling.rows = rows;
    filling.cols = cols;

    let float = |key: &str| get(key).map(Decimal::to_f64);
    let (Some(dx), Some(dy)) =
        (float("dx").or(float("cellsize")), float("dy").or(float("cellsize")))
    else {
        return Ok(None);
    };
    ensure!(dx > 0.0 && dy > 0.0, Malformed, "the cell size must be above 0");
    let left = float("xllcorner").or(float("xllcenter").map(|x| x - dx / 2.0));
    let bottom = float("yllcorner").or(float("yllcenter").map(|y| y - dy / 2.0));
    let place = |(left, bottom): (f64, f64)| {
        Place::new([left, bottom + rows as f64 * dy], [dx, 0.0], [0.0, -dy])
    };
    Ok(left.zip(bottom).map(place))
}
