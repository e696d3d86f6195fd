use crate::run::{Run, sched, temporary};
use rstest::rstest;
use serde_json::{Value, json};
use std::io::Cursor;
use tiff::encoder::{Compression, DeflateLevel, TiffEncoder, colortype};
use tiff::tags::Tag;

const HEADER: &str = "ncols 3\nnrows 2\nxllcorner 100\nyllcorner 200\ncellsize 10\n";

fn matrix(flags: &str, file: impl AsRef<[u8]>) -> Run {
    sched(&format!("matrix - --json {flags}"), file)
}

/// The top left cell is blocked, and the best site is the two columns on the right.
#[track_caller]
fn assert_site(run: &Run, bounds: Value) {
    let answer = run.warns("1 of 6 cells blocked").json();
    assert_eq!(
        (&answer["rows"], &answer["cols"], &answer["bounds"]),
        (&json!([0, 2]), &json!([1, 3]), &bounds)
    );
}

#[rstest]
#[case(format!("{HEADER}NODATA_value -9999\n-9999 5 5\n5 5 5\n"))]
#[case("\u{feff}CELLSIZE\t10\r\nYLLCENTER 205\r\nnodata_value 0\r\nNROWS 2\r\nxllcentre 105\r\nNCols 3\r\n\r\n0.000 5\r\n5.0 5\r\n5 5".to_owned())]
#[case(format!("{HEADER}NODATA_value -3.4028235e+38\n-3.4028234663852886e38 5,5 5,5\n5,5 5,5 5,5\n"))]
#[case(format!("{HEADER}nan 5 5\n5 5 5\n"))]
fn esri_ascii(#[case] text: String) {
    assert_site(&matrix("--max-distinct 2", text), json!([110.0, 200.0, 130.0, 220.0]));
}

#[rstest]
#[case("", ",5,5\n5,5,5\n")]
#[case("--nodata -1", "-1 5 5\n5 5 5\n")]
#[case("", "Heights\na;b;c;\n-;5,5;5,5;\n5,5;5,5;5,5;\n")]
#[case("", ",0,1,2\n0,,5,5\n1,5,5,5\n")]
#[case("", "[[null,5,5],[5,5,5]]")]
fn plain_grids(#[case] flags: &str, #[case] text: &str) {
    assert_site(&matrix(flags, text), Value::Null);
}

#[rstest]
#[case(format!("{HEADER}1 2 3\n4 5\n"), "line 7 has 2 cells, but ncols is 3")]
#[case(format!("{HEADER}1 2 3\n"), "promises 2 x 3 cells, but there are 3")]
#[case(format!("{HEADER}1 2 3\n4 5 6\n7\n"), "line 8: there are more than")]
#[case(format!("{HEADER}1 2 3\n4 x 6\n"), "line 7: \"x\" is not a number")]
#[case(format!("{HEADER}nrows 2\n"), "nrows is given twice")]
#[case("ncols 2\n1 2\n".to_owned(), "the header has no nrows")]
#[case("1,2,3\n4,5\n".to_owned(), "line 2: the row has 2 cells, but the first has 3")]
#[case("0 0 10\n1 0 10\n0 1 11\n1 1 11\n".to_owned(), "lists points")]
#[case("DSAA\n2 2\n0 10\n".to_owned(), "Surfer grid")]
#[case("x,y,z\n0,0,5\n0,1,6\n".to_owned(), "lists points")]
#[case("II*\0garbage".to_owned(), "the TIFF cannot be read")]
fn broken_grids_name_the_cause(#[case] text: String, #[case] words: &str) {
    matrix("", text).refuses(words);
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
    let files = [
        geotiff::<colortype::GrayI16>(&[-32768, 3, 3, 3, 3, 3], "-32768", compression),
        geotiff::<colortype::Gray8>(&[255, 3, 3, 3, 3, 3], "255", compression),
        // As a float, 0.7 is a little below 0.7.
        geotiff::<colortype::Gray32Float>(
            &[-9999.9, 0.7, 0.75, 0.7, 0.79, 0.7],
            "-9999.900390625",
            compression,
        ),
        geotiff::<colortype::Gray64Float>(
            &[f64::NAN, 0.3, 0.35, 0.3, 0.39, 0.3],
            "nan",
            compression,
        ),
    ];
    for file in files {
        assert_site(
            &matrix("--max-distinct 1 --step 0.1", file),
            json!([110.0, 200.0, 130.0, 220.0]),
        );
    }
    matrix("", geotiff::<colortype::RGB8>(&[0; 18], "0", compression)).refuses("3 bands");
}

/// An 8-bit TIFF of `cols` x 2 cells in tiles of 16 x 16, each filled with its own number.
pub fn tiled(cols: u32) -> Vec<u8> {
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
    let answer = matrix("--max-distinct 1", tiled(20)).json();
    assert_eq!((&answer["value"], &answer["cols"]), (&json!(32), &json!([0, 16])));
}

#[test]
fn steps_band_exactly() {
    assert_eq!(
        matrix("--max-distinct 1 --step 0.1", "0.29,0.3,0.39,0.35,0.4").json()["cols"],
        json!([1, 4])
    );
    assert_eq!(
        matrix("--max-distinct 1 --step 10", "0,-0.5,-10,-10.5").json()["cols"],
        json!([1, 3])
    );
    matrix("--step 0", "1").refuses("--step must be above 0");
}

#[test]
fn distinct_heights_get_advice() {
    let row: Vec<String> = (0..30).map(|cell| format!("{cell}.5")).collect();
    matrix("--max-distinct 2", row.join(" "))
        .warns("group heights with --step, or use --max-range");
    matrix("--max-distinct 2 --step 10", row.join(" ")).is_quiet();
}

#[test]
fn utilities_come_from_a_second_file() {
    let (_folder, path) = temporary("utilities.csv", "0.5,0,-\n0,0.25,9\n");
    let heights = "1,1,1\n1,1,2\n";
    assert_eq!(matrix(&format!("--utilities {path}"), heights).value(), "9.25");
    let answer = matrix(
        &format!("--utilities {path} --aggregate max --min-rows 2 --min-cols 2 --max-range 1"),
        heights,
    )
    .json();
    assert_eq!((&answer["value"], &answer["area"]), (&json!(0.5), &json!(4)));
    matrix(&format!("--utilities {path}"), "1,1\n")
        .refuses("utilities is 2 x 3, but heights is 1 x 2");
}

#[test]
fn the_site_is_written_as_geojson() {
    let (_folder, path) = temporary("site.geojson", "");
    matrix(
        &format!("--geojson {path}"),
        geotiff::<colortype::Gray8>(&[0, 3, 3, 3, 3, 3], "0", Compression::Lzw),
    )
    .json();
    let written: Value = serde_json::from_slice(&std::fs::read(&path).unwrap()).unwrap();
    let ring =
        json!([[[110.0, 200.0], [130.0, 200.0], [130.0, 220.0], [110.0, 220.0], [110.0, 200.0]]]);
    assert_eq!(written["features"][0]["geometry"]["coordinates"], ring);
    assert_eq!(written["crs"]["properties"]["name"], "urn:ogc:def:crs:EPSG::25832");
}

#[test]
fn a_site_on_an_undeclared_marker_gets_a_warning() {
    matrix("--max-distinct 1", format!("{HEADER}-9999 -9999 2\n-9999 -9999 3\n"))
        .warns("the site has the height -9999");
}
