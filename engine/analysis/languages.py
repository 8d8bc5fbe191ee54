"""The languages: each is a folder of facts and a folder of rules, or one folder of a user's own with no Python."""

import functools
import importlib
import os
import tomllib
from functools import cached_property
from pathlib import Path
from types import CodeType, ModuleType
from typing import TYPE_CHECKING, Any

from .. import cache, reading
from ..errors import InputError, RuleError, did_you_mean
from ..parsing.files import SourceFile
from ..parsing.parser import Parser

if TYPE_CHECKING:
    from ..datalog.program import Program

_PACKAGE = __name__.partition(".")[0]
_SETTINGS: dict[str, type] = {
    **dict.fromkeys(("title", "line_comment", "symbols"), str),
    **dict.fromkeys(("extensions", "opt_in_extensions", "schema_extensions", "dialects", "prelude"), list),
    **dict.fromkeys(("extension_dialects", "syntax", "embedding"), dict),
}
_SHAPES: dict[type, str] = {str: "text", list: "a list of text", dict: "a table"}


def _folder(subpackage: str) -> Path:
    """In a checkout, `facts` and `rules` lie beside the engine; in a wheel, inside it."""
    inside = cache.PACKAGE / subpackage
    return inside if inside.is_dir() else cache.PACKAGE.parent / subpackage


FACTS, RULES = _folder("facts"), _folder("rules")


def source_file(path: Path) -> SourceFile:
    return SourceFile(str(path), reading.unify_line_ends(reading.read_text(path)))


class Language:
    def __init__(self, name: str, facts: Path, rules: Path) -> None:
        self.name = name
        self.facts = facts
        self.rules = rules
        self.built_in = facts.parent == FACTS
        self.settings = settings = self._read_settings(facts / "language.toml")
        self.title: str = settings.get("title", name)
        self.extensions: list[str] = settings.get("extensions", [])
        self.schema_extensions: list[str] = settings.get("schema_extensions", self.extensions)
        self.dialects: list[str] = settings.get("dialects", [])
        self.line_comment: str = settings.get("line_comment", "")
        self._syntax: dict[str, Any] = settings.get("syntax", {})

    @staticmethod
    def _read_settings(path: Path) -> dict[str, Any]:
        try:
            settings = tomllib.loads(reading.read_text(path))
        except tomllib.TOMLDecodeError as error:
            raise RuleError(f"{path}: {error}") from None
        for key, value in settings.items():
            if key not in _SETTINGS:
                raise RuleError(f"{path}: unknown key `{key}`{did_you_mean(key, _SETTINGS)}")
            items = value if isinstance(value, list) else []
            if not isinstance(value, _SETTINGS[key]) or not all(isinstance(item, str) for item in items):
                raise RuleError(f"{path}: `{key}` must be {_SHAPES[_SETTINGS[key]]}")
        return settings

    def hook(self, name: str) -> ModuleType | None:
        """One of a built-in language's Python modules, if it has it."""
        if self.built_in and (self.facts / f"{name}.py").exists():
            return importlib.import_module(f"{_PACKAGE}.facts.{self.name}.{name}")
        return None

    @cached_property
    def parser(self) -> Parser:
        rewrite = getattr(self.hook("tokens"), "rewrite", None)
        return Parser(self.name, source_file(self.facts / "grammar.ebnf"), self._syntax.get("words"), rewrite)

    def start_rule(self, role: str, dialect: str) -> str:
        starts: dict[str, str] = self._syntax.get("start", {})
        return starts.get(role) or starts.get(dialect, "start")

    def syntax_upstream(self, dialect: str) -> tuple[str, ...]:
        names = self._syntax.get("upstream", [])
        return tuple(names.get(dialect, []) if isinstance(names, dict) else names)

    def dialect_of(self, path: str) -> str | None:
        by_extension: dict[str, str] = self.settings.get("extension_dialects", {})
        return by_extension.get(os.path.splitext(path)[1].lower())

    def checked_dialect(self, dialect: str | None) -> str:
        if dialect is None:
            return self.dialects[0] if self.dialects else ""
        if dialect not in self.dialects:
            known = f"its dialects are {', '.join(self.dialects)}" if self.dialects else "it has no dialects"
            raise InputError(f"{self.title} has no dialect `{dialect}`; {known}")
        return dialect

    @cached_property
    def rule_files(self) -> dict[str, list[SourceFile]]:
        """By owner: the core, then this language."""
        own = [path for folder in dict.fromkeys([self.facts, self.rules]) for path in sorted(folder.rglob("*.dl"))]
        paths = {"core": sorted((RULES / "core").rglob("*.dl")), "language": own}
        return {owner: [self._rule_file(path) for path in files] for owner, files in paths.items()}

    def _rule_file(self, path: Path) -> SourceFile:
        file = source_file(path)
        if self.built_in or path.is_relative_to(RULES):  # so that generated code is the same on every machine
            file.path = file.path[len(str(RULES.parent)) + 1 :].replace(os.sep, "/")
        return file

    @cached_property
    def key(self) -> str:
        rules = [cache.folder_digest(folder, ".dl") for folder in (RULES / "core", self.facts, self.rules)]
        place = "" if self.built_in else str(self.rules)  # which messages name
        return cache.digest(cache.generator_digest("datalog"), self.parser.key, place, *rules)

    def program(self, user_files: list[SourceFile] | None = None) -> "Program":
        """The checked rules. This is slow, and only the compiler and the workbench need it."""
        from ..datalog.front.builtins import engine_namespace, grammar_namespace
        from ..datalog.front.loading import Owner, load_program

        owners = [Owner(name, files) for name, files in self.rule_files.items()]
        imported = [engine_namespace(with_tree=True), grammar_namespace(self.parser.kinds)]
        owners += [Owner("user", user_files)] if user_files else []
        return load_program(imported, owners, grammar=self.parser.grammar)

    def generate(self, user_files: list[SourceFile] | None = None) -> str:
        from ..datalog.codegen.module import generate_module

        return generate_module(self.program(user_files))

    @cached_property
    def code(self) -> CodeType:
        return cache.load(f"{self.name}_rules", self.key, self.generate)


@functools.cache
def names() -> list[str]:
    return sorted(path.parent.name for path in FACTS.glob("*/language.toml"))


@functools.cache
def language(name: str) -> Language:
    """A built-in language by name, or a user's by the path of its folder."""
    if name.lower() in names():
        return Language(name, FACTS / name, RULES / name) if name in names() else language(name.lower())
    if (folder := Path(name)).joinpath("language.toml").is_file():
        return Language("".join(c if c.isalnum() else "_" for c in folder.resolve().name), folder, folder)
    raise InputError(f"unknown language `{name}`{did_you_mean(name, names()) or '; use one of ' + ', '.join(names())}")


def with_extension(path: str) -> list[Language]:
    """The languages that a file of this name may be in."""
    extension = os.path.splitext(path)[1].lower()
    return [found for name in names() if extension in (found := language(name)).extensions]
