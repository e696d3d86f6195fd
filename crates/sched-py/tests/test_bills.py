"""Second series, units, tariffs, deadlines and several powers."""

from datetime import datetime, time, timedelta
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd
import pytest
import sched_exact as sx

BERLIN = ZoneInfo("Europe/Berlin")
HOURS = pd.date_range("2026-02-09", periods=4, freq="h", tz="UTC")
PRICES = pd.Series([2, 5, 3, 7], HOURS)
CHEAPEST = {"minimize": True, "total": "1h"}


def test_a_series_of_fees_is_joined_by_time():
    fees = pd.Series([0, 9, 0, 9], HOURS[::-1])
    for add in [fees, [fees], {"values": list(fees), "starts": list(fees.index)}]:
        assert sx.windows(PRICES, **CHEAPEST, add=add).windows == [(1, 2)]
    assert sx.windows(PRICES, **CHEAPEST, add=[1, fees.sort_index()]).value == 6


def test_a_list_with_a_fee_for_each_slot_gets_a_warning():
    with pytest.warns(sx.DataWarning):
        plan = sx.windows(PRICES, **CHEAPEST, add=np.array([9, 0, 0, 1]))
    assert (plan.value, plan.warnings[0]["kind"]) == (12, "assumed")


def test_the_names_of_series_give_their_units():
    prices = PRICES.rename("price (EUR/MWh)") * 100
    sun = pd.Series([0, 0, 0, 1500], HOURS, name="surplus (W)")
    earned = pd.Series(0.01, HOURS, name="EUR/kWh")
    plan = sx.windows(prices, **CHEAPEST, power="2kW", surplus=sun, export_price=earned)
    assert (plan.value, plan.windows) == (0.365, [(3, 4)])


def test_measured_floats_go_with_a_surplus():
    random = np.random.default_rng(5)
    day = pd.date_range("2026-07-01", periods=96, freq="15min", tz=BERLIN)
    prices, sun = pd.Series(random.random(96) / 3, day), pd.Series(random.random(96) * 9, day)
    own = np.minimum(sun, 7)
    costs = (own * 0.07 + (7 - own) * prices) / 4
    with pytest.warns(sx.DataWarning):
        plan = sx.windows(prices, sense="min", total="3h", power=7, surplus=sun, export_price=0.07)
    assert plan.warnings[0]["kind"] == "inexact"
    assert plan.value == pytest.approx(costs.nsmallest(12).sum(), abs=1e-12)


def test_a_tariff_repeats():
    bands = {"starts": [time(0), time(7), time(22)], "ends": [time(7), time(22), time(0)]}
    plan = sx.windows([2, 9, 1], **bands, minimize=True, total="3h", from_="18:00", repeat=True)
    assert plan.times == [(time(22), time(1))]


@pytest.mark.parametrize(
    ("function", "keywords"),
    [
        (sx.windows, {"count": 1, "length": 1, "sense": "min"}),
        (sx.anchored, {"activities": [{"anchor": 0, "max": 1}]}),
        (sx.lexmin, {"count": 1, "length": 1}),
    ],
)
def test_the_values_may_be_written_in_another_zone(function, keywords):
    naive = pd.Series([2, 1, 3, 7], HOURS.tz_localize(None))
    plan = function(naive, **keywords, file_timezone=BERLIN, timezone="Europe/Helsinki")
    first = plan.times[0][0] - plan.windows[0][0] * plan.slot_length
    assert first.isoformat() == "2026-02-09T01:00:00+02:00"


def test_a_zone_holds_past_the_last_price():
    eve = [datetime(2027, 3, 27, hour, tzinfo=BERLIN) for hour in range(20, 24)]
    night = {"starts": eve, "sense": "min", "total": "12h", "until": "06:00", "now": eve[0]}
    with pytest.warns(sx.DataWarning):
        decision = sx.switch([1] * 4, **night, from_="20:00")
    with pytest.warns(sx.DataWarning):
        answer = sx.solve({"problem": "switch", "values": [1] * 4, "from": "20:00", **night})
    assert decision.times[-1][1].isoformat() == answer["times"][-1][1] == "2027-03-28T06:00:00+02:00"
    assert decision.short_seconds == answer["short_seconds"] == 3 * 3600


@pytest.mark.parametrize(("fold", "hours"), [(0, 2), (1, 3)])
def test_fold_picks_the_pass_of_a_repeated_hour(fold, hours):
    starts = [datetime(2026, 10, 25, hour) for hour in (0, 1, 2, 2, 3)]
    until = datetime(2026, 10, 25, 2, fold=fold)
    assert sx.windows([1] * 5, starts=starts, timezone=BERLIN, until=until).value == hours


def test_seconds_since_1970_are_no_slots():
    start = int(HOURS[0].timestamp())
    with pytest.raises(ValueError, match="^block"):
        sx.windows(PRICES, **CHEAPEST, block=[(start, start + 3600)])


def test_a_deadline_goes_by_what_the_device_reports():
    car = {"minimize": True, "until": HOURS[2], "now": HOURS[1], "ran": [(HOURS[0], None)]}
    assert sx.switch(PRICES, **car, total_left=timedelta(0)).on is False
    with pytest.warns(sx.DataWarning):
        late = sx.switch(PRICES, **car, power=2, energy_left=4, overrun="2h")
    assert (late.times, late.warnings[0]["kind"]) == ([(HOURS[1], HOURS[3])], "late")


def test_several_powers_come_back_with_their_times():
    plan = sx.windows(PRICES, minimize=True, power=np.array([1, 3]), energy=4)
    assert plan.powers == [(HOURS[0], HOURS[1], 3), (HOURS[2], HOURS[3], 1)]
    assert (plan.value, plan.energy) == (9, 4)
    with pytest.warns(sx.DataWarning):
        decision = sx.switch(
            PRICES, minimize=True, power="1-3/1", energy_left=8, until=HOURS[2], now=HOURS[0]
        )
    assert (decision.power, decision.energy, decision.short_energy) == (3, 6, 2)
