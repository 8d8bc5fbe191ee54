"""Queries inside other files, and how their diagnostics are placed in the host."""

from typing import NamedTuple

from ..analysis.diagnostics import Diagnostic, Edit, Location, location_of
from ..parsing.files import Place, SourceFile


class Snippet(NamedTuple):
    """`spans` has the host's offsets for each character of `text`, and one more for its end."""

    tag: str  # a language's name, or one of its extensions without the dot
    text: str
    spans: list[tuple[int, int]]
    quoted: bool = False

    def relocated(self, diagnostic: Diagnostic, host: SourceFile) -> Diagnostic:
        own = SourceFile(host.path, self.text)

        def offsets(at: Location) -> tuple[int, int]:
            return own.line_starts[at.line - 1] + at.column - 1, own.line_starts[at.end_line - 1] + at.end_column - 1

        def placed(at: Location) -> Place:
            start, end = offsets(at)
            return Place(host, self.spans[start][0], self.spans[end - 1][1] if end > start else self.spans[start][0])

        def moved(at: Location) -> Location:
            return location_of(placed(at)) if at.path == host.path else at

        def is_safe(edit: Edit) -> bool:
            verbatim = placed(edit.location).text == self.text[slice(*offsets(edit.location))]
            return verbatim and not set(edit.replacement) & set("\n\\'\"" if self.quoted else "\n")

        fix = [edit._replace(location=moved(edit.location)) for edit in diagnostic.fix]
        return diagnostic._replace(
            location=moved(diagnostic.location),
            related=tuple(other._replace(location=moved(other.location)) for other in diagnostic.related),
            fix=tuple(fix) if all(map(is_safe, diagnostic.fix)) else (),
        )


def in_markdown(host: SourceFile) -> list[Snippet]:
    """Fenced blocks. One whose info string also says `ignore` is left out."""
    if "```" not in host.text and "~~~" not in host.text:
        return []
    from markdown_it import MarkdownIt

    found = []
    for token in MarkdownIt("commonmark").disable("inline").parse(host.text):
        words = token.info.lower().replace(",", " ").split()
        if token.type != "fence" or not token.map or not words or "ignore" in words or not token.content.strip():
            continue
        spans = []
        for number, line in enumerate(token.content.removesuffix("\n").split("\n"), token.map[0] + 2):
            begin = host.line_starts[number - 1]
            start = begin + len(host.line(number)) - len(line)  # past an indent or a quotation's `>`
            spans += [(max(begin, at), max(begin, at) + 1) for at in range(start, start + len(line) + 1)]
        found.append(Snippet(words[0], token.content.removesuffix("\n"), spans))
    return found
