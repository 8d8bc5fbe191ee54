"""Converts places and diagnostics to the protocol's forms, whose columns are in the client's code units."""

import os
import re
from functools import cached_property
from pathlib import Path

from lsprotocol import types

from ..analysis.diagnostics import Diagnostic, Location, location_of
from ..parsing.files import Place, SourceFile
from .documents import Document

_CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}


class Converter:
    """For one document, and the files that its analysis read."""

    def __init__(self, uri: str, document: Document, encoding: str) -> None:
        self._uri = uri
        self._document = document
        self._codec, self._unit = _CODECS[encoding]
        self._files = document.snapshot.checked.files if document.snapshot else {}
        self._mark = self._units("\ufeff") if document.text.startswith("\ufeff") else 0

    @cached_property
    def _file(self) -> SourceFile:
        return self._files.get(self._document.path) or SourceFile(self._document.path, self._document.source)

    def _units(self, text: str) -> int:
        return len(text) if text.isascii() else len(text.encode(self._codec, "surrogatepass")) // self._unit

    def _is_own(self, path: str) -> bool:
        return path == self._document.path or os.path.abspath(path) == self._document.path

    def offset(self, position: types.Position) -> int:
        if position.line >= len(self._file.line_starts):
            return len(self._file.text)
        left, at = position.character - self._mark * (position.line == 0), self._file.line_starts[position.line]
        for character in self._file.line(position.line + 1):
            left -= self._units(character)
            if left < 0:
                break
            at += 1
        return at

    def _position(self, file: SourceFile, line: int, column: int) -> types.Position:
        start = file.line_starts[line - 1]
        mark = self._mark if line == 1 and self._is_own(file.path) else 0
        return types.Position(line - 1, self._units(file.text[start : start + column - 1]) + mark)

    def range(self, at: Location | Place) -> types.Range:
        if isinstance(at, Place):
            file, at = at.file, location_of(at)
        else:
            file = self._file if self._is_own(at.path) else self._files[at.path]
        return types.Range(self._position(file, at.line, at.column), self._position(file, at.end_line, at.end_column))

    def location(self, at: Location | Place) -> types.Location:
        path = at.file.path if isinstance(at, Place) else at.path
        return types.Location(self._uri if self._is_own(path) else Path(os.path.abspath(path)).as_uri(), self.range(at))

    def edit(self, at: Location | Place, text: str) -> types.TextEdit:
        line_end = re.search(r"\r\n?|\n", self._document.text)
        return types.TextEdit(self.range(at), text.replace("\n", line_end[0]) if line_end else text)

    def diagnostic(self, found: Diagnostic) -> types.Diagnostic:
        """One that lies in an included file is shown at the top of the document."""
        related = [types.DiagnosticRelatedInformation(self.location(at), text) for at, text in found.related]
        where, message = self.range(found.location), "\n".join([found.message, *found.help])
        if not self._is_own(found.location.path):
            related.insert(0, types.DiagnosticRelatedInformation(self.location(found.location), found.message))
            where = types.Range(types.Position(0, 0), types.Position(0, 0))
            message = f"in {os.path.basename(found.location.path)}, line {found.line}: {message}"
        return types.Diagnostic(
            range=where,
            message=message,
            severity=types.DiagnosticSeverity.Error if found.severity == "error" else types.DiagnosticSeverity.Warning,
            code=found.code,
            source="scopelog",
            related_information=related or None,
        )
