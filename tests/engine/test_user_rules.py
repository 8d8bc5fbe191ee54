"""What a user's rule file sees, and that the generator's short cuts change no answer."""

import pytest
from scopelog import Analyzer, RuleError

each_engine = pytest.mark.parametrize("engine", ["compiled", "pydatalog"])


@pytest.fixture
def found(tmp_path):
    """For each source in turn, the texts that the check `mine` underlines."""

    def run(rules, sources, engine="compiled"):
        (tmp_path / "team.dl").write_text(f".language cypher\n{rules}")
        analyzer = Analyzer("cypher", rules=tmp_path / "team.dl", select="mine", engine=engine)
        return [[s[d.column - 1 : d.end_column - 1] for d in analyzer.analyze(s).diagnostics] for s in sources]

    return run


CHECK = '.check mine(at: Node) error "x"\n'


@pytest.mark.parametrize("body", ["type_of(n, _)", "binder(_, _, _, _, n)"])
def test_the_hooks_of_the_core_are_internal(found, body):
    with pytest.raises(RuleError, match="is internal to scopelog"):
        found(f"{CHECK}mine(n) :- Variable(n), {body}.", [])


def test_a_relation_may_have_the_name_of_an_internal_one(found):
    rules = f".decl binding(n: Node) binding(n) :- Label(n).\n{CHECK}mine(n) :- binding(n)."
    assert found(rules, ["MATCH (a:L) RETURN a"]) == [["L"]]


@each_engine
def test_unless_excuses_the_findings_of_every_rule(found, engine):
    rules = '.check mine(at: Node) error "x" unless is_short\nmine(n) :- Label(n). mine(n) :- Variable(n).\n'
    rules += ".attribute is_short(n: Node) is_short(n) :- strlen(text(n)) = 1."
    assert found(rules, ["MATCH (a:L)--(bb:MM) RETURN 1"], engine) == [["bb", "MM"]]


@each_engine
def test_a_table_that_one_source_left_empty_is_filled_for_the_next(found, engine):
    rules = ".decl used(name: symbol) used(name) :- Label.name(_, name).\n"
    rules += f"{CHECK}mine(v) :- Variable.name(v, name), used(name)."
    without, with_label = "MATCH (a) RETURN 1", "MATCH (a:a) RETURN 1"
    assert found(rules, [without, with_label, without, with_label], engine) == [[], ["a"], [], ["a"]]


@each_engine
@pytest.mark.parametrize(
    ("body", "texts"),
    [
        ('child(p, "left", 0, n)', ["1"]),
        ('child(p, "left", 1, n)', []),
        ('child(p, "arguments", 1, n)', ["4"]),
        ('child(p, "arguments", i, n), i >= 0', ["1 + 2", "4"]),
        ('field in ["right", "arguments"], child(p, field, 0, n)', ["1 + 2", "2"]),
        ("Call(p), child(p, _, 0, n)", ["range", "1 + 2"]),
        ('child(p, "no such field", _, n)', []),
    ],
)
def test_each_way_to_read_a_child_from_its_parent(found, body, texts, engine):
    rules = f".attribute part(p: Node) -> (n: Node) part(p, n) :- {body}.\n{CHECK}mine(n) :- node(p), part(p, n)."
    assert sorted(*found(rules, ["RETURN range(1 + 2, 4)"], engine)) == sorted(texts)


def warnings_of(tmp_path, body, head=".language cypher\n"):
    (tmp_path / "team.dl").write_text(f"{head}{CHECK}mine(n) :- {body}.")
    return Analyzer("cypher", rules=tmp_path / "team.dl").rule_warnings


@pytest.mark.parametrize(
    ("body", "warning"),
    [
        ('match("(", text(n))', '"(" is not a valid regular expression'),
        ('node(n), !match("[", text(n))', "not a valid regular expression"),
        ('capture("(", text(n)) = [_]', "not a valid regular expression"),
        ('kind(n, "Mtach")', 'no node kind is called "Mtach"; did you mean `Match`?'),
        ('node(n), !(k in ["Match", "Mtach"], enclosing(n, k, _))', 'no node kind is called "Mtach"'),
        ('child(_, "wehre", _, n)', "did you mean `where`?"),
        ('Match.optional(n, "OPTIONAL")', '`Match.optional` is never "OPTIONAL"; it can be "optional"'),
        ('Binary.operator(n) = "AND"', "did you mean `and`?"),
        ('Delete.mode(n) != "DETACH"', 'it can be "detach", "nodetach"'),
    ],
)
def test_a_constant_that_can_never_match_gets_a_warning(tmp_path, body, warning):
    [found] = warnings_of(tmp_path, body)
    assert warning in found


@pytest.mark.parametrize(
    "body",
    [
        'Variable.name(n, "anything")',
        'Binary.operator(n, "starts with")',
        'Binary.operator(n, "\u2212")',
        '(Delete.mode(n, w) ; Match.optional(n, w)), w in ["detach", "optional"]',
        '(Delete.mode(n, w) ; Variable.name(n, w)), w = "x"',
    ],
)
def test_a_constant_that_may_match_gets_none(tmp_path, body):
    assert warnings_of(tmp_path, body) == []


def test_a_file_for_all_languages_may_name_the_kinds_of_any(tmp_path):
    assert warnings_of(tmp_path, 'kind(n, "Procedure")', head="") == []
