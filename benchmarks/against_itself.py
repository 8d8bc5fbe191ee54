"""scopelog beside its own reference back ends, other languages, larger inputs and more rules."""

import statistics
import subprocess
import sys
import tempfile
import tracemalloc
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import scopelog
from measuring import LANGUAGES, ROOT, Row, analysing, best_of, cases, generated, process_seconds, sized
from scopelog.analysis import languages
from scopelog.parsing.files import SourceFile

_REAL_PROGRAMS = ["cypher/real-world", "cql/programs", "edgeql/apps", "xcx/upstream", "mjr/models"]
_SMALL_SOURCE = 10_000  # characters
_PEAK = (
    "import resource, sys, scopelog; scopelog.analyze(sys.stdin.read(), sys.argv[1]); print(resource.getrusage(0)[2])"
)


def throughput(corpus: Path) -> Iterator[Row]:
    sets = [cases(corpus, name, sys.maxsize) for name in _REAL_PROGRAMS]
    seconds = best_of([analysing(chosen) for chosen in sets], 2)
    speeds = [sum(len(case["source"]) for case in chosen) / spent for chosen, spent in zip(sets, seconds, strict=True)]
    for name, speed in list(zip(_REAL_PROGRAMS, speeds, strict=True))[1:]:
        detail = f"{speed / 1000:.0f} KB/s against {speeds[0] / 1000:.0f} KB/s"
        yield Row(f"warm, {name}", "our Cypher", speed / speeds[0], "× as fast", detail, 0.2)


def back_ends(corpus: Path) -> Iterator[Row]:
    chosen = cases(corpus, "cypher/real-world", 600)[::12]
    parser = languages.language("cypher").parser
    files = [SourceFile("", case["source"]) for case in chosen]
    parsing = [
        lambda: [parser.parse(file) for file in files],
        lambda: [parser.parse(f, matcher=parser.tatsu) for f in files],
    ]
    parse, tatsu = best_of(parsing, 2)
    yield Row(
        "parsing, with tokens and tree", "`--parser tatsu`", tatsu / parse, "× as fast", f"{len(files)} queries", 200
    )
    compiled, reference = best_of([analysing(chosen), analysing(chosen, engine="pydatalog")], 2)
    ratio = (reference - parse) / (compiled - parse)
    yield Row("Cypher's rules", "`--engine pydatalog`", ratio, "× as fast", f"{len(files)} queries", 300)


def _peak_bytes(work: Callable[[], object]) -> int:
    tracemalloc.start()
    work()
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak


def scaling(_: Path) -> Iterator[Row]:
    for lang in LANGUAGES:
        analyzer, times, memories = scopelog.Analyzer(lang), {}, {}
        for name, make in generated(lang).WORKLOADS.items():
            size = sized(make, _SMALL_SOURCE)
            small, large = (partial(analyzer.analyze, make(n)) for n in (size, 10 * size))
            assert not small().errors
            # Ten small runs take as long as a large one, so both meet the same noise.
            ten_small, one_large = best_of([lambda small=small: [small().errors for _ in range(10)], large])  # type: ignore[misc]
            times[name], memories[name] = 10 * one_large / ten_small, _peak_bytes(large) / _peak_bytes(small)
        for what, ratios in (("time", times), ("memory", memories)):
            detail = "the worst of " + ", ".join(f"{name} {ratio:.1f}" for name, ratio in ratios.items())
            yield Row(f"ten times the source, {lang}", "itself", max(ratios.values()), f"× the {what}", detail, high=12)
    source = generated("edgeql")
    analyzers = [scopelog.Analyzer("edgeql", schema_text=source.schema(size)) for size in (50, 500)]
    few, many = best_of([lambda a=a: [a.analyze(source.SCHEMA_QUERY).errors for _ in range(100)] for a in analyzers])
    yield Row(
        "an EdgeQL query, ten times the schema", "itself", many / few, "× the time", "500 types against 50", high=2
    )


def memory(_: Path) -> Iterator[Row]:
    for lang in LANGUAGES:
        name, make = next(iter(generated(lang).WORKLOADS.items()))
        source = make(sized(make, 1_000_000))
        done = subprocess.run(
            [sys.executable, "-c", _PEAK, lang], input=source, capture_output=True, text=True, check=True
        )
        yield Row(f"a 1 MB source, {lang}", "", int(done.stdout) / 1024, "MB", name, high=500)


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
