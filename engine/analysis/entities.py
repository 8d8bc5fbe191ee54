"""Nodes and other entities, as a user of the Python API or of `query` sees them."""

from typing import Any, NamedTuple

from ..datalog.runtime.forest import Forest
from ..datalog.values import DERIVED, SPAN, Type, is_branch, spell
from .diagnostics import Location, excerpt, location_of


class Entity(NamedTuple):
    """A node, or something derived from one, whose role is then its `kind`. What is built in has no location."""

    id: str
    kind: str
    text: str
    location: Location | None

    def __str__(self) -> str:
        if self.location is None:
            return f"built-in `{self.text}`"
        path, line, column, *_ = self.location
        return f"{path}{':' * bool(path)}{line}:{column} {self.kind} `{excerpt(self.text)}`"

    def to_json(self) -> dict[str, Any]:
        place = self.location.to_json("") if self.location else {}
        return {"id": self.id, "kind": self.kind, "text": self.text, **place}


_LONGEST_TEXT = 1_000  # or the nodes of a long chain would take quadratic space


def entity(forest: Forest, value: Any) -> Entity:
    place = forest.place(value)
    if place is None:
        key = value[-1] if isinstance(value, tuple) and value else value
        return Entity(spell(value), "built-in", key if isinstance(key, str) else spell(key), None)
    if isinstance(value, int):
        kind = forest.kind_of(value).name
    else:
        kind = value[2] if value[0] == DERIVED else "span" if value[0] == SPAN else spell(value)
    text = place.file.text[place.start : min(place.end, place.start + _LONGEST_TEXT)]
    return Entity(spell(value), kind, text + "…" * (len(text) < place.end - place.start), location_of(place))


def presented(forest: Forest, value: Any, t: Type) -> Any:
    """An entity as an `Entity`, a list or record as a list, and a branch as its spelling."""
    if t == "entity":
        return entity(forest, value)
    if is_branch(value):
        return spell(value)
    if isinstance(value, tuple):
        return [presented(forest, item, t[1] if isinstance(t, tuple) else "any") for item in value]
    return value
