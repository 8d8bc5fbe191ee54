"""The shape that the rules of all languages keep."""

import functools
import re

import pytest
from samples import LANGUAGES, ROOT
from scopelog.analysis import languages
from scopelog.datalog.program import relations_read

FILES = sorted((ROOT / "rules").rglob("*.dl"))
each_language = pytest.mark.parametrize("lang", LANGUAGES)


@functools.cache
def program(lang):
    return languages.language(lang).program()


def declared(lang, owner):
    return [relation for relation in program(lang).relations if relation.owner == owner and "." not in relation.name]


def read_by_rules(lang):
    rules = [rule for rules in program(lang).rules.values() for rule in rules]
    return {read for rule in rules for goal in rule.body for read in relations_read(goal) if read is not rule.relation}


def test_each_file_says_what_it_decides_and_is_short():
    lines = {path.relative_to(ROOT).as_posix(): path.read_text("utf-8").splitlines() for path in FILES}
    assert [name for name, text in lines.items() if not text[0].startswith("// ")] == []
    assert [name for name, text in lines.items() if len(text) > 150 or max(map(len, text)) > 120] == []


@each_language
def test_each_relation_is_documented_read_and_hides_none_of_the_core(lang):
    core, own = declared(lang, "core"), declared(lang, "language")
    assert [relation.name for relation in core + own if not relation.doc] == []
    assert {relation.name for relation in core} & {relation.name for relation in own} == set()
    read = read_by_rules(lang)
    assert [r.name for r in own if r not in read and not r.check and "public" not in r.marks] == []


@each_language
def test_each_rule_is_fired_by_an_example(lang, cli):
    done = cli("test", "--coverage", "--lang", lang, ROOT / "tests" / "languages" / lang)
    assert (done.status, done.err) == (0, "")


@pytest.mark.parametrize(
    ("folder", "page"), [("core", "adding-a-language"), *((lang, f"languages/{lang}") for lang in LANGUAGES)]
)
def test_the_manual_says_what_each_file_does(folder, page):
    linked = set(re.findall(r"\]\((?:\.\./)+(rules/\S+\.dl)\)", (ROOT / f"docs/{page}.md").read_text("utf-8")))
    assert {path.relative_to(ROOT).as_posix() for path in (ROOT / "rules" / folder).rglob("*.dl")} - linked == set()


@each_language
def test_the_reference_page_is_current(lang, cli):
    page = (ROOT / "docs" / "reference" / f"{lang}.md").read_text("utf-8")
    assert cli("rule", "--lang", lang, "--markdown").out == page, "run docs/reference/generate.py"
