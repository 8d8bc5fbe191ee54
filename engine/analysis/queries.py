"""Answers goals about a source that an analyzer has parsed."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, NamedTuple

from ..datalog.program import Column, Namespace, Relation
from ..datalog.runtime.workspace import Workspace
from ..datalog.values import in_order
from ..parsing.tree import Tree
from .backends import Backend
from .entities import presented
from .user_rules import declarations

if TYPE_CHECKING:
    from .analyzer import Analyzer

_KEPT_GOALS = 8


class Goal(NamedTuple):
    columns: list[Column]
    workspace: Workspace
    backend: Backend  # the workspace itself, unless pyDatalog is the engine


class Queries:
    def __init__(self, analyzer: "Analyzer") -> None:
        self._analyzer = analyzer
        self._goals: dict[str, Goal] = {}
        self.namespaces: list[Namespace] = declarations(analyzer._modules[-1])

    def relation(self, name: str) -> Relation | None:
        return next((space.relations[name] for space in reversed(self.namespaces) if name in space.relations), None)

    @contextmanager
    def session(self, tree: Tree) -> Iterator[Backend]:
        with self._analyzer._holding(self._analyzer._backend, tree):
            yield self._analyzer._backend

    def goal(self, text: str) -> Goal:
        """Each goal has a workspace of its own, since it may read what the lower layers have not yet derived."""
        with self._analyzer._lock:
            goal = self._goals.pop(text, None) or self._compile(text)
            self._goals = dict([*self._goals.items(), (text, goal)][-_KEPT_GOALS:])
            return goal

    def _compile(self, text: str) -> Goal:
        from ..datalog.codegen.module import generate_module
        from ..datalog.front.loading import load_goal

        analyzer = self._analyzer
        program = load_goal(self.namespaces, text)
        code = compile(generate_module(program, "_goal", interface=False), "<scopelog goal>", "exec")
        workspace = analyzer._workspace([*analyzer._modules, code])
        if analyzer._engine == "compiled":
            return Goal(program.relations[0].columns, workspace, workspace)
        whole = analyzer._program
        with_goal = load_goal(whole.namespaces, text)
        with_goal.rules |= whole.rules
        with_goal.relations += whole.relations
        return Goal(program.relations[0].columns, workspace, analyzer._on_pydatalog(with_goal, workspace))

    def solve(self, tree: Tree, text: str) -> list[dict[str, Any]]:
        from ..datalog.front.loading import GOAL

        columns, _, backend = self.goal(text)
        with self._analyzer._holding(backend, tree):
            return [
                {name: presented(backend.forest, value, t) for (name, t), value in zip(columns, row, strict=True)}
                for row in in_order(backend.rows(GOAL))
            ]
