"""The `scopelog` command. Exit status: 0 no error, 1 errors found, 2 could not do the job."""

import argparse
import importlib
import io
import os
import sys
from collections.abc import Sequence

from ..analysis.analyzer import ENGINES, PARSERS
from ..errors import ScopelogError
from ..version import VERSION

INTERRUPTED = 130
COMMANDS = {
    "check": "report what is wrong in files or folders",
    "batch": "analyse a corpus, with one result for each source",
    "report": "make an HTML page on a batch run, or on what changed between two",
    "show": "print a file's tree, facts, symbols, scopes, regions or graph",
    "query": "print the rows that satisfy a rule body",
    "explain": "print the proof of a goal, or why it has none",
    "rule": "list the checks and relations, or document one",
    "test": "run examples whose comments say what should be found",
    "run": "evaluate plain Datalog over tab-separated files",
    "lsp": "serve an editor over standard input and output",
}


def _parser(words: Sequence[str]) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="scopelog",
        description="Find what is wrong with a query or program before it runs.",
        epilog="example: scopelog check queries/",
        allow_abbrev=False,  # or a new option could break a command that worked
    )
    parser.add_argument("--version", action="version", version=f"scopelog {VERSION}")
    parser.add_argument("--engine", choices=ENGINES, default="compiled", help="what evaluates the rules")
    parser.add_argument("--parser", choices=PARSERS, default="compiled", help="what parses the sources")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)
    chosen = next((word for word in words if word in COMMANDS), None)
    for name, purpose in COMMANDS.items():
        command = commands.add_parser(name, help=purpose, description=f"{purpose.capitalize()}.", allow_abbrev=False)
        if name == chosen:  # importing only this one keeps the start quick
            module = importlib.import_module(f"{__package__}.{name}")
            command.formatter_class = argparse.RawDescriptionHelpFormatter
            command.epilog = f"example:\n  {module.EXAMPLE}"
            command.set_defaults(run=module.run)
            module.add_arguments(command)
    return parser


def main(words: Sequence[str] | None = None) -> int:
    words = sys.argv[1:] if words is None else words
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        arguments = _parser(words).parse_args(words)
        status: int = arguments.run(arguments)
        sys.stdout.flush()
        return status
    except KeyboardInterrupt:
        print("scopelog: interrupted", file=sys.stderr)
        return INTERRUPTED
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or Python complains again as it exits
        return 2
    except ScopelogError as error:
        print(f"scopelog: {error}", file=sys.stderr)
    except OSError as error:
        print(f"scopelog: {f'{error.filename}: ' * bool(error.filename)}{error.strerror or error}", file=sys.stderr)
    except MemoryError:
        print("scopelog: out of memory", file=sys.stderr)
    return 2
