"""The two problems in the plane."""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import Literal

from ._arguments import Fields, aspect, choice, limits, number, required, whole
from ._arrays import Array, grid, items
from ._calls import plain, solved, warn
from ._errors import wrong_type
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
    step: Number | None = None,
    block_above: Number | None = None,
    block_below: Number | None = None,
    only: Iterable[Number] | Number | None = None,
    max_slope: str | None = None,
    height_unit: Literal["m", "ft", "us-ft"] | None = None,
    cell_size: Number | str | None = None,
    utilities: Grid | None = None,
    aggregate: Literal["sum", "max"] | None = "sum",
    min_rows: Count | str | None = None,
    min_cols: Count | str | None = None,
    max_rows: Count | str | None = None,
    max_cols: Count | str | None = None,
    min_aspect: Sequence[Count] | None = None,
    max_aspect: Sequence[Count] | None = None,
    sites: Count | None = None,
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
        step: For those two, first rounds each height down to a multiple of this.
        block_above: Blocks the cells that are higher.
        block_below: Blocks the cells that are lower.
        only: Blocks the cells that have none of these values.
        max_slope: Blocks the cells that are steeper, such as "5%" or "3deg", and those on the border or
            beside a missing height. It needs `cell_size`.
        height_unit: The unit of the heights, for `max_slope`. By default, metres.
        cell_size: The side of a cell, in metres or as text such as "5cm".
        utilities: What each cell is worth, at least 0, in the shape of `heights`. By default, 1. A
            missing one blocks its cell.
        aggregate: Whether a rectangle is worth the sum of its utilities, or the highest.
        min_rows: The fewest rows. With `cell_size`, this and the next three may be text such as "2m".
        min_cols: The fewest columns.
        max_rows: The most rows.
        max_cols: The most columns.
        min_aspect: The least that columns divided by rows may be, as a pair such as (16, 9).
        max_aspect: The most that they may be.
        sites: Also finds the best of what is left, and so on, up to so many sites in all.
        max_work: The most steps of work.
        max_memory: The most bytes for the solver's tables.

    >>> matrix([[5, 5, 9], [5, 6, 9], [None, 6, 7]], max_range=1)
    Site(value=4, area=4, rows=(0, 2), cols=(0, 2))
    >>> matrix(free=[[0, 1, 1], [1, 1, 1], [1, 0, 1]])
    Site(value=4, area=4, rows=(0, 2), cols=(1, 3))
    """
    on_heights = {
        "step": number("step", step),
        "block_above": number("block_above", block_above),
        "block_below": number("block_below", block_below),
        "only": _listed_values(only),
        "max_slope": _text("max_slope", max_slope, "text with a unit, such as '5%' or '3deg'"),
    }
    rules_on_heights = [name for name, rule in on_heights.items() if rule is not None]
    fields = on_heights | {
        "problem": "matrix",
        "cell_size": cell_size if isinstance(cell_size, str) else number("cell_size", cell_size),
        "height_unit": _text("height_unit", height_unit, "'m', 'ft' or 'us-ft'"),
        "sites": whole("sites", sites),
        "max_distinct": whole("max_distinct", max_distinct),
        "max_range": number("max_range", max_range),
        "aggregate": choice("aggregate", aggregate, "sum", "max"),
        "min_rows": _side("min_rows", min_rows),
        "min_cols": _side("min_cols", min_cols),
        "max_rows": _side("max_rows", max_rows),
        "max_cols": _side("max_cols", max_cols),
        "min_aspect": aspect("min_aspect", min_aspect),
        "max_aspect": aspect("max_aspect", max_aspect),
    }
    arrays = _cells(heights, free)
    has_no_rule = all(rule is None for rule in (free, max_distinct, max_range, utilities))
    if heights is None and rules_on_heights:
        raise TypeError(f"{rules_on_heights[0]} needs heights")
    if has_no_rule and not rules_on_heights and _looks_like_a_mask(arrays[0]):
        warn("heights looks like a mask, but 0 and False block nothing there; give it as free=")
    if utilities is not None:
        arrays.append(grid("utilities", utilities))
    return _site(solved(fields, arrays, limits(max_work, max_memory)))


def _site(answer: Fields) -> Site:
    return Site(
        value=plain(answer["value"]),
        exact_value=Decimal(answer["value"]),
        area=answer["area"],
        rows=tuple(answer["rows"]),
        cols=tuple(answer["cols"]),
        sites=tuple(map(_site, answer["sites"])) if "sites" in answer else None,
    )


def _side(name: str, side: object) -> object:
    return side if isinstance(side, str) else whole(name, side)


def _text(name: str, value: object, wanted: str) -> str | None:
    if value is None or isinstance(value, str):
        return value
    raise wrong_type(name, wanted, value)


def _listed_values(only: object) -> list[object] | None:
    if only is None:
        return None
    if isinstance(only, (set, frozenset)):
        only = list(only)
    listed = items("only", only, "a list of numbers") if isinstance(only, Iterable) else [only]
    return [required(f"only[{index}]", value, number) for index, value in enumerate(listed)]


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
