"""A grammar as the parser generator sees it: captures pushed down to single tokens and calls."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from .tree import Kind


@dataclass(frozen=True, eq=False)
class Terminal:
    """One token. `spellings` maps each kind to the value captured: a literal, or None for the user's text."""

    spellings: dict[str, str | None] | None  # None matches any token
    capture: str | None = None


@dataclass(frozen=True)
class Call:
    rule: str
    capture: str | None = None


@dataclass(frozen=True)
class Constant:
    text: str
    capture: str | None = None


@dataclass(frozen=True)
class Sequence:
    parts: tuple["Element", ...]


@dataclass(frozen=True)
class Choice:
    parts: tuple["Element", ...]


@dataclass(frozen=True)
class Optional:
    body: "Element"


@dataclass(frozen=True)
class Repeat:
    body: "Element"


@dataclass(frozen=True)
class Lookahead:
    body: "Element"
    positive: bool


Element = Terminal | Call | Constant | Sequence | Choice | Optional | Repeat | Lookahead

VALUE = "@"  # the capture of a rule that makes no node


@dataclass
class Rule:
    name: str
    body: Element
    kind: str | None = None
    joins_text: bool = False
    gives_one_node: bool = False  # otherwise it gives a list of nodes or texts


@dataclass
class Grammar:
    rules: dict[str, Rule]
    kinds: list[Kind]
    token_pattern: str
    token_groups: dict[int, tuple[str, dict[str, str]]]
    ignore_case: bool
    classes: dict[str, frozenset[str]] = field(default_factory=dict)

    def slots(self, rule: Rule) -> dict[str, int]:
        return {f.name: f.slot for kind in self.kinds if kind.name == rule.kind for f in kind.fields}


def children(element: Element) -> tuple[Element, ...]:
    if isinstance(element, Sequence | Choice):
        return element.parts
    return (element.body,) if isinstance(element, Optional | Repeat | Lookahead) else ()


def walk(element: Element) -> Iterator[Element]:
    yield element
    for child in children(element):
        yield from walk(child)


def alternatives(element: Element) -> tuple[Element, ...]:
    return element.parts if isinstance(element, Choice) else (element,)


def captures(element: Element) -> list[Terminal | Call | Constant]:
    return [leaf for leaf in walk(element) if isinstance(leaf, Terminal | Call | Constant) and leaf.capture]
