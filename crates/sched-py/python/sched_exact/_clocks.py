"""The starts and the ends of a series, from any of the forms that Python has them in."""

import re
from datetime import date, datetime, time, tzinfo
from typing import Any, Protocol

from ._arrays import items
from ._index_clock import IndexClock
from ._list_clock import ListClock
from ._moments import as_text
from ._scalars import is_a
from ._zones import known_zone

_TIME_OF_DAY = re.compile(r"\d\d?:\d\d")
_ZONE_IN_BRACKETS = re.compile(r"\[!?([^=\]]+)\]")


class Clock(Protocol):
    """A list of times. `instants` and `offsets` are as in `_calls.Times`."""

    instants: Any
    offsets: list[tuple[int, int]]
    zone: tzinfo | None

    def in_own_type(self, moment: datetime) -> datetime:
        """A time of an answer, in the type that the list had."""


class TextClock:
    """Times that say more than a number can, and so go as text.

    Those are times of day, times with a zone in brackets, and times without a zone that have a `fold`.
    """

    def __init__(self, times: list[Any]) -> None:
        self.instants = [as_text(item) or item for item in times]
        self.offsets: list[tuple[int, int]] = []
        named = _ZONE_IN_BRACKETS.search(str(self.instants[0]))
        self.zone = known_zone(named[1]) if named else None

    def in_own_type(self, moment: datetime) -> datetime:
        return moment


def _needs_text(item: object) -> bool:
    if isinstance(item, str):
        return item.endswith("]") or _TIME_OF_DAY.match(item) is not None
    has_fold = isinstance(item, datetime) and item.tzinfo is None and item.fold == 1
    return has_fold or isinstance(item, time)


def clocks(name: str, times: Any) -> list[Clock]:
    """The times, and for periods their ends too."""
    if is_a(times, "pandas", "Series") or is_a(times, "pandas", "Index"):
        if is_a(times.dtype, "pandas", "PeriodDtype"):
            periods = times.array
            edges = [periods.start_time, periods.end_time.ceil("ms")]
            return [IndexClock(name, edge) for edge in edges]
        if times.dtype.kind == "M":
            return [IndexClock(name, times)]
    listed = items(name, times, "a list of times")
    return [TextClock(listed) if any(map(_needs_text, listed)) else ListClock(name, listed)]


def clocks_of_index(name: str, values: Any) -> list[Clock]:
    """The starts and maybe the ends that the index of a Series holds; none if it has no times."""
    if not is_a(values, "pandas", "Series"):
        return []
    index = values.index
    edges = [index.left, index.right] if is_a(index, "pandas", "IntervalIndex") else [index]
    first = edges[0][0] if len(index) else None
    has_times = (
        edges[0].dtype.kind == "M"
        or isinstance(first, (date, time))
        or is_a(first, "pandas", "Period")
    )
    if not has_times:
        return []
    return [clock for times in edges for clock in clocks(f"{name}: the index", times)]
