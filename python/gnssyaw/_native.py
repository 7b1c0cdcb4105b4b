"""The C library of gnssyaw.h: loading it, its handles, and its errors as exceptions."""
import ctypes
import os
import shutil
import sys
import tempfile
import threading
import weakref
from ctypes import POINTER, byref, c_char_p, c_double, c_int32, c_int64, c_void_p
from pathlib import Path
from typing import Any, Iterable, Mapping, Optional, Union

import numpy as np

from ._errors import ArgumentError, Error, InputError, NoOrbitError, OutputError

PathLike = Union[str, "os.PathLike[str]"]
Paths = Union[PathLike, Iterable[PathLike]]

LIBRARY_NAME = "libgnssyaw" + {"win32": ".dll", "darwin": ".dylib"}.get(sys.platform, ".so")

# gnssyaw_sample.
SAMPLE = np.dtype([
    *[(name, "f8") for name in
      ("yaw_deg", "sigma_deg", "yaw_rate_deg_s", "yaw_nominal_deg", "beta_deg", "mu_deg", "dyaw_drate_s")],
    ("x", "f8", 3), ("y", "f8", 3), ("z", "f8", 3), ("quaternion", "f8", 4), ("regime", "i4"), ("quality", "i4"),
])

_ERRORS: dict[int, type[Error]] = {1: ArgumentError, 2: InputError, 4: NoOrbitError, 6: OutputError}

_SIGNATURES: dict[str, list[Any]] = {
    "open_with": [POINTER(c_char_p), POINTER(c_int64)],
    "open_states": [POINTER(c_char_p), c_char_p, c_void_p, c_void_p, c_void_p, c_int32, c_int32, POINTER(c_int64)],
    "close": [c_int64],
    "span": [c_int64, POINTER(c_double), POINTER(c_double)],
    "attitudes": [c_int64, c_char_p, c_void_p, c_int64, c_void_p],
    "run": [c_int64, c_char_p, POINTER(c_char_p), POINTER(c_int64)],
    "result": [c_int64, c_char_p, POINTER(c_void_p), POINTER(c_int64)],
}


class Library:
    """One loaded copy of the library. It serves only the process that loaded it."""

    def __init__(self, path: str) -> None:
        self._functions = ctypes.CDLL(path)
        self._functions.gnssyaw_last_error.restype = c_char_p
        for name, arguments in _SIGNATURES.items():
            getattr(self._functions, "gnssyaw_" + name).argtypes = arguments

    def call(self, name: str, *arguments: object) -> None:
        status = getattr(self._functions, "gnssyaw_" + name)(*arguments)
        if status != 0:
            raise _ERRORS.get(status, Error)(self._functions.gnssyaw_last_error().decode())

    def open(self, name: str, *arguments: object) -> "Handle":
        """Calls a function whose last argument receives a handle."""
        number = c_int64()
        self.call(name, *arguments, byref(number))
        return Handle(self, number.value)

    def release(self, number: int) -> None:
        if self is _loaded:
            self.call("close", number)


class Handle:
    """A model or a result in the library, which is freed with this object."""

    def __init__(self, library: Library, number: int) -> None:
        self.library = library
        self.number = number
        weakref.finalize(self, library.release, number).atexit = False

    @property
    def is_usable(self) -> bool:
        """False in a forked child, for a handle of its parent."""
        return self.library is _loaded

    def text(self, part: str) -> str:
        """One part of a result."""
        address, length = c_void_p(), c_int64()
        self.library.call("result", self.number, part.encode(), byref(address), byref(length))
        return ctypes.string_at(address, length.value).decode()


_loaded: Optional[Library] = None
_loading = threading.Lock()
_parent_had_it = False


def library() -> Library:
    """This process's library, loaded at first use."""
    global _loaded
    with _loading:
        if _loaded is None:
            path = os.path.abspath(os.environ.get("GNSSYAW_LIBRARY") or Path(__file__).with_name(LIBRARY_NAME))
            try:
                _loaded = _load_copy(path) if _parent_had_it else Library(path)
            except OSError as cause:
                remedy = "Start processes with the method 'spawn'." if _parent_had_it else "Install the package with pip."
                raise Error(f"The C library cannot be loaded ({cause}). {remedy}") from cause
        return _loaded


def _load_copy(path: str) -> Library:
    """The library's runtime has threads, which a fork loses. A copy under a new name starts a runtime of its own."""
    with open(path, "rb") as original:
        if hasattr(os, "memfd_create"):
            # The descriptor stays open, so that a later copy gets another name.
            descriptor = os.memfd_create(LIBRARY_NAME)
            with open(descriptor, "wb", closefd=False) as memory:
                shutil.copyfileobj(original, memory)
            return Library(f"/proc/{os.getpid()}/fd/{descriptor}")
        with tempfile.NamedTemporaryFile(suffix=LIBRARY_NAME) as copy:
            shutil.copyfileobj(original, copy)
            copy.flush()
            return Library(copy.name)


def _forget_parents_library() -> None:
    global _loaded, _loading, _parent_had_it
    _parent_had_it = _parent_had_it or _loaded is not None or _loading.locked()
    _loaded, _loading = None, threading.Lock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_forget_parents_library)


def c_text(text: str) -> bytes:
    if "\0" in text:
        raise ArgumentError(f"{text!r} holds a zero byte.")
    return text.encode(errors="surrogateescape")


def c_settings(settings: Mapping[str, object]) -> "ctypes.Array[c_char_p]":
    """The C library's "name=value" texts. None is left out, and a list gives the name once for each item."""
    texts: list[bytes] = []
    for name, value in settings.items():
        for item in value if isinstance(value, list) else [value]:
            if item is not None:
                texts.append(c_text(f"{name}={int(item) if isinstance(item, bool) else item}"))
    return (c_char_p * (len(texts) + 1))(*texts)


def path_list(paths: Optional[Paths]) -> list[str]:
    """One path or several, with ~ expanded as a shell would."""
    if paths is None:
        return []
    several = [paths] if isinstance(paths, (str, bytes, os.PathLike)) else paths
    return [os.path.expanduser(os.fsdecode(path)) for path in several]
