import os
import subprocess
import sys

import pytest
from scopelog import cache


@pytest.fixture
def load(tmp_path, monkeypatch):
    monkeypatch.setenv("SCOPELOG_CACHE_DIR", str(tmp_path / "cache"))

    def load(value):
        names = {}
        exec(cache.load("module", "key", lambda: f"VALUE = {value}"), names)
        return names["VALUE"]

    return load


def test_a_stored_module_is_not_generated_again(load):
    assert [load(1), load(2)] == [1, 1]


@pytest.mark.parametrize("damage", [lambda data: b"", lambda data: data[:20], lambda data: data[:-3] + b"xyz"])
def test_a_damaged_entry_is_replaced(load, damage):
    load(1)
    [entry] = cache.folder().iterdir()
    entry.write_bytes(damage(entry.read_bytes()))
    assert [load(2), load(3)] == [2, 2]


def test_a_cache_that_cannot_be_written_is_done_without(load):
    cache.folder().write_text("a file where the folder should be")
    assert [load(1), load(2)] == [1, 2]


def test_two_processes_can_fill_it_at_once(tmp_path):
    code = "from scopelog import cache\nfor n in range(150): exec(cache.load('m', str(n), lambda: f'assert n == {n}'))"
    environment = os.environ | {"SCOPELOG_CACHE_DIR": str(tmp_path)}
    processes = [subprocess.Popen([sys.executable, "-c", code], env=environment) for _ in range(2)]
    assert [process.wait() for process in processes] == [0, 0]
    assert len(list(tmp_path.iterdir())) == 150
