"""Turns MJr's line ends and indentation into tokens, and splits its patterns."""

import re
from collections.abc import Iterator

from ...parsing.tokens import Preprocessor, Token

PATTERN_PART = re.compile(r"#[^\n]*|(\S)")
NOT_IN_CHARSETS = "./(){}<>'\"\\"
NESTING = {"(": 1, "{": 1, ")": -1, "}": -1}


def rewrite(tokens: list[Token], context: Preprocessor) -> list[Token]:
    out: list[Token] = []
    levels = [""]
    depth = 0
    end = context.base
    for token in tokens:
        _, line_end, margin = context.text[end - context.base : token.start - context.base].rpartition("\n")
        if not out or (line_end and depth == 0):
            if out:
                out.append(mark("NEWLINE", end))
            out += indentation(levels, margin, token, context)
        out += pattern_parts(token) if token.kind == "PATTERN" else (token,)
        depth = max(0, depth + NESTING.get(token.kind, 0))
        end = token.end
    if out:
        out.append(mark("NEWLINE", end))
    return out + [mark("DEDENT", end) for _ in levels[1:]]


def mark(kind: str, at: int) -> Token:
    return Token(kind, "", at, at)


def indentation(levels: list[str], margin: str, first: Token, context: Preprocessor) -> Iterator[Token]:
    """Opens and closes blocks before the line that starts with `first`."""
    if margin != levels[-1] and margin.startswith(levels[-1]):
        levels.append(margin)
        yield Token("INDENT", "", first.start - len(margin), first.start)
        return
    while len(levels) > 1 and levels[-1] != margin and levels[-2].startswith(margin):
        levels.pop()
        yield mark("DEDENT", first.start)
    if levels[-1] != margin:
        context.fault("indentation", "", first)
        levels[-1] = margin


def pattern_parts(pattern: Token) -> Iterator[Token]:
    depth = 0
    for match in PATTERN_PART.finditer(pattern.text):
        if not (character := match[1]):
            continue
        if character in "[]":
            depth += 1 if character == "[" else -1
            kind = character
        elif depth == 1:
            kind = "/" if character == "/" else "SYMBOL"
        else:
            kind = "^" if character == "^" else "." if character in NOT_IN_CHARSETS else "SYMBOL"
        yield Token(kind, character, pattern.start + match.start(), pattern.start + match.end())
