"""What a model is made from, so that any process can open it."""
import os
from dataclasses import dataclass, field
from typing import Optional

import numpy as np
from numpy.typing import NDArray

from . import _native


@dataclass(frozen=True)
class States:
    """The arguments of gnssyaw_open_states, as contiguous arrays of matching length."""

    satellite: str
    times_s: NDArray[np.float64]
    positions_m: NDArray[np.float64]
    velocities_m_s: NDArray[np.float64]
    velocity_is_inertial: bool


@dataclass(frozen=True)
class Source:
    """The C library's settings, with orbit files among them or with states."""

    settings: dict[str, object]
    states: Optional[States] = None
    folder: str = field(default_factory=os.getcwd)

    def open(self) -> _native.Handle:
        settings = _native.c_settings({name: self._anchored(value) for name, value in self.settings.items()})
        states = self.states
        if states is None:
            return _native.library().open("open_with", settings)
        arrays = [array.ctypes.data for array in (states.times_s, states.positions_m, states.velocities_m_s)]
        satellite, count = _native.c_text(states.satellite), len(states.times_s)
        return _native.library().open("open_states", settings, satellite, *arrays, count, states.velocity_is_inertial)

    def _anchored(self, value: object) -> object:
        """Every list is one of paths. They still mean the same files after a change of the working folder."""
        if isinstance(value, list) and os.getcwd() != self.folder:
            return [os.path.join(self.folder, path) for path in value]
        return value
