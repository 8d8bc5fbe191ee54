"""Measures that time and memory are linear below the stated limits, and that a refusal past one is quick and small.

    python benchmarks/limits.py [--lang LANG] [--only WORD]

Each source is analysed in a process of its own, under a cap of 1 GB. The exit status is 1 if any row has a fault.
"""

import argparse
import multiprocessing
import resource
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from multiprocessing.connection import Connection
from pathlib import Path
from typing import NamedTuple

from scopelog import Analyzer, LimitError, limits

CAP = 2**30
GROWTH = 20  # for ten times the size; what is quadratic gives 100
FLOOR_SECONDS, FLOOR_MEGABYTES = 0.02, 2.0  # smaller measurements are mostly noise
QUICK_SECONDS = 10


class Syntax(NamedTuple):
    """Templates, in which `#` stands for a count and `…` for the repeated part."""

    start: str
    statement: str
    condition: str  # about `n`
    term: str
    either: str
    collection: str
    query: str
    clause: str
    value: str
    blocks: tuple[str, str, str]  # what opens and closes a level, and what lies innermost
    misspelt: str  # declares one name, and uses another that is near it
    include: str = ""


SYNTAX = {
    "cypher": Syntax(
        "", "MATCH (n {id: #}) RETURN n.name;\n", "MATCH (n) WHERE … RETURN n", "n.id = #", " OR ", "RETURN […] AS a",
        "MATCH (n) … RETURN n", "MATCH (n)-->(m#) WITH n\n", "RETURN … AS a",
        ("CALL () { ", " } RETURN a", "RETURN … AS a"), "MATCH (name#) WHERE nmae#.id = 1\n",
    ),
    "cql": Syntax(
        "create table t(id int!);\n", "let v# := (select id from t where id = #);\n", "select id from t where …;",
        "id = #", " or ", "select id from t where id in (…);", "select 0 as id …;", "union all select id from t\n",
        "let a := …;", ("if 1 then ", " end if;", "let a := …;"), "let name# := 1; let b# := nmae#;\n",
        '@include "…"\n',
    ),
    "edgeql": Syntax(
        "", "select schema::Type { name } limit #;\n", "select schema::Type filter …", ".name = '#'", " or ",
        "select […]", "with … n := 0 select n", "n# := (select schema::Type limit #),\n", "select …",
        ("select (", ")", "select …"), "with name# := 1, b := nmae# select b;\n",
    ),
    "xcx": Syntax(
        "i: n = 1;\n", "i: v# = n + #;\n", "b: a = …;", "n == #", " OR ", "array:i: a {…};",
        "if (n == 0) then >! 0; … end;", "elseif (n == #) then >! #;\n", "i: a = …;",
        ("if (true) then ", " end;", "i: a = …;"), "i: name# = 1; >! nmae#;\n", 'include "…";\n',
    ),
    "mjr": Syntax(
        "grid [BW]\nlet n = count [W]\n", "one: [B] -> [W] if n < #\n", "let a = …\n", "n == #", " or ",
        "let a = {…}\n", "all:\n…", "    [BW] -> [WB] if n < #\n", "let a = …\n", ("", "", ""),
        "let name# = 1\nlog nmae#\n",
    ),
}  # fmt: skip
KEYED = {"mjr": "k#=#"}  # its one collection is a dictionary


class Workload(NamedTuple):
    name: str
    size: int
    make: Callable[[int], str]
    has_errors: bool = False


class Measured(NamedTuple):
    seconds: float
    megabytes: float  # beyond what the loaded analyzer holds
    errors: int
    outcome: str  # "", or the refusal or crash


def repeated(part: str, count: int, separator: str = "") -> str:
    return separator.join(part.replace("#", str(number)) for number in range(1, count + 1))


def workloads(lang: str) -> Iterator[Workload]:
    s, deep = SYNTAX[lang], limits.NESTING - 10

    def filled(template: str, part: str, separator: str = "") -> Callable[[int], str]:
        return lambda n: s.start + template.replace("…", repeated(part, n, separator))

    def brackets(inner: str) -> Callable[[int], str]:
        return lambda n: s.start + s.value.replace("…", "(1 + " * n + inner + ")" * n)

    def blocks(inner: str) -> Callable[[int], str]:
        if not s.blocks[0]:
            return lambda n: s.start + "".join(f"{' ' * i}markov:\n" for i in range(n)) + f"{' ' * n}log {inner}\n"
        return lambda n: s.start + s.blocks[0] * n + s.blocks[2].replace("…", inner) + s.blocks[1] * n

    yield Workload("statements", 10_000, filled("…", s.statement))
    yield Workload("ORs", 10_000, filled(s.condition, s.term, s.either))
    yield Workload("list items", 100_000, filled(s.collection, KEYED.get(lang, "#"), ", "))
    yield Workload("clauses", 1_000, filled(s.query, s.clause))
    yield Workload("misspelt names", 2_000, filled("…", s.misspelt), True)
    yield Workload("broken statements", 10_000, filled("…", s.statement.replace("#", "# = = #")), True)
    for name, nested in (("brackets", brackets), ("blocks", blocks)):
        yield Workload(f"nested {name}", deep, nested("1"))
        yield Workload(f"nested {name}, undefined name", deep, nested("missing"), True)
        yield Workload(f"nested {name}, syntax error", deep, nested("1 + / 2"), True)


def past_limits(lang: str, folder: Path) -> Iterator[tuple[str, str, float]]:
    """A name, a source, and a time limit."""
    s, by_name = SYNTAX[lang], {workload.name: workload.make for workload in workloads(lang)}
    yield "size", " " * (limits.FILE_BYTES + 1), limits.SECONDS
    yield "brackets", by_name["nested brackets"](limits.NESTING + 10), limits.SECONDS
    yield "blocks", by_name["nested blocks"](limits.NESTING + 10), limits.SECONDS
    yield "a file of brackets", s.start + s.value.replace("…", "(" * (limits.FILE_BYTES - 100)), limits.SECONDS
    yield "time", by_name["statements"](50_000), 0.5
    if s.include:
        for number in range(limits.INCLUDE_DEPTH + 10):
            (folder / f"{number}.{lang}").write_text(s.include.replace("…", f"{number + 1}.{lang}"))
        yield "includes", s.include.replace("…", f"0.{lang}"), limits.SECONDS


def _measure(analyzer: Analyzer, source: str, path: Path, seconds: float, results: Connection) -> None:
    resource.setrlimit(resource.RLIMIT_AS, (CAP, CAP))
    held, started, errors, outcome = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss, time.process_time(), 0, ""
    try:
        with limits.time_limit(seconds):
            found = analyzer.analyze(source, path).errors
        errors, outcome = len(found), next((f"refused: {d.message}" for d in found if "include" in d.code), "")
    except LimitError as error:
        outcome = f"refused: {error}"
    except Exception as error:
        outcome = f"crashed: {error!r}"[:200]
    grown = (resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - held) / 1024
    results.send(Measured(time.process_time() - started, grown, errors, outcome))


def measure(analyzer: Analyzer, source: str, path: Path, seconds: float = limits.SECONDS) -> Measured:
    context = multiprocessing.get_context("fork")
    received, sent = context.Pipe(duplex=False)
    process = context.Process(target=_measure, args=(analyzer, source, path, seconds, sent))
    process.start()
    process.join()
    measured: Measured = received.recv() if received.poll() else Measured(0, 0, 0, f"crashed: {process.exitcode}")
    return measured


def growth(analyzer: Analyzer, workload: Workload, path: Path, seconds: float) -> tuple[str, str]:
    """The figures, and the fault if there is one."""
    small, large = (measure(analyzer, workload.make(n), path, seconds) for n in (workload.size // 10, workload.size))
    slower = large.seconds / max(small.seconds, FLOOR_SECONDS)
    larger = large.megabytes / max(small.megabytes, FLOOR_MEGABYTES)
    wrong = f"{large.errors} errors" * (bool(large.errors) != workload.has_errors)
    figures = f"{workload.size:7,} {large.seconds:6.2f} s ×{slower:4.1f} {large.megabytes:5.0f} MB ×{larger:4.1f}"
    return figures, large.outcome or wrong or "not linear" * (max(slower, larger) > GROWTH)


def refusal(analyzer: Analyzer, source: str, path: Path, seconds: float) -> tuple[str, str]:
    found = measure(analyzer, source, path, seconds)
    figures = f"{'':7} {found.seconds:6.2f} s {'':5} {found.megabytes:5.0f} MB {found.outcome}"
    return figures, "not refused" if not found.outcome.startswith("refused") else "slow" * (
        found.seconds > QUICK_SECONDS
    )


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--lang", action="append", choices=list(SYNTAX))
    parser.add_argument("--only", default="", metavar="WORD", help="run the rows whose name has this in it")
    parser.add_argument("--skip", default=None, metavar="WORD", help="leave out the rows whose name has this in it")
    parser.add_argument("--time-limit", type=float, default=limits.SECONDS, metavar="SECONDS")
    arguments, faults = parser.parse_args(), []

    def is_wanted(name: str) -> bool:
        return arguments.only in name and not (arguments.skip and arguments.skip in name)

    def report(lang: str, name: str, figures: str, fault: str) -> None:
        print(f"{lang:7}{name:35}{figures}{f'  FAULT: {fault}' * bool(fault)}", flush=True)
        faults.append(fault)

    print("× is the growth from a tenth of the size.")
    for lang in arguments.lang or SYNTAX:
        analyzer = Analyzer(lang, schema_text="module default {}" if lang == "edgeql" else None)
        for workload in workloads(lang):
            analyzer.analyze(workload.make(2))  # what is loaded on first use is not measured
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "source")
            for workload in workloads(lang):
                if is_wanted(workload.name):
                    report(lang, workload.name, *growth(analyzer, workload, path, arguments.time_limit))
            for name, source, seconds in past_limits(lang, Path(folder)):
                if is_wanted(f"past the limit: {name}"):
                    report(lang, f"past the limit: {name}", *refusal(analyzer, source, path, seconds))
    return int(any(faults))


if __name__ == "__main__":
    sys.exit(main())
