"""The times of a pandas DatetimeIndex."""

from datetime import datetime, tzinfo
from typing import Any

from ._offsets import offsets

_PER_MILLISECOND = {"ms": 1, "us": 1000, "ns": 1_000_000}


class IndexClock:
    """A `_clocks.Clock` that gives pandas timestamps."""

    def __init__(self, name: str, times: Any) -> None:
        import pandas as pd

        index = times if isinstance(times, pd.DatetimeIndex) else pd.DatetimeIndex(times)
        self._stamp = pd.Timestamp
        self.zone: tzinfo | None = index.tz
        self.instants = _milliseconds(name, index)
        self.offsets = []
        if self.zone is not None and len(index):
            self.offsets = offsets(self.zone, int(self.instants.min()), int(self.instants.max()))

    def in_own_type(self, moment: datetime) -> datetime:
        return self._stamp(moment)


def _milliseconds(name: str, index: Any) -> Any:
    if index.hasnans:
        raise ValueError(f"{name} has NaT at position {index.isna().argmax()}")
    if index.unit == "s":
        # Clipped, a time beyond the calendar is still refused, and does not wrap round.
        return index.asi8.clip(-(2**50), 2**50) * 1000
    starts, rest = divmod(index.asi8, _PER_MILLISECOND[index.unit])
    if rest.any():
        raise ValueError(
            f"{name} has {index[rest.argmax()]}, which is finer than a millisecond; "
            "round it, as with round('s')"
        )
    return starts
