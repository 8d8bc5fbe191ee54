"""An analyzer: one language, dialect, schema and set of rules, loaded once and used for any number of sources."""

import contextlib
import json
import os
import threading
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from types import CodeType
from typing import TYPE_CHECKING, Any

from .. import limits, reading
from ..datalog.runtime.workspace import Frozen, Workspace
from ..datalog.values import Row, in_order, to_json
from ..errors import InputError, RuleError
from ..parsing.files import SourceFile
from ..parsing.tree import Tree
from . import languages
from .backends import Backend
from .diagnostics import Diagnostic, from_finding, syntax_diagnostics
from .fixes import apply_fixes, keeping_comments
from .result import Analysis
from .schemas import parse_layer, schema_paths, schema_rows
from .selection import INVALID_SUPPRESSION, UNUSED_SUPPRESSION, Selection, check_codes, matches
from .suppression import MARKER, suppress
from .user_rules import compile_rules, read_rules, user_warnings

if TYPE_CHECKING:
    from ..datalog.program import Program
    from .queries import Queries

PathLike = str | os.PathLike[str]
ENGINES = ("compiled", "pydatalog")
PARSERS = ("compiled", "tatsu")


def _several(given: Any) -> list[Any]:
    return [given] if isinstance(given, str | os.PathLike) else list(given or ())


def _freeze(workspace: Workspace, trees: list[Tree]) -> Frozen:
    workspace.push(trees)
    workspace.rows("prepared")
    if trees[0].role == "schema":  # for the answers that this leaves in the memos
        workspace.findings(lambda check: not check.optional)
    return workspace.freeze()


class Analyzer:
    """Threads may share an analyzer, and its memory does not grow with use.

    `schema` and `rules` are files or folders; a schema in memory is `schema_text`, or a mapping as `schema`.
    `select` replaces the default checks, `extend_select` adds to them and `ignore` takes away.
    `severity` maps a code to "error" or "warning". Without `suppressions`, no comment silences a finding.
    """

    _profile: object = None

    def __init__(
        self,
        lang: PathLike,
        *,
        dialect: str | None = None,
        schema: PathLike | Iterable[PathLike] | Mapping[str, Any] = (),
        schema_text: str | None = None,
        rules: PathLike | Iterable[PathLike] = (),
        select: str | Iterable[str] | None = None,
        extend_select: str | Iterable[str] = (),
        ignore: str | Iterable[str] = (),
        severity: Mapping[str, str] | None = None,
        suppressions: bool = True,
        engine: str = "compiled",
        parser: str = "compiled",
    ) -> None:
        for value, known, what in ((engine, ENGINES, "engine"), (parser, PARSERS, "parser")):
            if value not in known:
                raise InputError(f"unknown {what} `{value}`; use {' or '.join(known)}")
        self._language = language = languages.language(os.fspath(lang))
        self.lang = language.name
        self.dialect = language.checked_dialect(dialect)
        self._engine = engine
        self._suppressions = suppressions
        self._matcher = language.parser.tatsu if parser == "tatsu" else None
        self._selection = Selection(select and _several(select), _several(extend_select), _several(ignore))
        self._severity = dict(severity or {})
        if not set(self._severity.values()) <= {"error", "warning"}:
            raise InputError('a severity must be "error" or "warning"')
        if isinstance(schema, Mapping):
            schema, schema_text = (), json.dumps(schema, default=str)
        if not isinstance(schema_text, str | None):
            raise InputError(
                f"`schema_text` must be text, not {type(schema_text).__name__}; give a mapping as `schema`"
            )
        self._lock = threading.RLock()
        self._rule_files = read_rules(rule_paths := _several(rules), language)
        schemas = [languages.source_file(path) for path in schema_paths(language, _several(schema))]
        schemas += [SourceFile("<schema>", reading.unify_line_ends(schema_text))] if schema_text else []
        rows = schema_rows(language, schemas)
        self._inputs: dict[str, list[Row]] = {"dialect": [(self.dialect,)], "dialect_given": [()] if dialect else []}
        self._inputs |= rows or {}
        with limits.CollectorPaused():
            self._modules = self._compile()
            prelude, frozen = self._prelude(dialect)
            described = parse_layer(
                schemas if rows is None else [], "schema", prelude[-1] if prelude else None, self._parse
            )
            self._layers = [trees for trees in (prelude, described) if trees]
            self._last_tree = self._layers[-1][-1] if self._layers else None
            workspace = self._workspace(self._modules, frozen)
        self.rule_warnings = user_warnings(workspace.units, self._rule_files)
        self._backend = self._backend_on(workspace)
        others = (Analyzer(name, rules=rule_paths).codes for name in languages.names() if name != self.lang)
        check_codes(self._selection.words, list(self._severity), self.codes, others)

    def analyze(self, source: str, path: PathLike = "") -> Analysis:
        """`path` names the source in diagnostics, and is where its includes are looked for."""
        if not isinstance(source, str):
            raise InputError(f"a source must be text, not {type(source).__name__}")
        reading.check_size(len(source))
        file = SourceFile(os.fspath(path), reading.unify_line_ends(source.removeprefix("\ufeff")))
        with limits.CollectorPaused():
            tree = self._parse(file, "source", self._last_tree)
            diagnostics, summary = self._evaluate(tree)
        if self._suppressions and MARKER in file.text:
            could_fire = self._could_fire if self._selection.asks_for(UNUSED_SUPPRESSION) else None
            reports_invalid = self._selection.asks_for(INVALID_SUPPRESSION, by_default=True)
            diagnostics = suppress(file, self._language, diagnostics, could_fire, reports_invalid)
        if any(found.fix for found in diagnostics):
            diagnostics = keeping_comments(file.text, self._language.parser.split(file.text), diagnostics)
        if fixable := [found for found in diagnostics if found.fix and found.severity == "error"]:
            summary["fixed"] = apply_fixes(source, fixable)[0]
        return Analysis(self, source, tree, diagnostics, summary)

    def analyze_file(self, path: PathLike) -> Analysis:
        return self.analyze(reading.read_text(path), path)

    @property
    def codes(self) -> list[str]:
        """Of all its checks, selected or not."""
        return sorted({check.code for check in self._backend.checks})

    def _could_fire(self, word: str) -> bool:
        named = [check for check in self._backend.checks if matches(check.code, [word])]
        return not named or any(map(self._selection.runs, named))

    def _compile(self) -> list[CodeType]:
        return compile_rules(self._language, self._rule_files)

    def _parse(self, file: SourceFile, role: str, below: Tree | None) -> Tree:
        start = self._language.start_rule(role, self.dialect)
        matcher = self._matcher if role == "source" else None
        return self._language.parser.parse(file, start, dialect=self.dialect, role=role, below=below, matcher=matcher)

    def _evaluate(self, tree: Tree) -> tuple[list[Diagnostic], dict[str, Any]]:
        selection, backend, found = self._selection, self._backend, []
        if tree.failures:
            failures = syntax_diagnostics(tree, self._language.syntax_upstream(self.dialect))
            found = [failure for failure in failures if selection.reports(failure, None)]
        if not tree.records:
            return found, {}
        with self._holding(backend, tree):
            for check, row in backend.findings(selection.runs):
                if (diagnostic := from_finding(backend, tree, check, row)) and selection.reports(diagnostic, check):
                    found.append(diagnostic._replace(severity=self._severity.get(check.code, diagnostic.severity)))
            summary = {key: to_json(value) for key, value in in_order(backend.rows("summary"))}
        return list({diagnostic[:6]: diagnostic for diagnostic in sorted(found)}.values()), summary

    @contextlib.contextmanager
    def _holding(self, backend: Backend, tree: Tree) -> Iterator[None]:
        with self._lock:
            try:
                backend.push([tree])
                yield
                backend.drop()
            except BaseException as error:
                with contextlib.suppress(Exception):
                    backend.drop()
                if not isinstance(error, RuleError):  # a time limit strikes anywhere, even halfway through an index
                    for name in ("_backend", "_queries"):
                        vars(self).pop(name, None)
                raise

    @cached_property
    def _backend(self) -> Backend:
        return self._backend_on(self._workspace(self._modules))

    def _backend_on(self, workspace: Workspace) -> Backend:
        return workspace if self._engine == "compiled" else self._on_pydatalog(self._program, workspace)

    def _prelude(self, dialect: str | None) -> tuple[list[Tree], Frozen | None]:
        """The built-in declarations and, unless other rules may add to it, what is derived from them."""
        language, names = self._language, self._language.settings.get("prelude", [])

        def parsed() -> list[Tree]:
            return parse_layer(
                [languages.source_file(language.facts / name) for name in names], "builtin", None, self._parse
            )

        def analysed() -> tuple[list[Tree], Frozen]:
            trees = parsed()
            return trees, _freeze(self._empty_workspace(self._modules), trees)

        if not names or self._rule_files or self._profile or not language.built_in:
            return parsed(), None
        from .prelude import stored_prelude

        return stored_prelude(language, dialect, analysed)

    def _empty_workspace(self, modules: list[CodeType]) -> Workspace:
        language = self._language
        return Workspace(modules, language.parser.kinds, self._inputs, language.hook("functors"), self._profile)

    def _workspace(self, modules: list[CodeType], prelude: Frozen | None = None) -> Workspace:
        """A new workspace, with the lower layers analysed and frozen."""
        workspace = self._empty_workspace(modules)
        for trees in self._layers:
            if prelude and trees[0].role == "builtin":
                workspace.restore(trees, prelude)
            else:
                _freeze(workspace, trees)
        return workspace

    def _on_pydatalog(self, program: "Program", lower: Workspace) -> Backend:
        from ..datalog.reference.backend import PyDatalogBackend

        return PyDatalogBackend(program, lower.forest.copy(), self._inputs, self._language.hook("functors"), lower)

    @cached_property
    def _program(self) -> "Program":
        return self._language.program(self._rule_files)

    @cached_property
    def _queries(self) -> "Queries":
        from .queries import Queries

        return Queries(self)


def analyze(source: str, lang: PathLike, **options: Any) -> Analysis:
    """Analyse one source. The options are `Analyzer`'s; for many sources, keep an `Analyzer`."""
    return Analyzer(lang, **options).analyze(source)
