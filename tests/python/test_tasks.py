"""Events, corrections, ORBEX, the audit and the estimator give what the command does."""
import gzip
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from conftest import SAMPLE, STATION_M, assert_same, command, command_table

import gnssyaw

real_data_warns = pytest.mark.filterwarnings("ignore::gnssyaw.GnssYawWarning")


def records(orbex: str) -> str:
    """Without the header, which holds the time of writing."""
    return orbex[orbex.index("+EPHEMERIS/DATA"):]


def read_printed(path: Path) -> pd.DataFrame:
    return pd.read_csv(path, dtype=str, keep_default_na=False, comment="#")


def test_events(model: gnssyaw.Model) -> None:
    assert_same(model.events(), command_table("events", SAMPLE))
    assert_same(
        model.events(["G10"], start="1997-01-09T06:00", end="1997-01-09T14:00"),
        command_table("events", SAMPLE, "--sat", "G10", "--from", "06:00", "--to", "14:00"))


def test_a_table_without_rows_keeps_its_types(model: gnssyaw.Model) -> None:
    none = pd.DataFrame(model.events("G01"))
    assert len(none) == 0
    assert list(none.dtypes) == list(pd.DataFrame(model.events("G")).dtypes)
    assert [none[name].dtype.kind for name in ("sat", "start", "beta_deg")] == ["O", "M", "f"]


def test_corrections(model: gnssyaw.Model, data: Path) -> None:
    antex, station = data / "antex" / "igs14_sats_only.atx.gz", ",".join(map(str, STATION_M))
    assert_same(
        model.corrections(np.array(STATION_M), antex, "G10", step_s=300, band=2),
        command_table("corrections", SAMPLE, "--station", station, "--antex", antex, "--sat=G10", "--step=300", "--band=2"))


def test_orbex_plain_compressed_and_daily(model: gnssyaw.Model, tmp_path: Path) -> None:
    expected = records(command("attitude", SAMPLE, "--step", 300))
    [plain] = model.write_orbex(tmp_path / "ä b.obx", step_s=300)
    [packed] = model.write_orbex(tmp_path / "day.obx.gz", step_s=300)
    [daily] = model.write_orbex(f"{tmp_path}/daily/", step_s=300)
    assert (plain, daily.parent) == (tmp_path / "ä b.obx", tmp_path / "daily")
    assert records(plain.read_text()) == records(gzip.decompress(packed.read_bytes()).decode()) == expected
    assert records(daily.read_text()) == expected


@real_data_warns
def test_audit(data: Path, tmp_path: Path) -> None:
    orbit, orbex = data / "attitude" / "COM21684.EPH.gz", data / "attitude" / "COM21684.OBX.gz"
    audit = gnssyaw.Model(orbit).audit("G,R", orbex=orbex)
    arguments = ["audit", orbit, "--sat", "G,R", "--orbex", orbex]
    assert_same(audit.blocks, command_table(*arguments, "--turns", tmp_path / "turns.csv"))
    assert_same(audit.turns, read_printed(tmp_path / "turns.csv"))
    assert f"--model {audit.model}\n" in command(*arguments)
    assert gnssyaw.Model(orbit, model=audit.model).satellites


def test_estimate_finds_the_rate_that_made_an_orbex(model: gnssyaw.Model, tmp_path: Path) -> None:
    [orbex] = gnssyaw.Model(SAMPLE, yaw_rate_deg_s=0.11).write_orbex(tmp_path / "day.obx", "G10")
    estimate = model.estimate(orbex, output=tmp_path / "rates.csv")
    np.testing.assert_allclose(estimate.rates["max_rate_deg_s"], [0.11] * 4, atol=1e-4)
    assert len(pd.DataFrame(estimate.observed)) == len(pd.DataFrame(estimate.stations)) == 0
    measured = gnssyaw.Model(SAMPLE, rates=tmp_path / "rates.csv")
    np.testing.assert_allclose(measured.events("G10")["max_rate_deg_s"], [0.11] * 4, atol=1e-4)


@real_data_warns
def test_estimate_from_observations(data: Path, tmp_path: Path) -> None:
    day, antex = data / "tracking" / "2010-004", data / "antex" / "igs08_1648.atx.gz"
    rates, observed = tmp_path / "rates.csv", tmp_path / "observed.csv"
    command("estimate", day / "obs", "--orbit", day, "--antex", antex, "-o", rates, "--observed", observed)
    model = gnssyaw.Model(day)
    estimate = model.estimate(day / "obs", antex, output=tmp_path / "own.csv")
    assert_same(estimate.rates, read_printed(rates))
    assert_same(estimate.observed, read_printed(observed))
    assert (tmp_path / "own.csv").read_text() == rates.read_text()
    assert sorted(name.upper() for name in estimate.stations["station"]) == ["GRAS", "ONSA", "PTBB"]
    with pytest.raises(gnssyaw.ArgumentError, match="antex"):
        model.estimate(day / "obs")
