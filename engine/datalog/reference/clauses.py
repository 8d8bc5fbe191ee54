"""Turns rules into pyDatalog clauses, none of which is recursive: pyDatalog hangs or errs on those that are."""

from collections.abc import Callable, Iterable
from typing import Any, Protocol

from ..planner import plan
from ..primitives import UNBOUND, Primitives
from ..program import Aggregate, Atom, Cyclic, Goal, Negation, Relation, Rule, Term, used, variables
from ..values import Row, in_order
from .knowledge import Knowledge, Literal


class Driver(Protocol):
    first_node: int

    def table(self, relation: Relation, own: bool) -> str: ...
    def compute(self, relation: Relation) -> None: ...
    def call(self, relation: Relation, inputs: Row, negative: bool) -> Iterable[Row]: ...
    def is_cyclic(self, relation: Relation, inputs: Row) -> bool: ...


class Clauses:
    def __init__(self, knowledge: Knowledge, primitives: Primitives, driver: Driver) -> None:
        self._knowledge = knowledge
        self._primitives = primitives
        self._driver = driver
        self._rules: dict[Rule, str] = {}

    def solve(self, rule: Rule, inputs: Row, negative: bool) -> list[Row]:
        """The rows that one rule gives, from what is known now."""
        if rule not in self._rules:
            self._rules[rule] = self._define(rule.head, [rule.body], rule.inputs, rule.relation, negative)
        return self._knowledge.ask(self._rules[rule], [*inputs, *[UNBOUND] * rule.relation.outputs])

    def _define(
        self, head: list[Term], bodies: list[list[Goal]], bound: frozenset[str], of: Relation, negative: bool
    ) -> str:
        knowledge = self._knowledge
        name = knowledge.predicate(len(head))
        for body in bodies:
            literals = [literal for goal, _ in plan(body, bound, of) for literal in self._literals(goal, of, negative)]
            knowledge.define(knowledge.literal(name, head), literals or [knowledge.primitive([], lambda _: [()])])
        return name

    def _literals(self, goal: Goal, of: Relation, negative: bool) -> list[Literal]:
        knowledge, driver = self._knowledge, self._driver
        if isinstance(goal, Negation):
            outer: list[Term] = [*sorted(goal.outer)]
            return [knowledge.literal("~" + self._define(outer, goal.bodies, goal.outer, of, True), outer)]
        if isinstance(goal, Aggregate):
            return [self._aggregate(goal, of)]
        if isinstance(goal, Cyclic):
            return [knowledge.primitive(goal.terms, lambda v: [tuple(v)] * driver.is_cyclic(goal.relation, tuple(v)))]
        if isinstance(goal, Atom) and goal.relation.form == "attribute":
            count = goal.relation.inputs

            def answers(values: list[Any]) -> list[Row]:
                return [(*values[:count], *row) for row in driver.call(goal.relation, tuple(values[:count]), negative)]

            return [knowledge.primitive(goal.terms, answers)]
        if isinstance(goal, Atom) and goal.relation.form == "plain":

            def computed(_: list[Any]) -> list[Row]:
                driver.compute(goal.relation)
                return [()]

            table = driver.table(goal.relation, goal.own)
            return [knowledge.primitive([], computed), knowledge.literal(table, goal.terms)]
        return [knowledge.primitive(goal.terms, lambda v: self._primitives.candidates(goal, v, driver.first_node))]

    def _aggregate(self, goal: Aggregate, of: Relation) -> Literal:
        outer: list[Term] = [*sorted(goal.outer)]
        solutions = self._search(goal, outer, of) or self._gather(goal, outer, of)
        terms = [*outer, *goal.terms[1:], goal.terms[0]]

        def result(values: list[Any]) -> list[Row]:
            found = self._primitives.reduce(goal, solutions(values[: len(outer)]), values[-2] if terms[1:] else None)
            return [] if found is None else [(*values[:-1], found)]

        return self._knowledge.primitive(terms, result)

    def _gather(self, goal: Aggregate, outer: list[Term], of: Relation) -> Callable[[list[Any]], list[Row]]:
        asked = [*goal.collected, *goal.solution_variables()]
        name = self._define([*outer, *asked], goal.bodies, goal.outer, of, True)
        start, end = len(outer), len(outer) + len(goal.collected)
        return lambda given: [row[start:end] for row in self._knowledge.ask(name, [*given, *[UNBOUND] * len(asked)])]

    def _search(self, goal: Aggregate, outer: list[Term], of: Relation) -> Callable[[list[Any]], list[Row]] | None:
        """A `min` or `max` of a plain relation's column stops at its first solution, and makes no calls beyond it."""
        first = goal.bodies[0][0] if len(goal.bodies) == 1 and goal.bodies[0] else None
        if goal.operator not in ("min", "max") or not isinstance(first, Atom) or first.relation.form != "plain":
            return None
        if not variables(goal.collected[:1]) & (used(first) - goal.outer):
            return None
        head = [*outer, goal.collected[0]]
        candidates = self._define(head, [[first]], goal.outer, of, True)
        solved = self._define(head, goal.bodies, variables(head), of, True)

        def first_solution(given: list[Any]) -> list[Row]:
            values = in_order([row[-1] for row in self._knowledge.ask(candidates, [*given, UNBOUND])])
            for value in reversed(values) if goal.operator == "max" else values:
                if self._knowledge.ask(solved, [*given, value]):
                    return [(value,)]
            return []

        return first_solution
