"""Goals that no rule defines, solved one at a time. They serve proofs and the reference engine."""

from collections.abc import Iterable, Iterator
from typing import Any

from .functions import FUNCTIONS, souffle_variant, wrap
from .program import Aggregate, Atom, Compute, Const, Construct, Equal, Goal, Term
from .runtime.forest import Forest
from .values import Row, in_order, is_branch, position

UNBOUND: Any = object()
Bindings = dict[str, Any]


def values_of(terms: list[Term], bindings: Bindings) -> list[Any]:
    return [term.value if isinstance(term, Const) else bindings.get(term, UNBOUND) for term in terms]


def matched(terms: list[Term], row: Row, bindings: Bindings) -> Bindings | None:
    """`bindings`, extended so that `terms` equal `row`."""
    extended = dict(bindings)
    for term, value in zip(terms, row, strict=True):
        if (term.value if isinstance(term, Const) else extended.setdefault(term, value)) != value:
            return None
    return extended


class Primitives:
    def __init__(self, forest: Forest, functors: object, wraps: bool = False) -> None:
        self._forest = forest
        self._functors = functors
        self._wraps = wraps

    def candidates(self, goal: Goal, values: list[Any], first_node: int = 0) -> Iterable[Row]:
        """Rows for the goal's terms. The caller checks them against the values that it gave."""
        match goal:
            case Equal():
                known = values[1] if values[0] is UNBOUND else values[0]
                return [(known, known)]
            case Compute():
                return self._compute(goal, values)
            case Construct(tag=tag):
                return self._construct((tag,) if tag else (), values)
            case Atom() if goal.relation.form == "tree":
                return (row for row in self._tree(goal, values) if not goal.own or position(row[0]) >= first_node)
            case Atom() if goal.relation.key == "source_text":
                text = self._forest.source_text(*values[:3])
                return [] if text is None else [(*values[:3], text)]
            case Atom() if goal.relation.key == "element":
                return [(values[0], index, item) for index, item in enumerate(values[0])]
        return [(values[0], item) for item in dict.fromkeys(values[0])]

    def _compute(self, goal: Compute, values: list[Any]) -> list[Row]:
        name = souffle_variant(goal.function) if self._wraps else goal.function
        call = getattr(self._functors, name[1:]) if name.startswith("@") else FUNCTIONS[name].call
        if goal.is_test:
            return [tuple(values)] if call(*values) else []
        result = call(*values[1:])
        return [] if result is None else [(wrap(result) if self._wraps else result, *values[1:])]

    @staticmethod
    def _construct(tag: Row, values: list[Any]) -> list[Row]:
        whole, parts = values[0], values[1:]
        if whole is UNBOUND:
            return [((*tag, *parts), *parts)]
        fits = isinstance(whole, tuple) and len(whole) == len(tag) + len(parts)
        return [(whole, *whole[len(tag) :])] if fits and (whole[:1] == tag if tag else not is_branch(whole)) else []

    def _tree(self, goal: Atom, values: list[Any]) -> Iterator[Row]:
        forest, relation, node = self._forest, goal.relation, values[0]
        field = relation.tree_field
        if node is UNBOUND and (relation.key == "child" or field and field.holds_nodes) and values[-1] is not UNBOUND:
            node = (isinstance(values[-1], int) and forest.facts["parent"](values[-1]) or [None])[0]
        if node is UNBOUND and relation.key == "parent" and values[1] is not UNBOUND:
            yield from ((child, values[1]) for child in forest.children(values[1]))
        elif node is UNBOUND:
            yield from forest.rows(relation.key, range(len(forest.records)))
        elif relation.key == "child":
            yield from forest.child_rows(node)
        elif relation.kind is not None:
            if isinstance(node, int) and forest.kind_of(node) is forest.kinds[relation.kind]:
                yield from forest.field_rows(node, field)
        elif isinstance(node, int) or relation.key in ("text", "span", "location", "layer"):
            row = forest.facts[relation.key](node)
            yield from [] if row is None else [(node, *row)]

    def reduce(self, goal: Aggregate, solutions: list[Row], subject: Any) -> Any:
        """Each solution holds the values of `goal.collected`. None if the aggregate has no value."""
        if goal.operator == "count":
            return len(solutions)
        ordered = goal.operator in ("list", "concat", "rank")
        items = [row[-1] for row in in_order([(*row[1:], row[0]) if ordered else row[:1] for row in solutions])]
        match goal.operator:
            case "list":
                return tuple(items)
            case "concat":
                return goal.separator.join(items)
            case "rank":
                return list(dict.fromkeys(items)).index(subject) if subject in items else None
            case "sum":
                return wrap(sum(items)) if self._wraps else sum(items)
            case "mean" if items:
                return sum(items) / len(items)
        return None if not items else items[0] if goal.operator == "min" else items[-1]
