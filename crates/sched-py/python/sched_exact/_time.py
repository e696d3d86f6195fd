"""The four problems on a line."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any, Literal

from ._arguments import (
    TIMES,
    Fields,
    Limits,
    Reader,
    bounds,
    choice,
    limits,
    number,
    record,
    required,
    sense_of,
    slots,
    whole,
)
from ._arrays import Array, grid, items, series
from ._calls import plain, solved
from ._results import Cover, Packing, Placement, Plan
from ._scalars import is_a
from ._timed import Timed, clock_of
from ._types import (
    Activities,
    Count,
    CountRange,
    Grid,
    Length,
    LengthRange,
    Limit,
    Number,
    Point,
    Sense,
    Starts,
    Ties,
    Values,
)


class _Untimed:
    """Values without times, in which lengths and points are numbers of slots."""

    length = point = staticmethod(slots)

    def __init__(self, values: Values) -> None:
        self._values = series("values", values)

    def answer(self, fields: Fields, limits: Limits) -> Fields:
        return solved(fields, [self._values], limits)


def windows(
    values: Values,
    *,
    count: CountRange | None = None,
    length: LengthRange | None = None,
    activities: Activities | None = None,
    total: LengthRange | None = None,
    min_gap: Length | None = None,
    max_gap: Length | None = None,
    order: Literal["given", "any"] | None = "given",
    running: Length | None = None,
    idle: Length | None = None,
    start_cost: Number | None = None,
    minimize: bool | None = None,
    sense: Sense | None = None,
    ties: Ties | None = "earliest",
    starts: Starts | None = None,
    from_: Point | None = None,
    until: Point | None = None,
    now: Point | None = None,
    max_work: Limit | None = None,
    max_memory: Limit | None = None,
) -> Plan:
    """Choose runs of slots, called windows, for the best total of the values that they cover.

    A range is a pair with None for an open end, or one value for exactly that. A length is a number of
    slots. The values have times if they are a Series with a time index, or if `starts` is given. A
    length may then be a timedelta or text such as "1h30m", and a point in time a datetime or text such
    as "07:00".

    Args:
        values: A number for each slot. None, NaN or a masked value blocks its slot.
        count: The range of how many windows there are. By default, any number.
        length: The range of how long each is. By default, from one slot.
        activities: In place of those two, a dict for each window. Its keys, all optional, are "min"
            and "max" for its length, or "profile" for a weight for each of its slots; "release" for
            its earliest start; and "deadline" for its latest end.
        total: The range of how long the windows are in all.
        min_gap: The least length from one window to the next.
        max_gap: The greatest length between windows, before the first and after the last.
        order: "any" lets the activities take whichever order is best.
        running: The first window is on already, and has been for so long.
        idle: A window ended so long before the first slot.
        start_cost: What each window worsens the value by.
        minimize: Whether the lowest total is the best. By default the highest is.
        sense: The same as in JSON: "min" or "max".
        ties: Which of the best plans with the fewest windows to take.
        starts: When each slot starts, as datetimes or ISO 8601 text.
        from_: With times, leaves out what lies before this one, which may be "now". The slot numbers
            in the answer count from there.
        until: With times, leaves out what lies after this one.
        now: The time that "now" and "+8h" count from, in place of the computer's clock.
        max_work: The most steps of work.
        max_memory: The most bytes for the solver's tables.

    >>> windows([30, 12, 11, 25, 28, 9, 10, 31], count=2, length=(2, 3), minimize=True)
    Plan(value=42, windows=[(1, 3), (5, 7)])
    """
    line, part = _line(values, starts, from_, until, now)
    fields = part | {
        "problem": "windows",
        "count": bounds("count", count, whole),
        "length": bounds("length", length, line.length),
        "total": bounds("total", total, line.length),
        "min_gap": line.length("min_gap", min_gap),
        "max_gap": line.length("max_gap", max_gap),
        "order": choice("order", order, "given", "any"),
        "running": line.length("running", running),
        "idle": line.length("idle", idle),
        "start_cost": number("start_cost", start_cost),
        "sense": sense_of(minimize, sense),
        "ties": choice("ties", ties, "earliest", "latest"),
    }
    if activities is not None:
        if count is not None or length is not None:
            raise ValueError("give either activities, or count and length")
        readers: dict[str, Reader] = {
            "min": line.length,
            "max": line.length,
            "profile": _profile,
            "release": line.point,
            "deadline": line.point,
        }
        fields["activities"] = _activities(activities, readers)
    return _plan(line.answer(fields, limits(max_work, max_memory)))


def anchored(
    values: Values,
    activities: Activities,
    *,
    minimize: bool | None = None,
    sense: Sense | None = None,
    ties: Ties | None = "earliest",
    starts: Starts | None = None,
    from_: Point | None = None,
    until: Point | None = None,
    now: Point | None = None,
    max_work: Limit | None = None,
    max_memory: Limit | None = None,
) -> Plan:
    """As `windows`, where each window must cover a given slot, called its anchor.

    Args:
        values: As for `windows`, and so are the keywords.
        activities: A dict for each window, in order of time. "anchor" is the number of a slot, or with
            times maybe a time. "min" and "max", if given, bound its length.

    >>> anchored([-2, 3, 8, -1, -5, 1, 9], [{"anchor": 2, "max": 3}, {"anchor": 5}])
    Plan(value=21, windows=[(1, 3), (5, 7)])
    """
    line, part = _line(values, starts, from_, until, now)
    readers: dict[str, Reader] = {"anchor": line.point, "min": line.length, "max": line.length}
    fields = part | {
        "problem": "anchored",
        "activities": _activities(activities, readers, needed="anchor"),
        "sense": sense_of(minimize, sense),
        "ties": choice("ties", ties, "earliest", "latest"),
    }
    return _plan(line.answer(fields, limits(max_work, max_memory)))


def lexmin(
    values: Values,
    *,
    count: Count,
    length: Length,
    starts: Starts | None = None,
    from_: Point | None = None,
    until: Point | None = None,
    now: Point | None = None,
    max_work: Limit | None = None,
    max_memory: Limit | None = None,
) -> Cover:
    """Cover runs of slots so that the values that remain are the smallest list, as Python compares lists.

    Args:
        values: As for `windows`, but none may be missing.
        count: How many runs to cover.
        length: How long each is: a number of slots, or with times maybe a duration.
        starts: As for `windows`, and so are `from_`, `until` and `now`.
        max_work: The most steps of work.
        max_memory: The most bytes for the solver's tables.

    >>> lexmin([2, 7, 1, 8, 2, 8], count=1, length=2)
    Cover(value=[1, 8, 2, 8], windows=[(0, 2)])
    """
    line, part = _line(values, starts, from_, until, now)
    fields = part | {
        "problem": "lexmin",
        "count": required("count", count, whole),
        "length": required("length", length, line.length),
    }
    answer = line.answer(fields, limits(max_work, max_memory))
    return Cover(value=list(map(plain, answer["value"])), **_windows_and_times(answer))


def pack(
    activities: Activities | Grid,
    *,
    from_: Number | None = None,
    until: Number | None = None,
    max_work: Limit | None = None,
    max_memory: Limit | None = None,
) -> Packing:
    """Place as many activities as possible on a line, each on an interval that holds its anchor.

    Args:
        activities: Dicts with the numbers "anchor" and "length", a DataFrame with those columns, or
            (anchor, length) pairs in a list or an array. Intervals may share only an end.
        from_: Where the line begins. This is the JSON field `from`, which Python reserves.
        until: Where the line ends.
        max_work: The most steps of work.
        max_memory: The most bytes for the solver's tables.

    >>> pack([(4, 9), (5, 4), (7, 3)], from_=0).placed
    [Placement(activity=1, start=1, end=5), Placement(activity=2, start=5, end=8)]
    """
    fields = {"problem": "pack", "from": number("from_", from_), "until": number("until", until)}
    answer = solved(fields, [_pairs(activities)], limits(max_work, max_memory))
    placed = [
        Placement(activity=place["activity"], start=plain(place["start"]), end=plain(place["end"]))
        for place in answer["placed"]
    ]
    return Packing(value=answer["value"], placed=placed)


def _line(
    values: Values, starts: object, from_: object, until: object, now: object
) -> tuple[Timed | _Untimed, Fields]:
    """The values, and the fields that keep a part of them."""
    clock = clock_of(values, starts)
    if clock is not None:
        line = Timed(values, clock)
        return line, {
            "from": line.point("from_", from_),
            "until": line.point("until", until),
            "now": line.point("now", now),
        }
    if from_ is not None or until is not None or now is not None:
        raise TypeError(f"from_, until and now need {TIMES}; without them, slice the values")
    return _Untimed(values), {}


def _activities(
    activities: object, readers: Mapping[str, Reader], needed: str = ""
) -> list[Fields]:
    records = []
    for index, activity in enumerate(items("activities", activities, "a list of dicts")):
        records.append(record(f"activities[{index}]", activity, readers))
        if needed and records[-1].get(needed) is None:
            raise ValueError(f"activities[{index}].{needed} is missing")
    return records


def _profile(name: str, weights: object) -> list[object] | None:
    if weights is None:
        return None
    listed = items(name, weights, "a list of numbers")
    return [required(f"{name}[{index}]", weight, number) for index, weight in enumerate(listed)]


def _pairs(activities: Any) -> Array:
    """A row of anchor and length for each activity."""
    keys = ["anchor", "length"]
    if is_a(activities, "pandas", "DataFrame"):
        if not set(keys) <= set(activities.columns):
            raise ValueError("activities: a DataFrame needs the columns 'anchor' and 'length'")
        activities = activities[keys]
    elif not hasattr(activities, "__array__"):
        activities = items("activities", activities, "a list of dicts or of pairs")
        if activities and isinstance(activities[0], Mapping):
            records = _activities(activities, dict.fromkeys(keys, number))
            activities = [[one.get(key) for key in keys] for one in records]
    pairs = grid("activities", activities)
    if pairs.shape is not None and pairs.shape[0] > 0 and pairs.shape[1] != 2:
        raise ValueError(
            f"activities[0]: expected (anchor, length), found {pairs.shape[1]} numbers"
        )
    return pairs


def _windows_and_times(answer: Fields) -> Fields:
    return {
        "windows": [(start, end) for start, end in answer["windows"]],
        "times": answer.get("times"),
        "slot_length": answer.get("slot_length"),
    }


def _plan(answer: Fields) -> Plan:
    value = answer["value"]
    return Plan(value=plain(value), exact_value=Decimal(value), **_windows_and_times(answer))
