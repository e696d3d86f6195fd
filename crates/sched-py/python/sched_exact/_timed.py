"""A pandas Series with a time index: durations and timestamps on the way in, and times on the way out."""

from datetime import UTC, date, datetime, time, timedelta, tzinfo
from typing import Any

from . import _native
from ._arguments import Fields, Limits, is_duration, whole
from ._arrays import series
from ._calls import about_times, answer_of, call
from ._offsets import MILLISECOND, offsets
from ._scalars import is_a

_PER_MILLISECOND = {"ms": 1, "us": 1000, "ns": 1_000_000}


def has_times(values: Any) -> bool:
    return is_a(values, "pandas", "Series") and values.index.dtype.kind == "M"


class Timed:
    """Values with times, as the compiled half holds them."""

    def __init__(self, values: Any) -> None:
        import pandas as pd

        index = values.index
        if not isinstance(index, pd.DatetimeIndex):
            index = pd.DatetimeIndex(index)
        self._zone: tzinfo | None = index.tz
        starts = _milliseconds(index)
        changes = []
        if self._zone is not None and len(starts):
            changes = offsets(self._zone, int(starts.min()), int(starts.max()))
        self._series = call(about_times, _native.Series, series("values", values), starts, changes)

    def answer(self, fields: Fields, limits: Limits) -> Fields:
        """The fields of the answer, with `times` and `slot_length` as pandas has them."""
        answer = answer_of(about_times, getattr(self._series, fields["problem"]), fields, limits)
        answer["times"] = [(self._stamp(start), self._stamp(end)) for start, end in answer["times"]]
        if answer["slot_length"] is not None:
            answer["slot_length"] *= MILLISECOND
        return answer

    def length(self, name: str, value: Any) -> int | str | None:
        """A number of slots, or a duration as text."""
        if isinstance(value, str):
            return _not_just_digits(name, value)
        if value is None or not is_duration(value):
            return whole(name, value)
        if not isinstance(value, timedelta):
            value = _from_numpy(name, value, "Timedelta")
        if value < timedelta() or value % MILLISECOND:
            raise ValueError(f"{name}: expected whole milliseconds from 0, found {value!r}")
        return f"{value // MILLISECOND}ms"

    def point(self, name: str, value: Any) -> int | str | None:
        """The number of a slot, or a time as text."""
        if isinstance(value, str):
            return _not_just_digits(name, value)
        if is_a(value, "numpy", "datetime64"):
            value = _from_numpy(name, value, "Timestamp")
        if isinstance(value, datetime):
            return self._moment(name, value)
        if isinstance(value, time) and value.tzinfo is not None:
            raise ValueError(f"{name}: a time of day is on the index's clock, so leave out tzinfo")
        if isinstance(value, (date, time)):
            return value.isoformat()
        if is_duration(value):
            raise TypeError(f"{name}: expected a time or the number of a slot, found a duration")
        return whole(name, value)

    def _moment(self, name: str, moment: datetime) -> str:
        if is_a(moment, "pandas.api.typing", "NaTType"):
            raise ValueError(f"{name}: expected a time, found NaT")
        # datetime.now() is on the computer's clock, which need not be the index's.
        if (moment.utcoffset() is None) != (self._zone is None):
            fault = "a zone, but the index has none" if self._zone is None else "no zone"
            raise ValueError(f"{name}: {moment} has {fault}; give both a zone, or neither")
        if self._series.counts_in_utc:
            moment = moment.astimezone(UTC)
        elif self._zone is not None:
            moment = moment.astimezone(self._zone).replace(tzinfo=None)
        return moment.isoformat(timespec="milliseconds")

    def _stamp(self, milliseconds: int) -> datetime:
        import pandas as pd

        if self._zone is None or self._series.counts_in_utc:
            return pd.Timestamp(milliseconds, unit="ms", tz=self._zone)
        # In some zones the clocks change at midnight. The day begins at its first instant.
        wall = pd.Timestamp(milliseconds, unit="ms")
        return wall.tz_localize(self._zone, ambiguous=True, nonexistent="shift_forward")


def _milliseconds(index: Any) -> Any:
    if index.hasnans:
        raise ValueError(f"values: the index has NaT at position {index.isna().argmax()}")
    if index.unit == "s":
        # Clipped, a time beyond the calendar is still refused, and does not wrap round.
        return index.asi8.clip(-(2**50), 2**50) * 1000
    starts, rest = divmod(index.asi8, _PER_MILLISECOND[index.unit])
    if rest.any():
        raise ValueError(
            f"values: {index[rest.argmax()]} in the index is finer than a millisecond; "
            "round it, as with index.round('s')"
        )
    return starts


def _from_numpy(name: str, value: object, kind: str) -> Any:
    import pandas as pd

    try:
        converted = getattr(pd, kind)(value)
    except ValueError as why:
        raise ValueError(f"{name}: {why}") from None
    if converted is pd.NaT:
        raise ValueError(f"{name}: expected a {kind.lower()}, found NaT")
    return converted


def _not_just_digits(name: str, text: str) -> str:
    """To pandas "2026" is a year, but the compiled half would take it for a number of slots."""
    if text.strip().removeprefix("+").isdigit():
        raise ValueError(f"{name}: {text!r} is no duration or time; for slots, give an int")
    return text
