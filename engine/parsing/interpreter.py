"""The reference parser: TatSu's own interpreter, with its memos and left recursion, over the same tokens."""

import sys
from typing import Any

from tatsu import grammars as ebnf
from tatsu.ast import AST
from tatsu.exceptions import FailedParse
from tatsu.tokenizing import Tokenizer

from ..errors import LimitError
from . import model
from .failures import Tracker
from .prediction import Prediction
from .tokens import END, Tokens
from .tree import UNPARSED, Parsed

# TatSu recurses through context managers, which use the C stack.
_OPEN_RULES = 600


class _Cursor(Tokenizer):  # type: ignore[misc]
    def __init__(self) -> None:
        self.at = 0

    @property
    def pos(self) -> int:
        return self.at

    def goto(self, pos: int) -> None:
        self.at = pos

    def next_token(self) -> None:
        """White space is already gone."""


class _Token(ebnf.Model):  # type: ignore[misc]
    def __init__(self, spellings: dict[str, str | None] | None) -> None:
        super().__init__()
        self._spellings = spellings
        self._kinds = frozenset(spellings or ())

    def parse(self, ctx: "_Context") -> list[str]:
        at = ctx.tokenizer.pos
        kind = ctx.tokens.kinds[at]
        if kind == END if self._spellings is None else kind not in self._kinds:
            if ctx.tracker and self._kinds:
                ctx.tracker.missed(at, self._kinds)
            ctx._error("another token")
        ctx.tokenizer.goto(at + (kind != END))
        return [(self._spellings or {}).get(kind) or ctx.tokens.texts[at]]


class _Constant(ebnf.Void):  # type: ignore[misc]
    def __init__(self, text: str) -> None:
        super().__init__()
        self._text = text

    def parse(self, ctx: "_Context") -> list[str]:
        return [self._text]


class _Capture(ebnf.Decorator):  # type: ignore[misc]
    def __init__(self, exp: Any, name: str) -> None:
        super().__init__(exp=exp)
        self._name = name

    def parse(self, ctx: "_Context") -> None:
        found = self.exp.parse(ctx)
        for value in found.values if isinstance(found, _Result) else found:
            ctx.ast._setlist("captured", (self._name, value))


class _QuietLookahead(ebnf.NegativeLookahead):  # type: ignore[misc]
    def parse(self, ctx: "_Context") -> None:
        tracker = ctx.tracker or Tracker()
        tracker.quiet += 1
        try:
            super().parse(ctx)
        finally:
            tracker.quiet -= 1


class _Result:
    """What a rule gives, in a form that TatSu does not merge into other lists."""

    def __init__(self, values: list[Any]) -> None:
        self.values = values


class _Context(ebnf.ModelContext):  # type: ignore[misc]
    def __init__(self, grammar: model.Grammar, rules: list[Any], tokens: Tokens, tracker: Tracker | None) -> None:
        super().__init__(rules)
        self._grammar = grammar
        self._kind_numbers = {kind.name: number for number, kind in enumerate(grammar.kinds)}
        self.tokens = tokens
        self.tracker = tracker

    def _make_exception(self, item: str, exclass: Any = FailedParse) -> Any:
        return exclass(self.tokenizer, (), item)

    def _call(self, ruleinfo: Any) -> Any:
        if len(self._rule_stack) > _OPEN_RULES:
            raise LimitError("the source is nested too deeply for TatSu's stack; use `--parser compiled`")
        if self._grammar.rules[ruleinfo.name].kind != UNPARSED:
            return super()._call(ruleinfo)
        found = self.tracker and self.tracker.recover(lambda _: self._skip(ruleinfo), self.tokenizer.pos)
        return _Result([found]) if found else self._error("a statement")

    def _skip(self, ruleinfo: Any) -> Any:
        try:
            return super()._call(ruleinfo).values[0]
        except FailedParse:
            return None

    def _get_node(self, pos: int, ruleinfo: Any) -> _Result:
        rule, end = self._grammar.rules[ruleinfo.name], self.tokenizer.pos
        captured = self.ast.get("captured") or []
        if rule.kind:
            slots = self._grammar.slots(rule)
            fields = [(slots[name], value) for name, value in captured]
            return _Result([(end, self._kind_numbers[rule.kind], pos, end, fields)])
        values = [value for _, value in captured]
        return _Result([" ".join(values)] if rule.joins_text and values else values)


def _translate(element: model.Element) -> Any:
    match element:
        case model.Terminal(spellings, capture):
            leaf = _Token(spellings)
        case model.Call(rule, capture):
            leaf = ebnf.RuleRef(rule)
        case model.Constant(text, capture):
            leaf = _Constant(text)
        case model.Sequence(parts):
            return ebnf.Sequence(AST(sequence=[_translate(part) for part in parts])) if parts else ebnf.Void()
        case model.Choice(parts):
            return ebnf.Choice([ebnf.Option(_translate(part)) for part in parts])
        case model.Optional(body):
            return ebnf.Optional(_translate(body))
        case model.Repeat(body):
            return ebnf.Closure(_translate(body))
        case model.Lookahead(body, positive):
            return (ebnf.Lookahead if positive else _QuietLookahead)(_translate(body))
    return _Capture(leaf, capture) if capture else leaf


class TatsuMatcher:
    def __init__(self, grammar: model.Grammar) -> None:
        self._grammar = grammar
        rules = [ebnf.Rule(None, name, _translate(rule.body), (), {}) for name, rule in grammar.rules.items()]
        # TatSu's own search for left recursion does not end on some large grammars, so it is told what we found.
        growths = Prediction(grammar, recovering=False).growths
        on_cycles = {*growths, *(growth.rule for found in growths.values() for growth in found)}
        for rule in rules:
            rule.is_leftrec, rule.is_memoizable = rule.name in growths, rule.name not in on_cycles
        self._rules = rules

    def __call__(self, tokens: Tokens, start: str, tracker: Tracker | None) -> Parsed | None:
        context = _Context(self._grammar, self._rules, tokens, tracker)
        try:
            result = context.parse(_Cursor(), start=start, memo_cache_size=sys.maxsize)
        except FailedParse:
            return None
        except RecursionError:
            raise LimitError("the source is nested too deeply for TatSu's stack; use `--parser compiled`") from None
        return (context.tokenizer.pos, *result.values[0][1:])
