"""Where a parse failed, and how to say so."""

import unicodedata
from collections.abc import Callable, Iterable

from .tokens import END, INVALID
from .tree import Parsed

Expectation = tuple[int, frozenset[str]]  # a token's position, and the kinds that would have fitted there
_LISTED = 8
_QUOTES = "'\"`"


class TooDeep(Exception):
    """Raised by a parser, with a token's position, when the nesting limit is passed."""


class Tracker:
    """Keeps the furthest token at which a parse failed, and what was expected there."""

    def __init__(self) -> None:
        self.quiet = 0
        self.recovered: dict[int, Expectation] = {}
        self._furthest = 0
        self._expected: set[frozenset[str]] = set()

    def missed(self, position: int, kinds: frozenset[str]) -> bool:
        if position >= self._furthest and not self.quiet:
            if position > self._furthest:
                self._furthest, self._expected = position, set()
            self._expected.add(kinds)
        return False

    def expectation(self) -> Expectation:
        return self._furthest, frozenset().union(*self._expected)

    def recover(self, skip: Callable[[int], Parsed | None], position: int) -> Parsed | None:
        """Run an `Unparsed` rule, and charge it with the failure that led there."""
        self.quiet += 1
        try:
            skipped = skip(position)
        finally:
            self.quiet -= 1
        if skipped is not None and not self.quiet:
            reached = self.expectation() if self._furthest >= position else (position, frozenset[str]())
            self.recovered.setdefault(position, reached)
            self._furthest, self._expected = skipped[0], set()
        return skipped


def describe(kind: str, text: str, expected: frozenset[str], phrases: list[tuple[str, frozenset[str]]]) -> str:
    """`phrases` pairs a user's words, such as "an expression", with the tokens that begin one."""
    if kind == INVALID and text in _QUOTES:
        return f"the quote {text} is never closed"
    if kind == INVALID and not (text.isascii() and text.isprintable()):
        name = unicodedata.name(text, "control character").lower()
        return f"the character U+{ord(text):04X} ({name}) is not allowed here"
    found = _found(kind, text, phrases)
    wanted = _wanted(expected, phrases)
    return f"expected {_either(wanted)}, but found {found}" if wanted else f"did not expect {found}"


def _found(kind: str, text: str, phrases: list[tuple[str, frozenset[str]]]) -> str:
    if kind == END:
        return "the end of the input"
    if not text.strip():
        return next((phrase for phrase, kinds in phrases if kinds == {kind}), kind.lower())
    shown = text.split("\n")[0][:40]
    return f"`{shown}{'…' * (shown != text)}`"


def _wanted(expected: frozenset[str], phrases: list[tuple[str, frozenset[str]]]) -> list[str]:
    named, rest = [], set(expected)
    for phrase, kinds in sorted(phrases, key=lambda pair: -len(pair[1])):
        if kinds <= expected and kinds & rest:
            named.append(phrase)
            rest -= kinds
    closers_first = sorted(rest - {END}, key=lambda kind: (kind not in ")]};,", not kind[0].isalpha(), kind))
    literals = [
        f"`{kind[1:-1] if len(kind) > 2 and kind[0] == kind[-1] == chr(39) else kind}`" for kind in closers_first
    ]
    wanted = [*dict.fromkeys(named), *literals, *["the end of the input"] * (END in rest)]
    return wanted if len(wanted) <= _LISTED else [*wanted[: _LISTED - 1], f"one of {len(wanted) - _LISTED + 1} others"]


def _either(options: Iterable[str]) -> str:
    *others, last = options
    return f"{', '.join(others)} or {last}" if others else last
