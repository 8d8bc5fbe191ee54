"""Rows of values as an aligned table, JSON Lines or CSV."""

import csv
import json
from collections.abc import Iterable
from typing import Any, TextIO

from ..analysis.entities import Entity
from .text import harmless, width

FORMATS = ("table", "json", "csv")


def cell(value: Any) -> str:
    return f"[{', '.join(map(cell, value))}]" if isinstance(value, list) else str(value)


def as_json(value: Any) -> Any:
    if isinstance(value, Entity):
        return value.to_json()
    return [as_json(item) for item in value] if isinstance(value, list) else value


def spreadsheet_cell(value: Any) -> str:
    """Text that a spreadsheet would run as a formula gets the quote that keeps it text."""
    text = cell(value)
    return f"'{text}" if not isinstance(value, int | float) and text[:1] in tuple("=+-@\t\r") else text


def write_rows(columns: list[str], rows: Iterable[dict[str, Any]], form: str, out: TextIO) -> None:
    if form == "json":
        for row in rows:
            print(json.dumps({name: as_json(value) for name, value in row.items()}), file=out)
    elif form == "csv":
        writer = csv.writer(out, lineterminator="\n")
        writer.writerow(columns)
        writer.writerows([spreadsheet_cell(row.get(name, "")) for name in columns] for row in rows)
    else:
        lines = [
            columns,
            *([harmless(cell(row.get(name, ""))).replace("\n", "\\n") for name in columns] for row in rows),
        ]
        widths = [max(width(line[column]) for line in lines) for column in range(len(columns))]
        for line in [lines[0], ["-" * size for size in widths], *lines[1:]]:
            padded = (text + " " * (size - width(text)) for text, size in zip(line, widths, strict=True))
            print("  ".join(padded).rstrip(), file=out)
