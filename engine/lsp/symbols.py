"""The names of a checked file and their types, read from the core vocabulary."""

import os
import re
from collections import defaultdict
from collections.abc import Iterable
from typing import Any, NamedTuple

from ..analysis.result import Analysis
from ..datalog.values import origin
from ..parsing.files import Place, SourceFile
from ..project.project import Checked
from ..project.snippets import Snippet

Key = tuple[str, int, int]
_QUOTES = re.compile(r"\A([`\"'])(.+)\1\Z|\A\[(.+)\]\Z", re.DOTALL)


def key(place: Place) -> Key:
    """The same for one range of one file, whichever analysis read it."""
    return os.path.abspath(place.file.path), place.start, place.end


def spelling(place: Place) -> str:
    """Without quotes or case, in which two uses of a name may differ."""
    return _QUOTES.sub(r"\2\3", place.text).casefold()


class Link(NamedTuple):
    use: Place
    target: Place | None  # None if it is built in and written nowhere
    built_in: bool


class Symbols:
    """The places of a query inside another file are those of the host."""

    def __init__(self, checked: Checked, snippets: list[Snippet] | None = None) -> None:
        self.file: SourceFile = checked.files[checked.path]
        self.links: list[Link] = []
        self.kinds: dict[Place, str] = {}
        self.declared: set[Place] = set()
        self.types: dict[Place, str] = {}
        self.structure: list[object] = []  # the trees and what resolves to what, with no name or offset in it
        remaining = iter(snippets or ())
        for analysis in checked.analyses:
            self._add(analysis, next((found for found in remaining if found.text == analysis.source), None))

    def _add(self, analysis: Analysis, snippet: Snippet | None) -> None:
        tree = analysis._tree
        if not tree.records:
            return
        with analysis._analyzer._queries.session(tree) as backend:
            forest = backend.forest

            def placed(entity: Any) -> Place | None:
                place = forest.place(entity)
                if place is None or snippet is None or place.file is not tree.files[0]:
                    return place
                start = snippet.spans[place.start][0]
                return Place(self.file, start, snippet.spans[place.end - 1][1] if place.end > place.start else start)

            def own(relation: str) -> list[tuple[Place, tuple[Any, ...]]]:
                """In reading order, so that of the nodes with one span the innermost comes last."""
                rows = [row for row in backend.rows(relation) if (origin(row[0]) or 0) >= tree.first]
                rows.sort(key=lambda row: (origin(row[0]) or 0, repr(row)))
                return [(place, row) for row in rows if (place := placed(row[0]))]

            resolved = own("resolves_to")
            for place, (_, target) in resolved:
                node = origin(target)
                self.links.append(Link(place, placed(target), node is None or forest.tree_of(node).role == "builtin"))
            declarations = own("declaration")
            self.declared |= {place for place, _ in declarations}
            self.kinds |= {place: row[2] for place, row in declarations + own("reference")}
            self.types |= {place: row[1] for place, row in own("type_name")}
        self.structure += [
            {kind: tuple(nodes) for kind, nodes in tree.by_kind.items()},
            {(origin(use), origin(target)) for _, (use, target) in resolved},
        ]

    def _innermost(self, places: Iterable[Place], offset: int) -> Place | None:
        """A cursor just past a name is still on it."""
        around = [p for p in places if p.file is self.file and p.start <= offset <= p.end and p.start < p.end]
        return min(around, key=lambda p: (p.end - p.start, p.end == offset, p.start), default=None)

    def name_at(self, offset: int) -> Place | None:
        linked = [place for link in self.links for place in (link.use, link.target) if place]
        return self._innermost([*linked, *self.declared], offset)

    def links_from(self, name: Place) -> list[Link]:
        return [link for link in self.links if link.use == name]

    def definitions(self, name: Place) -> list[Place]:
        links = self.links_from(name)
        return list(dict.fromkeys(link.target for link in links if link.target)) if links else [name]

    def type_at(self, offset: int) -> tuple[Place, str] | None:
        """Of the name there, or else of the innermost expression that has one."""
        name = self.name_at(offset)
        for place in [name, *self.definitions(name)] if name else ():
            if name and place in self.types:
                return name, self.types[place]
        inner = self._innermost(self.types, offset)
        return (inner, self.types[inner]) if inner else None


def occurrences(name: Place, links: Iterable[Link]) -> list[Place]:
    """`name`, and all that is spelt like it and joined to it by links in either direction."""
    neighbours, word = defaultdict[Key, list[Place]](list), spelling(name)
    for use, target, _ in links:
        if target and spelling(use) == word:
            neighbours[key(use)].append(target)
            neighbours[key(target)].append(use)
    found, pending = {key(name): name}, [name]
    while pending:
        for other in neighbours[key(pending.pop())]:
            if key(other) not in found:
                found[key(other)] = other
                pending.append(other)
    return [place for _, place in sorted(found.items()) if spelling(place) == word]
