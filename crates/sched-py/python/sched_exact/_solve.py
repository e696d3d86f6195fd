"""A dict in and a dict out, as the command `sched solve` does with JSON."""

import json
from collections.abc import Mapping
from typing import Any

from . import _native
from ._arguments import limits
from ._arrays import grid, series
from ._calls import warn_of
from ._errors import wrong_type
from ._types import Limit

# The fields that may be large, which an array fills without becoming text.
_LARGE = {
    "values": series,
    "vertices": grid,
    "weights": grid,
    "heights": grid,
    "utilities": grid,
}


def solve(
    problem: Mapping[str, object],
    *,
    max_work: Limit | None = None,
    max_memory: Limit | None = None,
) -> dict[str, Any]:
    """Solve a problem that is given by its JSON fields, and return the fields of the answer.

    Unlike the other functions, it raises nothing for a problem that has no answer. The "status" is
    "optimal", or else "infeasible" or "error" with a "message". An array may stand for a list; the
    index of a Series is ignored.

    Args:
        problem: "problem" names one of the problems or "switch", and the other keys are its fields. Times
            and durations may be text, or datetimes and timedeltas.
        max_work: The most steps of work.
        max_memory: The most bytes for the solver's tables.

    >>> solve({"problem": "windows", "values": [3, -5, 4], "count": {"max": 1}})
    {'status': 'optimal', 'value': 4, 'windows': [[2, 3]]}
    """
    if not isinstance(problem, Mapping):
        raise wrong_type("problem", "a dict", problem)
    within = limits(max_work, max_memory)
    large = _LARGE | {"values": grid} if str(problem.get("problem")) == "levels" else _LARGE
    try:
        arrays = [
            read(name, problem[name])
            for name, read in large.items()
            if hasattr(problem.get(name), "__array__")
        ]
        fields = {**problem, **{array.name: () for array in arrays}}
        _, text = _native.solve(fields, arrays, (), within)
    except (TypeError, ValueError) as why:
        return {"status": "error", "message": str(why)}
    answer: dict[str, Any] = json.loads(text)
    warn_of(answer)
    return answer
