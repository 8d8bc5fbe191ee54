"""`scopelog query`."""

import argparse
import sys

from ..reporting.tables import FORMATS, write_rows
from .sources import Sources, add_source_options

EXAMPLE = "scopelog query 'resolves_to(r, d)' query.cypher"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("goal", metavar="GOAL", help="a rule body")
    parser.add_argument("paths", nargs="+", metavar="PATH", help="files, folders, or - for standard input")
    parser.add_argument("--format", choices=FORMATS, default="table")
    add_source_options(parser)


def run(arguments: argparse.Namespace) -> int:
    sources = Sources(arguments)
    rows = [row for path in arguments.paths for row in sources.analysis(path).query(arguments.goal)]
    write_rows(list(rows[0]) if rows else [], rows, arguments.format, sys.stdout)
    return 0
