"""The package is judged by the gnssyaw command, which must be on the PATH."""
import io
import os
import subprocess
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import gnssyaw

ROOT = Path(__file__).parents[2]
SAMPLE = ROOT / "samples" / "eclipse-season.sp3"
STATION_M = (4027894, 307046, 4919475)


@pytest.fixture(scope="session")
def model() -> gnssyaw.Model:
    return gnssyaw.Model(SAMPLE)


@pytest.fixture(scope="session")
def data() -> Path:
    if "GNSSYAW_TEST_DATA" not in os.environ:
        pytest.skip("GNSSYAW_TEST_DATA does not name the reference data set")
    return Path(os.environ["GNSSYAW_TEST_DATA"]).resolve() / "data"


def command(*arguments: object) -> str:
    return subprocess.run(["gnssyaw", *map(str, arguments)], check=True, stdout=subprocess.PIPE, text=True, timeout=120).stdout


def command_table(*arguments: object) -> pd.DataFrame:
    return pd.read_csv(io.StringIO(command(*arguments, "--format", "csv")), dtype=str, keep_default_na=False)


def assert_same(table: gnssyaw.Table, printed: pd.DataFrame) -> None:
    """The same columns and rows, with numbers equal as far as they are printed."""
    frame = pd.DataFrame(table)
    assert list(frame.columns) == list(printed.columns)
    assert len(frame) == len(printed) > 0
    for name, cells in printed.items():
        if frame[name].dtype.kind == "M":
            np.testing.assert_array_equal(frame[name], pd.to_datetime(cells), name)
        elif frame[name].dtype.kind in "fi":
            decimals = max(len(cell.partition(".")[2]) for cell in cells)
            expected = [float(cell or "nan") for cell in cells]
            np.testing.assert_allclose(frame[name], expected, rtol=0, atol=0.5001 * 10.0 ** -decimals, err_msg=name)
        else:
            assert list(frame[name]) == list(cells), name
