"""Which variables are local to a negation or an aggregate, and whether each of a rule's variables gets a value."""

from dataclasses import replace
from itertools import count

from ..program import (
    Aggregate,
    Atom,
    Compute,
    Const,
    Construct,
    Cyclic,
    Equal,
    Goal,
    Negation,
    Rule,
    Term,
    substitute,
    used,
    variables,
    walk,
    written_name,
)
from .syntax import Mistake


def missing(goal: Goal, bound: frozenset[str]) -> frozenset[str]:
    """The variables that must be bound before `goal` can run."""
    match goal:
        case Atom():
            return variables(goal.terms[: goal.relation.inputs]) - bound
        case Compute(is_test=False):
            return variables(goal.terms[1:]) - bound
        case Aggregate():
            return (goal.outer | variables(goal.terms[1:])) - bound
        case Equal() | Construct():
            whole, parts = variables(goal.terms[:1]) - bound, variables(goal.terms[1:]) - bound
            return whole | parts if whole and parts else frozenset()
    return used(goal) - bound


def resolve(rule: Rule) -> None:
    """Give local variables names of their own, and raise a Mistake for a variable that nothing binds."""
    rule.body = _Resolver().body(rule.body, variables(rule.head), rule.inputs, rule.head, rule)


def fold_constants(rule: Rule) -> None:
    """Replace each record or branch of constants by one constant."""
    folded: dict[str, Term] = {}

    def without_constants(body: list[Goal]) -> list[Goal]:
        kept = []
        for goal in body:
            if isinstance(goal, Negation | Aggregate):
                goal = replace(goal, bodies=[without_constants(inner) for inner in goal.bodies])
            if isinstance(goal, Construct) and isinstance(whole := goal.terms[0], str) and whole not in rule.inputs:
                parts = [folded.get(term, term) if isinstance(term, str) else term for term in goal.terms[1:]]
                values = tuple(part.value for part in parts if isinstance(part, Const))
                if len(values) == len(parts):
                    folded[whole] = Const(values if goal.tag is None else (goal.tag, *values))
                    continue
            kept.append(goal)
        return kept

    body = without_constants(rule.body)
    if folded:
        rule.body = [substitute(goal, lambda name: folded.get(name, name)) for goal in body]
        rule.head = [folded.get(term, term) if isinstance(term, str) else term for term in rule.head]


def _all_variables(goal: Negation | Aggregate) -> frozenset[str]:
    found = variables(goal.collected) if isinstance(goal, Aggregate) else frozenset[str]()
    for inner, _ in walk([inner for body in goal.bodies for inner in body]):
        found |= variables(inner.terms + inner.collected if isinstance(inner, Aggregate) else inner.terms)
    return found


def _closure(body: list[Goal], bound: frozenset[str]) -> tuple[frozenset[str], list[Goal]]:
    """All that gets bound, and the goals that can never run."""
    while ready := [goal for goal in body if not missing(goal, bound)]:
        bound = bound.union(*[used(goal) for goal in ready])
        body = [goal for goal in body if goal not in ready]
    return bound, body


class _Resolver:
    def __init__(self) -> None:
        self._numbers = count(1)

    def _renamed(self, goal: Negation | Aggregate, names: frozenset[str]) -> Negation | Aggregate:
        number = next(self._numbers)
        copy = substitute(goal, lambda name: f"{name}#{number}'" if name in names else name)
        assert isinstance(copy, Negation | Aggregate)
        copy.terms = goal.terms
        return copy

    def body(
        self, goals: list[Goal], visible: frozenset[str], bound: frozenset[str], wanted: list[Term], at: Rule | Goal
    ) -> list[Goal]:
        visible = visible.union(*[variables(goal.terms) for goal in goals])
        goals = [self._scoped(goal, visible) for goal in goals]
        while True:
            known, stuck = _closure(goals, bound)
            rewrites = (
                (goal, self._with_witnesses(goal, known, stuck)) for goal in stuck if isinstance(goal, Aggregate)
            )
            if not (rewrite := next((pair for pair in rewrites if pair[1]), None)):
                break
            index = goals.index(rewrite[0])
            goals[index : index + 1] = rewrite[1]
            visible = visible.union(*[variables(goal.terms) for goal in goals])
            goals = [self._scoped(goal, visible) for goal in goals]
        if stuck:
            raise _unbound(stuck, known)
        if lacking := sorted(variables(wanted) - known):
            name = written_name(lacking[0])
            raise Mistake(at.place, f"nothing gives `{name}` a value; use it in a positive literal of the body")
        for goal in goals:
            if isinstance(goal, Negation | Aggregate):
                collected = goal.collected if isinstance(goal, Aggregate) else []
                seen = goal.outer | variables(collected)
                goal.bodies = [self.body(inner, seen, goal.outer, collected, goal) for inner in goal.bodies]
        return goals

    def _scoped(self, goal: Goal, visible: frozenset[str]) -> Goal:
        if not isinstance(goal, Negation | Aggregate):
            return goal
        inside = _all_variables(goal)
        goal = self._renamed(goal, inside - visible)
        goal.outer = inside & visible
        return goal

    def _with_witnesses(self, goal: Aggregate, known: frozenset[str], stuck: list[Goal]) -> list[Goal]:
        """The aggregate with its witnesses local, then what finds them again; nothing if it has none."""
        witnesses = goal.outer - known
        if result := witnesses & variables(goal.terms[:1]):  # `y = min … y …`: the inner `y` is another variable
            return [self._renamed(goal, result)]
        if len(goal.bodies) != 1 or any(witnesses & variables(g.terms[:1]) for g in stuck if isinstance(g, Aggregate)):
            return []
        found = self._renamed(goal, _all_variables(goal) - known)
        if _is_extreme(goal) and goal.outer <= _closure(goal.bodies[0], known)[0]:
            return [found, *goal.bodies[0], Equal(goal.place, [goal.collected[0], goal.terms[0]])]
        inner = [g for g in goal.bodies[0] if isinstance(g, Aggregate) and _is_extreme(g)]
        holders = [g for g in inner if witnesses and witnesses <= _all_variables(g)]
        return [found, *holders] if holders else []


def _is_extreme(goal: Aggregate) -> bool:
    return goal.operator in ("min", "max")


def _unbound(stuck: list[Goal], known: frozenset[str]) -> Mistake:
    """Blames a variable that the author named, and by preference one that no waiting goal would bind."""
    produced = frozenset().union(*[used(goal) - missing(goal, known) for goal in stuck])
    suspects = [(goal, name) for goal in stuck for name in sorted(missing(goal, known))]
    goal, variable = min(suspects, key=lambda pair: (not written_name(pair[1]), pair[1] in produced))
    name = written_name(variable) or "this term"
    if isinstance(goal, Atom | Cyclic):
        column = goal.relation.columns[goal.terms.index(variable)][0]
        input_of = f"the input `{column}` of `{goal.relation.signature()}`"
        return Mistake(goal.place, f"{input_of} must be bound, but nothing gives `{name}` a value")
    return Mistake(goal.place, f"nothing gives `{name}` a value; use it in a positive literal of the body")
