"""The model, and the results of its tasks."""
from ctypes import byref, c_double
from dataclasses import dataclass
from pathlib import Path
from typing import Iterable, Optional, Union

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._attitude import attitudes
from ._errors import ArgumentError, warn
from ._native import PathLike, Paths, path_list
from ._source import Source, States
from ._table import Table, read_csv
from ._times import Time, Times, as_datetimes, from_seconds, one_to_seconds, to_seconds

Satellites = Union[str, Iterable[str]]


@dataclass(frozen=True)
class Audit:
    """What a product's clocks say of the attitude that they were made with."""

    blocks: Table
    """A row for each block: the profiles that fit, and the best."""
    turns: Table
    """A row for each turn, with the advice to use or drop it."""
    model: str
    """The model to use with these clocks, as ``Model`` takes it."""
    notes: tuple[str, ...]


@dataclass(frozen=True)
class Estimate:
    """What observations or attitude files show of each turn."""

    rates: Table
    """A row for each turn, as in a yaw-rate file."""
    observed: Table
    """The yaw epoch by epoch around the turns; empty if the input was attitudes."""
    stations: Table
    """The stations that took part."""
    notes: tuple[str, ...]


class Model:
    """The attitude of every satellite in some orbits. Threads may share it, and it can be sent to other processes.

    ``orbits`` are SP3 or RINEX navigation files, folders or wildcards. The other arguments are the command's model options.
    ``satellites`` of a method are PRNs or whole systems, like ``"G10,E"`` or ``["G10", "E"]``; the default is all.
    """

    satellites: tuple[str, ...]
    """The PRNs that have an orbit."""
    start: np.datetime64
    """The orbits' first epoch."""
    end: np.datetime64
    """Their last epoch."""
    warnings: tuple[str, ...]
    """Gaps, a stale catalog and assumed laws. Each was also issued as a ``GnssYawWarning``."""
    notes: tuple[str, ...]
    """What was passed over that does not bear on any attitude."""

    def __init__(
        self,
        orbits: Paths,
        model: str = "standard",
        *,
        yaw_rate_deg_s: Optional[float] = None,
        yaw_rate_sigma_deg_s: Optional[float] = None,
        yaw_bias: Optional[str] = None,
        rates: Optional[Paths] = None,
        metadata: Optional[PathLike] = None,
        shadow_edge_deg: Optional[float] = None,
        iif_bias_angle: bool = False,
    ) -> None:
        paths = path_list(orbits)
        if not paths:
            raise ArgumentError("Name at least one orbit file.")
        self._start_from(Source({
            "orbit": paths, "model": model, "yaw_rate_deg_s": yaw_rate_deg_s, "yaw_rate_sigma_deg_s": yaw_rate_sigma_deg_s,
            "yaw_bias": yaw_bias, "rates": path_list(rates), "metadata": path_list(metadata),
            "shadow_edge_deg": shadow_edge_deg, "iif_bias_angle": bool(iif_bias_angle),
        }))

    @classmethod
    def from_states(
        cls,
        satellite: str,
        times: Times,
        positions_m: ArrayLike,
        velocities_m_s: ArrayLike,
        *,
        velocity_is_inertial: bool = False,
        rates: Optional[Paths] = None,
        metadata: Optional[PathLike] = None,
        **options: Union[str, float, bool, None],
    ) -> "Model":
        """A model of one satellite from N states in order of time, which are joined by two-body motion. One will do.

        Positions and velocities are N x 3, on Earth-fixed axes. The velocity is relative to the rotating Earth, as in SP3,
        unless ``velocity_is_inertial``. The other keywords are those of ``Model``.
        """
        times_s = to_seconds(as_datetimes(times))
        positions, velocities = (np.array(vectors, np.float64, order="C", ndmin=2) for vectors in (positions_m, velocities_m_s))
        if not positions.shape == velocities.shape == (len(times_s), 3):
            raise ArgumentError(f"Give positions and velocities of {len(times_s)} x 3, a row for each time.")
        states = States(satellite, times_s, positions, velocities, bool(velocity_is_inertial))
        made = cls.__new__(cls)
        made._start_from(Source({**options, "rates": path_list(rates), "metadata": path_list(metadata)}, states))
        return made

    def attitude(self, satellite: str, times: Times, *, allow_gaps: bool = False) -> Table:
        """The columns of ``gnssyaw attitude``, unrounded, with a row for each time, in the order given.

        It also holds ``quaternion`` (N x 4, scalar first, as in ORBEX) and the body axes ``x``, ``y`` and ``z`` (N x 3).
        A time without an orbit raises ``NoOrbitError``, or with ``allow_gaps`` gives NaN and empty text.
        """
        if satellite not in self.satellites:
            named = set(read_csv(self._call("describe", satellites=satellite).text("table"))["sat"])
            if len(named) > 1 or not isinstance(satellite, str) or satellite.isalpha():
                raise ArgumentError("Name one satellite, like G10.")
            satellite = named.pop()
        return attitudes(self._opened(), self._spacecraft, satellite, as_datetimes(times), allow_gaps)

    def events(
        self, satellites: Optional[Satellites] = None, *, start: Optional[Time] = None, end: Optional[Time] = None
    ) -> Table:
        """The turns and orbit-normal periods that reach into a span, with the columns of ``gnssyaw events``."""
        return read_csv(self._run("events", satellites, **_span(start, end)).text("table"))

    def corrections(
        self,
        station_m: ArrayLike,
        antex: PathLike,
        satellites: Optional[Satellites] = None,
        *,
        start: Optional[Time] = None,
        end: Optional[Time] = None,
        step_s: Optional[float] = None,
        band: Optional[int] = None,
    ) -> Table:
        """Wind-up and the antenna offset's range change at an Earth-fixed X, Y, Z, as ``gnssyaw corrections`` gives them."""
        station = ",".join(str(part) for part in np.ravel(station_m))
        result = self._run(
            "corrections", satellites, station_m=station, antex=path_list(antex), band=band, step_s=step_s, **_span(start, end))
        return read_csv(result.text("table"))

    def write_orbex(
        self,
        path: PathLike,
        satellites: Optional[Satellites] = None,
        *,
        start: Optional[Time] = None,
        end: Optional[Time] = None,
        step_s: Optional[float] = None,
    ) -> list[Path]:
        """Writes ORBEX, whole or not at all, and returns the files. A name in .gz is compressed; a folder gets a file a day."""
        result = self._run("orbex", satellites, output=path_list(path), step_s=step_s, **_span(start, end))
        return [Path(name) for name in _lines(result, "files")]

    def audit(
        self, satellites: Optional[Satellites] = None, *, clock: Optional[Paths] = None, orbex: Optional[Paths] = None
    ) -> Audit:
        """Which attitude the clocks were made with: those of the orbit, or of RINEX clock files. An ORBEX is tried too."""
        result = self._run("audit", satellites, clock=path_list(clock), orbex=path_list(orbex))
        blocks, turns = (read_csv(result.text(part)) for part in ("blocks", "turns"))
        return Audit(blocks, turns, result.text("model"), _lines(result, "notes"))

    def estimate(
        self,
        inputs: Paths,
        antex: Optional[PathLike] = None,
        satellites: Optional[Satellites] = None,
        *,
        clock: Optional[Paths] = None,
        drop_post_shadow: bool = False,
        output: Optional[PathLike] = None,
    ) -> Estimate:
        """Measures the turns from RINEX observations, which need ``antex``, or from ORBEX files.

        ``output`` names a yaw-rate file to write, which ``Model`` takes as ``rates``.
        """
        result = self._run(
            "estimate", satellites, input=path_list(inputs), antex=path_list(antex), clock=path_list(clock),
            drop_post_shadow=bool(drop_post_shadow), output=path_list(output))
        rates, observed, stations = (read_csv(result.text(part)) for part in ("rates", "observed", "stations"))
        return Estimate(rates, observed, stations, _lines(result, "notes"))

    def __repr__(self) -> str:
        start, end = (np.datetime_as_string(time, "s") for time in (self.start, self.end))
        return f"<gnssyaw.Model of {len(self.satellites)} satellites, {start} to {end}>"

    def __getstate__(self) -> dict[str, object]:
        return {**self.__dict__, "_handle": None}

    def _start_from(self, source: Source) -> None:
        self._source = source
        self._handle: Optional[_native.Handle] = None
        handle, start_s, end_s = self._opened(), c_double(), c_double()
        handle.library.call("span", handle.number, byref(start_s), byref(end_s))
        self.start, self.end = from_seconds(start_s.value), from_seconds(end_s.value)
        description = self._call("describe")
        self._spacecraft = read_csv(description.text("table"))
        self.satellites = tuple(dict.fromkeys(self._spacecraft["sat"]))
        self.warnings, self.notes = _lines(description, "warnings"), _lines(description, "notes")
        warn(self.warnings)

    def _opened(self) -> _native.Handle:
        """Another process reads the orbits anew at its first call, where a failure reaches the caller as an exception."""
        handle = self._handle
        if handle is None or not handle.is_usable:
            handle = self._handle = self._source.open()
        return handle

    def _call(self, task: str, **settings: object) -> _native.Handle:
        handle = self._opened()
        return handle.library.open("run", handle.number, task.encode(), _native.c_settings(settings))

    def _run(self, task: str, satellites: Optional[Satellites], **settings: object) -> _native.Handle:
        names = satellites if satellites is None or isinstance(satellites, str) else ",".join(satellites)
        result = self._call(task, satellites=names, **settings)
        warn(message for message in _lines(result, "warnings") if message not in self.warnings)
        return result


def _span(start: Optional[Time], end: Optional[Time]) -> dict[str, Optional[float]]:
    return {"start": one_to_seconds(start), "end": one_to_seconds(end)}


def _lines(result: _native.Handle, part: str) -> tuple[str, ...]:
    return tuple(line for line in result.text(part).split("\n") if line)
