"""Threads and process pools give the answers of one thread, and never hang."""
import multiprocessing
import os
import pickle
import shutil
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest
from conftest import SAMPLE

import gnssyaw

PATIENCE_S = 60
TIMES = np.datetime64("1997-01-09") + np.arange(2880) * np.timedelta64(30, "s")
SATELLITES = ["G01", "G10", "G21"] * 2
needs_fork = pytest.mark.skipif(not hasattr(os, "fork"), reason="this system has no fork")
inherited: dict[str, gnssyaw.Model] = {}


def work(model: gnssyaw.Model, satellite: str) -> list[float]:
    """Opening many files makes the library use its own threads and collect garbage, which is what a fork would break."""
    for _ in range(10):
        gnssyaw.Model(SAMPLE).write_orbex(os.devnull)
    return list(model.attitude(satellite, TIMES)["yaw_deg"])


def work_on_inherited(satellite: str) -> list[float]:
    return work(inherited["model"], satellite)


def expected(model: gnssyaw.Model) -> list[list[float]]:
    return [list(model.attitude(satellite, TIMES)["yaw_deg"]) for satellite in SATELLITES]


def test_threads_share_a_model(model: gnssyaw.Model) -> None:
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(work, [model] * len(SATELLITES), SATELLITES, timeout=PATIENCE_S)) == expected(model)


def test_each_thread_gets_its_own_error(model: gnssyaw.Model) -> None:
    def fail(number: int) -> None:
        with pytest.raises(gnssyaw.NoOrbitError, match=f"E{number % 30 + 1:02} is not"):
            model.events(f"E{number % 30 + 1:02}")

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(fail, range(300), timeout=PATIENCE_S))


@pytest.mark.parametrize("method", multiprocessing.get_all_start_methods())
def test_a_pool_is_sent_the_model(model: gnssyaw.Model, method: str) -> None:
    with multiprocessing.get_context(method).Pool(2) as pool:
        tables = pool.starmap_async(model.attitude, [(satellite, TIMES) for satellite in SATELLITES]).get(PATIENCE_S)
        assert [list(table["yaw_deg"]) for table in tables] == expected(model)
        assert tables[0]["quaternion"].shape == (len(TIMES), 4)
        with pytest.raises(gnssyaw.InputError, match="missing.sp3"):
            pool.apply_async(gnssyaw.Model, ["missing.sp3"]).get(PATIENCE_S)


@needs_fork
def test_a_fork_while_another_thread_is_in_the_library(model: gnssyaw.Model) -> None:
    inherited["model"], done = model, threading.Event()

    def keep_busy() -> None:
        while not done.is_set():
            work(model, "G10")

    busy = threading.Thread(target=keep_busy)
    busy.start()
    try:
        with multiprocessing.get_context("fork").Pool(2, maxtasksperchild=1) as pool:
            assert pool.map_async(work_on_inherited, SATELLITES, 1).get(PATIENCE_S) == expected(model)
    finally:
        done.set()
        busy.join()


@needs_fork
def test_a_child_that_cannot_load_the_library_names_the_remedy(model: gnssyaw.Model, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("GNSSYAW_LIBRARY", "missing.so")
    with multiprocessing.get_context("fork").Pool(1) as pool, pytest.raises(gnssyaw.Error, match="'spawn'"):
        pool.apply_async(model.events).get(PATIENCE_S)


def test_a_sent_model_finds_its_files_from_another_folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
    model = gnssyaw.Model(shutil.copy(SAMPLE, "day.sp3"))
    monkeypatch.chdir(tmp_path.parent)
    assert expected(pickle.loads(pickle.dumps(model))) == expected(model)
