"""`scopelog lsp`."""

import argparse
import importlib.util

from ..errors import ScopelogError
from ..project.config import Configs
from .sources import add_selection_options, add_source_options, given_options, time_limit

EXAMPLE = "scopelog lsp --extend-select unused-suppression"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_source_options(parser)
    add_selection_options(parser)
    parser.add_argument("--stdio", action="store_true", help="has no effect; some editors always give it")


def run(arguments: argparse.Namespace) -> int:
    if importlib.util.find_spec("pygls") is None:
        raise ScopelogError("the language server needs pygls; install the extra `scopelog[lsp]`")
    from ..lsp.documents import Checker
    from ..lsp.server import serve

    return serve(
        Checker(given_options(arguments), lambda: Configs(arguments.config, arguments.isolated), time_limit(arguments))
    )
