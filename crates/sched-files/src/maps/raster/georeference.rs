//! The map position that a GeoTIFF's tags give, read as GDAL reads them.

use crate::maps::crs::{WEB_MERCATOR_RADIUS, names_web_mercator};
use crate::maps::{Crs, FOOT, US_FOOT, Unit, crs_from_code, epsg, ground, parse_crs};
use sched_plan::Note;
use sched_plan::sites::{HeightUnit, Place};
use sched_plan::support::messages::note;

const MODEL_TYPE: u16 = 1024;
const RASTER_TYPE: u16 = 1025;
const GEOGRAPHIC_TYPE: u16 = 2048;
const DATUM: u16 = 2050;
const ANGULAR_UNITS: u16 = 2054;
const ANGULAR_UNIT_SIZE: u16 = 2055;
const SEMI_MAJOR_AXIS: u16 = 2057;
const SEMI_MINOR_AXIS: u16 = 2058;
const INVERSE_FLATTENING: u16 = 2059;
const PROJECTED_TYPE: u16 = 3072;
const METHOD: u16 = 3075;
const LINEAR_UNITS: u16 = 3076;
const LINEAR_UNIT_SIZE: u16 = 3077;
const STANDARD_PARALLEL: u16 = 3078;
const FALSE_NORTHING: u16 = 3083;
const SCALE_AT_ORIGIN: u16 = 3092;
const VERTICAL_TYPE: u16 = 4096;
const VERTICAL_UNITS: u16 = 4099;

const MODEL_IS_GEOGRAPHIC: u16 = 2;
const PIXEL_IS_POINT: u16 = 2;
const METHOD_IS_MERCATOR: u16 = 7;
const DATUM_OF_WEB_MERCATOR: u16 = 6055;
const USER_DEFINED: u16 = 32767;
const IN_DOUBLES: u16 = 34736;

/// The GeoTIFF tags of an image. One that is absent is empty.
#[derive(Default)]
pub struct GeoTags {
    pub keys: Vec<u16>,
    pub doubles: Vec<f64>,
    pub ascii: String,
    pub transformation: Vec<f64>,
    pub pixel_scale: Vec<f64>,
    pub tiepoints: Vec<f64>,
}

impl GeoTags {
    /// After a heading, each entry is a key, where its value is (0 for here), a count and the value
    /// or its index.
    fn entry(&self, key: u16, location: u16) -> Option<u16> {
        let mut entries = self.keys.chunks_exact(4).skip(1);
        entries.find(|entry| entry[..2] == [key, location]).map(|entry| entry[3])
    }

    fn short(&self, key: u16) -> Option<u16> {
        self.entry(key, 0)
    }

    fn double(&self, key: u16) -> Option<f64> {
        self.doubles.get(usize::from(self.entry(key, IN_DOUBLES)?)).copied()
    }

    fn size(&self, key: u16) -> Option<f64> {
        self.double(key).filter(|size| size.is_normal() && *size > 0.0)
    }
}

/// Tags that give a system and no position make a place that is not sound, for a world file to
/// complete. [`super::companions`] lets no such place out.
pub fn place_of_tiff(tags: &GeoTags, notes: &mut Vec<Note>) -> Option<Place> {
    let crs = crs(tags);
    let place = match position(tags, notes) {
        Some(place) if tags.short(RASTER_TYPE) == Some(PIXEL_IS_POINT) => place.moved_to_corner(),
        Some(place) => place,
        None if crs.is_given() || crs.height_unit.is_some() => {
            Place::new([0.0; 2], [0.0; 2], [0.0; 2])
        }
        None => return None,
    };
    Some(place.in_system(crs))
}

fn position(tags: &GeoTags, notes: &mut Vec<Note>) -> Option<Place> {
    match (&tags.pixel_scale[..], &tags.tiepoints[..], &tags.transformation[..]) {
        (&[dx, dy, ..], &[col, row, _, x, y, _, ..], _) if dx != 0.0 && dy != 0.0 => {
            if dy < 0.0 {
                notes.push(note!(
                    Assumed,
                    "the TIFF's ScaleY is negative, which would put south at the top; it was \
                     read with north at the top, as GDAL does"
                ));
            }
            Some(Place::new([x - col * dx, y + row * dy.abs()], [dx, 0.0], [0.0, -dy.abs()]))
        }
        (_, _, &[a, b, _, x, c, d, _, y, _, _, _, _, _, _, _, _]) => {
            Some(Place::new([x, y], [a, c], [b, d]))
        }
        (_, [], _) => None,
        _ => {
            notes.push(note!(
                LeftOut,
                "the TIFF's tie points have no cell size, so they do not place it";
                "gdalwarp makes a grid from such control points"
            ));
            None
        }
    }
}

fn crs(tags: &GeoTags) -> Crs {
    let is_geographic = match tags.short(MODEL_TYPE) {
        Some(model) => model == MODEL_IS_GEOGRAPHIC,
        None => tags.short(PROJECTED_TYPE).is_none() && tags.short(GEOGRAPHIC_TYPE).is_some(),
    };
    let code = tags.short(if is_geographic { GEOGRAPHIC_TYPE } else { PROJECTED_TYPE });
    let coded = code.filter(|code| (1..USER_DEFINED).contains(code));
    // ESRI's programs put a whole definition into a citation.
    let cited = || parse_crs(tags.ascii.split_once("ESRI PE String = ")?.1.split('|').next()?);
    let mut crs = coded.map(|code| crs_from_code(code.into())).or_else(cited).unwrap_or_default();
    let stated = if is_geographic {
        Some(angle(tags))
    } else {
        length(tags, LINEAR_UNITS).map(Unit::Length)
    };
    match (crs.unit, stated) {
        (Unit::Unknown, Some(unit)) => crs.unit = unit,
        // The code's projection in another unit is another system.
        (Unit::Length(own), Some(Unit::Length(metres))) if (own / metres - 1.0).abs() > 1e-5 => {
            crs = Crs { unit: Unit::Length(metres), ..Crs::default() };
        }
        _ => {}
    }
    if crs.code.is_none() && crs.unit == Unit::Length(1.0) && is_web_mercator(tags) {
        crs.unit = Unit::WebMercator;
    }
    crs.height_unit = height_unit(tags).or(crs.height_unit);
    crs.is_off_earth |= !tags.size(SEMI_MAJOR_AXIS).is_none_or(ground::is_earth);
    crs
}

fn is_web_mercator(tags: &GeoTags) -> bool {
    let is_on_sphere = tags.short(DATUM) == Some(DATUM_OF_WEB_MERCATOR)
        || tags.size(SEMI_MAJOR_AXIS) == Some(WEB_MERCATOR_RADIUS)
            && (tags.size(SEMI_MINOR_AXIS) == Some(WEB_MERCATOR_RADIUS)
                || tags.double(INVERSE_FLATTENING) == Some(0.0));
    let is_plain = [(STANDARD_PARALLEL, 0.0), (FALSE_NORTHING, 0.0), (SCALE_AT_ORIGIN, 1.0)]
        .into_iter()
        .all(|(key, plain)| tags.double(key).is_none_or(|value| value == plain));
    names_web_mercator(&tags.ascii)
        || tags.short(METHOD) == Some(METHOD_IS_MERCATOR) && is_on_sphere && is_plain
}

/// Files often pair the code of a system in metres with a unit of feet, and then mean the feet.
fn height_unit(tags: &GeoTags) -> Option<HeightUnit> {
    match length(tags, VERTICAL_UNITS) {
        Some(metres) => HeightUnit::from_metres(metres),
        None => epsg::height_unit(tags.short(VERTICAL_TYPE)?.into()),
    }
}

fn angle(tags: &GeoTags) -> Unit {
    match tags.short(ANGULAR_UNITS) {
        Some(9101) => Unit::from_radians(1.0),
        Some(9103) => Unit::Angle(1.0 / 60.0),
        Some(9104) => Unit::Angle(1.0 / 3600.0),
        Some(9105 | 9106) => Unit::Angle(0.9),
        _ => tags.size(ANGULAR_UNIT_SIZE).map_or(Unit::Angle(1.0), Unit::from_radians),
    }
}

/// The metres in the unit that `key` names.
fn length(tags: &GeoTags, key: u16) -> Option<f64> {
    match tags.short(key)? {
        9001 => Some(1.0),
        9002 => Some(FOOT),
        9003 => Some(US_FOOT),
        9036 => Some(1000.0),
        _ => tags.size(LINEAR_UNIT_SIZE).filter(|_| key == LINEAR_UNITS),
    }
}
