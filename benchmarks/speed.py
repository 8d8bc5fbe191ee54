"""Prints the table of docs/measurements.md from one run: CPU time, on one core, with no result kept between sources."""

import argparse
from pathlib import Path

import against_itself as itself
import against_peers as peers
from measuring import HEADER

PARTS = {
    part.__name__: part
    for part in (
        *(peers.cypher, peers.start, peers.sql, itself.throughput, itself.back_ends),
        *(peers.datalog, itself.scaling, itself.memory, itself.user_rules),
    )
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help="the folder of labelled cases, with a folder for each language")
    parser.add_argument("--only", nargs="+", choices=PARTS, default=list(PARTS))
    arguments = parser.parse_args()
    print(HEADER)
    for name in arguments.only:
        for row in PARTS[name](arguments.corpus):
            print(row, flush=True)


if __name__ == "__main__":
    main()
