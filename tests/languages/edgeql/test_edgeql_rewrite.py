"""A rewrite must be clean under simple scoping, keep its type, and give what the original gives with factoring."""

import random
from functools import cache
from pathlib import Path

import pytest
import scopelog
from edgeql_evaluator import Evaluator, Object, parse
from scopelog.analysis.fixes import apply_fixes

SCHEMA = Path(__file__).parent / "schemas" / "people.gel"

REWRITTEN = [
    "select User.first_name ++ ' ' ++ User.last_name",
    "select User.friends.first_name ++ User.friends.last_name",
    "select (select User.first_name) ++ User.last_name",
    "select (User.name, User.friends.name, User.friends.age)",
    "select (User.name, User.best.friends.name, User.best.friends.age)",
    "select (User.name, count(User.friends))",
    "select User.name ++ User.name",
    "select User.nickname ?? User.name",
    "select User.nickname ?= <str>count(User)",
    "select User.friends.nickname ?? <str>count(User.friends) ++ User.name",
    "select (User.first_name ++ User.last_name) ?? 'nobody'",
    "select or_zero(User.best.age) + count(User.friends)",
    "select count(User.tags ++ User.name)",
    "select User { pairs := .friends.name ++ <str>.friends.age }",
    "select User { n := count(.tags) } filter .deck.cost = .deck@count",
    "select User.deck.cost * User.deck@count",
    "select len(User.name) filter User.age > 1",
    "select 'yes' ++ User.name if User.age > 1 else User.name",
    "with n := {1, 2, 3} select n * n",
    "with pair := (User.name, User.age) select (pair.1, pair.0)",
    "select (User, User.best).0.friends",
    "select (User { shout := User.name ++ '!' }, User.age)",
    "select count((User.name, (for u in {User} union u.age)))",
]
REWRITTEN_IN_ORDER = [
    "select (User.name, User.deck.name) order by User.name then User.deck.name desc",
    "select User.name ++ '!' filter (User.age > 0) order by User.nickname desc then User.name limit 2",
    "select (User.name, User.age) filter (User.age < 3) order by .0 desc limit 2",
]


@cache
def analyzer(dialect):
    return scopelog.Analyzer("edgeql", dialect=dialect, schema=SCHEMA)


@cache
def database(seed):
    """Seed 0 has no objects at all, and many pointers are empty in the others."""
    rng = random.Random(seed)

    def some(values, most):
        return rng.sample(values, rng.randint(0, min(most, len(values))))

    cards = [Object(f"c{i}", {"name": [f"card{i}"], "cost": [rng.randint(0, 2)]}) for i in range(min(seed, 3))]
    users = [Object(f"u{i}", {"name": [f"user{i}"], "age": [rng.randint(0, 3)]}) for i in range(min(seed, 3))]
    for user in users:
        user.pointers.update({name: some(["a", "b", "cc"], 1) for name in ("first_name", "last_name", "nickname")})
        user.pointers.update(tags=some(["a", "b"], 2), best=some(users, 1), friends=some(users, 3))
        user.pointers["deck"] = [Object(c.id, c.pointers, {"count": some([0, 1, 2], 1)}) for c in some(cards, 3)]
    return {"User": users, "Card": cards}


def results(source, factoring, arrange=sorted):
    tree = parse(analyzer("legacy"), source)
    return [arrange(map(repr, Evaluator(database(seed), factoring).run(tree))) for seed in range(10)]


def rewrite(source):
    return apply_fixes(source, analyzer("legacy").analyze(source).diagnostics)[0]


def assert_faithful(source, arrange=sorted):
    new = rewrite(source)
    after = analyzer("simple").analyze(new)
    assert new != source
    assert not after.diagnostics, new
    assert after.summary["type"] == analyzer("legacy").analyze(source).summary["type"]
    assert not analyzer("legacy").analyze(new).summary["factored"], new
    assert results(new, False, arrange) == results(source, True, arrange), new


@pytest.mark.parametrize("source", REWRITTEN)
def test_a_rewrite_means_the_same(source):
    assert results(source, False) != results(source, True)
    assert_faithful(source)


@pytest.mark.parametrize("source", REWRITTEN_IN_ORDER)
def test_a_rewrite_keeps_the_order(source):
    assert_faithful(source, list)


FORMS = {
    "S": ["O.name", "O.nickname", "O.tags", "'a'", "(S ++ S)", "(S ?? S)", "(S if B else S)", "{S, S}", "<str>(I)"],
    "I": ["O.age", "O.deck.cost", "count(O)", "count(S)", "sum(I)", "(I + I)", "or_zero(I)", "(select I)"],
    "B": ["(S = S)", "(S ?= S)", "(I < I)", "(exists S)", "(S in S)", "any(B)"],
    "O": ["User", "User", "User.friends", "User.best"],
}


def random_expression(rng, sort, depth):
    form = rng.choice(FORMS[sort] if depth > 0 else FORMS[sort][:3])
    return "".join(random_expression(rng, part, depth - 1) if part in FORMS else part for part in form)


@pytest.mark.parametrize("seed", range(8))
def test_random_queries_are_rewritten_or_need_no_rewrite(seed):
    rng, factored = random.Random(seed), 0
    for _ in range(15):
        form = rng.choice(["select S", "select I", "select (S, I)", "select S filter any(B)", "select User { x := S }"])
        source = "".join(random_expression(rng, part, 2) if part in FORMS else part for part in form)
        analysis = analyzer("legacy").analyze(source)
        if any(found.severity == "error" for found in analysis.diagnostics):
            continue
        if analysis.summary["factored"]:
            factored += 1
            assert_faithful(source)
        else:
            assert results(source, False) == results(source, True), source
    assert factored


def test_comments_and_layout_are_kept():
    source = "# Who has what\n  select (\n    User.name,  # the owner\n    count(User.deck)\n  );\n"
    assert rewrite(source) == (
        "# Who has what\n  for u in User\n  select (\n    u.name,  # the owner\n    count(u.deck)\n  );\n"
    )


def test_a_loop_variable_hides_no_name():
    assert rewrite("with u := 'x' select u ++ User.name ++ User.nickname") == (
        "with u := 'x' for u2 in User select u ++ u2.name ++ u2.nickname"
    )


def test_a_schema_expression_is_rewritten():
    source = "module default { type T { multi ns: int64; multi squares := .ns * .ns; } }"
    new, _ = apply_fixes(source, scopelog.analyze(source, "edgeql", dialect="sdl").diagnostics)
    assert new == "module default { type T { multi ns: int64; multi squares := (for n in .ns union (n * n)); } }"


@pytest.mark.parametrize(
    "source",
    [
        "select (User { friends }, User.friends)",
        "select (User, User.friends).1 order by User.name",
        "select (User.name, User.age) order by .1 then User.name",
        "select User { pals := distinct (.friends, .friends.name).0 }",
        "select (User.name, User.age, count(random()))",
        "select User # the friends\n.friends.name ++ User.friends.nickname",
    ],
)
def test_no_rewrite_is_offered_where_none_is_safe(source):
    [found] = [d for d in analyzer("legacy").analyze(source).diagnostics if d.code == "path-factoring"]
    assert not found.fix
