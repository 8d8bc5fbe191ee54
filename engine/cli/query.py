"""`scopelog query`."""

import argparse
import sys

from ..datalog.front.syntax import Mistakes
from ..errors import InputError, RuleError
from ..reporting.tables import FORMATS, write_rows
from .sources import PATHS_HELP, add_source_options, counted, note, project_of, report_left_out

EXAMPLE = "scopelog query 'resolves_to(r, d)' query.cypher"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("goal", metavar="GOAL", help="a rule body")
    parser.add_argument("paths", nargs="+", metavar="PATH", help=PATHS_HELP)
    parser.add_argument("--format", choices=FORMATS, default="table")
    add_source_options(parser)


def run(arguments: argparse.Namespace) -> int:
    project, rows, status, answered = project_of(arguments), [], 0, False
    paths = list(project.files(arguments.paths, hosts=False))
    unfit: dict[str, list[Mistakes]] = {}  # by the title of a language in which the goal makes no sense
    for path in paths:
        try:
            analysis = project.analysis(path)
            try:
                found = analysis.query(arguments.goal)
            except Mistakes as error:
                unfit.setdefault(analysis._analyzer._language.title, []).append(error)
                continue
            answered = True
        except InputError as error:
            note(f"scopelog: {error}")
            status = 2
            continue
        for place, message in analysis._tree.failures[:1]:
            note(f"scopelog: {place}: rows may be missing, because of a syntax error: {message}")
        rows += [{"(file)": path, **row} if len(paths) > 1 or not row else row for row in found]
    if unfit and not answered:
        raise RuleError("\n".join(dict.fromkeys(str(errors[0]) for errors in unfit.values())))
    for title, errors in unfit.items():
        note(f"Left out {counted(len(errors), title + ' file')}: {errors[0].mistakes[0].message}")
    if rows:
        write_rows(list(rows[0]), rows, arguments.format, sys.stdout)
    elif not status:
        note("No rows; `scopelog explain` says why." if paths else "There are no files to query.")
    report_left_out(project)
    return status
