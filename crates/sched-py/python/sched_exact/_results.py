"""The answers. A number in one is an int if it is whole, and otherwise the nearest float."""

from dataclasses import dataclass, fields
from datetime import datetime, timedelta
from decimal import Decimal
from typing import Any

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
        named = ((field.name, getattr(self, field.name)) for field in fields(self))
        shown = (
            f"{name}={_shown(value)}"
            for name, value in named
            if value is not None and name != "exact_value"
        )
        return f"{type(self).__name__}({', '.join(shown)})"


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
