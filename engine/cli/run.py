"""`scopelog run`."""

import argparse
import sys
from pathlib import Path

from .. import reading
from ..datalog import standalone
from ..datalog.runtime.forest import Forest
from ..reporting.tables import write_rows
from ..workbench.profiling import PROFILE_COLUMNS, Profile

EXAMPLE = "scopelog run reachability.dl -F facts/ -D out/"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("program", metavar="PROGRAM", help="a Datalog file")
    parser.add_argument("-F", "--fact-dir", default=".", metavar="DIR", help="where NAME.facts is, for each .input")
    parser.add_argument("-D", "--output-dir", default=".", metavar="DIR", help="where NAME.csv goes; - prints")
    parser.add_argument("--profile", action="store_true", help="print the time and rows of each rule")


def run(arguments: argparse.Namespace) -> int:
    program = standalone.load(reading.read_text(arguments.program), arguments.program)
    for warning in program.warnings:
        print(warning, file=sys.stderr)
    inputs = standalone.read_inputs(program, Path(arguments.fact_dir))
    profile = Profile() if arguments.profile else None
    if arguments.engine == "pydatalog":
        from ..datalog.reference.backend import PyDatalogBackend

        rows_of = PyDatalogBackend(program, Forest([]), inputs, wraps=True).rows
    else:
        rows_of = standalone.compiled(program, inputs, profile=profile).rows

    def write(name: str, text: str) -> None:
        if arguments.output_dir == "-":
            print(f"{name}\n{'=' * len(name)}\n{text}")
        else:
            Path(arguments.output_dir).mkdir(parents=True, exist_ok=True)
            Path(arguments.output_dir, f"{name}.csv").write_text(text, encoding="utf-8", newline="\n")

    standalone.write_outputs(program, rows_of, write)
    if profile:
        write_rows(list(PROFILE_COLUMNS), profile.rows(), "table", sys.stderr)
    return 0
