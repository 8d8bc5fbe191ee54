"""`scopelog test`."""

import argparse
from pathlib import Path

from ..analysis import languages
from ..errors import ScopelogError
from ..workbench.examples import check_cases, failures, read_cases
from .sources import Sources, add_source_options

EXAMPLE = "scopelog test examples/ --rules team.dl"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("paths", nargs="+", metavar="PATH", help="example files, rule files, or folders of them")
    add_source_options(parser)


def run(arguments: argparse.Namespace) -> int:
    sources, language = Sources(arguments), languages.language(arguments.lang)
    queries = sources.analyzer("")._queries
    cases = [c for s in queries.namespaces for r in s.relations.values() for c in check_cases(r)]
    print(*sources.analyzer("")._workspace([language.code]).units[0].warnings, sep="\n")
    for path in map(Path, arguments.paths):
        for file in sorted(path.glob("*")) if path.is_dir() else [path]:
            cases += read_cases(file, language) if file.suffix in language.extensions else []
    failed = 0
    for case in cases:
        try:
            analyzer = sources.analyzer("", **case.options)
            problems = failures(case, analyzer.analyze(case.source, "" if case.check else case.path))
        except ScopelogError as error:
            problems = [f"{case.name}: {error}"]
        failed += bool(problems)
        print(*problems, sep="\n", end="\n" * bool(problems))
    print(f"{len(cases) - failed} passed, {failed} failed")
    return int(bool(failed))
