"""Queries inside Markdown and Python files."""

import json

import pytest


def underlined(cli, name, text, *words):
    [result] = map(json.loads, cli("check", "--format", "json", *words, files={name: text}).out.splitlines())
    lines = text.split("\n")
    return [lines[d["line"] - 1][d["column"] - 1 : d["end_column"] - 1] for d in result["diagnostics"]]


def test_fenced_blocks(cli):
    text = (
        "```cypher\nRETURN top\n```\n\n- item\n\n  ~~~Cypher title\n  MATCH (n)\n  RETURN listed\n  ~~~\n\n"
        "> ```cypher\n> RETURN quoted\n> ```\n\n```cypher ignore\nRETURN a\n```\n\n```sql\nlisten c;\n```\n"
    )
    assert underlined(cli, "README.md", text) == ["top", "listed", "quoted"]


@pytest.mark.parametrize(
    "code",
    [
        'session.run("MATCH (n) RETURN wrong")',
        'é = tx.run(query="MATCH (n {a: \'\\u00e9\\n\'}) " # note\n   r"RETURN wrong")',
        'Q = """\\\nMATCH (n)\nRETURN wrong"""\ndef f():\n    driver.execute_query(Q.strip(), a=1)',
        'import neo4j\nsession.run("RETURN wrong")',
        '# language=cypher\nq = "RETURN wrong"',
        'q = "RETURN wrong"  # language=Cypher',
    ],
)
def test_python_strings_that_are_queries(cli, code):
    assert underlined(cli, "app.py", code) == ["wrong"]


@pytest.mark.parametrize(
    "code",
    [
        'session.run(f"MATCH ({name}) RETURN m")',
        'session.run("MATCH (%s) RETURN m" % name)',
        'session.run("MATCH ({0}) RETURN m".format(name))',
        'q = "MATCH (n)"\nq += " RETURN n"\nsession.run(q)',
        'q = "MATCH (n)"\ndef f(q):\n    session.run(q)',
        '# language=cypher\nq = "MATCH (n:{label})"\nsession.run(q.format(label="A"))',
        '# language=cypher\nq = f"MATCH (n:{label})"',
        'import neo4j\nsubprocess.run("ls -l")\ncursor.execute("CREATE TABLE t (a int)")',
    ],
)
def test_other_python_strings_give_no_error(cli, code):
    assert underlined(cli, "app.py", code) == []


def test_a_fix_lands_in_the_host_file(cli, tmp_path):
    schema = '{"relationships": [{"start": "A", "type": "R", "end": "B"}]}'
    code = 'run(\r\n  "MATCH (a:A)"\r\n  "<-[:R]-(b:B) RETURN a")\r\n'
    assert cli("check", "--fix", "--schema", "s.json", files={"app.py": code, "s.json": schema}).status == 0
    assert (tmp_path / "app.py").read_bytes().decode() == code.replace("<-[:R]-", "-[:R]->")
