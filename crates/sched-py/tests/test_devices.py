"""Zones, periods, tariffs and `switch`, and the objects of other libraries."""

from datetime import UTC, date, datetime, timedelta, timezone
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd
import pendulum
import polars as pl
import pytest
import sched_exact as sx

HOURS = pd.date_range("2026-01-14", periods=48, freq="h", tz="UTC")
PRICES = pd.Series([abs(hour % 24 - 3) + 1 for hour in range(48)], HOURS)
CHEAPEST = {"minimize": True, "count": 1, "length": 1}


@pytest.mark.parametrize(
    "zone", ["Asia/Tokyo", ZoneInfo("Asia/Tokyo"), timezone(timedelta(hours=9))]
)
def test_timezone_is_the_zone_of_the_question_and_the_answer(zone):
    plan = sx.windows(PRICES, **CHEAPEST, until="11:00", timezone=zone)
    assert plan.times[0][0].isoformat() == "2026-01-14T10:00:00+09:00"
    naive = sx.windows(PRICES.tz_localize(None), **CHEAPEST, timezone=zone)
    assert naive.times[0][0].isoformat() == "2026-01-14T03:00:00+09:00"


def test_a_now_from_another_zone_gets_a_warning():
    now = datetime(2026, 1, 14, 20, tzinfo=ZoneInfo("Europe/Helsinki"))
    with pytest.warns(sx.DataWarning) as caught:
        plan = sx.windows(PRICES, **CHEAPEST, from_="now", until="07:00", now=now)
    assert [one.message.kind for one in caught] == ["other_zone"]
    assert [one["kind"] for one in plan.warnings] == ["other_zone"]


def test_ends_give_the_lengths():
    starts, ends = HOURS[[0, 1]], HOURS[[1, 5]]
    assert sx.windows([1, 2], starts=starts, ends=ends).value == 9
    assert sx.windows(pd.Series([1, 2], pd.IntervalIndex.from_arrays(starts, ends))).value == 9


def test_surplus_has_its_own_times_or_those_of_the_values():
    sun = pd.Series([3, 9], HOURS[12:14])
    listed = [0] * 12 + [3, 9] + [None] * 34
    for surplus in [sun, listed]:
        plan = sx.windows(PRICES, **CHEAPEST, power=4, surplus=surplus, export_price=0.5)
        assert (plan.value, plan.windows) == (2, [(13, 14)])


def test_a_frame_has_the_windows_or_the_periods():
    frame = sx.windows(PRICES, **CHEAPEST).to_frame()
    assert frame.values.tolist() == [[HOURS[3], HOURS[4], timedelta(hours=1)]]
    assert sx.windows([1, -1, 2]).to_frame().values.tolist() == [[0, 1, 1], [2, 3, 1]]
    assert sx.windows(-PRICES).to_frame().columns.tolist() == ["start", "end", "length"]
    daily = sx.windows(PRICES, **CHEAPEST, every="day")
    assert daily.to_frame()[["start", "value"]].values.tolist() == [[HOURS[0], 1], [HOURS[24], 1]]
    assert daily.to_frame(periods=False)["start"].tolist() == [HOURS[3], HOURS[27]]


def test_an_infeasible_period_raises_and_keeps_the_others():
    with pytest.raises(sx.Infeasible) as error:
        sx.windows(PRICES, **CHEAPEST, every="day", block="2026-01-14")
    assert [period.value for period in error.value.plan.periods] == [None, 1]


def test_an_infeasible_question_has_its_warnings():
    with pytest.raises(sx.Infeasible) as error:
        sx.windows(PRICES[:3], total="4h", until="07:00")
    assert [one["kind"] for one in error.value.warnings] == ["beyond_data"]


def test_switch_goes_on_from_what_has_run():
    boiler = {"minimize": True, "total": "3h", "length": ("2h", None), "until": "12:00"}
    before = sx.switch(PRICES[:24], **boiler, now=HOURS[1])
    assert (bool(before), before.next_change, before.value) == (False, HOURS[2], 5)
    during = sx.switch(PRICES[:24], **boiler, now=HOURS[3], ran=[(HOURS[2], None)])
    assert (bool(during), during.times, during.complete) == (True, [(HOURS[3], HOURS[5])], True)
    with pytest.warns(sx.DataWarning):
        late = sx.switch(PRICES[:24], **boiler, now=HOURS[10], poll=timedelta(minutes=15))
    assert (late.on, late.short_seconds, late.warnings[0]["kind"]) == (True, 3600, "short")
    with pytest.warns(sx.DataWarning):
        unknown = sx.switch(PRICES[:2], **boiler, now=HOURS[0], assume=1)
    assert (unknown.complete, unknown.value) == (False, 3)
    with pytest.raises(ValueError, match="^ran "):
        sx.switch(PRICES, **boiler, now=HOURS[1], ran=[(HOURS[2], None)])


def test_an_empty_feed_is_refused():
    with pytest.raises(ValueError, match="^values: "):
        sx.switch([], starts=[], total="1h")


def test_solve_takes_times_as_objects():
    problem = {"problem": "switch", "values": PRICES, "starts": HOURS, "sense": "min"}
    answer = sx.solve(problem | {"total": timedelta(hours=1), "now": HOURS[3].to_pydatetime()})
    assert (answer["on"], answer["next_change"]) == (True, "2026-01-14T04:00:00+00:00")


DAYS = [date(2026, 1, day) for day in (14, 15, 16)]


@pytest.mark.parametrize(
    "index",
    [
        pd.period_range("2026-01-14", periods=3, freq="D"),
        pd.Index(DAYS),
        pd.Index([datetime(2026, 1, day) for day in (14, 15, 16)], dtype=object),
    ],
)
def test_other_indexes_keep_their_times(index):
    plan = sx.windows(pd.Series([-1, 5, -1], index))
    assert [moment.date() for moment in plan.times[0]] == DAYS[1:]


def test_a_spelled_out_byte_order_is_read():
    for code in "dfihB":
        for order in "<>":
            values = np.array([1, 2], np.dtype(code).newbyteorder("S").newbyteorder(order))
            assert sx.windows(values).value == 3


def test_pendulums_objects_are_times_and_durations():
    first = pendulum.datetime(2026, 10, 25, 1, tz="Europe/Berlin")
    starts = [first.add(hours=hour) for hour in range(4)]
    two_hours = pendulum.duration(hours=2)
    plan = sx.windows([9, 1, 5, 6], starts=starts, count=1, length=two_hours, from_=starts[2])
    assert plan.times[0][0].astimezone(UTC) == datetime(2026, 10, 25, 1, tzinfo=UTC)
    assert plan.value == 11
    with pytest.raises(ValueError, match="^length"):
        sx.windows([9, 1, 5, 6], starts=starts, length=pendulum.duration(months=1))


def test_large_integers_beside_a_null_keep_their_digits():
    large = 2**60 + 1
    assert sx.windows(pl.Series([large, None, -1])).value == large
    frame = pl.DataFrame({"a": [large, None], "b": [0.5, 0.25]})
    assert sx.matrix([[1, 1], [1, 1]], utilities=frame, max_cols=1).value == large
