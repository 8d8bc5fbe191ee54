import json

import pytest
import scopelog
from scopelog.facts.cypher.schema import read

AS_JSON = json.dumps(
    {
        "node_props": {"Book": [{"property": "title", "type": "STRING"}, {"property": "sold", "type": "DATE_TIME"}]},
        "rel_props": {"CITES": [{"property": "page", "type": "INTEGER"}]},
        "relationships": [{"start": "Book", "type": "CITES", "end": "Paper"}],
    }
)
AS_TEXT = """Node properties:
Book {title: STRING, sold: DATE_TIME}
Relationship properties:
CITES {page: INTEGER}
The relationships:
(:Book)-[:CITES]->(:Paper)
"""
AS_SENTENCES = """Node properties are the following:
Book {title: STRING, sold: DATE_TIME}
Relationship properties are the following:
CITES {page: INTEGER}
The relationships are the following:
(:Book)-[:CITES]->(:Paper),(:Book)-[:CITES]->(:Paper)
"""
WITH_EXAMPLES = """Node properties:
- **Book**
  - `title`: STRING Example: "A, B {c}"
  - `sold`: DATE_TIME Min: 2001, Max: 2002
Relationship properties:
- **CITES**
  - `page: INTEGER` Min: 1, Max: 9
The relationships:
(:Book)-[:CITES]->(:Paper)
"""


@pytest.mark.parametrize("text", [AS_JSON, AS_TEXT, AS_SENTENCES, WITH_EXAMPLES])
def test_each_form_gives_the_same_rows(text):
    assert read(text) == {
        "schema_label": [("Book",), ("Paper",)],
        "schema_type": [("CITES",)],
        "schema_relationship": [("Book", "CITES", "Paper")],
        "schema_property": [
            ("node", "Book", "title", "STRING"),
            ("node", "Book", "sold", "ZONED DATETIME"),
            ("relationship", "CITES", "page", "INTEGER"),
        ],
        "schema_lists_properties": [("node",), ("relationship",)],
    }


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "names no label"),
        ('{\n  "relationships": [,]}', "line 2, column 21"),
        ("[]", "the schema must be an object"),
        ('{"nodes": []}', "none of `node_props`"),
        ('{"relationships": [{"start": "A", "type": "R"}]}', "`relationships[0]` has no `end`"),
        ('{"node_props": {"A": [{"property": 1}]}}', "`node_props.A[0].property` must be a string"),
        ("The relationships:\n(:A)-[:R]-(:B)", "line 2"),
    ],
)
def test_a_malformed_schema_names_the_place(text, message):
    with pytest.raises(ValueError) as raised:
        read(text)
    assert message in str(raised.value)


@pytest.fixture
def analyzer(tmp_path):
    path = tmp_path / "graph.json"
    path.write_text(AS_JSON)
    return scopelog.Analyzer("cypher", schema=[str(path)])


def test_the_fix_moves_only_the_arrowheads(analyzer):
    analysis = analyzer.analyze("MATCH (p:Paper) -[ :CITES ]-> (b:Book)<--(:Paper) RETURN b")
    assert analysis.summary["fixed"] == "MATCH (p:Paper) <-[ :CITES ]- (b:Book)-->(:Paper) RETURN b"


def test_there_is_no_fix_when_no_direction_fits(analyzer):
    analysis = analyzer.analyze("MATCH (p:Paper)-[:CITES]->(:Paper) RETURN p")
    assert [d.code for d in analysis.diagnostics] == ["impossible-relationship"]
    assert "fixed" not in analysis.summary


@pytest.mark.parametrize(
    ("source", "meant"),
    [
        ("MATCH (b:Boook) RETURN b", "Book"),
        ("MATCH ()-[r:CITE]->() RETURN r", "CITES"),
        ("MATCH (b:Book) RETURN b.titel", "title"),
        ("MATCH (book) RETURN bok", "book"),
        ("RETURN toUper('a')", "toUpper"),
    ],
)
def test_a_slip_gets_a_suggestion(analyzer, source, meant):
    (diagnostic,) = analyzer.analyze(source).diagnostics
    assert f"did you mean `{meant}`?" in diagnostic.help


def test_a_team_can_declare_a_function(tmp_path):
    rules = tmp_path / "team.dl"
    rules.write_text('.language cypher\nfunction("acme.slug", 1, ["STRING"], "STRING").\n')
    analyzer = scopelog.Analyzer("cypher", rules=[str(rules)])
    found = analyzer.analyze("RETURN acme.slug('a'), acme.slug(1), acme.slug()").diagnostics
    assert [d.code for d in found] == ["type-mismatch", "argument-count"]
