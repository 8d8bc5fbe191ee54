"""The example sources that several tests share."""

import functools
from pathlib import Path

from scopelog.analysis import languages
from scopelog.project.config import Configs
from scopelog.project.project import Project
from scopelog.workbench import suite

ROOT = Path(__file__).parent.parent
TINY = str(ROOT / "examples" / "tiny")
LANGUAGES = languages.names()


@functools.cache
def project(engine="compiled", parser="compiled"):
    return Project({"engine": engine, "parser": parser}, Configs(isolated=True))


def annotated_cases(lang):
    folder = ROOT / "tests" / "languages" / lang
    finder = Project({"lang": lang}, Configs(isolated=True))
    return [case for _, case in suite.file_cases(finder, [str(folder)])] if folder.exists() else []


def documented_cases(lang):
    return suite.documented_cases(project().analyzer("-", lang), "language")


def analysis_of(lang, case, **backends):
    path = "-" if case.check else case.path
    return project(**backends).analyzer(path, lang, **case.options).analyze(case.source, "" if case.check else path)


def short_sample(lang, count):
    """A fixed spread of the checks' short examples."""
    cases = [case for case in documented_cases(lang) if len(case.source) < 160 and not case.options]
    return cases[:: max(1, len(cases) // count)][:count]
