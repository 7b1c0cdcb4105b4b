"""What goes wrong, as Python tells it."""
import os
import sys
import warnings
from types import FrameType
from typing import Iterable, Optional


class Error(Exception):
    """The base of the package's exceptions. The message is one line, with the cause and the remedy."""


class InputError(Error, OSError, ValueError):
    """A file is missing, damaged or of another kind."""


class OutputError(Error, OSError):
    """A file cannot be written, or must not be replaced."""


class ArgumentError(Error, ValueError):
    """An argument is out of range or cannot be understood."""


class NoOrbitError(Error, LookupError, ValueError):
    """The satellite has no orbit, at all or at a time that was asked for."""


class GnssYawWarning(UserWarning):
    """Something that bears on a result, such as a gap in the orbit or an assumed law."""


def warn(messages: Iterable[str]) -> None:
    """Issues each message as from the nearest caller outside the package."""
    level = 1
    frame: Optional[FrameType] = sys._getframe()
    while frame is not None and os.path.dirname(frame.f_code.co_filename) == os.path.dirname(__file__):
        level, frame = level + 1, frame.f_back
    for message in messages:
        warnings.warn(message, GnssYawWarning, stacklevel=level)
