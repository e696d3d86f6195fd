"""A long solve lets other threads run, and stops on Ctrl-C."""

import subprocess
import sys

import pytest

# The signal comes from a thread that waits for the compiled half to be called. It can run from then on
# only if the GIL is free.
SCRIPT = """
import signal, sys, threading, time
import numpy as np, pandas as pd, sched_exact as sx

values = np.random.default_rng(0).integers(-99, 99, 500_000)
timed = pd.Series(values, pd.date_range("2026", periods=len(values), freq="s"))
lengths = [dict(min=1, max=length) for length in range(1, 60_000)]
parabola = [(x, x * x) for x in range(2000)]
is_solving = threading.Event()

def watch(frame, event, called):
    if event == "c_call" and called.__name__ in ("solve", "windows"):
        sys.setprofile(None)
        is_solving.set()

def interrupt():
    is_solving.wait()
    time.sleep(0.3)
    signal.raise_signal(signal.SIGINT)

signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Thread(target=interrupt, daemon=True).start()
sys.setprofile(watch)
try:
    {solve}
except KeyboardInterrupt:
    print("interrupted, then", sx.windows([1, 2]).value)
"""


@pytest.mark.parametrize(
    "solve",
    [
        "sx.windows(values, activities=lengths)",
        "sx.windows(timed, activities=lengths)",
        "sx.solve(dict(problem='polygon', vertices=parabola, parts=8, max_chords=3, objective='perimeter'))",
    ],
)
def test_ctrl_c_ends_a_solve_that_would_take_minutes(solve):
    script = SCRIPT.format(solve=solve)
    printed = subprocess.check_output([sys.executable, "-c", script], text=True, timeout=60)
    assert printed == "interrupted, then 3\n"
