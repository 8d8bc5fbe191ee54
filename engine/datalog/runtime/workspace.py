"""Evaluates generated modules over layers of trees. Relations and indexes are computed when they are first read."""

import traceback
from bisect import bisect_right
from collections.abc import Callable, Iterable
from types import CodeType
from typing import Any, TypeVar

from ... import limits
from ...errors import LimitError, RuleError
from ...parsing.tree import Kind, Tree
from ..checks import CheckSpec
from ..values import Row, spell
from .cycles import BUSY, Call, CycleFound, CycleSolver, Unsettled
from .forest import Forest
from .relations import Access, Rows
from .support import Conflict, support
from .units import AttributeCode, PlainCode, Unit

T = TypeVar("T")
_STATIC_MEMO_ENTRIES = 2_000
_GIVEN = ("root", "dialect", "dialect_given")


class Workspace:
    def __init__(
        self,
        modules: Iterable[CodeType],
        kinds: list[Kind],
        inputs: dict[str, Iterable[Row]],
        functors: object = None,
        profile: object = None,
    ) -> None:
        self.forest = Forest(kinds)
        self.checks: list[CheckSpec] = []
        self.units: list[Unit] = []
        self._inputs = inputs
        self._first, self._own_nodes, self._cyclic = [0], dict[int, list[int]](), set[Call]()
        self._names = support(self.forest, functors)
        self._names.update(FIRST=self._first, OWN=self._own_nodes, CYCLIC=self._cyclic, profile=profile)
        self._plain: dict[str, list[PlainCode]] = {}
        self._attributes: dict[str, AttributeCode] = {}
        self._rule_lines: dict[str, tuple[tuple[int, str], ...]] = {}
        self._checks_by_kind: dict[int | None, list[int]] = {}
        self._rows: dict[str, Rows] = {}
        self._known: set[str] = set()  # relations that are computed, or being computed
        self._touched: list[str] = []  # those of them that belong to the top layer
        self._stubs: dict[str, Callable[..., Any]] = {}  # those that the top layer has replaced
        self._memos: list[dict[Any, Any]] = []
        self._frozen_memos: list[tuple[dict[Any, Any], int]] = []
        self._static_memos: list[dict[Any, Any]] = []
        self._frozen_trees, self._drops = 0, 0
        self._fast: dict[str, Any] = {}  # the entries that the cycle solver has replaced
        for module in modules:
            self._link(module)

    def _link(self, module: CodeType) -> None:
        names = self._names
        exec(module, names)
        self.units.append(unit := Unit(*names.pop("UNIT")))
        self._rule_lines[module.co_filename] = unit.rule_lines
        for key, plain in unit.plain.items():
            self._plain.setdefault(key, []).append(PlainCode._make(plain))
        for key, attribute in unit.attributes.items():
            self._attributes[key] = code = AttributeCode._make(attribute)
            if code.memoised:
                (self._static_memos if code.static else self._memos).append(names[f"M_{code.name}"])
        self._memos += [names[name] for name in unit.scratch_memos]
        for access in unit.accesses:
            names[access[0]] = self._stub(access[0], access[1:])
        for check, kinds in unit.checks:
            for kind in [None] if kinds is None else kinds:
                self._checks_by_kind.setdefault(kind, []).append(len(self.checks))
            self.checks.append(CheckSpec._make(check))

    def _stub(self, name: str, described: Row) -> Callable[..., Any]:
        """Stands in for a getter until its first use, and then puts the real one in its place."""

        def stub(*arguments: Any) -> Any:
            access = Access._make(described)
            self._names[name] = getter = self._computed(access.relation).getter(access)
            if not self._is_static(access.relation):
                self._stubs[name] = stub
            return getter(*arguments)

        return stub

    def _is_static(self, key: str) -> bool:
        return self._plain[key][0].static if key in self._plain else key in _GIVEN[1:]

    # Layers

    def push(self, trees: list[Tree]) -> None:
        """Make these trees the top layer."""
        self._first[0] = len(self.forest.records)
        for tree in trees:
            self.forest.add(tree)
            for kind, nodes in tree.by_kind.items():
                self._own_nodes[kind] = self._own_nodes[kind] + nodes if kind in self._own_nodes else nodes

    def drop(self) -> None:
        """Forget the top layer, and all that was derived from it."""
        for key in self._touched:
            self._rows[key].drop_own()
        self._end_layer()
        self.forest.keep(self._frozen_trees)
        for memo, size in self._frozen_memos:
            while len(memo) > size:
                memo.popitem()
        self._drops += 1
        if self._drops % 64 == 0:  # answers that hold for every source are kept, but not without bound
            for memo in self._static_memos:
                if len(memo) > _STATIC_MEMO_ENTRIES:
                    memo.clear()
        if self._cyclic:
            self._cyclic &= {call for call in self._cyclic if self._is_still_answered(call)}

    def freeze(self) -> None:
        """Keep the top layer under all later ones."""
        for key in (key for unit in self.units for key in unit.read_across_layers):
            self.rows(key)
        for key in self._touched:
            self._rows[key].freeze()
        self._rows = {key: rows for key, rows in self._rows.items() if key in self._plain or key in _GIVEN}
        kept = [c for c in self._attributes.values() if c.memoised and c.about_nodes and not c.static]
        memos = [memo for code in kept if (memo := self._names[f"M_{code.name}"])]
        self._frozen_memos = [(memo, len(memo)) for memo in memos]
        frozen = set(map(id, memos))
        self._memos = [memo for memo in self._memos if id(memo) not in frozen]
        self._end_layer()
        self._frozen_trees = len(self.forest.trees)
        self._cyclic &= {call for call in self._cyclic if self._is_still_answered(call)}

    def _is_still_answered(self, call: Call) -> bool:
        return call[1] in self._names[f"M_{self._attributes[call[0]].name}"]

    def _end_layer(self) -> None:
        self._known.difference_update(self._touched)
        self._touched.clear()
        self._own_nodes.clear()
        self._names.update(self._stubs)
        self._stubs.clear()
        self._names.update(self._fast)
        self._fast.clear()
        for memo in filter(None, self._memos):
            memo.clear()

    # Questions

    def rows(self, key: str) -> set[Row]:
        """What the top layer derives of a plain relation."""
        return self.relation(key).own

    def relation(self, key: str) -> Rows:
        return self._guarded(lambda: self._computed(key))

    def findings(self, wanted: Callable[[CheckSpec], bool]) -> list[tuple[CheckSpec, Row]]:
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
        return self._rows[key].below if key in self._rows else set()

    def has_frozen_answer(self, key: str, inputs: Row) -> bool:
        """Only meaningful while there is no top layer."""
        code = self._attributes[key]
        held = inputs[0] if len(inputs) == 1 else inputs
        return code.memoised and not code.static and held in self._names[f"M_{code.name}"]

    def is_cyclic(self, key: str, inputs: Row) -> bool:
        return (key, inputs[0] if len(inputs) == 1 else inputs) in self._cyclic

    def _findings(self, wanted: Callable[[CheckSpec], bool]) -> list[tuple[CheckSpec, Row]]:
        by_kind = self._checks_by_kind
        numbers = set(by_kind.get(None, ()))
        for kind in self._own_nodes:
            if kind in by_kind:
                numbers.update(by_kind[kind])
        found: list[tuple[CheckSpec, Row]] = []
        rows: set[Row] = set()
        for number in numbers:
            if wanted(check := self.checks[number]):
                codes = self._plain[check.key]
                if check.key in self._known or codes[0].group >= 0 or len(codes) > 1:
                    rows |= self._computed(check.key).own
                else:  # most checks find nothing, and no rule reads them
                    self._names[codes[0].seed](rows)
                if rows:
                    found += [(check, row) for row in rows]
                    rows.clear()
        return found

    # Evaluation

    def _computed(self, key: str) -> Rows:
        if key in self._known:
            return self._rows[key]
        codes = self._plain.get(key)
        if codes and codes[0].group >= 0:
            self._fixpoint([other for other, theirs in self._plain.items() if theirs[0].group == codes[0].group])
            return self._rows[key]
        found = self._seed(key) if codes else self._given(key)
        rows = self._begin(key)
        rows.own = found
        return rows

    def _begin(self, key: str) -> Rows:
        if key not in self._rows:
            self._rows[key] = Rows()
            if key not in self._plain and key not in _GIVEN:
                self._rows[key].below.update(self.forest.rows(key, range(self._first[0])))
        self._known.add(key)
        if not self._is_static(key):
            self._touched.append(key)
        return self._rows[key]

    def _seed(self, key: str) -> set[Row]:
        rows = set(self._inputs.get(key, ()))
        for code in self._plain[key]:
            self._names[code.seed](rows)
        return rows

    def _given(self, key: str) -> set[Row]:
        if key == "root":
            return {(tree.first, tree.role) for tree in self.forest.trees[self._frozen_trees :] if tree.records}
        if key in _GIVEN:
            return set(self._inputs.get(key, ()))
        return set(self.forest.rows(key, range(self._first[0], len(self.forest.records))))

    def _fixpoint(self, group: list[str]) -> None:
        """Semi-naive evaluation: each round joins only the rows that the last one found."""
        new = {key: self._seed(key) for key in group}
        tables = {key: self._begin(key) for key in group}
        steps = [(key, self._names[name], read) for key in group for name, read in self._plain[key][0].steps]
        try:
            for _ in range(limits.RECURSION_ROUNDS):
                for key, rows in new.items():
                    tables[key].extend(rows)
                    if len(tables[key].own) > limits.DERIVED_ROWS:
                        raise self._endless(key, f"{limits.DERIVED_ROWS:,} rows")
                found: dict[str, set[Row]] = {key: set() for key in group}
                for key, step, read in steps:
                    if new[read]:
                        step(found[key], new[read])
                new = {key: rows - tables[key].own for key, rows in found.items()}
                if not any(new.values()):
                    return
            raise self._endless(next(key for key in group if new[key]), f"{limits.RECURSION_ROUNDS:,} rounds")
        except BaseException:
            self._abandon(group)
            raise

    def _abandon(self, group: list[str]) -> None:
        for key in group:
            self._rows[key].drop_own()
            self._known.discard(key)
        for name, *access in (access for unit in self.units for access in unit.accesses):
            if access[0] in group:
                self._names[name] = self._stub(name, tuple(access))

    def _endless(self, key: str, limit: str) -> RuleError:
        name = key.removeprefix("user:")
        return RuleError(f"{self._plain[key][0].where}: `{name}` was still growing at the limit of {limit}")

    def _guarded(self, evaluate: Callable[[], T]) -> T:
        """Starts again with the cycle solver if a cycle shows, and blames any failure on its rule."""
        limits.allow_deep_calls()
        try:
            try:
                return evaluate()
            except CycleFound:
                self._use_cycle_solver()
            return evaluate()
        except (RuleError, KeyboardInterrupt):
            self._forget_open_calls()
            raise
        except Exception as error:
            self._forget_open_calls()
            raise self._blame(error) from None

    def _forget_open_calls(self) -> None:
        self._names.update(self._fast)
        self._fast.clear()
        for code in self._attributes.values():
            if code.recursive:
                memo = self._names[f"M_{code.name}"]
                for inputs in [inputs for inputs, answer in memo.items() if answer is BUSY]:
                    del memo[inputs]

    def _use_cycle_solver(self) -> None:
        self._forget_open_calls()
        solver = CycleSolver(self._names, self._attributes, self._cyclic)
        for key, code in self._attributes.items():
            for prefix in "AZ" if code.recursive else "":
                name = f"{prefix}_{code.name}"
                self._fast[name] = self._names[name]
                self._names[name] = solver.entry(key, negative=prefix == "Z")

    def _blame(self, error: Exception) -> Exception:
        rule, table = "", tuple[tuple[int, str], ...]()
        for frame, line in traceback.walk_tb(error.__traceback__):
            lines = self._rule_lines.get(frame.f_code.co_filename)
            if lines and not (frame.f_code.co_name.startswith("A_") and f"B{frame.f_code.co_name[1:]}" in self._names):
                rule, table = lines[max(0, bisect_right(lines, line, key=lambda entry: entry[0]) - 1)][1], lines
        if isinstance(error, Conflict):
            first, second, one, other = error.args
            also = f"the rule at {table[first][1].rpartition(': ')[0]} gives {spell(one)}"
            return RuleError(f"{table[second][1]} allows one answer, but this rule gives {spell(other)} and {also}")
        if isinstance(error, Unsettled):
            calls = [f"{key.removeprefix('user:')}({self._spelled(inputs)})" for key, inputs in error.args[1][:20]]
            return RuleError(f"{rule}: {error.args[0]}: {' → '.join([*calls, calls[0]])}")
        if isinstance(error, RecursionError):
            return LimitError(f"{rule} went past the limit of {limits.CALL_DEPTH:,} nested calls")
        if isinstance(error, LimitError):
            return LimitError(f"{error}, in the rule at {rule}" if rule else str(error))
        if isinstance(error, MemoryError):
            return error
        return RuleError(f"{rule} failed: {error} ({type(error).__name__})")

    def _spelled(self, inputs: Any) -> str:
        return spell(inputs).removeprefix("[").removesuffix("]")
