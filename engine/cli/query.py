"""`scopelog query`."""

import argparse
import sys

from ..errors import InputError
from ..reporting.tables import FORMATS, write_rows
from .sources import PATHS_HELP, add_source_options, note, project_of, report_left_out

EXAMPLE = "scopelog query 'resolves_to(r, d)' query.cypher"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("goal", metavar="GOAL", help="a rule body")
    parser.add_argument("paths", nargs="+", metavar="PATH", help=PATHS_HELP)
    parser.add_argument("--format", choices=FORMATS, default="table")
    add_source_options(parser)


def run(arguments: argparse.Namespace) -> int:
    project, rows, status = project_of(arguments), [], 0
    paths = list(project.files(arguments.paths, hosts=False))
    for path in paths:
        try:
            analysis = project.analysis(path)
            found = analysis.query(arguments.goal)
        except InputError as error:
            note(f"scopelog: {error}")
            status = 2
            continue
        for place, message in analysis._tree.failures[:1]:
            note(f"scopelog: {place}: rows may be missing, because of a syntax error: {message}")
        rows += [{"(file)": path, **row} if len(paths) > 1 or not row else row for row in found]
    if rows:
        write_rows(list(rows[0]), rows, arguments.format, sys.stdout)
    elif not status:
        note("No rows; `scopelog explain` says why." if paths else "There are no files to query.")
    report_left_out(project)
    return status
