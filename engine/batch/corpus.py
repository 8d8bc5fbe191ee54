"""Turns folders and files of records into sources, each with the options that it is analysed under."""

import hashlib
import itertools
import os
from collections.abc import Iterator
from typing import Any

from .. import reading
from ..analysis import languages
from ..analysis.schemas import schema_paths
from ..analysis.user_rules import rule_paths
from ..errors import InputError, ScopelogError
from ..project.discovery import walk
from ..project.project import Project
from .job import Source, as_text
from .rows import records
from .shipping import files_of

ROLES = ("source", "id", "lang", "dialect", "schema")
_SAMPLE = 200  # the records whose keys count as the columns of a file


def file_hash(path: str) -> str:
    try:
        with open(path, "rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return "unreadable"


class Corpus:
    def __init__(self, paths: list[str], project: Project, named: dict[str, str]) -> None:
        """`named` holds the columns that the user chose, by role. "" is none."""
        self.paths = paths
        self.project = project
        self.files: dict[str, str] = {}  # the hash of each rule, schema and configuration file met so far
        self._named = named
        self._defaults: dict[tuple[str, str], dict[str, Any]] = {}
        self._vetted: set[str] = set()
        for path in paths:
            if path != "-":
                os.stat(path)

    def __iter__(self) -> Iterator[Source]:
        for path in self.paths:
            yield from map(self._file, self._source_files(path)) if _holds_files(path) else self._records(path)

    def count(self) -> int | None:
        """None if the input can be read only once."""
        if not self.can_be_reread():
            return None
        column = self._named.get("source", "source")
        return sum(1 for p in self.paths for _ in (self._source_files(p) if _holds_files(p) else records(p, column)))

    def can_be_reread(self) -> bool:
        return all(path != "-" and (os.path.isfile(path) or os.path.isdir(path)) for path in self.paths)

    def hashes(self) -> dict[str, str]:
        return {path: self._folder_hash(path) if os.path.isdir(path) else file_hash(path) for path in self.paths}

    def _folder_hash(self, folder: str) -> str:
        digest = hashlib.sha256()
        for path in self._source_files(folder):
            digest.update(os.fsencode(f"{os.path.relpath(path, folder)}\0{file_hash(path)}"))
        return digest.hexdigest()

    def _source_files(self, given: str) -> Iterator[str]:
        if not os.path.isdir(given):
            yield given
            return
        for path in walk(given, self.project.configs):
            yield from [path] if os.path.isdir(path) else self.project.files([path], force_exclude=True, hosts=False)

    def _file(self, path: str) -> Source:
        parts = next((os.path.relpath(path, top).split(os.sep) for top in self.paths if _is_under(path, top)), [])
        columns = {"folder": parts[0] if len(parts) > 1 else "."}
        try:
            text = reading.read(path).text
            lang = self.project.language(path, text)
            return Source(path, columns, text, lang, self._options(path, lang), path)
        except InputError as error:
            return Source(path, columns, failure=str(error))

    def _options(self, path: str, lang: str) -> dict[str, Any]:
        if lang not in self._vetted:
            languages.language(lang)
            self._vet(path, lang)
        options = self.project.analyzer_options(path, lang)
        options["rules"] = [str(file) for file in rule_paths(options["rules"])]
        config = self.project.config(path).path
        self._note([*options["rules"], *options["schema"], *([str(config)] if config else [])])
        return options

    def _vet(self, path: str, lang: str) -> None:
        """A fault in an option is the job's, not each source's. Loading here also compiles the rules only once."""
        given = self.project._given
        try:
            options = self.project.analyzer_options(path, lang)
            if any(options.get(name) for name in ("rules", "select", "extend_select", "ignore", "severity")):
                self.project.analyzer(path, lang, schema=[])
            if "schema" in given or "dialect" in given:
                self.project.analyzer(path, lang, **{} if "schema" in given else {"schema": []})
        except InputError as error:
            raise ScopelogError(str(error)) from None
        self._note([str(file) for file in files_of(lang)])
        self._vetted.add(lang)

    def _note(self, paths: list[str]) -> None:
        for path in paths:
            if path not in self.files:
                reading.read_text(path)
                self.files[path] = file_hash(path)

    def _records(self, path: str) -> Iterator[Source]:
        stream = records(path, self._named.get("source", "source"))
        sample = list(itertools.islice(stream, _SAMPLE))
        columns = self._columns(path, list({key: 0 for row in sample if isinstance(row, dict) for key in row}))
        used = {columns[role] for role in ("source", "id", "lang", "schema")}
        lang = self.project._options(path).get("lang")
        told = [row.get(columns["lang"]) for row in sample if isinstance(row, dict)]
        if not lang and told and not any(told):
            raise InputError(f"{path}: no column tells the language; name it with --lang or --lang-column")
        for number, record in enumerate(itertools.chain(sample, stream), 1):
            key: Any = f"{path}:{number}" if len(self.paths) > 1 else str(number)
            if isinstance(record, str):
                yield Source(key, {}, failure=record)
                continue
            key = key if (given := record.get(columns["id"])) is None else given
            others = {name: value for name, value in record.items() if name not in used}
            text = record.get(columns["source"])
            try:
                if not isinstance(text, str):
                    raise InputError(f"`{columns['source']}` is {'missing or empty' if text is None else 'not text'}")
                reading.check_size(len(text))
                yield Source(key, others, text, *self._settings(path, record, columns, lang))
            except InputError as error:
                yield Source(key, others, text[:10_000] if isinstance(text, str) else "", failure=str(error))

    def _columns(self, path: str, present: list[str]) -> dict[str, str]:
        columns = {}
        for role in ROLES:
            wanted = self._named.get(role, role)
            alike = [name for name in present if name.strip().casefold() == wanted.casefold()]
            columns[role] = alike[0] if alike and wanted not in alike else wanted
            if present and not alike and (role == "source" or self._named.get(role)):
                listed = ", ".join(f"`{name}`" for name in present)
                raise InputError(f"{path}: there is no column `{wanted}`; give --{role}-column one of {listed}")
        return columns

    def _settings(
        self, path: str, record: dict[str, Any], columns: dict[str, str], default_lang: str | None
    ) -> tuple[str, dict[str, Any]]:
        if not (lang := as_text(record.get(columns["lang"]) or default_lang or "").strip()):
            raise InputError(f"`{columns['lang']}` is missing or empty")
        if (path, lang) not in self._defaults:
            self._defaults[path, lang] = self._options(path, lang)
        options = self._defaults[path, lang]
        if dialect := as_text(record.get(columns["dialect"]) or "").strip():
            options = options | {"dialect": dialect}
        if schema := record.get(columns["schema"]):
            options = options | self._schema(schema, languages.language(lang), os.path.dirname(path))
        return lang, options

    def _schema(self, schema: Any, language: languages.Language, folder: str) -> dict[str, Any]:
        """A list holds paths, and so does one line that ends as a schema file does. All else is the schema itself."""
        is_line = isinstance(schema, str) and "\n" not in schema
        if is_line and schema.strip().lower().endswith(tuple(language.schema_extensions)):
            schema = [schema.strip()]
        if not isinstance(schema, list) or not all(isinstance(path, str) for path in schema):
            return {"schema": [], "schema_text": as_text(schema)}
        if any("\0" in path for path in schema):
            raise InputError("the path of a schema has a null character")
        paths = [os.path.join(folder, path) for path in schema]
        if not all(path in self.files for path in paths):
            self._note(paths := [str(file) for file in schema_paths(language, paths)])
        return {"schema": paths}


def _holds_files(path: str) -> bool:
    return os.path.isdir(path) or bool(languages.with_extension(path))


def _is_under(path: str, folder: str) -> bool:
    return os.path.abspath(path).startswith(os.path.join(os.path.abspath(folder), ""))
