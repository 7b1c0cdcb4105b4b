"""gnssyaw.exe under Wine, against the Linux program. .ci/windows builds both and starts Wine."""
import gzip
import os
import pty
import shutil
import subprocess
from pathlib import Path

import pytest

SAMPLE = Path(__file__).parents[2] / "samples" / "eclipse-season.sp3"
WINDOWS = ["wine64", os.environ["GNSSYAW_EXE"]]
LINUX = ["gnssyaw"]
HOURLY = ["attitude", "--step", "3600"]
PATIENCE_S = 120


@pytest.fixture(autouse=True)
def in_a_folder_with_orbits(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
    Path("my orbits/Zürich 東京").mkdir(parents=True)
    shutil.copy(SAMPLE, "my orbits/Zürich 東京/día 1.sp3")
    shutil.copy(SAMPLE, "day.sp3")


@pytest.fixture
def data() -> Path:
    if "GNSSYAW_TEST_DATA" not in os.environ:
        pytest.skip("GNSSYAW_TEST_DATA does not name the reference data set")
    return Path(os.environ["GNSSYAW_TEST_DATA"]) / "data"


def output(program: list[str], *arguments: object, given: bytes = b"") -> bytes:
    run = subprocess.run([*program, *map(str, arguments)], input=given, capture_output=True, timeout=PATIENCE_S)
    assert run.returncode == 0, run.stderr
    return run.stdout


def refusal(*arguments: str) -> str:
    run = subprocess.run([*WINDOWS, *arguments], capture_output=True, timeout=PATIENCE_S)
    assert run.returncode != 0
    [line] = run.stderr.decode().splitlines()
    return line


def in_cmd(line: str) -> "subprocess.CompletedProcess[bytes]":
    """Through Wine's cmd.exe, so that Windows' own rules of quoting apply."""
    Path("run.bat").write_text(f'@set GNSSYAW="{on_drive_z(WINDOWS[1])}"\n@{line}\n', newline="\r\n")
    return subprocess.run(["wine64", "cmd", "/c", "run.bat"], capture_output=True, timeout=PATIENCE_S)


def on_drive_z(path: object) -> str:
    return "Z:" + str(path).replace("/", "\\")


def largest_difference(orbex: bytes, expected: bytes) -> float:
    """Of any part of a quaternion. All else must be equal, but for the time of writing."""
    largest = 0.0
    for line, other in zip(orbex.split(b"\n"), expected.split(b"\n"), strict=True):
        if line.startswith(b" ATT "):
            assert line.split()[:-4] == other.split()[:-4]
            largest = max(largest, *(abs(float(a) - float(b)) for a, b in zip(line.split()[-4:], other.split()[-4:])))
        elif b"CREATION_DATE" not in line:
            assert line == other
    assert orbex.count(b"\n ATT ") > 0
    return largest


def assert_is_the_hourly_orbex(orbex: bytes, name: str = "day.sp3") -> None:
    assert largest_difference(orbex, output(LINUX, *HOURLY, name)) <= 1e-12


def assert_whole_days_agree(orbit: Path) -> None:
    output(WINDOWS, "attitude", on_drive_z(orbit), "-o", "windows.obx")
    largest = largest_difference(Path("windows.obx").read_bytes(), output(LINUX, "attitude", orbit))
    print(f"{orbit.name}: the quaternions differ by at most {largest:.1e}")
    assert largest <= 1e-12


def test_the_samples_orbex() -> None:
    assert_whole_days_agree(SAMPLE)


def test_a_real_days_orbex(data: Path) -> None:
    assert_whole_days_agree(data / "orbits" / "gbm18432.sp3.Z")


@pytest.mark.parametrize("arguments", [
    ["events", "day.sp3"], ["seasons", "day.sp3"], ["satellites", "--date", "2020-01-01"], ["audit", "day.sp3"],
    ["attitude", "day.sp3", "--step", "600", "--format", "json"], ["compare", "day.obx", "--orbit", "day.sp3"],
    ["estimate", "day.obx", "--orbit", "day.sp3"], ["completion", "powershell"],
], ids=lambda arguments: arguments[0])
def test_other_commands_print_the_same(arguments: list[str]) -> None:
    output(LINUX, "attitude", "day.sp3", "--yaw-rate", 0.11, "-o", "day.obx")
    assert output(WINDOWS, *arguments) == output(LINUX, *arguments) != b""


def test_a_title_may_hold_quotation_marks() -> None:
    output(WINDOWS, "plot", "day.sp3", "--sat", "G10", "-o", "day.svg", "--title", 'A "quiet" day')
    assert "quiet" in Path("day.svg").read_text(encoding="utf-8")


def test_a_report() -> None:
    output(WINDOWS, "report", "day.sp3", "-o", "my orbits\\día.html")
    page = Path("my orbits/día.html").read_text(encoding="utf-8")
    assert "<svg" in page and page.rstrip().endswith("</html>")


@pytest.mark.parametrize("orbit", [
    r"my orbits\Zürich 東京\día 1.sp3", "my orbits/Zürich 東京", "my orbits\\Zürich 東京\\", r"MY*\Z*\d?a*.SP3",
    r"{here}\my orbits\*\*.sp3", r"\\?\{here}\my orbits\Zürich 東京\*.sp3", r"my orbits\..\my orbits\*\*",
])
def test_ways_to_name_an_orbit(orbit: str) -> None:
    output(WINDOWS, *HOURLY, orbit.format(here=on_drive_z(Path.cwd())), "-o", r"my orbits\ü 東.obx")
    assert_is_the_hourly_orbex(Path("my orbits/ü 東.obx").read_bytes(), "my orbits/Zürich 東京")


def test_a_wildcard_in_a_drives_current_folder() -> None:
    assert_is_the_hourly_orbex(output(WINDOWS, *HOURLY, "Z:*.sp3"))


def test_a_file_is_replaced_whole_or_not_at_all() -> None:
    Path("day.obx.gz").write_text("older")
    assert "G14" in refusal(*HOURLY, "day.sp3", "--sat", "G14", "-o", "day.obx.gz")
    assert Path("day.obx.gz").read_text() == "older"
    output(WINDOWS, *HOURLY, "day.sp3", "-o", "day.obx.gz")
    assert_is_the_hourly_orbex(gzip.decompress(Path("day.obx.gz").read_bytes()))
    assert sorted(os.listdir()) == ["day.obx.gz", "day.sp3", "my orbits"]


def test_names_that_differ_in_case_are_one_file() -> None:
    assert "overwrite an input" in refusal(*HOURLY, "day.sp3", "-o", "DAY.SP3")
    assert "same file" in refusal("audit", "day.sp3", "-o", "audit.csv", "--turns", "AUDIT.CSV")


def test_pipes_in_and_out() -> None:
    orbex = output(WINDOWS, *HOURLY, "-", given=SAMPLE.read_bytes().replace(b"\n", b"\r\n"))
    assert largest_difference(orbex, output(LINUX, *HOURLY, "-", given=SAMPLE.read_bytes())) <= 1e-12


def test_a_closed_pipe_ends_a_run_that_would_write_gigabytes() -> None:
    with subprocess.Popen([*WINDOWS, "attitude", "day.sp3", "--step", "0.001"], stdout=subprocess.PIPE) as run:
        try:
            assert run.stdout is not None and run.stdout.read(7) == b"%=ORBEX"
            run.stdout.close()
            assert run.wait(30) == 0
        finally:
            run.kill()


def test_redirection_and_a_pipe_in_cmd() -> None:
    assert in_cmd("%GNSSYAW% attitude day.sp3 --step 3600 > day.obx").returncode == 0
    assert_is_the_hourly_orbex(Path("day.obx").read_bytes())
    assert in_cmd("type day.sp3 | %GNSSYAW% events - -o events.csv").returncode == 0
    assert Path("events.csv").read_bytes() == output(LINUX, "events", "day.sp3", "--format", "csv")


def test_the_null_device() -> None:
    assert output(WINDOWS, *HOURLY, "day.sp3", "-o", "nul") == b""
    assert sorted(os.listdir()) == ["day.sp3", "my orbits"]


@pytest.mark.parametrize("typed, folder", [("new\\daily\\", "new/daily"), ('"new files\\"', "new files")])
def test_a_folder_for_daily_files(typed: str, folder: str) -> None:
    assert in_cmd(f"%GNSSYAW% attitude day.sp3 --step 3600 -o {typed}").returncode == 0
    [written] = Path(folder).iterdir()
    assert_is_the_hourly_orbex(written.read_bytes())


def test_a_quoted_folder_that_swallows_the_line_is_explained() -> None:
    run = in_cmd('%GNSSYAW% attitude day.sp3 -o "new files\\" --step 3600')
    assert run.returncode == 2 and b'Write "new files/" instead' in run.stderr


def test_an_error_spells_the_name_in_a_file() -> None:
    assert "Zürich Київ.sp3: no such file" in refusal("events", "Zürich Київ.sp3")


def test_an_error_spells_the_name_on_a_console() -> None:
    screen, console = pty.openpty()
    subprocess.run(
        [*WINDOWS, "events", "ZürichКиїв.sp3"],
        stdin=console, stdout=console, stderr=console, start_new_session=True, timeout=PATIENCE_S)
    shown = os.read(screen, 65536)
    os.close(console)
    os.close(screen)
    assert "ZürichКиїв.sp3" in shown.decode()
