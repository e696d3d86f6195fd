"""A dict in and a dict out, as the command `sched solve` does with JSON."""

import json
from collections.abc import Mapping
from datetime import date
from typing import Any

from . import _native
from ._arguments import Fields, Limits, limits
from ._arrays import grid, series
from ._calls import warn_of
from ._clocks import clocks_of_index
from ._columns import Columns, clocks_of, is_series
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
    "optimal", or else "infeasible" or "error" with a "message". An array may stand for a list. The
    index of "values" gives its times only if the problem needs times, and has no "starts".

    Args:
        problem: "problem" names one of the problems or "switch", and the other keys are its fields. Times
            and durations may be text, or any object that `windows` takes.
        max_work: The most steps of work.
        max_memory: The most bytes for the solver's tables.

    >>> solve({"problem": "windows", "values": [3, -5, 4], "count": {"max": 1}})
    {'status': 'optimal', 'value': 4, 'windows': [[2, 3]]}
    """
    if not isinstance(problem, Mapping):
        raise wrong_type("problem", "a dict", problem)
    within = limits(max_work, max_memory)
    answer = _answer(problem, within, uses_index=False)
    has_index = problem.get("starts") is None and is_series(problem.get("values"))
    if answer["status"] == "error" and has_index:
        answer = _answer(problem, within, uses_index=True)
    warn_of(answer)
    return answer


def _answer(problem: Mapping[str, object], within: Limits, uses_index: bool) -> Fields:
    try:
        columns = Columns()
        fields = _with_series(dict(problem), columns, uses_index)
        large = _LARGE | {"values": grid} if str(problem.get("problem")) == "levels" else _LARGE
        arrays = [
            read(name, fields[name])
            for name, read in large.items()
            if hasattr(fields.get(name), "__array__")
        ]
        fields |= {array.name: () for array in arrays}
        _, text = _native.solve(fields, arrays + columns.arrays, columns.times, within)
    except (TypeError, ValueError) as why:
        return {"status": "error", "message": str(why)}
    answer: Fields = json.loads(text)
    return answer


def _with_series(fields: Fields, columns: Columns, uses_index: bool) -> Fields:
    """Moves the series whose times are objects to `columns`, so that they keep their zones."""
    if _has_objects(fields.get("starts")) or uses_index:
        values = fields.get("values")
        edges = clocks_of("values", values, fields.get("starts"), fields.get("ends"))
        fields |= columns.add("values", values, edges)
    for name in ("surplus", "export_price"):
        if _has_own_times(fields.get(name)):
            fields[name] = columns.add_second(name, fields[name])
    fees = [fields["add"]] if _has_own_times(fields.get("add")) else fields.get("add")
    if isinstance(fees, (list, tuple)):
        fields["add"] = [
            columns.add_second(f"add[{index}]", fee) if _has_own_times(fee) else fee
            for index, fee in enumerate(fees)
        ]
    return fields


def _has_objects(times: object) -> bool:
    """Whether some times are more than JSON has."""
    if isinstance(times, (list, tuple)):
        return any(isinstance(item, date) or hasattr(item, "dtype") for item in times)
    return times is not None and not isinstance(times, (str, int, float, Mapping))


def _has_own_times(given: object) -> bool:
    if isinstance(given, Mapping):
        return _has_objects(given.get("starts")) or bool(clocks_of_index("", given.get("values")))
    return is_series(given)
