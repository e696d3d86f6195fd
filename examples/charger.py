"""Switches a car's charger. Run it on each quarter of an hour: charger.py PRICES.csv RUNS.json [NOW]"""

import csv
import json
import sys
from datetime import UTC, datetime
from pathlib import Path

import sched_exact as sx

RUNS_KEPT = 50


def set_charger(on: bool) -> None:
    print("on" if on else "off")  # Call your charger here, and raise if that fails.


def poll(prices: Path, log: Path, now: datetime) -> None:
    # The first two lines are a comment and the header.
    rows = list(csv.reader(prices.read_text().splitlines()[2:]))
    ran = json.loads(log.read_text()) if log.exists() else []
    decision = sx.switch(
        [float(price) if price else None for _, price in rows],
        starts=[start for start, _ in rows],
        timezone="Europe/Berlin",
        minimize=True,
        total="4h",
        count=(0, 2),
        length=("1h", None),
        from_="18:00",
        until="07:00",
        poll="15m",
        ran=ran,
        now=now,
    )
    set_charger(decision.on)

    was_on = bool(ran) and ran[-1][1] is None
    if decision.on and not was_on:
        ran.append([now.isoformat(), None])
    elif was_on and not decision.on:
        ran[-1][1] = now.isoformat()
    # A rename is all or nothing, so the log is never left half written.
    draft = log.with_suffix(".new")
    draft.write_text(json.dumps(ran[-RUNS_KEPT:]))
    draft.replace(log)


if __name__ == "__main__":
    moment = datetime.fromisoformat(sys.argv[3]) if len(sys.argv) > 3 else datetime.now(UTC)
    poll(Path(sys.argv[1]), Path(sys.argv[2]), moment)
