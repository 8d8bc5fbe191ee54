"""Renames a name in one file, if analysing the result shows that nothing else changes."""

from collections import Counter

from ..errors import ScopelogError
from ..parsing.files import Place
from .documents import Snapshot
from .symbols import occurrences, spelling


class Refusal(ScopelogError):
    """The rename would not be safe."""


def renameable(snapshot: Snapshot, name: Place) -> list[Place]:
    """The places that a rename of `name` changes."""
    symbols = snapshot.symbols
    places = set(occurrences(name, symbols.links))
    links = [link for link in symbols.links if link.use in places]
    if any(link.built_in for link in links):
        raise Refusal(f"`{name.text}` is built in, so it cannot be renamed")
    for place in places:
        if place.file is not symbols.file:
            raise Refusal(f"`{name.text}` is also in {place.file.path}, and a rename changes only this file")
    if any(link.target and spelling(link.target) != spelling(name) for link in links):
        raise Refusal(f"`{name.text}` is not written out where it is declared, so it cannot be renamed")
    if snapshot.is_schema and any(symbols.kinds.get(place) != "variable" for place in places):
        raise Refusal(f"`{name.text}` is part of a schema, so other files may use it")
    if any(analysis._tree.failures for analysis in snapshot.checked.analyses):
        raise Refusal("a syntax error may hide uses of this name; mend it first")
    return sorted(places, key=lambda place: place.start)


def rename(snapshot: Snapshot, name: Place, new: str) -> list[Place]:
    """The places at which to write `new`."""
    places, text = renameable(snapshot, name), snapshot.symbols.file.text
    starts, ends = [0, *(place.end for place in places)], [*(place.start for place in places), len(text)]
    after = snapshot.with_text(new.join(text[start:end] for start, end in zip(starts, ends, strict=True)))
    if any(analysis._tree.failures for analysis in after.checked.analyses) or not after.checked.analyses:
        raise Refusal(f"`{new}` is not a valid name here")
    added = Counter(d.code for d in after.checked.diagnostics) - Counter(d.code for d in snapshot.checked.diagnostics)
    for diagnostic in after.checked.diagnostics:
        if diagnostic.code in added and diagnostic.severity == "error":
            raise Refusal(f"the name `{new}` would cause an error on line {diagnostic.line}: {diagnostic.message}")
    written = after.symbols.name_at(places[0].start + len(new) // 2)
    if written is None or written.text != new:
        raise Refusal(f"`{new}` is not a valid name here")
    if after.symbols.structure != snapshot.symbols.structure:
        raise Refusal(f"the name `{new}` would change what some names refer to")
    return places
