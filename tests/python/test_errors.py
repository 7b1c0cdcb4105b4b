"""Our errors as exceptions, and our warnings as warnings."""
import datetime
import shutil
from pathlib import Path
from typing import Any, Callable

import numpy as np
import pytest
from conftest import ROOT, SAMPLE

import gnssyaw
from gnssyaw import ArgumentError, InputError, Model, NoOrbitError, OutputError

NOON = "1997-01-09T12:00"


@pytest.mark.parametrize("call, error, message", [
    (lambda m: Model("missing.sp3"), InputError, "missing.sp3: no such file"),
    (lambda m: Model(ROOT / "README.md"), InputError, "README.md:1: "),
    (lambda m: Model([]), ArgumentError, "at least one orbit"),
    (lambda m: Model("a\0b"), ArgumentError, "zero byte"),
    (lambda m: Model(SAMPLE, "best"), ArgumentError, "'best' is none of standard"),
    (lambda m: Model(SAMPLE, yaw_rate_deg_s=50), ArgumentError, "^yaw_rate_deg_s must be between"),
    (lambda m: Model(SAMPLE, yaw_rate_sigma_deg_s=-1), ArgumentError, "^yaw_rate_sigma_deg_s must be between"),
    (lambda m: Model(SAMPLE, shadow_edge_deg=float("nan")), ArgumentError, "^shadow_edge_deg 'nan' is not a number"),
    (lambda m: Model(SAMPLE, metadata=SAMPLE), InputError, "is an SP3 orbit file"),
    (lambda m: m.attitude("G14", NOON), NoOrbitError, "Choose from G01, G10, G21"),
    (lambda m: m.attitude("G", NOON), ArgumentError, "one satellite"),
    (lambda m: m.attitude(10, NOON), ArgumentError, "one satellite"),
    (lambda m: m.attitude("G10", 536846400.0), ArgumentError, "is not a time"),
    (lambda m: m.attitude("G10", "now"), ArgumentError, "is not a time"),
    (lambda m: m.attitude("G10", "1997-02-30"), ArgumentError, "Write a time like"),
    (lambda m: m.attitude("G10", np.datetime64("NaT")), ArgumentError, "NaT"),
    (lambda m: m.attitude("G10", [[NOON]]), ArgumentError, "one row"),
    (lambda m: m.attitude("G10", NOON + "Z"), ArgumentError, "time zone"),
    (lambda m: m.attitude("G10", datetime.datetime(1997, 1, 9, tzinfo=datetime.timezone.utc)), ArgumentError, "time zone"),
    (lambda m: m.events("E"), NoOrbitError, "E is not in the orbit"),
    (lambda m: m.events([]), ArgumentError, "satellites is empty"),
    (lambda m: m.events(start=[NOON, NOON]), ArgumentError, "one time each"),
    (lambda m: m.events(start=NOON, end="1997-01-09"), ArgumentError, "runs forward"),
    (lambda m: m.corrections([1, 2], "any.atx"), ArgumentError, "three numbers"),
    (lambda m: m.write_orbex("no/such/folder.obx"), OutputError, "folder does not exist"),
    (lambda m: m.audit(clock="missing.clk"), InputError, "missing.clk"),
    (lambda m: Model.from_states("G10", NOON, [26560, 0, 0], [0, 3.8, 0]), ArgumentError, "Give metres"),
    (lambda m: Model.from_states("G10", [NOON, NOON], [26560e3, 0, 0], [0, 0, 3e3]), ArgumentError, "2 x 3"),
    (lambda m: Model.from_states("G10", [], np.empty((0, 3)), np.empty((0, 3))), ArgumentError, "at least one state"),
    (lambda m: Model.from_states("G10", NOON, [26560e3, 0, 0], [0, 0, 3e3], modle="code"), ArgumentError, "modle"),
])
def test_one_line_with_the_cause(model: Model, call: Callable[[Model], Any], error: type[Exception], message: str) -> None:
    with pytest.raises(error, match=message) as caught:
        call(model)
    assert isinstance(caught.value, gnssyaw.Error)
    assert "\n" not in str(caught.value)


def test_no_output_replaces_an_input(tmp_path: Path) -> None:
    orbit = Path(shutil.copy(SAMPLE, tmp_path))
    [orbex] = Model(orbit).write_orbex(tmp_path / "day.obx")
    Model(orbit).estimate(orbex, output=tmp_path / "rates.csv")
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    model = Model(orbit, rates=tmp_path / "rates.csv")
    for target in (orbit, tmp_path / "rates.csv"):
        with pytest.raises(OutputError):
            model.write_orbex(target)
    for target in before:
        with pytest.raises(OutputError):
            model.estimate(orbex, output=target)
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_a_gap_is_a_warning_at_the_callers_line(tmp_path: Path) -> None:
    lines = SAMPLE.read_text().splitlines(keepends=True)
    for i in [i for i, line in enumerate(lines) if line.startswith("PG10")][40:60]:
        lines[i] = "PG10" + "      0.000000" * 3 + " 999999.999999\n"
    (tmp_path / "gap.sp3").write_text("".join(lines))
    with pytest.warns(gnssyaw.GnssYawWarning, match="G10") as caught:
        model = Model(tmp_path / "gap.sp3")
    assert {warning.filename for warning in caught} == {__file__}
    assert tuple(str(warning.message) for warning in caught) == model.warnings


def test_a_tasks_warning(model: Model) -> None:
    with pytest.warns(gnssyaw.GnssYawWarning, match="clocks"):
        model.audit()
