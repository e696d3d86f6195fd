import json
import os
import subprocess
from functools import cache
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[3]


@pytest.fixture
def root():
    return ROOT


@pytest.fixture(scope="session")
def command():
    """Runs `sched` on some input, and gives its lines of JSON."""
    built = ROOT / os.environ.get("CARGO_TARGET_DIR", "target") / "debug"
    program = built / ("sched.exe" if os.name == "nt" else "sched")
    assert program.exists(), "build the command first, with `cargo build -p sched-cli`"

    # Many tests put the same question in different forms.
    @cache
    def run(arguments, text):
        done = subprocess.run(
            [program, *arguments], input=text, capture_output=True, text=True, check=False
        )
        return [json.loads(line) for line in done.stdout.splitlines()]

    return lambda arguments, text: run(tuple(arguments), text)
