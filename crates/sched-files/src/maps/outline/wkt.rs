//! The polygons in well-known text, with PostGIS's `SRID=` before them or without.
//!
//! Geometries are found wherever they stand, so a column of them in a table is read too, and the
//! fields around each are its labels. The `wkt` crate would round the digits to floats.

use super::choice::{Candidate, Ring, is_closed};
use crate::maps::{Crs, crs_from_code};
use sched_json::Decimal;
use sched_json::support::quoted;
use sched_plan::Limits;
use sched_plan::support::messages::{Result, bail, ensure, error};
use std::rc::Rc;

const KINDS: [&str; 8] = [
    "POLYGON",
    "MULTIPOLYGON",
    "LINESTRING",
    "LINEARRING",
    "MULTILINESTRING",
    "POINT",
    "MULTIPOINT",
    "CIRCULARSTRING",
];

/// Finds the next geometry. Returns the text before it, its kind, and the text from its bracket on.
fn next(text: &str) -> Option<(&str, &'static str, &str)> {
    fn last_word(text: &str) -> (&str, String) {
        let text = text.trim_end();
        let before = text.trim_end_matches(|c: char| c.is_ascii_alphabetic());
        (before, text[before.len()..].to_ascii_uppercase())
    }
    text.match_indices('(').find_map(|(at, _)| {
        let (before, word) = match last_word(&text[..at]) {
            (before, word) if matches!(&*word, "Z" | "M" | "ZM") => last_word(before),
            plain => plain,
        };
        let kind = KINDS.into_iter().find(|kind| *kind == word.trim_end_matches(['Z', 'M']))?;
        // A heading such as "point (m)" is no geometry.
        let inside = text[at + 1..].trim_start();
        inside
            .starts_with(|c: char| c.is_ascii_digit() || "(+-.".contains(c))
            .then(|| (before, kind, &text[at..]))
    })
}

pub(super) fn is_in(text: &str) -> bool {
    // A table of points may have each as WKT too, beside its columns of x and y.
    std::iter::successors(next(text), |(.., body)| next(&body[1..]))
        .any(|(_, kind, _)| kind != "POINT")
}

pub(super) fn read(text: &str, limits: &Limits) -> Result<Vec<Candidate>> {
    let commas = text.bytes().filter(|byte| matches!(byte, b',' | b'(')).count();
    limits.admit_cells(2 * commas as u128, "coordinates")?;
    let mut candidates = Vec::new();
    let mut rest = text;
    let mut crs = Rc::new(Crs::default());
    let mut feature_has_polygon = false;
    while let Some((before, kind, body)) = next(rest) {
        // Only in a collection does a geometry follow a comma and another's closing bracket.
        let after_comma = before.trim_end().strip_suffix(',').map(str::trim_end);
        feature_has_polygon &= after_comma.is_some_and(|end| end.is_empty() || end.ends_with(')'));
        let (_, line) = before.rsplit_once('\n').unwrap_or(("", before));
        // An SRID holds for all members of a collection, and so until the next one.
        if let Some(at) = before.to_ascii_uppercase().rfind("SRID=") {
            let code = before[at + 5..].split(';').next().unwrap_or("").trim();
            let code: i32 = code
                .parse()
                .map_err(|_| error!(Malformed, "the SRID {} is not a number", quoted(code)))?;
            crs =
                Rc::new(if code > 0 { crs_from_code(code.unsigned_abs()) } else { Crs::default() });
        }
        rest = body;
        let polygons = match kind {
            "POLYGON" => vec![list(&mut rest, ring)?],
            "MULTIPOLYGON" => list(&mut rest, |rest| list(rest, ring))?,
            "LINESTRING" | "LINEARRING" => closed(vec![ring(&mut rest)?]),
            "MULTILINESTRING" => closed(list(&mut rest, ring)?),
            "CIRCULARSTRING" => bail!(
                Unsupported,
                "the WKT has arcs";
                "make them straight with ogr2ogr -nlt CONVERT_TO_LINEAR"
            ),
            _ => {
                rest = &body[1..];
                continue;
            }
        };
        let after = next(rest).map_or(rest, |(between, ..)| between).lines().next().unwrap_or("");
        let labels: Rc<[String]> = fields(line).chain(fields(after)).collect();
        for rings in polygons {
            let is_further_part = std::mem::replace(&mut feature_has_polygon, true);
            candidates.push(Candidate {
                rings,
                labels: labels.clone(),
                crs: crs.clone(),
                is_further_part,
            });
        }
    }
    Ok(candidates)
}

fn closed(lines: Vec<Ring>) -> Vec<Vec<Ring>> {
    lines.into_iter().filter(|line| is_closed(line)).map(|line| vec![line]).collect()
}

fn fields(text: &str) -> impl Iterator<Item = String> {
    let is_label = |field: &&str| {
        let upper = field.to_ascii_uppercase();
        field.contains(char::is_alphanumeric)
            && !upper.starts_with("SRID=")
            && !upper.starts_with("GEOMETRYCOLLECTION")
    };
    let fields =
        text.split([',', ';', '\t', '|']).map(|field| field.trim_matches([' ', '"', '\'']));
    fields.filter(is_label).map(String::from)
}

/// Takes `(item, item, ...)` off the front of `rest`.
fn list<T>(rest: &mut &str, item: fn(&mut &str) -> Result<T>) -> Result<Vec<T>> {
    let mut items = Vec::new();
    let mut opening = '(';
    loop {
        *rest = rest.trim_start();
        if let Some(after) = rest.strip_prefix(')').filter(|_| !items.is_empty()) {
            *rest = after;
            return Ok(items);
        }
        ensure!(!rest.is_empty(), Malformed, "the WKT ends before its brackets close");
        let Some(after) = rest.strip_prefix(opening) else {
            let found: String = rest.chars().take(20).collect();
            bail!(Malformed, "the WKT has {} where \"{opening}\" should be", quoted(&found));
        };
        (*rest, opening) = (after, ',');
        items.push(item(rest)?);
    }
}

fn ring(rest: &mut &str) -> Result<Ring> {
    list(rest, |rest| {
        let (position, after) = rest.split_at(rest.find([',', ')']).unwrap_or(rest.len()));
        *rest = after;
        let words: Vec<&str> = position.split_whitespace().take(5).collect();
        // A height and a measure may follow.
        let point = match words[..] {
            [x, y, ..] if words.len() <= 4 => Decimal::parse(x).ok().zip(Decimal::parse(y).ok()),
            _ => None,
        };
        point.map(Into::into).ok_or_else(|| {
            error!(
                Malformed,
                "{} in the WKT is not a position of two to four numbers",
                quoted(position.trim())
            )
        })
    })
}
