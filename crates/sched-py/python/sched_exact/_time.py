"""The four problems on a line."""

from collections.abc import Mapping
from datetime import timedelta
from decimal import Decimal
from typing import Any, Literal

from ._arguments import (
    Fields,
    Reader,
    choice,
    flag,
    limits,
    number,
    record,
    required,
    sense_of,
    whole,
)
from ._arrays import Array, grid, items
from ._calls import infeasible, plain, solved
from ._results import Cover, Packing, Period, Placement, Plan
from ._rules import shared_fields
from ._scalars import is_a
from ._timed import Line
from ._types import (
    Activities,
    AmountRange,
    Blocks,
    Count,
    CountRange,
    CoverRule,
    Every,
    Fees,
    Grid,
    Length,
    LengthRange,
    Limit,
    Number,
    Point,
    Powers,
    PricePer,
    Quotas,
    SecondSeries,
    Sense,
    Starts,
    Ties,
    Values,
    Zone,
)


def windows(
    values: Values,
    *,
    count: CountRange | None = None,
    length: LengthRange | None = None,
    activities: Activities | None = None,
    total: LengthRange | None = None,
    energy: AmountRange | None = None,
    finish_with: Length | None = None,
    min_gap: Length | None = None,
    max_gap: Length | None = None,
    cover: CoverRule | None = None,
    per: Every | None = None,
    every: Every | None = None,
    quotas: Quotas | None = None,
    quota: Quotas | None = None,
    block: Blocks | None = None,
    block_above: Number | None = None,
    block_below: Number | None = None,
    order: Literal["given", "any"] | None = "given",
    running: Length | None = None,
    idle: Length | None = None,
    power: Powers | None = None,
    price_per: PricePer | None = None,
    repeat: bool | None = None,
    add: Fees | None = None,
    multiply: Number | None = None,
    surplus: SecondSeries | None = None,
    export_price: Number | SecondSeries | None = None,
    worth: Number | None = None,
    start_cost: Number | None = None,
    by_count: bool | None = None,
    minimize: bool | None = None,
    sense: Sense | None = None,
    ties: Ties | None = "earliest",
    starts: Starts | None = None,
    ends: Starts | None = None,
    timezone: Zone | None = None,
    file_timezone: Zone | None = None,
    from_: Point | None = None,
    until: Point | None = None,
    now: Point | None = None,
    part_slots: bool | None = None,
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
        energy: In place of that, the range of the energy to deliver at `power`. Text may have a
            unit, as in "40kWh".
        finish_with: The last so much of the time, or of each period, is on whatever its price.
        min_gap: The least length from one window to the next.
        max_gap: The greatest length between windows, before the first and after the last.
        cover: "most" covers as much as fits, and only then looks at the values.
        per: "day" or "week" makes `total`, `energy` and `count` hold for each, in one schedule.
        every: "day" or "week" asks the same of each alone. If one is infeasible, the exception's
            `plan` has the others.
        quotas: Bounds for parts of the values: dicts with "start", "end", and ranges for "total" or
            "count"; or text such as "18:00-20:00=1h-".
        quota: The same, by the name of the command's flag.
        block: Hours that no window may cover, as text such as "mon-fri 16:00-19:00", or a list of
            that and of (start, end) pairs.
        block_above: No window may cover a value above this.
        block_below: No window may cover a value below this.
        order: "any" lets the activities take whichever order is best.
        running: The first window is on already, and has been for so long.
        idle: A window ended so long before the first slot.
        power: Makes each value count as value x power x hours, so that the total is a cost. Text may
            have a unit, as in "11kW". A list, or text such as "1.38-11.04/0.69kW", gives the powers
            that the device can be set to, and then needs `energy`.
        price_per: The unit that the prices are for, unless the name of the Series says it as in
            "EUR/MWh".
        repeat: Takes values whose starts are times of day for a tariff that holds on every day.
        add: A fee on each value, or text such as "0.08@07:00-22:00" for some hours; a Series with its
            own times; or a list of such fees.
        multiply: A factor after the fees, such as a tax.
        surplus: The power that would otherwise be exported: a Series with its own times, or a number
            for each value. So much of `power` costs `export_price`.
        export_price: What exported energy earns: a number, by default 0, or as for `surplus`.
        worth: Chooses as if this were taken off each value. The answer's value is the true sum.
        by_count: Whether to find the best total for each number of windows too.
        start_cost: What each window worsens the value by.
        minimize: Whether the lowest total is the best. By default the highest is.
        sense: The same as in JSON: "min" or "max".
        ties: Which of the best plans with the fewest windows to take.
        starts: When each slot starts, as datetimes or ISO 8601 text.
        ends: When each slot ends. By default, the steps between the starts show that.
        timezone: The zone of times of day and of the answer, and of starts that have none.
        file_timezone: The zone of starts that have none, if that is another.
        from_: With times, leaves out what lies before this one, which may be "now". The slot numbers
            in the answer count from there.
        until: With times, leaves out what lies after this one.
        now: The time that "now" and "+8h" count from, in place of the computer's clock.
        part_slots: Whether a time inside a slot counts as it is, and does not round to its edge.
        max_work: The most steps of work.
        max_memory: The most bytes for the solver's tables.

    >>> windows([30, 12, 11, 25, 28, 9, 10, 31], count=2, length=(2, 3), minimize=True)
    Plan(value=42, windows=[(1, 3), (5, 7)])
    """
    keywords = dict(locals())
    line = Line(values, keywords)
    fields = shared_fields(line, keywords) | {
        "problem": "windows",
        "every": choice("every", every, "day", "week"),
        "order": choice("order", order, "given", "any"),
        "running": line.length("running", running),
        "idle": line.length("idle", idle),
        "by_count": flag("by_count", by_count),
    }
    if activities is not None:
        readers: dict[str, Reader] = {
            "min": line.length,
            "max": line.length,
            "profile": _profile,
            "release": line.point,
            "deadline": line.point,
        }
        fields["activities"] = _activities(activities, readers)
    return _plan(line, line.answer(fields, limits(max_work, max_memory)))


def anchored(
    values: Values,
    activities: Activities,
    *,
    minimize: bool | None = None,
    sense: Sense | None = None,
    ties: Ties | None = "earliest",
    starts: Starts | None = None,
    ends: Starts | None = None,
    timezone: Zone | None = None,
    file_timezone: Zone | None = None,
    from_: Point | None = None,
    until: Point | None = None,
    now: Point | None = None,
    part_slots: bool | None = None,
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
    line = Line(values, locals())
    readers: dict[str, Reader] = {"anchor": line.point, "min": line.length, "max": line.length}
    fields = line.part(from_, until, now) | {
        "part_slots": flag("part_slots", part_slots),
        "problem": "anchored",
        "activities": _activities(activities, readers, needed="anchor"),
        "sense": sense_of(minimize, sense),
        "ties": choice("ties", ties, "earliest", "latest"),
    }
    return _plan(line, line.answer(fields, limits(max_work, max_memory)))


def lexmin(
    values: Values,
    *,
    count: Count,
    length: Length,
    starts: Starts | None = None,
    ends: Starts | None = None,
    timezone: Zone | None = None,
    file_timezone: Zone | None = None,
    from_: Point | None = None,
    until: Point | None = None,
    now: Point | None = None,
    part_slots: bool | None = None,
    max_work: Limit | None = None,
    max_memory: Limit | None = None,
) -> Cover:
    """Cover runs of slots so that the values that remain are the smallest list, as Python compares lists.

    Args:
        values: As for `windows`, but none may be missing.
        count: How many runs to cover.
        length: How long each is: a number of slots, or with times maybe a duration.
        starts: As for `windows`, and so are the other keywords about times.
        max_work: The most steps of work.
        max_memory: The most bytes for the solver's tables.

    >>> lexmin([2, 7, 1, 8, 2, 8], count=1, length=2)
    Cover(value=[1, 8, 2, 8], windows=[(0, 2)])
    """
    line = Line(values, locals())
    fields = line.part(from_, until, now) | {
        "part_slots": flag("part_slots", part_slots),
        "problem": "lexmin",
        "count": required("count", count, whole),
        "length": required("length", length, line.length),
    }
    answer = line.answer(fields, limits(max_work, max_memory))
    value = list(map(plain, answer["value"]))
    return Cover(value=value, slot_length=_slot_length(answer), **_windows_and_times(line, answer))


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


def _windows_and_times(line: Line, answer: Fields) -> Fields:
    times = answer.get("times")
    return {
        "windows": [(start, end) for start, end in answer["windows"]],
        "times": times and [(line.time(start), line.time(end)) for start, end in times],
    }


def _slot_length(answer: Fields) -> timedelta | None:
    seconds = answer.get("slot_seconds")
    return None if seconds is None else timedelta(milliseconds=int(seconds * 1000))


def _values_by_count(answer: Fields) -> list[float | None] | None:
    values = answer.get("values_by_count")
    return None if values is None else [None if one is None else plain(one) for one in values]


def _period(line: Line, period: Fields) -> Period:
    return Period(
        start=line.time(period["from"]),
        end=line.time(period["until"]),
        value=plain(period["value"]) if "value" in period else None,
        values_by_count=_values_by_count(period),
        reason=period.get("message"),
        **_windows_and_times(line, period),
    )


def _plan(line: Line, answer: Fields) -> Plan:
    periods = answer.get("periods")
    plan = Plan(
        value=plain(answer["value"]),
        exact_value=Decimal(answer["value"]),
        slot_length=_slot_length(answer),
        values_by_count=_values_by_count(answer),
        periods=periods and [_period(line, period) for period in periods],
        warnings=answer.get("warnings", []),
        **_windows_and_times(line, answer),
        **line.powers(answer),
    )
    if answer["status"] == "infeasible":
        error = infeasible(answer)
        error.plan = plan
        raise error
    return plan
