"""Draws a graph from left to right, so that no Graphviz is needed. Each node gets a column and a band of its own."""

from html import escape
from typing import NamedTuple

import networkx

from .text import width

_CHARACTER, _LINE, _PADDING, _ACROSS, _DOWN = 7.3, 16, 8, 90, 12
_STYLE = """
.scopelog text { font: 12px monospace; fill: #1f2328; white-space: pre }
.scopelog .title { font-weight: bold }
.scopelog .edge { font-size: 10px; fill: #59636e }
.scopelog rect { fill: #f6f8fa; stroke: #818b98 }
.scopelog .link { fill: none; stroke: #818b98; marker-end: url(#head) }
.scopelog .reference { stroke: #0969da; stroke-dasharray: 4 3 }
"""


class Edge(NamedTuple):
    source: str
    target: str
    label: str
    is_reference: bool  # it takes no part in the layout


class _Box(NamedTuple):
    x: float
    y: float
    width: float
    height: float


def _layout(labels: dict[str, list[str]], edges: list[Edge]) -> dict[str, _Box]:
    graph: networkx.DiGraph[str] = networkx.DiGraph()
    graph.add_nodes_from(labels)
    order = {key: number for number, key in enumerate(labels)}
    structure = sorted((edge for edge in edges if not edge.is_reference), key=lambda edge: order[edge.target])
    graph.add_edges_from((edge.source, edge.target) for edge in structure)
    groups = networkx.condensation(graph)  # a faulty source may have a cycle
    depth = {group: number for number, layer in enumerate(networkx.topological_generations(groups)) for group in layer}
    column = {key: depth[groups.graph["mapping"][key]] for key in labels}
    sizes = {
        key: (max(map(width, lines)) * _CHARACTER + 2 * _PADDING, len(lines) * _LINE + _PADDING)
        for key, lines in labels.items()
    }
    widths = [0.0] * (max(column.values(), default=0) + 1)
    for key, number in column.items():
        widths[number] = max(widths[number], sizes[key][0])
    lefts = [float(_DOWN)]
    for size in widths:
        lefts.append(lefts[-1] + size + _ACROSS)
    boxes: dict[str, _Box] = {}
    free = [float(_DOWN)] * len(widths)
    pending = [(key, 0.0) for key in sorted(labels, key=lambda key: (column[key], order[key]), reverse=True)]
    while pending:
        key, top = pending.pop()
        if key not in boxes:
            number = column[key]
            top = max(top, *free[number : number + 1 + bool(graph.out_degree(key))])
            boxes[key] = _Box(lefts[number], top, *sizes[key])
            free[number] = top + sizes[key][1] + _DOWN
            pending += [(inner, top) for inner in reversed(list(graph.successors(key)))]
    return boxes


def draw(labels: dict[str, list[str]], edges: list[Edge]) -> str:
    boxes, parts = _layout(labels, edges), []
    for edge in edges:
        a, b = boxes[edge.source], boxes[edge.target]
        x1, y1, y2 = a.x + a.width, a.y + _LINE * 0.75, b.y + _LINE * 0.75
        x2, bend = (b.x + b.width, _ACROSS / 2) if edge.is_reference else (b.x, -_ACROSS / 2)
        path = f"M{x1:.0f} {y1:.0f}C{x1 + _ACROSS / 2:.0f} {y1:.0f} {x2 + bend:.0f} {y2:.0f} {x2:.0f} {y2:.0f}"
        parts.append(f'<path class="link{" reference" * edge.is_reference}" d="{path}"/>')
        if edge.label and not edge.is_reference:
            parts.append(
                f'<text class="edge" text-anchor="end" x="{x2 - 8:.0f}" y="{y2 - 4:.0f}">{escape(edge.label)}</text>'
            )
    for key, box in boxes.items():
        parts.append(
            f'<rect x="{box.x:.0f}" y="{box.y:.0f}" width="{box.width:.0f}" height="{box.height:.0f}" rx="4"/>'
        )
        for number, line in enumerate(labels[key], 1):
            title = ' class="title"' * (number == 1)
            parts.append(
                f'<text{title} x="{box.x + _PADDING:.0f}" y="{box.y + number * _LINE:.0f}">{escape(line)}</text>'
            )
    right = max((box.x + box.width for box in boxes.values()), default=0) + _ACROSS / 2
    bottom = max((box.y + box.height for box in boxes.values()), default=0) + _DOWN
    size = f'width="{right:.0f}" height="{bottom:.0f}"'
    head = '<marker id="head" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="7" markerHeight="7" orient="auto">'
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" class="scopelog" {size} style="background:#fff">',
            f"<style>{_STYLE}</style>",
            f'<defs>{head}<path d="M0 0L8 4L0 8z" fill="#818b98"/></marker></defs>',
            *parts,
            "</svg>",
        ]
    )
