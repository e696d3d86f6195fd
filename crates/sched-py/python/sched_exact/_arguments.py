"""Keyword arguments as the JSON fields of a problem. None stays None, which leaves a field out."""

import operator
import sys
from collections.abc import Callable, Mapping
from datetime import date, time, timedelta
from decimal import Decimal
from typing import Any, TypeAlias

from ._errors import wrong_type
from ._scalars import digits, is_a

Fields: TypeAlias = dict[str, Any]
Limits: TypeAlias = tuple[int | None, int | None]
Reader: TypeAlias = Callable[[str, Any], object]
"""Checks the argument of a name, and gives its field."""

TIMES = "times, from starts or from the DatetimeIndex of a pandas Series"

_MOST = 2 * sys.maxsize + 1


def whole(name: str, value: Any, most: int = _MOST, wanted: str = "a whole number") -> int | None:
    """A count. A float will do if it is whole, as 1e9 is."""
    if value is None:
        return None
    if type(value) is int:
        count = value
    elif isinstance(value, float) and value.is_integer():
        count = int(value)
    elif isinstance(value, float):
        raise ValueError(f"{name}: expected a whole number, found {value}")
    elif isinstance(value, bool):
        raise wrong_type(name, wanted, value)
    else:
        try:
            count = operator.index(value)
        except TypeError:
            raise wrong_type(name, wanted, value) from None
    if not 0 <= count <= most:
        raise ValueError(
            f"{name}: expected a whole number from 0 to {most}, found {Decimal(count)}"
        )
    return count


def slots(name: str, value: object) -> int | None:
    """A length or a position in values that have no times."""
    if value is None:
        return None
    if type(value) is not int and (isinstance(value, (str, date, time)) or is_duration(value)):
        raise TypeError(f"{name}: {value!r} needs {TIMES}; without them, give a number of slots")
    return whole(name, value)


def is_duration(value: Any) -> bool:
    is_numpy = getattr(getattr(value, "dtype", None), "kind", "") == "m"
    return isinstance(value, timedelta) or is_numpy or is_pandas_offset(value)


def is_pandas_offset(value: object) -> bool:
    return is_a(value, "pandas.tseries.offsets", "BaseOffset")


def number(name: str, value: object) -> object:
    if value is None or isinstance(value, float):
        return value
    if isinstance(value, bool) or digits(value) is None:
        raise wrong_type(name, "a number", value)
    return value


def amount(name: str, value: object) -> object:
    """A number, or text with a unit."""
    return value if isinstance(value, str) else number(name, value)


def required(name: str, value: object, read: Reader) -> object:
    if value is None:
        raise TypeError(f"{name} is required")
    return read(name, value)


def bounds(name: str, value: object, read: Reader) -> Fields | None:
    """A range: a pair, one value for both ends, or a dict as in JSON."""
    if value is None:
        return None
    if isinstance(value, (tuple, list)):
        if len(value) != 2:
            raise ValueError(f"{name}: a range is a pair, but this has {len(value)} items")
        return {"min": read(f"{name}[0]", value[0]), "max": read(f"{name}[1]", value[1])}
    if isinstance(value, dict):
        return record(name, value, {"min": read, "max": read})
    return dict.fromkeys(("min", "max"), read(name, value))


def record(name: str, value: object, readers: Mapping[str, Reader]) -> Fields:
    """A dict with some of the keys of `readers`."""
    if not isinstance(value, Mapping):
        raise wrong_type(name, f"a dict with keys among {', '.join(readers)}", value)
    for key in value:
        if key not in readers:
            raise ValueError(f"{name}: unknown key {key!r}; the keys are {', '.join(readers)}")
    return {key: readers[key](f"{name}.{key}", item) for key, item in value.items()}


def choice(name: str, value: object, first: str, second: str) -> str | None:
    if value is None:
        return None
    if not isinstance(value, str):
        raise wrong_type(name, f"{first!r} or {second!r}", value)
    if value not in (first, second):
        raise ValueError(f"{name}: expected {first!r} or {second!r}, found {value!r}")
    return value


def flag(name: str, value: object) -> bool | None:
    """None for False, which is the default of every such field."""
    if value is not None and type(value).__name__ not in ("bool", "bool_"):
        raise wrong_type(name, "True or False", value)
    return True if value else None


def sense_of(minimize: Any, sense: object) -> str | None:
    """The field `sense`, from either of its two spellings."""
    named = choice("sense", sense, "max", "min")
    if minimize is None:
        return named
    meant = "min" if flag("minimize", minimize) else "max"
    if named not in (None, meant):
        raise ValueError(f"minimize={minimize} contradicts sense={sense!r}")
    return meant


def aspect(name: str, value: object) -> list[object] | None:
    if value is None:
        return None
    if not isinstance(value, (tuple, list)):
        raise wrong_type(name, "a pair (cols, rows)", value)
    return [required(f"{name}[{index}]", item, whole) for index, item in enumerate(value)]


def limits(max_work: object, max_memory: object) -> Limits:
    return whole("max_work", max_work, 2**64 - 1), whole("max_memory", max_memory, 2**64 - 1)
