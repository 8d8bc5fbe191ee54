"""Comments that silence findings: `scopelog: ignore[code, …]` for a line, `scopelog: ignore-file[…]` for a file."""

import re
from bisect import bisect_right
from collections.abc import Callable

from ..parsing.files import Place, SourceFile
from .diagnostics import Diagnostic, location_of
from .languages import Language
from .selection import ALL, INVALID_SUPPRESSION, UNUSED_SUPPRESSION, matches

MARKER = "scopelog:"
_ATTEMPT = re.compile(MARKER + r"[ \t]*ignore.*?(?=" + MARKER + "|$)", re.MULTILINE)
# With no codes, only the marks that close a comment may follow: anything else may be codes that were written wrongly.
_COMMENT = re.compile(MARKER + r"\s*ignore(-file)?(?:\s*\[([\s,]*\w[^\]]*)\]|(?=[^\w\[(]*$))")
_ADVICE = ("write `scopelog: ignore[code, …]` or `scopelog: ignore-file[code, …]`",)


def suppress(
    file: SourceFile,
    language: Language,
    found: list[Diagnostic],
    could_fire: Callable[[str], bool] | None,
    reports_invalid: bool,
) -> list[Diagnostic]:
    """With `could_fire`, each code that silenced nothing, though its check ran, is reported."""
    tokens = language.parser.split(file.text)
    by_line: dict[int, list[tuple[str, Place]]] = {}  # line 0 is the whole file
    invalid = []
    for attempt in _ATTEMPT.finditer(file.text):
        before = bisect_right(tokens.starts, attempt.start()) - 1
        if before >= 0 and tokens.ends[before] > attempt.start():
            continue  # it is inside a string
        end = min(attempt.end(), tokens.starts[before + 1])
        if not (comment := _COMMENT.match(file.text, attempt.start(), end)):
            at, message = location_of(Place(file, attempt.start(), end)), "this is malformed, so it silences nothing"
            invalid.append(Diagnostic(at, INVALID_SUPPRESSION, "warning", "semantic", message, help=_ADVICE))
            continue
        line, _ = file.line_and_column(comment.start())
        if before < 0 or file.line_and_column(tokens.ends[before] - 1)[0] != line:
            line, _ = file.line_and_column(tokens.starts[before + 1])
        words = (comment[2] or "").replace(",", " ").split() or [ALL]
        by_line.setdefault(0 if comment[1] else line, []).extend((word, Place(file, *comment.span())) for word in words)
    kept, used = [], set()
    for diagnostic in found + invalid * reports_invalid:
        here = by_line.get(diagnostic.line, []) if diagnostic.location.path == file.path else []
        fitting = [
            s for s in here + by_line.get(0, []) if matches(diagnostic.code, s[:1]) or s[0] in diagnostic.upstream
        ]
        used.update(fitting)
        kept += [] if fitting else [diagnostic]
    for word, place in (entry for entries in by_line.values() for entry in entries if entry not in used):
        if could_fire and could_fire(word):
            message = "this comment silences nothing" if word == ALL else f"there is no `{word}` here to silence"
            kept.append(Diagnostic(location_of(place), UNUSED_SUPPRESSION, "warning", "semantic", message))
    return sorted(kept)
