"""What the benchmarks share: CPU time, peak memory, the labelled cases and the generated sources."""

import gc
import importlib
import json
import os
import resource
import subprocess
import time
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import scopelog

ROOT = Path(__file__).resolve().parent.parent
LANGUAGES = ["cypher", "cql", "edgeql", "xcx", "mjr"]
Case = dict[str, Any]


class Row(NamedTuple):
    """One line of the table. It holds if `low <= figure <= high`."""

    work: str
    against: str
    figure: float
    unit: str
    detail: str
    low: float = 0.0
    high: float = float("inf")

    def __str__(self) -> str:
        target = f"≥ {self.low:g}" if self.low else f"≤ {self.high:g}" if self.high < float("inf") else ""
        verdict = "" if self.low <= self.figure <= self.high else " **short**"
        figure = f"{self.figure:,.{0 if self.figure >= 100 else 1 if self.figure >= 5 else 2}f}"
        return f"| {self.work} | {self.against} | {target} | {figure} {self.unit}{verdict} | {self.detail} |"


HEADER = "| work | against | target | measured | detail |\n| --- | --- | --- | --- | --- |"


def best_of(works: Sequence[Callable[[], object]], repeats: int = 3) -> list[float]:
    """The least CPU time of each. They take turns, so that a busy spell of the machine falls on all."""
    best = [float("inf")] * len(works)
    for _ in range(repeats):
        for number, work in enumerate(works):
            gc.collect()
            began = time.process_time()
            work()
            best[number] = min(best[number], time.process_time() - began)
    return best


def process_seconds(command: Sequence[object], **environment: str) -> float:
    environment["PYTHONDONTWRITEBYTECODE"] = ""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    done = subprocess.run([str(word) for word in command], env=os.environ | environment, capture_output=True, text=True)
    if done.returncode > 1 or "Traceback" in done.stderr:
        raise SystemExit(f"{command} failed: {done.stderr}")
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def cases(corpus: Path, name: str, longest: int = 5_000) -> list[Case]:
    path = corpus / f"{name}.jsonl"
    found = [json.loads(line) for line in path.read_bytes().splitlines()]
    for case in found:
        case["schema"] = tuple(str(path.parent / schema) for schema in case.get("schema", ()))
    return [case for case in found if len(case["source"]) <= longest]


def analysing(chosen: Iterable[Case], **options: Any) -> Callable[[], list[bool]]:
    """Loads and warms the analyzers. The function says which sources have an error."""
    analyzers: dict[object, scopelog.Analyzer] = {}
    work = []
    for case in chosen:
        key = case["lang"], case.get("dialect"), case.get("schema", ())
        if key not in analyzers:
            analyzers[key] = scopelog.Analyzer(key[0], dialect=key[1], schema=key[2], **options)
            analyzers[key].analyze(case["source"])
        work.append((analyzers[key], case["source"]))
    return lambda: [bool(analyzer.analyze(source).errors) for analyzer, source in work]


def generated(lang: str) -> Any:
    """The module that makes sources of any size in that language."""
    return importlib.import_module(f"sources.{lang}")


def sized(make: Callable[[int], str], characters: int) -> int:
    """The argument for which `make` gives about that many characters."""
    size = 100
    for _ in range(3):
        size = max(1, size * characters // len(make(size)))
    return size
