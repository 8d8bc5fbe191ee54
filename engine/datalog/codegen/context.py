"""What the parts of the code generator share: the module being written, and the state of one nest of loops."""

import re
from dataclasses import dataclass, field
from typing import Any

from ...codewriter import CodeWriter
from ..functions import wrap
from ..program import Const, Program, Relation, Term
from ..runtime.relations import Access
from .guards import Guards
from .memos import Memos

_LOOP_DEPTH = 18  # Python compiles at most 20 nested blocks


def identifier(key: str) -> str:
    return re.sub(r"[^A-Za-z0-9_]", lambda match: f"_{ord(match[0]):x}_", key)


def tuple_of(items: list[str]) -> str:
    return f"({', '.join(items)}{',' * (len(items) == 1)})"


def key_of(items: list[str]) -> str:
    """One item stands for itself; none or several make a tuple."""
    return items[0] if len(items) == 1 else tuple_of(items)


class Module:
    """The names in a module end in its `suffix`, as all of a workspace's modules share their globals."""

    def __init__(self, program: Program, suffix: str, wraps: bool, profiles: bool) -> None:
        self.rules = program.rules
        self.guards = Guards(program)
        self.attribute_memos = Memos(program)
        self.suffix = suffix
        self.wraps = wraps
        self.profiles = profiles
        self.out = CodeWriter()
        self.accesses: dict[Access, str] = {}
        self.constants: dict[str, str] = {}
        self.memos: list[str] = []
        self.rule_lines: list[tuple[int, str]] = []

    def access(self, access: Access) -> str:
        return self.accesses.setdefault(access, f"G{len(self.accesses)}{self.suffix}")

    def constant(self, source: str) -> str:
        return self.constants.setdefault(source, f"C{len(self.constants)}{self.suffix}")

    def among(self, value: str, numbers: frozenset[int]) -> str:
        if len(numbers) == 1:
            return f"{value} == {min(numbers)}"
        return f"{value} in {self.constant(f'frozenset({tuple(sorted(numbers))})')}"

    def scratch_memo(self) -> str:
        self.memos.append(f"W{len(self.memos)}{self.suffix}")
        return self.memos[-1]

    def literal(self, value: Any) -> str:
        if isinstance(value, tuple):
            return tuple_of([self.literal(part) for part in value])
        if isinstance(value, str | bytes):
            return repr(value)
        return f"({wrap(value) if self.wraps else value!r})".replace("inf", "1e999")


@dataclass
class Nest:
    """The blocks opened so far for one body, and what is known inside them."""

    module: Module
    head: Relation
    values: dict[str, str] = field(default_factory=dict)  # variable → Python expression
    records: dict[str, str] = field(default_factory=dict)  # expression of a node → its record
    kinds: dict[str, int] = field(default_factory=dict)
    nodes: set[str] = field(default_factory=set)  # expressions known to be nodes, not other entities
    negative: bool = False
    names: list[int] = field(default_factory=lambda: [0])
    opened: list[bool] = field(default_factory=list)  # True for a loop
    loops_around: int = 0
    counters: list[str] = field(default_factory=list)  # for each loop, what rises with each turn, or ""
    conditions: list[str] = field(default_factory=list)

    def inner(self) -> "Nest":
        self.flush()
        known = dict(self.values), dict(self.records), dict(self.kinds), set(self.nodes)
        return Nest(self.module, self.head, *known, True, self.names, loops_around=self.loops)

    @property
    def loops(self) -> int:
        return self.loops_around + sum(self.opened)

    @property
    def bound(self) -> frozenset[str]:
        return frozenset(self.values)

    def fresh(self) -> str:
        self.names[0] += 1
        return f"v{self.names[0]}"

    def has(self, term: Term) -> bool:
        return isinstance(term, Const) or term in self.values

    def value(self, term: Term) -> str:
        return self.module.literal(term.value) if isinstance(term, Const) else self.values[term]

    def require(self, condition: str) -> None:
        self.conditions.append(condition)

    def flush(self) -> None:
        if self.conditions:
            self.module.out.open(f"if {' and '.join(self.conditions)}:")
            self.opened.append(False)
            self.conditions = []

    def line(self, *texts: str) -> None:
        self.flush()
        self.module.out.line(*texts)

    def let(self, expression: str) -> str:
        """A name for `expression`, which has a value. Assigning inside a condition keeps the nesting shallow."""
        name = self.fresh()
        if self.conditions:
            self.require(f"({name} := {expression}) is not None")
        else:
            self.line(f"{name} = {expression}")
        return name

    def let_present(self, expression: str) -> str:
        name = self.fresh()
        self.require(f"({name} := {expression}) is not None")
        return name

    def loop(self, target: str, source: str, counter: str = "") -> None:
        self.flush()
        if self.loops >= _LOOP_DEPTH:
            raise OverflowError
        self.module.out.open(f"for {target} in {source}:")
        self.opened.append(True)
        self.counters.append(counter)

    def match(self, term: Term, expression: str) -> None:
        """Bind `term` to `expression`, or compare them if it has a value."""
        if self.has(term):
            if self.value(term) != expression:
                self.require(f"{self.value(term)} == {expression}")
        elif isinstance(term, str):
            self.values[term] = expression

    def loop_over_rows(self, terms: list[Term], source: str, given: tuple[int, ...] = ()) -> None:
        """`given` are the columns that `source` has already matched."""
        names = ["_" if column in given else self.fresh() for column in range(len(terms))]
        self.loop(tuple_of(names) if names else "_", source, names[0] if source.startswith("enumerate(") else "")
        for term, name in zip(terms, names, strict=True):
            if name != "_":
                self.match(term, name)

    def close(self, done: str = "") -> None:
        """End all blocks. Where the flag `done` is set, each loop is left."""
        self.flush()
        for is_loop in reversed(self.opened):
            if is_loop and done:
                self.module.out.line(f"if {done}: break")
            self.module.out.close()
        self.opened = []
