"""Prints why a goal holds, down to source text, or why it does not."""

from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any

from ..analysis.diagnostics import Diagnostic, excerpt, from_finding
from ..analysis.entities import entity
from ..analysis.result import Analysis
from ..datalog.front.loading import load_goal
from ..datalog.functions import FUNCTIONS
from ..datalog.primitives import UNBOUND, Bindings, values_of
from ..datalog.program import (
    Aggregate,
    Atom,
    Compute,
    Cyclic,
    Equal,
    Goal,
    Negation,
    Relation,
    Term,
    used,
    walk,
    written_name,
)
from ..datalog.values import DERIVED, SPAN, Type, spell
from .proofs import Derivation, Fact, Failure, Premise, Prover
from .solving import Solver

SOLUTIONS_SHOWN = 3
DEPTH = 12


@contextmanager
def prover_for(analysis: Analysis, goal: str = "true") -> Iterator[Prover]:
    analyzer = analysis._analyzer
    workspace = analyzer._queries.goal(goal).workspace
    with analyzer._holding(workspace, analysis._tree):
        yield Prover(analyzer._program, Solver(workspace, analyzer._language.hook("functors"), analysis._tree.first))


def explain_goal(analysis: Analysis, text: str, depth: int = DEPTH) -> tuple[bool, str]:
    """Whether the goal holds, and the explanation."""
    program = load_goal(analysis._analyzer._program.namespaces, text)
    [(head, rules)] = program.rules.items()
    with prover_for(analysis, text) as prover:
        printer = _Printer(prover, depth)
        found = ((rule, solution) for rule in rules for solution in prover.solver.solutions(rule.body, {}, head))
        solutions = list(islice(found, SOLUTIONS_SHOWN + 1))
        for rule, solution in solutions[:SOLUTIONS_SHOWN]:
            printer.proof(list(prover.premises(rule.body, solution, head)))
        if len(solutions) > SOLUTIONS_SHOWN:
            printer.lines.append("There are more solutions; `scopelog query` lists them.")
        for rule in () if solutions else rules:
            printer.lines.append(f"`{text}` does not hold.")
            printer.failure(prover.first_failure(rule, {}), 0)
        return bool(solutions), "\n".join(printer.lines).rstrip()


def explain_findings(analysis: Analysis, depth: int = DEPTH) -> dict[Diagnostic, str]:
    analyzer, explained = analysis._analyzer, {}
    checks = {relation.key: relation for relation in analyzer._program.relations if relation.check}
    reported = {(found.location, found.code, found.message): found for found in analysis.diagnostics}
    with prover_for(analysis) as prover:
        workspace = prover.solver.workspace
        for check, row in workspace.findings(analyzer._selection.runs):
            found = from_finding(workspace, analysis._tree, check, row)
            if found and (diagnostic := reported.get((found.location, found.code, found.message))):
                printer, fact = _Printer(prover, depth), (checks[check.key], row)
                printer.fact(fact, prover.prove([fact]), 1)
                explained[diagnostic] = "\n".join(printer.lines)
    return explained


def _entity_terms(body: list[Goal]) -> set[Term]:
    """The terms that hold entities. A node is a number, so its value does not tell."""
    found: set[Term] = set()
    alike: list[list[Term]] = []
    for goal, _ in walk(body):
        if isinstance(goal, Atom | Cyclic):
            found.update(term for term, (_, t) in zip(goal.terms, goal.relation.columns, strict=False) if t == "entity")
        elif isinstance(goal, Aggregate) and goal.operator in ("min", "max"):
            alike.append([goal.terms[0], goal.collected[0]])
        elif isinstance(goal, Equal) or (isinstance(goal, Compute) and goal.function in ("min", "max")):
            alike.append(goal.terms)
        elif isinstance(goal, Compute) and goal.function in FUNCTIONS and FUNCTIONS[goal.function].result == "entity":
            found.add(goal.terms[0])
    while more := {term for terms in alike if found.intersection(terms) for term in terms} - found:
        found |= more
    return found


class _Printer:
    def __init__(self, prover: Prover, depth: int) -> None:
        self._prover = prover
        self._forest = prover.solver.workspace.forest
        self._depth = depth
        self._shown: set[Fact] = set()
        self._opens_only_users_rules = False
        self.lines: list[str] = []

    def _line(self, level: int, text: str) -> None:
        self.lines.append("  " * level + text)

    def _value(self, value: Any, t: Type) -> str:
        if value is UNBOUND:
            return "_"
        if t != "entity" and not (isinstance(value, tuple) and value[:1] in ((DERIVED,), (SPAN,))):
            return excerpt(spell(value))
        found = entity(self._forest, value)
        if found.location and found.location.path == self._forest.trees[-1].files[0].path:
            found = found._replace(location=found.location._replace(path=""))
        return f"‹{found}›"

    def _atom(self, relation: Relation, values: Any) -> str:
        shown = [self._value(value, t) for value, (_, t) in zip(values, relation.columns, strict=False)]
        return f"{relation.name}({', '.join(shown)})"

    def _bindings(self, bindings: Bindings, names: Any, goals: list[Goal]) -> str:
        entities = _entity_terms(goals)
        named = [name for name in bindings if name in names and written_name(name).strip("_")]
        values = [self._value(bindings[name], "entity" if name in entities else "any") for name in named]
        return ", ".join(f"{written_name(name)} = {value}" for name, value in zip(named, values, strict=True))

    def proof(self, premises: list[Premise], level: int = 0) -> None:
        self._premises(premises, self._prover.prove([premise.fact for premise in premises if premise.fact]), level)
        self.lines += [] if level else [""]

    def _premises(self, premises: list[Premise], proofs: dict[Fact, Derivation], level: int) -> None:
        for premise in premises:
            goal, bindings = premise
            if premise.fact:
                self.fact(premise.fact, proofs, level)
            elif isinstance(goal, Atom) and goal.relation.form == "tree":
                self._line(level, self._atom(goal.relation, values_of(goal.terms, bindings)))
            elif isinstance(goal, Negation | Aggregate | Cyclic | Atom) or (isinstance(goal, Compute) and goal.is_test):
                values = self._bindings(bindings, used(goal), [other.goal for other in premises])
                self._line(level, excerpt(goal.place.text) + f"   where {values}" * bool(values))

    def fact(self, fact: Fact, proofs: dict[Fact, Derivation], level: int) -> None:
        text, derivation = self._atom(*fact), proofs.get(fact)
        is_closed = self._opens_only_users_rules and fact[0].owner != "user"
        if derivation is None:
            why = "its default" if fact[0].default is not None else "given"
            self._line(level, f"{text}   [{'its default, on a cycle' if self._prover.is_cyclic(fact) else why}]")
        elif derivation.premises and (fact in self._shown or level >= self._depth or is_closed):
            self._line(level, f"{text}   [{'shown above' if fact in self._shown else derivation.rule.where + ' …'}]")
        else:
            self._shown.add(fact)
            self._line(level, f"{text}   [{derivation.rule.where}]")
            self._premises(derivation.premises, proofs, level + 1)

    def failure(self, failure: Failure, level: int, further: int = 1) -> None:
        """`further` is how many more levels of rules to look into."""
        rule, goal, bindings = failure
        self._opens_only_users_rules = True  # the language's own proof of a fact would bury why the rule failed
        known = self._bindings(bindings, bindings, [Atom(rule.place, rule.relation, rule.head), *rule.body])
        if goal is None:
            self._line(level, "it has a solution, but a rule above it has already answered")
            return
        self._line(level, f"fails at {excerpt(goal.place.text)}" + f"   with {known}" * bool(known))
        if isinstance(goal, Negation):
            for body in goal.bodies:
                outer = {name: bindings[name] for name in goal.outer}
                for solution in islice(self._prover.solver.solutions(body, outer, rule.relation), 1):
                    self._line(level + 1, "because this holds:")
                    self.proof(list(self._prover.premises(body, solution, rule.relation)), level + 2)
        elif isinstance(goal, Atom) and goal.relation.form in ("plain", "attribute") and further:
            failures = list(self._prover.why_not(goal, bindings))
            for inner in failures:
                self._line(level + 1, f"rule at {inner.rule.where}")
                self.failure(inner, level + 2, further - 1)
            if not failures:
                self._line(level + 1, f"no rule or fact of `{goal.relation.name}` fits")
