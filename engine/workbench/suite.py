"""Gathers example cases from files and folders, and runs them."""

import os
from collections.abc import Iterable, Iterator
from pathlib import Path

from .. import reading
from ..analysis import languages
from ..analysis.analyzer import Analyzer
from ..analysis.catalog import relations
from ..analysis.user_rules import language_of
from ..errors import InputError
from ..project.project import Project
from .examples import Case, check_cases, failures, read_cases
from .profiling import Profile

SUPPORT_FOLDERS = ("schemas", "includes", "included", "support")


def is_example(path: str | Path, root: str | Path) -> bool:
    return not set(Path(os.path.relpath(path, root)).parts) & set(SUPPORT_FOLDERS)


def file_cases(project: Project, paths: Iterable[str]) -> Iterator[tuple[str, Case]]:
    """Each case with its language."""
    for given in paths:
        for path in project.files([given], hosts=False):
            if is_example(path, given) and not path.lower().endswith(".dl"):
                try:
                    lang = project.language(path, reading.read(path).text)
                except InputError as error:
                    raise type(error)(f"{path}: {error}") from None
                yield from ((lang, case) for case in read_cases(Path(path), languages.language(lang)))


def documented_cases(analyzer: Analyzer, owner: str) -> list[Case]:
    return [case for relation in relations(analyzer) if relation.owner == owner for case in check_cases(relation)]


def rule_languages(paths: Iterable[Path]) -> set[str]:
    return {name for path in paths if (name := language_of(languages.source_file(path)))}


def run_case(project: Project, lang: str, case: Case) -> list[str]:
    try:
        path = "-" if case.check else case.path
        options = dict(case.options)
        options["extend_select"] = [
            *project.analyzer_options(path, lang)["extend_select"],
            *options.get("extend_select", ()),
        ]
        return failures(case, project.analyzer(path, lang, **options).analyze(case.source, "" if case.check else path))
    except InputError as error:
        return [f"{case.name}: {error}"]


def unfired_rules(analyzer: Analyzer, profile: Profile, owner: str) -> list[str]:
    """The rules of that owner that have derived nothing."""
    files = analyzer._rule_files if owner == "user" else analyzer._language.rule_files[owner]
    paths = {file.path for file in files}
    fired = {key for key, tally in profile.tallies.items() if tally.rows}
    rules = [rule for rules in analyzer._program.rules.values() for rule in rules if rule.place.file.path in paths]
    rules.sort(key=lambda rule: (rule.place.file.path, rule.place.start))
    keys = dict.fromkeys((rule.where, rule.relation.name) for rule in rules if rule.body)
    return [f"{where}: no example fires this rule of `{name}`" for where, name in keys if (where, name) not in fired]
