"""The values of the text fields that a grammar fills with its own literals, such as keywords and operators."""

from itertools import product
from typing import NamedTuple

from ...parsing.model import (
    Call,
    Choice,
    Constant,
    Element,
    Grammar,
    Optional,
    Repeat,
    Sequence,
    Terminal,
    captures,
)
from ..values import spell


class TokenClass(NamedTuple):
    """Stands for any token of a class that takes in no keyword."""

    name: str


Value = str | TokenClass
_Runs = set[tuple[Value, ...]]  # each run of values that an element may capture


class _Open(Exception):
    """The field may hold any name, or there is no end to its values."""


def field_literals(grammar: Grammar) -> dict[str, list[Value]]:
    """By the name of the field's relation."""
    found = {}
    for kind in grammar.kinds:
        leaves = [leaf for rule in grammar.rules.values() if rule.kind == kind.name for leaf in captures(rule.body)]
        for field in (field for field in kind.fields if not field.holds_nodes):
            try:
                runs = [run for leaf in leaves if leaf.capture == field.name for run in _runs(leaf, grammar, ())]
            except _Open:
                continue
            values = sorted({value for run in runs for value in run}, key=lambda v: (isinstance(v, TokenClass), v))
            if values and isinstance(values[0], str):
                found[f"{kind.name}.{field.name}"] = values
    return found


def _joined(run: tuple[Value, ...]) -> tuple[Value, ...]:
    words = [word for word in run if isinstance(word, str)]
    if len(words) < len(run):
        raise _Open
    return (" ".join(words),) if words else ()


def _runs(element: Element, grammar: Grammar, within: tuple[str, ...]) -> _Runs:
    match element:
        case Terminal(spellings, str()):
            if spellings is None or any(
                not text and grammar.classes.get(kind) != frozenset([kind]) for kind, text in spellings.items()
            ):
                raise _Open
            return {(text or TokenClass(kind),) for kind, text in spellings.items()}
        case Constant(text, str()):
            return {(text,)}
        case Call(name, str()):
            if name in within:
                raise _Open
            runs = _runs((rule := grammar.rules[name]).body, grammar, (*within, name))
            return set(map(_joined, runs)) if rule.joins_text else runs
        case Sequence(parts):
            return {sum(chosen, ()) for chosen in product(*(_runs(part, grammar, within) for part in parts))}
        case Choice(parts):
            return {run for part in parts for run in _runs(part, grammar, within)}
        case Optional(body):
            return {(), *_runs(body, grammar, within)}
        case Repeat(body) if captures(body):
            raise _Open
    return {()}


def spelt(value: Value) -> str:
    return spell(value) if isinstance(value, str) else f"any {value.name} token"
