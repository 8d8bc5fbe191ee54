"""Plain relations, computed when they are first read, and the getters through which generated code reads them."""

from collections.abc import Callable, Iterable, Mapping
from functools import reduce
from operator import or_
from typing import Any

from ..values import Row
from .fixpoint import solve
from .forest import Forest
from .relations import NO_ROWS, Access, Seed, Table
from .units import PlainCode, Unit

ALWAYS = -1  # the triggers of a table that any layer may add to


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
        self._asleep: dict[int, dict[str, Callable[..., Any]]] = {}  # stubs, by the triggers that bring them back
        self._triggers: dict[str, int] = {}
        self.present = 0  # a bit for each kind of node in the top layer

    def link(self, unit: Unit) -> None:
        for key, code in unit.plain.items():
            self._codes.setdefault(key, []).append(code)
        self._accesses += unit.accesses
        self._names.update({access[0]: self._stub(access) for access in unit.accesses})

    def _stub(self, described: Row) -> Callable[..., Any]:
        """Stands in for a getter until its first use, and then puts the real one in its place."""
        names, name = self._names, described[0]

        def first_use(*arguments: Any) -> Any:
            names[name] = self._renewing(name, self.table(described[1]), Access._make(described[1:]))
            return names[name](*arguments)

        return first_use

    def _renewing(self, name: str, table: Table, access: Access) -> Callable[..., Any]:
        """The stub for each later layer. This runs dozens of times for each source."""
        names, stubs, triggers, no_rows = self._names, self._stubs, self.triggers(table.key), NO_ROWS[access.how]
        if table.static:
            return self.computed(table.key).getter(access)

        def stub(*arguments: Any) -> Any:
            if triggers & self.present or triggers == ALWAYS:
                if not table.known:
                    self.compute(table)
                stubs[name] = stub
            else:
                self._asleep.setdefault(triggers, {})[name] = stub
            names[name] = getter = table.getter(access) if table.own or table.below or table.is_recursive else no_rows
            return getter(*arguments)

        return stub

    def triggers(self, key: str) -> int:
        """A bit for each kind of node, of which a layer must have one to add rows to this table."""
        if key not in self._triggers:
            self._triggers[key] = ALWAYS
            codes = [PlainCode._make(code) for code in self._codes.get(key, ())]
            known = all(code.sources is not None and not code.static and code.group < 0 for code in codes)
            if codes and known and key not in self._inputs:
                sources = [source for code in codes for source in code.sources or ()]
                each = [self.triggers(source) if isinstance(source, str) else 1 << source for source in sources]
                self._triggers[key] = reduce(or_, each, 0)
        return self._triggers[key]

    def wake(self, kinds: Iterable[int]) -> None:
        """The getter of an untriggered table outlasts its layer, until a layer has a kind that triggers it."""
        self.present = present = sum(map((1).__lshift__, kinds))
        for triggers in [triggers for triggers in self._asleep if triggers & present]:
            self._names.update(self._asleep.pop(triggers))

    def wake_all(self) -> None:
        """For a new lower layer, whose rows those getters do not see."""
        while self._asleep:
            self._names.update(self._asleep.popitem()[1])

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
        if table.is_recursive and table.code:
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
            if table.own or table.is_recursive:
                table.drop_own()
        self._touched.clear()
        self.present = 0
        self._names.update(self._stubs)
        self._stubs.clear()

    def freeze(self) -> None:
        for table in self._touched:
            table.freeze()
        self.drop()
        self.wake_all()
        for table in self._tables.values():
            if not table.code and table.key != "root" and not table.static:  # the tree's facts, read or not
                table.own = set(self._forest.rows(table.key, range(len(self._forest.records))))
                table.freeze()

    def frozen(self) -> dict[str, set[Row]]:
        return {
            key: table.below for key, table in self._tables.items() if table.below and (table.code or key == "root")
        }
