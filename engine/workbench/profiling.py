"""Time and rows for each rule, from code that is generated with counters."""

import time
from dataclasses import dataclass
from types import CodeType
from typing import Any

from .. import cache
from ..analysis.analyzer import Analyzer
from ..analysis.user_rules import rules_key

PROFILE_COLUMNS = ("ms", "runs", "rows", "relation", "rule")


@dataclass
class Tally:
    where: str
    relation: str
    runs: int = 0
    rows: int = 0
    seconds: float = 0.0  # without the rules that it waited for


class Profile:
    def __init__(self) -> None:
        self.tallies: dict[tuple[str, str], Tally] = {}
        self._running: list[Tally] = []
        self._since = 0.0

    def _charge(self) -> None:
        now = time.perf_counter()
        if self._running:
            self._running[-1].seconds += now - self._since
        self._since = now

    def enter(self, where: str, relation: str) -> None:
        self._charge()
        tally = self.tallies.get((where, relation)) or self.tallies.setdefault(
            (where, relation), Tally(where, relation)
        )
        tally.runs += 1
        self._running.append(tally)

    def derived(self) -> None:
        self._running[-1].rows += 1

    def leave(self) -> None:
        self._charge()
        self._running.pop()

    def rows(self) -> list[dict[str, Any]]:
        """The slowest rule first."""
        return [
            {"ms": round(t.seconds * 1000, 2), "runs": t.runs, "rows": t.rows, "relation": t.relation, "rule": t.where}
            for t in sorted(self.tallies.values(), key=lambda tally: -tally.seconds)
        ]


def profiled(profile: Profile) -> type[Analyzer]:
    """A class of analyzers that all count into `profile`."""

    class ProfiledAnalyzer(Analyzer):
        _profile = profile

        def _compile(self) -> list[CodeType]:
            from ..datalog.codegen.module import generate_module

            key = rules_key(self._language, self._rule_files)
            return [cache.load("profiled_rules", key, lambda: generate_module(self._program, profiles=True))]

    return ProfiledAnalyzer
