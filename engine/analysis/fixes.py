"""Applies the edits of diagnostics to a source, and changes nothing else in it."""

import re
from collections.abc import Iterable
from itertools import pairwise

from .diagnostics import Diagnostic

_LINE_END = re.compile(r"\r\n|\r|\n")
_Change = tuple[int, int, str]


def _overlap(a: _Change, b: _Change) -> bool:
    return a[0] == b[0] or (a[0] < b[1] and b[0] < a[1])


def apply_fixes(source: str, diagnostics: Iterable[Diagnostic]) -> tuple[str, list[Diagnostic]]:
    """The new source, and the diagnostics whose fixes were made. A fix that overlaps an earlier one is skipped."""
    ends = list(_LINE_END.finditer(source))
    starts = [int(source.startswith("\ufeff")), *(end.end() for end in ends)]
    line_end = ends[0][0] if ends else "\n"
    taken: list[_Change] = []
    fixed, reach = [], -1
    for diagnostic in sorted((d for d in diagnostics if d.fix), key=lambda d: d.fix):
        changes = [
            (starts[at.line - 1] + at.column - 1, starts[at.end_line - 1] + at.end_column - 1, text)
            for at, text in diagnostic.fix
        ]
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
