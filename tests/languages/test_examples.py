"""Each language's annotated examples, and the bad and good example of each check."""

import pytest
from samples import LANGUAGES, annotated_cases, documented_cases, project
from scopelog.analysis.catalog import doc_sections, relations
from scopelog.workbench.suite import run_case

CASES = [
    pytest.param(lang, case, id=f"{lang}/{case.name.rpartition('/')[2]}")
    for lang in LANGUAGES
    for case in annotated_cases(lang)
]


@pytest.mark.parametrize(("lang", "case"), CASES)
def test_annotated_example(lang, case):
    assert run_case(project(), lang, case) == []


@pytest.mark.parametrize("lang", LANGUAGES)
def test_examples_in_doc_comments(lang):
    assert [problem for case in documented_cases(lang) for problem in run_case(project(), lang, case)] == []


@pytest.mark.parametrize("lang", LANGUAGES)
def test_every_check_has_a_bad_and_a_good_example(lang):
    checks = [relation for relation in relations(project().analyzer("-", lang)) if relation.check]
    assert [check.name for check in checks if not {"bad", "good"} <= doc_sections(check.doc).keys()] == []


@pytest.mark.parametrize("lang", LANGUAGES)
def test_rules_load_without_warnings(lang):
    assert project().analyzer("-", lang)._backend.units[0].warnings == ()
