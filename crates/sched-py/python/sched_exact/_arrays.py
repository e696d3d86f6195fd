"""Lists, arrays and frames in the one form that the compiled half reads."""

import array
from collections.abc import Iterable, Mapping
from collections.abc import Set as AbstractSet
from functools import cache
from typing import Any, NamedTuple

from ._errors import wrong_type
from ._scalars import digits, is_a


class Array(NamedTuple):
    name: str
    cells: Any
    """Row by row: a list, or a buffer in the machine's byte order."""
    mask: Any = None
    """Beside a buffer, maybe a byte for each cell, which is not 0 if the cell is masked."""
    shape: tuple[int, int] | None = None
    header: str | None = None
    """The name of a Series, which may give its unit."""


def series(name: str, values: Any) -> Array:
    """Numbers in one dimension."""
    if hasattr(values, "__array__"):
        return _of_numpy(name, *_data_and_mask(name, values), dimensions=1)
    if isinstance(values, array.array) and values:
        return Array(name, values)
    return Array(name, items(name, values, "a list or an array of numbers"))


def grid(name: str, rows: Any) -> Array:
    """Numbers in rows of equal length."""
    if hasattr(rows, "__array__"):
        return _of_numpy(name, *_data_and_mask(name, rows), dimensions=2)
    rows = items(name, rows, "a list of rows or an array")
    cells: list[object] = []
    width = 0
    for index, row in enumerate(rows):
        row = items(f"{name}[{index}]", row, "a row of numbers")
        if index > 0 and len(row) != width:
            raise ValueError(
                f"{name}[{index}]: the row has {len(row)} cells, but the first has {width}"
            )
        cells += row
        width = len(row)
    return Array(name, cells, None, (len(rows), width))


def items(name: str, values: object, wanted: str) -> list[Any]:
    """The items of anything that has them in an order."""
    if isinstance(values, list):
        return values
    is_misread = (
        isinstance(values, (str, bytes, Mapping, AbstractSet)) or getattr(values, "ndim", 1) == 0
    )
    if is_misread or is_a(values, "pandas", "DataFrame") or not isinstance(values, Iterable):
        raise wrong_type(name, wanted, values)
    # pandas would widen a float32 on the way, and with it the decimal that it stands for.
    return list(values.array if is_a(values, "pandas", "Series") else values)  # type: ignore[attr-defined]


def _data_and_mask(name: str, values: Any) -> tuple[Any, Any]:
    import numpy as np

    if type(values) is np.ndarray:
        return values, None
    if is_a(values, "numpy.ma", "MaskedArray"):
        return np.asarray(values), None if values.mask is np.ma.nomask else values.mask
    if is_a(values, "pandas", "DataFrame"):
        dtypes = set(values.dtypes)
        if len(dtypes) <= 1 and all(isinstance(dtype, np.dtype) for dtype in dtypes):
            return values.to_numpy(), None
        return _of_columns(name, [column for _, column in values.items()])
    if is_a(values, "polars", "DataFrame") and values.width > 0:
        return _of_columns(name, values.get_columns())
    if _has_integers_and_nulls(values):
        return np.asarray(values.fill_null(0)), np.asarray(values.is_null())
    dtype = getattr(values, "dtype", None)
    # pandas would turn integers with a missing value into floats, and lose digits.
    plain = getattr(dtype, "numpy_dtype", None)
    if plain is not None and plain.kind in "biuf":
        return values.to_numpy(plain, na_value=plain.type(0)), np.asarray(values.isna())
    if getattr(dtype, "name", None) == "category":
        categorical = getattr(values, "array", values)
        data, _ = _data_and_mask(name, categorical.categories)
        codes = categorical.codes
        return data[codes] if data.size else np.zeros(codes.shape), codes < 0
    # A Series is slow to say that it lacks the attributes that NumPy looks for.
    return np.asarray(values.to_numpy() if is_a(values, "pandas", "Series") else values), None


def _has_integers_and_nulls(values: Any) -> bool:
    """Of a column of polars or Arrow, which would become floats and lose digits."""
    if is_a(values, "polars", "Series"):
        return bool(values.dtype.is_integer() and values.null_count())
    is_arrow = is_a(values, "pyarrow", "Array") or is_a(values, "pyarrow", "ChunkedArray")
    return is_arrow and str(values.type).startswith(("int", "uint")) and values.null_count > 0


def _of_columns(name: str, given: list[Any]) -> tuple[Any, Any]:
    import numpy as np

    columns, masks = zip(*(_data_and_mask(name, column) for column in given))
    for column in columns:
        _require_numbers(name, column)
    unmasked = np.zeros(len(columns[0]), bool)
    mask = np.column_stack([unmasked if one is None else one for one in masks])
    common = np.result_type(*columns)

    def keeps_its_decimals(column: Any) -> bool:
        if column.dtype == common or common.kind in "iu":
            return True
        is_whole = column.dtype.kind in "biu" and common == np.float64
        return is_whole and bool(np.all(np.abs(column.astype(common)) < 2**53))

    if not all(map(keeps_its_decimals, columns)):
        columns = tuple(np.fromiter(column, object) for column in columns)
    return np.column_stack(columns), mask


def _require_numbers(name: str, data: Any) -> None:
    if data.dtype.kind not in "biufO":
        raise TypeError(f"{name}: expected numbers, found an array of {data.dtype}")


def _of_numpy(name: str, data: Any, mask: Any, dimensions: int) -> Array:
    import numpy as np

    _require_numbers(name, data)
    if data.ndim != dimensions:
        wanted = "1 dimension" if dimensions == 1 else f"{dimensions} dimensions"
        raise ValueError(f"{name}: expected {wanted}, found the shape {data.shape}")
    shape = data.shape if dimensions == 2 else None
    if data.dtype.kind == "O" or data.dtype.char == "g" or data.size == 0:
        cells = list(data.flat)
        for index in () if mask is None else np.flatnonzero(mask):
            cells[index] = None
        return Array(name, cells, None, shape)
    if not (data.dtype.isnative and data.flags.aligned):
        data = data.astype(data.dtype.char, order="C")
    # A byte order that is spelled out, even the machine's own, shows in the buffer's format.
    data = data.view(data.dtype.char)
    cells = data.ravel()
    if data.dtype.char == "?":
        cells = _as_bytes(cells)
    elif data.dtype.char == "e":
        cells = _halves()[cells.view(np.uint16)]
    return Array(name, cells, None if mask is None else mask.ravel().view(np.uint8), shape)


def _as_bytes(flags: Any) -> Any:
    """0 and 1, though a bool array that was made as a view, as Pillow's are, may hold 255 for True."""
    cells = flags.view("uint8")
    return cells if cells.max() <= 1 else (cells != 0).view("uint8")


@cache
def _halves() -> Any:
    """For the bits of each float16, the float64 that stands for the same decimal."""
    import numpy as np

    halves = np.arange(1 << 16, dtype=np.uint16).view(np.float16)
    return np.array([digits(half) for half in halves], dtype=np.float64)
