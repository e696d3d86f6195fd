"""Every kind of container gives the answer of the plain list."""

import array
import subprocess
import sys
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest
import sched_exact as sx

INTEGERS = ["i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "longlong"]
FLOATS = ["f2", "f4", "f8"]
HEIGHTS = [[5, 5, 9, 1], [5, 6, 9, 1], [0, 6, 7, 7]]
TENTHS = [0.3, -9, 0.1, 0.2]


def read(values):
    """The numbers as the solver sees them."""
    return sx.lexmin(values, count=0, length=1).value


def unaligned(cells):
    if cells.dtype == object:
        return np.broadcast_to(cells, cells.shape)
    return np.frombuffer(b"\0" + cells.tobytes(), cells.dtype, offset=1).reshape(cells.shape)


LAYOUTS = {
    "plain": lambda cells: cells,
    "swapped": lambda cells: cells.astype(cells.dtype.newbyteorder()),
    "fortran": np.asfortranarray,
    "strided": lambda cells: np.repeat(cells, 2, axis=-1)[..., ::2],
    "backwards": lambda cells: np.flip(np.flip(cells).copy()),
    "unaligned and read-only": unaligned,
    "masked": np.ma.array,
    "rows": list,
    "pandas": lambda cells: (pd.Series if cells.ndim == 1 else pd.DataFrame)(cells),
}


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("dtype", [*INTEGERS, *FLOATS, "longdouble", "object"])
def test_any_type_in_any_layout(dtype, layout):
    cells, lay_out = np.array(HEIGHTS, dtype), LAYOUTS[layout]
    assert read(lay_out(cells[2])) == HEIGHTS[2]
    site = sx.matrix(lay_out(cells), max_range=2, utilities=lay_out(cells))
    assert site == sx.matrix(HEIGHTS, max_range=2, utilities=HEIGHTS)


@pytest.mark.parametrize("dtype", INTEGERS)
def test_integers_keep_their_extremes(dtype):
    extremes = [np.iinfo(dtype).min, np.iinfo(dtype).max]
    assert read(np.array(extremes, dtype)) == extremes
    assert sx.windows(np.array(extremes[1:] * 2, dtype)).value == 2 * extremes[1]


@pytest.mark.parametrize(
    "values",
    [
        *(np.array(TENTHS, dtype) for dtype in FLOATS),
        *(list(np.array(TENTHS, dtype)) for dtype in FLOATS),
        *(pd.Series(TENTHS, dtype=dtype) for dtype in ["f4", "Float32", "Float64", "category"]),
        pd.Series(TENTHS, dtype="f4").astype("category"),
        np.array(list(map(str, TENTHS)), np.longdouble),
        array.array("f", TENTHS),
        [Decimal(str(tenth)) for tenth in TENTHS],
        tuple(TENTHS),
        dict(enumerate(TENTHS)).values(),
    ],
)
def test_a_float_is_the_decimal_that_it_prints_as(values):
    assert read(values) == TENTHS


def test_float32_options_and_weights_are_decimals_too():
    heights = np.array([[0.1, 0.8]], "f4")
    assert sx.matrix(heights, max_range=np.float32(0.7)).area == 2
    assert sx.matrix(heights, max_range=0.69999999).area == 1
    for profile in [heights[0], pd.Series(heights[0])]:
        assert sx.windows([1, 1], activities=[{"profile": profile}]).value == 0.9


def test_decimals_keep_all_their_digits():
    digits = Decimal("0.1000000000000000000000000000001")
    plan = sx.windows([Decimal("0.1"), digits], count=1, length=1)
    assert (plan.windows, plan.value, plan.exact_value) == ([(1, 2)], 0.1, digits)
    assert sx.windows([10**30, 1]).value == 10**30 + 1


def test_numbers_too_far_apart_are_rounded_with_a_warning():
    with pytest.warns(sx.DataWarning, match="rounded to floats") as caught:
        assert sx.windows([1e300, 1e-300], count=1, length=2).value == 1e300
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    "values",
    [
        *([1, gap, 2] for gap in [None, np.nan, np.float32("nan"), pd.NA, np.ma.masked]),
        [1, Decimal("NaN"), 2],
        *(np.array([1, np.nan, 2], dtype) for dtype in [*FLOATS, "longdouble", "object"]),
        *(np.ma.array([1, 7, 2], dtype, mask=[0, 1, 0]) for dtype in ["u1", "i8", "f2", "O"]),
        np.ma.masked_invalid([1, np.inf, 2]),
        np.ma.array([1, "text", 2], object, mask=[0, 1, 0]),
        *(pd.Series([1, None, 2], dtype=dtype) for dtype in ["Int8", "UInt64", "Float32", "f8"]),
        pd.Series([1, None, 2], dtype="category"),
        pd.Series([1, np.nan, 2], dtype="Sparse[float]"),
        pd.array([1, pd.NA, 2]),
    ],
)
def test_a_missing_value_blocks_its_slot(values):
    assert sx.windows(values).windows == [(0, 1), (2, 3)]
    assert sx.solve({"problem": "windows", "values": values})["windows"] == [[0, 1], [2, 3]]


def test_nullable_integers_do_not_pass_through_floats():
    assert sx.windows(pd.Series([2**62 + 1, None], dtype="Int64")).value == 2**62 + 1


def test_bools_are_0_and_1():
    flags = [True, False, True]
    for values in [flags, np.array(flags), np.array([255, 0, 1], "u1").view(bool)]:
        assert read(values) == [1, 0, 1]
    assert sx.windows(pd.Series([True, None, True], dtype="boolean")).windows == [(0, 1), (2, 3)]


@pytest.mark.parametrize("order", ["C", "F"])
def test_a_mask_blocks_cells(order):
    free = np.array([[0, 1, 1, 1], [1, 1, 1, 0], [0, 1, 1, 0]], bool, order=order)
    site = sx.matrix(np.ma.array(free, mask=~free))
    assert (site.rows, site.cols) == ((0, 3), (1, 3))
    assert sx.matrix(free, utilities=np.where(free, 1, np.nan)) == site
    masks = [free, free.tolist(), free * np.uint8(255), free * -0.5, np.where(free, 1, np.nan)]
    for mask in [*masks, np.ma.array(np.ones_like(free), mask=~free), pd.DataFrame(free)]:
        assert sx.matrix(free=mask) == site


def test_a_mask_goes_with_heights_and_utilities():
    free = np.array(HEIGHTS) != 6
    holed = np.where(free, HEIGHTS, np.nan)
    assert sx.matrix(HEIGHTS, free=free, max_range=4) == sx.matrix(holed, max_range=4)
    assert sx.matrix(free=free, utilities=HEIGHTS) == sx.matrix(holed, utilities=HEIGHTS)
    with pytest.raises(sx.Infeasible):
        sx.matrix(free=[[0]])


@pytest.mark.parametrize("dtype", [bool, "u1", int, float])
def test_a_mask_in_place_of_heights_gets_a_warning(dtype):
    for mask in [np.eye(2, dtype=dtype), np.eye(2, dtype=bool).tolist()]:
        with pytest.warns(sx.DataWarning, match="give it as free="):
            assert sx.matrix(mask).area == 4


def test_heights_with_a_blocked_cell_are_no_mask():
    for heights in [[[0, None]], np.array([[0, np.nan]]), np.ma.masked_equal([[0, 1]], 1)]:
        assert sx.matrix(heights).area == 1


@pytest.mark.parametrize(
    ("columns", "total"),
    [
        ([np.float32([0.1]), np.float64([0.2])], "0.3"),
        ([np.int64([2**62 + 1]), np.float64([0.5])], f"{2**62 + 1}.5"),
        ([np.uint64([2**63 + 1]), np.int64([1])], 2**63 + 2),
        ([np.int64([3]), np.float64([0.5])], "3.5"),
        ([np.int8([3]), np.uint8([200]), np.array([True])], 204),
        ([pd.array([2**62 + 1], "Int64"), pd.array([None], "Int64")], 2**62 + 1),
    ],
)
def test_each_column_of_a_frame_keeps_its_digits(columns, total):
    frame = pd.DataFrame(dict(enumerate(columns)))
    assert sx.matrix(frame, utilities=frame).exact_value == Decimal(total)


def test_pack_takes_dicts_pairs_and_frames():
    pairs = [(4, 9), (5, 4.5), (7, 3)]
    dicts = [{"length": length, "anchor": anchor} for anchor, length in pairs]
    expected = sx.pack(dicts, from_=0)
    assert [place.end for place in expected.placed] == [5, 8]
    for activities in [pairs, np.array(pairs), pd.DataFrame(dicts).assign(name="boat")]:
        assert sx.pack(activities, from_=0) == expected


def test_empty_input():
    for nothing in [[], np.array([]), pd.Series([], dtype=float), array.array("d")]:
        assert sx.windows(nothing).windows == []
    assert sx.pack([]).value == 0


def test_solve_takes_arrays_anywhere():
    activities = [{"profile": np.float32([0.1, 0.2]), "release": np.int64(1)}]
    answer = sx.solve({"problem": "windows", "values": np.ones(3), "activities": activities})
    assert answer == {"status": "optimal", "value": 0.3, "windows": [[1, 3]]}
    assert sx.solve({"problem": "matrix", "heights": np.array(HEIGHTS)})["area"] == 12


def test_lists_need_neither_numpy_nor_pandas():
    script = """
import sys
sys.modules["numpy"] = sys.modules["pandas"] = None
from decimal import Decimal
import sched_exact as sx
print(sx.windows([1, None, Decimal(2)]).value, sx.matrix([[1, 2]]).area, sx.pack([(0, 1)]).value)
print(sx.windows([-1, 1], starts=["2026-01-14T18:00Z", "2026-01-14T19:00Z"], total="1h").times[0][1])
"""
    printed = subprocess.check_output([sys.executable, "-c", script], text=True)
    assert printed == "3 2 1\n2026-01-14 20:00:00+00:00\n"
