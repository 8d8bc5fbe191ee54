"""`scopelog batch`."""

import argparse
import contextlib
import itertools
import json
import math
import re
import sys
from collections import Counter
from collections.abc import Callable, Generator, Iterator
from pathlib import Path
from typing import Any

from .. import limits
from ..analysis import languages
from ..batch.corpus import ROLES, Corpus
from ..batch.job import VERDICTS, Job, Source, chunks
from ..batch.local import Finished, cores, run_locally
from ..errors import InputError, ScopelogError
from .sources import (
    add_selection_options,
    add_source_options,
    counted,
    given_options,
    note,
    project_of,
    report_left_out,
    time_limit,
)

EXAMPLE = "scopelog batch queries.csv --lang cypher --source-column query --output run/"
MEGABYTES = 2_000
_WORDS = {"clean": "clean", "warnings": "with only warnings", "errors": "with errors", "failed": "failed"}
_ENCODE = json.JSONEncoder(default=str, allow_nan=False).encode


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "corpus", nargs="+", metavar="CORPUS", help="folders, or JSON Lines, CSV or Parquet files; - for standard input"
    )
    add("-o", "--output", metavar="PATH", help="store the run: a .jsonl file, or a folder for Parquet tables")
    add("--resume", action="store_true", help="finish the run in --output")
    for role in ROLES:
        add(f"--{role}-column", metavar="NAME", help=f"the column that holds the {role} (default: {role})")
    add("--relation", action="append", default=[], metavar="NAME", help="give this relation's rows too")
    add("--query", action="append", default=[], metavar="NAME=GOAL", help="give the rows that satisfy a rule body too")
    add("-j", "--jobs", type=int, metavar="N", help="the number of worker processes (default: one for each core)")
    add("--scheduler", metavar="ADDRESS", help="run on this Dask cluster, such as tcp://HOST:8786")
    add("--memory-limit", type=int, default=MEGABYTES, metavar="MB", help="for one worker; 0 for none (default 2000)")
    add_source_options(parser)
    add_selection_options(parser)


def run(arguments: argparse.Namespace) -> int:
    _check(arguments)
    limits.allow_deep_calls()  # a record that could be read, however deep, can then be written
    project = project_of(arguments)
    named = {role: name for role in ROLES if (name := getattr(arguments, f"{role}_column")) is not None}
    corpus = Corpus(arguments.corpus, project, named)
    choices = (time_limit(arguments), project.config(arguments.corpus[0]).time_limit, limits.SECONDS)
    job = Job(next(seconds for seconds in choices if seconds is not None), arguments.memory_limit, _tables(arguments))
    if arguments.output:
        verdicts = _store(arguments, corpus, job, given_options(arguments) | {"columns": named})
    else:
        verdicts = _analyse(arguments, corpus, job, Counter(), sys.stdout.writelines)
    report_left_out(project)
    if arguments.output or sys.stderr.isatty() or not verdicts:
        parts = ", ".join(f"{verdicts[verdict]:,} {_WORDS[verdict]}" for verdict in VERDICTS if verdicts[verdict])
        note(f"{counted(verdicts.total(), 'source')}{': ' * bool(parts)}{parts}.")
    return int(bool(verdicts["errors"] or verdicts["failed"]))


def _check(arguments: argparse.Namespace) -> None:
    if arguments.resume and not arguments.output:
        raise InputError("--resume needs --output, the run to finish")
    if arguments.jobs is not None and arguments.jobs < 1:
        raise InputError("--jobs must be 1 or more")
    if not 0 <= arguments.memory_limit < 1e9 or not 0 <= (arguments.time_limit or 0) < 1e8:
        raise InputError("a limit must be a positive number, or 0 for none")
    if arguments.lang:
        languages.language(arguments.lang)


def _tables(arguments: argparse.Namespace) -> dict[str, str]:
    tables = [(name, "") for name in arguments.relation]
    for query in arguments.query:
        if not (parts := re.fullmatch(r"(\w+)=\s*(\S.*)", query, re.DOTALL)):
            raise InputError("--query takes a name for the table and a goal, as in --query 'uses=resolves_to(r, d)'")
        tables.append((parts[1], parts[2]))
    names = ["results", "diagnostics", *(name for name, _ in tables)]
    for name in (name for name in names if names.count(name) > 1):
        raise InputError(f"two tables are called `{name}`; give one another name with --query NAME=GOAL")
    return dict(tables)


def _store(arguments: argparse.Namespace, corpus: Corpus, job: Job, options: dict[str, Any]) -> Counter[str]:
    from ..batch.runs import stored_run

    options |= {"tables": job.tables, "time_limit": job.seconds, "memory_limit": job.megabytes}
    options |= {name: value for name in ("config", "isolated") if (value := getattr(arguments, name))}
    advice = "add --resume to finish the run"
    try:
        with stored_run(Path(arguments.output), corpus, options, arguments.resume) as stored:
            try:
                verdicts = _analyse(arguments, corpus, job, stored.done, stored.add)
                stored.finish(verdicts)
            except OSError as error:
                where = error.filename or arguments.output
                raise ScopelogError(f"{where}: {error.strerror or error}; when that is put right, {advice}") from None
    except KeyboardInterrupt:
        note(f"The results so far are kept; {advice}.")
        raise
    return verdicts


def _analyse(
    arguments: argparse.Namespace, corpus: Corpus, job: Job, done: Counter[str], write: Callable[[list[str]], None]
) -> Counter[str]:
    verdicts, row = done.copy(), done.total()
    work = _started(arguments, job, chunks(itertools.islice(corpus, row, None)))
    with _progress(corpus, row, bool(arguments.output)) as advance, contextlib.closing(work):
        for sources, results in work:
            lines = []
            for source, (verdict, result) in zip(sources, results, strict=True):
                verdicts[verdict] += 1
                row += 1
                lines.append(_line(source, result, row if arguments.output else None))
            write(lines)
            advance(len(lines))
    return verdicts


def _started(arguments: argparse.Namespace, job: Job, work: Iterator[list[Source]]) -> Generator[Finished, None, None]:
    if not arguments.scheduler:
        return run_locally(job, work, arguments.jobs or cores())
    from ..batch.cluster import run_on_cluster

    return run_on_cluster(job, work, arguments.scheduler)


def _line(source: Source, result: str, row: int | None) -> str:
    """A stored result has a row number, and holds its input, so that a report needs nothing else."""
    head: dict[str, Any] = {"id": source.id}
    if row is not None:
        head |= {"row": row, "lang": source.lang, "source": source.text, "input": source.columns}
    try:
        start = _ENCODE(head)
    except ValueError:
        start = _ENCODE(_finite(head))
    return f"{start[:-1]}, {result[1:]}\n"


def _finite(value: Any) -> Any:
    """JSON has no NaN, which is how data frames spell a missing value."""
    if isinstance(value, dict):
        return {key: _finite(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_finite(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


@contextlib.contextmanager
def _progress(corpus: Corpus, done: int, stored: bool) -> Iterator[Callable[[int], object]]:
    if not sys.stderr.isatty() or (sys.stdout.isatty() and not stored):
        yield lambda _: None
        return
    from tqdm import tqdm

    with tqdm(total=corpus.count(), initial=done, unit=" sources", leave=False, smoothing=0.05) as bar:
        yield bar.update
