"""What a generated module says about itself. It stores these as plain tuples, which load quickly."""

from typing import Any, NamedTuple

from ..values import Row


class StepCode(NamedTuple):
    read: str  # the relation whose new rows it takes
    on_rows: str  # the names of functions
    on_sets: str = ""
    carrier: str = ""  # the relation whose sets that moves, unless they are the new rows'


class PlainCode(NamedTuple):
    seed: str  # the name of a function
    steps: tuple[Row, ...]
    layout: tuple[int, int]  # how many columns it has, and which of them its steps carry
    group: int  # -1 unless it is recursive
    static: bool
    where: str
    sources: tuple[int | str, ...] | None  # a layer has no rows unless it has nodes or rows of one of these


class AttributeCode(NamedTuple):
    name: str
    memoised: bool
    recursive: bool
    static: bool
    about_nodes: bool
    empty: Any  # the answer that stands for no rows
    default: Any  # None if it has none


class Unit(NamedTuple):
    plain: dict[str, Row]
    attributes: dict[str, Row]
    accesses: tuple[Row, ...]
    checks: tuple[Row, ...]
    read_across_layers: tuple[str, ...]
    scratch_memos: tuple[str, ...]
    rule_lines: tuple[tuple[int, str], ...]
    warnings: tuple[str, ...]
