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

const SURFACES: [&str; 3] = ["POLYGON", "CURVEPOLYGON", "TRIANGLE"];
const SETS_OF_SURFACES: [&str; 4] = ["MULTIPOLYGON", "MULTISURFACE", "POLYHEDRALSURFACE", "TIN"];
const CURVES: [&str; 4] = ["LINESTRING", "LINEARRING", "COMPOUNDCURVE", "CIRCULARSTRING"];
const SETS_OF_CURVES: [&str; 2] = ["MULTILINESTRING", "MULTICURVE"];
const KINDS: [&[&str]; 5] =
    [&SURFACES, &SETS_OF_SURFACES, &CURVES, &SETS_OF_CURVES, &["POINT", "MULTIPOINT"]];

const UNCLOSED: &str = "the WKT ends before its brackets close";

/// The kind that a word in capitals names, with or without the letters of further coordinates.
fn kind_named(word: &str) -> Option<&'static str> {
    let word = word.trim_end_matches(['Z', 'M']);
    KINDS.into_iter().flatten().copied().find(|kind| *kind == word)
}

/// The letters that `text` begins with, in capitals, and what follows them.
fn first_word(text: &str) -> (String, &str) {
    let text = text.trim_start();
    let after = text.trim_start_matches(|c: char| c.is_ascii_alphabetic());
    (text[..text.len() - after.len()].to_ascii_uppercase(), after)
}

/// Takes the name of a geometry off the front of `rest`, if it is one of `kinds`.
fn take_kind(rest: &mut &str, kinds: &[&str]) -> Option<&'static str> {
    let (word, after) = first_word(rest);
    let kind = kind_named(&word).filter(|kind| kinds.contains(kind))?;
    let (letters, after_letters) = first_word(after);
    *rest = if matches!(&*letters, "Z" | "M" | "ZM") { after_letters } else { after };
    Some(kind)
}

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
        let kind = kind_named(&word)?;
        // A heading such as "point (m)" is no geometry.
        let inside = text[at + 1..].trim_start();
        let (member, _) = first_word(inside);
        let is_geometry = inside.starts_with(|c: char| c.is_ascii_digit() || "(+-.".contains(c))
            || member == "EMPTY"
            || kind_named(&member).is_some();
        is_geometry.then(|| (before, kind, &text[at..]))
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
        feature_has_polygon &= is_in_collection(before);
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
            _ if SURFACES.contains(&kind) => vec![surface(&mut rest)?],
            _ if SETS_OF_SURFACES.contains(&kind) => list(&mut rest, surface)?,
            _ if CURVES.contains(&kind) => closed(vec![curve_of_kind(Some(kind), &mut rest)?]),
            _ if SETS_OF_CURVES.contains(&kind) => closed(list(&mut rest, curve)?),
            _ => {
                rest = after_brackets(body)?;
                continue;
            }
        };
        let after = next(rest).map_or(rest, |(between, ..)| between).lines().next().unwrap_or("");
        let labels: Rc<[String]> = fields(line).chain(fields(after)).collect();
        for rings in polygons.into_iter().filter(|rings| !rings.is_empty()) {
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

/// Whether the text between two geometries leaves them in one collection. It then has a comma first,
/// and no words but those of further collections and of empty geometries.
fn is_in_collection(between: &str) -> bool {
    let words = between.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let is_wkt = |word: String| {
        kind_named(&word).is_some()
            || matches!(word.trim_end_matches(['Z', 'M']), "" | "EMPTY" | "GEOMETRYCOLLECTION")
    };
    between.trim_start_matches([')', ' ', '\t', '\r', '\n']).starts_with(',')
        && !between.contains('"')
        && words.map(str::to_ascii_uppercase).all(is_wkt)
}

/// What follows the bracket that closes the one which `text` begins with.
fn after_brackets(text: &str) -> Result<&str> {
    let mut depth = 0;
    let end = text.find(|c: char| {
        depth += i64::from(c == '(') - i64::from(c == ')');
        depth == 0
    });
    end.map(|end| &text[end + 1..]).ok_or_else(|| error!(Malformed, "{UNCLOSED}"))
}

fn closed(lines: Vec<Ring>) -> Vec<Vec<Ring>> {
    lines.into_iter().filter(|line| is_closed(line)).map(|line| vec![line]).collect()
}

fn fields(text: &str) -> impl Iterator<Item = String> {
    let is_label = |field: &&str| {
        let upper = field.to_ascii_uppercase();
        field.contains(char::is_alphanumeric)
            && !upper.trim_end_matches(')').ends_with(" EMPTY")
            && !upper.starts_with("SRID=")
            && !upper.starts_with("GEOMETRYCOLLECTION")
    };
    let fields =
        text.split([',', ';', '\t', '|']).map(|field| field.trim_matches([' ', '"', '\'']));
    fields.filter(is_label).map(String::from)
}

/// Takes `(item, item, ...)` or `EMPTY` off the front of `rest`.
fn list<T>(rest: &mut &str, item: fn(&mut &str) -> Result<T>) -> Result<Vec<T>> {
    let mut items = Vec::new();
    if let (word, after) = first_word(rest)
        && word == "EMPTY"
    {
        *rest = after;
        return Ok(items);
    }
    let mut opening = '(';
    loop {
        *rest = rest.trim_start();
        if let Some(after) = rest.strip_prefix(')').filter(|_| !items.is_empty()) {
            *rest = after;
            return Ok(items);
        }
        ensure!(!rest.is_empty(), Malformed, "{UNCLOSED}");
        let Some(after) = rest.strip_prefix(opening) else {
            let found: String = rest.chars().take(20).collect();
            bail!(Malformed, "the WKT has {} where \"{opening}\" should be", quoted(&found));
        };
        (*rest, opening) = (after, ',');
        items.push(item(rest)?);
    }
}

/// The rings of a polygon, less those that are empty.
fn surface(rest: &mut &str) -> Result<Vec<Ring>> {
    take_kind(rest, &SURFACES);
    Ok(list(rest, curve)?.into_iter().filter(|ring| !ring.is_empty()).collect())
}

fn curve(rest: &mut &str) -> Result<Ring> {
    curve_of_kind(take_kind(rest, &CURVES), rest)
}

fn curve_of_kind(kind: Option<&str>, rest: &mut &str) -> Result<Ring> {
    match kind {
        Some("CIRCULARSTRING") => bail!(
            Unsupported,
            "the WKT has arcs";
            "make them straight with ogr2ogr -nlt CONVERT_TO_LINEAR"
        ),
        Some("COMPOUNDCURVE") => {
            let piece = |rest: &mut &str| {
                curve_of_kind(take_kind(rest, &["LINESTRING", "CIRCULARSTRING"]), rest)
            };
            list(rest, piece)?.into_iter().try_fold(Ring::new(), |mut line, piece| {
                ensure!(
                    line.pop().is_none_or(|end| piece.first() == Some(&end)),
                    Malformed,
                    "a piece of a COMPOUNDCURVE does not begin where the one before it ends"
                );
                line.extend(piece);
                Ok(line)
            })
        }
        _ => positions(rest),
    }
}

fn positions(rest: &mut &str) -> Result<Ring> {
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
