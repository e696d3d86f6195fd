"""Values and their times: durations and timestamps on the way in, and times on the way out."""

from datetime import date, datetime, time, timedelta, timezone, tzinfo
from typing import Any, Protocol
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from ._arguments import TIMES, Fields, Limits, is_duration, slots, whole
from ._arrays import Array, series
from ._calls import Times, solved
from ._errors import wrong_type
from ._index_clock import IndexClock
from ._list_clock import ListClock
from ._moments import datetime_text, duration_text, from_numpy
from ._scalars import is_a


class Clock(Protocol):
    """A list of times. `instants` and `offsets` are as in `Times`."""

    instants: Any
    offsets: list[tuple[int, int]]
    zone: tzinfo | None

    def in_own_type(self, moment: datetime) -> datetime:
        """A time of an answer, in the type that the list had."""


def _clock(name: str, times: Any) -> Clock:
    if is_a(times, "pandas", "Series") or is_a(times, "pandas", "Index"):
        if is_a(times.dtype, "pandas", "PeriodDtype"):
            return IndexClock(name, times.array.to_timestamp())
        if times.dtype.kind == "M":
            return IndexClock(name, times)
    return ListClock(name, times)


def _clocks_of_index(name: str, values: Any) -> list[Clock]:
    """The starts and maybe the ends that the index of a Series holds; none if it has no times."""
    if not is_a(values, "pandas", "Series"):
        return []
    index = values.index
    edges = [index.left, index.right] if is_a(index, "pandas", "IntervalIndex") else [index]
    first = edges[0][0] if len(index) else None
    has_times = (
        edges[0].dtype.kind == "M" or isinstance(first, date) or is_a(first, "pandas", "Period")
    )
    return [_clock(f"{name}: the index", times) for times in edges] if has_times else []


class Line:
    """The values of a question, with their times if they have any."""

    def __init__(self, values: Any, starts: object, ends: object, zone: object) -> None:
        clocks = (
            _clocks_of_index("values", values) if starts is None else [_clock("starts", starts)]
        )
        if ends is not None:
            if not clocks:
                raise TypeError(f"ends need {TIMES}")
            clocks[1:] = [_clock("ends", ends)]
        if zone is not None and not clocks:
            raise TypeError(f"timezone needs {TIMES}")
        self._clock = clocks[0] if clocks else None
        self._zone_name = _zone_name(zone)
        self._zone = (
            self._clock.zone if self._clock and zone is None else _known_zone(self._zone_name)
        )
        self._arrays: list[Array] = []
        self._times: list[Times] = []
        self._add(series("values", values), clocks)

    def _add(self, numbers: Array, clocks: list[Clock]) -> None:
        self._arrays.append(numbers)
        for edge, clock in zip(("start", "end"), clocks, strict=False):
            if len(numbers.cells) != len(clock.instants):
                counts = f"{len(numbers.cells)} values, but {len(clock.instants)} {edge}s"
                raise ValueError(f"each value needs a {edge}, and there are {counts}")
            if not len(clock.instants):
                raise ValueError(f"{numbers.name}: it takes two different times to show a slot")
            self._times.append(Times(numbers.name, edge == "end", clock.instants, clock.offsets))

    def add_surplus(self, surplus: Any) -> None:
        """A Series with its own times, or a number for each of the values."""
        self._add(series("surplus", surplus), _clocks_of_index("surplus", surplus))

    def answer(self, fields: Fields, limits: Limits) -> Fields:
        if self._clock is not None:
            fields = fields | {"starts": (), "timezone": self._zone_name}
        return solved(fields, self._arrays, limits, self._times)

    def time(self, text: str) -> datetime:
        """A time of the answer."""
        moment = datetime.fromisoformat(text)
        if self._zone is not None:
            moment = moment.astimezone(self._zone)
        return self._clock.in_own_type(moment) if self._clock else moment

    def part(self, from_: object, until: object, now: object) -> Fields:
        """The fields that keep a part of the values."""
        if self._clock is None and (from_ is not None or until is not None or now is not None):
            raise TypeError(f"from_, until and now need {TIMES}; without them, slice the values")
        return {
            "from": self.point("from_", from_),
            "until": self.point("until", until),
            "now": self.point("now", now),
        }

    def length(self, name: str, value: Any) -> int | str | None:
        """A number of slots, or a duration as text."""
        if self._clock is None:
            return slots(name, value)
        if isinstance(value, str):
            return _not_just_digits(name, value)
        if is_duration(value):
            return duration_text(name, value)
        return whole(name, value, wanted="a number of slots, a timedelta or text such as '1h'")

    def point(self, name: str, value: Any) -> int | str | None:
        """The number of a slot, or a time as text."""
        if self._clock is None:
            return slots(name, value)
        if isinstance(value, str):
            return _not_just_digits(name, value)
        if is_a(value, "numpy", "datetime64"):
            value = from_numpy(name, value, "M8[us]")
        if isinstance(value, datetime):
            text = datetime_text(name, value)
            # datetime.now() is on the computer's clock, which need not be that of the values.
            if self._clock.offsets and value.utcoffset() is None:
                raise ValueError(f"{name}: {value} has no zone; give both a zone, or neither")
            return text
        if isinstance(value, time) and value.tzinfo is not None:
            raise ValueError(f"{name}: a time of day is on the values' clock, so leave out tzinfo")
        if isinstance(value, (date, time)):
            return value.isoformat()
        if is_duration(value):
            raise TypeError(f"{name}: expected a time or the number of a slot, found a duration")
        return whole(name, value, wanted="a time or the number of a slot")


def _zone_name(zone: object) -> str | None:
    if zone is None or isinstance(zone, str):
        return zone
    name = getattr(zone, "key", None) or getattr(zone, "zone", None)
    if isinstance(name, str):
        return name
    offset = zone.utcoffset(None) if isinstance(zone, tzinfo) else None
    if offset is None or offset % timedelta(minutes=1):
        raise wrong_type("timezone", "a name such as 'Europe/Berlin', or a ZoneInfo", zone)
    return timezone(offset).tzname(None)


def _known_zone(name: str | None) -> tzinfo | None:
    """None if Python has no zone of that name. The times of the answer then keep their offsets."""
    try:
        return ZoneInfo(name) if name else None
    except (ZoneInfoNotFoundError, ValueError, OSError):
        return None


def _not_just_digits(name: str, text: str) -> str:
    """To pandas "2026" is a year, but the compiled half would take it for a number of slots."""
    if text.strip().removeprefix("+").isdigit():
        raise ValueError(f"{name}: {text!r} is no duration or time; for slots, give an int")
    return text
