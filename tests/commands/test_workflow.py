"""Configuration, ignored files, suppression comments, baselines and the commit hook."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
import yaml
from samples import LANGUAGES, ROOT, documented_cases
from scopelog import Analyzer
from scopelog.analysis import languages

BAD = "RETURN x"


def found(run):
    results = map(json.loads, run.out.splitlines())
    return [(result["id"], d["line"], d["code"], d["severity"]) for result in results for d in result["diagnostics"]]


def check(cli, *words, **files):
    return found(cli("check", "--format", "json", *words, **files))


def test_the_nearest_configuration_applies_and_flags_beat_it(cli):
    files = {
        "pyproject.toml": '[tool.scopelog]\nseverity = {undefined-variable = "warning"}\nexclude = ["old/"]',
        "quiet/scopelog.toml": 'ignore = ["undefined"]',
        "child/scopelog.toml": 'extend = "../pyproject.toml"\nper-file-ignores = {"b.*" = ["undefined-variable"]}',
        **dict.fromkeys(["a.cypher", "old/a.cypher", "quiet/a.cypher", "child/a.cypher", "child/b.cypher"], BAD),
    }
    assert [(path, severity) for path, _, _, severity in check(cli, files=files)] == [
        ("a.cypher", "warning"),
        ("child/a.cypher", "warning"),
    ]
    assert len(check(cli, "quiet", "--select", "undefined-variable")) == 1
    assert len(check(cli, "old/a.cypher")) == 1 and check(cli, "old/a.cypher", "--force-exclude") == []


def test_language_and_schema_by_pattern(cli):
    files = {
        "scopelog.toml": '[[files]]\nmatch = ["db/**/*.sql"]\nlang = "cql"\nschema = ["db/schema.sql"]',
        "db/schema.sql": "create table t(id integer);",
        "db/use.sql": "select id from t;\nselect nope from t;",
        "other/postgres.sql": "listen channel;",
    }
    assert [finding[:2] for finding in check(cli, files=files)] == [("db/use.sql", 2)]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('selcet = ["a"]', "unknown key `selcet`; did you mean `select`?"),
        ("select = 3", "`select` must be a list of text"),
        ('severity = {x = "fatal"}', 'must be "error" or "warning"'),
        ("[[files]]\nlang = 'cql'", "needs `match`"),
        ("select = [", "not valid TOML"),
        ('ignore = ["undefined-varaible"]', "did you mean `undefined-variable`?"),
    ],
)
def test_a_faulty_configuration_is_explained(cli, text, message):
    run = cli("check", files={"scopelog.toml": text, "a.cypher": BAD})
    assert run.status == 2 and message in run.err


def test_a_checked_repository_cannot_have_its_code_run(cli, tmp_path):
    bomb = "open('ran', 'w')"
    files = {f"lang/{path.name}": path.read_text() for path in (ROOT / "examples/tiny").iterdir()}
    files |= dict.fromkeys(["lang/tokens.py", "lang/functors.py", "lang/schema.py", "app.py"], bomb)
    files |= {
        "scopelog.toml": 'lang = "lang"\nrules = "r.dl"',
        "r.dl": f'.decl d(s: symbol) .output d d("\\"); {bomb} #").',
    }
    assert check(cli, files=files) and not (tmp_path / "ran").exists() and not (tmp_path / "d.csv").exists()


def test_what_git_ignores_is_left_out(cli):
    files = {".git/info/exclude": "mine.*", ".gitignore": "out/\n*.cyp", "src/.gitignore": "!kept.cyp"}
    files |= dict.fromkeys(["out/a.cypher", "src/kept.cyp", "src/gone.cyp", "src/mine.cypher"], BAD)
    assert [finding[0] for finding in check(cli, files=files) + check(cli, "src")] == ["src/kept.cyp"] * 2


def test_suppression_comments(cli):
    lines = [
        "RETURN a; // scopelog: ignore[undefined-variable]",
        "// scopelog: ignore",
        "RETURN b;",
        "RETURN c, '// scopelog: ignore';",
        "RETURN 1; // scopelog: ignore[undefined-variable]",
    ]
    assert check(cli, "--extend-select", "unused-suppression", files={"a.cypher": "\n".join(lines)}) == [
        ("a.cypher", 4, "undefined-variable", "error"),
        ("a.cypher", 5, "unused-suppression", "warning"),
    ]


@pytest.mark.parametrize("lang", LANGUAGES)
def test_a_whole_file_can_be_silenced_in_each_language(lang):
    case = next(case for case in documented_cases(lang) if case.is_bad and not case.options)
    source = f"{languages.language(lang).line_comment} scopelog: ignore-file[{case.check}]\n{case.source}"
    assert case.check not in [diagnostic.code for diagnostic in Analyzer(lang).analyze(source).diagnostics]


def test_a_baseline_survives_moved_lines_and_lets_new_findings_through(cli):
    files = {"scopelog.toml": 'baseline = "known.json"', "a.cypher": f"{BAD};", "b.cypher": BAD}
    assert "--write-baseline" in cli("check", files=files).err
    assert cli("check", "--write-baseline").status == cli("check", "a.cypher", "--write-baseline").status == 0
    assert check(cli, files={"a.cypher": f"RETURN 1;\n\n   {BAD};\nRETURN y;\n{BAD};"}) == [
        ("a.cypher", 4, "undefined-variable", "error"),
        ("a.cypher", 5, "undefined-variable", "error"),
    ]


def test_the_commit_hook_through_pre_commit(tmp_path):
    [hook] = yaml.safe_load((ROOT / ".pre-commit-hooks.yaml").read_text())
    config = {"repos": [{"repo": "local", "hooks": [hook | {"language": "system"}]}]}  # installed already
    files = {".pre-commit-config.yaml": yaml.dump(config), "a.cypher": BAD, "postgres.sql": "listen c;", "x.py": ""}
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    environment = os.environ | {"PATH": path, "PRE_COMMIT_HOME": str(tmp_path / ".git" / "hooks-home")}

    def run(*command):
        return subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)

    assert run("git", "init").returncode == run("git", "add", ".").returncode == 0
    assert run("pre-commit", "validate-manifest", ROOT / ".pre-commit-hooks.yaml").returncode == 0
    refused = run("pre-commit", "run")
    assert refused.returncode == 1 and "undefined-variable" in refused.stdout
    (tmp_path / "a.cypher").write_text("RETURN 1")
    assert run("git", "add", ".").returncode == run("pre-commit", "run").returncode == 0
