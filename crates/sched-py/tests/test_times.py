"""Values with times: a Series with a time index, or `starts`."""

import inspect
import warnings
from datetime import UTC, date, datetime, time, timedelta, timezone

import numpy as np
import pandas as pd
import pytest
import sched_exact as sx

BERLIN = "Europe/Berlin"


def stamps(start, periods, step, zone=None):
    return pd.date_range(start, periods=periods, freq=step, tz=zone)


def prices(index):
    return pd.Series(np.random.default_rng(7).integers(-50, 900, len(index)) / 100, index)


NIGHT = stamps("2026-01-14 18:00", 96, "15min", BERLIN)
SPRING = stamps("2026-03-28 18:00", 30, "h", BERLIN)
AUTUMN = stamps("2026-10-24 18:00", 96, "15min", BERLIN)
INDEXES = {
    "plain": NIGHT,
    "spring": SPRING,
    "autumn": AUTUMN,
    "half an hour's change": stamps("2026-04-04 18:00", 60, "30min", "Australia/Lord_Howe"),
    "utc": AUTUMN.tz_convert("UTC"),
    "fixed offset": NIGHT.tz_convert(timezone(timedelta(hours=5, minutes=45))),
    "dateutil": AUTUMN.tz_convert("dateutil/Europe/London"),
    "before 1970": stamps("1969-12-31 18:00", 30, "h", "America/New_York"),
    "naive": NIGHT.tz_localize(None),
    "naive spring": SPRING.tz_localize(None),
    "naive autumn": AUTUMN.tz_localize(None),
    "hole": NIGHT.delete([20, 21, 22]),
    "hole over the change": AUTUMN.delete(range(28, 44)),
    "backwards": AUTUMN[::-1],
    "shuffled": AUTUMN[np.random.default_rng(1).permutation(96)],
    "mixed": SPRING[:10].append(stamps(SPRING[10], 60, "15min")),
    "jitter": NIGHT + pd.to_timedelta(np.arange(96) % 3, "s"),
    "days": stamps("2026-03-20", 20, "D", BERLIN),
    "no midnight": stamps("2026-09-01", 12, "D").tz_localize(
        "America/Santiago", nonexistent="shift_forward"
    ),
    "months": stamps("2025-01-01", 20, "MS", BERLIN),
    **{unit: AUTUMN.as_unit(unit) for unit in ["s", "ms", "us", "ns"]},
}
QUESTIONS = [
    (
        "windows --minimize --count 0-2 --length 1h- --total 4h",
        {"minimize": True, "count": (0, 2), "length": ("1h", None), "total": "4h"},
    ),
    ("windows --length 1 --min-gap 1", {"length": 1, "min_gap": 1}),
    (
        "windows --length 50m --min-gap 2h --max-gap 5h --idle 1h --start-cost 0.5 --ties latest",
        {"length": timedelta(minutes=50), "min_gap": "2h", "max_gap": pd.Timedelta("5h")}
        | {"idle": np.timedelta64(1, "h"), "start_cost": 0.5, "ties": "latest"},
    ),
    (
        "windows --minimize --count 1-2 --length 3-5 --running 2",
        {"sense": "min", "count": (1, 2), "length": (3, 5), "running": 2},
    ),
    (
        "windows --any-order --activity 1h-,release=01:00,deadline=07:00 --activity profile=2/0.5",
        {
            "order": "any",
            "activities": [
                {"min": "1h", "release": "01:00", "deadline": time(7)},
                {"profile": [2, 0.5]},
            ],
        },
    ),
    (
        "anchored --minimize --activity 1-3,anchor=23:00 --activity 2-,anchor=08:00",
        {
            "minimize": True,
            "activities": [{"anchor": "23:00", "min": 1, "max": 3}, {"anchor": "08:00", "min": 2}],
        },
    ),
    (
        "anchored --minimize --ties latest --activity anchor=3 --until 23:00",
        {"sense": "min", "ties": "latest", "activities": [{"anchor": 3}], "until": "23:00"},
    ),
    (
        "windows --count 1 --from now --until +3h --now 2026-01-14T22:05",
        {"count": 1, "from_": "now", "until": "+3h", "now": "2026-01-14T22:05"},
    ),
    (
        "anchored --activity anchor=+1h --from now --now 2026-10-24T22:05",
        {"activities": [{"anchor": "+1h"}], "from_": "now", "now": "2026-10-24T22:05"},
    ),
    (
        "lexmin --count 1 --length 1 --from now --now 2026-01-15",
        {"count": 1, "length": 1, "from_": "now", "now": date(2026, 1, 15)},
    ),
    ("lexmin --count 2 --length 3", {"count": 2, "length": 3}),
    ("lexmin --count 1 --length 2 --from 05:00", {"count": 1, "length": 2, "from_": "05:00"}),
    (
        "windows --minimize --total 3 --from 22:00 --until 06:00",
        {"minimize": True, "total": 3, "from_": "22:00", "until": time(6)},
    ),
    (
        "anchored --activity anchor=23:00 --from 22:00",
        {"activities": [{"anchor": "23:00"}], "from_": "22:00"},
    ),
    ("lexmin --count 1 --length 1 --until 22:00", {"count": 1, "length": 1, "until": "22:00"}),
    (
        "lexmin --count 1 --length 1 --until 22:10 --part-slots",
        {"count": 1, "length": 1, "until": "22:10", "part_slots": True},
    ),
    (
        "anchored --activity anchor=21:00 --until 22:10 --part-slots",
        {"activities": [{"anchor": "21:00"}], "until": "22:10", "part_slots": True},
    ),
    (
        "windows --minimize --energy 5-9 --power 3 --add 1 --add 2@23:10-01:00 --multiply 1.2 --worth 4",
        {"minimize": True, "energy": (5, 9), "power": 3, "add": [1, "2@23:10-01:00"]}
        | {"multiply": 1.2, "worth": 4},
    ),
    (
        "windows --total=-6h --cover most --block 22:10-03:00 --part-slots --block-above 8 --block-below 1",
        {"total": (None, "6h"), "cover": "most", "block": [("22:10", time(3))], "part_slots": True}
        | {"block_above": 8, "block_below": 1},
    ),
    (
        "windows --minimize --count 0-3 --by-count --quota 20:00-22:00=1h- --quota 04:00-06:00=1h",
        {"minimize": True, "count": (0, 3), "by_count": True, "quota": "04:00-06:00=1h"}
        | {"quotas": [{"start": "20:00", "end": "22:00", "total": ("1h", None)}]},
    ),
    (
        "windows --total 2h --every day --from 22:00 --until 06:00",
        {"total": "2h", "every": "day", "from_": "22:00", "until": "06:00"},
    ),
    (
        "windows --total 2h --per day --from 22:00 --until 06:00",
        {"total": "2h", "per": "day", "from_": "22:00", "until": "06:00"},
    ),
    (
        "windows --minimize --energy 9kWh --power 3kW --price-per MWh --finish-with 1h",
        {"minimize": True, "energy": "9kWh", "power": "3kW", "price_per": "MWh"}
        | {"finish_with": timedelta(hours=1)},
    ),
    (
        "windows --minimize --energy 9 --power 1,3 --until 06:00",
        {"minimize": True, "energy": 9, "power": [1, 3], "until": "06:00"},
    ),
]
# Text has only offsets, where the other forms have the zone.
FORMS = {
    "index": lambda series: {"values": series},
    "datetimes": lambda series: {"values": list(series), "starts": series.index.to_pydatetime()},
    "text": lambda series: {
        "values": list(series),
        "starts": [at.isoformat() for at in series.index],
    },
}


@pytest.mark.parametrize("name", ["windows", "anchored", "lexmin"])
def test_every_keyword_is_asked_with_times(name):
    """A keyword that is not handed on would be dropped in silence."""
    asked = {key for flags, keywords in QUESTIONS if flags.startswith(name) for key in keywords}
    elsewhere = {"values", "starts", "max_work", "max_memory"}
    elsewhere |= {"ends", "timezone", "file_timezone", "surplus", "export_price", "repeat"}
    assert set(inspect.signature(getattr(sx, name)).parameters) - elsewhere == asked


@pytest.mark.filterwarnings("ignore::sched_exact.DataWarning")
@pytest.mark.parametrize(("flags", "keywords"), QUESTIONS)
@pytest.mark.parametrize("index", INDEXES)
@pytest.mark.parametrize("form", FORMS)
def test_answers_are_the_commands(form, index, flags, keywords, command):
    series, (name, *flags) = prices(INDEXES[index]), flags.split()
    zone = series.index.tz
    if hasattr(zone, "key") and form != "text":
        flags += ["--timezone", zone.key]
    rows = "".join(f"{at.isoformat()},{price}\n" for at, price in series.items())
    [expected] = command([name, "-", "--json", *flags], "start,price\n" + rows)
    if expected["status"] != "optimal":
        with pytest.raises(sx.Infeasible if expected["status"] == "infeasible" else ValueError):
            getattr(sx, name)(**FORMS[form](series), **keywords)
        return
    plan = getattr(sx, name)(**FORMS[form](series), **keywords)
    assert plan.value == expected["value"]
    assert getattr(plan, "values_by_count", None) == expected.get("values_by_count")
    periods = getattr(plan, "periods", None) or []
    assert [one.value for one in periods] == [one["value"] for one in expected.get("periods", [])]
    assert plan.windows == list(map(tuple, expected["windows"]))
    assert (plan.slot_length and plan.slot_length.total_seconds()) == expected.get("slot_seconds")
    for ours, theirs in zip(np.ravel(plan.times), np.ravel(expected["times"]), strict=True):
        assert form == "text" or str(ours.tzinfo) == str(zone)
        theirs = pd.Timestamp(str(theirs))
        # For days and months, the command leaves the offset out. Text gives it only for the starts.
        if form == "text" and zone is not None and ours.replace(tzinfo=None) == theirs:
            continue
        if theirs.tzinfo is None:
            theirs = theirs.tz_localize(zone, nonexistent="shift_forward")
        assert ours.isoformat() == theirs.isoformat()


@pytest.mark.parametrize("index", ["spring", "autumn", "naive autumn", "days", "months", "s"])
def test_times_are_the_index(index):
    index = INDEXES[index]
    plan = sx.windows(prices(index), length=1, total=len(index))
    assert [start.isoformat() for start, _ in plan.times] == [at.isoformat() for at in index]
    assert [end for _, end in plan.times[:-1]] == list(index[1:])


SECOND_HALF_PAST_TWO = AUTUMN[38]


@pytest.mark.parametrize(
    "moment",
    [
        SECOND_HALF_PAST_TWO,
        SECOND_HALF_PAST_TWO.to_pydatetime(),
        SECOND_HALF_PAST_TWO.tz_convert("Asia/Tokyo"),
        datetime(2026, 10, 25, 1, 30, tzinfo=UTC),
        "2026-10-25T02:30+01:00",
        38,
    ],
)
def test_a_point_in_the_repeated_hour(moment):
    ones = pd.Series(1, AUTUMN)
    assert sx.windows(ones, activities=[{"release": moment}]).windows == [(38, 96)]
    assert sx.windows(ones, activities=[{"deadline": moment}]).windows == [(0, 38)]
    assert sx.anchored(ones, [{"anchor": moment, "max": 1}]).times[0][0] == SECOND_HALF_PAST_TWO


@pytest.mark.filterwarnings("ignore:.*part_slots:sched_exact.DataWarning")
def test_points_round_inwards_on_the_clock_of_the_index():
    def window(index, **activity):
        return sx.windows(pd.Series(1, index), activities=[activity]).windows[0]

    assert window(NIGHT, release=date(2026, 1, 15)) == (24, 96)
    assert window(NIGHT, release=NIGHT[3] + timedelta(seconds=1), deadline="20:14") == (4, 8)
    assert window(INDEXES["naive"], release=np.datetime64("2026-01-14T19:00")) == (4, 96)
    assert window(INDEXES["days"], release=INDEXES["days"][12].tz_convert("UTC")) == (12, 20)


def test_starts_may_be_a_column_an_array_or_dates():
    series = prices(INDEXES["naive"])
    for starts in [series.index.to_series(), series.index.to_numpy(), series.index.astype(str)]:
        assert sx.windows(series.to_numpy(), starts=starts, total="1h") == sx.windows(
            series, total="1h"
        )
    plan = sx.windows([-1, 1], starts=[date(2026, 1, 14), date(2026, 1, 15)])
    assert plan.times == [(pd.Timestamp("2026-01-15"), pd.Timestamp("2026-01-16"))]


def test_now_counts_the_rest_of_the_slot_under_way():
    before = pd.Timestamp.now("UTC")
    ones = pd.Series(1, stamps(before.floor("h"), 4, "h"))
    [(start, end)] = sx.windows(ones, count=1, from_="now", until="+90m").times
    assert before.floor("min") <= start <= pd.Timestamp.now("UTC")
    assert end - start in (timedelta(minutes=90), timedelta(minutes=91))


def test_now_may_be_a_datetime_in_any_zone():
    now = datetime(2026, 1, 14, 21, 5, 30, 123456, UTC)
    plan = sx.windows(pd.Series(1, NIGHT), from_="now", until="+1h", now=now)
    assert plan.times == [tuple(stamps("2026-01-14 22:05", 2, "h", BERLIN))]


def test_a_duration_cuts_the_slots_finer():
    plan = sx.windows(pd.Series([4, 1, 2], SPRING[:3]), count=1, length="90m", minimize=True)
    assert (plan.value, plan.windows, plan.slot_length) == (2, [(2, 5)], timedelta(minutes=30))
    assert plan.times == [(SPRING[1], SPRING[2] + timedelta(minutes=30))]


def test_no_activities_make_no_windows():
    assert sx.windows(prices(NIGHT), activities=[]).windows == []


def test_a_repeated_row_counts_once():
    series = prices(NIGHT)
    with pytest.warns(sx.DataWarning, match="not in order of time"):
        assert sx.windows(pd.concat([series, series[:5]])) == sx.windows(series)


def test_a_hole_is_blocked_with_a_warning():
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        assert sx.windows(pd.Series(1, INDEXES["hole"])).windows == [(0, 20), (23, 96)]
    [warning] = caught
    assert (warning.category, warning.filename) == (sx.DataWarning, __file__)
    assert str(warning.message) == "3 slots blocked (3 with no row), the first at 2026-01-14 23:00"


def test_a_reason_is_in_clock_times():
    with pytest.raises(sx.Infeasible) as error:
        sx.windows(prices(NIGHT), activities=[{"max": 1}, {"min": "3h", "deadline": "20:00"}])
    assert error.value.reason == (
        "no free run is long enough for activities[1]: it needs 3h from 2026-01-14 18:00 until "
        "2026-01-14 20:00"
    )


@pytest.mark.parametrize(
    ("index", "message"),
    [
        (NIGHT[[0, 1, 1]], r"values\[1\] and values\[2\] both cover 2026-01-14 18:15, and differ"),
        (NIGHT[:1], "values: it takes two different times"),
        (NIGHT[:0], "values: it takes two different times"),
        (NIGHT.insert(2, pd.NaT), "values: the index has NaT at position 2"),
        (NIGHT.as_unit("ns") + pd.Timedelta(1, "ns"), "values: .* finer than a millisecond"),
        (pd.DatetimeIndex(np.array([0, 2**62], "M8[s]")), "values: .* outside the years"),
    ],
)
def test_a_bad_index_is_refused(index, message):
    with pytest.raises(ValueError, match=message):
        sx.windows(prices(index))


def test_too_many_slots_are_refused():
    with pytest.raises(sx.LimitExceeded, match=r"slots of 1ms .* the limit is 30000000"):
        sx.windows(prices(NIGHT), length="1ms")


@pytest.mark.parametrize(
    ("index", "activity", "message"),
    [
        ("plain", {"min": "an hour"}, "expected a number of slots, or a duration"),
        ("plain", {"min": "4"}, "for slots, give an int"),
        ("plain", {"min": timedelta(hours=-1)}, "whole milliseconds from 0"),
        ("plain", {"min": np.timedelta64(1, "ns")}, "whole milliseconds from 0"),
        ("plain", {"min": pd.Timedelta(1, "ns")}, "whole milliseconds from 0"),
        ("plain", {"min": np.timedelta64("NaT", "s")}, "NaT"),
        ("plain", {"min": np.timedelta64(1, "M")}, "no fixed time or duration"),
        ("plain", {"min": "2h", "max": "1h"}, "is above the greatest"),
        ("plain", {"release": "2026"}, "for slots, give an int"),
        ("plain", {"release": "soon"}, "is not one date or time"),
        ("plain", {"release": pd.NaT}, "NaT"),
        ("plain", {"release": NIGHT[0].tz_localize(None)}, "has no zone"),
        ("plain", {"release": time(7, tzinfo=UTC)}, "leave out tzinfo"),
        ("naive", {"release": NIGHT[0]}, "the values' times have none"),
        ("naive", {"release": "2026-01-14T19:00Z"}, "the values' times have none"),
        ("months", {"min": "30d"}, "months differ in length"),
    ],
)
def test_a_bad_time_names_its_activity(index, activity, message):
    with pytest.raises(ValueError, match=r"^activities\[1\].*" + message):
        sx.windows(prices(INDEXES[index]), activities=[{}, activity])


def test_advice_names_keywords():
    with pytest.warns(sx.DataWarning, match="; timezone or now sets another$"):
        plan = sx.windows(pd.Series(1, stamps("2200", 3, "h")), activities=[{"release": "now"}])
    assert plan.value == 3
    with pytest.raises(ValueError, match=r"there is none at 2026-01-14 18:15; .* from_ and until$"):
        sx.lexmin(pd.Series([1, None, 2], NIGHT[:3]), count=1, length=1)
