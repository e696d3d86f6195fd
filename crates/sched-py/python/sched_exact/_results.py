"""The answers. A number in one is an int if it is whole, and otherwise the nearest float."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields
from datetime import datetime, time, timedelta
from decimal import Decimal
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import pandas

_MOST_ITEMS_SHOWN = 12


def _shown(value: object) -> str:
    if isinstance(value, list):
        rest = len(value) - _MOST_ITEMS_SHOWN
        more = [f"... {rest} more"] if rest > 0 else []
        return f"[{', '.join([*map(_shown, value[:_MOST_ITEMS_SHOWN]), *more])}]"
    if isinstance(value, tuple):
        return f"({', '.join(map(_shown, value))})"
    return str(value)


class _Readable:
    def __repr__(self: Any) -> str:
        named = ((one.name, getattr(self, one.name)) for one in fields(self))
        shown = (
            f"{name}={_shown(value)}"
            for name, value in named
            if value is not None and name not in ("exact_value", "warnings")
        )
        return f"{type(self).__name__}({', '.join(shown)})"


@dataclass(frozen=True, kw_only=True, repr=False)
class Period(_Readable):
    """One day, night or week of a `Plan`."""

    start: datetime
    end: datetime
    value: float | None
    """Its total, or None if it is infeasible."""
    windows: list[tuple[int, int]]
    """The plan's windows that start in it."""
    times: list[tuple[datetime, datetime]]
    """Their starts and ends."""
    values_by_count: list[float | None] | None = None
    """As in `Plan`."""
    reason: str | None = None
    """Why it is infeasible, if it is."""


@dataclass(frozen=True, kw_only=True, repr=False)
class Plan(_Readable):
    """The answer of `windows` and `anchored`."""

    value: float
    """The best total."""
    exact_value: Decimal
    """The same with all its digits."""
    windows: list[tuple[int, int]]
    """Each window's first slot, and the slot after its last, in the order of the activities."""
    times: list[tuple[datetime, datetime]] | None = None
    """If the values have times, each window's start and end, in the zone of those times."""
    slot_length: timedelta | None = None
    """If the values have times, how long the slots are that `windows` counts; None for months."""
    values_by_count: list[float | None] | None = None
    """With `by_count`, the best total with 0, 1, 2... windows, or None where there is none."""
    periods: list[Period] | None = None
    """With `every` or `per`, each period."""
    powers: list[tuple[datetime, datetime, float]] | None = None
    """With several powers, the start, the end and the power of each stretch of one."""
    energy: float | None = None
    """With several powers, all that they deliver, in their unit times hours."""
    warnings: Sequence[Mapping[str, str]] = field(default=(), compare=False)
    """The "kind" and the "message" of each thing that was doubtful."""

    def to_frame(self, *, periods: bool | None = None) -> "pandas.DataFrame":
        """A row for each window, or for each period. This needs pandas.

        Windows have a `start`, an `end` and a `length`, in times or else in slots. Periods have a
        `start`, an `end`, their number of `windows`, a `value`, and the `reason` if they have none.

        Args:
            periods: Whether to give the periods. By default it does if the plan has any.
        """
        import pandas

        if self.periods is not None if periods is None else periods:
            rows = [(p.start, p.end, len(p.windows), p.value, p.reason) for p in self.periods or ()]
            return pandas.DataFrame(rows, columns=["start", "end", "windows", "value", "reason"])
        edges = self.windows if self.times is None else self.times
        frame = pandas.DataFrame(edges, columns=["start", "end"])
        if self.slot_length and any(isinstance(start, time) for start, _ in edges):
            frame["length"] = [(end - start) * self.slot_length for start, end in self.windows]
        else:
            frame["length"] = frame["end"] - frame["start"]
        return frame


@dataclass(frozen=True, kw_only=True, repr=False)
class Decision(_Readable):
    """The answer of `switch`."""

    on: bool
    """Whether the device should be on now."""
    next_change: datetime | None
    """When that is next due to change."""
    short_seconds: float
    """How much of the total of the period under way, or else the next, does not fit."""
    complete: bool
    """Whether every price of that period is known from now on."""
    value: float
    """The total of the runs that are planned."""
    exact_value: Decimal
    """The same with all its digits."""
    times: list[tuple[datetime, datetime]]
    """Each of those runs' start and end."""
    power: float | None = None
    """With several powers, the one to set now, which is 0 when the device is off."""
    short_energy: float | None = None
    """With several powers, how much of the period's energy does not fit."""
    powers: list[tuple[datetime, datetime, float]] | None = None
    """With several powers, the start, the end and the power of each stretch of one."""
    energy: float | None = None
    """With several powers, all that they deliver, in their unit times hours."""
    warnings: Sequence[Mapping[str, str]] = field(default=(), compare=False)
    """As in `Plan`."""

    def __bool__(self) -> bool:
        """`if sx.switch(...)` must not leave a device on for ever."""
        return self.on


@dataclass(frozen=True, kw_only=True, repr=False)
class Cover(_Readable):
    """The answer of `lexmin`."""

    value: list[float]
    """The values that remain."""
    windows: list[tuple[int, int]]
    """Each covered run's first slot, and the slot after its last."""
    times: list[tuple[datetime, datetime]] | None = None
    """As in `Plan`."""
    slot_length: timedelta | None = None
    """As in `Plan`."""


@dataclass(frozen=True, kw_only=True, repr=False)
class Placement(_Readable):
    """Where `pack` puts one activity."""

    activity: int
    """Its position in the input."""
    start: float
    end: float


@dataclass(frozen=True, kw_only=True, repr=False)
class Packing(_Readable):
    """The answer of `pack`."""

    value: int
    """How many activities are placed."""
    placed: list[Placement]
    """Those activities, in order along the line."""


@dataclass(frozen=True, kw_only=True, repr=False)
class Division(_Readable):
    """The answer of `polygon`."""

    value: float
    """The total area, perimeter or weight."""
    exact_value: Decimal
    """The same with all its digits. A sum of lengths is a float, so it has no more."""
    parts: list[list[int]]
    """The positions of each part's vertices in the input, in ascending order."""


@dataclass(frozen=True, kw_only=True, repr=False)
class Site(_Readable):
    """The answer of `matrix`."""

    value: float
    """What the rectangle is worth."""
    exact_value: Decimal
    """The same with all its digits."""
    area: int
    """How many cells it has."""
    rows: tuple[int, int]
    """Its first row, and the row after its last."""
    cols: tuple[int, int]
    """Its first column, and the column after its last."""
    sites: "tuple[Site, ...] | None" = None
    """If `sites` was given, every site that was found. The first is this one."""
