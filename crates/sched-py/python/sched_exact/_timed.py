"""Values and their times: durations and timestamps on the way in, and times on the way out."""

from collections.abc import Mapping
from datetime import date, datetime, time
from typing import Any

from ._arguments import TIMES, Fields, Limits, is_duration, slots, whole
from ._calls import plain, solved
from ._columns import Columns, clocks_of
from ._moments import datetime_text, duration_text, from_numpy
from ._scalars import is_a
from ._zones import known_zone, zone_text


class Line:
    """The values of a question, with their times if they have any."""

    def __init__(self, values: Any, keywords: Mapping[str, object]) -> None:
        """`keywords` has `starts`, `ends` and the two zones."""
        clocks = clocks_of("values", values, keywords["starts"], keywords["ends"])
        zones = {name: zone_text(name, keywords[name]) for name in ("timezone", "file_timezone")}
        for name, zone in zones.items():
            if zone is not None and not clocks:
                raise TypeError(f"{name} needs {TIMES}")
        self._clock = clocks[0] if clocks else None
        own_zone = self._clock.zone if self._clock else None
        asked_in = zones["timezone"]
        self._zone = known_zone(asked_in) if asked_in else own_zone or known_zone(zones["file_timezone"])
        self.columns = Columns()
        self._fields = zones | self.columns.add("values", values, clocks)

    def answer(self, fields: Fields, limits: Limits) -> Fields:
        return solved(fields | self._fields, self.columns.arrays, limits, self.columns.times)

    def time(self, text: str) -> Any:
        """A time of the answer: a datetime, or for values without dates a time."""
        if "T" not in text:
            return time.fromisoformat(text)
        moment = datetime.fromisoformat(text)
        if self._zone is not None:
            moment = moment.astimezone(self._zone)
        return self._clock.in_own_type(moment) if self._clock else moment

    def powers(self, answer: Fields) -> Fields:
        """The attributes that a result has with several powers."""
        if "powers" not in answer:
            return {}
        rows = [(self.time(start), self.time(end), plain(it)) for start, end, it in answer["powers"]]
        return {"powers": rows, "energy": plain(answer["energy"])}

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


def _not_just_digits(name: str, text: str) -> str:
    """To pandas "2026" is a year, but the compiled half would take it for a number of slots."""
    if text.strip().removeprefix("+").isdigit():
        raise ValueError(f"{name}: {text!r} is no duration or time; for slots, give an int")
    return text
