"""The keywords that `windows` and `switch` share, as JSON fields."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, TypeAlias

from ._arguments import (
    Fields,
    Reader,
    amount,
    bounds,
    choice,
    flag,
    number,
    record,
    required,
    sense_of,
    whole,
)
from ._arrays import items
from ._columns import is_series
from ._errors import wrong_type
from ._timed import Line

_LineReader: TypeAlias = Callable[[Line, str, Any], object]


def shared_fields(line: Line, keywords: Mapping[str, Any]) -> Fields:
    """The field of each shared keyword. Any second series is added to `line`."""
    fields: Fields = {
        name: read(line, name, keywords[name])
        for name, read in _READERS.items()
        if keywords[name] is not None
    }
    fields["sense"] = sense_of(keywords["minimize"], keywords["sense"])
    return fields | line.part(keywords["from_"], keywords["until"], keywords["now"])


def _anywhere(read: Reader) -> _LineReader:
    """For an argument that means the same with and without times."""
    return lambda _, name, value: read(name, value)


def _range_of(read: _LineReader) -> _LineReader:
    return lambda line, name, value: bounds(name, value, partial(read, line))


def _one_of(first: str, second: str) -> _LineReader:
    return lambda _, name, value: choice(name, value, first, second)


def _list_of(read: _LineReader) -> _LineReader:
    """One item alone stands for a list of just that."""

    def read_list(line: Line, name: str, value: Any) -> list[object]:
        if isinstance(value, (str, Mapping)) or not hasattr(value, "__iter__"):
            return [read(line, name, value)]
        listed = items(name, value, "a list")
        return [read(line, f"{name}[{index}]", item) for index, item in enumerate(listed)]

    return read_list


def pair(line: Line, name: str, value: object) -> object:
    """Text as for the command, or a start and an end."""
    if isinstance(value, str):
        return value
    if not isinstance(value, (tuple, list)) or len(value) != 2:
        raise wrong_type(name, "text, or a pair of a start and an end", value)
    return [line.point(f"{name}[{index}]", end) for index, end in enumerate(value)]


def _fees(line: Line, name: str, value: Any) -> list[object]:
    """A Series is one fee that changes with time, and any other list is several fees."""
    is_one = isinstance(value, (str, Mapping)) or not hasattr(value, "__iter__") or is_series(value)
    fees = [value] if is_one else items(name, value, "a list")
    return [
        line.columns.add_second(f"{name}[{index}]", fee)
        if is_series(fee)
        else _fee(line, name if is_one else f"{name}[{index}]", fee)
        for index, fee in enumerate(fees)
    ]


def _second_series(line: Line, name: str, value: object) -> object:
    return line.columns.add_second(name, value)


def _export_price(line: Line, name: str, value: object) -> object:
    is_list = hasattr(value, "__len__") and getattr(value, "ndim", 1) > 0 and not isinstance(value, str)
    return _second_series(line, name, value) if is_list else number(name, value)


def _energy(name: str, value: object) -> object:
    """Each end of a range may have a unit, so such a range goes as text."""
    ends = bounds(name, value, amount) or {}
    if isinstance(value, str) or not any(isinstance(end, str) for end in ends.values()):
        return value if isinstance(value, str) else ends
    return "-".join("" if ends.get(end) is None else str(ends[end]) for end in ("min", "max"))


def _power(name: str, value: object) -> object:
    if isinstance(value, str) or not hasattr(value, "__iter__") or getattr(value, "ndim", 1) == 0:
        return amount(name, value)
    listed = items(name, value, "a number, or a list of numbers")
    return [required(f"{name}[{index}]", item, number) for index, item in enumerate(listed)]


def _text(name: str, value: object) -> object:
    if not isinstance(value, str):
        raise wrong_type(name, "text", value)
    return value


def _fee(line: Line, name: str, value: object) -> object:
    if isinstance(value, Mapping):
        return record(name, value, {"amount": number, "hours": partial(pair, line)})
    return value if isinstance(value, str) else number(name, value)


def _quota(line: Line, name: str, value: object) -> object:
    readers: dict[str, Reader] = {
        "start": line.point,
        "end": line.point,
        "total": partial(bounds, read=line.length),
        "count": partial(bounds, read=whole),
    }
    return value if isinstance(value, str) else record(name, value, readers)


_READERS: dict[str, _LineReader] = {
    "count": _range_of(_anywhere(whole)),
    "length": _range_of(Line.length),
    "total": _range_of(Line.length),
    "energy": _anywhere(_energy),
    "finish_with": Line.length,
    "min_gap": Line.length,
    "max_gap": Line.length,
    "cover": _one_of("best", "most"),
    "per": _one_of("day", "week"),
    "quotas": _list_of(_quota),
    "quota": _list_of(_quota),
    "block": _list_of(pair),
    "block_above": _anywhere(number),
    "block_below": _anywhere(number),
    "power": _anywhere(_power),
    "price_per": _anywhere(_text),
    "repeat": _anywhere(flag),
    "add": _fees,
    "multiply": _anywhere(number),
    "surplus": _second_series,
    "export_price": _export_price,
    "worth": _anywhere(number),
    "start_cost": _anywhere(number),
    "ties": _one_of("earliest", "latest"),
    "part_slots": _anywhere(flag),
}
