"""What the generator knows before it writes a parser: first tokens, operator ladders, and what to memoise."""

from collections import Counter
from typing import NamedTuple

from ..errors import RuleError
from .model import (
    Call,
    Choice,
    Element,
    Grammar,
    Optional,
    Repeat,
    Sequence,
    Terminal,
    alternatives,
    children,
    walk,
)
from .tree import UNPARSED

ANY = "<any>"
EMPTY = "<empty>"
_RUNG_ALTERNATIVES = 4


class Growth(NamedTuple):
    """A typed rule that extends the node to its left: `left:expression '+' right:term`."""

    rule: str
    field: str
    rest: Element


class Ladder(NamedTuple):
    """Unless the first token is in `prefixes`, parse `bottom`, then grow it by each of `rungs` from the last."""

    rungs: list[str]
    prefixes: frozenset[str]
    bottom: str


class Prediction:
    def __init__(self, grammar: Grammar, recovering: bool) -> None:
        self._rules = grammar.rules
        self._recovering = recovering
        self.growths: dict[str, list[Growth]] = {}
        self.bases = {name: self._split_left_recursion(name) for name in self._rules}
        self._first = dict.fromkeys(self._rules, frozenset[str]())
        self._settle_first_tokens()
        self._leading: dict[str, frozenset[str]] = {}
        for name in self._rules:
            self._leading_rules(name, ())
        self.memoised = self._shared_openings()
        self.ladders = {name: self._ladder(name) for name in self._rules}
        self.nesting = self._cycle_breakers()
        self.memoised |= self.nesting

    def first(self, element: Element) -> frozenset[str]:
        """The kinds of token that can begin `element`, with EMPTY if it may take none."""
        match element:
            case Terminal(spellings):
                return frozenset(spellings or [ANY])
            case Call(rule):
                return self._first[rule]
            case Choice(parts):
                return frozenset().union(*[self.first(part) for part in parts])
            case Optional(body) | Repeat(body):
                return self.first(body) | {EMPTY}
            case Sequence(parts):
                found = frozenset[str]()
                for part in parts:
                    found |= (first := self.first(part)) - {EMPTY}
                    if EMPTY not in first:
                        return found
                return found | {EMPTY}
        return frozenset([EMPTY])

    def guard(self, element: Element) -> frozenset[str] | None:
        """The tokens at which `element` is worth trying; None for all."""
        first = self.first(element)
        return None if ANY in first or EMPTY in first else first

    def operators(self, name: str) -> Element:
        return Choice(tuple(growth.rest for growth in self.growths[name]))

    def _split_left_recursion(self, name: str) -> Element:
        options = list(alternatives(self._rules[name].body))
        while not self._rules[name].kind and (growths := self._growths(name, options[0])) and len(options) > 1:
            self.growths.setdefault(name, []).extend(growths)
            del options[0]
        if name in self.growths and not self._rules[name].gives_one_node:
            raise RuleError(f"the left-recursive rule `{name}` must give exactly one node")
        return options[0] if len(options) == 1 else Choice(tuple(options))

    def _growths(self, name: str, option: Element) -> list[Growth]:
        if not isinstance(option, Call) or not self._rules[option.rule].kind:
            return []
        found = []
        for form in alternatives(self._rules[option.rule].body):
            match form:
                case Sequence((Call(called, str(field)), *rest)) if called == name:
                    found.append(Growth(option.rule, field, Sequence(tuple(rest))))
                case _:
                    return []
        return found

    def _settle_first_tokens(self) -> None:
        changed = True
        while changed:
            changed = False
            for name, rule in reversed(self._rules.items()):
                first = self.first(self.bases[name])
                if rule.kind == UNPARSED:
                    first = frozenset([ANY] if self._recovering else [])
                changed |= first != self._first[name]
                self._first[name] = first

    def _opening_calls(self, element: Element) -> list[str]:
        if isinstance(element, Call):
            return [element.rule]
        found = []
        for child in children(element):
            found += self._opening_calls(child)
            if isinstance(element, Sequence) and EMPTY not in self.first(child):
                break
        return found

    def _leading_rules(self, name: str, path: tuple[str, ...]) -> frozenset[str]:
        """The rules that may be entered at the token where `name` is, itself included."""
        if name in path:
            cycle = " → ".join([*path[path.index(name) :], name])
            raise RuleError(f"this form of left recursion is not supported: {cycle}")
        if name not in self._leading:
            inner = [self._leading_rules(called, (*path, name)) for called in self._opening_calls(self.bases[name])]
            self._leading[name] = frozenset([name]).union(*inner)
        return self._leading[name]

    def _shared_openings(self) -> set[str]:
        """The outermost rules, of those that call others, with which two alternatives of a choice begin."""
        shared: set[str] = set()
        for element in (e for base in self.bases.values() for e in walk(base) if isinstance(e, Choice)):
            openings = [set().union(*[self._leading[c] for c in self._opening_calls(p)]) for p in element.parts]
            twice = {name for name, n in Counter(name for names in openings for name in names).items() if n > 1}
            shared |= {name for name in twice if not any(name in self._leading[other] for other in twice - {name})}
        return {name for name in shared if self._called(name)}

    def _ladder(self, name: str) -> Ladder | None:
        rungs, prefixes, bottom = [], frozenset[str](), name
        while self._rules[bottom].gives_one_node and not self._rules[bottom].kind:
            *others, last = alternatives(self.bases[bottom])
            guard = self.guard(Choice(tuple(others)))
            if not isinstance(last, Call) or guard is None or (bottom != name and bottom in self.memoised):
                break
            if len(others) > _RUNG_ALTERNATIVES or len(guard & self.first(last)) > _RUNG_ALTERNATIVES:
                break
            rungs.append(bottom)
            prefixes, bottom = prefixes | guard, last.rule
        growing = [rung for rung in rungs if rung in self.growths]
        return Ladder(growing, prefixes, bottom) if len(rungs) > 1 and growing else None

    def _called(self, name: str) -> list[str]:
        elements = [self.bases[name], *(growth.rest for growth in self.growths.get(name, ()))]
        return [e.rule for element in elements for e in walk(element) if isinstance(e, Call)]

    def _cycle_breakers(self) -> set[str]:
        """Rules that lie on every cycle of calls: memoising them bounds backtracking, and they count the nesting."""
        breakers: set[str] = set()
        state: dict[str, bool] = {}

        def visit(name: str) -> None:
            state[name] = True
            ladder = self.ladders[name]
            skipped = [e for rung in ladder.rungs for e in walk(self.operators(rung))] if ladder else []
            shortcuts = [ladder.bottom, *(e.rule for e in skipped if isinstance(e, Call))] if ladder else []
            for called in self._called(name) + shortcuts:
                if called not in state:
                    visit(called)
                elif state[called]:
                    breakers.add(called)
            state[name] = False

        for name in sorted(self._rules, key=lambda name: name != "start"):
            if name not in state:
                visit(name)
        return breakers
