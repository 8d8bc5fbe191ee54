"""scopelog beside its own reference back ends, other languages, larger inputs and more rules."""

import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

import scopelog
from measuring import LANGUAGES, ROOT, Case, Row, analysing, best_of, cases, generated, process_seconds, sized
from scopelog.parsing.files import SourceFile

_REAL_PROGRAMS = ["cypher/real-world", "cql/programs", "edgeql/apps", "xcx/upstream", "mjr/models"]
_SMALL_SOURCE = 10_000  # characters
_SHORT_SOURCE, _SLOW_SAMPLE = 2_000, 16  # the reference interpreters get about so many sources, of up to that size
_LARGE_SOURCE = 1_000_000


def throughput(corpus: Path) -> Iterator[Row]:
    sets = [cases(corpus, name, sys.maxsize) for name in _REAL_PROGRAMS]
    seconds = best_of([analysing(chosen) for chosen in sets], 2)
    speeds = [sum(len(case["source"]) for case in chosen) / spent for chosen, spent in zip(sets, seconds, strict=True)]
    for name, speed in list(zip(_REAL_PROGRAMS, speeds, strict=True))[1:]:
        detail = f"{speed / 1000:.0f} KB/s against {speeds[0] / 1000:.0f} KB/s"
        yield Row(f"warm, {name}", "our Cypher", speed / speeds[0], "× as fast", detail, 0.2)


def _parsing(chosen: list[Case], parser: str) -> Callable[[], object]:
    """With tokens and tree."""
    work = [(scopelog.Analyzer(c["lang"], dialect=c.get("dialect"), parser=parser), c["source"]) for c in chosen]
    return lambda: [analyzer._parse(SourceFile("", source), "source", None) for analyzer, source in work]


def back_ends(corpus: Path) -> Iterator[Row]:
    for name in _REAL_PROGRAMS:
        short = cases(corpus, name, _SHORT_SOURCE)
        chosen = short[:: max(1, len(short) // _SLOW_SAMPLE)]
        parse, tatsu = _fast_and_slow(_parsing(chosen, "compiled"), _parsing(chosen, "tatsu"))
        detail = f"{len(chosen)} sources; {parse * 1000:.1f} ms against {tatsu:.1f} s"
        yield Row(f"parsing, {name}", "`--parser tatsu`", tatsu / parse, "× as fast", detail, 200)
        whole = _fast_and_slow(analysing(chosen), analysing(chosen, engine="pydatalog"))
        compiled, reference = (seconds - parse for seconds in whole)
        detail = f"{len(chosen)} sources; {compiled * 1000:.1f} ms against {reference:.1f} s"
        yield Row(f"the rules, {name}", "`--engine pydatalog`", reference / compiled, "× as fast", detail, 300)


def _fast_and_slow(fast: Callable[[], object], slow: Callable[[], object]) -> tuple[float, float]:
    """The fast work is repeated, so that it is as warm as the slow one."""
    repeated, once = best_of([lambda: [bool(fast()) for _ in range(50)], slow], 2)
    return repeated / 50, once


def _worst(work: str, against: str, figures: dict[str, float], unit: str, high: float) -> Row:
    detail = "the worst of " + ", ".join(f"{name} {figure:.3g}" for name, figure in figures.items())
    return Row(work, against, max(figures.values()), unit, detail, high=high)


def _tenth_and_whole(make: Callable[[int], str], characters: int) -> tuple[str, str]:
    """By characters, not by items, whose names grow longer with their number."""
    whole = make(sized(make, characters))
    return make(sized(make, len(whole) // 10)), whole


def _time_growth(analyzer: scopelog.Analyzer, make: Callable[[int], str]) -> float:
    small, large = _tenth_and_whole(make, 10 * _SMALL_SOURCE)
    assert not analyzer.analyze(small).errors
    # Ten small runs take as long as a large one, so both meet the same noise.
    runs = [lambda: [analyzer.analyze(small).errors for _ in range(10)], lambda: analyzer.analyze(large).errors]
    ten_small, one_large = best_of(runs, 5)
    return 10 * one_large / ten_small


def scaling(_: Path) -> Iterator[Row]:
    for lang in LANGUAGES:
        analyzer = scopelog.Analyzer(lang)
        times = {name: _time_growth(analyzer, make) for name, make in generated(lang).WORKLOADS.items()}
        yield _worst(f"ten times the source, {lang}", "itself", times, "× the time", 12)
    source = generated("edgeql")
    analyzers = [scopelog.Analyzer("edgeql", schema_text=source.schema(size)) for size in (50, 500)]
    few, many = best_of([lambda a=a: [a.analyze(source.SCHEMA_QUERY).errors for _ in range(100)] for a in analyzers])
    yield Row(
        "an EdgeQL query, ten times the schema", "itself", many / few, "× the time", "500 types against 50", high=2
    )


def _resident(lang: str, source: str) -> tuple[float, float]:
    """A new process's megabytes at its peak, and how many of them the analysis added."""
    command = [sys.executable, str(ROOT / "benchmarks/drivers/memory.py"), lang]
    done = subprocess.run(command, input=source, stdout=subprocess.PIPE, text=True, check=True)
    before, peak = map(float, done.stdout.split())
    return peak, peak - before


def memory(_: Path) -> Iterator[Row]:
    for lang in LANGUAGES:
        scopelog.Analyzer(lang)  # so that no measured process compiles it
        peaks, growth = {}, {}
        for name, make in generated(lang).WORKLOADS.items():
            tenth, whole = _tenth_and_whole(make, _LARGE_SOURCE)
            small, (peaks[name], large) = _resident(lang, tenth)[1], _resident(lang, whole)
            growth[name] = large / small
        yield _worst(f"ten times the source, {lang}", "itself", growth, "× the memory", 12)
        yield _worst(f"a 1 MB source, {lang}", "", peaks, "MB", 500)


def user_rules(corpus: Path) -> Iterator[Row]:
    chosen = [case for case in cases(corpus, "cypher/real-world") if "FOREACH" not in case["source"].upper()]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "team.dl")
        checks = [f'.check c{n}(at: Node) error "x"\nc{n}(f) :- Foreach(f), text(f, "{n}").' for n in range(50)]
        path.write_text("\n".join([".language cypher", *checks]))
        without, with_rules = best_of([analysing(chosen), analysing(chosen, rules=path)], 9)
        yield Row("50 more checks, on absent kinds", "none", with_rules / without, "× the time", "", high=1.05)
        plain = [sys.executable, "-m", "scopelog", "check", ROOT / "examples/cypher/valid.cypher"]
        times = []
        for edit in range(9):
            path.write_text((ROOT / "examples/rules/retired_label.dl").read_text() + f'renamed("{folder}", "{edit}").')
            times.append((process_seconds([*plain, "--rules", path]), process_seconds(plain)))
        edited, unedited = (statistics.median(column) for column in zip(*times, strict=True))
        detail = f"{edited * 1000:.0f} ms against {unedited * 1000:.0f} ms"
        yield Row(
            "editing a rule file and checking again", "a plain check", edited / unedited, "× the time", detail, high=3
        )
