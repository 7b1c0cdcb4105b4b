"""Attitude from files and from the caller's own states."""
import datetime
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pytest
from conftest import SAMPLE, assert_same, command, command_table
from numpy.typing import NDArray

import gnssyaw

IN_SHADOW = "1997-01-09T02:00:00"


def sp3_vectors(record: str) -> NDArray[np.float64]:
    return np.array([line.split()[1:4] for line in SAMPLE.read_text().splitlines() if line.startswith(record)], float)


@pytest.mark.parametrize("options, flags", [
    ({}, []),
    ({"model": "kouba,GPS-II=nominal"}, ["--model", "kouba,GPS-II=nominal"]),
    ({"yaw_rate_deg_s": 0.12, "yaw_rate_sigma_deg_s": 0.002}, ["--yaw-rate", 0.12, "--yaw-rate-sigma", 0.002]),
    ({"yaw_bias": "minus", "shadow_edge_deg": 13}, ["--yaw-bias", "minus", "--shadow-edge", 13]),
])
@pytest.mark.parametrize("satellite", ["G10", "G21"])
def test_columns_are_the_commands(options: dict[str, Any], flags: list[object], satellite: str) -> None:
    printed = command_table("attitude", SAMPLE, "--sat", satellite, "--step", 120, *flags)
    assert_same(gnssyaw.Model(SAMPLE, **options).attitude(satellite, printed["time"]), printed)


@pytest.mark.filterwarnings("ignore::gnssyaw.GnssYawWarning")
def test_every_satellite_of_a_real_day(data: Path) -> None:
    orbit = data / "orbits" / "com18823.sp3"
    model = gnssyaw.Model(orbit, model="code", iif_bias_angle=True)
    printed = command_table("attitude", orbit, "--model", "code", "--iif-bias-angle", "--step", 300)
    assert set(model.satellites) == set(printed["sat"])
    assert {"shadow", "noon-turn", "midnight-turn"} <= set(printed["regime"])
    for satellite, rows in printed.groupby("sat"):
        assert_same(model.attitude(satellite, rows["time"]), rows)


def test_quaternions_are_those_of_the_orbex(model: gnssyaw.Model) -> None:
    orbex = command("attitude", SAMPLE, "--sat", "G10", "--step", 900)
    written = np.array([line.split()[-4:] for line in orbex.splitlines() if line.startswith(" ATT G10")], float)
    attitude = model.attitude("G10", model.start + np.arange(97) * np.timedelta64(900, "s"))
    assert attitude["quaternion"].shape == written.shape == (97, 4)

    # A quaternion and its negative are the same turn.
    sign = np.sign(np.sum(attitude["quaternion"] * written, axis=1, keepdims=True))
    np.testing.assert_allclose(attitude["quaternion"] * sign, written, rtol=0, atol=1e-12)
    positions = sp3_vectors("PG10")
    np.testing.assert_allclose(attitude["z"], -positions / np.linalg.norm(positions, axis=1, keepdims=True), atol=1e-9)
    np.testing.assert_array_equal(attitude.to_pandas()["quaternion_3"], attitude.get("quaternion")[:, 3])


@pytest.mark.parametrize("times", [
    IN_SHADOW, "1997-01-09 02:00", [IN_SHADOW], datetime.datetime(1997, 1, 9, 2), np.datetime64("1997-01-09T02"),
    np.array([IN_SHADOW], "datetime64[ns]"), pd.Timestamp(IN_SHADOW), pd.DatetimeIndex([IN_SHADOW]), pd.Series([IN_SHADOW]),
])
def test_every_form_of_time(model: gnssyaw.Model, times: Any) -> None:
    assert_same(model.attitude("g10", times), command_table("attitude", SAMPLE, "--sat=G10", "--from=02:00", "--to=02:00"))


def test_rows_keep_the_order_given_and_may_be_none(model: gnssyaw.Model) -> None:
    times = model.start + np.arange(100) * np.timedelta64(600, "s")
    np.testing.assert_array_equal(model.attitude("G10", times[::-2])["yaw_deg"], model.attitude("G10", times)["yaw_deg"][::-2])
    assert pd.DataFrame(model.attitude("G10", [])).shape == (0, 13)


def test_a_gap_is_an_error_unless_allowed(model: gnssyaw.Model) -> None:
    times = ["1997-01-11", IN_SHADOW]
    with pytest.raises(gnssyaw.NoOrbitError, match="G10 has no orbit at 1997-01-11.*allow_gaps"):
        model.attitude("G10", times)
    attitude = model.attitude("G10", times, allow_gaps=True)
    assert list(np.isnan(attitude["yaw_deg"])) == [True, False]
    assert [list(attitude[name]) for name in ("svn", "regime", "quality")] == [["", "G040"], ["", "shadow"], ["", "ok"]]


def test_a_prn_that_passes_to_another_spacecraft(data: Path) -> None:
    orbits = [data / "orbits" / name for name in ("emr08874.sp3", "com18823.sp3")]
    with pytest.warns(gnssyaw.GnssYawWarning):
        model = gnssyaw.Model(orbits)
    attitude = model.attitude("G10", ["2016-02-03T12:00", "1997-01-09T12:00"])
    assert list(attitude["svn"]) == ["G073", "G040"]
    assert list(attitude["block"]) == ["GPS-IIF", "GPS-IIA"]


@pytest.mark.parametrize("is_inertial", [False, True])
def test_own_states_give_the_files_yaw(model: gnssyaw.Model, is_inertial: bool) -> None:
    times = model.start + np.arange(97) * np.timedelta64(900, "s")
    positions_m, velocities_m_s = sp3_vectors("PG10") * 1000, sp3_vectors("VG10") / 10
    if is_inertial:
        velocities_m_s += np.cross([0, 0, 7.2921151467e-5], positions_m)
    own = gnssyaw.Model.from_states("G10", times, positions_m, velocities_m_s, velocity_is_inertial=is_inertial)
    np.testing.assert_allclose(own.attitude("G10", times)["yaw_deg"], model.attitude("G10", times)["yaw_deg"], atol=0.001)
    assert list(own.events()["kind"]) == list(model.events("G10")["kind"])


def test_one_state_will_do(model: gnssyaw.Model) -> None:
    state = sp3_vectors("PG10")[8] * 1000, sp3_vectors("VG10")[8] / 10
    attitude = gnssyaw.Model.from_states("G10", IN_SHADOW, *state).attitude("G10", IN_SHADOW)
    assert attitude["yaw_deg"] == pytest.approx(model.attitude("G10", IN_SHADOW)["yaw_deg"], abs=0.001)
    assert list(attitude["quality"]) == ["extrapolated"]
    assert list(gnssyaw.Model.from_states("G10", IN_SHADOW, *state, model="nominal").events()["kind"]) == []
