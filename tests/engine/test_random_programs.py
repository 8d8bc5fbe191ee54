"""The two engines agree on seeded random programs, and clingo agrees on those that it can run."""

import math
from unittest import mock

import clingo
from datalog_engines import evaluator
from hypothesis import given, settings
from hypothesis import strategies as st
from scopelog.datalog.runtime import fixpoint

VALUES = st.integers(0, 4)
PAIRS = st.lists(st.tuples(VALUES, VALUES), min_size=1, max_size=8)
RELATIONS = ["r0", "r1", "r2", "r3"]


def facts(pairs):
    return " ".join(f"e({a}, {b})." for a, b in pairs)


@st.composite
def plain_rules(draw):
    """One rule, as ours and as clingo's. Relations come in two strata of two, so recursion may be mutual."""
    head = draw(st.integers(0, 3))
    lower = st.sampled_from(["e", *RELATIONS[: head // 2 * 2]])
    same = st.sampled_from(["e", *RELATIONS[: head // 2 * 2 + 2]])
    body = [f"{draw(same)}(X, Y)", f"{draw(same)}({draw(st.sampled_from(['Y, Z', 'Z, Y', 'Z, X', 'Z, Z', 'Z, 1']))})"]
    a, b, other = draw(st.sampled_from("XYZ")), draw(st.sampled_from("XYZ")), draw(lower)
    ours, theirs = draw(
        st.sampled_from(
            [
                (f"N = {a}", f"N = {a}"),
                (f"N = {a}, {a} < {b}", f"N = {a}, {a} < {b}"),
                (f"N = {a}, !{other}({a}, {b})", f"N = {a}, not {other}({a}, {b})"),
                (f"N = {a}, !{other}({b}, _)", f"N = {a}, not {other}({b}, _)"),
                (f"N = count : {other}({a}, _)", f"N = #count {{ W : {other}({a}, W) }}"),
                (f"N = sum W : {other}(W, {a})", f"N = #sum {{ W : {other}(W, {a}) }}"),
                (
                    f"N = max W : {{ {other}({a}, W), W <= {b} }}",
                    f"N = #max {{ W : {other}({a}, W), W <= {b} }}, N > #inf",
                ),
            ]
        )
    )
    return tuple(f"r{head}({b}, N) :- {', '.join(body)}, {last}." for last in (ours, theirs))


@settings(max_examples=60)
@given(PAIRS, st.lists(plain_rules(), min_size=3, max_size=7))
def test_plain_programs(pairs, rules):
    text = "\n".join([f".decl e, {', '.join(RELATIONS)}(a: number, b: number)", facts(pairs), *(r[0] for r in rules)])
    control = clingo.Control(["--warn=none"])
    control.add("base", [], "\n".join([facts(pairs), *(rule[1] for rule in rules)]))
    control.ground([("base", [])])
    with control.solve(yield_=True) as models:
        atoms = next(iter(models)).symbols(atoms=True)
    compiled, reference = evaluator(text), evaluator(text, "pydatalog")
    for name in RELATIONS:
        expected = {tuple(term.number for term in atom.arguments) for atom in atoms if atom.name == name}
        assert compiled.rows(name) == reference.rows(name) == expected


@st.composite
def carrying_rules(draw):
    """A rule over relations of one to three columns, whose variables mostly occur once or twice."""
    widths = {"e": 2, "r0": 2, "r1": 2, "r2": 3, "r3": 1}
    terms = st.sampled_from([*"ABCDE", "1"])
    body = [
        (name, [draw(terms) for _ in range(widths[name])])
        for name in draw(st.lists(st.sampled_from(list(widths)), min_size=2, max_size=3))
    ]
    head, bound = draw(st.sampled_from(RELATIONS)), st.sampled_from([term for _, used in body for term in used])
    atoms = [f"{name}({', '.join(used)})" for name, used in [(head, [draw(bound) for _ in range(widths[head])]), *body]]
    return f"{atoms[0]} :- {', '.join(atoms[1:])}."


@settings(max_examples=300)
@given(PAIRS, st.lists(carrying_rules(), min_size=2, max_size=6))
def test_steps_on_sets_find_the_same_rows(pairs, rules):
    text = f"""
        .decl e, r0, r1(a: number, b: number) .decl r2(a: number, b: number, c: number) .decl r3(a: number)
        r0(a, b) :- e(a, b).  r1(b, a) :- r0(a, b).  r2(a, b, c) :- r1(a, b), e(b, c).  r3(a) :- r2(_, a, _).
        r0(a, b) :- r3(a), e(b, a).
        {facts(pairs)} {" ".join(rules)}"""

    def rows(repeats):
        with mock.patch.object(fixpoint, "REPEATS_FOR_SETS", repeats):
            return list(map(evaluator(text).rows, RELATIONS))

    assert rows(-math.inf) == rows(math.inf)


@st.composite
def attribute_programs(draw):
    """Three attributes that call each other: only positively, or in any way if they have defaults."""
    with_defaults, lines = draw(st.booleans()), []
    bodies = ["e(a, b)", "e(a, c), {0}(c, b)", "e(b, a), {0}(b, _)", "e(a, c), c < a, {0}(c, d), {1}(d, b)"]
    if with_defaults:
        bodies += ["e(a, b), !{0}(b, a)", "e(a, c), b = count : {0}(c, _)", "e(a, c), c < a, b = max d : {0}(c, d)"]
    for name in "fgh":
        lines.append(f".attribute {name}(a: number) -> (b: number)" + " default 9" * with_defaults)
        for number in range(draw(st.integers(1, 3))):
            body = draw(st.sampled_from(bodies)).format(draw(st.sampled_from("fgh")), draw(st.sampled_from("fgh")))
            lines.append("else " * (with_defaults and number > 0 and draw(st.booleans())) + f"{name}(a, b) :- {body}.")
    return "\n".join(lines)


@settings(max_examples=120)
@given(PAIRS, attribute_programs(), st.permutations([(name, value) for name in "fgh" for value in range(5)]))
def test_attribute_programs_in_any_order_of_calls(pairs, attributes, calls):
    text = f".decl e(a: number, b: number) {facts(pairs)}\n{attributes}"

    def answers(engine, order):
        backend = evaluator(text, engine)
        return {call: set(backend.answers(call[0], call[1:], 1)) for call in order}

    assert answers("compiled", calls) == answers("compiled", sorted(calls)) == answers("pydatalog", calls)
