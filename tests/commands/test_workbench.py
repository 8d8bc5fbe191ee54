"""A rule author's commands."""

import json

import pytest
from samples import LANGUAGES, ROOT, TINY

RULES = ROOT / "examples" / "rules"
HEAD = ".language cypher\n"


def rule(body, clauses='error "found"'):
    return f"{HEAD}.check mine(at: Node) {clauses}\nmine(n) :- {body}."


def test_a_users_check_with_its_related_place_help_and_upstream(cli):
    text = rule('Variable.name(n, "x")', 'warning "`{at}` {{x}}" help "rename it" upstream "T1"')
    text += '\nmine.related(n, p, "in here") :- parent(n, p).'
    files = {"r.dl": text, "q.cypher": "MATCH (x) RETURN 1"}
    [found] = json.loads(cli("check", "--rules", "r.dl", "--format", "json", files=files).out)["diagnostics"]
    assert (found["message"], found["help"], found["related"][0]["column"]) == ("`x` {x}", ["rename it"], 7)
    assert cli("check", "--rules", "r.dl", "--ignore", "T1").out == ""


@pytest.mark.parametrize("lang", LANGUAGES)
def test_a_file_without_a_language_loads_on_each(cli, lang):
    assert "never-used" in cli("rule", "--lang", lang, "--rules", RULES).out


def test_a_users_relation_never_collides_with_ours(cli):
    text = rule("type_of(n)") + '\n.decl type_of(n: Node)\ntype_of(n) :- Variable.name(n, "x").'
    assert "error[mine]" in cli("check", "--rules", "r.dl", files={"r.dl": text, "q.cypher": "RETURN 1 AS x"}).out


@pytest.mark.parametrize("condition", ["", ' :- dialect("neo4j")'])
def test_a_team_declares_its_own_function(cli, condition):
    files = {
        "r.dl": HEAD + f'function("slug", 1, ["STRING"], "STRING"){condition}.',
        "q.cypher": "RETURN slug('a'), slug()",
    }
    assert cli("check", files=files).out.count("error[unknown-function]") == 2
    run = cli("check", "--rules", "r.dl")
    assert run.out.count("error[") == run.out.count("error[argument-count]") == 1


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            rule("NodePattern.varaible(n, _)"),
            "r.dl:3:12: error: `NodePattern` has no field `varaible`; did you mean `variable`?",
        ),
        (rule("NodePattern(n)").removeprefix(HEAD), "name it at the top of the file, with `.language`"),
        (rule("scope_at(n, _), node(n)"), "is internal"),
        (rule("node(n)", 'error "{nope}"'), "has no column `nope`"),
        (rule("node(n)") + "\nnode(n) :- mine(n).", "is not `.extensible`"),
        (rule("node(n)").replace("cypher", "cyphre"), "did you mean `cypher`?"),
        (rule("node(n), strlen(as(n, any)) > 0"), "r.dl:3: `mine` failed"),
    ],
)
def test_a_faulty_rule_file_is_explained(cli, text, message):
    run = cli("check", "--rules", "r.dl", files={"r.dl": text, "q.cypher": "RETURN 1"})
    assert run.status == 2 and message in run.err


def test_a_variable_used_once_is_a_warning(cli):
    run = cli("check", "--rules", "r.dl", files={"r.dl": rule("Variable.name(n, nmae)"), "q.cypher": "RETURN 1"})
    assert run.status == 0 and "r.dl:3:29: warning: `nmae` is used only once" in run.err


def test_fix_and_diff(cli, tmp_path):
    source, words = "MATCH (a:Human)--(b:Film) RETURN a, b\n", ("check", "--rules", RULES)
    assert "+MATCH (a:Person)--(b:Movie)" in cli(*words, "--diff", files={"q.cypher": source}).out
    (path := tmp_path / "q.cypher").chmod(0o640)
    assert path.read_text() == source
    assert "Made 2 fixes" in cli(*words, "--fix").err and "Made" not in cli(*words, "--fix").err
    assert path.read_text() == "MATCH (a:Person)--(b:Movie) RETURN a, b\n" and path.stat().st_mode & 0o777 == 0o640


def test_overlapping_fixes_are_skipped_and_a_breaking_one_is_refused(cli, tmp_path):
    files = {"r.dl": rule("Call(n)", 'error "x" fix at "0"'), "q.cypher": "RETURN abs(abs(1)) AS a"}
    assert "Made 1 fix" in cli("check", "--rules", "r.dl", "--fix", files=files).err
    assert (tmp_path / "q.cypher").read_text() == "RETURN 0 AS a"
    run = cli("check", "--rules", "r.dl", "--fix", files=files | {"r.dl": rule("Call(n)", 'error "x" fix at "(("')})
    assert "would not parse" in run.err and (tmp_path / "q.cypher").read_text() == files["q.cypher"]


def test_query_over_many_files(cli):
    files = {"a.cypher": "MATCH (n) RETURN n", "b.cypher": "RETURN '=1'"}
    assert cli("query", "resolves_to(r, d)", "a.cypher", files=files).out.splitlines()[2].split("  ") == [
        "a.cypher:1:18 Variable `n`",
        "a.cypher:1:8 Variable `n`",
    ]
    assert cli("query", 'n = count : Variable(_), s = "=x"', ".", "--format", "csv").out.splitlines() == [
        "(file),n,s",
        "a.cypher,2,'=x",
        "b.cypher,0,'=x",
    ]
    assert "did you mean `resolves_to`" in cli("query", "resolve_to(r, d)", ".").err


def test_explain_says_why_and_why_not(cli):
    words, files = ("--lang", TINY), {"a.tiny": "let a = 1; print a, b;"}
    proof = cli("explain", 'undefined_variable(_, "b")', "a.tiny", *words, files=files).out
    assert 'undefined_variable(‹1:21 Variable `b`›, "b")   [' in proof and "names.dl:13]" in proof
    why_not = cli("explain", 'undefined_variable(_, "a")', "a.tiny", *words).out
    assert "fails at !binding(r, _)" in why_not and "r = ‹1:18 Variable `a`›" in why_not
    assert "names.dl:13]" in cli("check", "--explain", *words).out


def test_profile_lists_time_and_rows(cli):
    lines = cli("check", "--profile", "--lang", TINY, files={"a.tiny": "print a, b;"}).err.splitlines()
    assert lines[1].split() == ["ms", "runs", "rows", "relation", "rule"]
    assert ["1", "2", "undefined_variable"] in [line.split()[1:4] for line in lines]


def test_examples_pass_fail_and_show_rules_that_never_fire(cli):
    assert cli("test", TINY, "--lang", TINY).out == "9 passed, 0 failed\n"
    files = {"r.dl": rule("Call(n)") + "\nmine(n) :- Match(n).", "e.cypher": "RETURN abs(1) // expect: mine"}
    run = cli("test", ".", files=files)
    assert run.status == 0 and "r.dl:4: no example fires" in run.err and "r.dl:3" not in run.err
    run = cli("test", ".", files={"e.cypher": "RETURN abs(1),\n1 // expect: mine"})
    assert run.status == 1 and "e.cypher:1: unexpected mine" in run.out and "e.cypher:2: expected mine" in run.out


def test_rule_documents_checks_relations_and_kinds(cli):
    assert "Bad:" in cli("rule", "undefined-variable", "--lang", "cypher").out
    assert "`r` means `d`" in cli("rule", "resolves_to", "--lang", "cypher").out
    assert "NodePattern.variable(n: Node, variable: Node)" in cli("rule", "NodePattern", "--lang", "cypher").out


@pytest.mark.parametrize("engine", ["compiled", "pydatalog"])
def test_run_reads_and_writes_tab_separated_files(cli, tmp_path, engine):
    program = """.type P = [a: number, s: symbol]
        .decl e(a: number, b: number) .input e  .decl p(p: P) .input p
        .decl r(a: number, b: number)  r(a, b) :- e(a, b).  r(a, c) :- e(a, b), r(b, c).
        .decl out(n: number, p: P) .output out  out(b + 2147483647, p) :- r(1, b), p(p)."""
    files = {"p.dl": program, "e.facts": "1\t2\r\n2\t3\r\n7\t8", "p.facts": "[1, x]\n"}
    assert cli("--engine", engine, "run", "p.dl", "-D", "o", files=files).status == 0
    assert (tmp_path / "o/out.csv").read_text() == "-2147483647\t[1, x]\n-2147483646\t[1, x]\n"
    assert "e.facts:1: this is no row of `e(a: number, b: number)`" in cli("run", "p.dl", files={"e.facts": "1\tx"}).err


@pytest.mark.parametrize(
    ("goal", "advice"),
    [
        ("node(x), not Match(x)", "negation is written `!`"),
        ("node(x), not(Match(x))", "negation is written `!`"),
        ("node(x) and Match(x)", "`and` is written `,`"),
        ("Variable.name(x, 'a')", "text is written in double quotes"),
        ("undefined-variable", "write this as `undefined_variable(_, _)`; `check --explain`"),
    ],
)
def test_a_habit_from_elsewhere_gets_advice(cli, goal, advice):
    run = cli("explain", goal, "a.cypher", files={"a.cypher": "RETURN 1"})
    assert run.status == 2 and advice in run.err


def test_a_query_leaves_out_the_languages_that_lack_its_relations(cli):
    run = cli("query", "Match(m)", ".", files={"a.cypher": "MATCH (n) RETURN n", "b.xcx": ""})
    assert run.status == 0 and "a.cypher:1:1 Match" in run.out
    assert run.err.startswith("Left out 1 XCX file: unknown relation `Match`")
    run = cli("query", "scope_att(a, b)", ".")
    assert run.status == 2 and "unknown relation" in run.err and "`scope_at`" not in run.err


def test_a_proof_shows_the_node_that_min_gave(cli):
    files = {"r.dl": rule("Match(n), first = min v : { Variable(v) }, n < first"), "a.cypher": "MATCH (a) RETURN a"}
    assert "first = ‹1:8 Variable `a`›" in cli("explain", "mine(_)", "a.cypher", "--rules", "r.dl", files=files).out


def test_a_failing_negation_names_our_fact_without_its_proof(cli):
    out = cli(
        "explain",
        "Variable(d), d = max v : Variable(v), !resolves_to(d, _)",
        "a.cypher",
        files={"a.cypher": "MATCH (a) RETURN a"},
    ).out
    assert out.splitlines()[-2].strip() == "because this holds:" and out.endswith(" …]\n")


def test_rule_documents_the_tree_and_the_values_of_fields(cli):
    assert "`parent(n: Node, parent: Node)`" in cli("rule", "parent", "--lang", "cypher").out
    assert '// "detach", "nodetach"' in cli("rule", "Delete.mode", "--lang", "cypher").out
