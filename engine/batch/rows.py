"""Streams the records of a JSON Lines, CSV or Parquet file."""

import contextlib
import csv
import gzip
import io
import itertools
import json
import re
import sys
import zlib
from collections.abc import Iterator
from typing import Any, TextIO

from .. import limits, reading
from ..errors import InputError, ScopelogError

Record = dict[str, Any] | str  # text says why a record cannot be read
TABLES = (".csv", ".tsv")
_DELIMITERS = ",;\t|"
_TITLE_LINES = 20
_LONGEST_LINE = 8 * limits.FILE_BYTES
_UNDECODED = re.compile("[\udc80-\udcff]")
_DAMAGE = (EOFError, UnicodeError, gzip.BadGzipFile, zlib.error)


def need_pyarrow() -> None:
    try:
        import pyarrow.parquet  # noqa: F401
    except ImportError:
        raise ScopelogError("Parquet needs pyarrow: pip install 'scopelog[parquet]'") from None


def records(path: str, source_column: str) -> Iterator[Record]:
    """`source_column` tells a table's header from any title above it."""
    with contextlib.ExitStack() as stack:
        file: Any = sys.stdin.buffer if path == "-" else stack.enter_context(open(path, "rb"))
        file = file if hasattr(file, "peek") else io.BufferedReader(file)
        if (magic := file.peek(4)[:4]) == b"PAR1" or path.lower().endswith(".parquet"):
            yield from _parquet(path)
            return
        if magic == b"PK\x03\x04":
            raise InputError(f"{path}: this is a workbook or a zip archive; save or unpack it as CSV")
        try:
            file = stack.enter_context(gzip.GzipFile(fileobj=file)) if magic[:2] == b"\x1f\x8b" else file
            mark, encoding = reading.detect(file.peek(256)[:256])
            file.read(len(mark))
            text = io.TextIOWrapper(file, encoding, "surrogateescape" if encoding == "utf-8" else "surrogatepass")
            is_table = path.lower().removesuffix(".gz").endswith(TABLES)
            yield from _table(text, source_column) if is_table else _json_lines(text, path)
        except _DAMAGE as error:
            yield f"the file is damaged or cut off, and the rest of it cannot be read: {error}"


def _not_text(line: str, number: int) -> str | None:
    if line.isascii() or not (found := _UNDECODED.search(line)):
        return None
    byte = ord(found[0]) - 0xDC00
    return f"line {number} is not UTF-8: byte 0x{byte:x} suggests a legacy code page; save the file as UTF-8"


def _json_lines(text: TextIO, path: str) -> Iterator[Record]:
    for number, line in enumerate(iter(lambda: text.readline(_LONGEST_LINE), ""), 1):
        if len(line) == _LONGEST_LINE and line[-1] != "\n":
            while (rest := text.readline(_LONGEST_LINE)) and rest[-1] != "\n":
                pass
            yield f"line {number} is longer than the limit of {_LONGEST_LINE:,} characters"
        elif number == 1 and re.match(r"\s*(\[\s*(\{|$)|\{\s*$)", line):
            raise InputError(f"{path}: this is one JSON document, but JSON Lines has an object on each line")
        elif line := line.lstrip("\ufeff").strip(" \t\n\x1a"):
            yield _not_text(line, number) or _json_record(line, number)


def _json_record(line: str, number: int) -> Record:
    depth = sys.getrecursionlimit()
    sys.setrecursionlimit(limits.NESTING)  # the decoder recurses in C, where the analysis's high limit is not safe
    try:
        record = json.loads(line, strict=False) if "\t" in line else json.loads(line)
    except json.JSONDecodeError as error:
        return f"line {number} is not valid JSON: {error.msg.removesuffix(' at')} at column {error.colno}"
    except (ValueError, RecursionError):
        return f"line {number} is nested too deeply, or has too long a number"
    finally:
        sys.setrecursionlimit(depth)
    return record if isinstance(record, dict) else f"line {number} is not a JSON object"


def _header(lines: list[str], source_column: str) -> tuple[int, str]:
    """The number of lines above the header, and the delimiter."""
    filled = [(n, line) for n, line in enumerate(lines) if line.strip(_DELIMITERS + ' "\n') and line[:4] != "sep="]
    for number, line in filled:
        for delimiter in sorted(_DELIMITERS, key=line.count, reverse=True):
            cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
            if source_column.casefold() in (cell.strip().casefold() for cell in cells):
                return number, delimiter
    number, line = filled[0] if filled else (len(lines), "")
    return number, max(_DELIMITERS, key=line.count)


def _table(text: TextIO, source_column: str) -> Iterator[Record]:
    csv.field_size_limit(_LONGEST_LINE)
    top = list(itertools.islice(text, _TITLE_LINES))
    above, delimiter = _header(top, source_column)
    lines = itertools.chain(top[above:], text)
    rows = csv.reader(lines, delimiter=delimiter, strict=True, skipinitialspace=True)
    header: list[str] = []
    while True:
        line = above + rows.line_num + 1
        try:
            cells = next(rows)
        except StopIteration:
            return
        except csv.Error as error:
            last = above + rows.line_num
            yield f"{f'lines {line} to {last} are' if last > line else f'line {line} is'} not valid CSV: {error}"
            continue
        if not header:
            names = [cell.strip() for cell in cells]
            header = [f"{name}_{n + 1}" if name and name in names[:n] else name for n, name in enumerate(names)]
        elif any(cell.strip() for cell in cells[len(header) :]):
            yield f"line {line} has {len(cells)} cells, but the header has {len(header)}; is a cell not quoted?"
        elif (whole := "".join(cells)).strip(" \t\n\x1a"):
            pairs = itertools.zip_longest(header, cells)
            yield _not_text(whole, line) or {name: cell or None for name, cell in pairs if name}


def _parquet(path: str) -> Iterator[Record]:
    need_pyarrow()
    import pyarrow
    import pyarrow.parquet

    try:
        with pyarrow.parquet.ParquetFile(path, buffer_size=1 << 20, pre_buffer=False) as file:
            for batch in file.iter_batches(1_000, use_threads=False):
                yield from batch.to_pylist()
    except (pyarrow.ArrowException, OSError, UnicodeError) as error:
        raise InputError(f"{path}: this cannot be read as Parquet: {error}") from None
