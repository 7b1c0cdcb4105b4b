"""Between Python's times and the C library's seconds of GPS time."""
import datetime
import re
from typing import Optional, Sequence, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import ArgumentError

Time = Union[np.datetime64, datetime.date, str]
Times = Union[Time, Sequence[Time], ArrayLike]

GPS_ORIGIN = np.datetime64("1980-01-06T00:00:00", "s")
_DATE_TEXT = re.compile(r"\d{4}-\d\d-\d\d")
_ZONED_TEXT = re.compile(r"[T ]\d[^Zz+-]*[Zz+-]")


def as_datetimes(times: Times) -> NDArray[np.datetime64]:
    """A one-dimensional array, in a unit no coarser than the second."""
    given = np.atleast_1d(np.asarray(times))
    if given.ndim != 1:
        raise ArgumentError("Give the times as one value or one row.")
    if given.size == 0:
        return np.empty(0, "datetime64[ns]")
    if given.dtype.kind != "M":
        for time in given.tolist():
            _check(time)
        try:
            given = given.astype("datetime64[us]")
        except ValueError as cause:
            raise ArgumentError(f"{cause}. Write a time like 1997-01-09T10:30:00.") from None
    if np.isnat(given).any():
        raise ArgumentError("A time is NaT. Leave such rows out.")
    fine: NDArray[np.datetime64] = given.astype(np.promote_types(given.dtype, GPS_ORIGIN.dtype), copy=False)
    return fine


def to_seconds(times: NDArray[np.datetime64]) -> NDArray[np.float64]:
    return np.divide(times - GPS_ORIGIN, np.timedelta64(1, "s"))


def one_to_seconds(time: Optional[Time]) -> Optional[float]:
    if time is None:
        return None
    times_s = to_seconds(as_datetimes(time))
    if len(times_s) != 1:
        raise ArgumentError("start and end take one time each.")
    return float(times_s[0])


def from_seconds(time_s: float) -> np.datetime64:
    return GPS_ORIGIN + np.timedelta64(round(time_s * 1e6) * 1000, "ns")


def _check(time: object) -> None:
    # NumPy would also take "now", which is UTC, and "19970109", as a year.
    is_time = _DATE_TEXT.match(time.strip()) if isinstance(time, str) else isinstance(time, (datetime.date, np.datetime64))
    if not is_time:
        raise ArgumentError(f"{time!r} is not a time. Give datetime64, datetime or text like 1997-01-09T10:30, in GPS time.")
    if getattr(time, "tzinfo", None) is not None or (isinstance(time, str) and _ZONED_TEXT.search(time.strip())):
        raise ArgumentError(f"{time} has a time zone, but GPS time is ahead of UTC. Give GPS time, without a zone.")
