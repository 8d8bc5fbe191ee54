"""Finds the solutions of one rule body, a goal at a time, taking each relation's rows from a workspace."""

from collections.abc import Iterable, Iterator
from typing import Any

from ..datalog.planner import plan
from ..datalog.primitives import UNBOUND, Bindings, Primitives, matched, values_of
from ..datalog.program import Aggregate, Atom, Cyclic, Goal, Negation, Relation
from ..datalog.runtime.workspace import Workspace
from ..datalog.values import Row, in_order


class Solver:
    def __init__(self, workspace: Workspace, functors: object, first_node: int) -> None:
        self.workspace = workspace
        self._primitives = Primitives(workspace.forest, functors)
        self._first_node = first_node

    def solutions(self, body: list[Goal], bindings: Bindings, head: Relation) -> Iterator[Bindings]:
        yield from self._from([goal for goal, _ in plan(body, frozenset(bindings), head)], bindings, head)

    def _from(self, goals: list[Goal], bindings: Bindings, head: Relation) -> Iterator[Bindings]:
        if not goals:
            yield bindings
            return
        for extended in self.step(goals[0], bindings, head):
            yield from self._from(goals[1:], extended, head)

    def step(self, goal: Goal, bindings: Bindings, head: Relation) -> Iterator[Bindings]:
        for row in self._candidates(goal, values_of(goal.terms, bindings), bindings, head):
            if (extended := matched(goal.terms, row, bindings)) is not None:
                yield extended

    def inner_solutions(self, goal: Negation | Aggregate, bindings: Bindings, head: Relation) -> Iterator[Bindings]:
        outer = {name: bindings[name] for name in goal.outer}
        for body in goal.bodies:
            yield from self.solutions(body, outer, head)

    def _candidates(self, goal: Goal, values: list[Any], bindings: Bindings, head: Relation) -> Iterable[Row]:
        workspace = self.workspace
        if isinstance(goal, Negation):
            return [()] if next(self.inner_solutions(goal, bindings, head), None) is None else []
        if isinstance(goal, Aggregate):
            names = goal.solution_variables()
            found = {tuple(each[name] for name in names): each for each in self.inner_solutions(goal, bindings, head)}
            collected = [tuple(values_of(goal.collected, each)) for each in found.values()]
            result = self._primitives.reduce(goal, collected, values[-1])
            return [] if result is None else [(result, *values[1:])]
        if isinstance(goal, Cyclic):
            workspace.answers(goal.relation.key, tuple(values), goal.relation.outputs)
            return [tuple(values)] * workspace.is_cyclic(goal.relation.key, tuple(values))
        if isinstance(goal, Atom) and goal.relation.form == "attribute":
            inputs = tuple(values[: goal.relation.inputs])
            return [
                (*inputs, *row) for row in in_order(workspace.answers(goal.relation.key, inputs, goal.relation.outputs))
            ]
        if isinstance(goal, Atom) and goal.relation.form == "plain":
            rows = workspace.relation(goal.relation.key)
            given = tuple(column for column, value in enumerate(values) if value is not UNBOUND)
            key = values[given[0]] if len(given) == 1 else tuple(values[column] for column in given)
            return in_order(rows.index(given, goal.own).get(key, ()))
        return self._primitives.candidates(goal, values, self._first_node)
