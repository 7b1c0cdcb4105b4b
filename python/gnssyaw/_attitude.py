"""Attitude at many times, from one call of the C library."""
from typing import Optional

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._errors import NoOrbitError
from ._table import Column, Table
from ._times import to_seconds

_NUMBERS = ("beta_deg", "mu_deg", "yaw_nominal_deg", "yaw_deg", "yaw_rate_deg_s", "dyaw_drate_s", "sigma_deg")
_VECTORS = ("quaternion", "x", "y", "z")

# In the order of gnssyaw.h. The last serves the regime -1, where there is no orbit.
_REGIMES = np.array(["nominal", "shadow", "post-shadow", "noon-turn", "midnight-turn", "orbit-normal", ""], object)
_FLAGS = ("unpredictable", "ambiguous", "assumed", "weak", "extrapolated")

# For each set of flags the gravest, which is the lowest bit.
_QUALITIES = np.array(["ok"] + [_FLAGS[(bits & -bits).bit_length() - 1] for bits in range(1, 1 << len(_FLAGS))], object)


def attitudes(model: _native.Handle, spacecraft: Table, satellite: str, times: NDArray[np.datetime64], allow_gaps: bool) -> Table:
    times_s = to_seconds(times)
    samples = np.empty(len(times), _native.SAMPLE)
    gaps: Optional[NDArray[np.bool_]] = None
    try:
        model.library.call("attitudes", model.number, satellite.encode(), times_s.ctypes.data, len(times), samples.ctypes.data)
    except NoOrbitError as error:
        if not allow_gaps:
            raise NoOrbitError(f"{error} With allow_gaps=True such times give NaN.") from None
        gaps = samples["regime"] < 0

    own: list[int] = np.flatnonzero(spacecraft["sat"] == satellite).tolist()
    columns = {
        "time": times.astype("datetime64[ns]"),
        "sat": np.broadcast_to(np.array(satellite, object), len(times)),
        "svn": _by_time(spacecraft["svn"][own], spacecraft["start_s"][own], times_s),
        "block": _by_time(spacecraft["block"][own], spacecraft["start_s"][own], times_s),
        "regime": _REGIMES[samples["regime"]],
        "quality": _QUALITIES[samples["quality"]],
    }
    if gaps is not None:
        for name in ("svn", "block", "quality"):
            columns[name] = np.where(gaps, "", columns[name])
    return Table({**columns, **{name: samples[name] for name in _NUMBERS}}, {name: samples[name] for name in _VECTORS})


def _by_time(values: Column, starts_s: Column, times_s: Column) -> Column:
    """The value of the span that each time falls in. A PRN seldom has more than one."""
    if len(set(values)) == 1:
        return np.broadcast_to(values[:1], len(times_s))
    found: Column = values[np.searchsorted(starts_s[1:], times_s, side="right")]
    return found
