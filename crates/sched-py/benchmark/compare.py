"""Times the package beside what Python users have now, and checks that the answers are the same.

docs/python.md has the commands that run it.
"""

import sys
from collections.abc import Callable, Mapping
from pathlib import Path
from statistics import median
from timeit import Timer

import numpy as np
import pandas as pd
import rivals
import sched_exact as sx
from rivals import Mask

ROUNDS = 8
SECONDS_FOR_NO_REPEAT = 5
SECONDS_FOR_A_ROUND = 0.2
PRICES = Path(__file__).parents[3] / "examples" / "prices.csv"

Contenders = Mapping[str, Callable[[], float]]


def compare(title: str, ours: Contenders, theirs: Contenders) -> None:
    """They take turns, so that a busy moment of the machine hits all alike."""
    everyone = {**ours, **theirs}
    # The first call also compiles what numba needs.
    answers = {name: solve() for name, solve in everyone.items()}
    if len(set(answers.values())) != 1:
        sys.exit(f"{title}: the answers differ: {answers}")
    times: dict[str, list[float]] = {name: [_seconds(solve, 1)] for name, solve in everyone.items()}
    quick = [name for name in everyone if times[name][0] < SECONDS_FOR_NO_REPEAT]
    for name in quick * ROUNDS:
        calls = max(1, int(SECONDS_FOR_A_ROUND / times[name][-1]))
        times[name].append(_seconds(everyone[name], calls))
    seconds = {name: median(times[name]) for name in everyone}
    best_rival = min(seconds[name] for name in theirs)
    print(f"\n{title}: all answer {answers.popitem()[1]}")
    for name, time in seconds.items():
        lead = f"{best_rival / time:8.1f} times as fast as the best rival" if name in ours else ""
        print(f"  {name:36}{1000 * time:10.3f} ms{lead}")


def _seconds(solve: Callable[[], float], calls: int) -> float:
    return Timer(solve).timeit(calls) / calls


def panorama(rows: int, cols: int) -> Mask:
    """The cells that stitched photographs cover: one region with a wavy border."""
    y, x = np.ogrid[:rows, :cols]
    top, bottom = 120 + 90 * np.sin(x / 310), rows - 130 + 100 * np.sin(x / 420 + 1)
    left, right = 90 + 70 * np.sin(y / 260), cols - 110 + 80 * np.sin(y / 190 + 2)
    free: Mask = (top < y) & (y < bottom) & (left < x) & (x < right)
    return free


def compare_on_mask(title: str, free: Mask, has_holes: bool) -> None:
    theirs = {
        "numba, stack of bars": lambda: rivals.largest_by_stack(free),
        "numba, bars widened both ways": lambda: rivals.largest_by_widening(free),
    }
    # It looks only along the outline, which is right only without holes.
    if not has_holes:
        theirs["largestinteriorrectangle"] = lambda: rivals.largest_within_outline(free)
    compare(title, {"sx.matrix": lambda: sx.matrix(free=free).area}, theirs)


def compare_on_prices(most_windows: int, least_length: int, total: int) -> None:
    series = pd.read_csv(PRICES, comment="#", index_col=0, parse_dates=True).iloc[:, 0]
    series = series.tz_convert("Europe/Berlin")
    array, listed = series.to_numpy(), series.tolist()

    def cheapest(prices: object, length: int | str, total: int | str) -> Callable[[], float]:
        rules = {"count": (0, most_windows), "length": (length, None), "total": total}
        return lambda: sx.windows(prices, **rules, minimize=True).value

    compare(
        f"{total} of {len(array)} quarter hours, in up to {most_windows} runs of {least_length} or more",
        {
            "sx.windows, list": cheapest(listed, least_length, total),
            "sx.windows, array": cheapest(array, least_length, total),
            "sx.windows, Series and durations": cheapest(
                series, f"{15 * least_length}m", f"{15 * total}m"
            ),
        },
        {
            f"milp, presolve {presolve}": lambda presolve=presolve: rivals.cheapest_by_milp(
                array, most_windows, least_length, total, presolve
            )
            for presolve in (True, False)
        },
    )


if __name__ == "__main__":
    compare_on_prices(most_windows=2, least_length=4, total=16)
    compare_on_prices(most_windows=4, least_length=4, total=48)
    covered = panorama(1700, 5000)
    compare_on_mask("A panorama of 5000 x 1700", covered, has_holes=False)
    specks = np.random.default_rng(0).random(covered.shape) < 0.001
    compare_on_mask("The same with 1 cell in 1000 blocked", covered & ~specks, has_holes=True)
