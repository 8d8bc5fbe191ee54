"""The server, run as an editor runs it. In a source, `‸` marks the cursor."""

import asyncio
import re
import sys

import pytest
import pytest_lsp
from lsprotocol import types
from pygls.exceptions import JsonRpcException
from samples import LANGUAGES

pytestmark = pytest.mark.asyncio(loop_scope="module")
SERVER = pytest_lsp.ClientServerConfig(server_command=[sys.executable, "-m", "scopelog", "lsp", "--stdio"])

# By language: a file name, a source in which `total` is declared and then used, and its type.
SAMPLES = {
    "cypher": ("q.cypher", "WITH '😀' AS face, 1 AS total RETURN face + '😀' AS a, to‸tal + 1 AS b", "INTEGER"),
    "cql": ("q.cql", "proc p() begin /*😀*/ let total := 1; /*😀*/ let b := to‸tal + 1; end;", "integer"),
    "edgeql": ("q.edgeql", "with face := '😀', total := 1 select (face ++ '😀', to‸tal + 1)", "int64"),
    "xcx": ("q.xcx", 's: face = "😀"; i: total = 1; s: b = "😀"; >! to‸tal + 1;', "i"),
    "mjr": ("q.mjr", "grid [BW]\nlet total = 1 # 😀\nlog '😀' + to‸tal\n", "int"),
}
SCHEMA = "module default {\n  # 😀\n  type Book { required title: str }\n}\n"
RULE = '.language cypher\n.check no_unwind(at: Node) warning "no UNWIND"\nno_unwind(n) :- Unwind(n).\n'


@pytest_lsp.fixture(config=SERVER, scope="module", loop_scope="module")
async def client(lsp_client: pytest_lsp.LanguageClient):
    await lsp_client.initialize_session(types.InitializeParams(types.ClientCapabilities()))
    yield
    await lsp_client.shutdown_session()


class Buffer:
    def __init__(self, client, uri, marked, language_id):
        self.client, self.uri, self.id, self.version = client, uri, types.TextDocumentIdentifier(uri), 1
        self._set(marked)
        item = types.TextDocumentItem(uri, language_id, 1, self.text)
        client.text_document_did_open(types.DidOpenTextDocumentParams(item))

    def _set(self, marked):
        self.text, lines = marked.replace("‸", ""), re.split(r"\r\n?|\n", marked.partition("‸")[0])
        self.cursor = types.Position(len(lines) - 1, len(lines[-1].encode("utf-16-le")) // 2)
        self.client.diagnostics.pop(self.uri, None)

    def type(self, marked):
        self._set(marked)
        self.version += 1
        changes = [types.TextDocumentContentChangeWholeDocument(self.text)]
        versioned = types.VersionedTextDocumentIdentifier(self.version, self.uri)
        self.client.text_document_did_change(types.DidChangeTextDocumentParams(versioned, changes))

    async def diagnostics(self):
        """The next ones published."""
        async with asyncio.timeout(120):
            while self.uri not in self.client.diagnostics:
                await asyncio.sleep(0.01)
        return list(self.client.diagnostics.pop(self.uri))

    async def codes(self):
        return [found.code for found in await self.diagnostics()]

    def offset(self, position):
        start = [0, *(end.end() for end in re.finditer(r"\r\n?|\n", self.text))][position.line]
        return start + len(self.text[start:].encode("utf-16-le")[: 2 * position.character].decode("utf-16-le"))

    def at(self, span):
        return self.text[self.offset(span.start) : self.offset(span.end)]

    def edited(self, edit):
        text = self.text
        for change in sorted(edit.changes[self.uri], key=lambda change: change.range.start, reverse=True):
            text = text[: self.offset(change.range.start)] + change.new_text + text[self.offset(change.range.end) :]
        return text

    def hover(self):
        return self.client.text_document_hover_async(types.HoverParams(self.id, self.cursor))

    def definition(self):
        return self.client.text_document_definition_async(types.DefinitionParams(self.id, self.cursor))

    def references(self, declaration=True):
        params = types.ReferenceParams(types.ReferenceContext(declaration), self.id, self.cursor)
        return self.client.text_document_references_async(params)

    async def renamed(self, new):
        return self.edited(await self.client.text_document_rename_async(types.RenameParams(self.id, self.cursor, new)))

    def actions(self, only=None):
        params = types.CodeActionParams(
            self.id, types.Range(self.cursor, self.cursor), types.CodeActionContext([], only)
        )
        return self.client.text_document_code_action_async(params)


@pytest.fixture
def edit(client, tmp_path):
    """Opens a file, after writing the other `files` given."""
    buffers = []

    def open_file(name, marked, files=None, language_id="text"):
        for other, text in (files or {}).items():
            (tmp_path / other).parent.mkdir(exist_ok=True)
            (tmp_path / other).write_text(text, "utf-8")
        buffers.append(Buffer(client, name if ":" in name else (tmp_path / name).as_uri(), marked, language_id))
        return buffers[-1]

    yield open_file
    for buffer in buffers:
        client.text_document_did_close(types.DidCloseTextDocumentParams(buffer.id))


@pytest.mark.parametrize("lang", LANGUAGES)
async def test_each_feature_in_each_language(edit, lang):
    name, source, type_name = SAMPLES[lang]
    buffer = edit(f"é {name}", source, {"scopelog.toml": 'schema = "s.gel"', "s.gel": SCHEMA})
    assert await buffer.diagnostics() == []
    shown = await buffer.hover()
    assert buffer.at(shown.range) == "total"
    assert re.search(rf"total: (std::)?{type_name}\b", shown.contents.value)
    (target,) = await buffer.definition()
    assert (target.uri, buffer.offset(target.range.start)) == (buffer.uri, buffer.text.index("total"))
    assert [buffer.at(found.range) for found in await buffer.references()] == ["total", "total"]
    (use,) = await buffer.references(declaration=False)
    assert buffer.offset(use.range.start) == buffer.text.rindex("total")
    assert await client_range(buffer) == use.range
    assert await buffer.renamed("amount") == buffer.text.replace("total", "amount")

    buffer.type(source.replace("to‸tal", "totel"))
    (found,) = await buffer.diagnostics()
    assert buffer.at(found.range) == "totel"
    assert "did you mean `total`?" in found.message


def client_range(buffer):
    return buffer.client.text_document_prepare_rename_async(types.PrepareRenameParams(buffer.id, buffer.cursor))


@pytest.mark.parametrize("start", ["\ufeff", "// \u2028\f\r\n", "//\r"])
async def test_marks_and_line_ends_move_no_position(edit, start):
    buffer = edit("q.cypher", start + "MATCH (n) RETURN '😀' AS a, ‸n.x, m")
    assert [buffer.at(found.range) for found in await buffer.diagnostics()] == ["m"]
    assert await buffer.renamed("p") == start + "MATCH (p) RETURN '😀' AS a, p.x, m"


async def test_definition_and_references_reach_the_schema(edit, tmp_path):
    query = edit("q.edgeql", "select Book { ti‸tle }", {"dbschema/default.gel": SCHEMA, "gel.toml": ""})
    (target,) = await query.definition()
    assert target.uri == (tmp_path / "dbschema/default.gel").as_uri()
    assert target.range == types.Range(types.Position(2, 23), types.Position(2, 28))
    with pytest.raises(JsonRpcException, match="also in .*default.gel"):
        await query.renamed("name")
    schema = edit("dbschema/default.gel", SCHEMA.replace("title", "ti‸tle"))
    assert [found.uri for found in await schema.references()] == [schema.uri, query.uri]
    with pytest.raises(JsonRpcException, match="part of a schema"):
        await schema.renamed("name")


@pytest.mark.parametrize(
    ("name", "source", "new", "reason"),
    [
        ("q.cypher", "RETURN si‸ze([])", "length", "built in"),
        ("q.edgeql", "select le‸n('a')", "length", "built in"),
        ("q.cypher", "MATCH (‸a), (b) RETURN 1", "b", "would change what"),
        ("q.cypher", "WITH 1 AS ‸a RETURN [b IN [1] | a + b] AS c", "b", "would change what"),
        ("q.cypher", "WITH 1 AS ‸a RETURN b", "b", "would change what"),
        ("q.xcx", "i: ‸a = 1; i: b = 2;", "b", "would cause an error"),
        ("q.cypher", "MATCH (‸a) RETURN a", "two words", "not a valid name"),
        ("q.cypher", "MATCH (‸a) RETURN 1", "a:Label", "not a valid name"),
        ("q.cypher", "MATCH (‸a) RETURN 1", "", "not a valid name"),
        ("q.xcx", "i: ‸a = 1; >! a +;", "b", "syntax error may hide"),
        ("q.cypher", "RETURN ‸1", "b", "no declared name"),
    ],
)
async def test_an_unsafe_rename_is_refused(edit, name, source, new, reason):
    with pytest.raises(JsonRpcException, match=reason):
        await edit(name, source).renamed(new)


@pytest.mark.parametrize(
    ("name", "source", "wanted"),
    [
        (
            "q.cypher",
            "MATCH (a) WITH a RETURN `a`.x, ‸a; MATCH (a) RETURN a",
            "MATCH (b) WITH b RETURN b.x, b; MATCH (a) RETURN a",
        ),
        ("q.cypher", "MATCH (‸a) WITH * MATCH (a)-->() RETURN a.a", "MATCH (b) WITH * MATCH (b)-->() RETURN b.a"),
        ("q.cql", "proc p(‸a int) begin let c := A; end;", "proc p(b int) begin let c := b; end;"),
        (
            "notes.md",
            "# a\n> ```cypher\n> MATCH (a)\n> RETURN ‸a\n> ```\n",
            "# a\n> ```cypher\n> MATCH (b)\n> RETURN b\n> ```\n",
        ),
        (
            "app.py",
            "import neo4j\na.run('MATCH (a)\\n' 'RETURN ‸a')\n",
            "import neo4j\na.run('MATCH (b)\\n' 'RETURN b')\n",
        ),
    ],
)
async def test_rename_follows_bindings_not_text(edit, name, source, wanted):
    assert await edit(name, source).renamed("b") == wanted


async def test_fixes_are_code_actions(edit):
    rule = RULE.replace("Unwind(n)", 'Unwind(u), child(u, _, _, n), text(n, "[]")').replace('D"', 'D" fix at "[\\n1]"')
    files = {"scopelog.toml": 'rules = "team.dl"', "team.dl": rule}
    buffer = edit("q.cypher", "/*😀*/ UNWIND [‸] AS a\r\nUNWIND [] AS b RETURN a, b", files)
    (action,) = await buffer.actions()
    assert action.diagnostics[0].code == "no-unwind"
    assert buffer.edited(action.edit) == buffer.text.replace("[]", "[\r\n1]", 1)
    (action,) = await buffer.actions(["source.fixAll"])
    assert buffer.edited(action.edit) == buffer.text.replace("[]", "[\r\n1]")


async def test_it_reloads_configuration_and_rules(edit, tmp_path):
    buffer = edit("q.cypher", "UNWIND [1] AS a RETURN b", {"rules/empty.dl": ""})
    assert await buffer.codes() == ["undefined-variable"]
    (tmp_path / "scopelog.toml").write_text('rulez = "rules"')
    (found,) = await buffer.diagnostics()
    assert (found.code, "did you mean `rules`" in found.message) == ("not-checked", True)
    (tmp_path / "scopelog.toml").write_text('rules = "rules"\nignore = "undefined-variable"')
    assert await buffer.codes() == []
    (tmp_path / "rules/new.dl").write_text(RULE)
    assert await buffer.codes() == ["no-unwind"]


async def test_it_reloads_a_schema(edit, tmp_path):
    buffer = edit("q.edgeql", "select Book.year", {"scopelog.toml": 'schema = "s.gel"', "s.gel": SCHEMA})
    assert len(await buffer.diagnostics()) == 1
    (tmp_path / "s.gel").write_text(SCHEMA.replace("title", "year"), "utf-8")
    assert await buffer.diagnostics() == []


async def test_rule_files_get_diagnostics(edit):
    files = {"scopelog.toml": 'rules = "rules"', "rules/a.dl": RULE, "rules/b.dl": ".decl shared(n: Node)"}
    buffer = edit("rules/a.dl", RULE + "no_unwind(n) :- shared(n).", files)
    assert await buffer.diagnostics() == []
    for text, underlined in (
        (RULE + "/*😀*/ no_unwind(n) :- Unwnd(n).", "Unwnd"),
        (RULE + "no_unwind(n) :- parent(n, lonely).", "lonely"),
        (RULE + "no_unwind(n) :- ).", ")"),
        (".language cyfer", "cyfer"),
        (".decl node(a: number)\n.output node\nnode(1).\nnode(x) :- missing(x).", "missing"),
    ):
        buffer.type(text)
        assert [buffer.at(found.range).partition("(")[0] for found in await buffer.diagnostics()] == [underlined]


async def test_what_check_leaves_out_is_left_out(edit):
    files = {"scopelog.toml": 'exclude = "old/"'}
    assert await edit("old/q.cypher", "RETURN a", files).codes() == []
    assert await edit("other.sql", "SELECT TOP 1 * FROM t").codes() == []
    assert await edit("untitled:Untitled-1", "RETURN a", language_id="cypher").codes() == ["undefined-variable"]


async def test_a_shared_extension_keeps_its_language_while_typing(edit):
    buffer = edit("q.cql", "MATCH (n) RETURN n")
    assert await buffer.codes() == []
    buffer.type("MATCH (n) RETURN n; MATCH (")
    assert await buffer.codes() == ["syntax-error"]


async def test_a_finding_in_an_included_file_is_shown_and_follows_that_file(edit, tmp_path):
    buffer = edit("main.xcx", 'include "lib.xcx";', {"lib.xcx": "\n>! missing;"})
    (found,) = await buffer.diagnostics()
    assert found.message.startswith("in lib.xcx, line 2:")
    assert found.related_information[0].location.uri == (tmp_path / "lib.xcx").as_uri()
    (tmp_path / "lib.xcx").write_text(">! 1;")
    assert await buffer.diagnostics() == []
