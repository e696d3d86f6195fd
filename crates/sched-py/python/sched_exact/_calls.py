"""Calls the compiled half, and turns what it says into warnings and exceptions."""

import json
import sys
import warnings
from collections.abc import Sequence
from decimal import Decimal
from typing import Any, NamedTuple

from . import _native
from ._arguments import Fields, Limits
from ._arrays import Array
from ._errors import DataWarning, Infeasible, LimitExceeded

_ERRORS: dict[str | None, type[Exception]] = {"limit": LimitExceeded, "invalid": ValueError}
_IN_DECIMALS = json.JSONDecoder(parse_float=Decimal)


class Times(NamedTuple):
    """The starts or the ends of an array. Every number is in milliseconds."""

    name: str
    """That of the array."""
    are_ends: bool
    instants: Any
    """A buffer. They count from 1970."""
    offsets: list[tuple[int, int]]
    """Each instant from which an offset from UTC holds, with that offset. Empty without a zone."""
    zone: str | None
    """The name of the zone, by which the offsets are known past the last time too."""


def solved(
    fields: Fields, arrays: Sequence[Array], limits: Limits, times: Sequence[Times] = ()
) -> Fields:
    """The fields of the answer, with a Decimal for each number that is not whole.

    An answer in which only some periods are infeasible comes back too, with that status.
    """
    failure, text = _native.solve(_with_room(fields, arrays), arrays, times, limits)
    answer: Fields = _IN_DECIMALS.raw_decode(text)[0]
    if failure == "infeasible" and "periods" not in answer:
        raise infeasible(answer)
    if failure in _ERRORS:
        raise _ERRORS[failure](answer["message"])
    warn_of(answer)
    return answer


def infeasible(answer: Fields) -> Infeasible:
    error = Infeasible(answer["message"])
    error.warnings = answer.get("warnings", [])
    return error


def _with_room(fields: Fields, arrays: Sequence[Array]) -> Fields:
    """The fields that are given, and an empty list for each array to take the place of."""
    given = {name: field for name, field in fields.items() if field is not None}
    for array in arrays:
        # An item of a list has its place already.
        if not array.name.endswith("]"):
            given.setdefault("heights" if array.name == "free" else array.name, ())
    return given


def plain(number: Any) -> float:
    """A number of an answer as JSON would give it: an int if it is whole."""
    return number if type(number) is int else float(number)


def warn_of(answer: Fields) -> None:
    """Only for an optimal answer: where warnings are errors, one would hide why there is none."""
    if answer["status"] != "optimal":
        return
    for warning in answer.get("warnings", ()):
        # A program sees for itself that a plan is empty.
        if warning["kind"] != "no_window":
            warn(warning["message"], warning["kind"])


def warn(message: str, kind: str = "assumed") -> None:
    """Blames the line that called the package."""
    level, frame = 1, sys._getframe()
    while frame.f_back is not None and frame.f_globals.get("__package__") == __package__:
        level += 1
        frame = frame.f_back
    warning = DataWarning(message)
    warning.kind = kind
    warnings.warn(warning, stacklevel=level)
