"""Indented Python source, for the two code generators."""

from collections.abc import Iterator
from contextlib import contextmanager


class CodeWriter:
    def __init__(self) -> None:
        self.lines: list[str] = []
        self.depth = 0

    def line(self, *texts: str) -> None:
        self.lines += [" " * self.depth + text for text in texts]

    def open(self, header: str) -> None:
        self.line(header)
        self.depth += 1

    def close(self) -> None:
        if self.lines[-1].endswith(":"):
            self.line("pass")
        self.depth -= 1

    @contextmanager
    def block(self, header: str) -> Iterator[None]:
        self.open(header)
        yield
        self.close()

    def source(self) -> str:
        return "\n".join(self.lines) + "\n"
