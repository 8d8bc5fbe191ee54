"""The trees of all layers, and the facts about a node that take more than a look at its record."""

from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from ...parsing.files import Place, place_in
from ...parsing.tree import END, KIND, LAST, PARENT, START, Field, Kind, Record, Tree
from ..values import SPAN, Row, origin


class Forest:
    def __init__(self, kinds: list[Kind]) -> None:
        self.kinds = kinds
        self.records: list[Record] = []
        self.trees: list[Tree] = []
        self._firsts: list[int] = []
        self._kind_numbers = {kind.name: number for number, kind in enumerate(kinds)}
        self._node_slots = [{f.name: f.slot for f in kind.fields if f.holds_nodes} for kind in kinds]
        self.facts: dict[str, Callable[[Any], Row | None]] = {
            "node": lambda _: (),
            "kind": lambda node: (self.kind_of(node).name,),
            "parent": lambda node: None if self.records[node][PARENT] is None else (self.records[node][PARENT],),
            "last_descendant": lambda node: (self.records[node][LAST],),
            "text": self._text,
            "span": self._span,
            "location": self._location,
            "layer": self._layer,
        }

    def add(self, tree: Tree) -> None:
        assert tree.first == len(self.records)
        self.records += tree.records
        self.trees.append(tree)
        self._firsts.append(tree.first)

    def keep(self, count: int) -> None:
        """Drop all but the first `count` trees."""
        if count < len(self.trees):
            del self.records[self._firsts[count] :], self.trees[count:], self._firsts[count:]

    def copy(self) -> "Forest":
        copy = Forest(self.kinds)
        for tree in self.trees:
            copy.add(tree)
        return copy

    def kind_of(self, node: int) -> Kind:
        kind: Kind = self.kinds[self.records[node][KIND]]
        return kind

    def tree_of(self, node: int) -> Tree:
        return self.trees[bisect_right(self._firsts, node) - 1]

    def children(self, node: Any) -> list[int]:
        found, records = [], self.records
        if node.__class__ is int:
            child = node + 1
            while child <= records[node][LAST]:
                found.append(child)
                child = records[child][LAST] + 1
        return found

    def place(self, entity: Any) -> Place | None:
        span = self._span(entity)
        return None if span is None else place_in(self.tree_of(origin(entity) or 0).files, *span)

    def source_text(self, entity: Any, start: int, end: int) -> str | None:
        place = self.place((SPAN, entity, start, end))
        return place.text if place else None

    def rows(self, relation: str, nodes: range) -> Iterator[Row]:
        """The rows of a tree relation that are about these nodes."""
        if relation == "child":
            yield from (row for node in nodes for row in self.child_rows(node))
            return
        if relation in self.facts:
            fact = self.facts[relation]
            yield from ((node, *row) for node in nodes if (row := fact(node)) is not None)
            return
        name, _, field_name = relation.partition(".")
        number = self._kind_numbers[name]
        field = next((field for field in self.kinds[number].fields if field.name == field_name), None)
        for tree in self.trees[max(0, bisect_right(self._firsts, nodes.start) - 1) :]:
            for node in tree.by_kind.get(number, ()) if tree.first in nodes else ():
                yield from self.field_rows(node, field)

    def field_rows(self, node: int, field: Field | None) -> list[Row]:
        if field is None:
            return [(node,)]
        held = self.records[node][field.slot]
        if field.is_list:
            return [(node, index, item) for index, item in enumerate(held)]
        return [] if held is None else [(node, held)]

    def field_nodes(self, node: Any, name: str) -> Sequence[int]:
        """The nodes in that field of `node`."""
        if node.__class__ is not int:
            return ()
        record = self.records[node]
        slots = self._node_slots[record[KIND]]
        if name not in slots or (held := record[slots[name]]) is None:
            return ()
        return (held,) if held.__class__ is int else held

    def child_rows(self, node: Any) -> list[Row]:
        """The rows of `child` for a parent."""
        fields = self._node_slots[self.records[node][KIND]] if node.__class__ is int else ()
        return [(node, name, *item) for name in fields for item in enumerate(self.field_nodes(node, name))]

    def _span(self, entity: Any) -> Row | None:
        node = origin(entity)
        if node is None or not 0 <= node < len(self.records):
            return None
        while entity.__class__ is tuple:
            if entity[0] == SPAN:
                return entity[2], entity[3]
            entity = entity[1]
        return self.records[node][START], self.records[node][END]

    def _text(self, entity: Any) -> Row | None:
        place = self.place(entity)
        return (place.text,) if place else None

    def _location(self, entity: Any) -> Row | None:
        place = self.place(entity)
        return (place.file.path, *place.file.line_and_column(place.start)) if place else None

    def _layer(self, entity: Any) -> Row | None:
        node = origin(entity)
        return ("builtin",) if node is None else (self.tree_of(node).role,)
