"""`scopelog batch`."""

import argparse
import json

from .. import limits
from ..analysis.pool import AnalyzerPool
from ..datalog.front.syntax import Mistakes
from ..errors import ScopelogError
from .sources import add_selection_options, add_source_options, given_options

EXAMPLE = "scopelog batch corpus.jsonl"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("corpus")
    add_source_options(parser)
    add_selection_options(parser)


def run(arguments: argparse.Namespace) -> int:
    pool = AnalyzerPool(**given_options(arguments))
    with open(arguments.corpus, encoding="utf-8") as lines:
        for record in map(json.loads, lines):
            analyzer = None
            try:
                analyzer = pool.get(record["lang"], **{k: record[k] for k in ("dialect", "schema") if record.get(k)})
                with limits.time_limit(10 if arguments.engine == arguments.parser else 600):
                    result = analyzer.analyze(record["source"]).to_json()
            except ScopelogError as error:
                if isinstance(error, Mistakes):
                    raise
                result = {"status": "failed", "reason": str(error)}
            print(json.dumps({"id": record["id"], **result}))
    return 0
