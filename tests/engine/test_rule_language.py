import pytest
from datalog_engines import ENGINES, evaluator
from scopelog import RuleError, ScopelogError, limits

EDGES = ".decl e(a: number, b: number) e(1, 2). e(2, 3). e(3, 1). e(3, 4). e(5, 6).\n"
ONE, TWO = ".decl out(x: any)\n", ".decl out(x: any, y: any)\n"
DEPTH = ".attribute depth(a: number) -> one (d: number) default -1\n"
DEPTH += "depth(a, 0) :- !e(a, _). depth(a, d + 1) :- d = max inner : { e(a, b), depth(b, inner) }.\n"

PROGRAMS = {
    "recursion": (".decl r(x: number) r(2). r(y) :- r(x), e(x, y). out(x) :- r(x).", [1, 2, 3, 4]),
    "negated conjunction": ("out(a) :- e(a, _), !(e(a, b), e(b, _)).", [5]),
    "disjunction": ("out(a) :- e(a, b), (b = 6 ; b = 2).", [1, 5]),
    "relation as a term": ("out(e(e(1))).", [3]),
    "membership": ("out(a) :- a in [1, 4, 5], e(a, b), b in range(0, 3).", [1]),
    "truncating division": ("out([-7 / 2, -7 % 2, 2 ^ 70 / 2 ^ 69]). out(1 / 0).", [(-3, -1, 2)]),
    "float context": (".decl f(x: float) f(1). out(x / 2) :- f(x).", [0.5]),
    "aggregates of nothing": (
        'out([count : e(9, _), sum b : e(9, b), list b : e(9, b), concat "x" : e(9, _)]). out(min b : e(9, b)).',
        [(0, 0, (), "")],
    ),
    "ordered list": ("out(list a order by -b : { e(a, b) }).", [(5, 3, 2, 1, 3)]),
    "concat": ('out(concat to_string(b) separator "+" order by a, b : { e(a, b) }).', ["2+3+1+4+6"]),
    "rank": ("out([b, i]) :- e(3, b), i = rank b order by -b : { e(_, b) }.", [(1, 4), (4, 1)]),
    "witness": ("out(a) :- _ = max b : { e(a, b) }.", [5]),
    "latest before": ("out([at, b]) :- at in [1, 4, 9], b = max x : { e(_, x), x < at, x != 3 }.", [(4, 2), (9, 6)]),
    "alternatives count once": ("out(count : { e(a, b), (a < 4 ; b < 4) }).", [4]),
    "records and branches": (
        ".type T = Leaf {} | Pair {a: T, r: R} .type R = [n: number, next: R]\n"
        ".decl t(x: T) t($Pair($Leaf, [1, [2, nil]])). t($Leaf). out(n) :- t($Pair($Leaf, [_, [n, nil]])).",
        [2],
    ),
    "text": (
        'out([substr("hello", 1, 3), edit_distance("form", "from"), capture("(a)(b)?", "a")]).',
        [("ell", 1, ("a", ""))],
    ),
    "else": (
        '.attribute f(a: number) -> (s: symbol) f(a, "leaves") :- e(a, _). f(a, "to 4") :- e(a, 4).\n'
        'else f(a, "enters") :- e(_, a). out([a, s]) :- a in [3, 4, 7], f(a, s).',
        [(3, "leaves"), (3, "to 4"), (4, "enters")],
    ),
    "positive cycle": (
        ".attribute r(a: number) -> (b: number) r(a, b) :- e(a, b). r(a, c) :- e(a, b), r(b, c).\n"
        "out([a, n]) :- e(a, _), n = count : r(a, _).",
        [(1, 4), (2, 4), (3, 4), (5, 1)],
    ),
    "defaults on a cycle": (DEPTH + "out([a, depth(a)]) :- a in [1, 3, 4, 5].", [(1, -1), (3, -1), (4, 0), (5, 1)]),
    "cyclic calls": (DEPTH + "out(a) :- a in range(1, 7), cyclic(depth(a)).", [1, 2, 3]),
    "a guard prevents a cycle": (
        ".attribute first(a: number) first(a) :- !(first(b), e(b, _), b < a). out(a) :- e(a, _), first(a).",
        [1],
    ),
}


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("name", PROGRAMS)
def test_meaning(name, engine):
    text, expected = PROGRAMS[name]
    assert sorted(value for (value,) in evaluator(EDGES + ONE + text, engine).rows("out")) == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("out(a) :- ee(a, _).", r"p.dl:3:11: error: unknown relation `ee`; did you mean `e`\?"),
        ("out(a) :- e(a).", r"takes 2 arguments, not 1; it is `e\(a: number, b: number\)`, at p.dl:1"),
        ('out(a) :- e(a, "x").', 'the column `b` of `e` has type number, but `"x"` has type symbol'),
        ("out(strlen(a)) :- e(a, _).", "has type symbol, but `a` has type number, as the column `a` of `e`"),
        ("out(z) :- e(_, _).", "nothing gives `z` a value"),
        ("out(a) :- e(a, _), a < z, z > 1.", "nothing gives `z` a value"),
        (".attribute f(a: number) f(1). out(z) :- f(z).", "the input `a` of `f.*` must be bound"),
        (".decl p(a: number) p(a) :- e(a, _), !out(a). out(a) :- p(a).", "in a cycle: p → out → p"),
        (".attribute f(a: number) f(a) :- out(a). out(a) :- e(a, _), f(a).", "both a plain relation and an attribute"),
        ("out(1). else out(2).", "only an attribute's rules"),
        ("out($Nope).", r"unknown branch `\$Nope`"),
        (".decl d(x: numbr)", "did you mean `number`"),
        (".decl e(x: number)", "already declared, at p.dl:1"),
        ("out(a) :- e(a _).", "p.dl:3:15: error: expected"),
    ],
)
def test_a_mistake_says_where_and_how_to_mend_it(text, message):
    with pytest.raises(RuleError, match=message):
        evaluator(EDGES + ONE + text)


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(
    ("text", "message"),
    [
        (".attribute f(a: number) -> one (b: number)\nf(_, 1).\nf(_, 2).\nout(f(0)).", "(?=.*p.dl:4)(?=.*p.dl:5)"),
        (
            ".attribute wins(a: number) wins(a) :- e(a, b), b < 4, !wins(b). out(1) :- wins(1).",
            r"wins\(1\) → wins\(2\)",
        ),
    ],
)
def test_a_fault_while_running_names_the_rules(text, message, engine):
    with pytest.raises(RuleError, match=message):
        evaluator(EDGES + ONE + text, engine).rows("out")


def test_a_rule_that_never_ends_meets_a_stated_limit(monkeypatch):
    monkeypatch.setattr(limits, "RECURSION_ROUNDS", 500)
    with pytest.raises(RuleError, match="p.dl:1: `n` was still growing at the limit of 500 rounds"):
        evaluator(".decl n(x: number) n(0). n(x + 1) :- n(x).").rows("n")
    with pytest.raises(ScopelogError, match="p.dl:2: `f` went past the limit of 1,000,000 nested calls"):
        evaluator(ONE + ".attribute f(a: number) f(a) :- f(a + 1). out(1) :- f(0).").rows("out")


def test_a_cycle_at_the_end_of_a_long_chain():
    text = ".attribute f(a: number) -> one (b: number) default 0\nf(a, f(max(a - 1, 0)) + 1).\nout(f(30000))."
    assert evaluator(ONE + text).rows("out") == {(30000,)}
