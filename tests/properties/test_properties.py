"""Seeded, so that a failure repeats. Each test also demands that enough of its examples applied."""

import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from properties import invariants
from samples import LANGUAGES

pytestmark = pytest.mark.filterwarnings("ignore:The recursion limit will not be reset")
EXAMPLES = 30
seeds = st.integers(0, 2**32).map(random.Random)
each_language = pytest.mark.parametrize("lang", LANGUAGES)


def mutants(lang, rng, cases):
    case = rng.choice(cases)
    return case, invariants.mutated(lang, case.source, rng.choice(cases).source, rng)


@each_language
@settings(max_examples=EXAMPLES)
@given(text=st.text() | st.lists(st.sampled_from([*invariants.ODD_TEXT, *"()[]{};,.:=@$#-a1 \n"])).map("".join))
def test_any_text_gets_a_result(lang, text):
    invariants.gets_a_result(lang, invariants.cases(lang)[0], text)


@each_language
@settings(max_examples=EXAMPLES)
@given(rng=seeds)
def test_a_damaged_example_gets_a_result(lang, rng):
    invariants.gets_a_result(lang, *mutants(lang, rng, invariants.cases(lang)))


@settings(max_examples=EXAMPLES)
@given(rng=seeds, noise=st.text(max_size=3))
def test_a_damaged_rule_file_gets_a_result(rng, noise):
    texts = rng.choices(invariants.rule_texts(), k=2)
    invariants.rules_get_a_result(invariants.mutated(invariants.RULES, *texts, rng) + noise * rng.randrange(2))


@each_language
@pytest.mark.parametrize(
    "invariant",
    [
        invariants.renaming_changes_no_verdict,
        invariants.layout_changes_no_verdict,
        invariants.a_broken_statement_hides_nothing,
        invariants.breaking_a_statement_causes_no_false_error,
    ],
)
def test_of_the_examples(lang, invariant):
    applied = []

    @settings(max_examples=EXAMPLES)
    @given(seeds)
    def holds(rng):
        """Tries a few examples, since most invariants apply only to some."""
        applied.append(any(invariant(lang, case, rng) for case in rng.sample(invariants.cases(lang), 3)))

    holds()
    assert sum(applied) >= EXAMPLES // 10


@each_language
def test_a_second_fix_changes_nothing(lang):
    analyzer = invariants.analyse(lang, invariants.cases(lang)[0])._analyzer
    backend = analyzer._backend
    codes = [check.code for check in backend.checks if check.fixes or backend.has_attribute(f"{check.key}.fix")]
    cases = [case for case in invariants.cases(lang) if any(f"expect: {code}" in case.source for code in codes)]
    applied = []

    @settings(max_examples=EXAMPLES if codes else 5)
    @given(seeds)
    def holds(rng):
        case, mutant = mutants(lang, rng, cases or invariants.cases(lang))
        text = rng.choice([case.source, mutant, f"{case.source};\n{mutant}"])
        applied.append(invariants.a_second_fix_changes_nothing(lang, case, text))

    holds()
    assert any(applied) == bool(codes)
