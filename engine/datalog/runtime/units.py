"""What a generated module says about itself. It stores these as plain tuples, which load quickly."""

from typing import Any, NamedTuple

from ..values import Row


class PlainCode(NamedTuple):
    seed: str  # the names of functions
    steps: tuple[tuple[str, str], ...]  # each with the relation whose new rows it takes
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
