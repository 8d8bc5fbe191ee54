"""Measures `scopelog batch` on distinct Cypher queries: completion, memory, two workers, and Dask. Needs Linux.

The whole size and a tenth of it run on two workers. The tenth also runs on one worker, and on two Dask workers.
"""

import argparse
import contextlib
import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

QUERIES = [
    "MATCH (p{n}:Person {{id: {n}}})-[:ACTED_IN]->(m:Movie) RETURN p{n}.name, m.title ORDER BY m.title LIMIT 10",
    "MATCH (a:Person)-[:FOLLOWS]->(b) WHERE a.born > {n} WITH a, count(b) AS k{n} RETURN a.name, k{n}",
    "MATCH (m:Movie) WHERE m.title STARTS WITH 'T{n}' OPTIONAL MATCH (m)<-[:DIRECTED]-(d) RETURN m, collect(d.name)",
    "UNWIND range(1, {n}) AS i MERGE (t:Tag {{rank: i}}) ON CREATE SET t.batch = {n} RETURN count(t) AS made",
    "MATCH (p:Person) WHERE EXISTS {{ (p)-[:DIRECTED]->(:Movie {{released: {n}}}) }} RETURN p.name AS name{n}",
    "MATCH (p:Person)-[r:ACTED_IN]->(m) WITH p, size(r.roles) AS roles{n} RETURN m.title, roles{n}",
    "MATCH (m:Movie) RETURN CASE WHEN m.released < {n} THEN 'old' ELSE 'new' END AS age, count(*) AS films",
]
MODULE = [sys.executable, "-P", "-m"]


class Measure(NamedTuple):
    seconds: float
    peak: float  # of the largest process, in MB
    total: float  # the sum of each process's peak
    results: int


def write_corpus(path: Path, size: int) -> Path:
    with path.open("w", encoding="utf-8") as file:
        for n in range(size):
            record = {"id": n, "model": f"model-{n % 5}", "source": QUERIES[n % len(QUERIES)].format(n=n)}
            print(json.dumps(record), file=file)
    return path


def peaks(process: int) -> dict[int, float]:
    """The peak resident memory so far of a process and of its children, in MB."""
    found = {}
    with contextlib.suppress(OSError, IndexError):
        found[process] = int(Path(f"/proc/{process}/status").read_text().split("VmHWM:")[1].split()[0]) / 1024
    for status in Path("/proc").glob("[0-9]*/status"):
        with contextlib.suppress(OSError, IndexError):
            if f"\nPPid:\t{process}\n" in (text := status.read_text()):
                found[int(status.parent.name)] = int(text.split("VmHWM:")[1].split()[0]) / 1024
    return found


def measure(name: str, corpus: Path, suffix: str, *options: str) -> Measure:
    output = Path(tempfile.mkdtemp(dir=corpus.parent), f"run{suffix}")
    command = [*MODULE, "scopelog", "batch", str(corpus), "--lang", "cypher", "--isolated", "-o", str(output), *options]
    began, memory = time.perf_counter(), dict[int, float]()
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        while process.returncode is None:
            memory |= peaks(process.pid)
            with contextlib.suppress(subprocess.TimeoutExpired):
                process.wait(0.5)
        seconds = time.perf_counter() - began
        if process.returncode not in (0, 1):
            sys.exit(process.communicate()[1])
    manifest = json.loads((Path(f"{output}.manifest.json") if suffix else output / "manifest.json").read_text())
    results = sum(count for verdict, count in manifest["verdicts"].items() if verdict != "failed")
    found = Measure(seconds, max(memory.values()), sum(memory.values()), results)
    print(f"{name:<22}{results:>11,}{seconds:>9.1f}{results / seconds:>10,.0f}{found.peak:>12.0f}{found.total:>9.0f}")
    sys.stdout.flush()
    return found


@contextlib.contextmanager
def dask_cluster(folder: Path) -> Iterator[str]:
    from distributed import Client

    shared = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    shared += ["--scheduler-file", str(file := folder / "scheduler.json")]
    worker = ["worker", "--nthreads", "1", "--no-nanny", "--local-directory", str(folder)]
    commands = [[*MODULE, "dask", *words, *shared] for words in (["scheduler", "--port", "0"], worker, worker)]
    processes = [subprocess.Popen(command, stderr=subprocess.DEVNULL) for command in commands]
    try:
        with Client(scheduler_file=str(file), timeout=60) as client:
            client.wait_for_workers(2, timeout=60)
        yield json.loads(file.read_text())["address"]
    finally:
        for process in processes:
            process.kill()
            process.wait()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--size", type=int, default=1_000_000, help="the number of queries (default 1,000,000)")
    parser.add_argument("--format", choices=("parquet", "jsonl"), default="parquet", help="of the output")
    parser.add_argument("--only", choices=("speed", "memory"), help="speed is measured on a tenth of the queries")
    arguments = parser.parse_args()
    size, suffix = arguments.size, ".jsonl" * (arguments.format == "jsonl")
    print(f"{os.cpu_count()} cores, Python {sys.version.split()[0]}, {arguments.format} output")
    print(f"{'run':<22}{'analysed':>11}{'seconds':>9}{'a second':>10}{'largest MB':>12}{'all MB':>9}")
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        measure("warm-up", write_corpus(folder / "few.jsonl", 10), suffix)
        tenth = write_corpus(folder / "tenth.jsonl", size // 10)
        two = measure("two workers", tenth, suffix, "--jobs", "2")
        figures = []
        if arguments.only != "memory":
            speedup = measure("one worker", tenth, suffix, "--jobs", "1").seconds / two.seconds
            with dask_cluster(folder) as address:
                kept = two.seconds / measure("Dask (client's memory)", tenth, suffix, "--scheduler", address).seconds
            figures += [
                (f"two workers are {speedup:.2f} times as fast as one (at least 1.7)", speedup >= 1.7),
                (f"Dask is {kept:.2f} times as fast as the local pool (at least 0.7)", kept >= 0.7),
            ]
        if arguments.only != "speed":
            whole = measure("two workers", write_corpus(folder / "whole.jsonl", size), suffix, "--jobs", "2")
            growth = max(whole.peak / two.peak, whole.total / two.total)
            figures += [
                (f"analysed {whole.results:,} of {size:,}", whole.results == size),
                (f"peak memory is {growth:.2f} times that at a tenth (at most 1.5)", growth <= 1.5),
                (f"the largest process takes {whole.peak:.0f} MB (under 500)", whole.peak < 500),
            ]
    print("", *(f"{'met   ' if met else 'missed'}  {text}" for text, met in figures), sep="\n")
    return int(not all(met for _, met in figures))


if __name__ == "__main__":
    sys.exit(main())
