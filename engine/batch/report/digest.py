"""The counts and the examples of a report, gathered in one pass."""

from collections import Counter, defaultdict, deque
from collections.abc import Iterable, Iterator
from itertools import zip_longest
from typing import Any, NamedTuple

from ...reporting.markup import escape, listed, underlined
from ..job import as_text, verdict

Result = dict[str, Any]
GROUPS = 30  # shown for one column
OTHER = "(other)"
_COLUMNS = 12
_COUNTED_GROUPS = 50_000
_EXAMPLES, _EXAMPLES_OF_A_KIND, _EXAMPLES_OF_A_GROUP = 400, 12, 2
_EXAMPLE_CHARACTERS, _EXAMPLE_FINDINGS = 1_200, 6


class Example(NamedTuple):
    id: str
    verdict: str
    codes: list[str]
    groups: dict[str, str]
    preview: str
    html: str


def codes(result: Result) -> list[str]:
    return list(dict.fromkeys(found["code"] for found in result["diagnostics"]))


def shown(result: Result) -> str:
    findings = result["diagnostics"]
    source = (
        underlined(text, findings[:_EXAMPLE_FINDINGS], _EXAMPLE_CHARACTERS) if (text := result.get("source")) else ""
    )
    reason = f"<p>{escape(result['reason'], 400)}</p>" if result.get("reason") else ""
    return source + (reason + listed(findings, _EXAMPLE_FINDINGS) or "<p>No findings.</p>")


class Examples:
    """The first few of each kind, and fewer of each group. Once there are many, only a new kind gets one."""

    def __init__(self) -> None:
        self.kept: list[Example] = []
        self._taken: Counter[Any] = Counter()

    def wants(self, kinds: list[Any], groups: list[Any]) -> bool:
        if len(self.kept) < _EXAMPLES:
            wanted = any(self._taken[kind] < _EXAMPLES_OF_A_KIND for kind in kinds)
            wanted = wanted or any(self._taken[group] < _EXAMPLES_OF_A_GROUP for group in groups)
        else:
            wanted = len(self.kept) < 2 * _EXAMPLES and not all(self._taken[kind] for kind in kinds)
        if wanted:
            self._taken.update(kinds + groups)
        return wanted

    def add(self, result: Result, label: str, about: list[str], groups: dict[str, str], html: str) -> None:
        preview = " ".join((result.get("source") or result.get("reason") or "")[:300].split())
        self.kept.append(Example(as_text(result["id"]), label, about[:20], groups, preview, html))


class Digest:
    def __init__(self, by: list[str]) -> None:
        """With no column in `by`, each that has few values is broken down."""
        self.verdicts: Counter[str] = Counter()
        self.checks: Counter[tuple[str, str]] = Counter()  # sources, by code and severity
        self.columns: dict[str, defaultdict[str, Counter[str]]] = {}
        self.names: dict[str, None] = {}
        self.examples = Examples()
        self._by = by

    def count(self, result: Result) -> dict[str, str]:
        """Returns the group that the result is in, by column."""
        self.verdicts[outcome := verdict(result)] += 1
        if found := result["diagnostics"]:
            self.checks.update({each["code"]: (each["code"], each["severity"]) for each in _worst_last(found)}.values())
        values = {"lang": result.get("lang"), **result.get("input", {})}
        for name in values:
            if name not in self.names and len(self.names) < _COUNTED_GROUPS:
                self._admit(name, outcome)
        groups = {}
        for name, counts in list(self.columns.items()):
            group = "(none)" if (value := values.get(name)) in (None, "") else as_text(value)[:200]
            if group not in counts and len(counts) >= (_COUNTED_GROUPS if self._by else GROUPS):
                if not self._by:
                    del self.columns[name]
                    continue
                group = OTHER
            counts[group][outcome] += 1
            groups[name] = group
        return groups

    def _admit(self, name: str, outcome: str) -> None:
        self.names[name] = None
        if name in self._by if self._by else len(self.columns) < _COLUMNS:
            self.columns[name] = defaultdict(Counter)
            if earlier := self.verdicts - Counter([outcome]):
                self.columns[name]["(none)"] = earlier

    def add(self, result: Result) -> None:
        groups, outcome, about = self.count(result), verdict(result), codes(result)
        small = [(name, group, outcome) for name, group in groups.items() if len(self.columns[name]) <= GROUPS]
        if self.examples.wants([outcome, *about], small):
            self.examples.add(result, outcome, about, groups, shown(result))

    def breakdowns(self) -> Iterator[tuple[str, dict[str, Counter[str]]]]:
        """The largest groups of each column, in order of name, and then the rest as one."""
        for name, counts in self.columns.items():
            if self._by or 1 < len(counts.keys() - {"(none)"}) < self.verdicts.total():
                largest = sorted(counts.keys() - {OTHER}, key=lambda group: (-counts[group].total(), group))[:GROUPS]
                groups = {group: counts[group] for group in sorted(largest)}
                rest = self.verdicts - sum(groups.values(), Counter[str]())
                yield name, groups | ({OTHER: rest} if rest else {})


def _worst_last(findings: list[Result]) -> list[Result]:
    return sorted(findings, key=lambda found: found["severity"] == "error")


class Comparison:
    """Results are paired by id. Only those that still wait for a partner are held."""

    def __init__(self, old: Iterable[Result], new: Iterable[Result], by: list[str]) -> None:
        self.old, self.new = Digest(by), Digest(by)
        self.changes: Counter[str] = Counter()
        self.gained: Counter[str] = Counter()
        self.lost: Counter[str] = Counter()
        self.same = 0
        self.examples = Examples()
        waiting: tuple[dict[str, deque[Any]], ...] = ({}, {})
        for pair in zip_longest(old, new):
            for side, result in enumerate(pair):
                if result is None:
                    continue
                key, entry = as_text(result["id"]), (result, (self.old, self.new)[side].count(result))
                if partners := waiting[1 - side].get(key):
                    partner = partners.popleft()
                    self._compare(*((partner, entry) if side else (entry, partner)))
                    if not partners:
                        del waiting[1 - side][key]
                else:
                    waiting[side].setdefault(key, deque()).append(entry)
        for label, left in zip(("only in the first", "only in the second"), waiting, strict=True):
            for result, groups in (entry for entries in left.values() for entry in entries):
                self.changes[label] += 1
                if self.examples.wants([label], []):
                    self.examples.add(result, label, codes(result), groups, shown(result))

    def _compare(self, first: tuple[Result, Any], second: tuple[Result, dict[str, str]]) -> None:
        (old, _), (new, groups) = first, second
        before, after = _findings(old), _findings(new)
        if before == after and old["status"] == new["status"]:
            self.same += 1
            return
        was, now = verdict(old), verdict(new)
        self.changes[label := f"{was} → {now}" if was != now else f"{now}, with other findings"] += 1
        self.gained.update(set(codes(new)) - set(codes(old)))
        self.lost.update(set(codes(old)) - set(codes(new)))
        about = sorted({finding[0] for finding in before ^ after})
        if self.examples.wants([label, *about], []):
            sides = (
                f"<div><h3>{title}</h3>{shown(result)}</div>" for title, result in (("First", old), ("Second", new))
            )
            self.examples.add(new, label, about, groups, f'<div class="sides">{"".join(sides)}</div>')


def _findings(result: Result) -> set[tuple[Any, ...]]:
    return {(f["code"], f["severity"], f["line"], f["column"], f["message"]) for f in result["diagnostics"]}
