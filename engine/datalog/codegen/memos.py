"""Which attributes keep their answers, and which of them watch for cycles."""

from math import inf

from ..program import Aggregate, Atom, Compute, Cyclic, Goal, Program, Relation, Rule, variables, walk

_FEW_STEPS = 5  # up to this, a memo saves no time, and for a large source it takes much memory
_CONSTANT_TIME = frozenset(["!=", "<", "<=", ">", ">=", "-", "position", "origin", "min", "max"])


class Memos:
    def __init__(self, program: Program) -> None:
        self._rules = {r: program.rules.get(r, []) for r in program.relations if r.form == "attribute"}
        self._callers: dict[Relation, list[tuple[Rule, Atom | Cyclic]]] = {relation: [] for relation in self._rules}
        for rule in (rule for rules in program.rules.values() for rule in rules):
            for goal, _ in walk(rule.body):
                if isinstance(goal, Atom | Cyclic) and goal.relation in self._callers:
                    self._callers[goal.relation].append((rule, goal))
        costly = {r for r, rules in self._rules.items() if r.recursive or any(map(_is_costly, rules))}
        self.keeping = {relation for relation in costly if not self._is_asked_once(relation, costly)}
        self.watching = self._cycle_breakers()
        self._steps: dict[Relation, float] = {}
        for relation in self._rules:
            self._steps_of(relation)

    def _steps_of(self, relation: Relation) -> float:
        """What a repeated call costs, in calls and lookups. An attribute that takes only a few loses its memo."""
        if relation in self.watching or relation not in self._rules:
            return 1
        if relation not in self._steps:
            self._steps[relation] = inf
            goals = [goal for rule in self._rules[relation] for goal, _ in walk(rule.body)]
            steps = 1 + sum(map(self._steps_in, goals))
            if steps <= _FEW_STEPS and relation.default is None:
                self.keeping.discard(relation)
            self._steps[relation] = 1 if relation in self.keeping else steps
        return self._steps[relation]

    def _steps_in(self, goal: Goal) -> float:
        if isinstance(goal, Compute):
            return 0 if goal.function.removeprefix("order ") in _CONSTANT_TIME else inf
        if not isinstance(goal, Atom):
            return inf if isinstance(goal, Aggregate | Cyclic) else 0
        if goal.relation.form == "attribute":
            return inf if _may_loop(goal) else self._steps_of(goal.relation)
        if goal.relation.form == "plain":
            return 1 if goal.relation.static or len(goal.terms) == 1 else inf
        return 0 if _is_direct(goal.relation) and goal.relation.key != "in" else inf

    def _is_asked_once(self, relation: Relation, costly: set[Relation]) -> bool:
        """Its only caller passes its own inputs on, once, so that the caller's memo serves for both."""
        if len(self._callers[relation]) != 1 or relation.default is not None or "public" in relation.marks:
            return False
        [(rule, call)] = self._callers[relation]
        caller = rule.relation
        if caller is relation or caller not in costly or isinstance(call, Cyclic):
            return False
        if len(self._callers[caller]) == 1 and caller.group == relation.group and self._closes_ring(relation):
            return False
        passes_inputs = variables(call.terms[: relation.inputs]) == rule.inputs
        return passes_inputs and not any(_may_loop(goal) for goal, _ in walk(rule.body) if goal is not call)

    def _closes_ring(self, relation: Relation) -> bool:
        """Whether only each other's calls lead to it and its callers."""
        seen = set()
        while relation not in seen and len(self._callers.get(relation, ())) == 1:
            seen.add(relation)
            relation = self._callers[relation][0][0].relation
        return relation in seen

    def _cycle_breakers(self) -> set[Relation]:
        """Attributes with a memo, one of which lies on every cycle of calls."""
        breakers: set[Relation] = set()
        open_: dict[Relation, bool] = {}

        def visit(relation: Relation) -> None:
            open_[relation] = True
            for goal, _ in walk([goal for rule in self._rules[relation] for goal in rule.body]):
                if isinstance(goal, Atom | Cyclic) and goal.relation.group == relation.group:
                    if goal.relation not in open_:
                        visit(goal.relation)
                    elif open_[goal.relation]:
                        breakers.add(goal.relation)
            open_[relation] = False

        for relation in self._rules:
            if relation.recursive and relation in self.keeping and relation not in open_:
                visit(relation)
        return breakers


def _is_costly(rule: Rule) -> bool:
    """A few reads of one record cost less than a memo does."""
    return any(
        isinstance(goal, Aggregate)
        or (isinstance(goal, Atom) and not _is_direct(goal.relation))
        or (isinstance(goal, Compute) and goal.function.startswith("@"))
        for goal, _ in walk(rule.body)
    )


def _is_direct(relation: Relation) -> bool:
    field = relation.tree_field
    return relation.key in ("in", "parent", "last_descendant", "kind", "node") or (
        relation.kind is not None and not (field and field.is_list)
    )


def _may_loop(goal: Goal) -> bool:
    if isinstance(goal, Atom):
        relation = goal.relation
        return relation.form == "plain" or relation.key == "child" or not (relation.one or _is_test(relation))
    return False


def _is_test(relation: Relation) -> bool:
    return len(relation.columns) == (1 if relation.form == "tree" else relation.inputs)
