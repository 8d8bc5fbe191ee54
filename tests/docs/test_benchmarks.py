"""Each benchmark runs, on a small input. Nothing here is held to a time."""

import json
import subprocess
import sys

from samples import ROOT


def output_of(script, *words):
    done = subprocess.run([sys.executable, ROOT / "benchmarks" / script, *words], capture_output=True, text=True)
    assert "Traceback" not in done.stderr, done.stderr
    return done.stdout


def test_the_speed_table(tmp_path):
    (tmp_path / "cypher").mkdir()
    (tmp_path / "cypher/real-world.jsonl").write_text(json.dumps({"lang": "cypher", "source": "RETURN 1"}))
    assert "| 50 more checks, on absent kinds | none |" in output_of("speed.py", tmp_path, "--only", "user_rules")


def test_large_corpora():
    assert "analysed 200 of 200" in output_of("corpora.py", "--only", "memory", "--size", "200")


def test_the_limits():
    assert "past the limit: size" in output_of("limits.py", "--lang", "cypher", "--only", "past the limit: size")
