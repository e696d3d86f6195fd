//! TIFF and PNG, cell for cell. GDAL wrote the fixtures, and rasters/make.py says what is in them.

use super::{bounds, cells, raster, raster_among};
use crate::support::files::zip;
use rstest::rstest;
use sched_files::ErrorKind::{self, Ambiguous, Invalid, Limit, Malformed, Unsupported};
use sched_files::NoteKind::{Assumed, LeftOut};
use sched_files::Setting::{self, Band, MaxCells, MaxInput};
use sched_files::{Decimal, NumberGrid};
use std::io::Cursor;
use tiff::encoder::{Compression, DeflateLevel, TiffEncoder, colortype};
use tiff::tags::Tag;

fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/rasters/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// Checks a fixture's cells against the formula that made them.
#[track_caller]
fn assert_cells(grid: &NumberGrid, band: usize, modulus: usize, exponent: i32, has_hole: bool) {
    assert_eq!((grid.rows(), grid.cols()), (18, 20));
    for (row, col) in (0..18).flat_map(|row| (0..20).map(move |col| (row, col))) {
        let units = (7 * row + 3 * col + band - 1) % modulus;
        let is_present = !has_hole || row.max(col) >= 16;
        let expected = is_present.then(|| Decimal::new(units as i128, exponent));
        assert_eq!(grid.get(row, col), expected, "row {row}, column {col}");
    }
}

#[rstest]
#[case("cog.tif", None, 50, -1, false)]
#[case("zstd.tif", None, 50, 0, false)]
#[case("floats.tif", Some(2), 50, -1, false)]
#[case("planar.tif", Some(3), 50, 0, false)]
#[case("palette.tif", None, 16, 0, false)]
#[case("bit1.tif", None, 2, 0, false)]
#[case("bit2.tif", Some(2), 4, 0, false)]
#[case("bit12.tif", Some(1), 4096, 0, false)]
#[case("sparse.tif", None, 50, 0, true)]
#[case("mask.tif", None, 50, 0, true)]
#[case("alpha.tif", None, 50, 0, true)]
#[case("lowest.tif", None, 50, -1, true)]
#[case("bit24.tif", None, 50, 0, false)]
#[case("bit24_big.tif", Some(2), 50, 0, false)]
#[case("markers.tif", Some(1), 50, 0, true)]
#[case("markers.tif", Some(3), 50, 0, true)]
#[case("palette.png", None, 16, 0, false)]
#[case("clear.png", None, 50, 0, true)]
#[case("alpha.png", None, 50, 0, true)]
#[case("colour.png", Some(2), 50, 0, false)]
fn cells_are_those_written(
    #[case] name: &str,
    #[case] band: Option<usize>,
    #[case] modulus: usize,
    #[case] exponent: i32,
    #[case] has_hole: bool,
) {
    let settings = band.map_or(String::new(), |band| format!("band={band}"));
    let outcome = raster(&settings, fixture(name));
    assert_cells(&outcome.get().grid, band.unwrap_or(1), modulus, exponent, has_hole);
}

#[rstest]
#[case("lerc.tif", "", Unsupported, &[])]
#[case("planar.tif", "", Ambiguous, &[Band])]
#[case("colour.png", "", Ambiguous, &[Band])]
#[case("planar.tif", "band=4", Invalid, &[Band])]
#[case("bit1.tif", "band=0", Invalid, &[Band])]
fn refusals(
    #[case] name: &str,
    #[case] settings: &str,
    #[case] kind: ErrorKind,
    #[case] named: &[Setting],
) {
    raster(settings, fixture(name)).refused(kind, named);
}

#[test]
fn a_scale_is_reported_for_its_own_band() {
    raster("band=2", fixture("planar.tif")).citing("0.25").citing("-40").noting(&[Assumed]);
    raster("band=1", fixture("planar.tif")).quiet();
}

#[rstest]
fn a_damaged_file_gives_a_grid_or_an_error(
    #[values("zstd.tif", "floats.tif", "planar.tif", "bit2.tif", "mask.tif", "clear.png")]
    name: &str,
) {
    let bytes = fixture(name);
    let is_refused = |file: &[u8]| raster("band=1; max_cells=100000", file).is_refused();
    let mut refused = 0;
    for at in 0..bytes.len().min(400) {
        for byte in [0, 1, 0xff] {
            let mut damaged = bytes.clone();
            damaged[at] = byte;
            refused += usize::from(is_refused(&damaged));
        }
    }
    assert!(refused > 0);
    assert!(is_refused(&bytes[..bytes.len() / 2]));
}

fn geotiff<C: colortype::ColorType>(
    cells: &[C::Inner],
    nodata: &str,
    compression: Compression,
) -> Vec<u8>
where
    [C::Inner]: tiff::encoder::TiffValue,
{
    let mut bytes = Cursor::new(Vec::new());
    let mut encoder = TiffEncoder::new(&mut bytes).unwrap().with_compression(compression);
    let mut image = encoder.new_image::<C>(3, 2).unwrap();
    image.rows_per_strip(1).unwrap();
    image.encoder().write_tag(Tag::GdalNodata, nodata).unwrap();
    image.encoder().write_tag(Tag::ModelPixelScaleTag, &[10.0, 10.0, 0.0][..]).unwrap();
    image
        .encoder()
        .write_tag(Tag::ModelTiepointTag, &[0.0, 0.0, 0.0, 105.0, 215.0, 0.0][..])
        .unwrap();
    // Projected, with positions at the centres of cells, in EPSG:25832.
    image
        .encoder()
        .write_tag(
            Tag::GeoKeyDirectoryTag,
            &[1_u16, 1, 0, 3, 1024, 0, 1, 1, 1025, 0, 1, 2, 3072, 0, 1, 25832][..],
        )
        .unwrap();
    image.write_data(cells).unwrap();
    bytes.into_inner()
}

#[rstest]
fn geotiffs(
    #[values(
        Compression::Uncompressed,
        Compression::Lzw,
        Compression::Deflate(DeflateLevel::Fast)
    )]
    compression: Compression,
) {
    let integers = [
        geotiff::<colortype::GrayI16>(&[-32768, 3, 3, 3, 3, 4], "-32768", compression),
        geotiff::<colortype::Gray8>(&[255, 3, 3, 3, 3, 4], "255", compression),
    ];
    for file in integers {
        let outcome = raster("", file);
        assert_eq!(cells(outcome.quiet()), "- 3 3 / 3 3 4");
        assert_eq!(bounds(outcome.get()), Some([100.0, 200.0, 130.0, 220.0]));
    }
    // As a float, 0.7 is a little below 0.7.
    let singles = [-9999.9, 0.7, 0.75, 0.7, 0.79, 0.8];
    let doubles = [f64::NAN, 0.7, 0.75, 0.7, 0.79, 0.8];
    let floats = [
        geotiff::<colortype::Gray32Float>(&singles, "-9999.900390625", compression),
        geotiff::<colortype::Gray64Float>(&doubles, "nan", compression),
    ];
    for file in floats {
        assert_eq!(cells(raster("step=0.1", file).quiet()), "- 0.7 0.7 / 0.7 0.7 0.8");
    }
}

/// A little-endian TIFF with `data` from byte 8 on. Each tag has its type, its count and its value.
fn by_hand(tags: &[[u32; 4]], data: &[u8]) -> Vec<u8> {
    let directory = 8 + data.len() as u32;
    let mut bytes = [b"II*\0", &directory.to_le_bytes()[..], data, &[tags.len() as u8, 0]].concat();
    for [tag, kind, count, value] in tags {
        bytes.extend([tag | kind << 16, *count, *value].into_iter().flat_map(u32::to_le_bytes));
    }
    [bytes, vec![0; 4]].concat()
}

/// An 8-bit TIFF of `cols` x 2 cells in tiles of 16 x 16, each filled with its own number.
fn tiled(cols: u32) -> Vec<u8> {
    let tags = [
        [256, 4, 1, cols],
        [257, 4, 1, 2],
        [258, 3, 1, 8],
        [322, 3, 1, 16],
        [323, 3, 1, 16],
        [324, 3, 2, 8 | 264 << 16],
        [325, 3, 2, 256 | 256 << 16],
    ];
    by_hand(&tags, &[[1; 256], [2; 256]].concat())
}

/// One strip of `data`, or a sparse one, with the sample format 1 (unsigned), 2 (signed) or 3 (float).
fn one_strip([rows, cols]: [u32; 2], format: u32, bits: u32, data: &[u8]) -> Vec<u8> {
    let len = data.len() as u32;
    let tags = [[256, cols], [257, rows], [258, bits], [273, 8], [279, len], [339, format]];
    by_hand(&tags.map(|[tag, value]| [tag, 4, 1, value]), data)
}

#[rstest]
#[case(1, 24, &[1, 2, 3, 0xff, 0xff, 0xfe], "66051 16777214")]
#[case(2, 24, &[1, 2, 3, 0xff, 0xff, 0xfe], "66051 -2")]
#[case(2, 4, &[0x7e], "7 -2")]
#[case(2, 8, &[0x7f, 0x80], "127 -128")]
#[case(2, 12, &[0x7f, 0xff, 0xfe], "2047 -2")]
#[case(2, 32, &[1, 0, 0, 0, 0xfe, 0xff, 0xff, 0xff], "1 -2")]
#[case(1, 32, &[1, 0, 0, 0, 0xff, 0xff, 0xff, 0xff], "1 4294967295")]
#[case(1, 64, &[[0; 8], [0xff; 8]].concat(), "0 18446744073709551615")]
#[case(3, 16, &[0, 0x3e, 0, 0xc0], "1.5 -2")]
#[case(3, 24, &[0, 0x80, 0x3f, 0, 0, 0xc0], "1.5 -2")]
fn samples_of_every_size(
    #[case] format: u32,
    #[case] bits: u32,
    #[case] data: &[u8],
    #[case] row: &str,
) {
    assert_eq!(cells(raster("", one_strip([1, 2], format, bits, data)).get()), row);
}

#[test]
fn a_size_that_gdal_cannot_convert_is_refused() {
    raster("", one_strip([1, 2], 1, 40, &[0; 10])).refused(Unsupported, &[]).citing("40");
}

#[test]
fn wide_cells_count_by_their_bytes() {
    raster("", one_strip([12_000, 12_000], 1, 64, &[])).refused(Limit, &[MaxInput]);
}

#[test]
fn a_mask_beside_the_file_blocks_cells() {
    let [image, mask] = ["masked.tif", "masked.tif.msk"].map(fixture);
    assert_cells(&raster("", &image).quiet().grid, 1, 50, 0, false);
    for files in
        [[("a.tif", &image[..]), ("a.tif.msk", &mask)], [("A.TIF", &image), ("A.TIF.MSK", &mask)]]
    {
        assert_cells(&raster_among("", &files).quiet().grid, 1, 50, 0, true);
        assert_cells(&raster("", zip(&files)).quiet().grid, 1, 50, 0, true);
    }
    let text = cells(raster("", &image).get()).replace(" / ", "\n");
    for (name, file) in [("a.png", fixture("colour.png")), ("a.txt", text.into())] {
        let outcome = raster_among("band=1", &[(name, &file), (&format!("{name}.msk"), &mask)]);
        assert_cells(&outcome.quiet().grid, 1, 50, 0, true);
    }
}

#[test]
fn a_mask_that_cannot_be_used_is_not_passed_over() {
    let with =
        |image: &[u8], mask: &[u8]| raster_among("", &[("a.tif", image), ("a.tif.msk", mask)]);
    let image = fixture("masked.tif");
    with(&tiled(20), &fixture("masked.tif.msk")).refused(Malformed, &[]).citing("a.tif.msk");
    with(&image, b"no mask").refused(Malformed, &[]).citing("a.tif.msk");
    with(&image, &fixture("bit1.tif")).citing("a.tif.msk").noting(&[LeftOut]);
}

/// The first cell has 0, 1 and 2 in its bands, and the second 3, 4 and 5.
#[rstest]
fn markers_for_all_bands_may_stand_beside_the_file(
    #[values("planar.tif", "colour.png")] name: &str,
) {
    let with = |markers: &str| {
        let item = format!(r#"<MDI key="NODATA_VALUES">{markers}</MDI>"#);
        let xml = format!("<PAMDataset><Metadata>{item}</Metadata></PAMDataset>");
        raster_among("band=1", &[("a", &fixture(name)), ("a.aux.xml", xml.as_bytes())])
    };
    assert!(cells(with("0 1 2").quiet()).starts_with("- 3 "));
    assert!(cells(with("0 1 5").quiet()).starts_with("0 3 "));
    assert!(cells(with("0 1").noting(&[LeftOut])).starts_with("0 3 "));
}

#[rstest]
#[case("planar.tif")]
#[case("colour.png")]
fn a_scale_beside_the_file_is_reported_once(#[case] name: &str) {
    let xml =
        br#"<PAMDataset><PAMRasterBand band="2"><Scale>0.125</Scale></PAMRasterBand></PAMDataset>"#;
    let image = fixture(name);
    let read = |band: &str, xml: &[u8]| raster_among(band, &[("a", &image), ("a.aux.xml", xml)]);
    read("band=2", xml).citing("0.125").noting(&[Assumed]);
    read("band=1", xml).quiet();
    read("band=1", &xml[..60]).citing("a.aux.xml").noting(&[LeftOut]);
}

#[test]
fn a_tiled_tiff() {
    let row = "1 ".repeat(16) + "2 2";
    assert_eq!(cells(raster("", tiled(18)).quiet()), format!("{row} / {row}"));
}

#[test]
fn a_tiff_is_measured_by_its_header() {
    raster("max_cells=39", tiled(20)).refused(Limit, &[MaxCells]);
    raster("", tiled(50_000_000)).refused(Malformed, &[]).citing("2 x 50000000");
}
