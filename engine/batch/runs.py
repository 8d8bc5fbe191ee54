"""Starts or resumes a stored run, and reads one back."""

import contextlib
import itertools
import os
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any, Protocol

from ..errors import InputError
from ..version import VERSION
from .corpus import Corpus, file_hash
from .goals import column_types
from .lines import LinesStore
from .manifest import FORMAT, Manifest, build, differences, is_lines, read_manifest, write_manifest
from .rows import need_pyarrow, records

_SAMPLE = 1_000  # the sources whose input columns become columns of the `results` table


class Store(Protocol):
    def recover(self) -> Counter[str]: ...
    def add(self, lines: list[str]) -> None: ...
    def flush(self) -> None: ...


class StoredRun:
    """`done` counts the verdicts that an earlier attempt stored."""

    def __init__(self, path: Path, corpus: Corpus, manifest: Manifest, store: Store) -> None:
        self._path = path
        self._corpus = corpus
        self._manifest = manifest
        self._store = store
        self.done = store.recover()

    def add(self, lines: list[str]) -> None:
        if not self._corpus.files.keys() <= self._manifest["files"].keys():
            self._manifest["files"] |= self._corpus.files
            write_manifest(self._path, self._manifest)
        self._store.add(lines)

    def finish(self, verdicts: Counter[str]) -> None:
        self._store.flush()
        self._manifest["files"] = dict(sorted(self._manifest["files"].items()))
        write_manifest(self._path, self._manifest | {"complete": True, "verdicts": dict(sorted(verdicts.items()))})


@contextlib.contextmanager
def stored_run(path: Path, corpus: Corpus, options: dict[str, Any], resume: bool) -> Iterator[StoredRun]:
    if not corpus.can_be_reread():
        raise InputError("--output needs files or folders as input, since it records their hashes")
    if not (lines := is_lines(path)):
        if path.suffix.lower() in (".csv", ".tsv", ".gz"):
            raise InputError(f"{path}: the output is a .jsonl file, or a folder for Parquet tables")
        need_pyarrow()
    manifest = _new_manifest(corpus, options)
    (path.parent if lines else path).mkdir(parents=True, exist_ok=True)
    with _locked(path, lines):
        if _has_content(path):
            manifest = _resumed(path, manifest, resume)
        else:
            write_manifest(path, manifest)
        store = _store(path, manifest)
        try:
            yield StoredRun(path, corpus, manifest, store)
        except KeyboardInterrupt:
            store.flush()
            raise


def _has_content(path: Path) -> bool:
    if path.is_dir():
        return any(not entry.name.startswith(".manifest") for entry in path.iterdir())
    return path.stat().st_size > 0


def _store(path: Path, manifest: Manifest) -> Store:
    if is_lines(path):
        return LinesStore(path)
    from .parquet import ParquetStore

    return ParquetStore(path, manifest)


@contextlib.contextmanager
def _locked(path: Path, create: bool) -> Iterator[None]:
    if create and not path.exists():
        path.touch()
    if sys.platform == "win32":
        yield
        return
    import fcntl

    descriptor = os.open(path, os.O_RDONLY)
    try:
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise InputError(f"{path}: another job is writing this run") from None
        except OSError:
            pass  # some network file systems have no locks
        yield
    finally:
        os.close(descriptor)


def _new_manifest(corpus: Corpus, options: dict[str, Any]) -> Manifest:
    columns = {name: None for source in itertools.islice(corpus, _SAMPLE) for name in source.columns}
    tables: dict[str, dict[str, str]] = {name: {} for name in options["tables"]}
    if tables and (first := next((source for source in corpus if not source.failure), None)):
        analyzer = corpus.project.analyzer(first.path or corpus.paths[0], first.lang, schema=[])
        tables = column_types(analyzer, options["tables"])
    made_by = {"format": FORMAT, "version": VERSION, "build": build(), "options": options}
    hashes = {"input": corpus.hashes(), "files": dict(corpus.files)}
    return made_by | hashes | {"columns": list(columns), "tables": tables, "complete": False}


def _resumed(path: Path, new: Manifest, resume: bool) -> Manifest:
    if (old := read_manifest(path)) is None:
        raise InputError(f"{path}: this exists and is not a run; choose another --output")
    if not resume:
        raise InputError(f"{path}: this holds a run; finish it with --resume, remove it, or choose another --output")
    changes = differences(old, new | {"files": {file: file_hash(file) for file in old["files"]}})
    if changes := changes or [f"{file} is new" for file in new["files"] if file not in old["files"]]:
        raise InputError(f"{path}: this run cannot be resumed, because {'; '.join(changes)}")
    return old


def read_run(path: Path) -> tuple[Manifest | None, Iterator[dict[str, Any]]]:
    """Results that were saved from standard output have no manifest."""
    os.stat(path)
    manifest = read_manifest(path)
    if is_lines(path):
        return manifest, _read_lines(path, complete=manifest is None or manifest["complete"])
    if manifest is None:
        raise InputError(f"{path}: this is not a run, since it has no manifest.json")
    need_pyarrow()
    from .parquet import read_results

    return manifest, read_results(path, manifest)


def _read_lines(path: Path, complete: bool) -> Iterator[dict[str, Any]]:
    for record, following in itertools.pairwise(itertools.chain(records(str(path), "id"), [None])):
        if isinstance(record, dict) and record.keys() >= {"id", "status", "diagnostics"}:
            yield record
        elif complete or following is not None:  # the last line of an unfinished run may be cut off
            why = record if isinstance(record, str) else "its records have no `status`"
            raise InputError(f"{path}: this is not the output of `scopelog batch`: {why}")
