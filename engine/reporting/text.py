"""Diagnostics for a terminal: the source line, an underline, related places and help."""

import os
import re
from collections.abc import Iterator, Mapping
from typing import TextIO

from ..analysis.diagnostics import Diagnostic, Location
from ..parsing.files import SourceFile

_WIDTH = 160  # of a source line, beyond which only an excerpt is shown
_TAB = "    "
_COLOURS = {"error": "1;31", "warning": "1;33", "note": "1;36", "margin": "1;34", "strong": "1"}
_UNSAFE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def wants_colour(stream: TextIO) -> bool:
    if os.environ.get("NO_COLOR"):
        return False
    return bool(os.environ.get("FORCE_COLOR")) or (stream.isatty() and os.environ.get("TERM") != "dumb")


def harmless(text: str) -> str:
    """Source text must not steer the terminal."""
    return _UNSAFE.sub("\ufffd", text)


def width(text: str) -> int:
    if text.isascii():
        return len(text)
    from wcwidth import wcswidth

    return max(0, int(wcswidth(text)))


def render(diagnostic: Diagnostic, files: Mapping[str, SourceFile], colour: bool = False) -> str:
    def paint(text: str, style: str) -> str:
        return f"\x1b[{_COLOURS[style]}m{text}\x1b[0m" if colour else text

    margin = len(str(max([diagnostic.line, *(other.location.line for other in diagnostic.related)])))
    bar = paint(f"{'':{margin}} |", "margin")

    def snippet(at: Location, mark: str, style: str, label: str) -> list[str]:
        place = paint(f"{'':{margin}}-->", "margin") + harmless(f" {at.path or '<source>'}:{at.line}:{at.column}")
        if at.path not in files:
            return [f"{place} {label}".rstrip()]
        before, marked, after = _pieces(files[at.path].line(at.line), at)
        underline = " " * width(before) + paint(f"{mark * max(1, width(marked))} {label}".rstrip(), style)
        return [
            place,
            f"{paint(f'{at.line:{margin}} |', 'margin')} {before}{marked}{after}".rstrip(),
            f"{bar} {underline}",
        ]

    title = paint(f"{diagnostic.severity}[{diagnostic.code}]", diagnostic.severity)
    lines = [f"{title}: {paint(harmless(diagnostic.message), 'strong')}"]
    lines += snippet(diagnostic.location, "^", diagnostic.severity, "")
    for other in diagnostic.related:
        lines += snippet(other.location, "-", "note", harmless(other.message))
    notes = [f"help: {text}" for text in diagnostic.help] + ["fix: available with `--fix`"] * bool(diagnostic.fix)
    return "\n".join([*lines, *(f"{'':{margin}} {paint('=', 'margin')} {harmless(note)}" for note in notes)]) + "\n"


def diff(path: str, before: str, after: str) -> Iterator[str]:
    import difflib

    old, new = (re.findall(r"[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+", text) for text in (before, after))
    for line in difflib.unified_diff(old, new, path, path):
        body = line.rstrip("\r\n")
        yield harmless(body) + (line[len(body) :] or "\n\\ No newline at end of file\n")


def _pieces(line: str, at: Location) -> list[str]:
    """What stands before the underline, over it and after it."""
    start = at.column - 1
    end = at.end_column - 1 if at.end_line == at.line else len(line.rstrip())
    before, marked, after = line[:start], line[start:end], line[max(start, end) :]
    if len(line) > _WIDTH:
        third = _WIDTH // 3
        before = "…" + before[-third:] if len(before) > third else before
        after = after[:third] + "…" if len(after) > third else after
        marked, after = (marked[:third] + "…", "") if len(marked) > third else (marked, after)
    return [harmless(piece.replace("\t", _TAB)) for piece in (before, marked, after)]
