"""Calls the compiled half, and passes on what it says in Python's terms."""

import json
import re
import sys
import warnings
from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import Any, TypeVar

from . import _native
from ._arguments import Fields, Limits
from ._arrays import Array
from ._errors import DataWarning, Infeasible, LimitExceeded

_T = TypeVar("_T")

_ERRORS: dict[str, type[Exception]] = {
    "infeasible": Infeasible,
    "limit": LimitExceeded,
    "invalid": ValueError,
}
_IN_DECIMALS = json.JSONDecoder(parse_float=Decimal)

# Messages have the names of settings in backticks. These are the command's alone.
_FOREIGN_ADVICE = re.compile(r"; [^;]*`(now|timezone|max_cells)`.*")
_REWORDED = {
    "the file's times": "the values' times",
    "`from`": "from_",
    "from and until": "from_ and until",
    '"objective": "perimeter"': "objective='perimeter'",
    "`": "",
}
_ACTIVITY_FROM_1 = re.compile(r"\bactivity (?:number )?(\d+)")


def in_python_terms(message: str) -> str:
    message = _FOREIGN_ADVICE.sub("", message)
    for theirs, ours in _REWORDED.items():
        message = message.replace(theirs, ours)
    return message


def about_times(message: str) -> str:
    """Messages about times count activities from 1."""
    return _ACTIVITY_FROM_1.sub(
        lambda found: f"activities[{int(found[1]) - 1}]", in_python_terms(message)
    )


def call(reword: Callable[[str], str], function: Callable[..., _T], *arguments: object) -> _T:
    try:
        return function(*arguments)
    except _native.Refusal as refusal:
        kind, message = refusal.args
    raise _ERRORS[kind](reword(message))


def answer_of(
    reword: Callable[[str], str], solve: Callable[..., tuple[str, list[str]]], *arguments: object
) -> Fields:
    """The fields of the answer, with a Decimal for each number that is not whole."""
    text, notes = call(reword, solve, *arguments)
    for note in notes:
        warn(reword(note))
    fields: Fields = _IN_DECIMALS.raw_decode(text)[0]
    return fields


def solved(fields: Fields, arrays: Sequence[Array], limits: Limits) -> Fields:
    """The answer to a problem in slots or cells."""
    return answer_of(in_python_terms, _native.solve, with_room(fields, arrays), arrays, limits)


def with_room(fields: Fields, arrays: Sequence[Array]) -> Fields:
    """The fields that are given, and an empty list for each array to take the place of."""
    given = {name: field for name, field in fields.items() if field is not None}
    for array in arrays:
        given["heights" if array.name == "free" else array.name] = ()
    return given


def plain(number: Any) -> float:
    """A number of an answer as JSON would give it: an int if it is whole."""
    return number if type(number) is int else float(number)


def warn(message: str) -> None:
    """Blames the line that called the package."""
    level, frame = 1, sys._getframe()
    while frame.f_back is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, DataWarning, stacklevel=level)
