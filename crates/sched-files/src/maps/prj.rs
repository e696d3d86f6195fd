//! The text of `.prj` files: well-known text in its OGC and ESRI dialects, ArcInfo's keywords, and
//! PROJ's strings.

use super::crs::{
    WEB_MERCATOR, WEB_MERCATOR_RADIUS, crs_from_code, crs_named, height_unit_named,
    names_web_mercator, squeezed,
};
use super::ground::is_earth;
use super::{Crs, FOOT, US_FOOT, Unit};
use sched_plan::sites::HeightUnit;

/// Real definitions nest less than half as deep.
const MOST_DEPTH: usize = 20;

/// Files from ESRI's programs have names and no codes. These are the common datums' spellings, each
/// with its code in degrees.
const DATUMS: [(&[&str], u32); 8] = [
    (&["wgs1984", "wgs84"], 4326),
    (&["nad1983", "nad83", "northamerican1983"], 4269),
    (&["nad1927", "nad27", "northamerican1927"], 4267),
    (&["etrs1989", "etrs89"], 4258),
    (&["ed1950", "ed50", "european1950"], 4230),
    (&["gda1994", "gda94"], 4283),
    (&["gda2020"], 7844),
    (&["sirgas2000"], 4674),
];
/// A datum, the words before a zone, what follows it, the zones that have codes, and zone 0's code.
const ZONES: [(u32, &str, &str, [u32; 2], u32); 9] = [
    (4326, "utmzone", "n", [1, 60], 32600),
    (4326, "utmzone", "s", [1, 60], 32700),
    (4269, "utmzone", "n", [1, 23], 26900),
    (4267, "utmzone", "n", [1, 22], 26700),
    (4258, "utmzone", "n", [28, 37], 25800),
    (4230, "utmzone", "n", [28, 38], 23000),
    (4283, "mgazone", "", [48, 58], 28300),
    (7844, "mgazone", "", [46, 59], 7800),
    (4674, "utmzone", "s", [17, 25], 31960),
];

/// `KEYWORD["value", 1, CHILD[...]]`
struct Node<'a> {
    keyword: String,
    values: Vec<&'a str>,
    children: Vec<Node<'a>>,
}

impl<'a> Node<'a> {
    /// Takes one node off the front of `rest`.
    fn parse(rest: &mut &'a str, depth: usize) -> Option<Self> {
        let (keyword, inside) = rest.split_once(['[', '(']).filter(|_| depth < MOST_DEPTH)?;
        let keyword = keyword.trim().to_ascii_uppercase();
        let mut node = Self { keyword, values: Vec::new(), children: Vec::new() };
        *rest = inside;
        loop {
            *rest = rest.trim_start_matches(|c: char| c == ',' || c.is_whitespace());
            let (word, after) = rest.split_at(rest.find(['"', ',', '[', '(', ']', ')'])?);
            if after.starts_with(['[', '(']) {
                node.children.push(Self::parse(rest, depth + 1)?);
            } else if !word.is_empty() {
                node.values.push(word.trim());
                *rest = after;
            } else if let Some(quoted) = after.strip_prefix('"') {
                let (value, after) = quoted.split_once('"')?;
                node.values.push(value);
                *rest = after;
            } else {
                *rest = &after[1..];
                return Some(node);
            }
        }
    }

    fn child(&self, keywords: &[&str]) -> Option<&Self> {
        self.children.iter().find(|child| keywords.contains(&&*child.keyword))
    }

    /// The first such node from this one down.
    fn find(&self, keywords: &[&str]) -> Option<&Self> {
        if keywords.contains(&&*self.keyword) {
            return Some(self);
        }
        self.children.iter().find_map(|child| child.find(keywords))
    }

    /// The number after the name.
    fn number(&self) -> Option<f64> {
        self.values.get(1)?.parse().ok().filter(|size: &f64| size.is_normal() && *size > 0.0)
    }

    /// The size of a system's unit, in metres or radians.
    fn unit(&self) -> Option<f64> {
        const UNITS: [&str; 3] = ["UNIT", "LENGTHUNIT", "ANGLEUNIT"];
        self.child(&UNITS).or_else(|| self.child(&["AXIS"])?.child(&UNITS))?.number()
    }

    /// A system's own EPSG code.
    fn code(&self) -> Option<u32> {
        match self.child(&["AUTHORITY", "ID"])?.values[..] {
            [authority, code, ..] if authority.eq_ignore_ascii_case("epsg") => code.parse().ok(),
            _ => None,
        }
    }

    fn is_web_mercator(&self) -> bool {
        let method = self.find(&["PROJECTION", "METHOD"]).and_then(|method| method.values.first());
        let method = method.unwrap_or(&"");
        let is_on_sphere = self.find(&["SPHEROID", "ELLIPSOID"]).is_some_and(|globe| {
            let flattening = globe.values.get(2).and_then(|value| value.parse().ok());
            globe.number() == Some(WEB_MERCATOR_RADIUS) && flattening == Some(0.0)
        });
        // Only what moves the map east or west may differ from an angle or offset of 0, or a scale of 1.
        let is_plain = |part: &Self| match part.values[..] {
            [name, value, ..] if part.keyword == "PARAMETER" => {
                ["meridian", "longitude", "easting"].iter().any(|it| squeezed(name).contains(it))
                    || matches!(value.parse(), Ok(0.0 | 1.0))
            }
            _ => true,
        };
        let parts = &self.child(&["CONVERSION"]).unwrap_or(self).children;
        // WKT 1 has no method for it, so GDAL adds a PROJ string.
        let extension = self.child(&["EXTENSION"]).and_then(|it| from_proj(it.values.get(1)?));
        self.values.iter().take(1).chain([method]).any(|name| names_web_mercator(name))
            || squeezed(method).starts_with("mercator")
                && is_on_sphere
                && parts.iter().all(is_plain)
            || extension.is_some_and(|crs| crs.unit == Unit::WebMercator)
    }
}

pub fn read(text: &str) -> Option<Crs> {
    well_known(text).or_else(|| arc_info(text))
}

fn well_known(text: &str) -> Option<Crs> {
    let mut rest = text;
    let root = Node::parse(&mut rest, 0)?;
    // ESRI's vertical system follows the other, where OGC's lies in a compound one with it.
    let second = Node::parse(&mut rest.trim_start_matches([',', ' ', '\r', '\n']), 0);
    let vertical =
        second.iter().chain([&root]).find_map(|node| node.find(&["VERT_CS", "VERTCS", "VERTCRS"]));
    let height_unit = vertical.and_then(Node::unit).and_then(HeightUnit::from_metres);
    Some(Crs { height_unit, ..horizontal(&root, text)? })
}

fn horizontal(root: &Node<'_>, text: &str) -> Option<Crs> {
    const ANGLES: [&str; 4] = ["GEOGCS", "GEOGCRS", "GEODCRS", "GEOGRAPHICCRS"];
    const LENGTHS: [&str; 5] = ["PROJCS", "PROJCRS", "PROJECTEDCRS", "LOCAL_CS", "ENGCRS"];
    let system = root.find(&[&ANGLES[..], &LENGTHS].concat())?;
    let name = squeezed(system.values.first()?);
    let unit = match system.unit() {
        None => Unit::Unknown,
        Some(radians) if ANGLES.contains(&&*system.keyword) => Unit::from_radians(radians),
        Some(1.0) if system.is_web_mercator() => Unit::WebMercator,
        Some(metres) => Unit::Length(metres),
    };
    // In WKT 2, only the outermost system has its code.
    if let Some(code) = system.code().or(root.code()) {
        let crs = crs_from_code(code);
        return Some(if crs.unit == Unit::Unknown { Crs { unit, ..crs } } else { crs });
    }
    let radius = system.find(&["SPHEROID", "ELLIPSOID"]).and_then(Node::number);
    // A file may keep a well-known name and change the unit, and is then another system.
    let known = code_of(&name).map(crs_from_code).filter(|crs| crs.unit == unit);
    Some(
        known
            .unwrap_or(Crs { is_off_earth: !radius.is_none_or(is_earth), ..crs_named(text, unit) }),
    )
}

/// From a string such as `+proj=utm +zone=32 +units=m`.
pub fn from_proj(text: &str) -> Option<Crs> {
    let lower = text.to_ascii_lowercase();
    let value = |key: &str| {
        lower.split_once(&format!("+{key}="))?.1.split([' ', '\t', '\r', '\n', '"', '\'']).next()
    };
    let number = |key: &str| value(key)?.parse::<f64>().ok();
    let is_web_mercator = [number("r").or(number("a")), number("r").or(number("b"))]
        == [Some(WEB_MERCATOR_RADIUS); 2]
        && ["lat_ts", "y_0"].into_iter().all(|key| number(key).is_none_or(|value| value == 0.0))
        && ["k", "k_0"].into_iter().all(|key| number(key).is_none_or(|scale| scale == 1.0));
    let unit = match (value("proj")?, value("units")) {
        ("longlat" | "latlong", _) => Unit::Angle(1.0),
        ("webmerc", _) => Unit::WebMercator,
        ("merc", Some("m") | None) if is_web_mercator => Unit::WebMercator,
        (_, Some("m")) => Unit::Length(1.0),
        (_, Some("ft")) => Unit::Length(FOOT),
        (_, Some("us-ft")) => Unit::Length(US_FOOT),
        _ => Unit::Unknown,
    };
    Some(Crs { height_unit: value("vunits").and_then(height_unit_named), ..crs_named(text, unit) })
}

/// Lines such as `Projection UTM`, `Zone 11` and `Units METERS`.
fn arc_info(text: &str) -> Option<Crs> {
    let value = |key: &str| {
        text.lines().find_map(|line| {
            let (first, rest) = line.trim().split_once(char::is_whitespace)?;
            first.eq_ignore_ascii_case(key).then(|| rest.trim().to_ascii_lowercase())
        })
    };
    let projection = value("projection")?;
    let datum = value("datum").unwrap_or_default();
    let unit = match (&*projection, value("units").as_deref()) {
        ("geographic", Some("dd") | None) => Unit::Angle(1.0),
        ("geographic", Some("ds")) => Unit::Angle(1.0 / 3600.0),
        (_, Some("meters")) => Unit::Length(1.0),
        (_, Some("feet")) => Unit::Length(US_FOOT),
        (_, Some("international_feet")) => Unit::Length(FOOT),
        _ => Unit::Unknown,
    };
    let is_shifted = ["xshift", "yshift"]
        .into_iter()
        .any(|key| value(key).is_some_and(|shift| shift.parse() != Ok(0.0)));
    let name = match (&*projection, value("zone").and_then(|zone| zone.parse::<i32>().ok())) {
        ("utm", Some(zone @ 1..)) => format!("{datum}utmzone{zone}n"),
        ("utm", Some(zone)) => format!("{datum}utmzone{}s", zone.unsigned_abs()),
        _ => datum,
    };
    let known = code_of(&squeezed(&name)).map(crs_from_code);
    let known = known.filter(|crs| crs.unit == unit && !is_shifted);
    let height_unit = value("zunits").as_deref().and_then(height_unit_named);
    Some(Crs { height_unit, ..known.unwrap_or(Crs { unit, ..Crs::default() }) })
}

fn code_of(name: &str) -> Option<u32> {
    let name = name.strip_prefix("gcs").unwrap_or(name);
    let (datum, rest) = DATUMS.iter().find_map(|(spellings, code)| {
        Some((*code, spellings.iter().find_map(|spelling| name.strip_prefix(spelling))?))
    })?;
    match (datum, rest) {
        (_, "") => Some(datum),
        (4326, "webmercatorauxiliarysphere" | "pseudomercator") => Some(WEB_MERCATOR),
        _ => ZONES.iter().find_map(|&(of, before, after, [first, last], base)| {
            let zone = rest.strip_prefix(before)?.strip_suffix(after)?.parse().ok()?;
            (of == datum && (first..=last).contains(&zone)).then(|| base + zone)
        }),
    }
}
