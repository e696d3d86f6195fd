//! Binary formats that are not read, and how to convert each.

use crate::error::{Result, bail, ensure};

/// The start of a file, what that makes it, and the way out.
const FORMATS: [(&[u8], &str, &str); 20] = [
    (b"PAR1", "a Parquet table", "convert it with duckdb -c \"COPY 'in.parquet' TO 'out.csv'\""),
    (
        b"ARROW1",
        "an Arrow or Feather table",
        "convert it with pandas.read_feather(...).to_csv(...)",
    ),
    (
        b"\x89HDF",
        "HDF5 or NetCDF",
        "convert it with xarray.open_dataset(...).to_dataframe().to_csv(...), or a grid \
         with gdal_translate",
    ),
    (
        b"CDF\x01",
        "NetCDF",
        "convert it with xarray.open_dataset(...).to_dataframe().to_csv(...), or a grid \
         with gdal_translate",
    ),
    (
        b"CDF\x02",
        "NetCDF",
        "convert it with xarray.open_dataset(...).to_dataframe().to_csv(...), or a grid \
         with gdal_translate",
    ),
    (
        b"SQLite format 3\0",
        "an SQLite database",
        "export a table with sqlite3 -csv -header FILE 'select * from TABLE'",
    ),
    (b"\x93NUMPY", "a NumPy array", "convert it with numpy.savetxt"),
    (b"\x80\x04\x95", "a Python pickle", "convert it with pandas.read_pickle(...).to_csv(...)"),
    (b"\x80\x05\x95", "a Python pickle", "convert it with pandas.read_pickle(...).to_csv(...)"),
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

/// Refuses a binary format by its name.
pub fn refuse(bytes: &[u8]) -> Result<()> {
    if let Some((_, name, way_out)) = FORMATS.iter().find(|(start, ..)| bytes.starts_with(start)) {
        bail!(Unsupported, "the file is {name}; {way_out}");
    }
    ensure!(
        bytes.get(257..262) != Some(b"ustar") || !bytes[..257].contains(&0),
        Unsupported,
        "the file is a tar archive; unpack it with tar xf"
    );
    Ok(())
}
