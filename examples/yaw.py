"""Prints one satellite's yaw every ten minutes, from a single array call.

    python3 yaw.py LIB/libgnssyaw.so orbit.sp3 G10
"""
import ctypes
import os
import sys
from ctypes import POINTER, byref, c_char_p, c_double, c_int32, c_int64, c_void_p


class Sample(ctypes.Structure):
    """gnssyaw_sample of gnssyaw.h."""

    _fields_ = [
        *[(name, c_double) for name in
          ("yaw_deg", "sigma_deg", "yaw_rate_deg_s", "yaw_nominal_deg", "beta_deg", "mu_deg", "dyaw_drate_s")],
        *[(name, c_double * 3) for name in "xyz"],
        ("quaternion", c_double * 4),
        ("regime", c_int32),
        ("quality", c_int32),
    ]


def main(library: str, orbit: str, satellite: str) -> None:
    lib = ctypes.CDLL(os.path.abspath(library))
    lib.gnssyaw_last_error.restype = c_char_p
    lib.gnssyaw_open.argtypes = [POINTER(c_char_p), c_int32, c_void_p, POINTER(c_int64)]
    lib.gnssyaw_span.argtypes = [c_int64, POINTER(c_double), POINTER(c_double)]
    lib.gnssyaw_attitudes.argtypes = [c_int64, c_char_p, POINTER(c_double), c_int64, POINTER(Sample)]
    lib.gnssyaw_close.argtypes = [c_int64]

    def check(status: int) -> None:
        if status != 0:
            sys.exit(lib.gnssyaw_last_error().decode())

    model, start, end = c_int64(), c_double(), c_double()
    check(lib.gnssyaw_open((c_char_p * 1)(os.fsencode(orbit)), 1, None, byref(model)))
    check(lib.gnssyaw_span(model, byref(start), byref(end)))
    offsets_s = range(0, int(end.value - start.value) + 1, 600)
    times = (c_double * len(offsets_s))(*[start.value + offset_s for offset_s in offsets_s])
    samples = (Sample * len(times))()
    check(lib.gnssyaw_attitudes(model, satellite.encode(), times, len(times), samples))
    for offset_s, sample in zip(offsets_s, samples):
        print(f"{offset_s} {sample.yaw_deg:.5f} {sample.sigma_deg:.3f}")
    check(lib.gnssyaw_close(model))


if __name__ == "__main__":
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    main(*sys.argv[1:])
