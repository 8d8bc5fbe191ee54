"""Which nodes an attribute can have an answer for, so that a caller need not ask about the others."""

from typing import NamedTuple

from ...parsing.tree import NO_ROLE, Field, role_of
from ..planner import is_recursive_call
from ..program import Atom, Const, Goal, Program, Relation, Rule, Term


class Guard(NamedTuple):
    """It admits the nodes that have one of the kinds or one of the roles. If `exact`, they all pass the test."""

    kinds: frozenset[int] = frozenset()
    roles: frozenset[int] = frozenset()
    exact: bool = False


class Guards:
    def __init__(self, program: Program) -> None:
        self._rules = {r: program.rules.get(r, []) for r in program.relations if r.form == "attribute"}
        self._known: dict[tuple[Relation, int], Guard | None] = {}
        declared = [relation for space in program.namespaces for relation in space.relations.values()]
        self._fields = [
            (relation.kind, field, role_of(relation.kind, field.slot))
            for relation in declared
            if relation.kind is not None and (field := relation.tree_field) and field.holds_nodes
        ]

    def fields_named(self, name: Term) -> dict[int, Field]:
        """By kind; none unless the name is a constant."""
        return {kind: field for kind, field, _ in self._fields if isinstance(name, Const) and field.name == name.value}

    def never_answers(self, relation: Relation) -> bool:
        """True of a hook that the language does not fill."""
        return self._rules.get(relation) == [] and not relation.default

    def of_input(self, relation: Relation, column: int) -> Guard | None:
        """None if any value may have an answer."""
        if relation not in self._rules or relation.default or relation.columns[column][1] != "entity":
            return None
        if (relation, column) not in self._known:
            self._known[relation, column] = None  # what a recursive call is told
            each = [self._of_rule(rule, column) for rule in self._rules[relation]]
            if len(guards := [guard for guard in each if guard]) == len(each):
                self._known[relation, column] = Guard(
                    frozenset().union(*[guard.kinds for guard in guards]),
                    frozenset().union(*[guard.roles for guard in guards]),
                    len(relation.columns) == 1 and all(guard.exact for guard in guards),
                )
        return self._known[relation, column]

    def _of_rule(self, rule: Rule, column: int) -> Guard | None:
        # To skip a call that comes after a recursive one could hide a cycle, and so change a default.
        calls = [index for index, goal in enumerate(rule.body) if is_recursive_call(goal, rule.relation)]
        last = calls[0] if calls else len(rule.body)
        goals = [goal for index, goal in enumerate(rule.body) if index <= last or _is_tree_fact(goal)]
        guard = self._of_variable(rule.head[column], goals, through_parent=True)
        return guard and guard._replace(exact=guard.exact and len(rule.body) == 1)

    def _of_variable(self, variable: Term, goals: list[Goal], through_parent: bool) -> Guard | None:
        found = [
            guard
            for goal in goals
            if isinstance(goal, Atom) and (guard := self._of_atom(goal, variable, goals if through_parent else []))
        ]
        return min(found, key=lambda guard: len(guard.kinds) + len(guard.roles), default=None)

    def _of_atom(self, atom: Atom, variable: Term, goals: list[Goal]) -> Guard | None:
        relation, terms, field = atom.relation, atom.terms, atom.relation.tree_field
        if relation.form == "attribute":
            inputs = terms[: relation.inputs]
            return self.of_input(relation, inputs.index(variable)) if variable in inputs else None
        if relation.form != "tree":
            return None
        if relation.kind is not None and terms[0] == variable:
            return Guard(kinds=frozenset([relation.kind]), exact=not field)
        if relation.kind is not None and field and field.holds_nodes and terms[-1] == variable:
            return Guard(roles=frozenset([role_of(relation.kind, field.slot)]))
        if relation.key == "child" and terms[0] == variable and (fields := self.fields_named(terms[1])):
            return Guard(kinds=frozenset(fields))
        if relation.key == "child" and terms[3] == variable:
            if isinstance(name := terms[1], Const):
                return Guard(roles=frozenset(role for _, held, role in self._fields if held.name == name.value))
            return self._inside(terms[0], goals)
        return self._inside(terms[1], goals) if relation.key == "parent" and terms[0] == variable else None

    def _inside(self, parent: Term, goals: list[Goal]) -> Guard | None:
        outer = self._of_variable(parent, goals, through_parent=False)
        if not outer or outer.roles:
            return None
        return Guard(roles=frozenset([NO_ROLE, *(role for kind, _, role in self._fields if kind in outer.kinds)]))


def _is_tree_fact(goal: Goal) -> bool:
    return isinstance(goal, Atom) and goal.relation.kind is not None
