"""What the commands that read source share: their options, and the analyzer for each file."""

import argparse
import sys
from typing import Any

from .. import limits, reading
from ..analysis import languages
from ..analysis.analyzer import Analyzer
from ..analysis.pool import AnalyzerPool
from ..analysis.result import Analysis
from ..analysis.schemas import discover_schema
from ..errors import InputError


def codes(text: str) -> list[str]:
    return [code for code in text.replace(",", " ").split() if code]


def add_source_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--lang", help="the language, or the folder of your own; by default the extension tells")
    add("--dialect", help="the language's dialect")
    add("--schema", action="append", metavar="PATH", help="a schema file or folder; may be repeated")
    add("--rules", action="append", metavar="PATH", help="a file or folder of your own rules; may be repeated")


def add_selection_options(parser: argparse.ArgumentParser) -> None:
    for flag, purpose in (
        ("--select", "report only these: codes, their prefixes, upstream names, or ALL"),
        ("--extend-select", "report these too"),
        ("--ignore", "do not report these"),
    ):
        parser.add_argument(flag, type=codes, action="extend", metavar="CODES", help=purpose)


def given_options(arguments: argparse.Namespace) -> dict[str, Any]:
    """The options of an `Analyzer` that the command line sets."""
    names = ("dialect", "schema", "rules", "select", "extend_select", "ignore", "engine", "parser")
    return {name: value for name in names if (value := getattr(arguments, name, None)) is not None}


class Sources:
    def __init__(self, arguments: argparse.Namespace) -> None:
        self._arguments = arguments
        self._options = given_options(arguments)
        self._pool = AnalyzerPool()

    def language(self, path: str) -> languages.Language:
        if self._arguments.lang:
            return languages.language(self._arguments.lang)
        for found in languages.with_extension(path):
            return found
        raise InputError("the extension does not tell the language; name it with --lang")

    def analyzer(self, path: str, **overrides: Any) -> Analyzer:
        language = self.language(path)
        options = {"dialect": language.dialect_of(path), **self._options, **overrides}
        options.setdefault("schema", discover_schema(language, path))
        return self._pool.get(self._arguments.lang or language.name, **options)

    def analysis(self, path: str) -> Analysis:
        analyzer = self.analyzer(path)
        text = (
            reading.decode(sys.stdin.buffer.read(limits.FILE_BYTES + 1)).text
            if path == "-"
            else reading.read_text(path)
        )
        return analyzer.analyze(text, path)
