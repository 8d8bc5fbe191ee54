"""Source files, and places in them."""

import re
from bisect import bisect_right
from functools import cached_property
from typing import NamedTuple


class SourceFile:
    """Text whose lines end in LF. A tree's files share one range of offsets, in which this one starts at `base`."""

    def __init__(self, path: str, text: str, base: int = 0) -> None:
        self.path = path
        self.text = text
        self.base = base

    @cached_property
    def line_starts(self) -> list[int]:
        return [0, *(match.end() for match in re.finditer("\n", self.text))]

    def line_and_column(self, offset: int) -> tuple[int, int]:
        line = bisect_right(self.line_starts, offset)
        return line, offset - self.line_starts[line - 1] + 1

    def line(self, number: int) -> str:
        start = self.line_starts[number - 1]
        end = self.text.find("\n", start)
        return self.text[start : None if end < 0 else end]


class Place(NamedTuple):
    """A range of one file, in that file's own offsets."""

    file: SourceFile
    start: int
    end: int

    @property
    def text(self) -> str:
        return self.file.text[self.start : self.end]

    def __str__(self) -> str:
        line, column = self.file.line_and_column(self.start)
        return f"{self.file.path}:{line}:{column}" if self.file.path else f"{line}:{column}"


def file_at(files: list[SourceFile], offset: int) -> SourceFile:
    return files[max(0, bisect_right(files, offset, key=lambda file: file.base) - 1)]


def place_in(files: list[SourceFile], start: int, end: int) -> Place:
    file = files[0] if len(files) == 1 else file_at(files, start)
    size = len(file.text)
    start = min(max(0, start - file.base), size)
    return Place(file, start, min(max(start, end - file.base), size))
