"""Single times and durations. Subclasses such as pendulum's have their own arithmetic, so each
becomes a plain object first."""

import sys
from collections.abc import Iterable, Mapping
from collections.abc import Set as AbstractSet
from datetime import UTC, date, datetime, time, timedelta, tzinfo
from typing import Any

from ._arguments import is_duration, is_pandas_offset
from ._offsets import EARLIEST, EPOCH, LATEST, MILLISECOND
from ._scalars import is_a
from ._zones import zone_text

_WALL_EPOCH = EPOCH.replace(tzinfo=None)


def plain_datetime(moment: datetime) -> datetime:
    if type(moment) is datetime:
        return moment
    parts = (moment.hour, moment.minute, moment.second, moment.microsecond)
    return datetime(moment.year, moment.month, moment.day, *parts, moment.tzinfo, fold=moment.fold)


def milliseconds(moment: datetime) -> int:
    """Since 1970: in UTC, or without a zone on the wall clock."""
    return (moment - (_WALL_EPOCH if moment.utcoffset() is None else EPOCH)) // MILLISECOND


def duration_text(name: str, value: Any) -> str:
    if is_pandas_offset(value):
        try:
            value = sys.modules["pandas"].Timedelta(value.nanos)
        except ValueError:
            raise ValueError(f"{name}: {value!r} is no fixed time or duration") from None
    if getattr(value, "years", 0) or getattr(value, "months", 0):
        raise ValueError(f"{name}: {value!r} is no fixed time or duration")
    span = value if isinstance(value, timedelta) else from_numpy(name, value, "m8[us]")
    is_pandas = is_a(span, "pandas", "Timedelta")
    if type(span) is not timedelta and not is_pandas:
        span = timedelta(seconds=span.total_seconds())
    is_cut_off = not isinstance(value, timedelta) and span != value
    if span < timedelta() or span % MILLISECOND or is_cut_off:
        raise ValueError(f"{name}: expected whole milliseconds from 0, found {value!r}")
    return f"{span // MILLISECOND}ms"


def datetime_text(name: str, moment: datetime) -> str:
    """In ISO 8601, with its own offset unless that has seconds."""
    if is_a(moment, "pandas.api.typing", "NaTType"):
        raise ValueError(f"{name}: expected a time, found NaT")
    moment = plain_datetime(moment)
    offset = moment.utcoffset()
    if offset is not None:
        # Nearer to the ends of the calendar, a datetime may overflow on its way to another zone.
        if not EARLIEST <= milliseconds(moment) <= LATEST:
            raise ValueError(f"{name}: {moment} is outside the times from 0001-01-02 to 9999-12-30")
        if offset % timedelta(minutes=1):
            moment = moment.astimezone(UTC)
    text = moment.isoformat(timespec="milliseconds")
    # A B after the hour is the second of the two that the clocks repeat.
    return text.replace(":", "B:", 1) if offset is None and moment.fold else text


def from_numpy(name: str, value: Any, unit_type: str) -> Any:
    """A datetime or a timedelta, or else an error."""
    exact = value.astype(unit_type).item()
    # Months differ in length, and NumPy would take their mean.
    is_calendar = value.dtype.kind == "m" and value.dtype.name.endswith(("[M]", "[Y]"))
    if is_calendar or not isinstance(exact, (datetime, timedelta)):
        raise ValueError(f"{name}: {value!r} is no fixed time or duration")
    return exact


def as_text(value: Any) -> str | None:
    """A time or a duration as JSON has it, and None for anything else."""
    if is_a(value, "numpy", "datetime64"):
        value = from_numpy("a time", value, "M8[us]")
    if isinstance(value, datetime):
        return datetime_text("a time", value)
    if isinstance(value, (date, time)):
        return value.isoformat()
    return duration_text("a duration", value) if is_duration(value) else None


def as_plain(value: Any) -> object:
    """The text, the dict or the list that an object stands for in JSON; None if there is none."""
    if isinstance(value, tzinfo):
        return zone_text("a zone", value)
    if isinstance(value, Mapping):
        return dict(value)
    is_scalar = getattr(value, "ndim", 1) == 0
    is_list = isinstance(value, Iterable) and not isinstance(value, (bytes, bytearray, AbstractSet))
    return list(value) if is_list and not is_scalar else as_text(value)
