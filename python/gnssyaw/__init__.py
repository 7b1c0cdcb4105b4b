"""Yaw attitude of navigation satellites, with its uncertainty.

    model = gnssyaw.Model("day.sp3")
    model.attitude("G10", "2010-01-04T02:30")["yaw_deg"]

All times are GPS time. Angles are degrees in IGS body axes, and vectors are on Earth-fixed axes.
"""
from importlib import metadata as _metadata

from ._errors import ArgumentError, Error, GnssYawWarning, InputError, NoOrbitError, OutputError
from ._model import Audit, Estimate, Model
from ._table import Table

__all__ = [
    "ArgumentError", "Audit", "Error", "Estimate", "GnssYawWarning", "InputError", "Model", "NoOrbitError", "OutputError",
    "Table",
]

try:
    __version__ = _metadata.version(__name__)
except _metadata.PackageNotFoundError:
    __version__ = "0+source"
