"""Turns MJr's line ends and indentation into tokens, and splits its patterns."""

import re
from collections.abc import Iterator

from ...parsing.tokens import Preprocessor, Token, as_tokens

COMMENT = re.compile(r"#[^\n]*")
KINDS_IN_PATTERNS = {"/": "/"}
KINDS_IN_CHARSETS = {"^": "^"} | dict.fromkeys("./(){}<>'\"\\", ".")
NESTING = {"(": 1, "{": 1, ")": -1, "}": -1}


def rewrite(tokens: list[Token], context: Preprocessor) -> list[Token]:
    out: list[Token] = []
    levels = [""]
    depth, text, base = 0, context.text, context.base
    end = base
    for token in tokens:
        kind, _, start, next_end = token
        if not out or (depth == 0 and "\n" in text[end - base : start - base]):
            if out:
                out.append(mark("NEWLINE", end))
            margin = text[end - base : start - base].rpartition("\n")[2]
            if margin != levels[-1]:
                out += indentation(levels, margin, token, context)
        if kind == "PATTERN":
            out += pattern_parts(token)
        else:
            out.append(token)
            if kind in NESTING:
                depth = max(0, depth + NESTING[kind])
        end = next_end
    if out:
        out.append(mark("NEWLINE", end))
    return out + [mark("DEDENT", end) for _ in levels[1:]]


def mark(kind: str, at: int) -> Token:
    return Token(kind, "", at, at)


def indentation(levels: list[str], margin: str, first: Token, context: Preprocessor) -> Iterator[Token]:
    """Opens and closes blocks before the line that starts with `first`, whose margin is new."""
    if margin.startswith(levels[-1]):
        levels.append(margin)
        yield Token("INDENT", "", first.start - len(margin), first.start)
        return
    while len(levels) > 1 and levels[-1] != margin and levels[-2].startswith(margin):
        levels.pop()
        yield mark("DEDENT", first.start)
    if levels[-1] != margin:
        context.fault("indentation", "", first)
        levels[-1] = margin


def pattern_parts(pattern: Token) -> list[Token]:
    text = COMMENT.sub(lambda comment: " " * len(comment[0]), pattern.text) if "#" in pattern.text else pattern.text
    depth, parts = 0, []
    for at, character in enumerate(text, pattern.start):
        if character in "[]":
            depth += 1 if character == "[" else -1
            parts.append((character, character, at, at + 1))
        elif not character.isspace():
            kinds = KINDS_IN_PATTERNS if depth == 1 else KINDS_IN_CHARSETS
            parts.append((kinds.get(character, "SYMBOL"), character, at, at + 1))
    return as_tokens(parts)
