"""`scopelog show`."""

import argparse
import json
import sys

from ..errors import InputError
from ..reporting import tables, trees
from ..reporting.text import harmless
from .sources import add_source_options, note, project_of

EXAMPLE = "scopelog show scopes query.cypher --format svg > scopes.svg"
_GRAPHS = {"scopes": "scope_tree", "regions": "region_dag", "graph": "semantic_graph"}
_DRAWINGS = ("dot", "mermaid", "svg")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("what", choices=["tree", "facts", "symbols", *_GRAPHS])
    parser.add_argument("path", metavar="FILE", help="a source, or - for standard input")
    parser.add_argument("--format", choices=["text", "json", *_DRAWINGS], default="text")
    add_source_options(parser)


def run(arguments: argparse.Namespace) -> int:
    what, form = arguments.what, arguments.format
    if what not in _GRAPHS and form in _DRAWINGS:
        raise InputError(f"`show {what}` prints text or json; {', '.join(_GRAPHS)} can be drawn")
    analysis = project_of(arguments).analysis(arguments.path)
    for place, message in analysis._tree.failures:
        note(f"{place}: syntax error: {message}")
    if what in _GRAPHS:
        from ..reporting import drawings

        print(drawings.render(getattr(analysis, _GRAPHS[what])(), form))
    elif what == "symbols":
        columns, rows = trees.symbols(analysis)
        tables.write_rows(columns, rows, "table" if form == "text" else form, sys.stdout)
    elif form == "json":
        print(json.dumps(trees.nodes(analysis) if what == "tree" else trees.facts(analysis)))
    else:
        print(harmless("\n".join(trees.tree_lines(analysis) if what == "tree" else trees.fact_lines(analysis))))
    return int(bool(analysis._tree.failures))
