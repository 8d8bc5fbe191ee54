"""Rows held as a set of last columns under the other columns, which lets a join work on whole sets."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from itertools import repeat
from operator import itemgetter
from typing import Any

from ..values import Row

Sets = dict[Row, set[Any]]
last_column = itemgetter(-1)


def as_sets(rows: Iterable[Row]) -> Sets:
    sets: Sets = defaultdict(set)
    for row in rows:
        sets[row[:-1]].add(row[-1])
    return sets


def add_sets(rows: set[Row], sets: Sets) -> None:
    for others, values in sets.items():
        rows.update(zip(*map(repeat, others), values, strict=False))


class LastColumns(dict[Any, set[Any]]):
    """The last columns of the rows that an index has under a key."""

    def __init__(self, rows_under: Callable[[Any], Iterable[Row]]) -> None:
        self._rows_under = rows_under

    def __missing__(self, key: Any) -> set[Any]:
        self[key] = values = set(map(last_column, self._rows_under(key)))
        return values
