//! TIFF and PNG, cell for cell. GDAL wrote the fixtures, and rasters/make.py says what is in them.

use super::{bounds, cells, raster};
use rstest::rstest;
use sched_files::ErrorKind::{self, Ambiguous, Invalid, Limit, Malformed, Unsupported};
use sched_files::NoteKind::Assumed;
use sched_files::Setting::{self, Band, MaxCells};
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

/// An 8-bit TIFF of `cols` x 2 cells in tiles of 16 x 16, each filled with its own number.
fn tiled(cols: u32) -> Vec<u8> {
    let tags = [
        (256, 4, 1, cols),
        (257, 4, 1, 2),
        (258, 3, 1, 8),
        (262, 3, 1, 1),
        (322, 3, 1, 16),
        (323, 3, 1, 16),
        (324, 3, 2, 8 | 264 << 16),
        (325, 3, 2, 256 | 256 << 16),
    ];
    let mut bytes = [&b"II*\0"[..], &520_u32.to_le_bytes(), &[1; 256], &[2; 256], &[8, 0]].concat();
    for (tag, kind, count, value) in tags {
        bytes.extend([tag | kind << 16, count, value].into_iter().flat_map(u32::to_le_bytes));
    }
    [bytes, vec![0; 4]].concat()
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
