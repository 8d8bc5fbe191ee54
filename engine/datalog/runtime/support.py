"""The names that generated code takes for granted."""

from collections.abc import Callable, Iterable
from operator import itemgetter
from typing import Any

from ...errors import RuleError
from ...parsing.tree import fields_by_role
from ..functions import FUNCTIONS, wrap
from ..values import Row, in_order, position
from .cycles import BUSY, NOTHING, CycleFound
from .forest import Forest

_last = itemgetter(-1)


class Conflict(Exception):
    """A `one` attribute has two answers. The arguments are the two rules' numbers, then their answers."""


def by_keys(items: list[Row]) -> Iterable[Any]:
    return map(_last, in_order(items) if len(items) > 1 else items)


def ranks_of(items: Iterable[Any]) -> dict[Any, int]:
    return {item: rank for rank, item in enumerate(dict.fromkeys(items))}


def function_named(name: str, functors: object) -> Callable[..., Any]:
    if not name.startswith("@"):
        return FUNCTIONS[name].call
    found: Callable[..., Any] | None = getattr(functors, name[1:], None)
    if found is None:
        raise RuleError(f"the functor `{name}` is declared, but the language's functors.py does not define it")
    return found


def support(forest: Forest, functors: object) -> dict[str, Any]:
    return {
        "N": forest.records,
        "NO_RECORD": (-1, None, -1, None, None, None, None),
        "KIND_NAMES": [kind.name for kind in forest.kinds],
        "FIELD_NAMES": {role: field.name for role, field in fields_by_role(forest.kinds).items()},
        "children": forest.children,
        "field_nodes": forest.field_nodes,
        "source_text": forest.source_text,
        **{f"fact_{name}": fact for name, fact in forest.facts.items()},
        "function": lambda name: function_named(name, functors),
        **{f.__name__: f for f in (by_keys, ranks_of, in_order, position, wrap, Conflict, CycleFound)},
        "NOTHING": NOTHING,
        "BUSY": BUSY,
    }
