"""The series of a question, which reach the compiled half as arrays and not as text."""

from collections.abc import Mapping
from typing import Any

from ._arguments import TIMES, Fields, record
from ._arrays import Array, series
from ._calls import Times
from ._clocks import Clock, TextClock, clocks, clocks_of_index
from ._zones import own_name


def clocks_of(name: str, values: object, starts: object, ends: object) -> list[Clock]:
    """The starts and maybe the ends of some values: those that are given, or else those of its index."""
    found = clocks_of_index(name, values) if starts is None else clocks("starts", starts)
    if ends is not None:
        if not found:
            raise TypeError(f"ends need {TIMES}")
        found[1:] = clocks("ends", ends)[:1]
    return found


def is_series(value: object) -> bool:
    """Whether it is numbers with times of their own, or has the key "values"."""
    return "values" in value if isinstance(value, Mapping) else bool(clocks_of_index("", value))


class Columns:
    def __init__(self) -> None:
        self.arrays: list[Array] = []
        self.times: list[Times] = []

    def add(self, name: str, values: Any, edges: list[Clock]) -> Fields:
        """The fields of one series, with an empty list for each array to take the place of."""
        numbers = series(name, values)
        self.arrays.append(numbers)
        header = getattr(values, "name", None)
        fields: Fields = {"values": ()}
        for edge, clock in zip(("start", "end"), edges, strict=False):
            if len(numbers.cells) != len(clock.instants):
                counts = f"{len(numbers.cells)} values, but {len(clock.instants)} {edge}s"
                raise ValueError(f"each value needs a {edge}, and there are {counts}")
            if not len(clock.instants):
                raise ValueError(f"{name}: it takes two different times to show a slot")
            is_text = isinstance(clock, TextClock)
            fields[f"{edge}s"] = clock.instants if is_text else ()
            if not is_text:
                zone = own_name(clock.zone)
                self.times.append(Times(name, edge == "end", clock.instants, clock.offsets, zone))
        if isinstance(header, str):
            self.arrays[-1] = numbers._replace(header=header)
        return fields

    def add_second(self, name: str, given: Any) -> Fields:
        """A Series with its own times, a dict as in JSON, or a number for each of the values."""
        if not isinstance(given, Mapping):
            return self.add(name, given, clocks_of_index(name, given))
        parts = record(name, given, dict.fromkeys(("values", "starts", "ends"), _as_it_is))
        values = parts.get("values")
        return self.add(name, values, clocks_of(name, values, parts.get("starts"), parts.get("ends")))


def _as_it_is(_name: str, value: object) -> object:
    return value
