"""A scope tree, region DAG or semantic graph as text, JSON, DOT, Mermaid or SVG. Source text always stays text."""

import json
import re
from collections.abc import Iterator
from typing import Any

import networkx

from ..analysis.diagnostics import excerpt
from ..analysis.entities import Entity
from ..analysis.graphs import Declaration
from .svg import Edge, draw
from .text import harmless

Graph = Any  # a DiGraph or MultiDiGraph of strings
_INDENTS = 60


def render(graph: Graph, form: str) -> str:
    if form == "json":
        nodes = [
            {"id": key, **{name: _json(value) for name, value in data.items()}} for key, data in graph.nodes.items()
        ]
        edges = [{"from": source, "to": target, **data} for source, target, data in graph.edges(data=True)]
        return json.dumps({"nodes": nodes, "edges": edges})
    labels = {key: [harmless(excerpt(line)) for line in _label(key, data)] for key, data in graph.nodes.items()}
    return {"text": _text, "dot": _dot, "mermaid": _mermaid, "svg": draw}[form](labels, list(_edges(graph)))


def _json(value: Any) -> Any:
    if isinstance(value, Declaration):
        return value._asdict() | {"entity": value.entity.to_json()}
    if isinstance(value, Entity):
        return value.to_json()
    return [_json(item) for item in value] if isinstance(value, list) else value


def _place(entity: Entity) -> str:
    return f" @{entity.location.line}:{entity.location.column}" if entity.location else ""


def _label(key: str, data: dict[str, Any]) -> list[str]:
    """A title, then details."""
    if "label" in data:
        properties = {name: value for name, value in data.items() if name not in ("label", "entity")}
        shown = [
            f"{name}: {v if isinstance(v, str) else json.dumps(v, ensure_ascii=False)}"
            for name, v in properties.items()
        ]
        return [data["label"] + _place(data["entity"]), *shown]
    title = f"{data['kind']} {key}" if "objects" in data else data["kind"] + _place(data["entity"])
    members = data.get("objects", data.get("declarations", []))
    return [title, *(f"{d.kind} {d.name}" + f": {d.type}" * bool(d.type) + _place(d.entity) for d in members)]


def _edges(graph: "networkx.DiGraph[str]") -> Iterator[Edge]:
    for source, target, data in graph.edges(data=True):
        label = data.get("role") or ("private" if data.get("visibility") == "private" else "")
        yield Edge(source, target, label, label == "binding")


def _text(labels: dict[str, list[str]], edges: list[Edge]) -> str:
    outgoing: dict[str, list[Edge]] = {key: [] for key in labels}
    order = {key: number for number, key in enumerate(labels)}
    for edge in sorted(edges, key=lambda edge: (not edge.is_reference, order[edge.target])):
        outgoing[edge.source].append(edge)
    parts = {edge.target for edge in edges if not edge.is_reference}
    referenced = {edge.target for edge in edges if not outgoing[edge.target]} - parts
    roots = sorted((key for key in labels if key not in referenced), key=lambda key: key in parts)
    pending = [(Edge("", key, "", False), 0) for key in reversed(roots)]
    lines, seen = [], set()
    while pending:
        edge, depth = pending.pop()
        indent, (title, *details) = "  " * min(depth, _INDENTS), labels[edge.target]
        role = f"{edge.label}: " * bool(edge.label)
        if edge.is_reference or edge.target in seen:
            lines += [f"{indent}{role}→ {title}"] if depth else []
            continue
        seen.add(edge.target)
        lines += [f"{indent}{role}{title}", *(f"{indent}  · {detail}" for detail in details)]
        pending += [(inner, depth + 1) for inner in reversed(outgoing[edge.target])]
    return "\n".join(lines) or "(none)"


def _dot(labels: dict[str, list[str]], edges: list[Edge]) -> str:
    def quoted(lines: list[str]) -> str:
        escaped = (re.sub(r'[\\"]', r"\\\g<0>", line).replace("&", "&amp;") for line in lines)
        return '"' + "".join(f"{line}\\l" for line in escaped) + '"'

    ids = {key: f"n{number}" for number, key in enumerate(labels)}
    lines = ["digraph {", "  node [shape=box, fontname=monospace];"]
    lines += [f"  {ids[key]} [label={quoted(label)}];" for key, label in labels.items()]
    for edge in edges:
        style = ", style=dashed, constraint=false" * edge.is_reference
        lines.append(f"  {ids[edge.source]} -> {ids[edge.target]} [label={quoted([edge.label])}{style}];")
    return "\n".join([*lines, "}"])


def _mermaid(labels: dict[str, list[str]], edges: list[Edge]) -> str:
    def quoted(lines: list[str]) -> str:
        return '"' + "<br/>".join(re.sub(r"[^\w .,]", lambda c: f"#{ord(c[0])};", line) for line in lines) + '"'

    ids = {key: f"n{number}" for number, key in enumerate(labels)}
    lines = ["flowchart TD", *(f"  {ids[key]}[{quoted(label)}]" for key, label in labels.items())]
    for edge in edges:
        arrow = ("-.->" if edge.is_reference else "-->") + f"|{quoted([edge.label])}|" * bool(edge.label)
        lines.append(f"  {ids[edge.source]} {arrow} {ids[edge.target]}")
    return "\n".join(lines)
