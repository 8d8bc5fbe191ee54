"""Plain relations, computed when they are first read, and the getters through which generated code reads them."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from ..values import Row
from .fixpoint import solve
from .forest import Forest
from .relations import Access, Seed, Table
from .units import PlainCode, Unit

_NEW_LOWER_LAYER = -1  # a trigger of every table


class Tables:
    def __init__(self, names: dict[str, Any], forest: Forest, inputs: Mapping[str, Iterable[Row]]) -> None:
        self._names = names
        self._forest = forest
        self._inputs = inputs
        self._codes: dict[str, list[Row]] = {}
        self._accesses: list[Row] = []
        self._tables: dict[str, Table] = {}
        self._touched: list[Table] = []
        self._stubs: dict[str, Callable[..., Any]] = {}  # those that the top layer has replaced
        self._asleep: dict[int, dict[str, Callable[..., Any]]] = {}  # stubs, by the kinds that bring them back
        self._triggers: dict[str, frozenset[int] | None] = {}

    def link(self, unit: Unit) -> None:
        for key, code in unit.plain.items():
            self._codes.setdefault(key, []).append(code)
        self._accesses += unit.accesses
        self._names.update({access[0]: self._stub(access) for access in unit.accesses})

    def _stub(self, described: Row) -> Callable[..., Any]:
        """Stands in for a getter until its first use, and then puts the real one in its place."""
        names, stubs, name = self._names, self._stubs, described[0]
        table: Any = None
        access: Any = None
        triggers: frozenset[int] | None = None

        def stub(*arguments: Any) -> Any:
            nonlocal table, access, triggers
            if table is None:
                table, access = self.table(described[1]), Access._make(described[1:])
                triggers = self.triggers(table.key)
            if triggers is not None and triggers.isdisjoint(names["OWN"]):
                for kind in (*triggers, _NEW_LOWER_LAYER):
                    self._asleep.setdefault(kind, {})[name] = stub
            elif table.static:
                self.computed(table.key)
            else:
                if not table.known:
                    self.compute(table)
                stubs[name] = stub
            names[name] = getter = table.getter(access)
            return getter(*arguments)

        return stub

    def triggers(self, key: str) -> frozenset[int] | None:
        """The node kinds of which a layer must have one to add rows to this table; None if that is not known."""
        if key not in self._triggers:
            self._triggers[key] = None
            codes = [PlainCode._make(code) for code in self._codes.get(key, ())]
            if (
                codes
                and key not in self._inputs
                and all(c.sources is not None and not c.static and c.group < 0 for c in codes)
            ):
                sources = [source for code in codes for source in code.sources or ()]
                each = [self.triggers(s) if isinstance(s, str) else frozenset([s]) for s in sources]
                self._triggers[key] = None if None in each else frozenset[int]().union(*filter(None, each))
        return self._triggers[key]

    def wake(self, kinds: Iterable[int] = (_NEW_LOWER_LAYER,)) -> None:
        """A getter of a table that had no triggers outlasts its layer, until a layer has one of these kinds."""
        for kind in self._asleep.keys() & kinds:
            self._names.update(self._asleep.pop(kind))

    def table(self, key: str) -> Table:
        if key not in self._tables:
            codes = [PlainCode._make(code) for code in self._codes.get(key, ())]
            seeds: list[Seed] = [self._names[code.seed] for code in codes]
            if key in self._inputs:
                seeds.append(lambda rows: rows.update(self._inputs[key]))
            table = self._tables[key] = Table(key, codes[0] if codes else None, seeds)
            if key == "root" and not codes:
                seeds.append(self._roots)
            elif not codes and not table.static:
                forest, first = self._forest, self._names["FIRST"]
                seeds.append(lambda rows: rows.update(forest.rows(key, range(first[0], len(forest.records)))))
                table.below.update(forest.rows(key, range(first[0])))
        return self._tables[key]

    def _roots(self, rows: set[Row]) -> None:
        first = self._names["FIRST"][0]
        rows.update((tree.first, tree.role) for tree in self._forest.trees if tree.first >= first and tree.records)

    def computed(self, key: str) -> Table:
        if not (table := self.table(key)).known:
            self.compute(table)
        return table

    def compute(self, table: Table) -> None:
        if table.code and table.code.group >= 0:
            group = table.code.group
            self._fixpoint(
                [self.table(key) for key, codes in self._codes.items() if PlainCode._make(codes[0]).group == group]
            )
            return
        rows: set[Row] = set()
        for seed in table.seeds:
            seed(rows)
        table.own, table.known = rows, True
        if not table.static:
            self._touched.append(table)

    def _fixpoint(self, group: list[Table]) -> None:
        first_rows: dict[Table, set[Row]] = {table: set() for table in group}
        for table in group:
            for seed in table.seeds:
                seed(first_rows[table])
        for table in group:
            table.own, table.known = set(), True
            self._touched += [] if table.static else [table]
        try:
            solve({table.key: table for table in group}, first_rows, self._names)
        except BaseException:
            self._abandon(group)
            raise

    def _abandon(self, group: list[Table]) -> None:
        for table in group:
            table.drop_own()
            table.known = False
        keys = {table.key for table in group}
        self._names.update({access[0]: self._stub(access) for access in self._accesses if access[1] in keys})

    def drop(self) -> None:
        for table in self._touched:
            table.known = False
            if table.own or (table.code and table.code.steps):
                table.drop_own()
        self._touched.clear()
        self._names.update(self._stubs)
        self._stubs.clear()

    def freeze(self) -> None:
        for table in self._touched:
            table.freeze()
        self.drop()
        self.wake()
        for table in self._tables.values():
            if not table.code and table.key != "root" and not table.static:  # the tree's facts, read or not
                table.own = set(self._forest.rows(table.key, range(len(self._forest.records))))
                table.freeze()

    def frozen(self) -> dict[str, set[Row]]:
        return {
            key: table.below for key, table in self._tables.items() if table.below and (table.code or key == "root")
        }
