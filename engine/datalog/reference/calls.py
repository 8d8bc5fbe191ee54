"""Attribute calls for the reference engine: their answers so far, and the graph of those that are not settled."""

from collections.abc import Callable

import networkx

from ... import limits
from ...errors import LimitError, RuleError
from ..program import Relation
from ..values import Row, spell

Call = tuple[Relation, Row]
Answer = frozenset[Row]
_OPEN_CALLS = 1_000  # pyDatalog's compiled parts recurse on the C stack


def default_rows(relation: Relation) -> Answer:
    default = relation.default
    return frozenset([default] if isinstance(default, tuple) else [()] if default else [])


class Calls:
    def __init__(self, evaluate: Callable[[Relation, Row], Answer]) -> None:
        self._evaluate = evaluate
        self.cyclic: set[Call] = set()
        self._settled: dict[Call, Answer] = {}
        self._assumed: dict[Call, Answer] = {}
        self._open: networkx.DiGraph[Call] = networkx.DiGraph()
        self._stack: list[Call] = []

    def answer(self, call: Call, negative: bool) -> Answer:
        while call not in self._settled and call not in self._open:
            self._visit(call)
        if call in self._settled:
            return self._settled[call]
        has_default, caller = call[0].default is not None, self._stack[-1]
        earlier = self._open.get_edge_data(caller, call) or {}
        self._open.add_edge(caller, call, negative=negative or has_default or earlier.get("negative", False))
        return default_rows(call[0]) if has_default else self._assumed.get(call, frozenset())

    def _visit(self, call: Call) -> None:
        if len(self._stack) > _OPEN_CALLS:
            raise LimitError(f"`{call[0].name}` is nested too deeply for pyDatalog; use `--engine compiled`")
        for _ in range(limits.RECURSION_ROUNDS):
            self._open.add_node(call)
            self._stack.append(call)
            answer = self._evaluate(*call)
            self._stack.pop()
            self._open.nodes[call]["changed"] = answer != self._assumed.get(call, frozenset())
            self._assumed[call] = answer
            reached = networkx.descendants(self._open, call) if self._open.out_degree(call) else set()
            if any("changed" not in self._open.nodes[other] for other in reached) or self._settle(call, reached):
                return
        raise RuleError(f"{call[0].where}: `{call[0].name}` was still growing after {limits.RECURSION_ROUNDS:,} rounds")

    def _settle(self, root: Call, reached: set[Call]) -> bool:
        group = [call for call in self._open if call == root or call in reached] if reached else [root]
        edges = [data["negative"] for _, _, data in self._open.out_edges(group, data=True)]
        growing = bool(edges) and any(self._open.nodes[call]["changed"] for call in group)
        self._open.remove_nodes_from(group)
        if growing and not any(edges):
            return False
        answers = {call: self._assumed.pop(call) for call in group}
        defaulted = [call for call in group if call[0].default is not None]
        if not any(edges):
            self._settled |= answers
        elif not defaulted:
            calls = [f"{relation.name}({spell(inputs)[1:-1]})" for relation, inputs in [*group, root]]
            raise RuleError(f"{root[0].where}: these calls make a cycle, and none has a `default`: {' → '.join(calls)}")
        elif defaulted[0] != root:
            self._visit(defaulted[0])
        else:
            self._settled |= {call: default_rows(call[0]) for call in defaulted}
            self.cyclic.update(defaulted)
        return True
