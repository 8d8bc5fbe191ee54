"""A user's rule files, compiled apart from the language's so that an edit is quick."""

import os
import re
from collections.abc import Iterable
from pathlib import Path
from types import CodeType
from typing import TYPE_CHECKING

from .. import cache
from ..datalog.runtime.units import Unit
from ..errors import InputError, RuleError, did_you_mean
from ..parsing.files import SourceFile
from . import languages
from .languages import Language, source_file

if TYPE_CHECKING:
    from ..datalog.program import Namespace

_LANGUAGE = re.compile(r"(?:\s|//[^\n]*|/\*[\s\S]*?\*/)*+\.language\s+(\w+)")


def rule_paths(paths: Iterable[str | os.PathLike[str]]) -> list[Path]:
    found = []
    for path in map(Path, paths):
        inside = sorted(p for p in path.rglob("*") if p.suffix.lower() == ".dl") if path.is_dir() else [path]
        if not inside:
            raise InputError(f"{path}: this folder has no rule files (.dl)")
        found += inside
    return list({path.resolve(): path for path in found}.values())


def language_of(file: SourceFile) -> str | None:
    named = _LANGUAGE.match(file.text)
    return named[1].lower() if named else None


def read_rules(paths: Iterable[str | os.PathLike[str]], language: Language) -> list[SourceFile]:
    """The files that apply to `language`."""
    files = [source_file(path) for path in rule_paths(paths)]
    known = [*languages.names(), language.name.lower()]
    for file in files:
        if (name := language_of(file)) and name not in known:
            raise RuleError(f"{file.path}: `.language {name}` names no language{did_you_mean(name, known)}")
    return [file for file in files if language_of(file) in (None, language.name.lower())]


def declarations(module: CodeType) -> list["Namespace"]:
    """What a compiled module and all before it declare."""
    import pickle

    stored = next(item for item in reversed(module.co_consts) if isinstance(item, bytes) and item[:1] == b"\x80")
    namespaces: list[Namespace] = pickle.loads(stored)
    return namespaces


def rules_key(language: Language, files: list[SourceFile]) -> str:
    return cache.digest(language.key, *(part for file in files for part in (file.path, file.text)))


def compile_rules(language: Language, files: list[SourceFile]) -> list[CodeType]:
    """The modules to link, in order."""
    if not files:
        return [language.code]
    code = cache.load("user_rules", rules_key(language, files), lambda: _generate(language, files))
    return [code] if "WHOLE_PROGRAM" in code.co_names else [language.code, code]


def _generate(language: Language, files: list[SourceFile]) -> str:
    from ..datalog.codegen.module import generate_module
    from ..datalog.front.loading import NeedsWholeProgram, Owner, load_program

    try:
        program = load_program(declarations(language.code), [Owner("user", files)], grammar=language.parser.grammar)
        return generate_module(program, "_user")
    except NeedsWholeProgram:
        return language.generate(files) + "WHOLE_PROGRAM = True\n"


def user_warnings(units: list[Unit], files: list[SourceFile]) -> list[str]:
    paths = tuple(f"{file.path}:" for file in files)
    return [warning for unit in units for warning in unit.warnings if warning.startswith(paths)]
