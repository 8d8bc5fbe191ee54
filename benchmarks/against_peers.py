"""scopelog beside other checkers, and beside clingo."""

import json
import random
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import peers
import scopelog
from measuring import LANGUAGES, ROOT, Case, Row, analysing, best_of, cases, process_seconds
from scopelog.analysis import languages
from scopelog.datalog import standalone

_PEER_SAMPLE = 3  # the peers are slow, so every checker gets each third case


def _agreement(chosen: list[Case], rejected: list[bool]) -> str:
    verdicts = [(case["expect"]["verdict"], found) for case, found in zip(chosen, rejected, strict=True)]
    valid = [not found for verdict, found in verdicts if verdict == "ok"]
    invalid = [found for verdict, found in verdicts if verdict == "error"]
    shares = [
        f"{word} {statistics.mean(flags):.1%}" for word, flags in (("accepts", valid), ("rejects", invalid)) if flags
    ]
    return ", ".join(shares)


def cypher(corpus: Path) -> Iterator[Row]:
    peers.install()
    targets = {("tck", "graphglot"): 50, ("real-world", "neo4j"): 20}
    for name in ("tck", "real-world", "neo4j-mutants"):
        chosen = cases(corpus, f"cypher/{name}")[::_PEER_SAMPLE]
        ours = analysing(chosen)
        for peer in ("graphglot", "neo4j", "cypher-validator"):
            theirs = peers.run(peer, [case["source"] for case in chosen])
            [seconds] = best_of([ours])
            detail = (
                f"ours: {len(chosen) / seconds:,.0f}/s, {_agreement(chosen, ours())}; "
                f"theirs: {len(chosen) / theirs['seconds']:,.0f}/s, {_agreement(chosen, theirs['rejected'])}"
            )
            yield Row(
                f"Cypher, warm, {name}",
                peer,
                theirs["seconds"] / seconds,
                "× as fast",
                detail,
                targets.get((name, peer), 0),
            )


def sql(_: Path) -> Iterator[Row]:
    peers.install()
    columns = {"id": "integer", "parent": "integer", "name": "text", "price": "real", "stock": "integer"}
    schema = {f"t{number}": columns for number in range(50)}
    forms = [
        "select name, price * {n} as cost from t{a} where stock > {n} and name like 'a%' order by name",
        "select a.name, b.price from t{a} a join t{b} b on a.parent = b.id where b.stock < {n}",
        "select a.name, count(*) as n, sum(b.price) as total from t{a} a left join t{b} b on b.parent = a.id"
        " group by a.name having count(*) > {n}",
        "select name from t{a} where id in (select parent from t{b} where price > {n})",
        "with c(k, v) as (select id, price from t{a}) select b.name, c.v + {n} as v from t{b} b join c on c.k = b.id",
    ]
    draw = random.Random(1)
    queries = [
        form.format(a=draw.randrange(25), b=draw.randrange(25, 50), n=n) + ";" for n in range(60) for form in forms
    ]
    listed = ", ".join(f"{name} {kind}" for name, kind in columns.items())
    analyzer = scopelog.Analyzer("cql", schema_text="".join(f"create table {table}({listed});" for table in schema))
    theirs = peers.run("sqlglot", [json.dumps(schema), *queries])
    assert not any(theirs["rejected"]) and not any(analyzer.analyze(query).errors for query in queries)
    [seconds] = best_of([lambda: [analyzer.analyze(query).errors for query in queries]])
    detail = f"{len(queries) / seconds:,.0f}/s against {len(queries) / theirs['seconds']:,.0f}/s"
    yield Row("CQL, `SELECT`s over 50 tables", "sqlglot", theirs["seconds"] / seconds, "× as fast", detail, 2)


def start(_: Path) -> Iterator[Row]:
    """On a wheel that is built and installed here, with an empty cache folder."""
    peers.install()
    theirs = "from graphglot.dialect import Dialect; Dialect.get_or_raise('neo4j').validate('MATCH (n) RETURN n')"
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([sys.executable, "-m", "venv", f"{folder}/venv"], check=True)
        subprocess.run(
            [f"{folder}/venv/bin/pip", "install", "-q", f"git+{ROOT.as_uri()}"], check=True, capture_output=True
        )
        for lang in LANGUAGES:
            example = min((ROOT / "examples" / lang).glob(f"*{languages.language(lang).extensions[0]}"))
            command = [f"{folder}/venv/bin/scopelog", "check", example]
            times = [
                (
                    process_seconds(command, SCOPELOG_CACHE_DIR=f"{folder}/cache"),
                    process_seconds([peers.PYTHON, "-c", theirs]),
                )
                for _ in range(9)
            ]
            ours, peer = (statistics.median(column) for column in zip(*times, strict=True))
            detail = f"{ours * 1000:.0f} ms against {peer * 1000:.0f} ms"
            yield Row(
                f"a new process checks a small file, {lang}", "graphglot", ours / peer, "× the time", detail, high=1
            )
            if lang == LANGUAGES[0]:
                yield Row(
                    "the first run after installing", "the second", times[0][0] / times[1][0], "× the time", "", high=2
                )


def datalog(_: Path) -> Iterator[Row]:
    import clingo

    draw = random.Random(1)

    def pairs(count: int) -> list[tuple[int, int]]:
        """That many statements in each of 1,400 procedures, each with 100 variables."""
        starts = range(0, 140_000, 100)
        return sorted({(at + draw.randrange(100), at + draw.randrange(100)) for at in starts for _ in range(count)})

    programs = {
        "transitive closure": (
            "r(X, Y) :- e(X, Y). r(X, Z) :- r(X, Y), e(Y, Z).",
            {"e": [(n, n + 1) for n in range(1413)]},
        ),
        "transitive closure, recursing on the right": (
            "r(X, Y) :- e(X, Y). r(X, Z) :- e(X, Y), r(Y, Z).",
            {"e": [(n, n + 1) for n in range(1413)]},
        ),
        "transitive closure of a cyclic graph": (
            "r(X, Y) :- e(X, Y). r(X, Z) :- r(X, Y), e(Y, Z).",
            {"e": sorted({(n, (n * 7 + step * step * 31) % 1000) for n in range(1000) for step in range(1, 6)})},
        ),
        "same generation": (
            "r(X, Y) :- up(X, P), up(Y, P). r(X, Y) :- up(X, A), r(A, B), up(Y, B).",
            {"up": [(n, n // 2) for n in range(2, 1830)]},
        ),
        "points-to analysis": (
            "r(V, O) :- new(V, O). r(V, O) :- copy(V, W), r(W, O). heap(B, O) :- store(V, W), r(V, B), r(W, O)."
            " r(V, O) :- load(V, W), r(W, B), heap(B, O).",
            {"new": pairs(40), "copy": pairs(100), "store": pairs(20), "load": pairs(20)},
        ),
    }
    for name, (rules, facts) in programs.items():
        sizes: set[int] = set()

        def ours(rules: str = rules, facts: dict[str, list[tuple[int, int]]] = facts, sizes: set[int] = sizes) -> None:
            program = standalone.load(f".decl r, heap, {', '.join(facts)}(a: number, b: number) {rules}")
            sizes.add(len(standalone.compiled(program, facts).rows("r")))

        def theirs(rules: str = rules, facts: dict[str, list[tuple[int, int]]] = facts) -> clingo.Control:
            control = clingo.Control(["--warn=none"])
            control.add("base", [], rules + "".join(f"{r}({a},{b})." for r, rows in facts.items() for a, b in rows))
            control.ground([("base", [])])
            return control

        mine, peer = best_of([ours, theirs], 2)
        grounded = theirs()
        assert sizes == {sum(1 for _ in grounded.symbolic_atoms.by_signature("r", 2))}
        yield Row(
            name, "clingo", mine / peer, "× the time", f"{max(sizes):,} rows; {mine:.2f} s against {peer:.2f} s", high=1
        )
