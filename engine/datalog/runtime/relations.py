"""The rows of a plain relation, by layer, and the indexes through which generated code reads them."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Collection, Iterable
from operator import itemgetter
from typing import Any, NamedTuple

from ..values import Row, order
from .units import PlainCode

Index = dict[Any, list[Row]]
Seed = Callable[[set[Row]], None]
_STATIC_INPUTS = ("dialect", "dialect_given")


class Access(NamedTuple):
    """One way to read a relation: "scan", "member", "index" on some columns, or "ordered" by one more."""

    relation: str
    how: str
    columns: tuple[int, ...] = ()
    own: bool = False
    by: int = 0
    simple: bool = True  # Python can compare that column's values itself


NO_ROWS: dict[str, Callable[..., Any]] = {
    "index": {}.get,
    "member": frozenset[Row]().__contains__,
    "scan": tuple,
    "ordered": lambda *_: (),
}


def _add(index: Index, columns: tuple[int, ...], rows: Iterable[Row]) -> Index:
    key_of = itemgetter(*columns) if columns else lambda _: ()
    for row in rows:
        key = key_of(row)
        if key in index:
            index[key].append(row)
        else:
            index[key] = [row]
    return index


class Rows:
    """`below` is frozen. An index on it is shared with the top layer, whose rows are taken out again afterwards."""

    __slots__ = ("_is_complete", "_lower", "_own", "_shared", "below", "own")

    def __init__(self) -> None:
        self.own: set[Row] = set()
        self.below: set[Row] = set()
        self._own: dict[tuple[int, ...], Index] = {}
        self._lower: dict[tuple[int, ...], Index] = {}
        self._shared: list[tuple[int, ...]] = []
        self._is_complete = True  # False once rows are added in rounds

    def extend(self, rows: Collection[Row]) -> None:
        """Add rows that `own` lacks."""
        self._is_complete = False
        self.own.update(rows)
        for columns, index in self._own.items():
            _add(index, columns, rows)
        for columns in self._shared:
            _add(self._lower[columns], columns, set(rows) - self.below)

    def drop_own(self) -> None:
        for columns in self._shared:
            index = self._lower[columns]
            for key, rows in _add({}, columns, self.own - self.below).items():
                del index[key][-len(rows) :]
                if not index[key]:
                    del index[key]
        self.own, self._own, self._shared = set(), {}, []

    def freeze(self) -> None:
        rows, self._shared, self._lower = self.own, [], {}
        self.drop_own()
        self.below |= rows

    def index(self, columns: tuple[int, ...], own: bool) -> Index:
        if own or not self.below:
            if not self.own and self._is_complete:
                return {}
            if columns not in self._own:
                self._own[columns] = _add({}, columns, self.own)
            return self._own[columns]
        if columns not in self._lower:
            self._lower[columns] = _add({}, columns, self.below)
        if columns not in self._shared and (self.own or not self._is_complete):
            self._shared.append(columns)
            _add(self._lower[columns], columns, self.own - self.below)
        return self._lower[columns]

    def getter(self, access: Access) -> Callable[..., Any]:
        own, below = self.own, self.below
        if not own and (access.own or not below) and self._is_complete:
            return NO_ROWS[access.how]
        if access.how == "index":
            return self.index(access.columns, access.own).get
        if access.how == "ordered":
            return _ordered(self.index(access.columns, False), access.by, access.simple)
        if access.own or not below:
            return own.__contains__ if access.how == "member" else own.__iter__
        return (lambda row: row in own or row in below) if access.how == "member" else lambda: own | below


class Table(Rows):
    __slots__ = ("code", "is_recursive", "key", "known", "seeds", "static")

    def __init__(self, key: str, code: PlainCode | None, seeds: list[Seed]) -> None:
        super().__init__()
        self.key = key
        self.code = code  # None for what the engine supplies
        self.is_recursive = bool(code and code.group >= 0)
        self.seeds = seeds
        self.static = code.static if code else key in _STATIC_INPUTS
        self.known = False  # it is computed, or being computed, for the top layer


def _ordered(index: Index, column: int, simple: bool) -> Callable[..., Iterable[Row]]:
    sort_key: Callable[[Row], Any] = itemgetter(column) if simple else lambda row: order(row[column])
    groups: dict[Any, tuple[list[Any], list[Row]]] = {}

    def rows_from(key: Any, descending: bool, limit: Any = None, inclusive: bool = False) -> Iterable[Row]:
        """The rows under `key`, starting at the limit. The caller tests the limit again, so one row needs no search."""
        rows = index.get(key, ())
        if len(rows) < 2:
            return rows
        if key not in groups:
            in_order = sorted(rows, key=sort_key)
            groups[key] = [sort_key(row) for row in in_order], in_order
        keys, in_order = groups[key]
        if limit is None:
            return reversed(in_order) if descending else in_order
        cut = (bisect_right if inclusive == descending else bisect_left)(keys, limit if simple else order(limit))
        return map(in_order.__getitem__, range(cut - 1, -1, -1) if descending else range(cut, len(keys)))

    return rows_from
