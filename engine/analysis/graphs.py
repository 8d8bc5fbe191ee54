"""The scope tree, the region DAG and the semantic graph, built from the core vocabulary."""

import importlib
from typing import TYPE_CHECKING, Any, NamedTuple

import networkx

from ..datalog.runtime.forest import Forest
from ..datalog.values import in_order, spell, to_json
from .entities import Entity, entity

if TYPE_CHECKING:
    from .result import Analysis

    _Graph = networkx.DiGraph[str]
    _MultiGraph = networkx.MultiDiGraph[str]
else:
    _Graph, _MultiGraph = networkx.DiGraph, networkx.MultiDiGraph

_LARGEST_PICTURE = 2_000


class _Drawn:
    def _repr_svg_(self: Any) -> str | None:
        """For a notebook. None if the graph is too large, or has been given nodes that are not ours."""
        if len(self) > _LARGEST_PICTURE or not all("entity" in data for data in self.nodes.values()):
            return None
        return str(importlib.import_module("..reporting.drawings", __package__).render(self, "svg"))


class Graph(_Drawn, _Graph):
    """A `DiGraph` that a notebook shows as a picture."""


class MultiGraph(_Drawn, _MultiGraph):
    """A `MultiDiGraph` that a notebook shows as a picture."""


class Declaration(NamedTuple):
    name: str
    kind: str
    entity: Entity
    type: str | None


def _node(graph: "networkx.DiGraph[str]", forest: Forest, value: Any, **defaults: Any) -> dict[str, Any]:
    """The attributes of the node for `value`, which is added if it is new."""
    if (key := spell(value)) not in graph:
        graph.add_node(key, entity=entity(forest, value), **defaults)
    attributes: dict[str, Any] = graph.nodes[key]
    return attributes


def scope_tree(analysis: "Analysis") -> "networkx.DiGraph[str]":
    graph = Graph(name="scopes")
    with analysis._analyzer._queries.session(analysis._tree) as backend:
        forest, types = backend.forest, dict(in_order(backend.rows("type_name")))
        for scope, kind in in_order(backend.rows("scope")):
            _node(graph, forest, scope, kind=kind, declarations=[])
        for scope, outer in in_order(backend.rows("scope_parent")):
            for member in (scope, outer):
                _node(graph, forest, member, kind="outer", declarations=[])
            graph.add_edge(spell(outer), spell(scope))
        for declared, name, kind, scope in in_order(backend.rows("declaration")):
            declaration = Declaration(name, kind, entity(forest, declared), types.get(declared))
            _node(graph, forest, scope, kind="outer", declarations=[])["declarations"].append(declaration)
    return graph


def region_dag(analysis: "Analysis") -> "networkx.DiGraph[str]":
    graph = Graph(name="regions")
    names = {}
    for row in analysis.query("root(_, _), region(r, name, kind)"):
        names[row["r"].id] = row["name"]
        graph.add_node(row["name"], kind=row["kind"], entity=row["r"], objects=[])
    for row in analysis.query("root(_, _), region_dependency(r, used, visibility)"):
        if row["r"].id in names and row["used"].id in names:
            graph.add_edge(names[row["r"].id], names[row["used"].id], visibility=row["visibility"])
    for row in analysis.query("root(_, _), region_member(r, object, name, kind)"):
        if row["r"].id in names:
            graph.nodes[names[row["r"].id]]["objects"].append(
                Declaration(row["name"], row["kind"], row["object"], None)
            )
    return graph


def semantic_graph(analysis: "Analysis") -> "networkx.MultiDiGraph[str]":
    graph = MultiGraph(name="graph")
    with analysis._analyzer._queries.session(analysis._tree) as backend:
        forest = backend.forest
        for value, label in in_order(backend.rows("graph_node")):
            _node(graph, forest, value, label=label)
        for source, role, index, target in in_order(backend.rows("graph_edge")):
            if spell(source) in graph:
                _node(graph, forest, target, label="declared elsewhere")
                graph.add_edge(spell(source), spell(target), role=role, index=index)
        for value, key, held in in_order(backend.rows("graph_property")):
            if spell(value) in graph and key not in ("entity", "label"):
                graph.nodes[spell(value)][key] = to_json(held)
    return graph
