"""`scopelog.toml`, or `[tool.scopelog]` in `pyproject.toml`. The nearest one above a file applies to it."""

import os
import tomllib
from collections.abc import Callable
from functools import cached_property
from pathlib import Path
from typing import Any

from .. import reading
from ..analysis import languages
from ..errors import InputError, did_you_mean

FILE_NAMES = ("scopelog.toml", "pyproject.toml")
_TEXT, _TEXTS, _NUMBER, _TABLE, _TABLES = "text", "a list of text", "a number", "a table", "a list of tables"
_PER_FILE = {"lang": _TEXT, "dialect": _TEXT, "schema": _TEXTS}
_KEYS = _PER_FILE | dict.fromkeys(("rules", "select", "extend-select", "ignore", "exclude"), _TEXTS)
_KEYS |= {"extend": _TEXT, "baseline": _TEXT, "time-limit": _NUMBER, "files": _TABLES}
_KEYS |= {"severity": _TABLE, "per-file-ignores": _TABLE}
_EXTEND_DEPTH = 16
_MOST_SECONDS = 1_000_000  # well inside what a timer takes


def checked_time_limit(seconds: float, name: str) -> float:
    if not 0 <= seconds <= _MOST_SECONDS:
        raise InputError(f"{name} must be a number of seconds up to {_MOST_SECONDS:,}, or 0 for no limit")
    return seconds


def matcher(patterns: list[str], folder: Path) -> Callable[[Path], bool]:
    """Patterns are as in a `.gitignore` that lies in `folder`."""
    if not patterns:
        return lambda _: False
    import pathspec

    try:
        spec = pathspec.GitIgnoreSpec.from_lines(patterns)
    except ValueError as error:
        raise InputError(f"{folder}: {error}") from None
    return lambda path: path.is_relative_to(folder) and spec.match_file(relative(path, folder))


def relative(path: Path, folder: Path) -> str:
    return path.relative_to(folder).as_posix() + "/" * path.is_dir()


def absolute(path: str | Path) -> Path:
    return Path(os.path.abspath(path))


def shortest(path: Path) -> str:
    """A path as the user would type it."""
    here = Path.cwd()
    return str(path.relative_to(here)) if path.is_relative_to(here) else str(path)


class Config:
    def __init__(
        self, path: Path | None = None, table: dict[str, Any] | None = None, folder: Path | None = None
    ) -> None:
        """Paths in `table` are already resolved; its patterns are relative to `folder`."""
        self.path = path
        self.folder = folder or Path.cwd()
        self._table = table or {}
        self.baseline: str | None = self._table.get("baseline")
        self.time_limit: float | None = self._table.get("time-limit")

    @cached_property
    def excludes(self) -> Callable[[Path], bool]:
        return matcher(self._table.get("exclude", []), self.folder)

    @cached_property
    def _overrides(self) -> list[tuple[Callable[[Path], bool], dict[str, Any]]]:
        ignores = [
            {"match": [pattern], "ignore": codes} for pattern, codes in self._table.get("per-file-ignores", {}).items()
        ]
        return [(matcher(entry["match"], self.folder), entry) for entry in self._table.get("files", []) + ignores]

    def options(self, path: Path) -> dict[str, Any]:
        """For an `Analyzer`, with "lang" if the top level names one and "matched_lang" if a pattern does."""
        names = (*_PER_FILE, "rules", "select", "extend-select", "ignore", "severity")
        options = {name.replace("-", "_"): self._table[name] for name in names if name in self._table}
        for matches, entry in self._overrides:
            if matches(path):
                if entry.get("lang", options.get("lang")) != options.get("lang") and "lang" in options:
                    options = {name: value for name, value in options.items() if name not in _PER_FILE}
                options |= {name: entry[name] for name in _PER_FILE if name in entry}
                options |= {"matched_lang": True} if "lang" in entry else {}
                options["file_ignore"] = [*options.get("file_ignore", []), *entry.get("ignore", [])]
        return options


def _checked(table: Any, keys: dict[str, str], where: str) -> dict[str, Any]:
    if not isinstance(table, dict):
        raise InputError(f"{where}: this must be a table")
    checked = {}
    for key, value in table.items():
        if key not in keys:
            raise InputError(f"{where}: unknown key `{key}`{did_you_mean(key, keys) or '; use ' + ', '.join(keys)}")
        value = [value] if keys[key] == _TEXTS and isinstance(value, str) else value
        listed = {_TEXTS: str, _TABLES: dict}.get(keys[key])
        single = {_TEXT: (str,), _NUMBER: (int, float), _TABLE: (dict,)}.get(keys[key], (list,))
        items = value if isinstance(value, list) else []
        if not isinstance(value, single) or (listed and not all(isinstance(item, listed) for item in items)):
            raise InputError(f"{where}: `{key}` must be {keys[key]}")
        checked[key] = value
    return checked


def _resolved(table: dict[str, Any], folder: Path) -> dict[str, Any]:
    def resolve(path: str) -> str:
        return shortest(absolute(folder / path))

    table |= {key: [resolve(path) for path in table[key]] for key in ("schema", "rules") if key in table}
    table |= {"baseline": resolve(table["baseline"])} if "baseline" in table else {}
    if "lang" in table and table["lang"].lower() not in languages.names() and (folder / table["lang"]).is_dir():
        table["lang"] = resolve(table["lang"])
    return table


def _table(path: Path, folder: Path, depth: int = 0) -> dict[str, Any] | None:
    where, text = shortest(path), reading.unify_line_ends(reading.read_text(shortest(path)))
    if path.name == "pyproject.toml" and "scopelog" not in text:
        return None
    try:
        table = tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"{where}: this is not valid TOML: {error}") from None
    if path.name == "pyproject.toml" or "tool" in table:
        if not isinstance(tool := table.get("tool"), dict) or "scopelog" not in tool:
            return None
        table = tool["scopelog"]
    table = _resolved(_checked(table, _KEYS, where), folder)
    if "files" in table:
        entries = [_checked(entry, _PER_FILE | {"match": _TEXTS}, f"{where}: files") for entry in table["files"]]
        if not all("match" in entry for entry in entries):
            raise InputError(f"{where}: each entry of `files` needs `match`, the paths that it is for")
        table["files"] = [_resolved(entry, folder) for entry in entries]
    if ignores := table.get("per-file-ignores"):
        table["per-file-ignores"] = _checked(ignores, dict.fromkeys(ignores, _TEXTS), f"{where}: per-file-ignores")
    for code, severity in table.get("severity", {}).items():
        if severity not in ("error", "warning"):
            raise InputError(f'{where}: the severity of `{code}` must be "error" or "warning"')
    checked_time_limit(table.get("time-limit", 0), f"{where}: `time-limit`")
    if "extend" not in table:
        return table
    if depth > _EXTEND_DEPTH:
        raise InputError(f"{where}: `extend` goes round in a circle")
    base = absolute(folder / table["extend"])
    return (_table(base, base.parent, depth + 1) or {}) | table


class Configs:
    def __init__(self, explicit: str | None = None, isolated: bool = False) -> None:
        self._by_folder: dict[Path, Config] = {}
        self._fixed = Config() if isolated else None
        if explicit:
            self._fixed = Config(absolute(explicit), _table(absolute(explicit), Path.cwd()))

    def of(self, folder: Path) -> Config:
        if self._fixed:
            return self._fixed
        if folder not in self._by_folder:
            tables = (
                (folder / name, _table(folder / name, folder)) for name in FILE_NAMES if os.path.isfile(folder / name)
            )
            found = next((Config(path, table, folder) for path, table in tables if table is not None), None)
            self._by_folder[folder] = found or (Config() if folder == folder.parent else self.of(folder.parent))
        return self._by_folder[folder]
