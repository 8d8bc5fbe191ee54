"""What the annotated examples cannot show: several files, long chains, and how a finding is worded."""

from pathlib import Path

import pytest
import scopelog

EXAMPLE = Path(__file__).parents[3] / "examples" / "cql" / "library.sql"


@pytest.fixture(scope="module")
def analyzer():
    return scopelog.Analyzer("cql")


def codes(analysis):
    return [diagnostic.code for diagnostic in analysis.diagnostics]


def test_the_example_has_its_five_mistakes(analyzer):
    found = codes(analyzer.analyze(EXAMPLE.read_text()))
    assert found == ["kind-mismatch", "possible-null", "sensitive-leak", "region-violation", "undefined-variable"]


def test_files_that_include_each_other_are_read_once(analyzer, tmp_path):
    (tmp_path / "a.sql").write_text('@include "b.sql"\nlet a := 1;\n')
    (tmp_path / "b.sql").write_text('@include "a.sql"\nlet b := 2.5;\n')
    analysis = analyzer.analyze(f'@include "{(tmp_path / "a.sql").as_posix()}"\nlet c := a + b;')
    assert codes(analysis) == []
    assert analysis.summary == {"variable": "c: real notnull"}


def test_one_source_leaves_nothing_for_the_next(tmp_path):
    schema = tmp_path / "schema.sql"
    schema.write_text("create table t(a int); cursor C for select a from t;")
    analyzer = scopelog.Analyzer("cql", schema=[schema])
    assert codes(analyzer.analyze("fetch C; let x := C.a; @unsub(t); select a from t;")) == ["unknown-table"]
    assert codes(analyzer.analyze("select a from t; let x := C.a;")) == ["cursor-misuse"]


def test_a_macro_that_multiplies_is_stopped(analyzer):
    macros = "".join(f"@macro(expr) m{i}!() begin m{i - 1}!() + m{i - 1}!() end;" for i in range(1, 40))
    source = f"@macro(expr) m0!() begin 1 end; {macros} let a := m39!();"
    assert codes(analyzer.analyze(source)) == ["runaway-macro"]


def test_a_long_chain_of_tests_improves_every_variable(analyzer):
    names = [f"a{i}" for i in range(3000)]
    guard = " or ".join(f"{name} is null" for name in names)
    analysis = analyzer.analyze(f"var {', '.join(names)} int; if {guard} throw; let b := a0 + a2999;")
    assert analysis.summary == {"variable": "b: integer notnull"}


def test_a_region_error_names_the_missing_dependency(analyzer):
    source = """
        @declare_schema_region a; @declare_schema_region b;
        @begin_schema_region a; create table t(x int); @end_schema_region;
        @begin_schema_region b; select x from t; @end_schema_region;
    """
    [diagnostic] = analyzer.analyze(source).diagnostics
    assert diagnostic.message == "`t` is in region `a`, on which `b` does not depend"


def test_the_macros_of_a_schema_serve_every_source(tmp_path):
    schema = tmp_path / "macros.sql"
    schema.write_text(
        "@macro(stmt_list) counter!(name! expr) begin @macro(expr) start!() begin 1L end; let @id(name!) := 0; end;"
        "@macro(expr) plus_one!(x! expr) begin x! + 1 end;"
    )
    analyzer = scopelog.Analyzer("cql", schema=[schema])
    analysis = analyzer.analyze("counter!(n); let a := plus_one!(n) + start!();")
    assert (codes(analysis), analysis.summary) == ([], {"variable": "a: longint notnull"})
    assert codes(analyzer.analyze(f'@include "{schema.as_posix()}"\nlet a := plus_one!(1);')) == []
    [diagnostic] = analyzer.analyze("let a := plus_one!('x');").diagnostics
    assert (diagnostic.code, diagnostic.line, diagnostic.column) == ("invalid-operand", 1, 20)


def test_the_macros_of_the_built_in_declarations_stay_there(analyzer):
    assert codes(analyzer.analyze("let a := dictionary!(a, 'text');")) == ["macro-misuse"]


def test_each_slip_gets_the_name_that_was_meant():
    analyzer = scopelog.Analyzer("cql", schema=[Path(__file__).parent / "includes" / "shared.sql"])
    diagnostics = analyzer.analyze((Path(__file__).parent / "suggestions.sql").read_text()).diagnostics
    meant = ["bytes", "title", "title", "id", "books", "color"]
    assert [list(diagnostic.help) for diagnostic in diagnostics] == [[f"did you mean `{name}`?"] for name in meant]


def test_a_missing_counter_is_told_to_be_null(analyzer):
    source = "create table t(id int primary key autoincrement, a int); insert into t(a) values(1);"
    [diagnostic] = analyzer.analyze(source).diagnostics
    assert list(diagnostic.help) == ["give NULL for `id`, and SQLite chooses its value"]
