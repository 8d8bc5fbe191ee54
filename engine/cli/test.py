"""`scopelog test`."""

import argparse
from pathlib import Path

from ..analysis import languages
from ..analysis.analyzer import Analyzer
from ..analysis.user_rules import rule_paths
from ..errors import InputError
from ..reporting.text import harmless
from ..workbench import suite
from ..workbench.profiling import Profile, profiled
from .sources import add_selection_options, add_source_options, note, project_of, report_left_out

EXAMPLE = "scopelog test team.dl examples/"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("paths", nargs="+", metavar="PATH", help="example files, rule files, or folders of them")
    parser.add_argument("--coverage", action="store_true", help="list the language's own rules that no example fires")
    add_source_options(parser)
    add_selection_options(parser)


def _rule_files(arguments: argparse.Namespace) -> list[str]:
    """Those among the paths, but for the rules of a language that is given as a folder."""
    own_folder = languages.language(arguments.lang).facts.resolve() if arguments.lang else None
    paths = map(Path, arguments.paths)
    found = [file for path in paths for file in (sorted(path.rglob("*.dl")) if path.is_dir() else [path])]
    return [
        str(file)
        for file in found
        if file.suffix.lower() == ".dl" and not (own_folder and file.resolve().is_relative_to(own_folder))
    ]


def run(arguments: argparse.Namespace) -> int:
    arguments.rules = [*(arguments.rules or []), *_rule_files(arguments)]
    wants_all = bool(arguments.lang or arguments.coverage)  # someone who names only sources wants only their cases
    tested = rule_paths(arguments.rules or (project_of(arguments)._options("-")["rules"] if wants_all else []))
    traced, profile = bool(tested) or arguments.coverage, Profile()
    project = project_of(arguments, profiled(profile) if traced else Analyzer)
    cases = [*suite.file_cases(project, arguments.paths), *suite.own_cases(project, tested, arguments.lang)]
    langs = [arguments.lang] if arguments.lang else sorted({lang for lang, _ in cases} | suite.rule_languages(tested))
    analyzers = {lang: project.analyzer("-", lang) for lang in langs}
    for lang, analyzer in analyzers.items() if wants_all and not tested else ():
        cases += [(lang, case) for case in suite.documented_cases(analyzer, "language")]
        project.rule_warnings |= dict.fromkeys(map(str, analyzer._program.warnings))
    if not cases:
        report_left_out(project)
        raise InputError("there are no examples here; name a source, or give a check `/// bad:` and `/// good:` lines")
    problems = [suite.run_case(project, lang, case) for lang, case in cases]
    for problem in (problem for listed in problems for problem in listed):
        print(harmless(problem))
    for line in dict.fromkeys(
        line for a in analyzers.values() if traced for line in suite.unfired_rules(a, profile, tested)
    ):
        note(line)
    report_left_out(project)
    failed = sum(map(bool, problems))
    print(f"{len(problems) - failed} passed, {failed} failed")
    return int(bool(failed))
