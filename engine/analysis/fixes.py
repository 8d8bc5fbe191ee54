"""Applies the edits of diagnostics to a source, and changes nothing else in it."""

import re
from bisect import bisect_left
from collections.abc import Callable, Iterable
from itertools import pairwise
from typing import Generic, NamedTuple, Protocol, TypeVar

from ..errors import InputError
from ..parsing.tokens import Tokens
from .diagnostics import Diagnostic

_LINE_END = re.compile(r"\r\n|\r|\n")
_PASSES = 20  # a skipped fix gets its turn in the next pass
_Change = tuple[int, int, str]


class _Findings(Protocol):
    @property
    def diagnostics(self) -> list[Diagnostic]: ...


Result = TypeVar("Result", bound=_Findings)


class Fixed(NamedTuple, Generic[Result]):
    text: str
    checked: Result
    made: int
    refusal: str | None = None


def _line_starts(source: str) -> list[int]:
    return [int(source.startswith("\ufeff")), *(end.end() for end in _LINE_END.finditer(source))]


def _changes(diagnostic: Diagnostic, starts: list[int]) -> list[_Change]:
    return [
        (starts[at.line - 1] + at.column - 1, starts[at.end_line - 1] + at.end_column - 1, text)
        for at, text in diagnostic.fix
    ]


def keeping_comments(source: str, tokens: Tokens, diagnostics: list[Diagnostic]) -> list[Diagnostic]:
    """The diagnostics, without each fix that would lose a comment."""
    starts = _line_starts(source)
    gaps = zip([0, *tokens.ends], tokens.starts, strict=False)
    comments = [(source.index(text, start), text) for start, end in gaps if (text := source[start:end].strip())]

    def loses_one(changes: list[_Change]) -> bool:
        return any(
            not any(comment in written for _, _, written in changes)
            for start, end, _ in changes
            for _, comment in comments[bisect_left(comments, (start,)) : bisect_left(comments, (end,))]
        )

    return [found._replace(fix=()) if loses_one(_changes(found, starts)) else found for found in diagnostics]


def _overlap(a: _Change, b: _Change) -> bool:
    return a[0] == b[0] or (a[0] < b[1] and b[0] < a[1])


def apply_fixes(source: str, diagnostics: Iterable[Diagnostic]) -> tuple[str, list[Diagnostic]]:
    """The new source, and the diagnostics whose fixes were made. A fix that overlaps an earlier one is skipped."""
    starts = _line_starts(source)
    line_end = first[0] if (first := _LINE_END.search(source)) else "\n"
    taken: list[_Change] = []
    fixed, reach = [], -1
    for diagnostic in sorted((d for d in diagnostics if d.fix), key=lambda d: d.fix):
        changes = _changes(diagnostic, starts)
        if any(a[1] > b[0] for a, b in pairwise(changes)):
            continue
        if changes[0][0] <= reach:
            changes = [change for change in changes if change not in taken]  # two findings may ask for one edit
            if any(_overlap(change, other) for change in changes for other in taken):
                continue
        taken += changes
        fixed.append(diagnostic)
        reach = max([reach, *(end for _, end, _ in changes)])
    pieces, done = [], 0
    for start, end, text in sorted(taken):
        pieces += [source[done:start], text.replace("\n", line_end)]
        done = end
    return "".join([*pieces, source[done:]]), fixed


def fix_all(
    text: str, checked: Result, check: Callable[[str], Result], syntax_errors: Callable[[Result], int]
) -> Fixed[Result]:
    """Fixes until none is left, so that a second run changes nothing."""
    original, fixed = Fixed(text, checked, 0), Fixed(text, checked, 0)
    for _ in range(_PASSES):
        text, made = apply_fixes(fixed.text, fixed.checked.diagnostics)
        if text == fixed.text:
            return fixed
        try:
            again = check(text)
        except InputError:
            again = None
        if again is None or syntax_errors(again) > syntax_errors(fixed.checked):
            codes = ", ".join(sorted({diagnostic.code for diagnostic in made}))
            return fixed._replace(refusal=f"the fixes of {codes} were not made, since the result would not parse")
        fixed = Fixed(text, again, fixed.made + len(made))
    return original._replace(
        refusal=f"no fixes were made, since they were still changing the text after {_PASSES} passes"
    )
