import io
import os
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings

ROOT = Path(__file__).parent.parent
os.environ.setdefault("SCOPELOG_CACHE_DIR", str(ROOT / "build" / "cache"))
os.environ.pop("FORCE_COLOR", None)

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


def pytest_sessionstart(session):
    """Compiles the languages first, so that no test that waits for a process also waits for that."""
    if not hasattr(session.config, "workerinput"):
        from scopelog.analysis import languages

        code = "import sys, scopelog; scopelog.Analyzer(sys.argv[1])"
        for process in [subprocess.Popen([sys.executable, "-c", code, name]) for name in languages.names()]:
            process.wait()


class Run(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def cli(tmp_path, monkeypatch, capsys):
    """Runs the command line in an empty folder, after writing the `files` given."""
    from scopelog.cli.main import main

    monkeypatch.chdir(tmp_path)

    def run(*words, files=None, stdin=""):
        for name, content in (files or {}).items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(stdin.encode())))
        try:
            status = main([str(word) for word in words])
        except SystemExit as stop:
            status = stop.code
        return Run(status, *capsys.readouterr())

    return run
