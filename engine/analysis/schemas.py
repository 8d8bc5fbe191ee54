"""The layers under a source: a language's built-in declarations, and the user's schema."""

import os
from collections.abc import Callable, Iterable
from pathlib import Path

from ..datalog.values import Row
from ..errors import InputError
from ..parsing.files import SourceFile
from ..parsing.tree import Tree
from .languages import Language

Parse = Callable[[SourceFile, str, Tree | None], Tree]  # a file, its role, and the number of its first node


def schema_paths(language: Language, paths: Iterable[str | os.PathLike[str]]) -> list[Path]:
    extensions = language.schema_extensions
    files = []
    for path in map(Path, paths):
        if not path.is_dir():
            files.append(path)
        elif inside := sorted(p for p in path.rglob("*") if p.suffix.lower() in extensions and p.is_file()):
            files += inside
        else:
            raise InputError(f"{path}: this folder has no schema files ({', '.join(extensions)})")
    return list({path.resolve(): path for path in files}.values())


def discover_schema(language: Language, source: str) -> list[str]:
    discover = getattr(language.hook("schema"), "discover", None)
    return [str(path) for path in discover(Path(source))] if discover and source else []


def schema_rows(language: Language, schemas: list[SourceFile]) -> dict[str, list[Row]] | None:
    """The rows of schemas that are not written in the language; None if its schemas are."""
    read = getattr(language.hook("schema"), "read", None) if schemas else None
    if read is None:
        return None
    inputs: dict[str, list[Row]] = {}
    for file in schemas:
        try:
            for relation, rows in read(file.text).items():
                inputs.setdefault(relation, []).extend(rows)
        except ValueError as error:
            raise InputError(f"{file.path}: the schema is malformed: {error}") from None
    return inputs


def parse_layer(files: list[SourceFile], role: str, below: Tree | None, parse: Parse) -> list[Tree]:
    trees = []
    for file in files:
        trees.append(below := parse(file, role, below))
        for place, message in below.failures:
            raise InputError(f"{place}: the schema has a syntax error: {message}")
    return trees
