"""TatSu's and pyDatalog's interpreters agree with the generated code. SCOPELOG_COMPARE=all compares every example."""

import os

import pytest
from samples import LANGUAGES, analysis_of, annotated_cases, documented_cases, short_sample
from scopelog import LimitError


def cases(lang, count):
    everything = os.environ.get("SCOPELOG_COMPARE") == "all"
    return annotated_cases(lang) + documented_cases(lang) if everything else short_sample(lang, count)


@pytest.mark.parametrize("lang", LANGUAGES)
def test_tatsu_builds_the_same_trees(lang):
    for case in cases(lang, 12):
        ours = analysis_of(lang, case)
        try:
            theirs = analysis_of(lang, case, parser="tatsu")
        except LimitError as error:
            assert "TatSu's stack" in str(error)
            continue
        assert theirs._tree.records == ours._tree.records, case.name
        assert [d[:4] for d in theirs.diagnostics] == [d[:4] for d in ours.diagnostics], case.name


@pytest.mark.parametrize("lang", LANGUAGES)
def test_pydatalog_derives_the_same_results(lang):
    for case in cases(lang, 6):
        assert analysis_of(lang, case, engine="pydatalog").to_json() == analysis_of(lang, case).to_json(), case.name
