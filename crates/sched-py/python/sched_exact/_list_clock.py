"""Times in a list, as datetimes or as ISO 8601 text. This needs no pandas."""

from array import array
from datetime import date, datetime, time, tzinfo
from typing import Any

from ._errors import wrong_type
from ._moments import milliseconds, plain_datetime
from ._offsets import MILLISECOND, offsets
from ._scalars import is_a
from ._zones import known_zone, own_name


class ListClock:
    """A `_clocks.Clock` that gives plain datetimes."""

    def __init__(self, name: str, listed: list[Any]) -> None:
        moments = [_moment(f"{name}[{index}]", item) for index, item in enumerate(listed)]
        shifts = [moment.utcoffset() for moment in moments]
        for index, shift in enumerate(shifts):
            if (shift is None) != (shifts[0] is None):
                raise ValueError(f"{name}[{index}] and {name}[0]: give both a zone, or neither")
        self.instants = array("q", map(milliseconds, moments))
        self.offsets: list[tuple[int, int]] = []
        self.zone = _shared_zone(moments)
        if self.zone is not None:
            self.offsets = offsets(self.zone, min(self.instants), max(self.instants))
            return
        # Text has offsets but no zone, so each offset holds until a start has another.
        for start, shift in sorted(zip(self.instants, shifts, strict=True), key=lambda row: row[0]):
            if shift is not None and self._last_offset() != shift // MILLISECOND:
                self.offsets.append((start, shift // MILLISECOND))

    def _last_offset(self) -> int | None:
        return self.offsets[-1][1] if self.offsets else None

    def in_own_type(self, moment: datetime) -> datetime:
        return moment


def _moment(place: str, item: Any) -> datetime:
    if is_a(item, "numpy", "datetime64"):
        item = str(item)
    if is_a(item, "pandas.api.typing", "NaTType"):
        raise ValueError(f"{place}: expected a time, found NaT")
    if isinstance(item, str):
        try:
            item = datetime.fromisoformat(item)
        except ValueError:
            wanted = "an ISO 8601 time such as '2026-01-14T18:00+01:00'"
            raise ValueError(f"{place}: expected {wanted}, found {item[:50]!r}") from None
    if not isinstance(item, date):
        raise wrong_type(place, "a datetime or ISO 8601 text", item)
    moment = plain_datetime(item) if isinstance(item, datetime) else datetime.combine(item, time())
    if moment.microsecond % 1000:
        raise ValueError(f"{place}: {moment} is finer than a millisecond; round it")
    return moment


def _shared_zone(moments: list[datetime]) -> tzinfo | None:
    zone = moments[0].tzinfo if moments else None
    # A zone of pytz stands for just one of its offsets, but knows its name.
    if hasattr(zone, "localize"):
        names = {own_name(one.tzinfo) for one in moments}
        return known_zone(names.pop()) if len(names) == 1 else None
    return zone if all(one.tzinfo == zone for one in moments) else None
