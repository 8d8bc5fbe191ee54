"""A mistake on the command line or in the configuration is named, and never passes for a clean result."""

import pytest

FILES = {"a.cypher": "RETURN x"}


@pytest.mark.parametrize("seconds", ["-1", "nan", "inf", "1e30"])
def test_a_time_limit_that_no_timer_takes(cli, seconds):
    run = cli("check", f"--time-limit={seconds}", files=FILES)
    assert run.status == 2 and "--time-limit must be a number of seconds" in run.err
    run = cli("check", files={"scopelog.toml": f"time-limit = {seconds}"})
    assert run.status == 2 and "scopelog.toml: `time-limit` must be a number of seconds" in run.err


def test_a_code_in_capitals_is_not_taken_for_an_upstream_name(cli):
    run = cli("check", "--select", "UNDEFINED-VARIABLE", files=FILES)
    assert run.status == 2 and "did you mean `undefined-variable`?" in run.err
    assert cli("check", "--select", "UndefinedVariable").status == 1


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("undefined", "no check is called `undefined`"),
        ("UndefinedVariable", "did you mean `undefined-variable`?"),
        ("syntax-error", "the severity of `syntax-error` cannot be changed"),
    ],
)
def test_a_severity_that_would_change_nothing(cli, code, message):
    run = cli("check", files=FILES | {"scopelog.toml": f'severity = {{{code} = "warning"}}'})
    assert run.status == 2 and message in run.err


def test_an_unknown_language_is_named_once_even_with_no_files(cli):
    refusal = (2, "", "scopelog: unknown language `cyper`; did you mean `cypher`?\n")
    assert cli("check", "--lang", "cyper") == refusal
    assert cli("check", "a.cypher", "b.cypher", "--lang", "cyper", files=FILES) == refusal


def test_nothing_checked_is_not_called_nothing_found(cli):
    assert cli("check") == (0, "", "There are no files to check.\n")
    assert cli("check", "a.cypher").err == "scopelog: a.cypher: no such file or directory\nCould not check 1 file.\n"
    assert cli("query", "node(n)", ".").err == "There are no files to query.\n"
    assert cli("query", "node(n)", "a.cypher").err == "scopelog: a.cypher: no such file or directory\n"


def test_a_file_that_cannot_be_used_is_named_as_it_was_typed(cli):
    run = cli("check", "--write-baseline", "--baseline", "absent/b.json", files=FILES | {"notes.txt": ""})
    assert run.status == 2 and "absent/b.json: the baseline could not be written" in run.err
    assert cli("check", "--config", "absent.toml").err == "scopelog: absent.toml: no such file or directory\n"
    assert "notes.txt: the file's name does not tell its language" in cli("test", "notes.txt").err


def test_naming_only_an_example_file_runs_only_its_cases(cli):
    run = cli("test", "a.cypher", files={"a.cypher": "RETURN x  // expect: undefined-variable"})
    assert run == (0, "1 passed, 0 failed\n", "")
