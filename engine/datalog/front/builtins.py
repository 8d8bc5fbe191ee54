"""The types and relations that the engine declares: those of all trees, and those of one grammar."""

from ...parsing.tree import Kind
from ..program import Branch, Column, Form, Namespace, Relation
from ..values import BUILTIN, DERIVED, SPAN

_NODE: Column = ("n", "entity")
_OFFSETS: list[Column] = [("start", "number"), ("end", "number")]

_ON_LISTS: dict[str, list[Column]] = {
    "element": [("list", ("list", "T")), ("index", "number"), ("item", "T")],
    "in": [("list", ("list", "T")), ("item", "T")],
}
_ON_NODES: dict[str, list[Column]] = {
    "node": [_NODE],
    "kind": [_NODE, ("kind", "symbol")],
    "parent": [_NODE, ("parent", "entity")],
    "child": [("parent", "entity"), ("field", "symbol"), ("index", "number"), _NODE],
    "last_descendant": [_NODE, ("last", "entity")],
    "text": [_NODE, ("text", "symbol")],
    "span": [_NODE, *_OFFSETS],
    "location": [_NODE, ("file", "symbol"), ("line", "number"), ("column", "number")],
    "layer": [_NODE, ("role", "symbol")],
}
_DOCS = {
    "element": "Holds when `item` is at `index` of `list`, counted from 0. `list` must be bound.",
    "node": "Holds when `n` is a node.",
    "kind": "The name of the kind of `n`.",
    "parent": "The node in which `n` lies directly.",
    "child": "Holds when `n` is in that field of `parent`. The index is 0 unless the field is a list.",
    "last_descendant": "The last node inside `n`, in reading order; `n` itself for a leaf.",
    "text": "The source text of `n`.",
    "span": "The offsets that `n` covers. The end is exclusive.",
    "location": "Where `n` starts.",
    "layer": 'The role of the file in which `n` lies: "source", "schema" or "builtin".',
    "source_text": "The text between two offsets of the file in which `n` lies.",
    "root": 'Holds when `n` is the whole of a file, whose role is "source", "schema" or "builtin".',
    "dialect": "The dialect in force.",
    "dialect_given": "Holds when the user named the dialect.",
}


def _declare(space: Namespace, name: str, columns: list[Column], form: Form, inputs: int = 0) -> Relation:
    relation = Relation(name, name, columns, form, space.owner, inputs=inputs, marks={"public"}, static=form != "tree")
    relation.doc = _DOCS.get(name, "")
    space.relations[name] = relation
    return relation


def engine_namespace(with_tree: bool) -> Namespace:
    space = Namespace("engine", types={name: name for name in ("symbol", "number", "float", "any")})
    for name, columns in _ON_LISTS.items():
        _declare(space, name, columns, "computed", 1)
    if not with_tree:
        return space
    space.types |= {"Node": "entity", "Entity": "entity"}
    space.branches = {
        "Derived": Branch(DERIVED, "entity", [("origin", "entity"), ("role", "symbol"), ("key", "any")]),
        "Span": Branch(SPAN, "entity", [("origin", "entity"), *_OFFSETS]),
        "Builtin": Branch(BUILTIN, "entity", [("key", "any")]),
    }
    for name, columns in _ON_NODES.items():
        _declare(space, name, columns, "tree").one = True
    source_text = _declare(space, "source_text", [_NODE, *_OFFSETS, ("text", "symbol")], "computed", 3)
    source_text.static, source_text.one = False, True
    _declare(space, "root", [_NODE, ("role", "symbol")], "plain").static = False
    _declare(space, "dialect", [("name", "symbol")], "plain")
    _declare(space, "dialect_given", [], "plain")
    return space


def grammar_namespace(kinds: list[Kind]) -> Namespace:
    space = Namespace("grammar")
    for number, kind in enumerate(kinds):
        _declare(space, kind.name, [_NODE], "tree").kind = number
        for field in kind.fields:
            value: Column = (field.name, "entity" if field.holds_nodes else "symbol")
            columns = [_NODE, ("index", "number"), value] if field.is_list else [_NODE, value]
            relation = _declare(space, f"{kind.name}.{field.name}", columns, "tree")
            relation.kind, relation.tree_field, relation.one = number, field, not field.is_list
    return space
