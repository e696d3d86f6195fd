"""The two problems in the plane."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Literal

from ._arguments import aspect, choice, limits, number, required, whole
from ._arrays import Array, grid
from ._calls import plain, solved, warn
from ._results import Division, Site
from ._types import Count, Grid, Limit, Number


def polygon(
    vertices: Grid,
    *,
    parts: Count,
    max_chords: Count | None = None,
    objective: Literal["area", "perimeter"] | None = "area",
    weights: Grid | None = None,
    min_vertices: Count | None = 3,
    max_work: Limit | None = None,
    max_memory: Limit | None = None,
) -> Division:
    """On the vertices of a convex polygon, choose convex parts that neither share a vertex nor cross.

    Args:
        vertices: The (x, y) of each, in order round a strictly convex polygon.
        parts: How many parts to choose.
        max_chords: The most edges of any one part that cut across the polygon.
        objective: What to sum over the parts, and make as large as possible.
        weights: With "perimeter", a symmetric table of what each edge is worth in place of its length.
        min_vertices: The fewest vertices of a part: 1, 2 or 3.
        max_work: The most steps of work.
        max_memory: The most bytes for the solver's tables.

    >>> polygon([(0, 0), (4, -1), (7, 1), (7, 5), (3, 6), (0, 3)], parts=2)
    Division(value=14, parts=[[0, 1, 5], [2, 3, 4]])
    """
    fields = {
        "problem": "polygon",
        "parts": required("parts", parts, whole),
        "max_chords": whole("max_chords", max_chords),
        "objective": choice("objective", objective, "area", "perimeter"),
        "min_vertices": whole("min_vertices", min_vertices),
    }
    arrays = [grid("vertices", vertices)]
    if weights is not None:
        arrays.append(grid("weights", weights))
    answer = solved(fields, arrays, limits(max_work, max_memory))
    value = answer["value"]
    return Division(value=plain(value), exact_value=Decimal(value), parts=answer["parts"])


def matrix(
    heights: Grid | None = None,
    *,
    free: Grid | None = None,
    max_distinct: Count | None = None,
    max_range: Number | None = None,
    utilities: Grid | None = None,
    aggregate: Literal["sum", "max"] | None = "sum",
    min_rows: Count | None = None,
    min_cols: Count | None = None,
    max_rows: Count | None = None,
    max_cols: Count | None = None,
    min_aspect: Sequence[Count] | None = None,
    max_aspect: Sequence[Count] | None = None,
    max_work: Limit | None = None,
    max_memory: Limit | None = None,
) -> Site:
    """Find the best rectangle in a grid: by default the largest that has no blocked cell.

    Args:
        heights: Rows of equal length. None, NaN or a masked value blocks its cell. False and 0 are
            heights like any other.
        free: A mask, alone or in the shape of `heights`. False, 0 or a missing value blocks its cell.
        max_distinct: The most different heights in the rectangle.
        max_range: The most from its lowest height to its highest.
        utilities: What each cell is worth, at least 0, in the shape of `heights`. By default, 1. A
            missing one blocks its cell.
        aggregate: Whether a rectangle is worth the sum of its utilities, or the highest.
        min_rows: The fewest rows.
        min_cols: The fewest columns.
        max_rows: The most rows.
        max_cols: The most columns.
        min_aspect: The least that columns divided by rows may be, as a pair such as (16, 9).
        max_aspect: The most that they may be.
        max_work: The most steps of work.
        max_memory: The most bytes for the solver's tables.

    >>> matrix([[5, 5, 9], [5, 6, 9], [None, 6, 7]], max_range=1)
    Site(value=4, area=4, rows=(0, 2), cols=(0, 2))
    >>> matrix(free=[[0, 1, 1], [1, 1, 1], [1, 0, 1]])
    Site(value=4, area=4, rows=(0, 2), cols=(1, 3))
    """
    fields = {
        "problem": "matrix",
        "max_distinct": whole("max_distinct", max_distinct),
        "max_range": number("max_range", max_range),
        "aggregate": choice("aggregate", aggregate, "sum", "max"),
        "min_rows": whole("min_rows", min_rows),
        "min_cols": whole("min_cols", min_cols),
        "max_rows": whole("max_rows", max_rows),
        "max_cols": whole("max_cols", max_cols),
        "min_aspect": aspect("min_aspect", min_aspect),
        "max_aspect": aspect("max_aspect", max_aspect),
    }
    arrays = _cells(heights, free)
    has_no_rule = all(rule is None for rule in (free, max_distinct, max_range, utilities))
    if has_no_rule and _looks_like_a_mask(arrays[0]):
        warn("heights looks like a mask, but 0 and False block nothing there; give it as free=")
    if utilities is not None:
        arrays.append(grid("utilities", utilities))
    answer = solved(fields, arrays, limits(max_work, max_memory))
    return Site(
        value=plain(answer["value"]),
        exact_value=Decimal(answer["value"]),
        area=answer["area"],
        rows=tuple(answer["rows"]),
        cols=tuple(answer["cols"]),
    )


def _cells(heights: Grid | None, free: Grid | None) -> list[Array]:
    given = {"heights": heights, "free": free}
    arrays = [grid(name, rows) for name, rows in given.items() if rows is not None]
    if not arrays:
        raise TypeError("give heights, free or both")
    if arrays[0].shape != arrays[-1].shape:
        raise ValueError(f"free has the shape {arrays[1].shape}, but heights has {arrays[0].shape}")
    return arrays


def _looks_like_a_mask(heights: Array) -> bool:
    """Whether there is a 0 among them and nothing is blocked."""
    cells = heights.cells
    if isinstance(cells, list):
        return all(isinstance(cell, int) for cell in cells) and not all(cells)
    # The least is NaN if any is.
    return heights.mask is None and bool(cells.min() == 0)
