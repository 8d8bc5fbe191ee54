"""Decides each file's language and options, from the command line and the configuration, and checks it."""

import os
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

from .. import limits, reading
from ..analysis import languages
from ..analysis.analyzer import Analyzer
from ..analysis.diagnostics import Diagnostic
from ..analysis.languages import Language
from ..analysis.pool import AnalyzerPool
from ..analysis.result import Analysis
from ..analysis.schemas import discover_schema, schema_paths
from ..analysis.user_rules import rule_paths
from ..errors import InputError
from ..parsing.files import SourceFile
from .config import Config, Configs, absolute
from .discovery import walk
from .snippets import Snippet, in_markdown

STANDARD_INPUT = "-"
MARKDOWN, PYTHON = (".md", ".markdown", ".mdx"), (".py",)


class Checked(NamedTuple):
    """One file. `files` holds the text of each path that a diagnostic may name."""

    path: str
    diagnostics: list[Diagnostic]
    summary: dict[str, Any]
    files: dict[str, SourceFile]
    analyses: list[Analysis]
    failure: str | None = None

    def to_json(self) -> dict[str, Any]:
        if self.failure is not None:
            return {"id": self.path, "status": "failed", "reason": self.failure, "summary": {}, "diagnostics": []}
        found = [diagnostic.to_json(self.path) for diagnostic in self.diagnostics]
        return {
            "id": self.path,
            "status": "findings" if found else "clean",
            "summary": self.summary,
            "diagnostics": found,
        }


def extension(path: str) -> str:
    return os.path.splitext(path)[1].lower()


def read_source(path: str) -> reading.Decoded:
    if path != STANDARD_INPUT:
        return reading.read(path)
    reading.check_size(len(data := sys.stdin.buffer.read(limits.FILE_BYTES + 1)))
    return reading.decode(data)


class Project:
    def __init__(
        self,
        given: dict[str, Any],
        configs: Configs | None = None,
        make: type[Analyzer] = Analyzer,
        time_limit: float | None = None,
    ) -> None:
        """`given` are options that beat the configuration: an `Analyzer`'s, and "lang"."""
        self._given = given
        self.configs = configs or Configs()
        self._pool = AnalyzerPool(make)
        self._time_limit = time_limit
        self.rule_warnings: dict[str, None] = {}
        self.left_out: dict[Path, str] = {}  # with the language that each might be

    def config(self, path: str) -> Config:
        return self.configs.of(absolute(path).parent)

    def files(self, paths: Iterable[str], force_exclude: bool = False, hosts: bool = True) -> Iterator[str]:
        """Each file once. One that is named outright is given, whatever it is."""
        seen = set()
        for given in paths:
            is_folder = os.path.isdir(given)
            for path in walk(given, self.configs) if is_folder else [given]:
                wanted = self._is_wanted(path, hosts) if is_folder or force_exclude else True
                if force_exclude and self.config(path).excludes(absolute(path)):
                    continue
                if wanted and absolute(path) not in seen:
                    seen.add(absolute(path))
                    yield path
        self.left_out = {path: lang for path, lang in self.left_out.items() if path not in seen}

    def example_files(self, given: str) -> list[str]:
        """A project keeps its examples from `check`, so neither `exclude` nor an opt-in extension leaves one out."""
        if not os.path.isdir(given):
            return [given]
        return [path for path in walk(given, None) if self._is_wanted(path, hosts=False, opted_in=True)]

    def _is_wanted(self, path: str, hosts: bool, opted_in: bool = False) -> bool:
        suffix, options = extension(path), self._options(path)
        if suffix in MARKDOWN + PYTHON:
            return hosts
        if os.path.isdir(path) or options.get("matched_lang"):
            return True
        if "lang" in options and suffix in languages.language(options["lang"]).extensions:
            return True
        found = [] if "lang" in self._given else languages.with_extension(path)
        for language in found:
            if not opted_in and suffix in language.settings.get("opt_in_extensions", ()):
                self.left_out[absolute(path)] = language.name
                return False
        return bool(found)

    def _options(self, path: str) -> dict[str, Any]:
        options = self.config(path).options(absolute(path))
        if "select" in self._given:
            options = {name: value for name, value in options.items() if name not in ("ignore", "extend_select")}
        adding = ("rules", "ignore", "extend_select")
        added = {name: [*options.get(name, []), *self._given.get(name, [])] for name in adding}
        added["ignore"] += options.pop("file_ignore", [])
        return options | self._given | added

    def language(self, path: str, text: str) -> str:
        options, found = self._options(path), languages.with_extension(path)
        named, is_for_this_file = options.get("lang"), "lang" in self._given or options.get("matched_lang")
        if named and (is_for_this_file or languages.language(named) in found or not found):
            return str(named)
        if not found:
            raise InputError("the file's name does not tell its language; name it with --lang")
        fitting = found if len(found) == 1 else [language for language in found if _parses(language, text)]
        if len(fitting) != 1:
            titles = " or ".join(language.title for language in found)
            raise InputError(f"this may be {titles}, and parsing it does not tell which; name it with --lang")
        return fitting[0].name

    def analyzer_options(self, path: str, lang: str) -> dict[str, Any]:
        language, options = languages.language(lang), self._options(path)
        named, _ = options.pop("lang", None), options.pop("matched_lang", None)
        if named and languages.language(named) is not language:
            options = {name: value for name, value in options.items() if name not in ("dialect", "schema")}
        elif not named:  # a dialect or a schema that names no language is for those that it can be for
            dialects = [
                name for name in languages.names() if options.get("dialect") in languages.language(name).dialects
            ]
            options |= {"dialect": None} if dialects and lang not in dialects else {}
            options |= (
                {"schema": [p for p in options["schema"] if _may_describe(p, language)]} if "schema" in options else {}
            )
        options["dialect"] = language.dialect_of(path) or options.get("dialect")
        schemas = schema_paths(language, options.get("schema") or discover_schema(language, path))
        options["schema"] = [str(file) for file in schemas if absolute(file) != absolute(path)]
        return options

    def analyzer(self, path: str, lang: str, **overrides: Any) -> Analyzer:
        options = self.analyzer_options(path, lang) | overrides
        analyzer = self._pool.get(lang, **options)
        self.rule_warnings |= dict.fromkeys(analyzer.rule_warnings)
        return analyzer

    def analysis(self, path: str, text: str | None = None) -> Analysis:
        """Of a file that is wholly in one language."""
        try:
            text = read_source(path).text if text is None else text
            return self._analyze(path, self.language(path, text), text)
        except InputError as error:
            raise type(error)(f"{path}: {error}") from None

    def _analyze(self, path: str, lang: str, text: str) -> Analysis:
        analyzer = self.analyzer(path, lang)
        seconds = next(s for s in (self._time_limit, self.config(path).time_limit, limits.SECONDS) if s is not None)
        with limits.time_limit(seconds):
            return analyzer.analyze(text, path)

    def check(self, path: str, text: str) -> Checked:
        """Raises an `InputError` if this file cannot be analysed."""
        if extension(path) not in MARKDOWN + PYTHON:
            analysis = self._analyze(path, self.language(path, text), text)
            return Checked(path, analysis.diagnostics, analysis.summary, analysis._files(), [analysis])
        host = SourceFile(path, reading.unify_line_ends(text))
        diagnostics, analyses, files = [], [], dict[str, SourceFile]()
        for snippet in self._snippets(host):
            if lang := self._snippet_language(snippet, path):
                analyses.append(analysis := self._analyze(path, lang, snippet.text))
                diagnostics += [snippet.relocated(diagnostic, host) for diagnostic in analysis.diagnostics]
                files |= analysis._files()
        return Checked(path, sorted(diagnostics), {}, files | {path: host}, analyses)

    def _snippets(self, host: SourceFile) -> list[Snippet]:
        if extension(host.path) in MARKDOWN:
            return in_markdown(host)
        from .python_strings import in_python

        return in_python(
            host, {name: languages.language(name).settings.get("embedding", {}) for name in languages.names()}
        )

    def _snippet_language(self, snippet: Snippet, path: str) -> str | None:
        named, suffix = self._options(path).get("lang"), f".{snippet.tag}"
        if named and (snippet.tag == (language := languages.language(named)).name or suffix in language.extensions):
            return str(named)
        found = [] if "lang" in self._given else languages.with_extension("block" + suffix)
        found = [language for language in found if suffix not in language.settings.get("opt_in_extensions", ())]
        found = [language for language in found if len(found) == 1 or _parses(language, snippet.text)]
        return found[0].name if len(found) == 1 and not found[0].dialect_of("block" + suffix) else None

    def watched(self, path: str, lang: str) -> list[str]:
        """The other files on which the result for `path` rests."""
        options = self.analyzer_options(path, lang)
        return [*options["schema"], *map(str, rule_paths(options["rules"]))]


def _may_describe(schema: str, language: Language) -> bool:
    """False for a schema file whose extension belongs to another language only."""
    owners = [name for name in languages.names() if extension(schema) in languages.language(name).schema_extensions]
    return not owners or language.name in owners or not language.built_in


def _parses(language: Language, text: str) -> bool:
    dialect = language.checked_dialect(None)
    file = SourceFile("", reading.unify_line_ends(text))
    return not language.parser.parse(file, language.start_rule("source", dialect), dialect=dialect).failures
