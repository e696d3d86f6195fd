"""When a time zone changes its offset from UTC. All is in milliseconds, and instants count from 1970.

The caller's own tzinfo is asked, since it may have no name, or other rules than the system's zone of
that name. Where the name's rules give these offsets, the compiled half goes by the name.
"""

from bisect import bisect_left
from datetime import UTC, datetime, timedelta, tzinfo

from ._zones import own_name

MILLISECOND = timedelta(milliseconds=1)
EPOCH = datetime(1970, 1, 1, tzinfo=UTC)

_DAY = 86_400_000
# No zone changes twice within so long.
_STRIDE = 3 * _DAY
# A day inside the years that a datetime can have.
EARLIEST, LATEST = -719_161 * _DAY, 2_932_895 * _DAY


def offsets(zone: tzinfo, first: int, last: int) -> list[tuple[int, int]]:
    """Each instant from which an offset holds, with that offset, around `first` to `last`."""
    fixed = zone.utcoffset(None)
    if fixed is not None:
        return [(first, fixed // MILLISECOND)]

    def offset_at(instant: int) -> int:
        moment = EPOCH + MILLISECOND * min(max(instant, EARLIEST), LATEST)
        return (moment.astimezone(zone).utcoffset() or timedelta()) // MILLISECOND

    # The last slot may be a month, and its end needs an offset too. Without a name, so does any time
    # that a question may ask about after the last price.
    ahead = 33 * _DAY if own_name(zone) else 400 * _DAY
    first = max(first, EARLIEST) - _STRIDE
    last = min(last, LATEST) + ahead
    found = [(first, offset_at(first))]
    for start in range(first, last, _STRIDE):
        before, after = found[-1][1], offset_at(start + _STRIDE)
        if after != before:
            span = range(start, start + _STRIDE)
            change = bisect_left(span, True, key=lambda instant: offset_at(instant) == after)
            found.append((start + change, after))
    return found
