"""Writes the images beside this script with GDAL, through rasterio. ../readers/maps/images.rs reads them.

Each has 18 x 20 cells. A cell of band b is (7 row + 3 column + b - 1) modulo a number that the test
knows, and a float is a tenth of that. A hole is the first 16 columns of the first 16 rows.
"""

import pathlib

import numpy as np
import rasterio

TILES = {"tiled": True, "blockxsize": 16, "blockysize": 16}
HOLE = np.zeros((18, 20), bool)
HOLE[:16, :16] = True


def write(name, dtype, modulus, count=1, hole=None, palette=False, scale=None, tags=None, **options):
    band, row, column = np.indices((count, 18, 20))
    cells = (7 * row + 3 * column + band) % modulus
    cells = (cells / 10 if "float" in dtype else cells).astype(dtype)
    if hole == "alpha":
        cells[-1] = ~HOLE * 200
    elif isinstance(hole, list):
        cells[:, HOLE] = np.array(hole)[:, None]
    elif isinstance(hole, (int, float)):
        cells[:, HOLE] = hole
    path = pathlib.Path(__file__).with_name(name)
    with rasterio.open(path, "w", width=20, height=18, count=count, dtype=dtype, **options) as file:
        if palette:
            file.write_colormap(1, {index: (255 - index, 9, 9, 255) for index in range(modulus)})
        file.write(cells)
        if hole == "mask":
            file.write_mask(~HOLE)
        if tags:
            file.update_tags(**tags)
        if scale:
            file.scales, file.offsets = scale


write("cog.tif", "float32", 50, driver="COG", compress="lzw", blocksize=128)
write("zstd.tif", "int16", 50, compress="zstd", predictor=2, endianness="big")
write("floats.tif", "float64", 50, 2, compress="deflate", predictor=3, bigtiff="yes", **TILES)
write(
    "planar.tif",
    "uint16",
    50,
    3,
    compress="lzw",
    predictor=2,
    interleave="band",
    blockysize=5,
    scale=([1, 0.25, 1], [0, -40, 0]),
)
write("palette.tif", "uint8", 16, palette=True, nbits=4, compress="packbits")
write("bit1.tif", "uint8", 2, nbits=1, photometric="miniswhite")
write("bit2.tif", "uint8", 4, 2, nbits=2, **TILES)
write("bit12.tif", "uint16", 4096, nbits=12)
write("sparse.tif", "uint8", 50, hole=0, sparse_ok=True, compress="deflate", **TILES)
write("mask.tif", "uint8", 50, hole="mask", compress="deflate")
write("alpha.tif", "uint8", 50, 2, hole="alpha", alpha="yes", compress="deflate")
write("lowest.tif", "float32", 50, hole=-3.4028234e38, nodata=-3.40282e38, compress="deflate")
write("bit24.tif", "uint32", 50, nbits=24, compress="deflate")
write("bit24_big.tif", "uint32", 50, 2, nbits=24, endianness="big", compress="deflate")
write("markers.tif", "uint8", 50, 3, [0, 0, 9], tags={"NODATA_VALUES": "0 0 9"}, compress="deflate")
with rasterio.Env(GDAL_TIFF_INTERNAL_MASK=False):
    write("masked.tif", "uint8", 50, hole="mask", compress="deflate")
write("lerc.tif", "uint8", 2, compress="lerc")
write("palette.png", "uint8", 16, palette=True, nbits=4)
write("clear.png", "uint16", 50, hole=999, nodata=999)
write("alpha.png", "uint8", 50, 2, hole="alpha")
write("colour.png", "uint8", 50, 3)
