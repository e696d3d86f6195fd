"""`levels` takes its table in any form, and each keyword reaches the solver."""

import json
from collections.abc import Callable
from decimal import Decimal
from typing import Any

import numpy as np
import pandas as pd
import pytest
import sched_exact as sx

LEVELS = [-1, 0, 2]
VALUES = [[0.1, 0, 0.3], [0.4, 0, 0.2], [-0.5, 0, None], [0.2, 0, 0.7]]


@pytest.mark.parametrize("form", [list, pd.DataFrame, lambda rows: np.array(rows, np.float32)])
def test_a_table_is_exact_in_every_form(form: Callable[[Any], Any]) -> None:
    choice = sx.levels(form(VALUES), levels=np.array(LEVELS), total=np.int64(-2))
    assert (choice.exact_value, choice.chosen) == (Decimal("0.6"), [0, -1, 0, -1])
    assert choice.windows == [(1, 2), (3, 4)]


@pytest.mark.parametrize(
    "rules",
    [
        {"sense": "min"},
        {"total": {"max": -1}},
        {"store": {"min": -1, "max": 1}},
        {"targets": [{"at": 2, "max": -2}]},
        {"count": 1},
        {"length": {"min": 2}},
        {"min_gap": 2},
        {"start_cost": 0.75},
        {"running": 1, "length": {"max": 2}},
        {"idle": 0},
    ],
)
def test_each_keyword_is_the_commands_field(rules: dict[str, Any], command: Any) -> None:
    problem = {"problem": "levels", "levels": LEVELS, "values": VALUES, **rules}
    [expected] = command(["solve"], json.dumps(problem))
    choice = sx.levels(VALUES, levels=LEVELS, **rules)
    assert (choice.value, choice.chosen) == (expected["value"], expected["chosen"])
    assert choice != sx.levels(VALUES, levels=LEVELS)
    assert sx.solve({**problem, "values": np.array(VALUES, float)}) == expected


@pytest.mark.parametrize(
    ("keywords", "kind"),
    [
        ({"levels": "012"}, TypeError),
        ({"levels": [0, None, 2]}, TypeError),
        ({"levels": [0, 1.5, 2]}, ValueError),
        ({"levels": [0, 2]}, ValueError),
        ({"store": (1, -1)}, ValueError),
        ({"targets": [{"min": 1}]}, ValueError),
        ({"total": 7}, sx.Infeasible),
        ({"max_work": 1}, sx.LimitExceeded),
    ],
)
def test_a_failure_has_its_kind(keywords: dict[str, Any], kind: type[Exception]) -> None:
    with pytest.raises(kind):
        sx.levels(VALUES, **{"levels": LEVELS, **keywords})
