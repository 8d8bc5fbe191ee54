import json
import subprocess
import sys

import pytest


@pytest.fixture
def check(tmp_path):
    def run(main, **files):
        for name, text in {"main": main, **files}.items():
            path = tmp_path / f"{name.replace('__', '/')}.xcx"
            path.parent.mkdir(exist_ok=True)
            path.write_text(text)
        command = [sys.executable, "-m", "scopelog", "check", "--format", "json", str(tmp_path / "main.xcx")]
        done = subprocess.run(command, capture_output=True, text=True, cwd=tmp_path, check=False)
        return [(found["code"], found["severity"]) for found in json.loads(done.stdout)["diagnostics"]]

    return run


TOOLS = "const i: base = 2; func scaled(i: n -> i) { return n * base; }"


def test_a_file_with_no_alias_shares_its_names_and_counts_once(check):
    main = 'include "tools.xcx"; include "tools.xcx"; s: wrong = scaled(base);'
    assert check(main, tools=TOOLS) == [("type-mismatch", "error")]


def test_an_alias_keeps_names_apart(check):
    main = 'i: base = 1; include "tools.xcx" as t; i: n = t.scaled(t.base); >! scaled(1); >! t.absent; t.scaled();'
    assert [code for code, _ in check(main, tools=TOOLS)] == [
        "unknown-function",
        "undefined-variable",
        "argument-count",
    ]


def test_paths_are_relative_to_the_including_file_or_in_lib(check):
    main = 'include "parts/a.xcx"; include "extra.xcx"; >! scaled(more);'
    assert check(main, parts__a='include "b.xcx";', parts__b=TOOLS, lib__extra="i: more = 1;") == []


def test_a_circular_include_is_one_error(check):
    assert check('include "a.xcx";', a='include "main.xcx";') == [("unreadable-include", "error")]


def test_a_missing_file_is_one_error(check):
    assert check('include "gone.xcx"; >! from_it(its_value);') == [("unreadable-include", "error")]


def test_a_package_of_the_compiler_is_only_a_warning(check):
    assert check('include "math.xcx" as m; f: x = m.sqrt(m.PI);') == [("unreadable-include", "warning")]


def test_a_comment_over_several_lines_ends_outside_quotes(check):
    assert check('---\nnot "code *--- yet"\n*---\n>! gone;') == [("undefined-variable", "error")]
