"""Finds the constants of a clause that can never match, which would silently make a rule find nothing."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from ...errors import did_you_mean
from ...parsing.files import Place
from ...parsing.model import Grammar
from ...parsing.tokens import Lexer
from ..functions import regex
from ..program import Aggregate, Atom, Compute, Const, Equal, Goal, Negation, Rule, Term
from ..values import spell
from .literals import TokenClass, Value, field_literals, spelt
from .syntax import Mistake

_LISTED = 8


class _Domain(NamedTuple):
    """All that a column can hold."""

    values: Collection[Value]
    complaint: str
    lexer: Lexer | None = None

    def has(self, text: str) -> bool:
        return text in self.values or bool(self.lexer and TokenClass(self.lexer.split(text).kinds[0]) in self.values)


Domains = dict[tuple[str, str], tuple[int, _Domain]]  # by a relation's owner and name; with the column's number


def grammar_domains(grammar: Grammar) -> Domains:
    kinds = _Domain({kind.name for kind in grammar.kinds}, "no node kind is called")
    fields = {field.name for kind in grammar.kinds for field in kind.fields if field.holds_nodes}
    lexer = Lexer(grammar.token_pattern, grammar.token_groups, grammar.ignore_case)
    return {
        ("engine", "kind"): (1, kinds),
        ("core", "enclosing"): (1, kinds),
        ("engine", "child"): (1, _Domain(fields, "no field that holds nodes is called")),
        **{
            ("grammar", name): (-1, _Domain(values, f"`{name}` is never", lexer))
            for name, values in field_literals(grammar).items()
        },
    }


def impossible_constants(rules: list[Rule], domains: Domains) -> Iterator[Mistake]:
    """`rules` are one clause's. A constant that its alternatives share is sound if it fits one of them."""
    verdicts: dict[tuple[int, str], list[tuple[Place, str | None]]] = {}
    for rule in rules:
        for place, value, complaint in _verdicts(rule.body, domains):
            verdicts.setdefault((place.start, value), []).append((place, complaint))
    for found in verdicts.values():
        place, complaint = found[0]
        if complaint and all(other for _, other in found):
            yield Mistake(place, complaint, "warning")


def _verdicts(body: list[Goal], domains: Domains) -> Iterator[tuple[Place, str, str | None]]:
    limited: dict[Term, _Domain] = {}
    for goal in body:
        if isinstance(goal, Atom) and (known := domains.get((goal.relation.owner, goal.relation.name))):
            limited[goal.terms[known[0]]] = known[1]
    for goal in body:
        if isinstance(goal, Negation | Aggregate):
            for inner in goal.bodies:
                yield from _verdicts(inner, domains)
        elif isinstance(goal, Compute) and goal.function in ("match", "not match", "capture"):
            pattern = goal.terms[-2]
            if isinstance(pattern, Const) and isinstance(pattern.value, str) and regex(pattern.value) is None:
                yield goal.place, pattern.value, f"{spell(pattern.value)} is not a valid regular expression"
        else:
            for term, value in _compared(goal):
                if isinstance(value, str):
                    yield goal.place, value, _complaint(value, limited.get(term))


def _compared(goal: Goal) -> Iterator[tuple[Term, object]]:
    """Each constant of a goal, with the term that is to have it as its value."""
    terms = goal.terms
    if isinstance(goal, Equal) or (isinstance(goal, Compute) and goal.function == "!="):
        yield from ((a, b.value) for a, b in (terms, terms[::-1]) if isinstance(b, Const))
    elif isinstance(goal, Atom) and goal.relation.name == "in" and isinstance(terms[0], Const):
        yield from ((terms[1], value) for value in terms[0].value)
    elif isinstance(goal, Atom):
        yield from ((term, term.value) for term in terms if isinstance(term, Const))


def _complaint(value: str, domain: _Domain | None) -> str | None:
    if domain is None or domain.has(value):
        return None
    values = sorted(known for known in domain.values if isinstance(known, str))
    listed = f"; it can be {', '.join(sorted(map(spelt, domain.values)))}" * (len(values) <= _LISTED)
    other_case = [known for known in values if known.lower() == value.lower()]
    return f"{domain.complaint} {spell(value)}{listed or did_you_mean(next(iter(other_case), value), values)}"
