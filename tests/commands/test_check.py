import codecs
import functools
import json
import os
import signal
import subprocess
import sys

import pytest
from samples import ROOT
from scopelog import limits
from scopelog.cli.main import COMMANDS

GOOD, BAD = "MATCH (n) RETURN n", "MATCH (name)\nRETURN nmae"


def results(run):
    return {result["id"]: result for result in map(json.loads, run.out.splitlines())}


def test_text_shows_the_line_an_underline_and_help(cli):
    run = cli("check", "q.cypher", files={"q.cypher": BAD})
    assert run.status == 1
    assert run.out.splitlines()[:5] == [
        "error[undefined-variable]: variable `nmae` is not defined",
        " --> q.cypher:2:8",
        "2 | RETURN nmae",
        "  |        ^^^^",
        "  = help: did you mean `name`?",
    ]


def test_exit_status(cli):
    assert cli("check", "-", "--lang", "cypher", stdin=GOOD).status == 0
    assert cli("check", "-", "--lang", "cypher", "--exit-zero", stdin=BAD).status == 0
    assert cli("check", "-", stdin=GOOD).status == 2


def test_each_file_gets_a_result_whatever_the_others_are(cli):
    files = {"empty.cypher": "", "binary.cypher": b"\x89PNG\0\0\1", "cut.cypher": "MATCH (n) RET", "ok.cypher": GOOD}
    files["latin.cypher"] = b"\nRETURN 'caf\xe9'"
    run = cli("check", "missing.cypher", *files, "--format", "json", files=files)
    found = results(run)
    assert run.status == 2
    assert [result["status"] for result in found.values()] == [
        "failed",
        "clean",
        "failed",
        "findings",
        "clean",
        "failed",
    ]
    assert "no such file" in found["missing.cypher"]["reason"] and "binary" in found["binary.cypher"]["reason"]
    assert "line 2" in found["latin.cypher"]["reason"] and "Windows-1252" in found["latin.cypher"]["reason"]


FORMS = {
    "mark": lambda text: codecs.BOM_UTF8 + text.encode(),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 with no mark": lambda text: text.encode("utf-16-be"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "no last newline": lambda text: text.rstrip().encode(),
}


@pytest.mark.parametrize("form", FORMS)
def test_files_as_people_save_them(cli, tmp_path, form):
    files = {
        "é dir/Q.CYPHER": "// é\nMATCH (p:Human)\n\tRETURN p, q\n",
        "team.dl": (ROOT / "examples/rules/retired_label.dl").read_text(),
        "graph.json": '{"relationships":\n[{"start": "Human", "type": "IS", "end": "Person"}]}\n',
        "scopelog.toml": 'rules = ["team.dl"]\nschema = "graph.json"\n',
    }
    plain = cli("check", "--format", "json", files=files)
    saved = cli("check", "--format", "json", files={name: FORMS[form](text) for name, text in files.items()})
    [found], [expected] = results(saved).values(), results(plain).values()
    assert found["diagnostics"] == expected["diagnostics"] and len(found["diagnostics"]) == 2
    cli("check", "--fix")
    assert (tmp_path / "é dir/Q.CYPHER").read_bytes() == FORMS[form](files["é dir/Q.CYPHER"].replace("Human", "Person"))


def test_underlines_line_up_under_tabs_and_wide_characters(cli):
    lines = cli("check", files={"q.cypher": "\tRETURN '日本', x"}).out.splitlines()
    assert lines[2:4] == ["1 |     RETURN '日本', x", "  | " + " " * 19 + "^"]


def test_a_long_line_is_an_excerpt_and_cannot_steer_the_terminal(cli):
    out = cli("check", files={"q.cypher": f"RETURN [{'1, ' * 5000}'\x1b[2J', x]"}).out
    assert max(map(len, out.splitlines())) < 200 and "…" in out and "\x1b" not in out


def test_colour_follows_the_environment(cli, monkeypatch):
    monkeypatch.setenv("FORCE_COLOR", "1")
    monkeypatch.delenv("NO_COLOR", raising=False)
    assert "\x1b[" in cli("check", files={"q.cypher": BAD}).out
    monkeypatch.setenv("NO_COLOR", "1")
    assert "\x1b[" not in cli("check").out


def test_limits_are_named(cli):
    assert "limit of 4,000,000 bytes" in cli("check", files={"q.cypher": " " * (limits.FILE_BYTES + 1)}).err
    run = cli("check", "--time-limit", "0.01", files={"q.cypher": f"{GOOD};\n" * 20_000})
    assert run.status == 2 and "limit of 0.01 seconds" in run.err


def test_an_extension_that_two_languages_share_goes_by_which_parses(cli):
    files = {"graph.cql": BAD, "table.cql": "create table t(id integer);", "neither.cql": "@ @", "other.sql": "?"}
    run = cli("check", "--format", "json", files=files)
    assert {path: result["status"] for path, result in results(run).items()} == {
        "graph.cql": "findings",
        "neither.cql": "failed",
        "table.cql": "clean",
    }
    assert "--lang" in results(run)["neither.cql"]["reason"] and "Left out 1 .sql file" in run.err


def test_github_annotations(cli):
    assert cli("check", "--format", "github", files={"a,b.cypher": BAD}).out == (
        "::error title=scopelog (undefined-variable),file=a%2Cb.cypher,line=2,endLine=2,col=8,endColumn=12"
        "::variable `nmae` is not defined%0Adid you mean `name`?\n"
    )


def test_sarif_has_what_code_scanning_requires(cli, monkeypatch):
    monkeypatch.setattr("scopelog.reporting.sarif.RESULTS", 2)
    log = json.loads(cli("check", "--format", "sarif", files={"a b.cypher": "RETURN x;\n" * 3}).out)
    [run] = log["runs"]
    assert (log["version"], run["columnKind"]) == ("2.1.0", "unicodeCodePoints")
    assert run["tool"]["driver"]["rules"][0].keys() >= {"id", "shortDescription", "fullDescription", "help"}
    assert run["results"][0]["locations"][0]["physicalLocation"] == {
        "artifactLocation": {"uri": "a%20b.cypher"},
        "region": {"startLine": 1, "startColumn": 8, "endLine": 1, "endColumn": 9},
    }
    assert len({result["partialFingerprints"]["primaryLocationLineHash"] for result in run["results"]}) == 2
    assert "1 more results were left out" in run["invocations"][0]["toolExecutionNotifications"][0]["message"]["text"]


@pytest.mark.parametrize("command", COMMANDS)
def test_help_has_an_example(cli, command):
    assert f"example:\n  scopelog {command}" in cli(command, "--help").out


def test_version(cli):
    assert cli("--version").out.startswith("scopelog 0.")


@pytest.mark.skipif(os.name == "nt", reason="signals and pipes differ")
@pytest.mark.parametrize(
    ("stop", "status"), [(lambda p: p.stdout.close(), 2), (lambda p: p.send_signal(signal.SIGINT), 130)]
)
def test_a_closed_pipe_or_ctrl_c_gives_no_traceback(tmp_path, stop, status):
    (tmp_path / "q.cypher").write_text("RETURN x;\n" * 3000)
    command = [sys.executable, "-m", "scopelog", "check", tmp_path / "q.cypher"]
    restore = functools.partial(signal.signal, signal.SIGINT, signal.SIG_DFL)  # a background job ignores it
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, preexec_fn=restore) as process:
        process.stdout.readline()
        stop(process)
        if not process.stdout.closed:
            process.stdout.read()
        assert b"Traceback" not in process.stderr.read() and process.wait() == status


def test_a_file_that_is_also_named_is_not_said_to_be_left_out(cli):
    assert "Left out" not in cli("check", "src", "src/a.sql", files={"src/a.sql": "select 1;"}).err
    assert "Left out 1 .sql file" in cli("check", "src", "src").err
