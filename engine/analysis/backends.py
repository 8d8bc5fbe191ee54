"""What an analyzer asks of an engine. The generated code and the pyDatalog back end both answer it."""

from collections.abc import Callable
from typing import Protocol

from ..datalog.checks import CheckSpec
from ..datalog.runtime.forest import Forest
from ..datalog.values import Row
from ..parsing.tree import Tree


class Backend(Protocol):
    forest: Forest
    checks: list[CheckSpec]

    def push(self, trees: list[Tree]) -> None: ...
    def drop(self) -> None: ...
    def rows(self, key: str) -> set[Row]: ...
    def findings(self, wanted: Callable[[CheckSpec], bool]) -> list[tuple[CheckSpec, Row]]: ...
    def has_attribute(self, key: str) -> bool: ...
    def answers(self, key: str, inputs: Row, outputs: int) -> list[Row]: ...
