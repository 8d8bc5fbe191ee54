import contextlib
import gc
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
import scopelog
from samples import TINY
from scopelog import limits


def test_a_result_has_the_documented_shape():
    result = scopelog.analyze("MATCH (n) RETURN m", "cypher", dialect="opencypher").to_json()
    [found] = result.pop("diagnostics")
    assert result == {"status": "findings", "summary": {"columns": ["m"]}}
    assert "UndefinedVariable" in found.pop("upstream")
    assert found == {
        "code": "undefined-variable",
        "severity": "error",
        "phase": "semantic",
        "message": "variable `m` is not defined",
        "line": 1,
        "column": 18,
        "end_line": 1,
        "end_column": 19,
    }


def test_the_scope_tree_holds_each_scopes_declarations():
    tree = scopelog.analyze('let a = 1; { let b = "x"; }', TINY).scope_tree()
    [(outer, inner)] = tree.edges
    assert [(d.name, d.type) for d in tree.nodes[outer]["declarations"]] == [("a", "number")]
    assert [(d.name, d.entity.location.column) for d in tree.nodes[inner]["declarations"]] == [("b", 18)]


def test_an_earlier_analysis_can_still_be_asked():
    analyzer = scopelog.Analyzer(TINY)
    first, _ = analyzer.analyze("let a = 1; print a;"), analyzer.analyze("let b = 2;")
    assert [(row["r"].text, row["d"].location.column) for row in first.query("resolves_to(r, d)")] == [("a", 5)]


def test_the_knowledge_base_can_be_asked_and_extended():
    base = scopelog.analyze("let a = 1; let b = 2; print a;", TINY).to_pydatalog()
    base.load("used(D) <= resolves_to(R, D)\nunused(Name) <= ast_name_text(D, Name) & ~used(D)")
    assert base.ask("unused(Name)") == [("b",)]


@pytest.fixture
def layered(tmp_path):
    """Tiny, with a schema whose names a source can see."""
    for path in Path(TINY).iterdir():
        (tmp_path / path.name).write_bytes(path.read_bytes())
    (tmp_path / "layers.dl").write_text('outer_scope(s, lower) :- root(s, "source"), root(lower, "schema").')
    return tmp_path


@pytest.mark.parametrize("engine", ["compiled", "pydatalog"])
def test_a_source_sees_the_frozen_layer_and_leaves_no_trace_on_it(layered, engine):
    analyzer = scopelog.Analyzer(layered, schema_text='let name = "x"; print fault;', engine=engine)
    for _ in range(2):
        assert [d.code for d in analyzer.analyze("print name * 2, own;").diagnostics] == [
            "invalid-operand",
            "undefined-variable",
        ]
        assert analyzer.analyze("let own = 1; let name = 2; print name * own;").diagnostics == []
    assert [row["d"].location.path for row in analyzer.analyze("print name;").query("resolves_to(_, d)")] == [
        "<schema>"
    ]


def test_threads_can_share_an_analyzer():
    analyzer = scopelog.Analyzer("cypher")
    sources = [f"MATCH (a{n}) RETURN a{n}, b{n}" for n in range(300)]
    with ThreadPoolExecutor(8) as threads:
        found = list(threads.map(lambda source: [d.message for d in analyzer.analyze(source).errors], sources))
    assert found == [[f"variable `b{n}` is not defined"] for n in range(300)]


def test_memory_does_not_grow_with_use():
    analyzer = scopelog.Analyzer("cypher")

    def blocks_after(numbers):
        for n in numbers:
            analyzer.analyze(f"MATCH (a{n}:L{n}) RETURN a{n}.p{n}, size(b{n})")
        gc.collect()
        return sys.getallocatedblocks()

    assert abs(blocks_after(range(1000)) - blocks_after(range(1000, 6000))) < 15_000


@pytest.mark.parametrize(
    ("options", "message"),
    [({"lang": "cyper"}, "did you mean `cypher`"), ({"lang": "cypher", "dialect": "x"}, "its dialects are neo4j")],
)
def test_wrong_options_are_named(options, message):
    with pytest.raises(scopelog.InputError, match=message):
        scopelog.Analyzer(**options)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"select": "undefind"}, "no check is called `undefind`"),
        ({"select": []}, "nothing would be checked"),
        ({"severity": {"undefined-variable": "fatal"}}, '"error" or "warning"'),
        ({"schema_text": {}}, "give a mapping as `schema`"),
    ],
)
def test_an_option_that_would_quietly_check_less_is_refused(options, message):
    with pytest.raises(scopelog.ScopelogError, match=message):
        scopelog.Analyzer("cypher", **options)


def test_a_schema_may_be_a_mapping():
    schema = {"relationships": [{"start": "A", "type": "R", "end": "B"}]}
    assert scopelog.analyze("MATCH (a:A)<-[:R]-(:B) RETURN a", "cypher", schema=schema).summary["fixed"] == (
        "MATCH (a:A)-[:R]->(:B) RETURN a"
    )


def test_an_analyzer_is_sound_after_a_time_limit_strikes():
    analyzer = scopelog.Analyzer("cql", schema_text="create table t(id integer);")
    long_source = "".join(f"create table u{n}(id integer); select id from u{n};" for n in range(150))
    for step in range(1, 25):
        with contextlib.suppress(scopelog.LimitError), limits.time_limit(step / 400):
            analyzer.analyze(long_source)
        assert [error.column for error in analyzer.analyze("select id from t; select id from u1;").errors] == [34]


def codes_of(source, **options):
    return [found.code for found in scopelog.analyze(source, "cypher", **options).diagnostics]


@pytest.mark.parametrize("rest", ["(undefined-variable)", " undefined-variable", "[undefined", "[]", "-line", ": x"])
def test_a_malformed_suppression_silences_nothing(rest):
    source = f"RETURN a // scopelog: ignore{rest}\n, [1]"
    assert codes_of(source) == ["undefined-variable", "invalid-suppression"]
    assert (
        codes_of(source, ignore="invalid-suppression") == codes_of(source, select="undefined") == codes_of("RETURN a")
    )


@pytest.mark.parametrize(
    "source",
    [
        "/* scopelog: ignore */ RETURN a",
        "RETURN a // scopelog: ignore[undefined] since (x) is",
        "RETURN a // scopelog: ignore\n, [1]",
    ],
)
def test_suppressions_can_be_turned_off(source):
    assert (codes_of(source), codes_of(source, suppressions=False)) == ([], ["undefined-variable"])


@pytest.mark.parametrize("options", [{"select": "nope-x"}, {"select": []}, {"severity": {"syntax-error": "warning"}}])
def test_a_wrong_choice_of_checks_is_an_input_error(options):
    with pytest.raises(scopelog.InputError):
        scopelog.Analyzer("cypher", **options)


@pytest.mark.parametrize(
    ("source", "fixed", "left"),
    [
        ("RETURN abs(abs(1)) /* a */ AS a", "RETURN 1 /* a */ AS a", 0),
        ("RETURN abs(1 /* kept */ + 2)", "RETURN 1 /* kept */ + 2", 0),
        ("RETURN abs(1 /* lost */), abs(size('//'))", "RETURN abs(1 /* lost */), size('//')", 1),
    ],
)
def test_the_fixes_of_warnings_are_made_unless_they_lose_a_comment(tmp_path, source, fixed, left):
    (tmp_path / "r.dl").write_text(
        '.language cypher .check mine(at: Node) warning "x"\nmine(n) :- text(Call.name(n), "abs").\n'
        "mine.fix(n, n, text(Call.arguments(n, 0)))."
    )
    after = scopelog.analyze(source, "cypher", rules=tmp_path / "r.dl").with_fixes()
    assert (after.source, len(after.diagnostics)) == (fixed, left)
