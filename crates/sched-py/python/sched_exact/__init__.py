"""Exact, fast solvers for six scheduling problems in time and space.

>>> import sched_exact as sx
>>> sx.windows([0.1, 0.2, -9, 0.3], count=1)
Plan(value=0.3, windows=[(0, 2)])

A float stands for the decimal that it prints as, so 0.1 + 0.2 ties with 0.3. Indices start at 0, and
an answer's (start, end) is half-open, like a slice.

Each function raises `Infeasible` if no answer meets the rules, `TypeError` or `ValueError` for a bad
argument, and `LimitExceeded` if it needs more than `max_work` steps (by default 10**12) or
`max_memory` bytes (by default 1 GiB). It releases the GIL while it solves, and stops on Ctrl-C.
"""

from ._errors import DataWarning, Infeasible, LimitExceeded
from ._levels import Choice, levels
from ._native import VERSION as _VERSION
from ._results import Cover, Decision, Division, Packing, Period, Placement, Plan, Site
from ._solve import solve
from ._space import matrix, polygon
from ._switch import switch
from ._time import anchored, lexmin, pack, windows

__all__ = [
    "Choice",
    "Cover",
    "DataWarning",
    "Decision",
    "Division",
    "Infeasible",
    "LimitExceeded",
    "Packing",
    "Period",
    "Placement",
    "Plan",
    "Site",
    "anchored",
    "levels",
    "lexmin",
    "matrix",
    "pack",
    "polygon",
    "solve",
    "switch",
    "windows",
]
__version__: str = _VERSION

# Pickles and tracebacks then hold the public names, and survive a move of the private modules.
for _name in __all__:
    globals()[_name].__module__ = __name__
