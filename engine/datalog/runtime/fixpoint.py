"""Semi-naive evaluation: each round joins only the rows that the last one found.

Where rounds keep finding rows that are known already, the rows are also held as sets of one column's values, each
under the other columns. A step that only carries that column along then moves a whole set at once.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping
from itertools import repeat
from operator import itemgetter
from typing import Any, NamedTuple

from ... import limits
from ...errors import RuleError
from ..values import Row
from .relations import Table
from .units import StepCode

Sets = defaultdict[Any, set[Any]]
New = Mapping[Table, Collection[Row]]
REPEATS_FOR_SETS = 1_000  # known rows that a round must find, besides one for each four new ones


class _Step(NamedTuple):
    head: Table
    read: Table
    on_rows: Callable[[set[Row], Iterable[Row]], None]
    on_sets: Callable[[Sets, Iterable[Row], Sets], None] | None
    carrier: Table | None  # None if the new rows carry the column


class _AsSets:
    """One table's rows. A key is the other column, or a tuple if there are more."""

    def __init__(self, table: Table, width: int, carried: int, new: Collection[Row]) -> None:
        self._carried = carried
        self._others = [column for column in range(width) if column != carried]
        self.new = self._add(defaultdict(set), new)
        self.known = self._add(self._add(defaultdict(set), table.own), new)
        self.found: Sets = defaultdict(set)

    def _add(self, sets: Sets, rows: Iterable[Row]) -> Sets:
        key_of, carried = itemgetter(*self._others), self._carried
        for row in rows:
            sets[key_of(row)].add(row[carried])
        return sets

    def end_round(self, found_singly: set[Row]) -> list[Row]:
        """The rows that are new. A list keeps those under one key together, which spares the processor's cache."""
        found, known, is_pair = self._add(self.found, found_singly), self.known, len(self._others) == 1
        self.new, self.found = defaultdict(set), defaultdict(set)
        rows: list[Row] = []
        for key, values in found.items():
            if fresh := values - known[key]:
                known[key] |= fresh
                self.new[key] = fresh
                columns: list[Iterable[Any]] = [repeat(key)] if is_pair else [*map(repeat, key)]
                columns.insert(self._carried, fresh)
                rows += zip(*columns, strict=False)
        return rows


def solve(group: Mapping[str, Table], new: New, functions: Mapping[str, Any]) -> None:
    """Extends the tables of a recursive group, from their first rows, until no step finds more."""
    steps = [
        _Step(table, group[code.read], functions[code.on_rows], functions.get(code.on_sets), group.get(code.carrier))
        for table in group.values()
        for code in map(StepCode._make, table.code.steps if table.code else ())
    ]
    may_use_sets = any(step.on_sets for step in steps) and not any(table.below for table in new)
    sets: dict[Table, _AsSets] = {}
    for _ in range(limits.RECURSION_ROUNDS):
        for table, rows in new.items():
            table.extend(rows)
            if len(table.own) > limits.DERIVED_ROWS:
                raise _endless(table, f"{limits.DERIVED_ROWS:,} rows")
        found = _round(steps, new, sets)
        new = {t: sets[t].end_round(rows) if t in sets else rows - t.own for t, rows in found.items()}
        if not (fresh := sum(map(len, new.values()))):
            return
        if may_use_sets and not sets and sum(map(len, found.values())) - fresh >= REPEATS_FOR_SETS + fresh // 4:
            sets = {t: _AsSets(t, *t.code.layout, rows) for t, rows in new.items() if t.code and t.code.layout[0] > 1}
    raise _endless(next(table for table in new if new[table]), f"{limits.RECURSION_ROUNDS:,} rounds")


def _round(steps: list[_Step], new: New, sets: dict[Table, _AsSets]) -> dict[Table, set[Row]]:
    found: dict[Table, set[Row]] = {table: set() for table in new}
    for head, read, on_rows, on_sets, carrier in steps:
        if new[read] and sets and on_sets:
            on_sets(sets[head].found, new[read], sets[carrier].known if carrier else sets[read].new)
        elif new[read]:
            on_rows(found[head], new[read])
    return found


def _endless(table: Table, limit: str) -> RuleError:
    where = table.code.where if table.code else ""
    return RuleError(f"{where}: `{table.key.removeprefix('user:')}` was still growing at the limit of {limit}")
