"""Values with times: durations and timestamps on the way in, and times on the way out."""

from datetime import date, datetime, time, timedelta
from typing import Any, Protocol

from . import _native
from ._arguments import Fields, Limits, is_duration, whole
from ._arrays import series
from ._calls import about_times, answer_of, call
from ._index_clock import IndexClock
from ._list_clock import ListClock
from ._offsets import EARLIEST, EPOCH, LATEST, MILLISECOND
from ._scalars import is_a


class Clock(Protocol):
    """The times of the values. Every number is in milliseconds, and instants count from 1970."""

    starts: Any
    """A buffer with the instant at which each slot starts."""
    offsets: list[tuple[int, int]]
    """Each instant from which an offset from UTC holds, with that offset. Empty without a zone."""

    def at(self, instant: int) -> datetime:
        """An instant, in the zone of the starts."""

    def at_wall(self, wall: int) -> datetime:
        """The first instant at which the clocks of that zone have reached a time."""


def clock_of(values: Any, starts: Any) -> Clock | None:
    """None if the values have no times."""
    if starts is None:
        has_times = is_a(values, "pandas", "Series") and values.index.dtype.kind == "M"
        return IndexClock("values: the index", values.index) if has_times else None
    is_pandas = is_a(starts, "pandas", "Series") or is_a(starts, "pandas", "Index")
    if is_pandas and starts.dtype.kind == "M":
        return IndexClock("starts", starts)
    return ListClock(starts)


class Timed:
    """Values with times, as the compiled half holds them."""

    def __init__(self, values: Any, clock: Clock) -> None:
        numbers = series("values", values)
        if len(numbers.cells) != len(clock.starts):
            counts = f"{len(numbers.cells)} values, but {len(clock.starts)} starts"
            raise ValueError(f"each value needs a start, and there are {counts}")
        self._clock = clock
        self._series = call(about_times, _native.Series, numbers, clock.starts, clock.offsets)
        # Days and months count on the wall clock, since they differ in length.
        self._is_on_wall = bool(clock.offsets) and not self._series.counts_in_utc

    def answer(self, fields: Fields, limits: Limits) -> Fields:
        """The fields of the answer, with `times` and `slot_length` in Python's types."""
        answer = answer_of(about_times, getattr(self._series, fields["problem"]), fields, limits)
        answer["times"] = [(self._time(start), self._time(end)) for start, end in answer["times"]]
        if answer["slot_length"] is not None:
            answer["slot_length"] *= MILLISECOND
        return answer

    def _time(self, edge: int) -> datetime:
        stamp = self._clock.at_wall if self._is_on_wall else self._clock.at
        return stamp(_in_calendar("a time of the answer", edge))

    def length(self, name: str, value: Any) -> int | str | None:
        """A number of slots, or a duration as text."""
        if isinstance(value, str):
            return _not_just_digits(name, value)
        if value is None or not is_duration(value):
            return whole(name, value, wanted="a number of slots, a timedelta or text such as '1h'")
        span = value if isinstance(value, timedelta) else _from_numpy(name, value, "m8[us]")
        if span < timedelta() or span % MILLISECOND or span != value:
            raise ValueError(f"{name}: expected whole milliseconds from 0, found {value!r}")
        return f"{span // MILLISECOND}ms"

    def point(self, name: str, value: Any) -> int | str | None:
        """The number of a slot, or a time as text."""
        if isinstance(value, str):
            return _not_just_digits(name, value)
        if is_a(value, "numpy", "datetime64"):
            value = _from_numpy(name, value, "M8[us]")
        if isinstance(value, datetime):
            return self._moment(name, value)
        if isinstance(value, time) and value.tzinfo is not None:
            raise ValueError(f"{name}: a time of day is on the values' clock, so leave out tzinfo")
        if isinstance(value, (date, time)):
            return value.isoformat()
        if is_duration(value):
            raise TypeError(f"{name}: expected a time or the number of a slot, found a duration")
        return whole(name, value, wanted="a time or the number of a slot")

    def _moment(self, name: str, moment: datetime) -> str:
        if is_a(moment, "pandas.api.typing", "NaTType"):
            raise ValueError(f"{name}: expected a time, found NaT")
        # datetime.now() is on the computer's clock, which need not be that of the values.
        has_zone = moment.utcoffset() is not None
        if has_zone != bool(self._clock.offsets):
            fault = "a zone, but the values' times have none" if has_zone else "no zone"
            raise ValueError(f"{name}: {moment} has {fault}; give both a zone, or neither")
        if has_zone:
            instant = _in_calendar(f"{name}: {moment}", (moment - EPOCH) // MILLISECOND)
            if self._is_on_wall:
                moment = self._clock.at(instant).replace(tzinfo=None)
            else:
                moment = EPOCH + instant * MILLISECOND
        return moment.isoformat(timespec="milliseconds")


def _in_calendar(what: str, instant: int) -> int:
    """Nearer to the ends of the calendar, a datetime may overflow on its way to another zone."""
    if not EARLIEST <= instant <= LATEST:
        raise ValueError(f"{what} is outside the times from 0001-01-02 to 9999-12-30")
    return instant


def _from_numpy(name: str, value: Any, unit_type: str) -> Any:
    """A datetime or a timedelta, or else an error."""
    exact = value.astype(unit_type).item()
    # Months differ in length, and NumPy would take their mean.
    is_calendar = value.dtype.kind == "m" and value.dtype.name.endswith(("[M]", "[Y]"))
    if is_calendar or not isinstance(exact, (datetime, timedelta)):
        raise ValueError(f"{name}: {value!r} is no fixed time or duration")
    return exact


def _not_just_digits(name: str, text: str) -> str:
    """To pandas "2026" is a year, but the compiled half would take it for a number of slots."""
    if text.strip().removeprefix("+").isdigit():
        raise ValueError(f"{name}: {text!r} is no duration or time; for slots, give an int")
    return text
