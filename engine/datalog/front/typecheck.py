"""Infers the type of each variable of a rule, by unification."""

from typing import Any

from ...parsing.files import Place
from ..functions import FUNCTIONS
from ..program import (
    Aggregate,
    Atom,
    Compute,
    Const,
    Construct,
    Cyclic,
    Equal,
    Goal,
    Relation,
    Rule,
    Term,
    type_text,
    walk,
    written_name,
)
from ..values import Type, spell
from .names import Names
from .syntax import Mistake

_ORDERED = ("<", "<=", ">", ">=")


class _Unknown:
    """A type that is not settled yet. Once it is, `reason` says by what."""

    def __init__(self, numeric: bool = False) -> None:
        self.numeric = numeric
        self.settled: Any = None
        self.reason = ""


def _settled(t: Any) -> Any:
    while isinstance(t, _Unknown) and t.settled is not None:
        t = t.settled
    return t


def _text(t: Any) -> str:
    t = _settled(t)
    if isinstance(t, _Unknown):
        return "number" if t.numeric else "any"
    return f"list<{_text(t[1])}>" if isinstance(t, tuple) else type_text(t)


def _unify(a: Any, b: Any, reason: str) -> bool:
    a, b = _settled(a), _settled(b)
    if a is b or a == "any" or b == "any":
        return True
    if isinstance(b, _Unknown) and not (isinstance(a, _Unknown) and not a.numeric):
        a, b = b, a
    if isinstance(a, _Unknown):
        if (a.numeric and not isinstance(b, _Unknown) and b not in ("number", "float")) or _occurs(a, b):
            return False
        a.settled, a.reason = b, reason
        return True
    return _unify(a[1], b[1], reason) if isinstance(a, tuple) and isinstance(b, tuple) else bool(a == b)


def _occurs(unknown: _Unknown, t: Any) -> bool:
    t = _settled(t)
    return t is unknown or (isinstance(t, tuple) and _occurs(unknown, t[1]))


def _instance(t: Type, made: dict[str, _Unknown]) -> Any:
    if isinstance(t, tuple):
        return ("list", _instance(t[1], made))
    return made.setdefault(t, _Unknown(numeric=t == "N")) if t in ("T", "N") else t


def check_types(rule: Rule, names: Names) -> dict[str, Type]:
    """The types of the variables. Also makes `1` a float where one is wanted, and picks each comparison's form."""
    return _Inference(names).rule(rule)


class _Inference:
    def __init__(self, names: Names) -> None:
        self._names = names
        self._types: dict[Term, Any] = {}

    def rule(self, rule: Rule) -> dict[str, Type]:
        goals = [goal for goal, _ in walk(rule.body)]
        for goal in sorted(goals, key=lambda goal: not isinstance(goal, Atom)):
            self._goal(goal)
        self._columns(rule.relation, rule.head, rule.place)
        waiting = [goal for goal in goals if isinstance(goal, Construct) and goal.tag is None]
        while len(left := [goal for goal in reversed(waiting) if not self._record(goal)]) < len(waiting):
            waiting = left
        for term, t in self._types.items():
            if isinstance(term, Const) and _settled(t) == "float":
                term.value = float(term.value)
        for goal in goals:
            if isinstance(goal, Compute) and goal.function == "+" and _text(self._types[goal.terms[0]]) == "Node":
                raise Mistake(goal.place, "nodes cannot be added; `position(n)` gives a node's number")
            if isinstance(goal, Compute) and goal.function in _ORDERED:
                simple = any(_text(self._types[term]) in ("number", "float", "symbol") for term in goal.terms)
                goal.function = goal.function if simple else f"order {goal.function}"
        return {term: _concrete(t) for term, t in self._types.items() if isinstance(term, str)}

    def _of(self, term: Term) -> Any:
        if term not in self._types:
            value = term.value if isinstance(term, Const) else None
            known = {str: "symbol", float: "float"}.get(type(value))
            self._types[term] = known or _Unknown(numeric=isinstance(value, int))
        return self._types[term]

    def _expect(self, term: Term, wanted: Any, role: str, place: Place, declared: str = "") -> None:
        have = self._of(term)
        if _unify(have, wanted, role):
            return
        name = spell(term.value) if isinstance(term, Const) else written_name(term)
        since = f", as {have.reason}" if isinstance(have, _Unknown) and have.reason and name else ""
        found = f"{f'`{name}`' if name else 'the value given'} has type {_text(have)}{since}"
        raise Mistake(place, f"{role} has type {_text(wanted)}, but {found}{declared}")

    def _columns(self, relation: Relation, terms: list[Term], place: Place) -> None:
        made: dict[str, _Unknown] = {}
        for term, (column, t) in zip(terms, relation.columns, strict=False):
            wanted = _instance(t, made) if relation.form == "computed" else t
            if not _unify(self._of(term), wanted, role := f"the column `{column}` of `{relation.name}`"):
                declared = f"; it is `{relation.signature()}`" + f", at {relation.where}" * bool(relation.where)
                self._expect(term, wanted, role, place, declared)

    def _goal(self, goal: Goal) -> None:
        terms, place = goal.terms, goal.place
        match goal:
            case Atom() | Cyclic():
                self._columns(goal.relation, terms, place)
            case Equal():
                self._expect(terms[1], self._of(terms[0]), "the other side of `=`", place)
            case Compute():
                self._call(goal)
            case Construct(tag=bytes(tag)):
                branch = self._names.branch(tag.decode(), place)
                self._expect(terms[0], branch.type, f"`${tag.decode()}`", place)
                for term, (name, t) in zip(terms[1:], branch.columns, strict=True):
                    self._expect(term, t, f"the field `{name}` of `${tag.decode()}`", place)
            case Aggregate():
                self._aggregate(goal)

    def _call(self, goal: Compute) -> None:
        name = goal.function.removeprefix("order ")
        result: Any
        if name.startswith("@"):
            columns, result = self._names.functor(name[1:], goal.place)
            parameters: list[Any] = [t for _, t in columns]
        else:
            function, made = FUNCTIONS[name], dict[str, _Unknown]()
            parameters = [_instance(t, made) for t in function.parameters]
            result = function.result and _instance(function.result, made)
        for number, term in enumerate(goal.terms if goal.is_test else goal.terms[1:]):
            self._expect(term, parameters[min(number, len(parameters) - 1)], f"an operand of `{name}`", goal.place)
        if not goal.is_test:
            self._expect(goal.terms[0], result, f"the result of `{name}`", goal.place)

    def _aggregate(self, goal: Aggregate) -> None:
        value = self._of(goal.collected[0]) if goal.collected else "any"
        results = {"count": "number", "rank": "number", "mean": "float", "concat": "symbol", "list": ("list", value)}
        if goal.operator in ("sum", "mean", "concat"):
            wanted = "symbol" if goal.operator == "concat" else _Unknown(numeric=True)
            self._expect(goal.collected[0], wanted, f"what `{goal.operator}` collects", goal.place)
        self._expect(goal.terms[0], results.get(goal.operator, value), f"the result of `{goal.operator}`", goal.place)

    def _record(self, goal: Construct) -> bool:
        """False while it is not known whether `[…]` is a list or which record it is."""
        whole, parts = _settled(self._of(goal.terms[0])), goal.terms[1:]
        if isinstance(whole, _Unknown) and not whole.numeric:
            return False
        fields = [("item", whole[1])] * len(parts) if isinstance(whole, tuple) else self._names.record(whole)
        if fields is None:
            raise Mistake(goal.place, f"a value of type {_text(whole)} is wanted here, not a list or record")
        if len(fields) != len(parts):
            raise Mistake(goal.place, f"a `{whole}` has {len(fields)} fields: {', '.join(name for name, _ in fields)}")
        for term, (name, t) in zip(parts, fields, strict=True):
            self._expect(term, t, f"`{name}` of this {_text(whole)}", goal.place)
        return True


def _concrete(t: Any) -> Type:
    t = _settled(t)
    return _text(t) if isinstance(t, _Unknown) else ("list", _concrete(t[1])) if isinstance(t, tuple) else t
