"""Runs the examples of docs/python.md, in order and in one namespace."""
import re
from pathlib import Path

import matplotlib
import pytest
from conftest import ROOT

# An example, and the text block right after it, if any, which is what it prints.
EXAMPLES = re.findall(r"```python\n(.*?)```\n(?:\n```text\n(.*?)```)?", (ROOT / "docs" / "python.md").read_text(), re.DOTALL)


def run(examples: list[tuple[str, str]], capsys: pytest.CaptureFixture[str]) -> None:
    namespace: dict[str, object] = {"__name__": "__main__"}
    for code, printed in examples:
        exec(code, namespace)
        assert capsys.readouterr().out == printed, code


@pytest.fixture(autouse=True)
def beside_the_samples(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    (tmp_path / "samples").symlink_to(ROOT / "samples")
    monkeypatch.chdir(tmp_path)
    matplotlib.use("agg")


def test_examples_on_the_samples(capsys: pytest.CaptureFixture[str]) -> None:
    run([example for example in EXAMPLES if "data/" not in example[0]], capsys)
    assert Path("yaw.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.filterwarnings("ignore::gnssyaw.GnssYawWarning")
def test_examples_on_real_files(data: Path, capsys: pytest.CaptureFixture[str]) -> None:
    Path("data").symlink_to(data)
    examples = [example for example in EXAMPLES if "data/" in example[0]]
    assert examples
    run([EXAMPLES[0], *examples], capsys)
