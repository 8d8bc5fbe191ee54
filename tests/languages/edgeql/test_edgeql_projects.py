"""Finding a project's schema, and the shipped example."""

from pathlib import Path

import pytest
import scopelog
from scopelog.facts.edgeql.schema import discover

EXAMPLE = Path(__file__).parents[3] / "examples" / "edgeql"


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)


def test_the_schema_is_the_nearest_dbschema_without_its_migrations(tmp_path):
    write(
        tmp_path, {"dbschema/a.gel": "", "dbschema/b.esdl": "", "dbschema/migrations/1.edgeql": "", "app/q.edgeql": ""}
    )
    assert [path.name for path in discover(tmp_path / "app/q.edgeql")] == ["a.gel", "b.esdl"]


def test_the_manifest_may_name_another_folder(tmp_path):
    write(tmp_path, {"gel.toml": '[project]\nschema-dir = "db"', "db/a.gel": "", "dbschema/b.gel": ""})
    assert [path.name for path in discover(tmp_path / "q.edgeql")] == ["a.gel"]


def test_a_broken_manifest_is_named(tmp_path):
    write(tmp_path, {"gel.toml": "[project"})
    with pytest.raises(scopelog.InputError, match=r"gel\.toml"):
        discover(tmp_path / "q.edgeql")


def test_no_schema_is_said_once():
    analysis = scopelog.analyze("select User { name } filter is_admin(.role); insert Note { n := 1 + 'a' };", "edgeql")
    assert [found.code for found in analysis.diagnostics] == ["missing-schema", "invalid-operand"]


def test_a_schema_file_is_checked_with_the_others_and_hides_its_saved_copy(tmp_path):
    users = "module default { type User { multi posts := .<author[is Post]; } }"
    write(tmp_path, {"users.gel": users, "posts.gel": "module default { type Post { author: User; n := .author.id } }"})
    analyzer = scopelog.Analyzer("edgeql", dialect="sdl", schema=tmp_path)
    assert not analyzer.analyze(users).diagnostics
    edited = users.replace("} }", "name: str; } alias Names := Post.author.name; alias Ages := User.age; }")
    assert [found.message for found in analyzer.analyze(edited).diagnostics] == [
        "`default::User` has no link or property `age`"
    ]


def test_both_errors_of_factoring_show_the_other_reference_and_the_scope():
    analyzer = scopelog.Analyzer("edgeql", schema=Path(__file__).parent / "schemas" / "people.gel")
    for source in ["select User.friends\nfilter User.age > 1", "select (User,\n(insert Bot { name := User.name }))"]:
        [error] = [found for found in analyzer.analyze(source).diagnostics if found.severity == "error"]
        assert error.location.line == 2
        assert {(1, 1), (1, source.index("User") + 1)} <= {(r.location.line, r.location.column) for r in error.related}


def test_the_example_has_the_findings_that_its_comments_promise():
    analysis = scopelog.Analyzer("edgeql", schema=EXAMPLE / "dbschema").analyze_file(EXAMPLE / "queries.edgeql")
    codes = [found.code for found in analysis.diagnostics]
    assert codes == ["path-factoring", "unknown-member", "possibly-many", "reinterpreted-path"]
