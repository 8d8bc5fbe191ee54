"""Turns an exception in generated code into a message about the rule that raised it."""

import traceback
from bisect import bisect_right
from typing import Any

from ... import limits
from ...errors import LimitError, RuleError
from ..values import spell
from .cycles import Unsettled
from .support import Conflict

RuleLines = tuple[tuple[int, str], ...]  # the first line of each rule's code, and the rule's place and name


def blame(error: Exception, lines_by_module: dict[str, RuleLines]) -> Exception:
    rule, table = "", RuleLines()
    for frame, line in traceback.walk_tb(error.__traceback__):
        lines = lines_by_module.get(frame.f_code.co_filename)
        if lines and (found := lines[max(0, bisect_right(lines, line or 0, key=lambda entry: entry[0]) - 1)][1]):
            rule, table = found, lines
    if isinstance(error, Conflict):
        first, second, one, other = error.args
        also = f"the rule at {table[first][1].rpartition(': ')[0]} gives {spell(one)}"
        return RuleError(f"{table[second][1]} allows one answer, but this rule gives {spell(other)} and {also}")
    if isinstance(error, Unsettled):
        calls = [_call(key, inputs) for key, inputs in error.args[1][:20]]
        return RuleError(f"{rule}: {error.args[0]}: {' → '.join([*calls, calls[0]])}")
    if isinstance(error, RecursionError):
        return LimitError(f"{rule} went past the limit of {limits.CALL_DEPTH:,} nested calls")
    if isinstance(error, LimitError):
        return LimitError(f"{error}, in the rule at {rule}" if rule else str(error))
    return error if isinstance(error, MemoryError) else RuleError(f"{rule} failed: {error} ({type(error).__name__})")


def _call(key: str, inputs: Any) -> str:
    return f"{key.removeprefix('user:')}({spell(inputs).removeprefix('[').removesuffix(']')})"
