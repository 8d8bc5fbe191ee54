"""`scopelog check`."""

import argparse
import json

from ..errors import InputError
from ..reporting import text
from .sources import Sources, add_selection_options, add_source_options

EXAMPLE = "scopelog check queries/ --schema graph.json"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("paths", nargs="+", metavar="PATH", help="files, folders, or - for standard input")
    parser.add_argument("--format", choices=["text", "json"], default="text")
    add_source_options(parser)
    add_selection_options(parser)


def run(arguments: argparse.Namespace) -> int:
    sources, status = Sources(arguments), 0
    for path in arguments.paths:
        try:
            analysis = sources.analysis(path)
        except InputError as error:
            print(error)
            status = 2
            continue
        status = max(status, bool(analysis.errors))
        files = {file.path: file for file in analysis._tree.files}
        if arguments.format == "json":
            print(json.dumps({"id": path, **analysis.to_json()}))
        for diagnostic in analysis.diagnostics if arguments.format == "text" else ():
            print(text.render(diagnostic, lambda at: files[at.path].line(at.line) if at.path in files else None))
    return status
