//! What GDAL's XML says about a raster, within a TIFF or in an `.aux.xml` beside it.

use crate::maps::crs::height_unit_named;
use crate::options::Options;
use crate::tables::xml::{Tag, attribute, walk};
use sched_json::Decimal;
use sched_json::support::{counted, quoted};
use sched_plan::Note;
use sched_plan::sites::HeightUnit;
use sched_plan::support::messages::{Result, note};

/// Of what concerns a band, it has only that of the band to be read.
#[derive(Clone, Default)]
pub struct Metadata {
    pub system: Option<String>,
    pub geo_transform: Option<String>,
    pub nodata: Option<Decimal>,
    /// A value for each band. A cell that has them all is missing.
    nodata_values: Option<String>,
    /// The name of the unit of the cells, after their scale.
    unit: Option<String>,
    scale: Option<f64>,
    offset: Option<f64>,
    /// In a mask's file, the flags that say how it applies.
    pub mask_flags: Option<u32>,
}

impl Metadata {
    pub fn parse(xml: &str, options: &Options) -> Result<Self> {
        let band = options.band.unwrap_or(1);
        let mut metadata = Self::default();
        // What the open element holds, and whether it or the band around it is about another band.
        let mut key = String::new();
        let mut is_other_band = false;
        walk(xml, &options.limits, |path, tag| {
            let path: Vec<&str> = path.iter().map(String::as_str).collect();
            match (tag, &path[1..]) {
                (Tag::Opening(item), ["Item"]) => {
                    key = attribute(item, "role").or(attribute(item, "name")).unwrap_or_default();
                    let from_0 = attribute(item, "sample").and_then(|it| it.parse::<usize>().ok());
                    is_other_band =
                        from_0.is_some_and(|from_0| from_0.checked_add(1) != Some(band));
                }
                (Tag::Opening(item), ["Metadata", "MDI"]) => {
                    key = attribute(item, "key").unwrap_or_default();
                }
                (Tag::Opening(element), ["PAMRasterBand"]) => {
                    is_other_band = attribute(element, "band") != Some(band.to_string());
                }
                (Tag::Closing(text), ["Item"]) if !is_other_band => metadata.set(&key, text, band),
                (Tag::Closing(text), ["PAMRasterBand", name]) if !is_other_band => {
                    metadata.set(name, text, band);
                }
                (Tag::Closing(text), ["Metadata", "MDI"]) if key == "NODATA_VALUES" => {
                    metadata.set(&key, text, band);
                }
                (Tag::Closing(text), [name @ ("SRS" | "GeoTransform")]) => {
                    metadata.set(name, text, band)
                }
                _ => {}
            }
            Ok(())
        })?;
        Ok(metadata)
    }

    fn set(&mut self, key: &str, text: &str, band: usize) {
        match key {
            "SRS" => self.system = Some(text.to_owned()),
            "GeoTransform" => self.geo_transform = Some(text.to_owned()),
            "NoDataValue" => self.nodata = text.parse().ok(),
            "NODATA_VALUES" => self.nodata_values = Some(text.to_owned()),
            "UnitType" | "unittype" if !text.is_empty() => self.unit = Some(text.to_owned()),
            "Scale" | "scale" => self.scale = text.parse().ok(),
            "Offset" | "offset" => self.offset = text.parse().ok(),
            _ if key.strip_prefix("INTERNAL_MASK_FLAGS_") == Some(&band.to_string()) => {
                self.mask_flags = text.parse().ok();
            }
            _ => {}
        }
    }

    /// Takes what it lacks about the cells from the raster's `own` metadata.
    pub fn complete_from(&mut self, own: Self) {
        self.nodata_values = self.nodata_values.take().or(own.nodata_values);
        self.unit = self.unit.take().or(own.unit);
        self.scale = self.scale.or(own.scale);
        self.offset = self.offset.or(own.offset);
    }

    /// The value in each of so many `bands` of a cell that is missing. Empty if there are none.
    pub fn markers(&self, bands: usize, notes: &mut Vec<Note>) -> Vec<Decimal> {
        let Some(text) = &self.nodata_values else { return Vec::new() };
        let markers = text.split_whitespace().take(bands + 1).map(|word| word.parse().ok());
        let markers = markers.collect::<Option<Vec<Decimal>>>().filter(|all| all.len() == bands);
        if markers.is_none() {
            notes.push(note!(
                LeftOut,
                "NODATA_VALUES {} was ignored, since the file has {} and it needs a number for each",
                quoted(text),
                counted(bands, "band")
            ));
        }
        markers.unwrap_or_default()
    }

    /// The unit of the cells as they are stored. As in GDAL, the band's own overrules that `of_system`.
    pub fn height_unit(&self, of_system: Option<HeightUnit>) -> Option<HeightUnit> {
        let unit = self.unit.as_deref().map_or(of_system, height_unit_named);
        unit.filter(|_| self.scale.is_none_or(|scale| scale == 1.0))
    }

    /// For a scale other than 1 or an offset other than 0.
    pub fn scale_note(&self) -> Option<Note> {
        let scale = self.scale.unwrap_or(1.0);
        let offset = self.offset.unwrap_or(0.0);
        (scale != 1.0 || offset != 0.0).then(|| {
            note!(
                Assumed,
                "the raster's metadata asks for a scale of {scale} and an offset of {offset}, which \
                 were not applied: heights and the rules on them are in the stored units"
            )
        })
    }
}
