"""Queries in Python files, which are parsed and never run.

A string counts if it is marked `# language=NAME`, or goes to a driver's call as a language's `[embedding]` describes.
One that is put together at run time is left out: what it will be is not known.
"""

import ast
import re
import warnings
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from ..errors import InputError
from ..parsing.files import SourceFile
from .snippets import Snippet

_MARK = re.compile(r"#\s*language\s*=\s*(\w+)")
_LITERAL = re.compile(r"""#[^\n]*|([A-Za-z]{0,2})('''|\"\"\"|'|")((?:\\[\s\S]|(?!\2)[^\\])*)\2""")
_CHARACTER = re.compile(r"\\(?:N\{[^}]*\}|x\w\w|u\w{4}|U\w{8}|[0-7]{1,3}|[\n\\'\"abfnrtv])|[\s\S]")
_SCOPES = (ast.Module, ast.FunctionDef, ast.AsyncFunctionDef, ast.Lambda)
_KEYWORDS = ("query", "query_", "text", "statement")


def in_python(host: SourceFile, embeddings: dict[str, dict[str, Any]]) -> list[Snippet]:
    calls = {call for embedding in embeddings.values() for call in embedding.get("calls", ())}
    if not _MARK.search(host.text) and not any(call in host.text for call in calls):
        return []
    try:
        with warnings.catch_warnings(action="ignore"):
            module = ast.parse(host.text)
    except (SyntaxError, ValueError, RecursionError, MemoryError) as error:
        raise InputError(f"this is not Python that can be parsed: {error}") from None
    file = _PythonFile(host, module)
    tags = dict(file.passed_to_drivers(embeddings)) | dict(file.marked())
    return [file.snippet(node, tag) for node, tag in sorted(tags.items(), key=lambda pair: file.start(pair[0]))]


def _is_string(node: ast.AST | None) -> bool:
    return isinstance(node, ast.Constant) and isinstance(node.value, str)


class _PythonFile:
    def __init__(self, host: SourceFile, module: ast.Module) -> None:
        self._host = host
        self._nodes = list(ast.walk(module))
        self._parents = {child: node for node in self._nodes for child in ast.iter_child_nodes(node)}
        self._bindings: dict[tuple[ast.AST, str], list[ast.AST]] = defaultdict(list)
        self._imports: set[str] = set()
        self._altered: set[str] = set()  # names whose text is a part of, or a template for, another
        for node in self._nodes:
            if isinstance(node, ast.Name) and not isinstance(node.ctx, ast.Load):
                self._bindings[self._scope(node), node.id].append(self._parents[node])
            elif isinstance(node, ast.arg):
                self._bindings[self._scope(node), node.arg].append(node)
            elif isinstance(node, ast.Import | ast.ImportFrom):
                modules = [node.module or ""] if isinstance(node, ast.ImportFrom) else [a.name for a in node.names]
                self._imports.update(name.partition(".")[0] for name in modules)
            if isinstance(node, ast.Name) and self._is_altered(node):
                self._altered.add(node.id)

    def _scope(self, node: ast.AST) -> ast.AST:
        node = self._parents[node]
        return node if isinstance(node, _SCOPES) else self._scope(node)

    def _is_altered(self, node: ast.AST) -> bool:
        parent = self._parents[node]
        if isinstance(parent, ast.Attribute):
            return parent.attr not in ("strip", "lstrip", "rstrip")
        if isinstance(parent, ast.Call):
            return ast.unparse(parent.func).endswith("Template")
        return isinstance(parent, ast.BinOp | ast.AugAssign | ast.JoinedStr | ast.FormattedValue)

    def _constant(self, node: ast.AST, steps: int = 8) -> ast.Constant | None:
        """The string literal that `node` certainly is."""
        if isinstance(node, ast.Constant):
            return node if _is_string(node) else None
        if isinstance(node, ast.Call) and steps:
            name = ast.unparse(node.func).rpartition(".")[2]
            if name == "strip" and isinstance(node.func, ast.Attribute) and not node.args:
                return self._constant(node.func.value, steps - 1)
            return self._constant(node.args[0], steps - 1) if name in ("dedent", "Query") and node.args else None
        if not isinstance(node, ast.Name) or not steps:
            return None
        scope = self._scope(node)
        while (scope, node.id) not in self._bindings and not isinstance(scope, ast.Module):
            scope = self._scope(scope)
        match self._bindings.get((scope, node.id)):
            case [ast.Assign(value=value) | ast.AnnAssign(value=ast.expr() as value)]:
                return self._constant(value, steps - 1)
        return None

    def passed_to_drivers(self, embeddings: dict[str, dict[str, Any]]) -> Iterator[tuple[ast.Constant, str]]:
        for call in (node for node in self._nodes if isinstance(node, ast.Call)):
            name = call.func.attr if isinstance(call.func, ast.Attribute) else getattr(call.func, "id", "")
            arguments = call.args[:1] or [keyword.value for keyword in call.keywords if keyword.arg in _KEYWORDS]
            for language, embedding in embeddings.items() if arguments else ():
                if name in embedding.get("calls", ()) and (literal := self._constant(arguments[0])):
                    imported = not self._imports.isdisjoint(embedding.get("imports", ()))
                    openings = [embedding.get("unmistakable"), embedding.get("opening") if imported else None]
                    if any(opening and re.match(opening, str(literal.value).lstrip(), re.I) for opening in openings):
                        yield literal, language

    def marked(self) -> Iterator[tuple[ast.Constant, str]]:
        """A mark on a line of its own is for the next line's string, and one after code for that line's."""
        strings = [node for node in self._nodes if isinstance(node, ast.Constant) and _is_string(node)]
        strings.sort(key=self.start)
        for mark in _MARK.finditer(self._host.text):
            line, column = self._host.line_and_column(mark.start())
            if any(self.start(node) <= mark.start() < self._end(node) and node.lineno != line for node in strings):
                continue
            after_code = bool(self._host.line(line)[: column - 1].strip())
            on_line = [node for node in strings if after_code and line in (node.lineno, node.end_lineno)]
            following = [node for node in strings if self._statement_line(node) <= line + 1 and node.lineno > line]
            for node in (on_line or following)[:1]:
                names = [
                    n.id
                    for n in ast.walk(self._statement(node))
                    if isinstance(getattr(n, "ctx", None), ast.Store) and isinstance(n, ast.Name)
                ]
                if not self._is_altered(node) and self._altered.isdisjoint(names):
                    yield node, mark[1].lower()

    def _statement(self, node: ast.AST) -> ast.stmt:
        return node if isinstance(node, ast.stmt) else self._statement(self._parents[node])

    def _statement_line(self, node: ast.AST) -> int:
        return self._statement(node).lineno

    def _offset(self, line: int, byte: int) -> int:
        return self._host.line_starts[line - 1] + len(self._host.line(line).encode()[:byte].decode(errors="ignore"))

    def start(self, node: ast.expr) -> int:
        return self._offset(node.lineno, node.col_offset)

    def _end(self, node: ast.expr) -> int:
        return self._offset(node.end_lineno or node.lineno, node.end_col_offset or 0)

    def snippet(self, node: ast.Constant, tag: str) -> Snippet:
        text, start, end = str(node.value), self.start(node), self._end(node)
        spans: list[tuple[int, int]] = []
        for literal in _LITERAL.finditer(self._host.text, start, end):
            if literal[2] and "r" in literal[1].lower():
                spans += [(at, at + 1) for at in range(*literal.span(3))]
            elif literal[2]:
                spans += [c.span() for c in _CHARACTER.finditer(self._host.text, *literal.span(3)) if c[0] != "\\\n"]
        spans = spans if len(spans) == len(text) else [(start, end)] * len(text)
        last = spans[-1][1] if spans else end
        return Snippet(tag, text.replace("\r", " "), [*spans, (last, last)], quoted=True)
