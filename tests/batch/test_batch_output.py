import hashlib
import json
import os
import subprocess
import termios

import duckdb
import pandas
import pytest
from scopelog import __version__


def test_the_number_of_workers_changes_nothing(cli, corpus, tmp_path, stored):
    expected = corpus(800)
    for jobs in (1, 3):
        done = cli("batch", "corpus.jsonl", "--jobs", jobs, "--relation", "declaration", "-o", f"{jobs}.jsonl")
        assert done == (1, "", "800 sources: 533 clean, 267 with errors.\n")
    for name in ("{}.jsonl", "{}.jsonl.manifest.json"):
        assert (tmp_path / name.format(1)).read_bytes() == (tmp_path / name.format(3)).read_bytes()
    assert [(result["id"], result["status"]) for result in stored("3.jsonl")] == expected


@pytest.mark.parametrize(("size", "jobs", "processes"), [(20, 4, 1), (1_000, 2, 2)])
def test_workers_are_started_only_as_needed(batch, corpus, monkeypatch, size, jobs, processes):
    started, popen = [], subprocess.Popen
    monkeypatch.setattr(subprocess, "Popen", lambda *a, **k: started.append(popen(*a, **k)) or started[-1])
    corpus(size)
    assert len(batch("corpus.jsonl", "--jobs", jobs)) == size
    assert [process.returncode is not None for process in started] == [True] * processes


def test_pandas_and_duckdb_read_the_tables(batch, corpus, monkeypatch):
    monkeypatch.setattr("scopelog.batch.parquet.PART_ROWS", 250)
    corpus(300)
    query = "names=declaration(d, name, _, _), size = strlen(name)"
    batch("corpus.jsonl", "-o", "run", "--relation", "resolves_to", "--query", query)
    results, names = pandas.read_parquet("run/results"), pandas.read_parquet("run/names")
    assert list(results["row"]) == list(range(1, 301))
    wanted = {"id": "q299", "d": "a299", "d_line": 1, "d_column": 8, "name": "a299", "size": 4}
    assert names.iloc[-1][list(wanted)].to_dict() == wanted
    assert pandas.read_parquet("run/resolves_to")["id"].nunique() >= 200
    joined = "'run/results/*.parquet' JOIN 'run/diagnostics/*.parquet' USING (row)"
    assert duckdb.sql(f"SELECT model, code, count(*) FROM {joined} GROUP BY ALL ORDER BY ALL").fetchall() == [
        ("m0", "undefined-variable", 50),
        ("m1", "undefined-variable", 50),
    ]


@pytest.mark.parametrize("run", ["run", "run.jsonl"])
def test_awkward_input_columns_are_kept(batch, jsonl, stored, run):
    record = {"lang": "cypher", "source": "RETURN '\ud800'", "Status": "draft", "score": float("nan")}
    batch("c.jsonl", "-o", run, files={"c.jsonl": jsonl(record)})
    assert [(r["status"], r["input"]) for r in stored(run)] == [("clean", {"Status": "draft", "score": None})]


def test_the_manifest_records_what_made_the_run(batch, corpus, tmp_path):
    corpus(3)
    batch("corpus.jsonl", "--rules", "my.dl", "--ignore", "null-comparison", "-o", "run", files={"my.dl": "// none\n"})
    manifest = json.loads((tmp_path / "run/manifest.json").read_text())
    for key, name in (("input", "corpus.jsonl"), ("files", "my.dl")):
        assert manifest[key] == {name: hashlib.sha256((tmp_path / name).read_bytes()).hexdigest()}
    assert (manifest["format"], manifest["version"], manifest["complete"]) == (1, __version__, True)
    assert (manifest["options"]["ignore"], manifest["verdicts"]) == (["null-comparison"], {"clean": 2, "errors": 1})


def test_a_later_format_is_refused(cli):
    done = cli("report", "run", files={"run/manifest.json": '{"format": 2}'})
    assert done.status == 2 and "the run has format 2" in done.err


def test_a_terminal_gets_a_progress_bar(corpus, start):
    corpus(10)
    screen, terminal = os.openpty()
    termios.tcsetwinsize(terminal, (24, 100))
    start("corpus.jsonl", "-o", "run.jsonl", stderr=terminal).wait(120)
    assert b"0/10 [" in os.read(screen, 10_000)
    os.close(screen), os.close(terminal)
