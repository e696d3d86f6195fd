"""What Python users have now, each used in its fastest way. They give only the value."""

import cv2
import largestinteriorrectangle
import numba
import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, milp

Mask = NDArray[np.bool_]


@numba.njit
def largest_by_stack(free: Mask) -> int:
    """The textbook scan of each row's histogram, with a stack of rising bars."""
    cols = free.shape[1]
    bars = np.zeros(cols + 1, np.int32)
    # The bottom of the stack is a bar of no height, which is never popped.
    heights, starts = np.zeros(cols + 2, np.int32), np.zeros(cols + 2, np.int32)
    best = 0
    for row in free:
        for col in range(cols):
            bars[col] = (bars[col] + 1) * row[col]
        top, height = 0, 0
        for col in range(cols + 1):
            bar, start = bars[col], col
            while height > bar:
                start = starts[top]
                best = max(best, height * (col - start))
                top -= 1
                height = heights[top]
            if height < bar:
                top += 1
                heights[top], starts[top], height = bar, start, bar
    return best


@numba.njit
def largest_by_widening(free: Mask) -> int:
    """Each bar keeps how far it reaches to the left and right, which takes no stack."""
    cols = free.shape[1]
    bars, lefts = np.zeros(cols, np.int32), np.zeros(cols, np.int32)
    rights = np.full(cols, cols, np.int32)
    best = 0
    for row in free:
        left, right = 0, cols
        for col in range(cols):
            if row[col]:
                bars[col] += 1
                lefts[col] = max(lefts[col], left)
            else:
                bars[col], lefts[col], left = 0, 0, col + 1
        for col in range(cols - 1, -1, -1):
            if row[col]:
                rights[col] = min(rights[col], right)
                best = max(best, bars[col] * (rights[col] - lefts[col]))
            else:
                rights[col], right = cols, col
    return best


def largest_within_outline(free: Mask) -> int:
    """As the library's README advises for speed: with the outline from OpenCV."""
    outlines, _ = cv2.findContours(free.view(np.uint8), cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_NONE)
    _, _, width, height = largestinteriorrectangle.lir(free, outlines[0][:, 0, :])
    return int(width) * int(height)


def cheapest_by_milp(
    prices: NDArray[np.float64], most_windows: int, least_length: int, total: int, presolve: bool
) -> float:
    """The tight model of a least run time: each slot is on if a start lies shortly before it."""
    slots = len(prices)
    each, ones = sparse.eye_array(slots), np.ones((1, slots))
    lags = range(0, -least_length, -1)
    recent_starts = sparse.diags_array([1.0] * least_length, offsets=lags, shape=(slots, slots))
    switched_on = each - sparse.eye_array(slots, k=-1)
    # The variables are whether each slot is on, and then whether a window starts there.
    rows = sparse.block_array(
        [[switched_on, -each], [-each, recent_starts], [None, ones], [ones, None]], format="csc"
    )
    lowest = np.r_[np.full(2 * slots, -np.inf), 0, total]
    highest = np.r_[np.zeros(2 * slots), most_windows, total]
    may_be_set = np.arange(2 * slots) <= 2 * slots - least_length
    result = milp(
        np.r_[prices, np.zeros(slots)],
        constraints=LinearConstraint(rows, lowest, highest),
        integrality=np.ones(2 * slots),
        bounds=Bounds(0, may_be_set),
        options={"mip_rel_gap": 0, "presolve": presolve},
    )
    # The prices have two decimals, and so has the exact total.
    return round(float(result.fun), 2)
