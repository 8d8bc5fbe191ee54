import json
import subprocess
import sys
import time

import pytest

# The command line, with Parquet parts that are small enough for a test to see several.
SMALL_PARTS = """
import signal, sys
from scopelog.batch import parquet
from scopelog.cli.main import main
signal.signal(signal.SIGINT, signal.default_int_handler)
parquet.PART_ROWS = 250
sys.exit(main())
"""


@pytest.fixture
def jsonl():
    return lambda *records: "".join(f"{json.dumps(record)}\n" for record in records)


@pytest.fixture
def batch(cli):
    """The results that `scopelog batch` prints."""

    def run(*words, **options):
        done = cli("batch", *words, **options)
        assert done.status in (0, 1), done.err
        return [json.loads(line) for line in done.out.splitlines()]

    return run


@pytest.fixture
def corpus(tmp_path, jsonl):
    """Writes corpus.jsonl. Each third query has an undefined variable."""

    def write(size):
        records = [
            {
                "id": f"q{n}",
                "lang": "cypher",
                "model": f"m{n % 2}",
                "source": f"MATCH (a{n}) RETURN a{n}" + "x" * (n % 3 == 0),
            }
            for n in range(size)
        ]
        (tmp_path / "corpus.jsonl").write_text(jsonl(*records))
        return [(f"q{n}", "clean" if n % 3 else "findings") for n in range(size)]

    return write


@pytest.fixture
def stored(tmp_path):
    from scopelog.batch.runs import read_run

    return lambda name: list(read_run(tmp_path / name)[1])


@pytest.fixture
def start(tmp_path):
    """Starts `scopelog batch` as a process of its own."""
    started = []

    def run(*words, **options):
        command = [sys.executable, "-P", "-c", SMALL_PARTS, "batch", *words]
        options = {"stderr": subprocess.PIPE, "text": True} | options
        started.append(subprocess.Popen(command, cwd=tmp_path, **options))
        return started[-1]

    yield run
    for process in started:
        process.kill()
        process.communicate()


@pytest.fixture
def until():
    def wait(condition):
        deadline = time.monotonic() + 120
        while not condition():
            assert time.monotonic() < deadline
            time.sleep(0.005)

    return wait
