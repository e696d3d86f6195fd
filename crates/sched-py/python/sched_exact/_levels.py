"""A level for each slot."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, SupportsIndex, TypeAlias

from ._arguments import Fields, bounds, limits, number, record, required, sense_of, whole
from ._arrays import grid, items
from ._calls import plain, solved
from ._results import _Readable
from ._types import Count, CountRange, Grid, Limit, Number, Sense, SupportsArray

Sum: TypeAlias = SupportsIndex
SumRange: TypeAlias = Sum | Sequence[Sum | None] | Mapping[str, Sum | None]


@dataclass(frozen=True, kw_only=True, repr=False)
class Choice(_Readable):
    """The answer of `levels`."""

    value: float
    """The best total of the values, worsened by any start costs."""
    exact_value: Decimal
    """The same with all its digits."""
    chosen: list[int]
    """The level of each slot: the level itself, and not its index."""
    windows: list[tuple[int, int]]
    """The first slot of each run that is not at level 0, and the slot after its last."""


def levels(
    values: Grid,
    *,
    levels: Iterable[SupportsIndex] | SupportsArray,
    minimize: bool | None = None,
    sense: Sense | None = None,
    total: SumRange | None = None,
    store: SumRange | None = None,
    targets: Iterable[Mapping[str, Sum | None]] | None = None,
    count: CountRange | None = None,
    length: CountRange | None = None,
    min_gap: Count | None = None,
    start_cost: Number | None = None,
    running: Count | None = None,
    idle: Count | None = None,
    max_work: Limit | None = None,
    max_memory: Limit | None = None,
) -> Choice:
    """Choose a level for each slot, such as a charger's power, so that the values add up to the best.

    Level 0 is off, and a window is a longest run of slots at other levels. A range is a pair with None
    for an open end, or one number for exactly that much.

    Args:
        values: A row for each slot, with what each level is worth there. None or NaN rules it out.
        levels: Different whole numbers, of any sign and in any order.
        minimize: Whether the lowest value is the best. By default the highest is.
        sense: The same as "min" or "max".
        total: A range for the sum of all the chosen levels.
        store: A range for the sum so far, after every slot.
        targets: Dicts whose "min" and "max" bound the sum of the first "at" slots.
        count: A range for the number of windows.
        length: A range for the slots of each window.
        min_gap: The fewest slots from one window to the next.
        start_cost: What each window that starts worsens the value by.
        running: The first window is on already, and has been for so many slots.
        idle: A window ended so many slots before the first slot.
        max_work: The most steps of work.
        max_memory: The most bytes for the solver's tables.

    >>> costs = [[0, 8, 12], [0, 2, None], [0, 6, 9]]
    >>> levels(costs, levels=[0, 2, 3], total=(5, None), minimize=True)
    Choice(value=11, chosen=[0, 2, 3], windows=[(1, 3)])
    """
    listed = items("levels", levels, "a list of whole numbers")
    fields = {
        "problem": "levels",
        "levels": [required(f"levels[{at}]", level, number) for at, level in enumerate(listed)],
        "sense": sense_of(minimize, sense),
        "total": bounds("total", total, number),
        "store": bounds("store", store, number),
        "targets": None if targets is None else _targets(targets),
        "count": bounds("count", count, whole),
        "length": bounds("length", length, whole),
        "min_gap": whole("min_gap", min_gap),
        "start_cost": number("start_cost", start_cost),
        "running": whole("running", running),
        "idle": whole("idle", idle),
    }
    answer = solved(fields, [grid("values", values)], limits(max_work, max_memory))
    return Choice(
        value=plain(answer["value"]),
        exact_value=Decimal(answer["value"]),
        chosen=answer["chosen"],
        windows=[(start, end) for start, end in answer["windows"]],
    )


def _targets(targets: Any) -> list[Fields]:
    return [
        record(f"targets[{index}]", target, {"at": whole, "min": number, "max": number})
        for index, target in enumerate(items("targets", targets, "a list of dicts"))
    ]
