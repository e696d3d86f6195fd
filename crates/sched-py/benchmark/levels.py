"""Times `sx.levels` beside HiGHS, and measures what a battery's steps of energy cost.

docs/performance.md has the commands that run it.
"""

import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path
from time import process_time
from typing import Any

import numpy as np
import sched_exact as sx
from numpy.typing import NDArray
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, milp

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]

YEAR = Path(__file__).parents[3] / "examples" / "year.csv"
ROUNDS = 3

# The charger counts in steps of 0.69 kW for a quarter of an hour, and in cents a megawatt hour.
POWERS = np.r_[0, 2:17]
# 40 kWh, and less than one slot at the greatest power more.
ENERGY = (232, 247)
LEAST_RUN, MOST_RUNS = 4, 3
FEE, EXPORT_PRICE = 15_000, 8000
SLOTS = 4 * 96
FIRST_DAYS = range(0, 360, 45)

# The guide's battery, in kWh and euros.
CAPACITY, MOST_FLOW, EFFICIENCY, HOUSE_FEE, HOUSE_EXPORT_PRICE = 10, 5, 0.95, 0.15, 0.08
STEPS = (1, 0.5, 0.25, 0.1, 0.05, 0.025)


def quickest(solve: Callable[[], float]) -> tuple[float, float]:
    """The least processor time of some rounds, which other programs disturb least, and the value."""
    times = []
    for _ in range(ROUNDS):
        started = process_time()
        value = solve()
        times.append(process_time() - started)
    return min(times), value


def optimum(costs: Any, rows: Any, lowest: Any, highest: Any, **options: Any) -> float:
    result = milp(costs, constraints=LinearConstraint(rows, lowest, highest), **options)
    return float(result.fun)


def with_runs(
    costs: Any, on: Any, energy: Any, links: Any, most: Any, is_whole: Any, presolve: bool
) -> float:
    """Adds a start for each slot, and the tight rows for a least run time, to a model of the powers.

    `on` and `energy` give those of each slot from the model's variables, and `links` are at most 0.
    """
    each, ones = sparse.eye_array(SLOTS), sparse.csr_array(np.ones((1, SLOTS)))
    lags = range(0, -LEAST_RUN, -1)
    recent = sparse.diags_array([1.0] * LEAST_RUN, offsets=lags, shape=(SLOTS, SLOTS))
    switched_on = (each - sparse.eye_array(SLOTS, k=-1)) @ on
    blocks = [
        [links, None],
        [switched_on, -each],
        [-on, recent],
        [None, ones],
        [ones @ energy, None],
    ]
    zeros = np.zeros(links.shape[0] + 2 * SLOTS)
    may_start = np.arange(SLOTS) <= SLOTS - LEAST_RUN
    value = optimum(
        np.r_[costs, np.zeros(SLOTS)],
        sparse.block_array(blocks, format="csc"),
        np.r_[zeros - np.inf, 0, ENERGY[0]],
        np.r_[zeros, MOST_RUNS, ENERGY[1]],
        integrality=np.r_[is_whole, np.ones(SLOTS)],
        bounds=Bounds(0, np.r_[most, may_start]),
        options={"mip_rel_gap": 0, "presolve": presolve},
    )
    return round(value)


def by_binaries(table: Integers, presolve: bool) -> float:
    """Like `sx.levels` it takes any table. Its variables are on, and then one for each power."""
    each = sparse.eye_array(SLOTS)
    any_power = sparse.kron(each, np.ones((1, len(POWERS) - 1)))
    on = sparse.hstack([each, 0 * any_power])
    energy = sparse.hstack([0 * each, sparse.kron(each, POWERS[None, 1:])])
    links = sparse.block_array([[-each, any_power], [each, -any_power]])
    costs, ones = np.r_[np.zeros(SLOTS), table[:, 1:].ravel()], np.ones(table.size)
    return with_runs(costs, on, energy, links, ones, ones, presolve)


def by_integers(prices: Integers, surplus: Integers, presolve: bool) -> float:
    """It knows that the costs are convex. Its variables are on, the power, and the power bought."""
    each = sparse.eye_array(SLOTS)
    on, power, bought = (sparse.kron(np.eye(3)[[index]], each) for index in range(3))
    own = sparse.diags_array(surplus.astype(float)) @ on
    links = sparse.vstack([POWERS[1] * on - power, power - POWERS[-1] * on, power - own - bought])
    costs = np.r_[np.zeros(SLOTS), np.full(SLOTS, EXPORT_PRICE), prices - EXPORT_PRICE]
    most, is_whole = np.repeat([[1, POWERS[-1], POWERS[-1]], [1, 1, 0]], SLOTS, axis=1)
    return with_runs(costs, on, power, links, most, is_whole, presolve)


def by_levels(table: Integers) -> float:
    rules: dict[str, Any] = {"total": ENERGY, "count": (0, MOST_RUNS), "length": (LEAST_RUN, None)}
    return sx.levels(table, levels=POWERS, minimize=True, **rules).value


def compare_chargers(hourly: Floats) -> None:
    print("| first day | binaries | integers | sx.levels | ratio to binaries | to integers |")
    hours = np.arange(SLOTS) / 4
    for day in FIRST_DAYS:
        spot = np.interp(24 * day + hours, np.arange(len(hourly)), hourly)
        prices = np.rint(100 * spot).astype(np.int64) + FEE
        clouds = np.random.default_rng(day).uniform(0.3, 1, SLOTS)
        surplus = (9 * clouds * np.sin((hours - 6) * np.pi / 12)).clip(0).astype(np.int64)
        own = np.minimum(POWERS, surplus[:, None])
        table = own * EXPORT_PRICE + (POWERS - own) * prices[:, None]
        models = [partial(by_binaries, table), partial(by_integers, prices, surplus)]
        ours, value = quickest(partial(by_levels, table))
        theirs = []
        for model in models:
            runs = [quickest(partial(model, presolve)) for presolve in (True, False)]
            if any(found != value for _, found in runs):
                sys.exit(f"day {day}: the answers differ: {value} and {runs}")
            theirs.append(min(runs)[0])
        times = [f"{1000 * time:.3g} ms" for time in [*theirs, ours]]
        print("|", " | ".join([str(day), *times, *(f"{time / ours:.0f}x" for time in theirs)]), "|")


def bill(bought: Floats, prices: Floats) -> Floats:
    costs: Floats = bought * np.where(bought > 0, prices, HOUSE_EXPORT_PRICE)
    return costs


def battery_in_steps(prices: Floats, need: Floats, step: float) -> float:
    flows = np.arange(-round(MOST_FLOW / step), round(MOST_FLOW / step) + 1)
    drawn = step * np.where(flows > 0, flows / EFFICIENCY, flows * EFFICIENCY)
    costs = bill(need[:, None] + drawn, prices[:, None]).round(6)
    return sx.levels(costs, levels=flows, store=(0, round(CAPACITY / step)), minimize=True).value


def battery_without_steps(prices: Floats, need: Floats) -> float:
    """A linear programme in what is charged, discharged, held, bought and sold in each hour."""
    each, zeros = sparse.eye_array(len(need)), np.zeros(len(need))
    gained = each - sparse.eye_array(len(need), k=-1)
    store = [-each, each, gained, None, None]
    meter = [-each / EFFICIENCY, each * EFFICIENCY, None, each, -each]
    most = np.repeat([MOST_FLOW, MOST_FLOW, CAPACITY, np.inf, np.inf], len(need))
    costs = np.r_[zeros, zeros, zeros, prices, zeros - HOUSE_EXPORT_PRICE]
    sides = np.r_[zeros, need]
    return optimum(costs, sparse.block_array([store, meter]), sides, sides, bounds=Bounds(0, most))


def compare_batteries(hourly: Floats) -> None:
    prices, hour = hourly / 1000 + HOUSE_FEE, np.arange(len(hourly)) % 24
    sun = (3 * np.sin((hour - 6) * np.pi / 12)).clip(0)
    need = 0.4 + 0.9 * (hour >= 17) - sun
    without = bill(need, prices).sum()
    time, least = quickest(partial(battery_without_steps, prices, need))
    print(f"\nWithout a battery the year costs {without:.2f}.\n\n| step | saved | lost | time |")
    print(f"| none | {without - least:.2f} | | {1000 * time:.3g} ms |")
    for step in STEPS:
        time, cost = quickest(partial(battery_in_steps, prices, need, step))
        lost = (cost - least) / (without - least)
        print(f"| {step} kWh | {without - cost:.2f} | {lost:.1%} | {1000 * time:.3g} ms |")


if __name__ == "__main__":
    year = np.loadtxt(YEAR, delimiter=",", skiprows=2, usecols=1)
    if year.min() * 100 + FEE < EXPORT_PRICE:
        sys.exit("two of the models need buying to cost more than selling earns")
    compare_chargers(year)
    compare_batteries(year)
