"""Writes frames.tsv beside this script with pandas. ../readers/tables/frames.rs reads it.

A line has the kind of data, the arguments of `to_json`, and what that returned. The prices are 31, 12.5,
-4 and 20, for the hours from midnight UTC on 2 February 2026. In `days`, they are the first of 48
hours, and the others are 7.
"""

import pathlib

import pandas as pd

PRICES = [31, 12.5, -4, 20]
HOURS = pd.date_range("2026-02-02", periods=4, freq="h")
DAYS = pd.date_range("2026-02-02", periods=2)
ALL_HOURS = PRICES + [7] * 44
WITH_INDEX = ["columns", "index", "split", "table"]
ALL = WITH_INDEX + ["records", "values"]
OF_SERIES = ["index", "split", "table"]


def lines(kind: str, data: pd.DataFrame | pd.Series, orients: list[str], units: tuple[str, ...] = ("ms",)) -> list[str]:
    calls = [(orient, form, unit) for orient in orients for form in ["iso", "epoch"] for unit in units]
    written = {
        data.to_json(orient=orient, date_format=form, date_unit=unit): f"{orient} {form} {unit}"
        for orient, form, unit in calls
        if (orient, form) != ("table", "epoch")
    }
    return [f"{kind}\t{arguments}\t{json}\n" for json, arguments in written.items()]


frame = pd.DataFrame({"time": HOURS, "price": PRICES})
series = pd.Series(PRICES, HOURS, name="price")
wide = pd.DataFrame([ALL_HOURS[:24], ALL_HOURS[24:]], DAYS, [f"Hour{hour:02}" for hour in range(1, 25)])
long = pd.DataFrame({"date": DAYS.repeat(24), "hour": [*range(1, 25)] * 2, "price": ALL_HOURS})
cases = [
    lines("timed", frame, ALL),
    lines("timed", frame.set_axis([30007, 30003, 30009, 30004]), WITH_INDEX),
    lines("timed", frame.set_axis([0, 1], axis="columns"), ["columns", "index", "split"]),
    lines("timed", frame.set_index("time"), WITH_INDEX),
    lines("timed", series, OF_SERIES, ("s", "ms", "us", "ns")),
    lines("timed", series.rename(None).tz_localize("UTC").tz_convert("Europe/Berlin"), OF_SERIES),
    lines("untimed", frame[["price"]], ALL),
    lines("untimed", pd.DataFrame(PRICES), ["columns", "index", "split"]),
    lines("untimed", pd.Series(PRICES), OF_SERIES + ["records"]),
    lines("two columns", frame.assign(load=[5, 6, 7, 8]), WITH_INDEX),
    lines("two columns", frame.assign(load=[5, 6, 7, 8]).set_index("time"), WITH_INDEX),
    lines("days", wide, WITH_INDEX),
    lines("days", wide.set_axis(range(24), axis="columns"), ["columns", "index"]),
    lines("days", wide.reset_index(drop=True).assign(Date=DAYS), ["columns", "records"]),
    lines("days", long, ["columns"]),
    lines("empty", frame[:0], ALL),
]
text = "".join(line for case in cases for line in case)
pathlib.Path(__file__).with_name("frames.tsv").write_text(text)
