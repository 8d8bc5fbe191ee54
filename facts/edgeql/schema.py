"""Finds the schema of the Gel project that a file lies in."""

import tomllib
from pathlib import Path

from ...errors import InputError

_MANIFESTS = ("gel.toml", "edgedb.toml")
_DEFAULT_FOLDER = "dbschema"


def discover(source: Path) -> list[Path]:
    for folder in source.resolve().parents:
        manifest = next((folder / name for name in _MANIFESTS if (folder / name).is_file()), None)
        schema = folder / (_schema_folder(manifest) if manifest else _DEFAULT_FOLDER)
        files = sorted(path for pattern in ("*.gel", "*.esdl") for path in schema.glob(pattern))
        if manifest or files:
            return files
    return []


def _schema_folder(manifest: Path) -> str:
    try:
        project = tomllib.loads(manifest.read_text(encoding="utf-8")).get("project")
    except (OSError, ValueError) as error:
        raise InputError(f"{manifest}: {error}") from None
    folder = project.get("schema-dir") if isinstance(project, dict) else None
    return folder if isinstance(folder, str) else _DEFAULT_FOLDER
