"""Finds the mistakes in a rule file that is being edited."""

import re
from pathlib import Path

from ..analysis import languages
from ..analysis.diagnostics import Diagnostic, Location, location_of
from ..analysis.languages import Language, source_file
from ..analysis.user_rules import declarations, language_of, read_rules, rule_paths
from ..datalog.front.builtins import engine_namespace, grammar_namespace
from ..datalog.front.loading import NeedsWholeProgram, Owner, load_program
from ..datalog.front.syntax import Mistake, Mistakes
from ..datalog.program import Program
from ..errors import did_you_mean
from ..parsing.files import Place, SourceFile
from ..project.config import absolute

RULE_MISTAKE = "rule-mistake"
_STANDALONE = re.compile(r"^\s*\.(?:input|output)\b", re.MULTILINE)


def rule_diagnostics(file: SourceFile, configured: list[str]) -> list[Diagnostic]:
    """`configured` are the project's rule files and folders, which see each other's relations."""
    try:
        mistakes = _mistakes(file, configured)
    except Mistake as error:
        mistakes = [error]
    except Mistakes as error:
        mistakes = error.mistakes
    own = [m for m in mistakes if m.place.file is file]
    blocking = [] if own else [m for m in mistakes if m.severity == "error"][:1]
    found = [Diagnostic(location_of(m.place), RULE_MISTAKE, m.severity, "semantic", m.message) for m in own]
    for mistake in blocking:
        message = f"this file may have mistakes that one in {mistake.place} hides: {mistake.message}"
        found.append(Diagnostic(Location(file.path, 1, 1, 1, 1), RULE_MISTAKE, "warning", "semantic", message))
    return found


def _mistakes(file: SourceFile, configured: list[str]) -> list[Mistake]:
    path, named = absolute(file.path), language_of(file)
    if owner := _owning_language(path):
        return _within(owner, file).warnings
    if named is None and _STANDALONE.search(file.text):
        return load_program([engine_namespace(with_tree=False)], [Owner("program", [file])], layered=False).warnings
    if named and named not in languages.names():
        start = file.text.lower().index(named, file.text.index(".language") + len(".language"))
        message = f"`{named}` names no language{did_you_mean(named, languages.names())}"
        return [Mistake(Place(file, start, start + len(named)), message)]
    language, paths = languages.language(named or languages.names()[0]), rule_paths(configured)
    others = [other for other in paths if absolute(other) != path]
    files = [file, *read_rules(others, language)] if len(others) < len(paths) else [file]
    try:
        return load_program(
            declarations(language.code), [Owner("user", files)], grammar=language.parser.grammar
        ).warnings
    except NeedsWholeProgram:
        return language.program(files).warnings


def _owning_language(path: Path) -> Language | None:
    """The language that this file is a part of, as it is on disk now."""
    for folder in path.parents:
        if folder.parent in (languages.RULES, languages.FACTS):
            name = folder.name if folder.name in languages.names() else languages.names()[0]
            return Language(name, languages.FACTS / name, languages.RULES / name)
        if (folder / "language.toml").is_file():
            return Language(languages.language(str(folder)).name, folder, folder)
    return None


def _within(language: Language, file: SourceFile) -> Program:
    def read(*folders: Path) -> list[SourceFile]:
        paths = [path for folder in dict.fromkeys(folders) for path in sorted(folder.rglob("*.dl"))]
        return [file if absolute(path) == absolute(file.path) else source_file(path) for path in paths]

    owners = [Owner("core", read(languages.RULES / "core")), Owner("language", read(language.facts, language.rules))]
    imported = [engine_namespace(with_tree=True), grammar_namespace(language.parser.kinds)]
    return load_program(imported, owners, grammar=language.parser.grammar)
