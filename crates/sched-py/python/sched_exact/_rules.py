"""The keywords that `windows` and `switch` share, as JSON fields."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from ._arguments import Fields, Reader, bounds, choice, flag, number, record, sense_of, whole
from ._arrays import items
from ._errors import wrong_type
from ._timed import Line


def shared_fields(line: Line, keywords: Mapping[str, Any]) -> Fields:
    """The field of each shared keyword. The surplus is added to `line`."""
    readers: dict[str, Reader] = {
        "count": partial(bounds, read=whole),
        "length": partial(bounds, read=line.length),
        "total": partial(bounds, read=line.length),
        "energy": partial(bounds, read=number),
        "min_gap": line.length,
        "max_gap": line.length,
        "cover": partial(choice, first="best", second="most"),
        "per": partial(choice, first="day", second="week"),
        "quotas": partial(_several, read=partial(_quota, line)),
        "quota": partial(_several, read=partial(_quota, line)),
        "block": partial(_several, read=partial(pair, line)),
        "block_above": number,
        "block_below": number,
        "power": number,
        "add": partial(_several, read=partial(_fee, line)),
        "multiply": number,
        "export_price": number,
        "worth": number,
        "start_cost": number,
        "ties": partial(choice, first="earliest", second="latest"),
        "part_slots": flag,
    }
    given = ((name, keywords[name]) for name in readers if keywords[name] is not None)
    fields: Fields = {name: readers[name](name, value) for name, value in given}
    fields["sense"] = sense_of(keywords["minimize"], keywords["sense"])
    # Only a question in clock time reads a quota from text, and the field `quota` makes it one.
    if any(isinstance(quota, str) for quota in fields.get("quotas") or ()):
        fields.setdefault("quota", [])
    if keywords["surplus"] is not None:
        line.add_surplus(keywords["surplus"])
    return fields | line.part(keywords["from_"], keywords["until"], keywords["now"])


def _several(name: str, value: Any, read: Reader) -> list[object]:
    """A list, or one item that stands for a list of just that."""
    if isinstance(value, (str, Mapping)) or not hasattr(value, "__iter__"):
        return [read(name, value)]
    listed = items(name, value, "a list")
    return [read(f"{name}[{index}]", item) for index, item in enumerate(listed)]


def pair(line: Line, name: str, value: object) -> object:
    """Text as for the command, or a start and an end."""
    if isinstance(value, str):
        return value
    if not isinstance(value, (tuple, list)) or len(value) != 2:
        raise wrong_type(name, "text, or a pair of a start and an end", value)
    return [line.point(f"{name}[{index}]", end) for index, end in enumerate(value)]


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
