//! The files beside a raster: a world file, a `.prj`, and GDAL's `.aux.xml` and `.msk`.
//!
//! For its place, as in GDAL, the `.aux.xml` comes first, then the raster's own header, then the world
//! file and the `.prj`.

use super::metadata::Metadata;
use super::tiff::MaskFile;
use crate::capacity::COMPANION;
use crate::maps::{Crs, epsg, parse_crs};
use crate::options::Options;
use crate::source::Source;
use crate::text::text;
use crate::unpack::only;
use sched_json::NumberGrid;
use sched_plan::Note;
use sched_plan::sites::{HeightUnit, Place};
use sched_plan::support::messages::{About, Result, note};
use std::path::{Path, PathBuf};

/// Overviews, attribute tables and metadata, which come in a raster's archive and do not place it.
const EXTRAS: [&str; 7] = [".xml", ".ovr", ".aux", ".rrd", ".vat.dbf", ".vat.cpg", ".stx"];

/// Cells, and where they lie.
pub(super) type Placed = (NumberGrid, Option<Place>);

/// What the companions say about the cells.
#[derive(Default)]
pub(super) struct Beside<'a> {
    pub metadata: Metadata,
    pub mask: Option<MaskFile<'a>>,
}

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
    let added = |ending: &str| {
        let mut name = path.clone().into_os_string();
        name.push(ending);
        PathBuf::from(name)
    };
    let all = [added(".aux.xml")].into_iter().chain(beside).chain([".msk", ".MSK"].map(added));
    all.filter(|other| *other != path).collect()
}

/// Whether a file in an archive goes with a raster, and is not one itself.
fn is_companion(member: &str) -> bool {
    let path = member.to_lowercase();
    let extension = path.rsplit_once('.').map_or("", |(_, extension)| extension);
    let is_world_file = matches!(extension.len(), 3..=5) && extension.ends_with('w');
    is_world_file && extension != "raw"
        || matches!(extension, "wld" | "prj" | "msk")
        || EXTRAS.iter().any(|end| path.ends_with(end))
}

fn has_ending(file: &Source, ending: &str) -> bool {
    let path = if file.member.is_empty() { &file.name } else { &file.member };
    path.to_lowercase().ends_with(ending)
}

/// Calls `read` with the bytes of the one raster in `source`, and completes the place that it finds.
/// Also returns the unit of its heights, if a file names it. The options gain the NODATA value of an `.aux.xml`.
pub(super) fn read_with(
    mut source: Source,
    options: &Options,
    notes: &mut Vec<Note>,
    read: impl FnOnce(Vec<u8>, &mut Beside<'_>, &Options, &mut Vec<Note>) -> Result<Placed>,
) -> Result<(Placed, Option<HeightUnit>)> {
    let name = source.name.clone();
    let outside = std::mem::take(&mut source.companions);
    let files = source.unpack(&options.limits, notes)?;
    let (packed, rasters): (Vec<Source>, Vec<Source>) =
        files.into_iter().partition(|file| is_companion(&file.member));
    let file = only(&name, rasters)?;
    let inside = paths(Path::new(&file.member)).into_iter().filter_map(|path| {
        packed.iter().find(|other| path.as_os_str().eq_ignore_ascii_case(&other.member))
    });
    let mut companions: Vec<&Source> = inside.chain(&outside).collect();
    companions.dedup_by_key(|companion| companion.name.to_lowercase());

    let mut beside = Beside::default();
    let mut placing = Vec::new();
    for companion in companions {
        let Source { name, bytes, .. } = companion;
        if has_ending(companion, ".msk") {
            beside.mask = MaskFile::open(name, bytes, options).about(name)?;
            if beside.mask.is_none() {
                notes.push(ignored(name, "it has no INTERNAL_MASK_FLAGS for this band"));
            }
            continue;
        }
        COMPANION.admit(bytes.len(), &options.limits).about(name)?;
        let text = text(bytes.clone(), &Options::default(), &mut Vec::new()).unwrap_or_default();
        if !has_ending(companion, ".xml") {
            placing.push((companion, text));
            continue;
        }
        match Metadata::parse(&text, options) {
            Ok(metadata) => beside.metadata = metadata,
            Err(why) => notes.push(ignored(name, &why.message().marked())),
        }
    }
    let mut options = options.clone();
    options.nodata.extend(beside.metadata.nodata);
    let (grid, place) = read(file.bytes, &mut beside, &options, notes).about(file.name)?;
    notes.extend(beside.metadata.scale_note());
    let (position, crs) = complete(place, &beside.metadata, &placing, notes);
    let height_unit = beside.metadata.height_unit(crs.height_unit);
    Ok(((grid, position.map(|place| place.in_system(crs))), height_unit))
}

fn ignored(name: &str, why: &str) -> Note {
    note!(LeftOut, "{name} was ignored: {why}")
}

/// The raster's position and system, from the best sources. `placing` has the world files and `.prj` with their texts.
fn complete(
    own: Option<Place>,
    metadata: &Metadata,
    placing: &[(&Source, String)],
    notes: &mut Vec<Note>,
) -> (Option<Place>, Crs) {
    let own_crs = own.as_ref().map(|place| place.crs.clone());
    let stated: Vec<Crs> =
        metadata.system.as_deref().and_then(parse_crs).into_iter().chain(own_crs).collect();
    let mut height_unit = stated.iter().find_map(|crs| crs.height_unit);
    let mut crs = stated.into_iter().find(Crs::is_given);
    let mut position =
        metadata.geo_transform.as_deref().and_then(geo_transform).or(own.filter(Place::is_sound));
    for (file, text) in placing {
        let mut ignore = |why: &str| notes.push(ignored(&file.name, why));
        if has_ending(file, ".prj") {
            let Some(new) = parse_crs(text) else {
                ignore("it is not a coordinate system that can be read");
                continue;
            };
            let codes = crs.as_ref().and_then(|old| old.code).zip(new.code);
            if codes.is_some_and(|(old, new)| !epsg::agree_in_plan(old, new)) {
                ignore("the raster has another coordinate system already");
                continue;
            }
            height_unit = height_unit.or(new.height_unit);
            if crs.as_ref().is_none_or(|old| old.member.is_none() && old.unit == new.unit) {
                crs = Some(new);
            }
        } else {
            match (world_file(text), &position) {
                (None, _) => ignore("a world file is six numbers, and its cells have a size"),
                (new, None) => position = new,
                (Some(new), Some(old)) if !agree(old, &new) => {
                    ignore("the raster has another position already");
                }
                _ => {}
            }
        }
    }
    (position, Crs { height_unit, ..crs.unwrap_or_default() })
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
    let [per_col, per_row, centre] = [pair()?, pair()?, pair()?];
    Some(Place::new(centre, per_col, per_row).moved_to_corner()).filter(Place::is_sound)
}

/// For x and then for y: the corner, and the steps of a column and of a row.
fn geo_transform(text: &str) -> Option<Place> {
    let numbers: Vec<f64> =
        text.split(',').map(|word| word.trim().parse().ok()).collect::<Option<_>>()?;
    let [x, a, b, y, c, d] = numbers.try_into().ok()?;
    Some(Place::new([x, y], [a, c], [b, d])).filter(Place::is_sound)
}
