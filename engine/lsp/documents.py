"""Checks the files that are open in an editor, and notices when what a result rests on has changed."""

import os
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from .. import limits, reading
from ..analysis import languages
from ..analysis.diagnostics import Diagnostic, Location
from ..analysis.schemas import discover_schema, schema_paths
from ..analysis.user_rules import rule_paths
from ..errors import InputError, ScopelogError
from ..parsing.files import SourceFile
from ..project.baseline import Baseline
from ..project.config import Configs, absolute
from ..project.project import MARKDOWN, PYTHON, Checked, Project, extension
from .rule_files import rule_diagnostics
from .symbols import Symbols

NOT_CHECKED = "not-checked"
RULE_EXTENSION = ".dl"
_KEPT_PROJECTS = 8


class Snapshot:
    """A source's text at one moment, with no byte-order mark and with LF line ends, and what is known about it."""

    def __init__(self, project: Project, path: str, text: str) -> None:
        self.project = project
        self.checked = project.check(path, text)

    def with_text(self, text: str) -> "Snapshot":
        return Snapshot(self.project, self.checked.path, text)

    @cached_property
    def symbols(self) -> Symbols:
        path = self.checked.path
        with limits.time_limit(limits.SECONDS):
            return Symbols(self.checked, self.project._snippets(self.checked.files[path]) if _is_host(path) else None)

    @cached_property
    def is_schema(self) -> bool:
        path = self.checked.path
        for language in {analysis._analyzer._language for analysis in self.checked.analyses}:
            named = self.project._options(path).get("schema") or discover_schema(language, path)
            if language.dialect_of(path) or absolute(path) in map(absolute, schema_paths(language, named)):
                return True
        return False


@dataclass
class Document:
    path: str
    text: str
    language_id: str = ""
    version: int | None = None
    is_stale: bool = True
    lang: str | None = None  # the last one known: text that is being typed often parses in no language
    snapshot: Snapshot | None = None
    diagnostics: list[Diagnostic] = field(default_factory=list)
    fingerprint: object = None

    @property
    def source(self) -> str:
        return reading.unify_line_ends(self.text.removeprefix("\ufeff"))


def _is_host(path: str) -> bool:
    return extension(path) in MARKDOWN + PYTHON


def _stamps(paths: Iterable[str]) -> list[object]:
    stamps: list[object] = []
    for path in paths:
        with suppress(OSError):
            status = os.stat(path)
            stamps.append((path, status.st_mtime_ns, status.st_size, status.st_ino))
    return stamps


class _Project(Project):
    @cached_property
    def settled(self) -> dict[str, str | None]:
        """The language of each open file."""
        return {}

    def language(self, path: str, text: str) -> str:
        return self.settled.get(path) or super().language(path, text)


def _language(project: Project, document: Document) -> str | None:
    if _is_host(document.path) or extension(document.path) == RULE_EXTENSION:
        return None
    try:
        return project.language(document.path, document.source)
    except InputError:
        return document.lang or (document.language_id if document.language_id in languages.names() else None)


class Checker:
    """Keeps a project for each state of the configuration, schemas and rules, so that none is ever out of date."""

    def __init__(self, given: dict[str, Any], configs: Callable[[], Configs], time_limit: float | None) -> None:
        self._given = given
        self._configs = configs
        self._time_limit = time_limit
        self._projects: dict[str, _Project] = {}

    def check(self, document: Document) -> None:
        document.snapshot, document.diagnostics, document.is_stale = None, [], False
        setup = None
        try:
            project = self._new_project()
            document.lang = _language(project, document)
            setup = self._setup(project, document)
            if setup is not None and extension(document.path) == RULE_EXTENSION:
                file = SourceFile(document.path, document.source)
                document.diagnostics = rule_diagnostics(file, project._options(document.path)["rules"])
            elif setup is not None:
                project = self._projects.pop(setup, project)
                self._projects = dict([*self._projects.items(), (setup, project)][-_KEPT_PROJECTS:])
                project.settled[document.path] = document.lang
                document.snapshot = Snapshot(project, document.path, document.source)
                document.diagnostics = _new_findings(project, document.snapshot.checked)
        except (ScopelogError, OSError, MemoryError) as error:
            message = f"scopelog could not check this file: {str(error) or 'out of memory'}"
            document.diagnostics = [Diagnostic(Location(document.path, 1, 1, 1, 1), NOT_CHECKED, "error", "", message)]
        document.fingerprint = self._fingerprint(document, setup)

    def is_outdated(self, document: Document) -> bool:
        return document.fingerprint != self._fingerprint(document)

    def _new_project(self) -> _Project:
        """Cheap, until it analyses something."""
        return _Project(self._given, self._configs(), time_limit=self._time_limit)

    def _setup(self, project: Project, document: Document) -> str | None:
        """All but the text that a result rests on. None for a file that `check` would leave out of a folder."""
        path, config = document.path, project.config(document.path)
        if extension(path) == RULE_EXTENSION:
            return repr(_stamps(map(str, rule_paths(project._options(path)["rules"]))))
        is_named = document.language_id in languages.names() or "lang" in self._given
        if config.excludes(absolute(path)) or not (is_named or project._is_wanted(path, hosts=True)):
            return None
        names = languages.names() if _is_host(path) else [document.lang] if document.lang else []
        inputs = [(project.analyzer_options(path, name), _stamps(project.watched(path, name))) for name in names]
        baseline = _stamps([config.baseline] if config.baseline else [])
        return repr((names, config.path, config._table, inputs, baseline))

    def _fingerprint(self, document: Document, setup: str | None = None) -> object:
        analyses = document.snapshot.checked.analyses if document.snapshot else []
        included = _stamps(file.path for analysis in analyses for file in analysis._tree.files[1:])
        try:
            return setup or self._setup(self._new_project(), document), included
        except (ScopelogError, OSError) as error:
            return str(error)


def _new_findings(project: Project, checked: Checked) -> list[Diagnostic]:
    path = project.config(checked.path).baseline
    return Baseline(path, must_exist=False).new_findings(checked) if path else checked.diagnostics
