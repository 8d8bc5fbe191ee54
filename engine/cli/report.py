"""`scopelog report`."""

import argparse
import os
from pathlib import Path

from ..batch.report.digest import Comparison, Digest
from ..batch.report.page import comparison_page, run_page
from ..batch.runs import read_run
from ..errors import InputError
from ..writing import replace_file
from .sources import note

EXAMPLE = "scopelog report run/ --by model --output report.html"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("first", metavar="RUN", help="what `scopelog batch` wrote")
    add("second", metavar="RUN", nargs="?", help="another run, to show what changed")
    add("--by", action="append", default=[], metavar="COLUMN", help="break the verdicts down by this input column")
    add("-o", "--output", default="report.html", metavar="FILE", help="the page to write (default report.html)")


def run(arguments: argparse.Namespace) -> int:
    names = [name for name in (arguments.first, arguments.second) if name]
    output = Path(arguments.output)
    if output.exists() and (not output.is_file() or any(os.path.samefile(output, name) for name in names)):
        raise InputError(f"{output}: --output must name a file for the page")
    if not output.parent.is_dir():
        raise InputError(f"{output.parent}: there is no such folder")
    try:
        page, digest = _page(names, arguments.by)
    except (KeyError, TypeError, AttributeError) as error:
        raise InputError(f"{' or '.join(names)} is not as `scopelog batch` wrote it ({error!r})") from None
    for column in (column for column in arguments.by if column not in digest.names):
        known = ", ".join(f"`{name}`" for name in digest.names)
        raise InputError(f"{names[-1]}: there is no column `{column}`; give --by one of {known}")
    replace_file(output, page.encode())
    note(f"Wrote {output}.")
    return 0


def _page(names: list[str], by: list[str]) -> tuple[str, Digest]:
    manifests, results = zip(*(read_run(Path(name)) for name in names), strict=True)
    if len(names) == 2:
        comparison = Comparison(results[0], results[1], by)
        return comparison_page(names, list(manifests), comparison), comparison.new
    digest = Digest(by)
    for result in results[0]:
        digest.add(result)
    return run_page(names[0], manifests[0], digest), digest
