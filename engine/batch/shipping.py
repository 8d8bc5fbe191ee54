"""Carries rules, schemas and a user's own language to a machine that does not share this one's disk."""

import functools
import hashlib
import json
import pickle
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from .. import reading
from ..analysis import languages
from ..writing import replace_file
from .job import Result, Task

Parcel = dict[str, bytes]  # by path within a folder; the name "" stands for a lone file


def files_of(lang: str) -> list[Path]:
    """Those that define a user's own language."""
    if (language := languages.language(lang)).built_in:
        return []
    named = ["language.toml", "grammar.ebnf", *language.settings.get("prelude", [])]
    return [*(language.facts / name for name in named), *sorted(language.facts.rglob("*.dl"))]


def _paths(options: dict[str, Any]) -> list[str]:
    return [*options.get("rules", ()), *options.get("schema", ())]


def can_travel(task: Task) -> bool:
    """False if the source or its schema may include other files: only the preprocessor knows which."""
    text, lang, options, _, failure = task
    if failure or not _has_includes(lang):
        return True
    texts = [text, options.get("schema_text", ""), *map(reading.read_text, options.get("schema", ()))]
    return not any("include" in each.lower() for each in texts)


@functools.cache
def _has_includes(lang: str) -> bool:
    """A preprocessor that reads other files has to handle this error."""
    return hasattr(languages.language(lang).hook("tokens"), "IncludeError")


def pack(tasks: Iterable[Task]) -> dict[str, Parcel]:
    """By the path that the tasks know it by."""
    langs, paths = set(), set()
    for _, lang, options, _, failure in tasks:
        if not failure:
            langs.add(lang)
            paths.update(_paths(options))
    parcels = {path: {"": Path(path).read_bytes()} for path in paths}
    for lang in langs:
        if files := files_of(lang):
            parcels[lang] = {file.relative_to(lang).as_posix(): file.read_bytes() for file in files}
    return parcels


def unpack(parcels: dict[str, Parcel], folder: Path) -> dict[str, str]:
    """Where each path now is. The place depends on the content, so a worker never keeps a stale file loaded."""
    places = {}
    for path, parcel in parcels.items():
        digest = hashlib.sha256(pickle.dumps((path, parcel))).hexdigest()[:24]
        place = folder / digest / (Path(path).name or "language")
        for name, data in parcel.items():
            if not (place / name).exists():
                (place / name).parent.mkdir(parents=True, exist_ok=True)
                replace_file(place / name, data)
        places[path] = str(place)
    return places


def relocated(task: Task, places: dict[str, str]) -> Task:
    text, lang, options, path, failure = task
    if failure:
        return task
    moved = {name: [places[file] for file in options[name]] for name in ("rules", "schema") if name in options}
    return text, places.get(lang, lang), options | moved, path, failure


def restored(results: list[Result], places: dict[str, str]) -> list[Result]:
    """With the paths that the user knows."""
    for path, place in places.items():
        here, there = json.dumps(place)[1:-1], json.dumps(str(Path(path)))[1:-1]
        results = [(verdict, text.replace(here, there)) for verdict, text in results]
    return results
