"""Gathers example cases from files and folders, and runs them."""

import os
from collections.abc import Iterable, Iterator
from pathlib import Path

from .. import reading
from ..analysis import languages
from ..analysis.analyzer import Analyzer
from ..analysis.catalog import relations
from ..analysis.user_rules import language_of
from ..errors import InputError, RuleError, ScopelogError
from ..project.project import Project
from .examples import Case, check_cases, failures, read_cases
from .profiling import Profile

SUPPORT_FOLDERS = ("schemas", "includes", "included", "support")


def is_example(path: str | Path, root: str | Path) -> bool:
    return not set(Path(os.path.relpath(path, root)).parts) & set(SUPPORT_FOLDERS)


def file_cases(project: Project, paths: Iterable[str]) -> Iterator[tuple[str, Case]]:
    """Each case with its language."""
    for given in paths:
        for path in project.example_files(given):
            if is_example(path, given) and not path.lower().endswith(".dl"):
                try:
                    lang = project.language(path, reading.read(path).text)
                except InputError as error:
                    raise type(error)(f"{path}: {error}") from None
                yield from ((lang, case) for case in read_cases(Path(path), languages.language(lang)))


def documented_cases(analyzer: Analyzer, owner: str) -> list[Case]:
    return [case for relation in relations(analyzer) if relation.owner == owner for case in check_cases(relation)]


def own_cases(project: Project, files: list[Path], given: str | None) -> Iterator[tuple[str, Case]]:
    """The examples in a user's rule files, each with its language. `given` is the one that the user named."""
    for file in files:
        named = language_of(languages.source_file(file))
        analyzer = project.analyzer("-", given or named or languages.names()[0])
        for case in documented_cases(analyzer, "user"):
            if Path(case.path).resolve() != file.resolve():
                continue
            if not named and case.lang not in ("", analyzer.lang if given else ""):
                yield case.lang, case
            elif lang := given or named:
                yield lang, case
            else:
                raise InputError(f"{case.name}: nothing tells its language; add a line `/// lang: NAME` to the check")


def rule_languages(paths: Iterable[Path]) -> set[str]:
    return {name for path in paths if (name := language_of(languages.source_file(path)))}


def run_case(project: Project, lang: str, case: Case) -> list[str]:
    try:
        path = "-" if case.check else case.path
        configured = project.analyzer_options(path, lang)
        options = case.options | {
            name: [*configured[name], *case.options.get(name, ())] for name in ("extend_select", "ignore")
        }
        return failures(case, project.analyzer(path, lang, **options).analyze(case.source, "" if case.check else path))
    except RuleError:
        raise
    except ScopelogError as error:
        return [f"{case.name}: {error}"]


def unfired_rules(analyzer: Analyzer, profile: Profile, own_files: list[Path]) -> list[str]:
    """The rules that have derived nothing: those of the user's files or, with none, the language's."""
    wanted = {path.resolve() for path in own_files}
    own = [file for file in analyzer._rule_files if Path(file.path).resolve() in wanted]
    paths = {file.path for file in (own if own_files else analyzer._language.rule_files["language"])}
    fired = {key for key, tally in profile.tallies.items() if tally.rows}
    rules = [rule for rules in analyzer._program.rules.values() for rule in rules if rule.place.file.path in paths]
    rules.sort(key=lambda rule: (rule.place.file.path, rule.place.start))
    keys = dict.fromkeys((rule.where, rule.relation.name) for rule in rules if rule.body)
    return [f"{where}: no example fires this rule of `{name}`" for where, name in keys if (where, name) not in fired]
