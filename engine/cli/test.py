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


def run(arguments: argparse.Namespace) -> int:
    own_folder = languages.language(arguments.lang).facts.resolve() if arguments.lang else None
    found = [
        file
        for path in map(Path, arguments.paths)
        for file in (sorted(path.rglob("*.dl")) if path.is_dir() else [path])
    ]
    found = [
        f for f in found if f.suffix.lower() == ".dl" and not (own_folder and f.resolve().is_relative_to(own_folder))
    ]
    arguments.rules = [*(arguments.rules or []), *map(str, found)]
    rules = rule_paths(project_of(arguments)._options("-")["rules"])
    owner, profile = "user" if rules else "language", Profile()
    traced = bool(rules) or arguments.coverage
    project = project_of(arguments, profiled(profile) if traced else Analyzer)
    cases = list(suite.file_cases(project, arguments.paths))
    langs = [arguments.lang] if arguments.lang else sorted({lang for lang, _ in cases} | suite.rule_languages(rules))
    if not langs:
        raise InputError("there are no examples here, and nothing tells the language; name it with --lang")
    analyzers = {lang: project.analyzer("-", lang) for lang in langs}
    described = langs if traced or arguments.lang else []  # someone who names only sources wants only their cases
    documented = {
        case.name: (lang, case)
        for lang in reversed(described)
        for case in suite.documented_cases(analyzers[lang], owner)
    }
    problems = [suite.run_case(project, lang, case) for lang, case in [*cases, *documented.values()]]
    for problem in (problem for listed in problems for problem in listed):
        print(harmless(problem))
    for analyzer in analyzers.values() if owner == "language" else ():
        project.rule_warnings |= dict.fromkeys(map(str, analyzer._program.warnings))
    for line in dict.fromkeys(
        line for a in analyzers.values() if traced for line in suite.unfired_rules(a, profile, owner)
    ):
        note(line)
    report_left_out(project)
    failed = sum(map(bool, problems))
    print(f"{len(problems) - failed} passed, {failed} failed")
    return int(bool(failed)) if problems else 2
