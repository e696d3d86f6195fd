//! Formats that are not read, and how to convert each.

use sched_plan::support::messages::{Result, bail, ensure};

const WITH_XARRAY: &str = "convert it with xarray.open_dataset(...).to_dataframe().to_csv(...), or a grid \
         with gdal_translate";
const WITH_READ_PICKLE: &str = "convert it with pandas.read_pickle(...).to_csv(...)";

pub const TO_GEOTIFF: &str = "convert it with gdal_translate -co COMPRESS=DEFLATE FILE out.tif";
const TO_GEOJSON: &str = "convert it with ogr2ogr -f GeoJSON out.geojson FILE";

/// The start of a file, what that makes it, and the way out.
const FORMATS: [(&[u8], &str, &str); 35] = [
    (b"\0\0\x27\x0a\0\0\0\0", "a shapefile", TO_GEOJSON),
    (b"fgb\x03", "FlatGeobuf", TO_GEOJSON),
    (b"\xff\xd8\xff", "a JPEG image", TO_GEOTIFF),
    (b"\0\0\0\x0cjP  ", "a JPEG 2000 image", TO_GEOTIFF),
    (b"\xff\x4f\xff\x51", "a JPEG 2000 image", TO_GEOTIFF),
    (b"GIF87a", "a GIF image", TO_GEOTIFF),
    (b"GIF89a", "a GIF image", TO_GEOTIFF),
    (b"Lerc2 ", "a LERC raster", TO_GEOTIFF),
    (b"CntZImage ", "a LERC raster", TO_GEOTIFF),
    (b"EHFA_HEADER_TAG", "an Erdas Imagine raster", TO_GEOTIFF),
    (b"<VRTDataset", "a GDAL virtual raster", TO_GEOTIFF),
    (b"P6\n", "a PPM image", TO_GEOTIFF),
    (b"P4\n", "a PBM image", "save it as PNG or PGM"),
    (b"II*\0", "a TIFF image", "only rasters are read from images"),
    (b"MM\0*", "a TIFF image", "only rasters are read from images"),
    (b"PAR1", "a Parquet table", "convert it with duckdb -c \"COPY 'in.parquet' TO 'out.csv'\""),
    (
        b"ARROW1",
        "an Arrow or Feather table",
        "convert it with pandas.read_feather(...).to_csv(...)",
    ),
    (b"\x89HDF", "HDF5 or NetCDF", WITH_XARRAY),
    (b"CDF\x01", "NetCDF", WITH_XARRAY),
    (b"CDF\x02", "NetCDF", WITH_XARRAY),
    (
        b"SQLite format 3\0",
        "an SQLite database",
        "export a table with sqlite3 -csv -header FILE 'select * from TABLE'",
    ),
    (b"\x93NUMPY", "a NumPy array", "convert it with numpy.savetxt"),
    (b"\x80\x04\x95", "a Python pickle", WITH_READ_PICKLE),
    (b"\x80\x05\x95", "a Python pickle", WITH_READ_PICKLE),
    (b"\xd0\xcf\x11\xe0", "an old or encrypted Excel workbook", "save it as xlsx or CSV"),
    (b"PK\x03\x04", "a workbook", "save the sheet as CSV"),
    (b"BZh91AY", "compressed with bzip2", "unpack it with bunzip2"),
    (b"\xfd7zXZ", "compressed with xz", "unpack it with unxz"),
    (b"\x28\xb5\x2f\xfd", "compressed with Zstandard", "unpack it with unzstd"),
    (b"7z\xbc\xaf", "a 7-Zip archive", "unpack it with 7z x"),
    (b"Rar!\x1a", "a RAR archive", "unpack it with unrar x"),
    (b"%PDF", "a PDF document", "download the data as CSV, or try pdftotext -layout"),
    (b"\x89PNG", "a PNG image", "only rasters are read from images"),
    (b"\xff\xfe\0\0", "in UTF-32", "save it as UTF-8"),
    (b"\0\0\xfe\xff", "in UTF-32", "save it as UTF-8"),
];

/// Refuses a format that is known by something other than its first bytes.
fn refuse_map(bytes: &[u8]) -> Result<()> {
    let head = &bytes[..bytes.len().min(4096)];
    ensure!(
        !(head.starts_with(b"SQLite") && head.get(68..70) == Some(b"GP")),
        Unsupported,
        "the file is a GeoPackage";
        "for an outline, {TO_GEOJSON}, and for a raster, {TO_GEOTIFF}"
    );
    let start = head.strip_prefix(b"\xef\xbb\xbf").unwrap_or(head).trim_ascii_start();
    ensure!(
        !(start.starts_with(b"<") && start.windows(4).any(|tag| tag == b"<kml")),
        Unsupported,
        "the file is KML";
        "{TO_GEOJSON}"
    );
    // An SRTM tile has no header: it is a square of 16-bit heights, whose high bytes are not text.
    let is_height = |pair: &[u8]| matches!(pair[0], 0..=0x23 | 0x80 | 0xfe..);
    ensure!(
        !([1201, 3601].iter().any(|side| bytes.len() == 2 * side * side)
            && head.chunks_exact(2).all(is_height)),
        Unsupported,
        "the file is an SRTM .hgt tile";
        "keep its name, which gives its place, and {TO_GEOTIFF}"
    );
    Ok(())
}

/// Refuses a format by its name.
pub fn refuse(bytes: &[u8]) -> Result<()> {
    refuse_map(bytes)?;
    if let Some((_, name, way_out)) = FORMATS.iter().find(|(start, ..)| bytes.starts_with(start)) {
        bail!(Unsupported, "the file is {name}"; "{way_out}");
    }
    ensure!(
        bytes.get(257..262) != Some(b"ustar") || !bytes[..257].contains(&0),
        Unsupported,
        "the file is a tar archive";
        "unpack it with tar xf"
    );
    Ok(())
}
