"""Walks folders, leaving out what git ignores and what the configuration excludes."""

import os
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from .. import reading
from ..errors import InputError
from .config import Configs, absolute, relative

_NEVER = {".git", ".hg", ".svn", ".tox", ".nox", ".venv", "node_modules", "site-packages", "__pycache__"}
_Ignores = list[tuple[Path, Any]]  # a folder and the patterns that are relative to it, outermost first


def _patterns(file: Path, folder: Path) -> _Ignores:
    if not os.path.isfile(file):
        return []
    import pathspec

    try:
        return [(folder, pathspec.GitIgnoreSpec.from_lines(reading.read(file).text.splitlines()))]
    except (InputError, ValueError):
        return []  # git passes over such a file too


def _in_folder(folder: Path) -> _Ignores:
    files = [folder / ".gitignore", folder / ".ignore"]
    if os.path.exists(folder / ".git"):
        home = os.environ.get("XDG_CONFIG_HOME") or os.path.expanduser("~/.config")
        files = [Path(home, "git", "ignore"), folder / ".git" / "info" / "exclude", *files]
    return [entry for file in files for entry in _patterns(file, folder)]


def _above(folder: Path) -> _Ignores:
    repository = next((parent for parent in [folder, *folder.parents] if os.path.exists(parent / ".git")), folder)
    return [
        entry
        for parent in reversed(folder.parents)
        if parent.is_relative_to(repository)
        for entry in _in_folder(parent)
    ]


def _is_ignored(path: Path, ignores: _Ignores) -> bool:
    verdicts = (spec.check_file(relative(path, folder)).include for folder, spec in reversed(ignores))
    return next((verdict for verdict in verdicts if verdict is not None), False)


def walk(given: str, configs: Configs | None) -> Iterator[str]:
    """The files under a folder, in order of name. A folder that cannot be read is given too, so that it is reported."""
    root = absolute(given)
    # A folder that is named outright is checked, even though an outer file ignores it.
    inherited = [] if _is_ignored(root, above := _above(root)) else above
    pending = [(root, os.path.normpath(given), inherited)]
    while pending:
        folder, shown, ignores = pending.pop()
        try:
            entries = sorted(os.scandir(folder), key=lambda entry: entry.name)
        except OSError:
            yield shown
            continue
        ignores, inner = ignores + _in_folder(folder), []
        excludes = configs.of(folder).excludes if configs else None
        for entry in entries:
            path, name = Path(entry.path), os.path.normpath(os.path.join(shown, entry.name))
            if entry.name in _NEVER or _is_ignored(path, ignores) or (excludes and excludes(path)):
                continue
            if entry.is_dir(follow_symlinks=False):
                inner += [] if os.path.exists(path / "pyvenv.cfg") else [(path, name, ignores)]
            elif entry.is_file():
                yield name
        pending += reversed(inner)
