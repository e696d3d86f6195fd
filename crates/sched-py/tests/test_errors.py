"""Bad input names its argument, and nothing else ever escapes."""

import contextlib
import inspect
import pickle
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
import sched_exact as sx

TIMED = pd.Series([1, 2, 3], pd.date_range("2026-01-14", periods=3, freq="h", tz="UTC"))
SOUND = {
    sx.windows: {"values": [1, 2, 3]},
    sx.anchored: {"values": [1, 2, 3], "activities": [{"anchor": 1}]},
    sx.lexmin: {"values": [1, 2, 3], "count": 1, "length": 1},
    sx.pack: {"activities": [(0, 1)]},
    sx.polygon: {"vertices": [(0, 0), (1, 0), (0, 1)], "parts": 1},
    sx.matrix: {"heights": [[1, 2], [3, 4]]},
    sx.levels: {"values": [[1, 2], [3, 4]], "levels": [0, 1]},
}
CASES = [
    *SOUND.items(),
    (sx.matrix, {"free": [[1, 0], [1, 1]]}),
    (
        sx.windows,
        {"values": [1, 2], "starts": ["2026-03-29T00:00+01:00", "2026-03-30T00:00+02:00"]},
    ),
    (sx.switch, {"values": TIMED, "total": 1, "now": "2026-01-14T00:00Z"}),
    *((one, {**SOUND[one], "values": TIMED}) for one in [sx.windows, sx.anchored, sx.lexmin]),
]


@pytest.mark.parametrize(
    ("function", "keywords", "kind", "message"),
    [
        (sx.windows, {"values": "123"}, TypeError, "values: expected a list"),
        (sx.windows, {"values": {0: 1}}, TypeError, "values: expected a list"),
        (sx.windows, {"values": {1, 2}}, TypeError, "values: expected a list"),
        (sx.windows, {"values": [1, "2"]}, TypeError, "values[1]: expected a number, found str"),
        (sx.windows, {"values": [Fraction(1, 3)]}, TypeError, "values[0]: expected a number"),
        (sx.windows, {"values": [np.timedelta64(1, "s")]}, TypeError, "values[0]: expected a"),
        (sx.windows, {"values": np.array([1j])}, TypeError, "values: expected numbers"),
        (sx.windows, {"values": np.array([0], "M8[s]")}, TypeError, "values: expected numbers"),
        (sx.windows, {"values": TIMED.to_frame()}, ValueError, "values: expected 1 dimension"),
        (sx.windows, {"values": [1, np.inf]}, ValueError, "values[1]: expected a finite"),
        (sx.windows, {"values": [Decimal("-inf")]}, ValueError, "values[0]: expected a finite"),
        (sx.windows, {"values": [10**5000]}, ValueError, "values[0]: expected a number between"),
        (sx.windows, {"count": True}, TypeError, "count: expected a whole number"),
        (sx.windows, {"count": range(3)}, TypeError, "count: expected a whole number"),
        (sx.windows, {"count": (1, -1)}, ValueError, "count[1]: expected a whole number from 0"),
        (sx.windows, {"count": (1, 2, 3)}, ValueError, "count: a range is a pair"),
        (sx.windows, {"count": (2, 1)}, ValueError, "count"),
        (sx.windows, {"length": 1.5}, ValueError, "length: expected a whole number"),
        (sx.windows, {"total": "4h"}, TypeError, "total: '4h' needs times, from starts or"),
        (sx.windows, {"min_gap": np.timedelta64(1, "ns")}, TypeError, "min_gap: "),
        (sx.windows, {"count": 1, "activities": []}, ValueError, "give either activities"),
        (sx.windows, {"activities": [{"mix": 1}]}, ValueError, "activities[0]: unknown key 'mix'"),
        (sx.windows, {"minimize": "no"}, TypeError, "minimize: expected True or False"),
        (sx.windows, {"minimize": True, "sense": "max"}, ValueError, "minimize=True contradicts"),
        (sx.windows, {"ties": "first"}, ValueError, "ties: expected 'earliest' or 'latest'"),
        (sx.windows, {"until": 2}, TypeError, "from_, until and now need times"),
        (sx.windows, {"values": TIMED, "total": [1j, 2]}, TypeError, "total[0]: expected a number"),
        (sx.windows, {"values": TIMED, "from_": "soon"}, ValueError, "from_: "),
        (sx.windows, {"starts": ["2026-01-14"]}, ValueError, "each value needs a start"),
        (sx.windows, {"starts": [0, 1, 2]}, TypeError, "starts[0]: expected a datetime"),
        (sx.windows, {"starts": ["14/01/2026"]}, ValueError, "starts[0]: expected an ISO"),
        (sx.windows, {"starts": [pd.NaT]}, ValueError, "starts[0]: expected a time, found NaT"),
        (sx.windows, {"starts": ["2026-01-14", TIMED.index[1]]}, ValueError, "starts[1] and"),
        (sx.windows, {"starts": ["2026-01-14T00:00:00.0001"]}, ValueError, "starts[0]: 2026"),
        (
            sx.windows,
            {"starts": ["1990-01-01", "5990-01-02", "9990-01-03"]},
            ValueError,
            "values: the last slot ends",
        ),
        (sx.matrix, {"heights": None}, TypeError, "give heights, free or both"),
        (sx.matrix, {"free": [[1, 1, 1, 1]]}, ValueError, "free has the shape (1, 4), but"),
        (sx.anchored, {"activities": [{}]}, ValueError, "activities[0].anchor is missing"),
        (sx.lexmin, {"values": [1, None]}, ValueError, "values[1] is missing"),
        (sx.pack, {"activities": [(1, None)]}, ValueError, "activities[0].length is missing"),
        (sx.pack, {"activities": [(1, 2, 3)]}, ValueError, "activities[0]: expected (anchor,"),
        (sx.pack, {"activities": pd.DataFrame([[1, 2]])}, ValueError, "activities: a DataFrame"),
        (sx.polygon, {"weights": np.ones((3, 3))}, ValueError, "weights need"),
        (sx.matrix, {"heights": [[1, 2], [3]]}, ValueError, "heights[1]: the row has 1 cells"),
        (sx.matrix, {"heights": np.float32([[1, np.inf]])}, ValueError, "heights[0][1]: expected"),
        (sx.matrix, {"max_range": np.nan}, ValueError, "max_range: expected a number, found nan"),
        (sx.matrix, {"utilities": [[1]]}, ValueError, "utilities is 1 x 1, but heights is 2 x 2"),
        (sx.matrix, {"min_aspect": (0, 1)}, ValueError, "min_aspect: expected [cols, rows]"),
    ],
)
def test_bad_input_names_its_argument(function, keywords, kind, message):
    with pytest.raises(kind) as error:
        function(**SOUND[function] | keywords)
    assert str(error.value).startswith(message)


ODD = [
    *(object(), b"1", "", "\ud800", -1, 0, 2**64 - 1, 10**400, 1e308, np.nan, -np.inf, 1j),
    *(Decimal("1e9999"), pd.NA, pd.NaT, np.ma.masked, timedelta.max, TIMED.index[0], np.array(1)),
    *(
        datetime.min.replace(tzinfo=UTC),
        datetime.max.replace(tzinfo=UTC),
        np.datetime64(2**62, "s"),
    ),
    *([date(2, 1, 1), date(9998, 1, 1)], ["0001-01-01T00:00-23:00", "0001-01-02T00:00+23:00"]),
    *([date.min, date.max], ["9998-12-30T00:00Z", "9998-12-31T00:00Z"]),
    *([], [[]], [None], [{}], {}, (2**64 - 1, None), (2**63, 2**64 - 1), np.ones((0, 3)), TIMED),
    *([{"anchor": 2**64 - 1}], [{"min": "99999999999w"}], [{"release": 2**64 - 1}], pd.DataFrame()),
]


@pytest.mark.filterwarnings("ignore::sched_exact.DataWarning")
@pytest.mark.parametrize(("function", "sound"), CASES)
def test_anything_in_any_argument_gets_an_answer_or_a_clear_error(function, sound):
    for name in inspect.signature(function).parameters:
        for odd in ODD:
            try:
                with contextlib.suppress(sx.Infeasible, sx.LimitExceeded):
                    function(**sound | {name: odd})
            except (TypeError, ValueError) as error:
                # These causes lie between arguments, and in no single one.
                causes = [name.rstrip("_"), "differ too much in size", "too large", "outside the"]
                causes.append("both cover")
                assert any(cause in str(error) for cause in causes), (name, odd)


def test_infeasible_carries_its_reason():
    with pytest.raises(sx.Infeasible) as error:
        sx.windows([1] * 6, count=2, length=4)
    copy = pickle.loads(pickle.dumps(error.value))
    assert copy.reason == "2 windows need at least 8 slots, but there are 6"
    assert not isinstance(copy, ValueError)


@pytest.mark.parametrize("limit", ["max_work", "max_memory"])
@pytest.mark.parametrize(("function", "sound"), CASES)
@pytest.mark.filterwarnings("ignore::sched_exact.DataWarning")
def test_limits_hold(function, sound, limit):
    with pytest.raises(sx.LimitExceeded, match=f"the limit is 0; {limit} raises it"):
        function(**sound, **{limit: 0})
    assert function(**sound, **{limit: 1e9}) == function(**sound)


def test_limits_hold_in_solve():
    answer = sx.solve({"problem": "windows", "values": [1, 2]}, max_work=0)
    assert answer["status"] == "error"
    assert answer["message"].endswith("max_work raises it")
