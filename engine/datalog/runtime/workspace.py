"""Evaluates generated modules over layers of trees."""

from collections import deque
from collections.abc import Callable, Iterable, Mapping
from itertools import repeat, starmap
from types import CodeType
from typing import Any, TypeVar

from ... import limits
from ...errors import RuleError
from ...parsing.tree import Kind, Tree
from ..checks import CheckSpec
from ..values import Row
from .cycles import BUSY, Call, CycleFound, CycleSolver
from .forest import Forest
from .relations import Rows, Table
from .support import support
from .tables import ALWAYS, Tables
from .units import AttributeCode, Unit

T = TypeVar("T")
Frozen = tuple[dict[str, set[Row]], dict[str, dict[Any, Any]], set[Call]]  # rows, attribute answers, cyclic calls
Wanted = Callable[[CheckSpec], bool]
Schedule = dict[int, list[tuple[Table, CheckSpec]]]  # checks, by their triggers
_STATIC_MEMO_ENTRIES = 2_000


class Workspace:
    def __init__(
        self,
        modules: Iterable[CodeType],
        kinds: list[Kind],
        inputs: Mapping[str, Iterable[Row]],
        functors: object = None,
        profile: object = None,
    ) -> None:
        self.forest = Forest(kinds)
        self.checks: list[CheckSpec] = []
        self.units: list[Unit] = []
        self._first, self._own_nodes, self._cyclic = [0], dict[int, list[int]](), set[Call]()
        self._names = support(self.forest, functors)
        self._names.update(FIRST=self._first, OWN=self._own_nodes, CYCLIC=self._cyclic, profile=profile)
        self._tables = Tables(self._names, self.forest, inputs)
        self._attributes: dict[str, AttributeCode] = {}
        self._rule_lines: dict[str, tuple[tuple[int, str], ...]] = {}
        self._schedules: dict[Wanted, Schedule] = {}  # of the selection that was last asked for
        self._memo_of: dict[str, dict[Any, Any]] = {}
        self._passing_memos: list[dict[Any, Any]] = []
        self._frozen_memos: list[tuple[dict[Any, Any], int]] = []
        self._static_memos: list[dict[Any, Any]] = []
        self._frozen_trees, self._drops = 0, 0
        self._fast: dict[str, Any] = {}  # the names that the cycle solver has replaced
        for module in modules:
            self._link(module)

    def _link(self, module: CodeType) -> None:
        names = self._names
        exec(module, names)
        self.units.append(unit := Unit(*names.pop("UNIT")))
        self._rule_lines[module.co_filename] = unit.rule_lines
        self._tables.link(unit)
        for key, attribute in unit.attributes.items():
            self._attributes[key] = code = AttributeCode._make(attribute)
            if code.memoised:
                self._memo_of[key] = memo = names[f"M_{code.name}"]
                (self._static_memos if code.static else self._passing_memos).append(memo)
        self._passing_memos += [names[name] for name in unit.scratch_memos]
        self.checks += map(CheckSpec._make, unit.checks)

    # Layers

    def push(self, trees: list[Tree]) -> None:
        """Make these trees the top layer."""
        self._first[0] = len(self.forest.records)
        for tree in trees:
            self.forest.add(tree)
            both = {kind: nodes + tree.by_kind[kind] for kind, nodes in self._own_nodes.items() if kind in tree.by_kind}
            self._own_nodes.update(tree.by_kind | both)
        self._tables.wake(self._own_nodes)

    def drop(self) -> None:
        """Forget the top layer, and all that was derived from it."""
        self._tables.drop()
        self.forest.keep(self._frozen_trees)
        for memo, size in self._frozen_memos:
            if len(memo) > size:  # pops the newest answers, with no loop in Python
                deque(starmap(memo.popitem, repeat((), len(memo) - size)), 0)
        self._drops += 1
        if self._drops % 64 == 0:  # answers that hold for every source are kept, but not without bound
            for memo in self._static_memos:
                if len(memo) > _STATIC_MEMO_ENTRIES:
                    memo.clear()
        self._end_layer()

    def freeze(self) -> Frozen:
        """Keep the top layer under all later ones. The result lets `restore` do so again with no evaluation."""
        for key in (key for unit in self.units for key in unit.read_across_layers):
            self.rows(key)
        self._tables.freeze()
        about_nodes = [key for key, code in self._attributes.items() if code.about_nodes and not code.static]
        memos = {key: memo for key in about_nodes if (memo := self._memo_of.get(key))}
        self._keep(memos)
        return self._tables.frozen(), memos, self._cyclic

    def restore(self, trees: list[Tree], frozen: Frozen) -> None:
        rows, memos, cyclic = frozen
        self.push(trees)
        for key, held in rows.items():
            self._tables.table(key).below = held
        for key, answers in memos.items():
            self._memo_of[key].update(answers)
        self._cyclic |= cyclic
        self._tables.wake_all()
        self._keep({key: self._memo_of[key] for key in memos})

    def _keep(self, memos: dict[str, dict[Any, Any]]) -> None:
        self._frozen_memos = [(memo, len(memo)) for memo in memos.values()]
        frozen = set(map(id, memos.values()))
        self._passing_memos = [memo for memo in self._passing_memos if id(memo) not in frozen]
        self._frozen_trees = len(self.forest.trees)
        self._end_layer()

    def _end_layer(self) -> None:
        self._own_nodes.clear()
        self._leave_cycle_solver()
        for memo in filter(None, self._passing_memos):
            memo.clear()
        if self._cyclic:
            self._cyclic &= {(key, inputs) for key, inputs in self._cyclic if inputs in self._memo_of[key]}

    # Questions

    def rows(self, key: str) -> set[Row]:
        """What the top layer derives of a plain relation."""
        return self.relation(key).own

    def relation(self, key: str) -> Rows:
        return self._guarded(lambda: self._tables.computed(key))

    def findings(self, wanted: Wanted) -> list[tuple[CheckSpec, Row]]:
        return self._guarded(lambda: self._findings(wanted))

    def has_attribute(self, key: str) -> bool:
        return key in self._attributes

    def answers(self, key: str, inputs: Row, outputs: int) -> list[Row]:
        code = self._attributes[key]
        answer = self._guarded(lambda: self._names[f"A_{code.name}"](*inputs))
        if not outputs:
            return [()] if answer else []
        found = ([] if answer is None else [answer]) if code.empty is None else answer
        return [(value,) for value in found] if outputs == 1 else list(found)

    def frozen_rows(self, key: str) -> set[Row]:
        return self._tables.table(key).below

    def has_frozen_answer(self, key: str, inputs: Row) -> bool:
        """Only meaningful while there is no top layer."""
        held = inputs[0] if len(inputs) == 1 else inputs
        return not self._attributes[key].static and held in self._memo_of.get(key, ())

    def is_cyclic(self, key: str, inputs: Row) -> bool:
        return (key, inputs[0] if len(inputs) == 1 else inputs) in self._cyclic

    def _findings(self, wanted: Wanted) -> list[tuple[CheckSpec, Row]]:
        schedule = self._schedules.get(wanted) or self._schedule(wanted)
        present = self._tables.present
        found: list[tuple[CheckSpec, Row]] = []
        rows: set[Row] = set()
        for triggers, checks in schedule.items():
            for table, check in checks if triggers & present or triggers == ALWAYS else ():
                if table.known or table.is_recursive:
                    rows |= self._tables.computed(check.key).own
                else:  # most checks find nothing, and no rule reads them
                    for seed in table.seeds:
                        seed(rows)
                if rows:
                    found += [(check, row) for row in rows]
                    rows.clear()
        return found

    def _schedule(self, wanted: Wanted) -> Schedule:
        schedule: Schedule = {}
        for check in filter(wanted, self.checks):
            schedule.setdefault(self._tables.triggers(check.key), []).append((self._tables.table(check.key), check))
        self._schedules = {wanted: schedule}
        return schedule

    # Cycles and faults

    def _guarded(self, evaluate: Callable[[], T]) -> T:
        """Starts again with the cycle solver if a cycle shows, and blames any failure on its rule."""
        limits.allow_deep_calls()
        try:
            with limits.CollectorPaused():
                try:
                    return evaluate()
                except CycleFound:
                    self._use_cycle_solver()
                return evaluate()
        except (RuleError, KeyboardInterrupt):
            self._forget_open_calls()
            raise
        except Exception as error:
            from .blame import blame

            self._forget_open_calls()
            raise blame(error, self._rule_lines) from None

    def _leave_cycle_solver(self) -> None:
        self._names.update(self._fast)
        self._fast.clear()

    def _forget_open_calls(self) -> None:
        self._leave_cycle_solver()
        for memo in (self._memo_of[key] for key, code in self._attributes.items() if code.recursive):
            for inputs in [inputs for inputs, answer in memo.items() if answer is BUSY]:
                del memo[inputs]

    def _use_cycle_solver(self) -> None:
        self._forget_open_calls()
        replacements = CycleSolver(self._attributes, self._memo_of, self._cyclic).replacements(self._names)
        self._fast = {name: self._names[name] for name in replacements}
        self._names.update(replacements)
