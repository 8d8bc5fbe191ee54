"""A pyDatalog knowledge base of our own, in which each value is a number that stands for it.

pyDatalog rounds floats, gives None and tuples meanings of their own, and keeps one base for each thread.
"""

import itertools
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from pyDatalog import pyDatalog, pyEngine

from ..primitives import UNBOUND
from ..program import Const, Term
from ..values import Row

Literal = Any
_SEARCH_STATE = ("Tasks", "Recursive_Tasks", "Recursive", "Subgoals", "Goal")


@contextmanager
def using(logic: Any) -> Iterator[Any]:
    """Make `logic`, or a new one, this thread's, and put the user's own back afterwards."""
    local = pyDatalog.Logic.tl
    earlier = getattr(local, "logic", None)
    local.logic = logic or pyDatalog.Logic()
    if not hasattr(pyEngine.Fresh_var.tl, "counter"):
        pyEngine.Fresh_var.tl.counter = 0
    try:
        yield local.logic
    finally:
        local.logic = earlier or pyDatalog.Logic()


class Knowledge:
    def __init__(self) -> None:
        self._numbers: dict[tuple[type, Any], int] = {}
        self._values: list[Any] = []
        self._names = (f"p{number}" for number in itertools.count())
        with using(None) as self.logic:
            pass

    def _constant(self, value: Any) -> Any:
        number = self._numbers.setdefault((type(value), value), len(self._values))
        if number == len(self._values):
            self._values.append(value)
        return pyEngine.Const(number)

    def predicate(self, arity: int) -> str:
        """Each has one more column than `arity`, as pyDatalog treats a predicate with none differently."""
        name = next(self._names)
        pyEngine.insert(pyEngine.Pred(name, arity + 1))
        return name

    def literal(self, name: str, terms: Iterable[Term]) -> Literal:
        made = [self._constant(term.value) if isinstance(term, Const) else pyEngine.Var(term) for term in terms]
        return pyEngine.Literal(name, [pyEngine.Const(-1), *made])

    def primitive(self, terms: list[Term], rows_for: Callable[[list[Any]], Iterable[Row]]) -> Literal:
        """A literal whose rows come from Python."""
        name = self.predicate(len(terms))

        def solve(literal: Literal, subgoal: Any) -> None:
            asked = literal.terms[1:]
            values = [self._values[term.id] if term.is_const() else UNBOUND for term in asked]
            for row in list(rows_for(values)):
                seen = {term.id: value for term, value in zip(asked, values, strict=True) if value is not UNBOUND}
                if all(seen.setdefault(term.id, value) == value for term, value in zip(asked, row, strict=True)):
                    found = [term if term.is_const() else self._constant(seen[term.id]) for term in asked]
                    subgoal.fact(pyEngine.Literal(name, [literal.terms[0], *found]))

        literal = self.literal(name, terms)
        literal.pred.prim = solve
        return literal

    def define(self, head: Literal, body: list[Literal]) -> Any:
        return pyEngine.assert_(pyEngine.Clause(head, body))

    def add(self, name: str, row: Row) -> Any:
        return self.define(self.literal(name, map(Const, row)), [])

    def retract(self, fact: Any) -> None:
        pyEngine.retract(fact)

    def ask(self, name: str, values: list[Any]) -> list[Row]:
        terms = [f"?{column}" if value is UNBOUND else Const(value) for column, value in enumerate(values)]
        outer = [getattr(self.logic, part) for part in _SEARCH_STATE]
        try:
            found = self.literal(name, terms).ask()
        finally:  # a primitive may ask in its turn, and pyDatalog does not always restore the outer search
            for part, state in zip(_SEARCH_STATE, outer, strict=True):
                setattr(self.logic, part, state)
        return [tuple(values)] if found is True else [tuple(self._values[n] for n in row[1:]) for row in found]
