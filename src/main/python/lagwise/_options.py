"""Python's values as the text of options."""

from __future__ import annotations

import datetime
import os
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from ._errors import UsageError

Location: TypeAlias = "str | os.PathLike[str]"
LocalData: TypeAlias = "Location | pd.DataFrame | pd.Series[Any] | Sequence[Location | pd.DataFrame | pd.Series[Any]]"
Value: TypeAlias = "Location | float | datetime.date | datetime.timedelta | datetime.tzinfo | Iterable[Any]"
Options: TypeAlias = dict[str, list[str]]

_UNITS = {"d": "1D", "h": "1h", "m": "1min", "s": "1s"}


def texts(key: str, label: str, repeatable: bool, value: object) -> list[str]:
    """An option's values as they would be typed; none if it is not given."""
    if value is None:
        return []
    # A flag has no label.
    if not label:
        if value not in (True, False):
            raise UsageError(f"{key.replace('-', '_')}= must be True or False, not {value!r}")
        return ["true"] if value else []
    items = _items(key, value, ranges="A..B" in label)
    if not items and key == "only":
        raise UsageError("only= names no station. Leave it out for all of them")
    return items if repeatable or not items else [",".join(items)]


def _items(key: str, value: object, ranges: bool) -> list[str]:
    if ranges and isinstance(value, range):
        if value.step != 1 or not value:
            raise UsageError(f"{key}={value} must hold every lag from its first to its last")
        return [f"{value[0]}..{value[-1]}"]
    if ranges and isinstance(value, tuple) and len(value) == 2:
        return [f"{_word(value[0])}..{_word(value[1])}"]
    if isinstance(value, Mapping):
        return [f"{name}={','.join(_items(key, part, ranges))}" for name, part in value.items()]
    if isinstance(value, Iterable) and not isinstance(value, str | bytes):
        return [text for item in value for text in _items(key, item, ranges)]
    return [_word(value)]


def _word(value: object) -> str:
    if isinstance(value, datetime.timedelta | np.timedelta64):
        length = pd.Timedelta(value)
        for unit, size in _UNITS.items():
            if not length % pd.Timedelta(size):
                return f"{length // pd.Timedelta(size)}{unit}"
        return f"{length / pd.Timedelta('1ms')}ms"
    if isinstance(value, datetime.date):
        return value.isoformat()
    if isinstance(value, datetime.tzinfo):
        return zone_name(value) or str(value)
    if isinstance(value, os.PathLike | bytes):
        return os.fsdecode(value)
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return str(value)


def zone_name(zone: datetime.tzinfo) -> str | None:
    """A region such as Europe/Berlin, or an offset; from zoneinfo, pytz, dateutil or a fixed zone."""
    name = getattr(zone, "key", None) or getattr(zone, "zone", None)
    if name:
        return str(name)
    offset = zone.utcoffset(None)
    if offset is not None:
        minutes = round(offset.total_seconds() / 60)
        return f"{'-' if minutes < 0 else '+'}{abs(minutes) // 60:02}:{abs(minutes) % 60:02}" if minutes else "UTC"
    return str(getattr(zone, "_filename", "")).partition("zoneinfo/")[2] or None
