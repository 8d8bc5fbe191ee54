"""A real scheduler and two real workers, on loopback. They start in a folder where the job's paths lead nowhere."""

import json
import shutil
import subprocess
import sys

import pytest
from distributed import Client
from samples import ROOT


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    folder = tmp_path_factory.mktemp("cluster")
    file = folder / "scheduler.json"
    shared = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0", "--scheduler-file", file]
    worker = ["worker", "--nthreads", "1", "--no-nanny", "--local-directory", folder]
    processes = [
        subprocess.Popen([sys.executable, "-m", "dask", *words, *shared], cwd=folder, stderr=subprocess.DEVNULL)
        for words in (["scheduler", "--port", "0"], worker, worker)
    ]
    try:
        with Client(scheduler_file=str(file), timeout=120, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=120)
        yield json.loads(file.read_text())["address"], processes[1:]
    finally:
        for process in processes:
            process.kill()
            process.wait()


def test_rules_and_schemas_travel_with_the_job(cluster, batch, jsonl, tmp_path):
    shutil.copy(ROOT / "examples/rules/retired_label.dl", tmp_path)
    shutil.copy(ROOT / "examples/cypher/movies.json", tmp_path)
    records = [{"source": f"MATCH (m{n}:Film) RETURN m{n}"} for n in range(300)]
    files = {"c.jsonl": jsonl(*records, {"source": "", "schema": ["bad.json"]}), "bad.json": "{"}
    words = ("c.jsonl", "--lang", "cypher", "--rules", "retired_label.dl", "--schema", "movies.json")
    results = batch(*words, "--scheduler", cluster[0], files=files)
    assert {found["code"] for found in results[0]["diagnostics"]} == {"retired-label", "unknown-label"}
    assert results[-1]["reason"].startswith("bad.json: the schema is malformed")
    assert results == batch(*words)


def test_a_language_of_the_users_own_travels_too(cluster, batch, tmp_path):
    shutil.copytree(ROOT / "examples/tiny", tmp_path / "tiny")
    results = batch("tiny", "--lang", "tiny", "--scheduler", cluster[0])
    assert [result["status"] for result in results] == ["findings"]
    assert results == batch("tiny", "--lang", "tiny")


def test_included_files_are_found(cluster, batch):
    files = {"all/a.sql": "select x;", "all/b.sql": '@include "part.txt"\nselect n from t;', "all/c.sql": "select y;"}
    files["all/part.txt"] = "create table t(n int);"
    results = batch("all", "--lang", "cql", "--scheduler", cluster[0], files=files)
    assert [result["status"] for result in results] == ["findings", "clean", "findings"]


def test_another_version_is_refused(cluster, cli, corpus, monkeypatch):
    from scopelog.batch import manifest

    corpus(1)
    monkeypatch.setattr(manifest, "VERSION", "0.0.1")
    manifest.build.cache_clear()
    try:
        done = cli("batch", "corpus.jsonl", "--scheduler", cluster[0])
    finally:
        manifest.build.cache_clear()
    assert (done.status, done.out) == (2, "") and "but this job needs 0.0.1+" in done.err


def test_the_death_of_a_dask_worker_loses_nothing(cluster, corpus, start, until, stored, tmp_path):
    expected, output = corpus(2_100), tmp_path / "run.jsonl"
    process = start("corpus.jsonl", "-o", "run.jsonl", "--scheduler", cluster[0])
    until(lambda: process.poll() is not None or (output.exists() and output.stat().st_size))
    cluster[1][0].kill()
    assert output.read_text().count("\n") < len(expected)
    assert process.communicate(timeout=120)[1].endswith("2,100 sources: 1,400 clean, 700 with errors.\n")
    assert [(result["id"], result["status"]) for result in stored("run.jsonl")] == expected
