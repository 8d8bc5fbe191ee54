"""A checked rule program. Terms are flat: a variable (a string) or a constant; all else is a literal of its own."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from ..parsing.files import Place
from ..parsing.tree import Field
from .checks import CheckSpec
from .values import Type


class Const:
    __slots__ = ("value",)

    def __init__(self, value: Any) -> None:
        self.value = value


Term = str | Const
Column = tuple[str, Type]

# "tree" relations have a node in their first column, and "computed" ones a function of their inputs.
Form = Literal["plain", "attribute", "tree", "computed"]


@dataclass(eq=False)
class Relation:
    key: str  # unique in the program; differs from `name` where it hides another relation
    name: str
    columns: list[Column]
    form: Form = "plain"
    owner: str = "engine"
    where: str = ""
    doc: str = ""
    type_names: list[str] = field(default_factory=list)
    inputs: int = 0
    one: bool = False
    default: tuple[Any, ...] | bool | None = None
    check: CheckSpec | None = None
    marks: set[str] = field(default_factory=set)  # "public", "extensible", "input", "output"
    kind: int | None = None  # of the node, for the facts that a grammar declares
    tree_field: Field | None = None
    static: bool = True  # it does not depend on the tree
    group: int = -1  # shared by relations that depend on each other
    recursive: bool = False

    @property
    def outputs(self) -> int:
        return len(self.columns) - self.inputs

    def signature(self) -> str:
        types = self.type_names or [type_text(t) for _, t in self.columns]
        columns = [f"{name}: {t}" for (name, _), t in zip(self.columns, types, strict=True)]
        if self.form != "attribute":
            return f"{self.name}({', '.join(columns)})"
        outputs = f" -> {'one ' * self.one}({', '.join(columns[self.inputs :])})" * bool(self.outputs)
        return f"{self.name}({', '.join(columns[: self.inputs])}){outputs}"


@dataclass(eq=False)
class Atom:
    place: Place
    relation: Relation
    terms: list[Term]
    own: bool = False  # it ranges over the layer being analysed


@dataclass(eq=False)
class Cyclic:
    place: Place
    relation: Relation
    terms: list[Term]


@dataclass(eq=False)
class Equal:
    place: Place
    terms: list[Term]


@dataclass(eq=False)
class Compute:
    """`terms[0] = function(*terms[1:])` or, for a test, `function(*terms)`. A language's functor begins with `@`."""

    place: Place
    function: str
    terms: list[Term]
    is_test: bool = False


@dataclass(eq=False)
class Construct:
    """`terms[0]` is the branch, or with no tag the record or list, whose parts are `terms[1:]`."""

    place: Place
    tag: bytes | None
    terms: list[Term]


@dataclass(eq=False)
class Negation:
    place: Place
    bodies: list[list["Goal"]]  # none of them has a solution
    terms: list[Term] = field(default_factory=list)
    outer: frozenset[str] = frozenset()
    last: bool = False  # it seldom fails, so it waits for all the other goals


@dataclass(eq=False)
class Aggregate:
    """`terms[0]` is the result; a rank's subject follows. `collected` is the value, then the keys to order by."""

    place: Place
    operator: str
    terms: list[Term]
    bodies: list[list["Goal"]]
    collected: list[Term]
    separator: str = ""
    outer: frozenset[str] = frozenset()
    named_only: bool = False  # solutions that differ only in a `_` count once

    def solution_variables(self) -> list[str]:
        """The variables that tell one solution from another."""
        locals_of = [frozenset[str]().union(*map(used, body)) - self.outer for body in self.bodies]
        shared = frozenset.intersection(*locals_of) if locals_of else frozenset[str]()
        return sorted(name for name in shared if not (self.named_only and written_name(name) == "_"))


Goal = Atom | Cyclic | Equal | Compute | Construct | Negation | Aggregate


@dataclass(eq=False)
class Rule:
    """An attribute's inputs are distinct variables in `head`. A rule applies if those of lower `rank` gave nothing."""

    place: Place
    relation: Relation
    head: list[Term]
    body: list[Goal]
    rank: int = 0

    @property
    def where(self) -> str:
        return f"{self.place.file.path}:{self.place.file.line_and_column(self.place.start)[0]}"

    @property
    def inputs(self) -> frozenset[str]:
        return variables(self.head[: self.relation.inputs])


@dataclass
class Branch:
    tag: bytes
    type: str
    columns: list[Column]


@dataclass
class Namespace:
    """What the files of one owner declare: the engine, the core, a language or a user."""

    owner: str
    relations: dict[str, Relation] = field(default_factory=dict)
    types: dict[str, Type] = field(default_factory=dict)
    branches: dict[str, Branch] = field(default_factory=dict)
    records: dict[str, list[Column]] = field(default_factory=dict)
    functors: dict[str, tuple[list[Column], Type]] = field(default_factory=dict)


@dataclass
class Program:
    namespaces: list[Namespace]  # the innermost last
    relations: list[Relation]  # those that this program defines, not those that it imports
    rules: dict[Relation, list[Rule]]
    warnings: list[Any] = field(default_factory=list)


def type_text(t: Type) -> str:
    return f"list<{type_text(t[1])}>" if isinstance(t, tuple) else {"entity": "Node"}.get(t, t)


def variables(terms: list[Term]) -> frozenset[str]:
    return frozenset([term for term in terms if isinstance(term, str)])


def used(goal: Goal) -> frozenset[str]:
    """The variables that `goal` shares with the body around it."""
    return variables(goal.terms) | goal.outer if isinstance(goal, Negation | Aggregate) else variables(goal.terms)


def walk(body: list[Goal], negative: bool = False) -> Iterator[tuple[Goal, bool]]:
    """Each goal at any depth, and whether it lies under negation or aggregation."""
    for goal in body:
        yield goal, negative
        if isinstance(goal, Negation | Aggregate):
            for inner in goal.bodies:
                yield from walk(inner, True)


def relations_read(goal: Goal) -> list[Relation]:
    return [inner.relation for inner, _ in walk([goal]) if isinstance(inner, Atom | Cyclic)]


def substitute(goal: Goal, change: Callable[[str], Term]) -> Goal:
    def changed(terms: list[Term]) -> list[Term]:
        return [change(term) if isinstance(term, str) else term for term in terms]

    copy = replace(goal, terms=changed(goal.terms))
    if isinstance(copy, Negation | Aggregate):
        copy.bodies = [[substitute(inner, change) for inner in body] for body in copy.bodies]
        copy.outer = variables(changed(list(copy.outer)))
    if isinstance(copy, Aggregate):
        copy.collected = changed(copy.collected)
    return copy


def written_name(variable: str) -> str:
    """A variable as its author wrote it; "" or a name with `_` in front for one that has no name."""
    return variable.partition("#")[0]
