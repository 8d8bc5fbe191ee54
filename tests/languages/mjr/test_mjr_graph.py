import pytest
import scopelog


def parts(graph, node):
    return {edge["role"]: target for _, target, edge in graph.out_edges(node, data=True)}


def labelled(graph, label):
    return [node for node, found in graph.nodes(data="label") if found == label]


def test_the_graph_is_the_resolved_program():
    source = "grid [BW]\nlet two = 1 + 1\nlet n = count [W]\nlog (n if two > 1 else 0) * 0.5 + two\n"
    graph = scopelog.analyze(source, "mjr").semantic_graph()
    (assignment,) = labelled(graph, "Assignment")
    (log,) = labelled(graph, "Log")
    total = parts(graph, parts(graph, parts(graph, log)["message"])["operand"])
    assert {key: graph.nodes[total["right"]][key] for key in ("label", "type", "value", "flags")} == {
        "label": "Constant",
        "type": "float",
        "value": "2.0",
        "flags": "DGLPR",
    }
    coercion = parts(graph, total["left"])["left"]
    assert (graph.nodes[coercion]["label"], graph.nodes[coercion]["type"]) == ("Coercion", "float")
    variable = parts(graph, coercion)["operand"]
    assert (graph.nodes[variable]["type"], graph.nodes[variable]["flags"]) == ("int", "DGLP")
    assert parts(graph, variable) == {"binding": assignment}
    assert labelled(graph, "Conditional") == []


def test_what_folding_empties_is_gone():
    graph = scopelog.analyze("grid [BW]\nmarkov:\n    @limit 2\n    one: [B] -> [W] if false\n", "mjr").semantic_graph()
    assert sorted(label for _, label in graph.nodes(data="label")) == ["Constant", "Grid", "Program", "Use"]


def doubling(seed, step):
    return f"grid [BW]\nlet v0 = {seed}\n" + "".join(
        f"let v{n + 1} = {step.replace('#', f'v{n}')}\n" for n in range(80)
    )


@pytest.mark.parametrize(("seed", "step"), [('"ab"', "# + #"), ("3 / 2", "# * #"), ("[BW]", "# or #")])
def test_an_enormous_constant_is_one_error(seed, step):
    assert [found.code for found in scopelog.analyze(doubling(seed, step), "mjr").diagnostics] == ["enormous-constant"]


def test_nested_dicts_share_their_parts():
    analysis = scopelog.analyze(doubling("1", "{a = #, b = #}") + "let v = v80 if random < 0.5 else v80\n", "mjr")
    assert not analysis.diagnostics
    assert len(labelled(analysis.semantic_graph(), "Constant")) == 4
