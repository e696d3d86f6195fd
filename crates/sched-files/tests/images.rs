//! Images that GDAL wrote, cell for cell. rasters/make.py says what is in them.

use rstest::rstest;
use sched_files::raster::Raster;
use sched_files::{Decimal, Error, NumberGrid, Options, Source};

fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/rasters/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// The grid, and the notes as text.
fn read(bytes: Vec<u8>, band: Option<usize>) -> Result<(NumberGrid, String), Error> {
    let (mut options, mut notes) = (Options::default(), Vec::new());
    options.band = band;
    options.limits.max_image_cells = 100_000;
    let raster = Raster::read(Source::new("image", bytes), &options, &mut notes)?;
    Ok((raster.grid, notes.iter().map(ToString::to_string).collect()))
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
    let (grid, _) = read(fixture(name), band).unwrap();
    assert_eq!((grid.rows(), grid.cols()), (18, 20));
    for (row, col) in (0..18).flat_map(|row| (0..20).map(move |col| (row, col))) {
        let units = (7 * row + 3 * col + band.unwrap_or(1) - 1) % modulus;
        let is_present = !has_hole || row.max(col) >= 16;
        let expected = is_present.then(|| Decimal::new(units as i128, exponent));
        assert_eq!(grid.get(row, col), expected, "row {row}, column {col}");
    }
}

#[rstest]
#[case("lerc.tif", None, "LERC, which is not read; convert it with gdal_translate")]
#[case("planar.tif", None, "3 bands; say which has the heights with `band`")]
#[case("colour.png", None, "3 bands")]
#[case("planar.tif", Some(4), "`band` is 4, but the file has 3 bands")]
#[case("bit1.tif", Some(0), "counted from 1")]
fn refusals(#[case] name: &str, #[case] band: Option<usize>, #[case] words: &str) {
    let message = read(fixture(name), band).unwrap_err().to_string();
    assert!(message.contains(words), "{message}");
}

#[test]
fn a_scale_is_reported_for_its_own_band() {
    let notes = |band| read(fixture("planar.tif"), Some(band)).unwrap().1;
    assert!(notes(2).contains("a scale of 0.25 and an offset of -40"));
    assert!(!notes(1).contains("scale"));
}

#[rstest]
fn a_damaged_file_gives_a_grid_or_an_error(
    #[values("zstd.tif", "floats.tif", "planar.tif", "bit2.tif", "mask.tif", "clear.png")]
    name: &str,
) {
    let bytes = fixture(name);
    let mut refused = 0;
    for at in 0..bytes.len().min(400) {
        for byte in [0, 1, 0xff] {
            let mut damaged = bytes.clone();
            damaged[at] = byte;
            refused += usize::from(read(damaged, Some(1)).is_err());
        }
    }
    assert!(refused > 0);
    assert!(read(bytes[..bytes.len() / 2].to_vec(), Some(1)).is_err());
}
