"""An analysis as a pyDatalog knowledge base, to ask and extend in pyDatalog's own syntax."""

import re
from collections.abc import Iterable
from contextlib import AbstractContextManager
from typing import TYPE_CHECKING, Any

from pyDatalog import pyDatalog, pyEngine

from ..datalog.program import Relation
from ..datalog.reference.knowledge import using
from ..datalog.values import Row, is_branch, spell
from ..errors import InputError

if TYPE_CHECKING:
    from .result import Analysis


class KnowledgeBase:
    """Nodes are numbers, and branches are their spelling. `NodePattern.labels` is `ast_node_pattern_labels`."""

    def __init__(self, tables: dict[tuple[str, int], Iterable[Row]]) -> None:
        self.predicates = sorted(f"{name}/{arity}" for name, arity in tables)
        with using(None) as self._logic:
            for (name, arity), rows in tables.items():
                pyEngine.insert(pyEngine.Pred(name, arity))
                for row in rows:
                    pyDatalog.assert_fact(name, *map(_plain, row))

    def active(self) -> AbstractContextManager[Any]:
        """Inside `with`, pyDatalog's own functions and in-line queries work on this base."""
        return using(self._logic)

    def load(self, clauses: str) -> None:
        with self.active():
            pyDatalog.load(clauses)

    def ask(self, query: str) -> list[Row]:
        with self.active():
            answer = pyDatalog.ask(query)
        return sorted(answer.answers, key=repr) if answer else []


def _plain(value: Any) -> Any:
    return spell(value) if is_branch(value) else tuple(map(_plain, value)) if isinstance(value, tuple) else value


def _predicate(relation: Relation) -> str:
    if relation.kind is None:
        return relation.name.replace(".", "_")
    return "ast_" + re.sub(r"(?<=[a-z0-9])(?=[A-Z])|\.", "_", relation.name).lower()


def knowledge_base(analysis: "Analysis", names: Iterable[str]) -> KnowledgeBase:
    queries, tree = analysis._analyzer._queries, analysis._tree
    known = {name: relation for space in queries.namespaces for name, relation in space.relations.items()}
    wanted = [r for r in known.values() if r.form == "plain" and (r.check or "public" in r.marks or r.owner == "user")]
    for name in names:
        if name not in known or known[name].form != "plain":
            raise InputError(f"`{name}` is not a plain relation; `scopelog rule` lists them")
        wanted.append(known[name])
    tables: dict[tuple[str, int], Iterable[Row]] = {}
    with queries.session(tree) as backend:
        nodes = range(tree.first, tree.first + len(tree.records))
        for relation in known.values():
            if relation.form == "tree":
                tables[_predicate(relation), len(relation.columns)] = list(backend.forest.rows(relation.key, nodes))
        tables |= {(_predicate(r), len(r.columns)): backend.rows(r.key) for r in wanted if r.columns and r.where}
    return KnowledgeBase(tables)
