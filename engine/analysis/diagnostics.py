"""Diagnostics, and how the rows of checks become them."""

from typing import Any, NamedTuple

from ..datalog.checks import EXTRAS, CheckSpec, Part, Template
from ..datalog.runtime.forest import Forest
from ..datalog.values import Row, Type, in_order, is_branch, origin, spell
from ..parsing.files import Place
from ..parsing.tree import Tree
from .backends import Backend

SYNTAX_ERROR = "syntax-error"
_QUOTED_CHARACTERS = 60


class Location(NamedTuple):
    """Lines and columns count from 1, in code points, and the end is exclusive."""

    path: str
    line: int
    column: int
    end_line: int
    end_column: int

    def to_json(self, path: str = "") -> dict[str, Any]:
        """Has "path" only if that is not the one given."""
        return {key: value for key, value in self._asdict().items() if key != "path" or value != path}


def location_of(place: Place) -> Location:
    file = place.file
    return Location(file.path, *file.line_and_column(place.start), *file.line_and_column(place.end))


class Related(NamedTuple):
    location: Location
    message: str


class Edit(NamedTuple):
    location: Location
    replacement: str


class Diagnostic(NamedTuple):
    """One finding. Its `fix` is a group of edits that are made together or not at all."""

    location: Location
    code: str
    severity: str
    phase: str
    message: str
    upstream: tuple[str, ...] = ()
    related: tuple[Related, ...] = ()
    help: tuple[str, ...] = ()
    fix: tuple[Edit, ...] = ()

    @property
    def line(self) -> int:
        return self.location.line

    @property
    def column(self) -> int:
        return self.location.column

    @property
    def end_line(self) -> int:
        return self.location.end_line

    @property
    def end_column(self) -> int:
        return self.location.end_column

    def __str__(self) -> str:
        place = f"{self.location.path}:" * bool(self.location.path) + f"{self.line}:{self.column}"
        return f"{place}: {self.severity}[{self.code}]: {self.message}" + "".join(f" ({text})" for text in self.help)

    def to_json(self, path: str = "") -> dict[str, Any]:
        """`path` is that of the source; a place elsewhere names its own."""
        found: dict[str, Any] = {"code": self.code, "upstream": list(self.upstream), "severity": self.severity}
        found |= {"phase": self.phase, "message": self.message, **self.location.to_json(path)}
        related = [{"message": other.message, **other.location.to_json(path)} for other in self.related]
        edits = [{"replacement": edit.replacement, **edit.location.to_json(path)} for edit in self.fix]
        return found | {k: v for k, v in (("help", list(self.help)), ("related", related), ("fix", edits)) if v}


def syntax_diagnostics(tree: Tree, upstream: tuple[str, ...]) -> list[Diagnostic]:
    return [Diagnostic(location_of(at), SYNTAX_ERROR, "error", "syntax", text, upstream) for at, text in tree.failures]


def from_finding(backend: Backend, tree: Tree, check: CheckSpec, row: Row) -> Diagnostic | None:
    """None if the finding lies in a lower layer."""
    forest = backend.forest
    if (node := origin(row[0])) is not None and node < tree.first:
        return None

    def located(entity: Any) -> Location | None:
        place = forest.place(entity)
        return location_of(place) if place else None

    def filled(template: Template) -> str:
        return "".join(p if isinstance(p, str) else printed(forest, row[p], check.types[p]) for p in template)

    def value(part: Part) -> Any:
        return part if isinstance(part, str) else row[part]

    def extra(name: str) -> list[Row]:
        key = f"{check.key}.{name}"
        return in_order(backend.answers(key, row, len(EXTRAS[name]))) if backend.has_attribute(key) else []

    upstream = [name for held in map(value, check.upstream) for name in (held if isinstance(held, tuple) else [held])]
    related = [(row[column], filled(text)) for column, text in check.related] + extra("related")
    edits = [(located(at), text) for at, text in [(row[c], filled(text)) for c, text in check.fixes] + extra("fix")]
    in_source = all(at and at.path == tree.files[0].path for at, _ in edits)
    return Diagnostic(
        located(row[0]) or Location(tree.files[0].path, 1, 1, 1, 1),
        check.code,
        "error" if value(check.severity) == "error" else "warning",
        "syntax" if value(check.phase) == "syntax" else "semantic",
        filled(check.message),
        tuple(dict.fromkeys(str(name) for name in [*upstream, *(name for (name,) in extra("upstream"))] if name)),
        tuple(Related(at, text) for entity, text in related if (at := located(entity))),
        tuple(text for text in [*map(filled, check.help), *(text for (text,) in extra("help"))] if text),
        tuple(sorted({Edit(at, text) for at, text in edits if at and in_source})),
    )


def printed(forest: Forest, value: Any, t: Type) -> str:
    """A value as a message shows it."""
    if t == "entity":
        place = forest.place(value)
        return excerpt(place.text) if place else printed(forest, value[-1], "any")
    if isinstance(value, tuple) and not is_branch(value):
        return ", ".join(printed(forest, item, t[1] if isinstance(t, tuple) else "any") for item in value)
    return value if isinstance(value, str) else spell(value)


def excerpt(text: str) -> str:
    line = " ".join(text[: 4 * _QUOTED_CHARACTERS].split())
    return line if len(line) <= _QUOTED_CHARACTERS >= len(text) / 4 else f"{line[: _QUOTED_CHARACTERS - 1]}…"
