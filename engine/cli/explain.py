"""`scopelog explain`."""

import argparse

from ..reporting.text import harmless
from ..workbench.explain import DEPTH, explain_goal
from .sources import add_source_options, project_of

EXAMPLE = "scopelog explain 'undefined_variable(r, \"m\")' query.cypher"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("goal", metavar="GOAL", help="a rule body")
    parser.add_argument("path", metavar="FILE", help="a source, or - for standard input")
    parser.add_argument("--depth", type=int, default=DEPTH, help=f"levels of a proof to print (default {DEPTH})")
    add_source_options(parser)


def run(arguments: argparse.Namespace) -> int:
    _, explanation = explain_goal(project_of(arguments).analysis(arguments.path), arguments.goal, arguments.depth)
    print(harmless(explanation))
    return 0
