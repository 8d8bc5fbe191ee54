"""`show`, `query` and `explain` work on every language, and proofs replay against the rules."""

import json
from xml.etree import ElementTree

import networkx
import pytest
from samples import LANGUAGES, ROOT, analysis_of, short_sample
from scopelog.analysis import languages
from scopelog.datalog.primitives import matched
from scopelog.workbench.explain import explain_findings, prover_for


def example(lang):
    extension = languages.language(lang).extensions[0]
    return sorted((ROOT / "examples" / lang).glob(f"*{extension}"))[0]


@pytest.mark.parametrize("lang", LANGUAGES)
def test_show_and_query(lang, cli):
    path = example(lang)
    for what in ("tree", "facts", "symbols", "scopes", "graph"):
        assert len(cli("show", what, path).out.splitlines()) > 2, what
    for what in ("scopes", "regions", "graph"):
        assert ElementTree.fromstring(cli("show", what, path, "--format", "svg").out).tag.endswith("svg")
        assert json.loads(cli("show", what, path, "--format", "json").out).keys() == {"nodes", "edges"}
    rows = cli("query", "resolves_to(r, d)", path, "--format", "json").out.splitlines()
    assert json.loads(rows[0])["r"]["line"] >= 1
    assert "resolves_to(" in cli("explain", "resolves_to(r, d)", path).out


@pytest.mark.parametrize("lang", LANGUAGES)
def test_the_scopes_make_a_tree(lang):
    import scopelog

    assert networkx.is_branching(scopelog.Analyzer(lang).analyze_file(example(lang)).scope_tree())


@pytest.mark.parametrize("lang", LANGUAGES)
def test_proofs_replay(lang):
    replayed = 0
    for case in short_sample(lang, 15):
        analysis = analysis_of(lang, case)
        assert explain_findings(analysis).keys() == {d for d in analysis.diagnostics if d.code != "syntax-error"}
        checks = {relation.key: relation for relation in analysis._analyzer._program.relations}
        with prover_for(analysis) as prover:
            found = [(checks[check.key], row) for check, row in prover.solver.workspace.findings(lambda _: True)]
            proofs, proved = prover.prove(found), set()
            assert set(found) <= proofs.keys()
            for (relation, row), (rule, bindings, premises) in proofs.items():
                assert rule.relation is relation and matched(rule.head, row, bindings) == bindings
                for goal in rule.body:
                    assert bindings in list(prover.solver.step(goal, bindings, relation))
                assert all(premise.fact in proved for premise in premises if premise.fact in proofs)
                proved.add((relation, row))
                replayed += 1
    assert replayed > 10
