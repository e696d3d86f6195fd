"""Whether a device should be on now."""

from decimal import Decimal
from typing import Literal

from ._arguments import amount, limits
from ._arrays import items
from ._calls import plain
from ._results import Decision
from ._rules import pair, shared_fields
from ._timed import Line
from ._types import (
    Amount,
    AmountRange,
    Blocks,
    CountRange,
    CoverRule,
    Every,
    Fees,
    Length,
    LengthRange,
    Limit,
    Number,
    Point,
    Powers,
    PricePer,
    Quotas,
    Runs,
    SecondSeries,
    Sense,
    Starts,
    Ties,
    Values,
    Zone,
)


def switch(
    values: Values,
    *,
    ran: Runs | None = None,
    poll: Length | None = None,
    assume: Number | Literal["daily"] | None = None,
    total_left: Length | None = None,
    energy_left: Amount | None = None,
    overrun: Length | None = None,
    count: CountRange | None = None,
    length: LengthRange | None = None,
    total: LengthRange | None = None,
    energy: AmountRange | None = None,
    finish_with: Length | None = None,
    min_gap: Length | None = None,
    max_gap: Length | None = None,
    cover: CoverRule | None = None,
    per: Every | None = None,
    quotas: Quotas | None = None,
    quota: Quotas | None = None,
    block: Blocks | None = None,
    block_above: Number | None = None,
    block_below: Number | None = None,
    power: Powers | None = None,
    price_per: PricePer | None = None,
    repeat: bool | None = None,
    add: Fees | None = None,
    multiply: Number | None = None,
    surplus: SecondSeries | None = None,
    export_price: Number | SecondSeries | None = None,
    worth: Number | None = None,
    start_cost: Number | None = None,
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
) -> Decision:
    """Say whether a device should be on now. Ask the same at every poll, with what has happened.

    It never raises `Infeasible`: what no longer fits comes back as `short_seconds`, with a warning.
    The other keywords are those of `windows`, and the total and the count hold for each period.

    Args:
        values: The prices, with times.
        ran: The runs that took place, each as (start, end). The end is None while the run is on.
        poll: How often you ask. The device switches at its multiples from midnight. By default, a slot.
        assume: The price of a slot that has none yet, or "daily" for the mean at its time of day. By
            default, the mean of the known prices.
        total_left: What the first period still needs, as the device reports it.
        energy_left: The same as an energy.
        overrun: What does not fit runs straight after the period, for at most so long.
        from_: When each period begins, such as "18:00" or "fri 17:00". By default, midnight.
        until: When its total must be met. With a date there is only that one period.

    >>> hours = [f"2026-01-14T0{hour}:00+01:00" for hour in range(4)]
    >>> switch([9, 2, 3, 8], starts=hours, total="2h", until="04:00", minimize=True, now=hours[1]).on
    True
    """
    keywords = dict(locals())
    line = Line(values, keywords)
    runs = [] if ran is None else items("ran", ran, "a list of runs")
    fields = shared_fields(line, keywords) | {
        "problem": "switch",
        "ran": [pair(line, f"ran[{index}]", run) for index, run in enumerate(runs)],
        "poll": line.length("poll", poll),
        "assume": amount("assume", assume),
        "total_left": line.length("total_left", total_left),
        "energy_left": amount("energy_left", energy_left),
        "overrun": line.length("overrun", overrun),
    }
    answer = line.answer(fields, limits(max_work, max_memory))
    return Decision(
        on=answer["on"],
        next_change=answer["next_change"] and line.time(answer["next_change"]),
        short_seconds=plain(answer["short_seconds"]),
        complete=answer["complete"],
        value=plain(answer["value"]),
        exact_value=Decimal(answer["value"]),
        times=[(line.time(start), line.time(end)) for start, end in answer["times"]],
        warnings=answer.get("warnings", []),
        **line.powers(answer),
        power=plain(answer["power"]) if "power" in answer else None,
        short_energy=plain(answer["short_energy"]) if "short_energy" in answer else None,
    )
