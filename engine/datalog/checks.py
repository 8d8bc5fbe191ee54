"""How a check's rows become findings."""

from typing import NamedTuple

from .values import Type

Part = str | int  # fixed text, or the number of a column
Template = tuple[Part, ...]

# The attributes that rules may give a check, and their outputs.
EXTRAS: dict[str, list[tuple[str, Type]]] = {
    "help": [("text", "symbol")],
    "related": [("place", "entity"), ("text", "symbol")],
    "fix": [("target", "entity"), ("replacement", "symbol")],
    "upstream": [("name", "symbol")],
}


class CheckSpec(NamedTuple):
    key: str
    code: str
    types: tuple[Type, ...]
    severity: Part
    message: Template
    phase: Part = "semantic"
    upstream: tuple[Part, ...] = ()
    related: tuple[tuple[int, Template], ...] = ()
    help: tuple[Template, ...] = ()
    fixes: tuple[tuple[int, Template], ...] = ()
    optional: bool = False
