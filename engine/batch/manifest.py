"""The manifest of a stored run: what made it, and whether it is complete."""

import functools
import hashlib
import json
from pathlib import Path
from typing import Any

from .. import cache, reading
from ..analysis.languages import FACTS, RULES
from ..errors import InputError
from ..version import VERSION
from ..writing import replace_file

FORMAT = 1
Manifest = dict[str, Any]


@functools.cache
def build() -> str:
    """The version, and a hash of the engine, grammars and built-in rules: all of scopelog that a result rests on."""
    digest = hashlib.sha256()
    folders = [FACTS, RULES, *(cache.PACKAGE / name for name in ("parsing", "datalog", "analysis", "batch"))]
    for folder in folders:
        for path in sorted(folder.rglob("*"), key=Path.as_posix):
            if path.suffix not in ("", ".pyc") and path.name[0] != "." and path.is_file():
                digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return f"{VERSION}+{digest.hexdigest()[:16]}"


def is_lines(run: Path) -> bool:
    return run.is_file() or run.suffix.lower() in (".jsonl", ".ndjson", ".json")


def manifest_path(run: Path) -> Path:
    return run.with_name(f"{run.name}.manifest.json") if is_lines(run) else run / "manifest.json"


def read_manifest(run: Path) -> Manifest | None:
    if not (path := manifest_path(run)).exists():
        return None
    try:
        manifest: Manifest = json.loads(reading.decode(path.read_bytes()).text)
        version = manifest["format"]
    except (InputError, ValueError, KeyError, TypeError):
        raise InputError(f"{path}: this is not the manifest of a run") from None
    if version != FORMAT:
        raise InputError(f"{path}: the run has format {version}, and this scopelog reads format {FORMAT}")
    return manifest


def write_manifest(run: Path, manifest: Manifest) -> None:
    replace_file(manifest_path(run), f"{json.dumps(manifest, indent=2)}\n".encode())


def differences(old: Manifest, new: Manifest) -> list[str]:
    """What would make the results of two runs differ, in words."""
    found = [f"scopelog changed from {old['build']} to {new['build']}"] if old["build"] != new["build"] else []
    for name in sorted(old["options"] | new["options"]):
        if (before := old["options"].get(name)) != (after := new["options"].get(name)):
            found.append(f"the option `{name}` changed from {as_shown(before)} to {as_shown(after)}")
    if list(old["input"].items()) != list(new["input"].items()):
        found.append("the input changed")
    return found + [f"{path} changed" for path, was in old["files"].items() if new["files"].get(path, was) != was]


def as_shown(value: Any) -> str:
    return "nothing" if value in (None, [], {}) else json.dumps(value, ensure_ascii=False)
