import errno
import resource
import signal
import sys

import pandas
import pytest
from scopelog.batch import parquet, processes

HUGE = "MATCH (n) RETURN n.a + 1 AS b;\n" * 100_000
FRAGILE_WORKER = """
import os, signal
from scopelog import Analyzer
from scopelog.batch import worker
analyze = Analyzer.analyze
faults = {
    "die": lambda: os.kill(os.getpid(), signal.SIGKILL),
    "die once": lambda: os.path.exists("died") or (open("died", "w").close(), os._exit(3)),
    "spin in C": lambda: sum(range(10**15)),
    "raise": lambda: 1 / 0,
}
def fragile(self, source, path):
    faults.get(source, int)()
    return analyze(self, "RETURN 1", path)
Analyzer.analyze = fragile
worker.main()
"""


@pytest.fixture
def reasons(batch, jsonl):
    def run(sources, *words):
        files = {"c.jsonl": jsonl(*({"source": source} for source in sources))}
        return [result.get("reason") for result in batch("c.jsonl", "--lang", "cypher", *words, files=files)]

    run(["RETURN 1"])  # so that the rules are compiled before any limit is set
    return run


def test_the_time_limit(reasons):
    found = reasons(["RETURN 1", HUGE, "RETURN 1"], "--time-limit", 0.3, "--jobs", 1)
    assert found == [None, "the analysis took longer than the limit of 0.3 seconds", None]


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces it")
def test_the_memory_limit(reasons):
    found = reasons(["RETURN 1", HUGE, "RETURN 1"], "--memory-limit", 80, "--jobs", 1)
    assert found == [None, "the analysis needed more memory than the limit of 80 MB", None]


def test_a_death_is_charged_to_the_source_that_caused_it(reasons, monkeypatch):
    monkeypatch.setattr(processes, "COMMAND", [sys.executable, "-P", "-c", FRAGILE_WORKER])
    assert reasons(["a", "die once", "die", "b", "raise", "spin in C", "c"], "--time-limit", 0.3) == [
        None,
        None,
        "the worker process was killed by SIGKILL",
        None,
        "a fault in scopelog: ZeroDivisionError: division by zero",
        "the analysis took longer than the limit of 0.3 seconds",
        None,
    ]


@pytest.fixture
def resume(cli, stored):
    def finish(run, expected):
        assert len(stored(run)) < len(expected)
        assert cli("batch", "corpus.jsonl", "-o", run, "--resume").err.startswith(f"{len(expected):,} sources")
        results = stored(run)
        assert [(result["id"], result["status"]) for result in results] == expected
        assert [len(result["diagnostics"]) for result in results] == [status != "clean" for _, status in expected]

    return finish


@pytest.mark.parametrize("run", ["run", "run.jsonl"])
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGKILL], ids=["ctrl-c", "kill-9"])
def test_a_stopped_run_is_resumed(corpus, start, until, resume, tmp_path, run, stop):
    expected, path = corpus(1_500), tmp_path / run
    process = start("corpus.jsonl", "-o", run, "--jobs", "1")
    until(lambda: any(path.glob("results/part*")) or (path.is_file() and path.stat().st_size))
    process.send_signal(stop)
    _, errors = process.communicate(timeout=60)  # returns only when the workers, which share the pipe, are gone too
    if stop == signal.SIGINT:
        assert process.returncode == 130 and "--resume" in errors
    assert "Traceback" not in errors
    resume(run, expected)


def test_a_line_that_a_full_disk_cut_off_is_written_again(batch, corpus, start, resume, tmp_path):
    corpus(1)
    batch("corpus.jsonl")
    expected = corpus(600)
    limit = (100_001, 100_001)
    process = start(
        "corpus.jsonl", "-o", "run.jsonl", preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, limit)
    )
    assert "add --resume" in process.communicate(timeout=120)[1] and process.returncode == 2
    assert not (tmp_path / "run.jsonl").read_text().endswith("\n")
    resume("run.jsonl", expected)


def test_a_disk_that_fills_between_two_tables_leaves_no_duplicate(cli, corpus, resume, monkeypatch):
    expected, replace_file = corpus(600), parquet.replace_file

    def filling(path, data):
        if path.match("results/part-000001.parquet"):
            raise OSError(errno.ENOSPC, "No space left on device")
        replace_file(path, data)

    with monkeypatch.context() as patch:
        patch.setattr(parquet, "PART_ROWS", 250)
        patch.setattr(parquet, "replace_file", filling)
        done = cli("batch", "corpus.jsonl", "-o", "run")
    assert done.status == 2 and "No space left on device" in done.err
    resume("run", expected)
    assert list(pandas.read_parquet("run/diagnostics")["row"]) == list(range(1, 601, 3))


def test_a_run_is_never_overwritten_or_mixed_with_another(cli, corpus, tmp_path):
    corpus(3)
    words = ("batch", "corpus.jsonl", "--rules", "my.dl", "-o", "run.jsonl")
    cli(*words, files={"my.dl": "// one\n"})
    before = (tmp_path / "run.jsonl").read_bytes()
    assert cli(*words, "--resume").status == 1
    assert "finish it with --resume" in cli(*words).err
    assert "is not a run" in cli(*words, "-o", "corpus.jsonl", "--resume").err
    assert "the option `dialect` changed" in cli(*words, "--resume", "--dialect", "memgraph").err
    assert "my.dl changed" in cli(*words, "--resume", files={"my.dl": "// two\n"}).err
    corpus(4)
    assert "the input changed" in cli(*words, "--resume").err
    assert (tmp_path / "run.jsonl").read_bytes() == before


def test_two_jobs_cannot_write_one_run(cli, corpus, start, until, tmp_path):
    corpus(5_000)
    start("corpus.jsonl", "-o", "run", "--jobs", "1")
    until((tmp_path / "run/manifest.json").exists)
    assert "another job is writing" in cli("batch", "corpus.jsonl", "-o", "run", "--resume").err
