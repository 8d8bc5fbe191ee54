"""Proofs, rebuilt from the rules after the fact, so that an analysis pays nothing for them."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from ..datalog.front.binding import missing
from ..datalog.primitives import UNBOUND, Bindings, matched, values_of
from ..datalog.program import Aggregate, Atom, Goal, Program, Relation, Rule, used
from ..datalog.values import Row
from .solving import Solver

Fact = tuple[Relation, Row]
_WAYS_PER_RULE = 200
_BINDINGS_TRIED = 10_000


class Premise(NamedTuple):
    goal: Goal
    bindings: Bindings

    @property
    def fact(self) -> Fact | None:
        """Set where rules derive it, so that it needs a proof in its turn."""
        if isinstance(self.goal, Atom) and self.goal.relation.form in ("plain", "attribute"):
            return self.goal.relation, tuple(values_of(self.goal.terms, self.bindings))
        return None


class Derivation(NamedTuple):
    rule: Rule
    bindings: Bindings
    premises: list[Premise]


class Failure(NamedTuple):
    """The first goal of `rule` that had no solution; None if the head does not fit or an earlier rule prevailed."""

    rule: Rule
    goal: Goal | None
    bindings: Bindings


class Prover:
    def __init__(self, program: Program, solver: Solver) -> None:
        self._rules = program.rules
        self.solver = solver

    def premises(self, body: list[Goal], bindings: Bindings, head: Relation) -> Iterator[Premise]:
        """A `min` or `max` is followed by the solution that gave its value."""
        for goal in body:
            yield Premise(goal, bindings)
            if isinstance(goal, Aggregate) and goal.operator in ("min", "max") and len(goal.bodies) == 1:
                [result] = values_of(goal.terms, bindings)
                for inner in self.solver.inner_solutions(goal, bindings, head):
                    if values_of(goal.collected, inner)[0] == result:
                        yield from self.premises(goal.bodies[0], inner, head)
                        break

    def derivations(self, fact: Fact) -> list[Derivation]:
        relation, row = fact
        found: list[Derivation] = []
        for rule in self._rules.get(relation, ()):
            if found and (rule.rank > found[0].rule.rank or not relation.recursive):
                break
            given = relation.inputs if relation.form == "attribute" else len(row)
            if (start := matched(rule.head[:given], row[:given], {})) is None:
                continue
            solutions = self.solver.solutions(rule.body, start, relation)
            fitting = (bindings for bindings in solutions if matched(rule.head, row, bindings) is not None)
            for bindings in islice(fitting, _WAYS_PER_RULE if relation.recursive else 1):
                found.append(Derivation(rule, bindings, list(self.premises(rule.body, bindings, relation))))
        return found

    def prove(self, facts: list[Fact]) -> dict[Fact, Derivation]:
        """One derivation for each fact and all that it rests on, with no circle. A fact with none is given."""
        ways: dict[Fact, list[Derivation]] = {}
        pending = list(facts)
        while pending:
            if (fact := pending.pop()) not in ways:
                ways[fact] = [] if self.is_cyclic(fact) else self.derivations(fact)
                pending += [needed for way in ways[fact] for needed in _needs(way)]
        waiting: dict[Fact, list[tuple[Fact, Derivation, set[Fact]]]] = defaultdict(list)
        ready: list[tuple[Fact, Derivation]] = []
        for fact, derivations in ways.items():
            for way in derivations:
                lacking = {needed for needed in _needs(way) if ways[needed]}
                ready += [] if lacking else [(fact, way)]
                for needed in lacking:
                    waiting[needed].append((fact, way, lacking))
        chosen: dict[Fact, Derivation] = {}
        for fact, way in ready:  # it grows as facts are proved, so the shortest proofs come first
            if chosen.setdefault(fact, way) is way:
                for other, other_way, lacking in waiting[fact]:
                    lacking.discard(fact)
                    ready += [] if lacking else [(other, other_way)]
        return chosen

    def is_cyclic(self, fact: Fact) -> bool:
        return self.solver.workspace.is_cyclic(fact[0].key, fact[1][: fact[0].inputs])

    def first_failure(self, rule: Rule, start: Bindings) -> Failure:
        """Goals are taken in the order written, as far as their inputs allow."""
        waiting, partial = list(rule.body), [start]
        bound = frozenset(start)
        while waiting:
            goal = next(goal for goal in waiting if not missing(goal, bound))
            waiting.remove(goal)
            steps = (extended for bindings in partial for extended in self.solver.step(goal, bindings, rule.relation))
            if not (extended := list(islice(steps, _BINDINGS_TRIED))):
                return Failure(rule, goal, partial[0])
            partial, bound = extended, bound | used(goal)
        return Failure(rule, None, partial[0])

    def why_not(self, atom: Atom, bindings: Bindings) -> Iterator[Failure]:
        """For each rule whose head fits, where it fails."""
        for rule in self._rules.get(atom.relation, ()):
            given = [
                pair for pair in zip(rule.head, values_of(atom.terms, bindings), strict=True) if pair[1] is not UNBOUND
            ]
            start = matched([term for term, _ in given], tuple(value for _, value in given), {})
            if start is not None:
                yield self.first_failure(rule, start)


def _needs(derivation: Derivation) -> list[Fact]:
    return [fact for premise in derivation.premises if (fact := premise.fact)]
