"""Attribute calls that depend on themselves.

Generated code only notices that it has met a cycle. The workspace then routes calls through this solver, which finds
each group of mutually dependent calls as Tarjan's algorithm does, and settles it as a whole.
"""

import functools
from collections.abc import Callable
from typing import Any

from ... import limits
from .units import AttributeCode

NOTHING = object()
BUSY = object()
Call = tuple[str, Any]  # an attribute's key, and its inputs as its memo holds them


class CycleFound(Exception):
    """A call was reached again before it had an answer."""


class Unsettled(Exception):
    """Calls that have no answer; the argument says why, and lists them."""


class _NoMemo(dict[Any, Any]):
    def __setitem__(self, key: Any, value: Any) -> None:
        """The solver stores an answer only once it is settled."""


class _Open:
    def __init__(self, call: Call, depth: int, answer: Any, compute: Callable[[], Any]) -> None:
        self.call = call
        self.depth = depth
        self.lowest = depth
        self.answer = answer
        self.compute = compute
        self.reentered = False
        self.negative = False  # it is not monotonic in some call of its own group
        self.changed = False


class CycleSolver:
    def __init__(
        self, attributes: dict[str, AttributeCode], memos: dict[str, dict[Any, Any]], cyclic: set[Call]
    ) -> None:
        self._memos = memos
        self._attributes = attributes
        self._cyclic = cyclic
        self._open: dict[Call, _Open] = {}
        self._group: list[_Open] = []
        self._active: list[_Open] = []
        self._so_far: dict[Call, Any] = {}

    def replacements(self, names: dict[str, Any]) -> dict[str, Any]:
        """New values for the generated names, which send calls here and keep their functions from memoising."""
        replaced: dict[str, Any] = {}
        for key, code in self._attributes.items():
            if code.recursive:
                body = names[f"A_{code.name}"]
                replaced[f"M_{code.name}"] = _NoMemo()
                replaced |= {f"{letter}_{code.name}": self._entry(key, body, letter == "Z") for letter in "AZ"}
        return replaced

    def _entry(self, key: str, body: Callable[..., Any], negative: bool) -> Callable[..., Any]:
        code, memo = self._attributes[key], self._memos[key]
        negative = negative or code.default is not None

        def call(*inputs: Any) -> Any:
            held = inputs[0] if len(inputs) == 1 else inputs
            while (answer := memo.get(held, NOTHING)) is NOTHING:
                state = self._open.get((key, held))
                if state:
                    state.reentered = True
                else:
                    state = self._evaluate((key, held), _deferred_call(len(inputs))(body, inputs))
                if state.call in self._open:
                    caller = self._active[-1]
                    caller.lowest, caller.negative = min(caller.lowest, state.lowest), caller.negative or negative
                    return state.answer if code.default is None else code.default
            return answer

        return call

    def _evaluate(self, call: Call, compute: Callable[[], Any]) -> _Open:
        """Leaves the call answered in its memo, open in a larger group, or dropped and to be asked again."""
        for _ in range(limits.RECURSION_ROUNDS):
            state = _Open(call, len(self._group), self._so_far.get(call, self._attributes[call[0]].empty), compute)
            self._open[call] = state
            self._group.append(state)
            self._active.append(state)
            answer = compute()
            self._active.pop()
            state.changed, state.answer = answer != state.answer, answer
            if state.lowest < state.depth or self._settle(state):
                return state
        raise Unsettled(f"its answer was still growing after the limit of {limits.RECURSION_ROUNDS:,} rounds", [call])

    def _settle(self, root: _Open) -> bool:
        """False if the group must be evaluated again."""
        members = self._group[root.depth :]
        del self._group[root.depth :]
        for member in members:
            del self._open[member.call]
        negative = any(member.negative for member in members)
        if not negative and any(member.changed and member.reentered for member in members):
            self._so_far.update((member.call, member.answer) for member in members)
            return False
        for member in members:
            self._so_far.pop(member.call, None)
        if not negative:
            for member in members:
                self._store(member.call, member.answer)
            return True
        defaulted = [member for member in members if self._attributes[member.call[0]].default is not None]
        if not defaulted:
            why = "these calls depend on themselves through negation, aggregation or `else`, and none has a `default`"
            raise Unsettled(why, [member.call for member in members])
        if defaulted[0] is not root:  # enter by a call with a default, so that the first entered does not matter
            self._evaluate(defaulted[0].call, defaulted[0].compute)
            return True
        for member in defaulted:
            self._store(member.call, self._attributes[member.call[0]].default)
            self._cyclic.add(member.call)
        return True

    def _store(self, call: Call, answer: Any) -> None:
        self._memos[call[0]][call[1]] = answer


@functools.cache
def _deferred_call(count: int) -> Callable[..., Callable[[], Any]]:
    """Spelled out, since a call with `*` goes through C, whose stack a long chain would overflow."""
    arguments = ", ".join(f"inputs[{number}]" for number in range(count))
    deferred: Callable[..., Callable[[], Any]] = eval(f"lambda body, inputs: lambda: body({arguments})")
    return deferred
