import pickle

import pandas as pd
import pytest
import sched_exact as sx

TIMED = pd.Series([1.5, -2], pd.date_range("2026-01-14", periods=2, freq="h", tz="Europe/Berlin"))


@pytest.mark.parametrize(
    "solve",
    [
        lambda: sx.windows(TIMED),
        lambda: sx.lexmin(TIMED, count=1, length=1),
        lambda: sx.pack([(0, 1)]),
        lambda: sx.polygon([(0, 0), (1, 0), (0, 1)], parts=1),
        lambda: sx.matrix([[1]]),
    ],
)
def test_results_pickle_by_their_public_names_and_compare(solve):
    pickled = pickle.dumps(solve())
    assert pickle.loads(pickled) == solve() != sx.windows([7])
    assert b"sched_exact._" not in pickled


def test_a_value_is_an_int_if_it_is_whole():
    assert [type(sx.windows([value]).value) for value in [2.0, 2.5]] == [int, float]


def test_repr_is_short():
    assert repr(sx.windows(TIMED)) == (
        "Plan(value=1.5, windows=[(0, 1)], "
        "times=[(2026-01-14 00:00:00+01:00, 2026-01-14 01:00:00+01:00)], slot_length=1:00:00)"
    )
    assert repr(sx.windows([1, -1] * 100)).endswith("(22, 23), ... 88 more])")
