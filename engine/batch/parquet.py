"""A run stored as a folder of Parquet tables. A table is a folder of parts, and a part is written in one step."""

import gc
import itertools
import json
import time
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import pyarrow
import pyarrow.parquet

from ..errors import InputError
from ..writing import replace_file
from .job import as_text, verdict
from .manifest import Manifest

PART_ROWS = 10_000
_PART_CHARACTERS = 16_000_000
_PART_SECONDS = 60
_TEXT, _NUMBER = pyarrow.string(), pyarrow.int64()
_KEY = {"row": _NUMBER, "id": _TEXT}
_PLACE = dict.fromkeys(("line", "column", "end_line", "end_column"), _NUMBER)
_RESULTS = _KEY | dict.fromkeys(("lang", "status", "verdict", "reason"), _TEXT)
_RESULTS |= {"errors": _NUMBER, "warnings": _NUMBER} | dict.fromkeys(("summary", "source", "other_input"), _TEXT)
_DIAGNOSTICS = _KEY | dict.fromkeys(("code", "severity", "phase", "message", "path"), _TEXT) | _PLACE
_DIAGNOSTICS |= dict.fromkeys(("upstream", "help"), pyarrow.list_(_TEXT)) | {"related": _TEXT, "fix": _TEXT}
_ENTITY = {"kind": _TEXT, "id": _TEXT, "path": _TEXT} | _PLACE
Row = dict[str, Any]


def _distinct(names: Iterable[str], taken: Iterable[str], prefix: str) -> dict[str, str]:
    """A stored name for each, which differs from all others even to a reader that ignores case."""
    seen, stored = set(taken), {}
    for name in names:
        stored[name] = _encodable(name)
        while stored[name].casefold() in seen:
            stored[name] = prefix + stored[name]
        seen.add(stored[name].casefold())
    return stored


def _encodable(value: Any) -> Any:
    if isinstance(value, list):
        return [_encodable(item) for item in value]
    return value.encode(errors="replace").decode() if isinstance(value, str) else value


def _column(values: list[Any], t: Any) -> Any:
    if t == _TEXT:
        values = [value if value is None or isinstance(value, str) else as_text(value) for value in values]
    try:
        return pyarrow.array(values, t)
    except UnicodeError:
        return pyarrow.array(_encodable(values), t)
    except OverflowError:
        return pyarrow.array([value if value is None or -(2**63) <= value < 2**63 else None for value in values], t)


def _parts(run: Path, table: str) -> list[Path]:
    return sorted((run / table).glob("part-*.parquet"))


def _read(part: Path, columns: list[str] | None = None) -> list[Row]:
    try:
        with pyarrow.parquet.ParquetFile(part) as file:
            rows: list[Row] = file.read(columns, use_threads=False).to_pylist()
    except (pyarrow.ArrowException, OSError) as error:
        raise InputError(f"{part}: this part of the run cannot be read: {error}") from None
    return rows


class ParquetStore:
    def __init__(self, run: Path, manifest: Manifest) -> None:
        self._run = run
        self._inputs = _distinct(manifest["columns"], _RESULTS, "input_")
        self._tables: dict[str, dict[str, str]] = manifest["tables"]
        self._part = 0
        self._lines: list[str] = []
        self._size, self._since = 0, time.monotonic()

    def recover(self) -> Counter[str]:
        """Drops what belongs to no part of `results`, which is written last, and counts the verdicts."""
        verdicts: Counter[str] = Counter()
        for part in (parts := _parts(self._run, "results")):
            rows = _read(part, ["row", "verdict"])
            if rows and rows[0]["row"] != verdicts.total() + 1:
                raise InputError(f"{part}: the part before this one is missing")
            verdicts.update(row["verdict"] for row in rows)
        self._part = len(parts)
        for table in ("results", "diagnostics", *self._tables):
            for stray in [*_parts(self._run, table)[len(parts) :], *(self._run / table).glob(".part-*")]:
                stray.unlink()
        return verdicts

    def add(self, lines: list[str]) -> None:
        self._lines += lines
        self._size += sum(map(len, lines))
        is_due = self._size > _PART_CHARACTERS or time.monotonic() > self._since + _PART_SECONDS
        if is_due or len(self._lines) >= PART_ROWS:
            self.flush()

    def flush(self) -> None:
        if self._part and not self._lines:
            return
        collecting = gc.isenabled()
        gc.disable()  # a part is many objects and no cycles
        try:
            self._write_part()
        finally:
            if collecting:
                gc.enable()

    def _write_part(self) -> None:
        results = [json.loads(line) for line in self._lines]
        found = [{"row": r["row"], "id": r["id"], **diagnostic} for r in results for diagnostic in r["diagnostics"]]
        self._write("diagnostics", _DIAGNOSTICS, found)
        for table, types in self._tables.items():
            self._write_rows(table, types, results)
        types = _RESULTS | dict.fromkeys(self._inputs.values(), _TEXT)
        self._write("results", types, [self._result_row(result) for result in results])
        self._part, self._lines, self._size = self._part + 1, [], 0
        self._since = time.monotonic()

    def _result_row(self, result: Row) -> Row:
        errors = sum(found["severity"] == "error" for found in result["diagnostics"])
        result |= {"verdict": verdict(result), "errors": errors, "warnings": len(result["diagnostics"]) - errors}
        given = result["input"]
        known = {stored: given.pop(name, None) for name, stored in self._inputs.items()}
        return result | known | {"other_input": given or None}

    def _write_rows(self, table: str, kinds: dict[str, str], results: list[Row]) -> None:
        """An entity is spread over several columns: `x` is its text, and `x_line` its line."""
        spread = {f"{name}_{part}": t for name in kinds if kinds[name] == "entity" for part, t in _ENTITY.items()}
        names = _distinct(kinds, [*_KEY, *spread], "value_")
        types = {
            names[name]: {"number": _NUMBER, "float": pyarrow.float64()}.get(k, _TEXT) for name, k in kinds.items()
        }
        rows = []
        for result in results:
            for values in result.get("tables", {}).get(table, ()):
                rows.append(row := {"row": result["row"], "id": result["id"]})
                for name, value in values.items():
                    if kinds.get(name) == "entity" and isinstance(value, dict):
                        row |= {f"{name}_{part}": value.get(part) for part in _ENTITY}
                        value = value["text"]
                    row[names.get(name, name)] = value
        self._write(table, _KEY | types | spread, rows)

    def _write(self, table: str, types: dict[str, Any], rows: list[Row]) -> None:
        columns = {name: _column([row.get(name) for row in rows], t) for name, t in types.items()}
        pyarrow.parquet.write_table(pyarrow.table(columns), sink := pyarrow.BufferOutputStream())
        (self._run / table).mkdir(exist_ok=True)
        replace_file(self._run / table / f"part-{self._part:06}.parquet", sink.getvalue().to_pybytes())


def read_results(run: Path, manifest: Manifest) -> Iterator[Row]:
    """As JSON Lines would hold them, without the tables that were asked for."""
    inputs = _distinct(manifest["columns"], _RESULTS, "input_")
    for part in _parts(run, "results"):
        diagnostics = _read(run / "diagnostics" / part.name)
        found = {row: list(group) for row, group in itertools.groupby(diagnostics, lambda each: each["row"])}
        for row in _read(part):
            given = {name: row[stored] for name, stored in inputs.items()} | json.loads(row["other_input"] or "{}")
            yield row | {
                "input": given,
                "summary": json.loads(row["summary"]),
                "diagnostics": found.get(row["row"], []),
            }
