"""Drives pyDatalog: rounds of non-recursive clauses for plain relations, and one question for each attribute call."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from itertools import groupby
from typing import Any

from ... import limits
from ...errors import RuleError, ScopelogError
from ...parsing.tree import KIND, Tree
from ..checks import CheckSpec
from ..primitives import Primitives
from ..program import Atom, Const, Program, Relation, Rule
from ..runtime.forest import Forest
from ..runtime.workspace import Workspace
from ..values import Row, spell
from .calls import Answer, Calls, default_rows
from .clauses import Clauses
from .knowledge import Knowledge, using


class PyDatalogBackend:
    def __init__(
        self,
        program: Program,
        forest: Forest,
        inputs: Mapping[str, Iterable[Row]],
        functors: object = None,
        lower: Workspace | None = None,
        wraps: bool = False,
    ) -> None:
        """What `lower` has frozen is taken as fact."""
        self.forest = forest
        self.checks = [relation.check for relation in program.relations if relation.check]
        self.first_node = len(forest.records)
        self._program = program
        self._relations = {relation.key: relation for relation in program.relations}
        self._inputs = inputs
        self._lower = lower
        self._lower_trees = len(forest.trees)
        self._knowledge = Knowledge()
        self._clauses = Clauses(self._knowledge, Primitives(forest, functors, wraps), self)
        self._tables: dict[tuple[Relation, bool], str] = {}
        self._rows: dict[Relation, set[Row]] = {}
        self._passing_facts: list[Any] = []
        self._calls = Calls(self._evaluate)

    def push(self, trees: list[Tree]) -> None:
        for tree in trees:
            self.forest.add(tree)

    def drop(self) -> None:
        with using(self._knowledge.logic):
            for fact in self._passing_facts:
                self._knowledge.retract(fact)
        self._passing_facts = []
        self._rows = {relation: rows for relation, rows in self._rows.items() if relation.static}
        self._calls = Calls(self._evaluate)
        self.forest.keep(self._lower_trees)

    @contextmanager
    def _running(self) -> Iterator[None]:
        limits.allow_deep_calls()
        with using(self._knowledge.logic):
            yield

    def rows(self, key: str) -> set[Row]:
        with self._running():
            self.compute(relation := self._relations[key])
        return self._rows[relation]

    def findings(self, wanted: Callable[[CheckSpec], bool]) -> list[tuple[CheckSpec, Row]]:
        return [(check, row) for check in self.checks if wanted(check) for row in self.rows(check.key)]

    def has_attribute(self, key: str) -> bool:
        return key in self._relations

    def answers(self, key: str, inputs: Row, outputs: int) -> list[Row]:
        with self._running():
            return list(self.call(self._relations[key], inputs, False))

    def table(self, relation: Relation, own: bool) -> str:
        """The predicate that holds the top layer's rows, or those of all layers."""
        below = self._lower.frozen_rows(relation.key) if self._lower else set()
        key = (relation, own or not below)
        if key not in self._tables:
            self._tables[key] = self._knowledge.predicate(len(relation.columns))
            for row in () if key[1] else below:
                self._knowledge.add(self._tables[key], row)
        return self._tables[key]

    def compute(self, relation: Relation) -> None:
        if relation in self._rows:
            return
        group = [r for r in self._program.relations if r.group == relation.group] if relation.recursive else [relation]
        self._rows |= {member: set() for member in group}
        try:
            for member in group:
                self._add(member, self._given(member))
            rules = [rule for member in group for rule in self._program.rules.get(member, ())]
            for _ in range(limits.RECURSION_ROUNDS):
                if not sum(self._add(rule.relation, self._solve(rule, ())) for rule in rules) or not relation.recursive:
                    return
            raise RuleError(f"{relation.where}: `{relation.name}` was still growing at the limit of rounds")
        except BaseException:
            for member in group:
                del self._rows[member]
            raise

    def _given(self, relation: Relation) -> Iterable[Row]:
        if relation.key == "root" and relation.owner == "engine":
            return [(tree.first, tree.role) for tree in self.forest.trees[self._lower_trees :] if tree.records]
        return self._inputs.get(relation.key, ())

    def _add(self, relation: Relation, rows: Iterable[Row]) -> int:
        new = set(rows) - self._rows[relation]
        self._rows[relation] |= new
        own, every = self.table(relation, True), self.table(relation, False)
        facts = [self._knowledge.add(own, row) for row in new]
        if every != own and self._lower:
            facts += [self._knowledge.add(every, row) for row in new - self._lower.frozen_rows(relation.key)]
        self._passing_facts += [] if relation.static else facts
        return len(new)

    def _solve(self, rule: Rule, inputs: Row, negative: bool = False) -> list[Row]:
        if not rule.body and not inputs:
            return [tuple(term.value for term in rule.head if isinstance(term, Const))]
        try:
            return self._clauses.solve(rule, inputs, negative) if self._may_apply(rule, inputs) else []
        except (ScopelogError, MemoryError):
            raise
        except Exception as error:
            raise RuleError(f"{rule.where}: `{rule.relation.name}` failed: {error} ({type(error).__name__})") from None

    def _may_apply(self, rule: Rule, inputs: Row) -> bool:
        """pyDatalog need not be asked about a rule for another kind of node."""
        given = dict(zip(rule.head, inputs, strict=False))
        for goal in rule.body:
            if isinstance(goal, Atom) and goal.relation.kind is not None and goal.terms[0] in given:
                node = given[goal.terms[0]]
                if not isinstance(node, int) or self.forest.records[node][KIND] != goal.relation.kind:
                    return False
        return True

    def call(self, relation: Relation, inputs: Row, negative: bool) -> Iterable[Row]:
        if self._lower and self._lower.has_frozen_answer(relation.key, inputs):
            return self._lower.answers(relation.key, inputs, relation.outputs)
        return self._calls.answer((relation, inputs), negative)

    def is_cyclic(self, relation: Relation, inputs: Row) -> bool:
        self.call(relation, inputs, True)
        return (relation, inputs) in self._calls.cyclic or bool(
            self._lower and self._lower.is_cyclic(relation.key, inputs)
        )

    def _evaluate(self, relation: Relation, inputs: Row) -> Answer:
        rules = self._program.rules.get(relation, [])
        for rank, peers in groupby(rules, lambda rule: rule.rank):
            found: dict[Row, Rule] = {}
            for rule in peers:
                negative = rank < rules[-1].rank and bool(relation.outputs)
                found = {row[len(inputs) :]: rule for row in self._solve(rule, inputs, negative)} | found
                if found and not relation.outputs:
                    break
            if relation.one and len(found) > 1:
                given = " and ".join(f"the rule at {rule.where} gives {spell(row)}" for row, rule in found.items())
                raise RuleError(f"{relation.where}: `{relation.name}` allows one answer, but {given}")
            if found:
                return frozenset(found)
        return default_rows(relation) if relation.outputs else frozenset()
