//! The files beside a raster that place it: a world file, a `.prj` and GDAL's `.aux.xml`.
//!
//! As in GDAL, the `.aux.xml` comes first, then the raster's own header, then the other two.

use crate::maps::{Crs, parse_crs};
use crate::options::Options;
use crate::source::Source;
use crate::text::text;
use crate::unpack::only;
use sched_json::{Decimal, NumberGrid};
use sched_plan::Note;
use sched_plan::sites::Place;
use sched_plan::support::{About, Result, note};
use std::path::{Path, PathBuf};

/// Overviews, attribute tables and metadata, which come in a raster's archive and do not place it.
const EXTRAS: [&str; 7] = [".xml", ".ovr", ".aux", ".rrd", ".vat.dbf", ".vat.cpg", ".stx"];

/// Cells, and where they lie.
pub(super) type Placed = (NumberGrid, Option<Place>);

pub(super) fn paths(path: &Path) -> Vec<PathBuf> {
    let extension = |path: &Path| Some(path.extension()?.to_str()?.to_lowercase());
    let is_gzip = extension(path).is_some_and(|extension| extension == "gz");
    let path = if is_gzip { path.with_extension("") } else { path.to_owned() };
    let mut endings = Vec::new();
    if let Some(own) = extension(&path) {
        let letters = own.chars().next().zip(own.chars().last());
        endings.extend(letters.map(|(first, last)| format!("{first}{last}w")));
        endings.push(own + "w");
    }
    endings.extend(["wld", "prj"].map(String::from));
    let spellings = endings.into_iter().flat_map(|ending| [ending.clone(), ending.to_uppercase()]);
    let beside = spellings.map(|ending| path.with_extension(ending));
    let mut aux = path.clone().into_os_string();
    aux.push(".aux.xml");
    [PathBuf::from(aux)].into_iter().chain(beside).filter(|other| *other != path).collect()
}

/// Calls `read` with the bytes of the one raster in `source`, and completes the place that it finds.
/// The options gain the NODATA value of an `.aux.xml`.
pub(super) fn read_with(
    mut source: Source,
    options: &Options,
    notes: &mut Vec<Note>,
    read: impl FnOnce(Vec<u8>, &Options, &mut Vec<Note>) -> Result<Placed>,
) -> Result<Placed> {
    let (name, outside) = (source.name.clone(), std::mem::take(&mut source.companions));
    let (beside, rasters): (Vec<Source>, Vec<Source>) =
        source.unpack(&options.limits, notes)?.into_iter().partition(|file| {
            let path = file.member.to_lowercase();
            let extension = path.rsplit_once('.').map_or("", |(_, extension)| extension);
            let is_world_file = matches!(extension.len(), 3..=5) && extension.ends_with('w');
            is_world_file && extension != "raw"
                || matches!(extension, "wld" | "prj")
                || EXTRAS.iter().any(|end| path.ends_with(end))
        });
    let file = only(&name, rasters)?;
    let inside = paths(Path::new(&file.member)).into_iter().filter_map(|path| {
        beside.iter().find(|other| path.as_os_str().eq_ignore_ascii_case(&other.member))
    });
    let mut companions: Vec<&Source> = inside.chain(&outside).collect();
    companions.dedup_by_key(|companion| companion.name.to_lowercase());
    let mut options = options.clone();
    let band = options.band.unwrap_or(1);
    options.nodata.extend(companions.iter().find_map(|companion| nodata(&companion.bytes, band)));
    let (grid, place) = read(file.bytes, &options, notes).about(file.name)?;
    Ok((grid, complete(place, &companions, notes)))
}

/// The NODATA value that an `.aux.xml` gives to a band, counted from 1.
fn nodata(xml: &[u8], band: usize) -> Option<Decimal> {
    let mut bands = str::from_utf8(xml).ok()?.split("<PAMRasterBand").skip(1);
    let band = bands.find(|text| text.trim_start().starts_with(&format!("band=\"{band}\"")))?;
    element(band, "NoDataValue")?.trim().parse().ok()
}

fn complete(own: Option<Place>, companions: &[&Source], notes: &mut Vec<Note>) -> Option<Place> {
    let mut crs = own.as_ref().map(|place| place.crs.clone()).filter(Crs::is_given);
    let mut position = own.filter(Place::is_sound);
    for Source { name, member, bytes, .. } in companions {
        let text = text(bytes.clone(), &Options::default(), &mut Vec::new()).unwrap_or_default();
        let path = if member.is_empty() { name } else { member }.to_lowercase();
        let mut ignore = |why: &str| notes.push(note!(LeftOut, "{name} was ignored: {why}"));
        if path.ends_with(".xml") {
            crs = element(&text, "SRS").and_then(|text| parse_crs(&text)).or(crs);
            position =
                element(&text, "GeoTransform").and_then(|text| geo_transform(&text)).or(position);
        } else if path.ends_with(".prj") {
            match (parse_crs(&text), &crs) {
                (None, _) => ignore("it is not a coordinate system that can be read"),
                (Some(new), Some(old))
                    if old.code.is_some() && new.code.is_some() && old.member != new.member =>
                {
                    ignore("the raster has another coordinate system already");
                }
                (_, Some(old)) if old.member.is_some() => {}
                (Some(new), Some(old)) if old.unit != new.unit => {}
                (new, _) => crs = new,
            }
        } else {
            match (world_file(&text), &position) {
                (None, _) => ignore("a world file is six numbers, and its cells have a size"),
                (new, None) => position = new,
                (Some(new), Some(old)) if !agree(old, &new) => {
                    ignore("the raster has another position already");
                }
                _ => {}
            }
        }
    }
    position.map(|place| place.in_system(crs.unwrap_or_default()))
}

/// Whether two places are within half a cell of each other, over the first hundred rows and columns.
fn agree(a: &Place, b: &Place) -> bool {
    [0, 100].into_iter().all(|cells| {
        let ([ax, ay], [bx, by]) = (a.corner(cells, cells), b.corner(cells, cells));
        (ax - bx).hypot(ay - by) <= a.per_col[0].hypot(a.per_col[1]) / 2.0
    })
}

/// The steps of a column and of a row, then the centre of the first cell. Some locales write a
/// decimal comma.
fn world_file(text: &str) -> Option<Place> {
    let mut numbers = text.split_whitespace().map(|word| word.replace(',', ".").parse().ok());
    let mut pair = || Some([numbers.next()??, numbers.next()??]);
    let (per_col, per_row, centre) = (pair()?, pair()?, pair()?);
    Some(Place::new(centre, per_col, per_row).moved_to_corner()).filter(Place::is_sound)
}

/// For x and then for y: the corner, and the steps of a column and of a row.
fn geo_transform(text: &str) -> Option<Place> {
    let numbers: Vec<f64> =
        text.split(',').map(|word| word.trim().parse().ok()).collect::<Option<_>>()?;
    let [x, a, b, y, c, d] = numbers.try_into().ok()?;
    Some(Place::new([x, y], [a, c], [b, d])).filter(Place::is_sound)
}

/// The text of the first element of this name.
fn element(xml: &str, name: &str) -> Option<String> {
    let content = xml.split_once(&format!("</{name}>"))?.0.rsplit_once('>')?.1;
    Some(quick_xml::escape::unescape(content).ok()?.into_owned())
}
