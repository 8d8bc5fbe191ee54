"""Splitting text into tokens, and what a language's `tokens.py` may do with them."""

import re
import sys
from collections.abc import Iterable
from itertools import accumulate, compress, repeat
from pathlib import Path
from typing import Any, NamedTuple

from .. import limits, reading
from ..errors import InputError, LimitError
from .files import SourceFile, file_at

END = "<end>"
INVALID = "<invalid>"
_BRACKETS = dict.fromkeys("([{", 1) | dict.fromkeys(")]}", -1)


class Token(NamedTuple):
    kind: str
    text: str
    start: int
    end: int


def as_tokens(rows: Iterable[tuple[str, str, int, int]]) -> list[Token]:
    """Several times quicker than a call of `Token` for each."""
    return list(map(tuple.__new__, repeat(Token), rows))


class Tokens(NamedTuple):
    """The tokens of a source as columns, closed by an END token."""

    kinds: list[str]
    texts: list[str]
    starts: list[int]
    ends: list[int]


class Lexer:
    def __init__(self, pattern: str, groups: dict[int, tuple[str, dict[str, str]]], ignore_case: bool) -> None:
        self._find = re.compile(pattern).finditer
        self._groups = groups
        self._ignore_case = ignore_case

    def split(self, text: str) -> Tokens:
        kinds: list[str] = []
        texts: list[str] = []
        starts: list[int] = []
        ends: list[int] = []
        groups, ignore_case, intern = self._groups, self._ignore_case, sys.intern
        for match in self._find(text):
            group = match.lastindex or 0
            word, end = match[group], match.end()
            kind, words = groups[group]
            if words:
                word = intern(word)
                kind = words.get(word.lower() if ignore_case else word, kind)
            kinds.append(kind)
            texts.append(word)
            starts.append(end - len(word))
            ends.append(end)
            if kind == END:
                break
        if len(kinds) > 2 * limits.NESTING:
            _check_brackets(text, kinds, starts)
        return Tokens(kinds, texts, starts, ends)


def _check_brackets(text: str, kinds: list[str], starts: list[int]) -> None:
    """The parser counts nesting exactly. This refuses a hopeless source before more is spent on its tokens."""
    depths = accumulate(map(_BRACKETS.get, kinds, repeat(0)))
    if (start := next(compress(starts, map((2 * limits.NESTING).__lt__, depths)), None)) is not None:
        raise too_deep(text.count("\n", 0, start) + 1)


def too_deep(line: int) -> LimitError:
    return LimitError(f"line {line} is nested more deeply than the limit of {limits.NESTING:,}")


class IncludeError(Exception):
    def __init__(self, reason: str, detail: str = "") -> None:
        super().__init__(detail or reason)
        self.reason = reason


class Preprocessor:
    """The context of a language's `rewrite`; docs/adding-a-language.md describes its members."""

    def __init__(self, lexer: Lexer, file: SourceFile, dialect: str, role: str, definitions: dict[str, Any]) -> None:
        self.dialect = dialect
        self.role = role
        self.definitions = definitions
        self.text = file.text
        self.base = file.base
        self.files = [file]
        self.faults: list[tuple[str, str, Token]] = []
        self._lexer = lexer
        self._includers = {file.base: [Path(file.path).resolve()] if file.path else []}

    def tokens_of(self, file: SourceFile) -> list[Token]:
        kinds, texts, starts, ends = self._lexer.split(file.text)
        if file.base:
            starts, ends = [start + file.base for start in starts], [end + file.base for end in ends]
        return as_tokens(zip(kinds[:-1], texts, starts, ends, strict=False))

    def lex(self, text: str, at: Token) -> list[Token]:
        found = self._lexer.split(text)
        return [Token(kind, word, at.start, at.end) for kind, word in zip(found.kinds[:-1], found.texts, strict=False)]

    def file_of(self, token: Token) -> str:
        return file_at(self.files, token.start).path

    def fault(self, kind: str, detail: str, at: Token) -> None:
        self.faults.append((kind, detail, at))

    def include(self, path: str, at: Token) -> list[Token]:
        holder, last = file_at(self.files, at.start), self.files[-1]
        target = Path(holder.path).parent / path
        try:
            if not target.is_file():
                raise IncludeError("missing")
            chain = self._includers[holder.base]
            if target.resolve() in chain:
                raise IncludeError("circular")
            if len(chain) > limits.INCLUDE_DEPTH or last.base > limits.INCLUDED_CHARACTERS:
                raise IncludeError("limit")
            text = reading.unify_line_ends(reading.read(target).text)
        except (InputError, OSError) as error:
            raise IncludeError("unreadable", str(error)) from None
        # The gap keeps files apart, and makes even empty ones count toward the limit.
        file = SourceFile(str(target), text, last.base + len(last.text) + 1000)
        self.files.append(file)
        self._includers[file.base] = [*chain, target.resolve()]
        return self.tokens_of(file)
