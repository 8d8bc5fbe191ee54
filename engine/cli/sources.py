"""The options that the commands which read source have in common."""

import argparse
import sys
from collections import Counter
from typing import Any

from ..analysis import languages
from ..analysis.analyzer import Analyzer
from ..project.config import Configs, checked_time_limit
from ..project.project import Project
from ..reporting.text import harmless

PATHS_HELP = "files, folders, or - for standard input"


def codes(text: str) -> list[str]:
    return text.replace(",", " ").split()


def add_source_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--lang", help="the language, or the folder of your own; by default the extension tells")
    add("--dialect", help="the language's dialect")
    add("--schema", action="append", metavar="PATH", help="a schema file or folder; may be repeated")
    add("--rules", action="append", metavar="PATH", help="a file or folder of your own rules; may be repeated")
    add("--config", metavar="FILE", help="use this configuration, not the nearest one")
    add("--isolated", action="store_true", help="use no configuration")
    add("--time-limit", type=float, metavar="SECONDS", help="for one source; 0 for none (default 60)")


def add_selection_options(parser: argparse.ArgumentParser) -> None:
    for flag, purpose in (
        ("--select", "report only these: codes, their prefixes, upstream names, or ALL"),
        ("--extend-select", "report these too"),
        ("--ignore", "do not report these"),
    ):
        parser.add_argument(flag, type=codes, action="extend", metavar="CODES", help=purpose)


def given_options(arguments: argparse.Namespace) -> dict[str, Any]:
    names = ("lang", "dialect", "schema", "rules", "select", "extend_select", "ignore", "engine", "parser")
    return {name: value for name in names if (value := getattr(arguments, name, None)) is not None}


def time_limit(arguments: argparse.Namespace) -> float | None:
    """The reference back ends are slow by nature, so they have none unless one is given."""
    if arguments.time_limit is not None:
        return checked_time_limit(arguments.time_limit, "--time-limit")
    return None if arguments.engine == arguments.parser == "compiled" else 0.0


def project_of(arguments: argparse.Namespace, make: type[Analyzer] = Analyzer) -> Project:
    if arguments.lang:  # a wrong name is said once, and even where there are no files
        languages.language(arguments.lang)
    return Project(given_options(arguments), Configs(arguments.config, arguments.isolated), make, time_limit(arguments))


def note(text: str) -> None:
    print(harmless(text), file=sys.stderr)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 'es' if noun.endswith('x') else 's'}"


def report_left_out(project: Project) -> None:
    for warning in project.rule_warnings:
        note(warning)
    left_out = Counter((path.suffix.lower(), language) for path, language in project.left_out.items())
    for (suffix, language), count in left_out.items():
        them = "it" if count == 1 else "them"
        note(f"Left out {counted(count, suffix + ' file')}; to check {them}, give `--lang {language}` or set `lang`.")
