"""Reads TatSu's grammar model, and works out the node kinds and fields that it declares."""

import re
from collections.abc import Iterator
from dataclasses import replace
from types import SimpleNamespace
from typing import Any

from tatsu import grammars as ebnf
from tatsu.exceptions import FailedParse, ParseException
from tatsu.parser import GrammarGenerator
from tatsu.parser_semantics import EBNFGrammarSemantics
from tatsu.util import flatten

from ..errors import RuleError
from ..limits import allow_deep_calls
from .model import (
    VALUE,
    Call,
    Choice,
    Constant,
    Element,
    Grammar,
    Lookahead,
    Optional,
    Repeat,
    Rule,
    Sequence,
    Terminal,
    captures,
)
from .tokens import END
from .tree import BUILT_IN_KINDS, FIRST_FIELD, Field, Kind
from .vocabulary import Vocabulary

MANY = 2
_Count = tuple[int, int]


def load_grammar(text: str, path: str) -> Grammar:
    allow_deep_calls()
    try:
        return _Loader(_tatsu_model(text)).grammar()
    except FailedParse as error:
        line = error.tokenizer.line_info(error.pos).line + 1
        raise RuleError(f"{path}:{line}: this is not TatSu EBNF: {error.message}") from None
    except (ParseException, RuleError, re.error) as error:
        raise RuleError(f"{path}: {error}") from None


class _Declarations(EBNFGrammarSemantics):  # type: ignore[misc]
    """Stops short of TatSu's `Grammar`, whose search for left recursion does not end on some large grammars."""

    def grammar(self, ast: Any, *_: Any) -> SimpleNamespace:
        rules = list(self.rules.values())
        called = {m.name for rule in rules for m in _walk(_body(rule), True) if isinstance(m, ebnf.RuleRef)}
        if missing := sorted(called - self.rules.keys()):
            raise RuleError(f"these rules are used but not defined: {', '.join(missing)}")
        directives = {directive.name: directive.value for directive in flatten(ast.directives)}
        return SimpleNamespace(rules=rules, directives=directives, keywords=list(flatten(ast.keywords)))


def _tatsu_model(text: str) -> Any:
    return GrammarGenerator(semantics=_Declarations("Grammar")).parse(text)


def _parts(model: Any) -> list[Any]:
    if isinstance(model, ebnf.Sequence):
        return list(model.sequence)
    if isinstance(model, ebnf.Choice):
        return list(model.options)
    if isinstance(model, ebnf.Join):
        return [model.exp, model.sep]
    return [model.exp] if isinstance(model, ebnf.Decorator) else []


def _walk(model: Any, into_lookaheads: bool = False) -> Iterator[Any]:
    yield model
    if into_lookaheads or not isinstance(model, ebnf.Lookahead | ebnf.NegativeLookahead):
        for part in _parts(model):
            yield from _walk(part, into_lookaheads)


def _bare(model: Any) -> Any:
    while isinstance(model, ebnf.Group | ebnf.Option | ebnf.RuleInclude | ebnf.Sequence) and len(_parts(model)) == 1:
        [model] = _parts(model)
    return model


def _body(rule: Any) -> Any:
    return _bare(rule.rhs if isinstance(rule, ebnf.BasedRule) else rule.exp)


def _sequence(parts: list[Element]) -> Element:
    flat = [inner for part in parts for inner in (part.parts if isinstance(part, Sequence) else [part])]
    return flat[0] if len(flat) == 1 else Sequence(tuple(flat))


def _choice(options: list[Element]) -> Element:
    merged: list[Element] = []
    for option in (inner for part in options for inner in (part.parts if isinstance(part, Choice) else [part])):
        last = merged[-1] if merged else None
        match last, option:
            case Terminal(dict(earlier), capture), Terminal(dict(later), other) if capture == other:
                merged[-1] = Terminal(later | earlier, capture)
            case _:
                merged.append(option)
    return merged[0] if len(merged) == 1 else Choice(tuple(merged))


class _Loader:
    def __init__(self, model: Any) -> None:
        patterns = {r.name: _body(r).pattern for r in model.rules if self._is_class(r)}
        self._sources = {rule.name: rule for rule in model.rules if rule.name not in patterns}
        self._types = {name: str(r.params[0]).split("::")[0] for name, r in self._sources.items() if r.params}
        settings = model.directives
        skipped = [settings.get("whitespace", r"\s+"), settings.get("comments"), settings.get("eol_comments")]
        self._ignore_case = bool(settings.get("ignorecase"))
        self._vocabulary = Vocabulary(
            patterns,
            [m.token for r in self._sources.values() for m in _walk(_body(r), True) if isinstance(m, ebnf.Token)],
            [getattr(pattern, "pattern", pattern) for pattern in skipped if pattern],
            {r.name: [str(word) for word in model.keywords] for r in model.rules if r.name in patterns and r.is_name},
            self._ignore_case,
        )
        self._node_rules = set(self._types)
        while grown := {n for n, r in self._sources.items() if self._has_nodes(_body(r))} - self._node_rules:
            self._node_rules |= grown
        self._rules: dict[str, Rule] = {}
        self._started: set[str] = set()
        self._declared_lists: set[tuple[str, str]] = set()
        self._current = ""

    @staticmethod
    def _is_class(rule: Any) -> bool:
        return isinstance(_body(rule), ebnf.Pattern) and not rule.params

    def grammar(self) -> Grammar:
        for name in self._sources:
            self._rule(name)
        counts = self._value_counts()
        for name, rule in self._rules.items():
            rule.gives_one_node = name in self._node_rules and counts[name] == (1, 1)
        words = self._vocabulary
        return Grammar(self._rules, self._kinds(counts), words.pattern, words.groups, self._ignore_case, words.classes)

    def _has_nodes(self, model: Any) -> bool:
        return any(isinstance(m, ebnf.RuleRef) and m.name in self._node_rules for m in _walk(model))

    def _rule(self, name: str) -> Rule | None:
        """None while the rule is being read, as in a recursive one."""
        if name not in self._started:
            self._started.add(name)
            outer, self._current = self._current, name
            body = _body(self._sources[name])
            lowered = self._lower(body, None, "") if name in self._types else self._value(body)
            self._rules[name] = Rule(name, lowered, self._types.get(name))
            self._current = outer
        return self._rules.get(name)

    def _value(self, model: Any) -> Element:
        """The body of a rule that makes no node, capturing what it passes on."""
        if isinstance(model, ebnf.Choice):
            return _choice([self._value(_bare(option)) for option in model.options])
        if any(isinstance(m, ebnf.Named) for m in _walk(model)):
            return self._lower(model, None, "")
        return self._lower(model, VALUE, "nodes" if self._current in self._node_rules else "texts")

    def _lower(self, model: Any, capture: str | None, wanted: str) -> Element:
        """`wanted` says what `capture` takes: "nodes", "texts", or the "words" of one text."""
        model = _bare(model)
        of_tokens = None if wanted == "nodes" else capture
        match model:
            case ebnf.Named():
                return self._named(model)
            case ebnf.Token():
                return Terminal({self._vocabulary.kind_of(model.token): model.token}, of_tokens)
            case ebnf.Any() | ebnf.Pattern(pattern="."):
                return Terminal(None, of_tokens)
            case ebnf.EOF():
                return Lookahead(Terminal({END: None}), True)
            case ebnf.Constant():
                return Constant(str(model.literal), of_tokens)
            case ebnf.RuleRef():
                return self._call(model.name, capture if model.name in self._node_rules else of_tokens)
            case ebnf.Lookahead() | ebnf.NegativeLookahead():
                return Lookahead(self._lower(model.exp, None, "ignored"), isinstance(model, ebnf.Lookahead))
            case ebnf.Choice():
                return _choice([self._lower(option, capture, wanted) for option in model.options])
            case ebnf.Sequence():
                return self._lower_sequence(model, capture, wanted)
            case ebnf.Optional():
                return Optional(self._lower(model.exp, capture, wanted))
            case ebnf.Gather() | ebnf.Closure():
                return self._repetition(model, capture, wanted)
            case ebnf.Void() | ebnf.EmptyClosure() | ebnf.Comment():
                return Sequence(())
        what = "a regular expression outside a token class" if isinstance(model, ebnf.Pattern) else f"`{model}`"
        raise RuleError(f"rule `{self._current}` has {what}, which is not supported")

    def _named(self, model: Any) -> Element:
        if (model.name == VALUE) == (self._current in self._types):
            mend = "remove its type or its `@:`" if model.name == VALUE else "give it a type, as in `rule::Kind`"
            raise RuleError(f"rule `{self._current}` names the element `{model.name}`; {mend}")
        if isinstance(model, ebnf.NamedList):
            self._declared_lists.add((self._current, model.name))
        nodes = self._has_nodes(model.exp) or (model.name == VALUE and self._current in self._node_rules)
        return self._lower(model.exp, model.name, "nodes" if nodes else "texts")

    def _call(self, name: str, capture: str | None) -> Element:
        if name in self._vocabulary.classes:
            return Terminal(dict.fromkeys(sorted(self._vocabulary.classes[name])), capture)
        if name not in self._node_rules and (rule := self._rule(name)) and isinstance(rule.body, Terminal):
            return replace(rule.body, capture=capture)
        return Call(name, capture)

    def _lower_sequence(self, model: Any, capture: str | None, wanted: str) -> Element:
        consuming = [m for m in model.sequence if not isinstance(m, ebnf.Lookahead | ebnf.NegativeLookahead)]
        if wanted == "texts" and len(consuming) > 1:
            body = self._lower_sequence(model, VALUE, "words")
            name = f"{self._current}__text{len(self._rules)}"
            self._rules[name] = Rule(name, body, joins_text=True)
            return Call(name, capture)
        return _sequence([self._lower(part, capture, wanted) for part in model.sequence])

    def _repetition(self, model: Any, capture: str | None, wanted: str) -> Element:
        item = self._lower(model.exp, capture, wanted)
        if isinstance(model, ebnf.Gather):
            some = _sequence([item, Repeat(_sequence([self._lower(model.sep, None, ""), item]))])
            return some if isinstance(model, ebnf.PositiveGather) else Optional(some)
        return _sequence([item, Repeat(item)]) if isinstance(model, ebnf.PositiveClosure) else Repeat(item)

    def _value_counts(self) -> dict[str, _Count]:
        """The fewest and the most values that each rule gives."""
        counts = dict.fromkeys(self._rules, (1, 1))
        while True:
            before = dict(counts)
            for name, rule in self._rules.items():
                if not rule.kind:
                    least, most = _count(rule.body, VALUE, counts)
                    most = MANY if (name, VALUE) in self._declared_lists else 1 if rule.joins_text else most
                    counts[name] = (min(least, counts[name][0]), max(most, counts[name][1]))
            if counts == before:
                return counts

    def _kinds(self, counts: dict[str, _Count]) -> list[Kind]:
        found = {kind.name: {f.name: f for f in kind.fields} for kind in BUILT_IN_KINDS}
        for name in self._sources:
            rule = self._rules[name]
            if not rule.kind:
                continue
            fields = found.setdefault(rule.kind, {})
            for leaf in captures(rule.body):
                key = str(leaf.capture)
                holds_nodes = isinstance(leaf, Call) and leaf.rule in self._node_rules
                known = fields.setdefault(key, Field(key, FIRST_FIELD + len(fields), holds_nodes, False))
                if known.holds_nodes != holds_nodes:
                    raise RuleError(f"the field `{rule.kind}.{key}` holds both nodes and text (see rule `{name}`)")
                if (name, key) in self._declared_lists or _count(rule.body, key, counts)[1] == MANY:
                    fields[key] = known._replace(is_list=True)
        return [Kind(name, tuple(fields.values())) for name, fields in found.items()]


def _count(element: Element, capture: str, counts: dict[str, _Count]) -> _Count:
    match element:
        case Terminal() | Constant() | Call():
            if element.capture != capture:
                return 0, 0
            return counts[element.rule] if isinstance(element, Call) else (1, 1)
        case Sequence(parts):
            inner = [_count(part, capture, counts) for part in parts]
            return min(1, sum(least for least, _ in inner)), min(MANY, sum(most for _, most in inner))
        case Choice(parts):
            inner = [_count(part, capture, counts) for part in parts]
            return min(least for least, _ in inner), max(most for _, most in inner)
        case Optional(body):
            return 0, _count(body, capture, counts)[1]
        case Repeat(body):
            return 0, MANY if _count(body, capture, counts)[1] else 0
    return 0, 0
