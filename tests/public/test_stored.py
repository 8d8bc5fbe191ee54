"""What users stored with a release opens. The samples in `stored/` are never rewritten: a new format adds one."""

import json
from pathlib import Path

import pytest
from samples import ROOT
from scopelog.batch.runs import read_run

STORED = Path(__file__).parent / "stored"


@pytest.mark.parametrize("name", ["run", "run.jsonl"])
def test_a_run_stored_in_format_1_opens(cli, name):
    manifest, results = read_run(path := STORED / "batch-1" / name)
    assert manifest["format"] == 1
    assert [(r["id"], r["input"]["model"], r["status"], [d["code"] for d in r["diagnostics"]]) for r in results] == [
        ("good", "a", "clean", []),
        ("bad", "b", "findings", ["undefined-variable"]),
        ("empty", "b", "failed", []),
    ]
    assert cli("report", path).status == 0


def test_a_baseline_stored_in_format_1_opens(cli):
    stored = (STORED / "baseline-1.json").read_text()
    assert cli("check", files={"b.json": stored, "a.cypher": "RETURN x"}).status == 1
    assert cli("check", "--baseline", "b.json").status == 0
    newer = stored.replace('"format": 1', '"format": 2')
    assert "newer scopelog" in cli("check", "--baseline", "b.json", files={"b.json": newer}).err


def test_a_stored_configuration_with_every_key_opens(cli):
    files = {
        "scopelog.toml": (STORED / "configuration.toml").read_text(),
        "base.toml": 'time-limit = 30\nexclude = "old/"',
        "baseline.json": (STORED / "baseline-1.json").read_text(),
        "movies.json": (ROOT / "examples/cypher/movies.json").read_text(),
        "team.dl": (ROOT / "examples/rules/retired_label.dl").read_text(),
        "a.cypher": "RETURN x",
        "b.cypher": "MATCH (a:Film)-[*]->(b) WHERE b = null RETURN a",
        "scratch/c.cypher": "MATCH (a)-[*]->(b) RETURN a",
        "vendor/d.cypher": "RETURN x",
        "db/e.sql": "select x;",
    }
    results = map(json.loads, cli("check", "--format", "json", files=files).out.splitlines())
    assert {(r["id"], d["code"], d["severity"]) for r in results for d in r["diagnostics"]} == {
        ("b.cypher", "retired-label", "warning"),
        ("b.cypher", "unknown-label", "error"),
        ("b.cypher", "unbounded-path", "warning"),
        ("db/e.sql", "undefined-variable", "error"),
    }
