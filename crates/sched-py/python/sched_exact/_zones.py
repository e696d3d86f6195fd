"""Time zones and their names."""

from datetime import timedelta, timezone, tzinfo
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from ._errors import wrong_type


def own_name(zone: object) -> str | None:
    """The name that a zone of zoneinfo, pendulum or pytz knows itself by."""
    name = getattr(zone, "key", None) or getattr(zone, "zone", None)
    return name if isinstance(name, str) else None


def zone_text(name: str, zone: object) -> str | None:
    """An argument that is a zone, as its JSON field."""
    if zone is None or isinstance(zone, str):
        return zone
    if own := own_name(zone):
        return own
    offset = zone.utcoffset(None) if isinstance(zone, tzinfo) else None
    if offset is None or offset % timedelta(minutes=1):
        raise wrong_type(name, "a name such as 'Europe/Berlin', or a ZoneInfo", zone)
    return timezone(offset).tzname(None)


def known_zone(name: str | None) -> tzinfo | None:
    """None if Python has no zone of that name. The times of the answer then keep their offsets."""
    try:
        return ZoneInfo(name) if name else None
    except (ZoneInfoNotFoundError, ValueError, OSError):
        return None
