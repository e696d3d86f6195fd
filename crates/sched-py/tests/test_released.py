"""The names and keywords of release 0.1.1, used as a program would use them.

These tests pass against that release too. If one fails, the change breaks users' programs: mend the
package, not the test. Names added since belong in other tests.
"""

import dataclasses
import inspect
import pickle
from datetime import UTC, datetime, timedelta
from decimal import Decimal

import pytest
import sched_exact as sx

LIMITS = {"max_work": 10**9, "max_memory": 10**8}
VALUES = [30, 12, 11, 25, 28, 9, 10, 31]
HOUR = timedelta(hours=1)
STARTS = [datetime(2026, 1, 14, hour, tzinfo=UTC) for hour in range(8)]
TIMES = {"starts": STARTS, "from_": "now", "until": "07:00", "now": STARTS[1]}
HEXAGON = [(0, 0), (4, -1), (7, 1), (7, 5), (3, 6), (0, 3)]
HEIGHTS = [[5, 5, 9], [5, 6, 9], [None, 6, 7]]


def test_names():
    functions = {"anchored", "lexmin", "matrix", "pack", "polygon", "solve", "windows"}
    results = {"Cover", "Division", "Packing", "Placement", "Plan", "Site"}
    assert functions | results | {"DataWarning", "Infeasible", "LimitExceeded"} <= set(sx.__all__)
    assert isinstance(sx.__version__, str)


@pytest.mark.parametrize(
    ("function", "names"),
    [
        (sx.windows, ["values"]),
        (sx.anchored, ["values", "activities"]),
        (sx.lexmin, ["values"]),
        (sx.pack, ["activities"]),
        (sx.polygon, ["vertices"]),
        (sx.matrix, ["heights"]),
        (sx.solve, ["problem"]),
    ],
)
def test_first_arguments_go_by_position_or_name(function, names):
    first = list(inspect.signature(function).parameters.values())[: len(names)]
    assert [one.name for one in first] == names
    assert {one.kind for one in first} == {inspect.Parameter.POSITIONAL_OR_KEYWORD}


@pytest.mark.parametrize(
    ("keywords", "value", "windows"),
    [
        ({"count": 2, "length": (2, 3), "minimize": True}, 42, [(1, 3), (5, 7)]),
        ({"count": {"max": 1}, "total": [2, None], "sense": "min"}, 19, [(5, 7)]),
        ({"count": 2, "length": 1, "min_gap": 2, "max_gap": 3}, 58, [(0, 1), (4, 5)]),
        ({"count": 1, "length": (2, 2), "running": 1, "minimize": True}, 30, [(0, 1)]),
        ({"count": 1, "length": 1, "idle": 1, "max_gap": 7, "start_cost": 0.5}, 29.5, [(0, 1)]),
        ({"activities": [{"profile": [0]}], "ties": "latest"}, 0, [(7, 8)]),
        (
            {
                "activities": [{"min": 1, "max": 1, "release": 4}, {"max": 2, "deadline": 3}],
                "order": "any",
            },
            73,
            [(7, 8), (0, 2)],
        ),
    ],
)
def test_windows(keywords, value, windows):
    plan = sx.windows(VALUES, **keywords, **LIMITS)
    assert plan == sx.Plan(value=value, exact_value=Decimal(str(value)), windows=windows)


def test_windows_with_times():
    plan = sx.windows(VALUES, count=1, total="90m", minimize=True, **TIMES)
    assert (plan.value, plan.windows, plan.slot_length) == (14, [(8, 11)], HOUR / 2)
    assert plan.times == [(STARTS[5], STARTS[6] + HOUR / 2)]


def test_anchored():
    activities = [{"anchor": "03:30", "min": HOUR, "max": "2h"}]
    plan = sx.anchored(VALUES, activities, minimize=False, ties="latest", **TIMES, **LIMITS)
    assert (plan.value, plan.times) == (53, [(STARTS[3], STARTS[5])])
    assert sx.anchored(VALUES, [{"anchor": 3}], sense="min").windows == [(3, 4)]


def test_lexmin():
    cover = sx.lexmin(VALUES, count=1, length="2h", **TIMES, **LIMITS)
    assert isinstance(cover, sx.Cover)
    assert (cover.value, cover.windows) == ([12, 11, 9, 10], [(2, 4)])
    assert (cover.times, cover.slot_length) == ([(STARTS[3], STARTS[5])], HOUR)


def test_pack():
    packing = sx.pack([{"anchor": 5, "length": 4}, {"anchor": 7, "length": 3}], from_=2, until=7)
    assert packing == sx.Packing(value=1, placed=[sx.Placement(activity=0, start=2, end=6)])
    assert sx.pack([(5, 4), (7, 3)], **LIMITS).value == 2


def test_polygon():
    division = sx.polygon(HEXAGON, parts=2, max_chords=1, objective="area", **LIMITS)
    assert division == sx.Division(value=14, exact_value=Decimal(14), parts=[[0, 1, 5], [2, 3, 4]])
    ones = [[1] * 6] * 6
    single = sx.polygon(HEXAGON, parts=6, objective="perimeter", weights=ones, min_vertices=1)
    assert single.parts == [[vertex] for vertex in range(6)]


@pytest.mark.parametrize(
    ("keywords", "value", "rows", "cols"),
    [
        ({"max_range": 1}, 4, (0, 2), (0, 2)),
        ({"max_distinct": 1, "min_rows": 2}, 2, (0, 2), (0, 1)),
        ({"free": [[0, 1, 1]] * 3, "max_rows": 1, "min_cols": 2}, 2, (0, 1), (1, 3)),
        ({"utilities": HEIGHTS, "aggregate": "max", "max_cols": 1}, 9, (0, 3), (2, 3)),
        ({"min_aspect": (2, 1), "max_aspect": [3, 1]}, 3, (0, 1), (0, 3)),
    ],
)
def test_matrix(keywords, value, rows, cols):
    area = (rows[1] - rows[0]) * (cols[1] - cols[0])
    site = sx.Site(value=value, exact_value=Decimal(value), area=area, rows=rows, cols=cols)
    assert sx.matrix(HEIGHTS, **keywords, **LIMITS) == site


def test_solve():
    answer = sx.solve({"problem": "windows", "values": [3, -5, 4], "count": {"max": 1}}, **LIMITS)
    assert answer == {"status": "optimal", "value": 4, "windows": [[2, 3]]}
    assert sx.solve({"problem": "windows", "values": [1], "total": 2})["status"] == "infeasible"
    assert sx.solve({"problem": "windows"})["status"] == "error"


def test_results_are_frozen_and_can_be_stored():
    site = sx.matrix(free=[[1, 0]])
    assert pickle.loads(pickle.dumps(site)) in {site}
    with pytest.raises(dataclasses.FrozenInstanceError):
        site.area = 2


def test_failures_and_warnings():
    with pytest.raises(sx.Infeasible) as raised:
        sx.windows(VALUES, total=9)
    assert raised.value.reason == str(raised.value)
    with pytest.raises(sx.LimitExceeded):
        sx.windows(VALUES, count=2, max_work=1)
    with pytest.raises(TypeError):
        sx.windows(VALUES, count="two")
    with pytest.raises(ValueError):
        sx.windows(VALUES, length=(3, 2))
    assert issubclass(sx.DataWarning, UserWarning)
    with pytest.warns(sx.DataWarning):
        sx.windows(VALUES[:4], starts=[*STARTS[:3], STARTS[5]])
