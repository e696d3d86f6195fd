"""Prints epsg.txt from the EPSG dataset that pyproj carries: python epsg.py > epsg.txt"""

import collections
import math
import sqlite3
import textwrap

import pyproj

FIRST_AXIS_UNITS = """select cast(c.code as int), u.conv_factor from {} c
    join axis a on a.coordinate_system_auth_name = c.coordinate_system_auth_name
        and a.coordinate_system_code = c.coordinate_system_code and a.coordinate_system_order = 1
    join unit_of_measure u on u.auth_name = a.uom_auth_name and u.code = a.uom_code
    where c.auth_name = 'EPSG' {}"""
PARTS = """select cast(code as int), cast({}_crs_code as int) from compound_crs
    where auth_name = 'EPSG'"""
WITHOUT_THIRD_AXIS = """select cast(a.code as int), cast(b.code as int)
    from geodetic_crs a join geodetic_crs b using (auth_name, name, datum_code)
    where auth_name = 'EPSG' and a.type = 'geographic 3D' and b.type = 'geographic 2D'
    order by b.deprecated desc"""


def units_by_code(database: sqlite3.Connection) -> dict[int, str]:
    units: dict[int, str] = {}
    geographic = FIRST_AXIS_UNITS.format("geodetic_crs", "and c.type like 'geographic%'")
    for code, radians in database.execute(geographic):
        # Sexagesimal units have no factor, and files hold them as decimal degrees.
        units[code] = f"angle {math.degrees(radians) if radians else 1:.12g}"
    for code, metres in database.execute(FIRST_AXIS_UNITS.format("projected_crs", "")):
        units[code] = f"length {metres:.15g}"
    for code in (3785, 3857):
        units[code] = "mercator 1"
    for code, horizontal in database.execute(PARTS.format("horiz")):
        if horizontal in units:
            units[code] = units[horizontal]
    return units


def height_units_by_code(database: sqlite3.Connection) -> dict[int, str]:
    vertical = database.execute(FIRST_AXIS_UNITS.format("vertical_crs", ""))
    units = {code: f"height {metres:.15g}" for code, metres in vertical}
    return units | {code: units[part] for code, part in database.execute(PARTS.format("vertical"))}


def runs_by_unit(units: dict[int, str]) -> dict[str, list[list[int]]]:
    """The first and last code of each run of consecutive codes that share a unit."""
    runs: dict[str, list[list[int]]] = collections.defaultdict(list)
    for code, unit in sorted(units.items()):
        if runs[unit] and runs[unit][-1][1] == code - 1:
            runs[unit][-1][1] = code
        else:
            runs[unit].append([code, code])
    return runs


def print_lines(heading: str, words: list[str]) -> None:
    for line in textwrap.wrap(" ".join(words), 75, break_on_hyphens=False):
        print(heading, line)


def main() -> None:
    database = sqlite3.connect(f"file:{pyproj.datadir.get_data_dir()}/proj.db?mode=ro", uri=True)
    version = pyproj.database.get_database_metadata("EPSG.VERSION")
    print(
        f"# Written by epsg.py from the EPSG dataset {version}, which IOGP owns: https://epsg.org"
    )
    print("# Each line is a kind of unit, its size in degrees or metres, and codes that have it.")
    for units in (units_by_code(database), height_units_by_code(database)):
        for unit, spans in sorted(runs_by_unit(units).items()):
            print_lines(unit, [f"{a}" if a == b else f"{a}-{b}" for a, b in spans])
    print("# Each pair is a system with heights, and the same one without.")
    flat = dict([*database.execute(PARTS.format("horiz")), *database.execute(WITHOUT_THIRD_AXIS)])
    print_lines("flat", [f"{code}:{part}" for code, part in sorted(flat.items())])


if __name__ == "__main__":
    main()
