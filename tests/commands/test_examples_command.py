"""What `scopelog test` runs, and what an example can claim."""

import pytest

RULES = """.language cypher
/// bad: RETURN abs(1)
/// good: RETURN 1
.check no_call(at: Node) warning "`{at}` is a call" help "write 0" related at "called here" fix at "0"
no_call(n) :- Call(n).
"""
SHARED = '/// bad: MATCH (x) RETURN 1\n.check no_x(at: Node) warning "x"\nno_x(d) :- declaration(d, "x", _, _).'


@pytest.fixture
def example(cli):
    return lambda text: cli("test", "r.dl", "e.cypher", files={"r.dl": RULES, "e.cypher": text})


def test_a_folder_of_examples_is_run_whole_though_check_leaves_it_out(cli):
    files = {"scopelog.toml": 'exclude = ["tests/"]', "tests/a.cypher": "RETURN a", "tests/b.sql": "select b;"}
    assert cli("check", files=files).status == 0
    run = cli("test", "tests")
    assert run.out.endswith("0 passed, 2 failed\n") and run.err == ""


def test_only_the_rule_files_that_are_named_are_tested(cli):
    other = '.language cypher\n/// bad: RETURN 1\n.check other(at: Node) error "x"\nother(n) :- Match(n).'
    files = {"scopelog.toml": 'rules = ["rules"]', "rules/r.dl": RULES, "rules/other.dl": other}
    assert cli("test", "rules/r.dl", files=files) == (0, "2 passed, 0 failed\n", "")
    assert cli("test", "e.cypher", files={"e.cypher": "MATCH (n) RETURN n // expect: other"}).status == 0
    assert "(bad example of other): not found" in cli("test", "e.cypher", "--coverage").out


def test_the_examples_of_a_check_for_all_languages_name_theirs(cli):
    run = cli("test", "r.dl", "a.xcx", files={"r.dl": SHARED, "a.xcx": ""})
    assert run.status == 2 and "r.dl:2 (bad example of no-x)" in run.err and "/// lang: NAME" in run.err
    assert cli("test", "r.dl", "--lang", "cypher").out == "1 passed, 0 failed\n"
    assert cli("test", "r.dl", "a.xcx", files={"r.dl": "/// lang: cypher\n" + SHARED}).out == "2 passed, 0 failed\n"


def test_having_no_examples_is_explained(cli):
    run = cli("test", "r.dl", files={"r.dl": RULES.replace("///", "//")})
    assert run.status == 2 and "there are no examples here" in run.err


@pytest.mark.parametrize(
    "text",
    [
        "// ignore: no-call\n// case: a\n// ignore: undefined\nRETURN abs(a)\n// case: b\nRETURN abs(1)",
        "RETURN abs(1) // expect: no-call\n// message: `abs(1)` is\n// message: write 0\n// message: called here",
        "  RETURN abs(1) AS a // expect: no-call\n// fixed: RETURN 0 AS a",
        "RETURN abs( // expect: no-call\n1) AS a\n// fixed: RETURN 0 AS a",
        "// note: any other label is prose\nRETURN 1",
    ],
)
def test_a_true_example_passes(example, text):
    assert example(text).status == 0


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("RETURN abs(1) // message: nonsense", "they are: `abs(1)` is a call; write 0"),
        ("RETURN abs(1),\n1 // message: is a call", "e.cypher:2: there is no finding here"),
        ("RETURN abs(1) // fixed: RETURN 1", "the fixes give: RETURN 0"),
        ("RETURN abs(1) // expect: no_call", "did you mean `no-call`?"),
        ("// ignore: no-cal\nRETURN 1", "e.cypher:1: no check is called `no-cal`"),
        ("RETURN 1 // expcet: no-call", "e.cypher:1: `expcet:` is no keyword of an example; did you mean `expect:`?"),
        ("RETURN 1 // fix: RETURN 2", "did you mean `fixed:`?"),
        ("RETURN 1 // Expect : no-call", "did you mean `expect:`?"),
        ("// scopelog: ignore-file\n// case: a\nRETURN 1", "write `ignore: CODE`"),
    ],
)
def test_a_false_or_mistyped_example_fails(example, text, complaint):
    run = example(text)
    assert run.status and complaint in run.out + run.err
