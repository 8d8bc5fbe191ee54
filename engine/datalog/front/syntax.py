"""Parses rule files, with a parser generated from grammar.ebnf as any language's is."""

import functools
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from ...errors import RuleError
from ...parsing.files import Place, SourceFile
from ...parsing.parser import Parser
from ...parsing.tree import Parsed, ParseFailure, Tree

_WORDS = {"term": "a term", "NAME": "a name", "STRING": "a string"}
SPELLINGS = {"not": "negation is written `!`", "and": "`and` is written `,`", "or": "`or` is written `;`"}
_ESCAPES = {'"': '"', "\\": "\\", "n": "\n", "t": "\t", "r": "\r"}


class Mistake(RuleError):
    """One fault in a rule file, with its place."""

    def __init__(self, place: Place, message: str, severity: str = "error") -> None:
        self.place = place
        self.message = message
        self.severity = severity
        number, column = place.file.line_and_column(place.start)
        line = place.file.line(number).replace("\t", " ")
        marks = "^" * max(1, min(place.end - place.start, len(line) - column + 1))
        super().__init__(f"{place}: {severity}: {message}\n    {line}\n    {' ' * (column - 1)}{marks}")


class Mistakes(RuleError):
    """All the faults that one pass over the rules found."""

    SHOWN = 30

    def __init__(self, mistakes: Iterable[Mistake]) -> None:
        self.mistakes = list({str(mistake): mistake for mistake in mistakes}.values())
        more = len(self.mistakes) - self.SHOWN
        super().__init__("\n".join([*map(str, self.mistakes[: self.SHOWN]), *[f"and {more} more"] * (more > 0)]))


class Syntax:
    """A node of a rule file. Its other attributes are the fields that grammar.ebnf gives its kind."""

    def __init__(self, kind: str, place: Place) -> None:
        self.kind = kind
        self.place = place

    def __getattr__(self, field: str) -> Any:
        return ()  # an absent field


@functools.cache
def rule_parser() -> Parser:
    path = Path(__file__).with_name("grammar.ebnf")
    return Parser("rules", SourceFile(str(path), path.read_text(encoding="utf-8")), _WORDS)


def _explained(failure: ParseFailure) -> Mistake:
    """Names what the author meant, where the failure is a habit from another language."""
    place = failure.place
    if place.text == "'":
        return Mistake(place, 'text is written in double quotes: "…"')
    if before := re.search(r"(?i)\bnot\s+$", place.file.text[max(0, place.start - 80) : place.start]):
        start = place.start - len(before[0])
        return Mistake(Place(place.file, start, start + len("not")), SPELLINGS["not"])
    return Mistake(place, SPELLINGS.get(place.text.lower(), failure.message))


def parse(file: SourceFile, start: str = "start") -> Syntax:
    parser, tree = rule_parser(), Tree([file], "source", 0)
    tokens = parser.split(file.text)
    root = parser.match(tree, tokens, start)
    if root is None or tree.failures:
        raise Mistakes(_explained(failure) for failure in tree.failures)
    kinds = [(kind.name, {field.slot: field for field in kind.fields}) for kind in parser.kinds]

    def convert(parsed: Parsed) -> Syntax:
        _, kind, begin, stop, captures = parsed
        name, fields = kinds[kind]
        node = Syntax(name, Place(file, tokens.starts[begin], tokens.ends[max(begin, stop - 1)]))
        held = vars(node)
        for slot, value in captures:
            field = fields[slot]
            if field.is_list:
                held.setdefault(field.name, []).append(convert(value))
            else:
                held[field.name] = convert(value) if field.holds_nodes else value
        return node

    return convert(root)


def unquote(literal: str) -> str:
    return re.sub(r"\\(.)", lambda match: _ESCAPES.get(match[1], match[0]), literal[1:-1])


def doc_comment(place: Place) -> str:
    """The `///` lines directly above a declaration."""
    number, _ = place.file.line_and_column(place.start)
    lines: list[str] = []
    while number > 1 and (line := place.file.line(number - 1).lstrip()).startswith("///"):
        lines.insert(0, line[3:].removeprefix(" "))
        number -= 1
    return "\n".join(lines)
