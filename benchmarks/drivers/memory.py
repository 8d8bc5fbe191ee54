"""Analyses standard input, and prints the process's resident megabytes before that and at its peak. Linux only."""

import re
import sys
from pathlib import Path

import scopelog


def megabytes(field: str) -> float:
    [kilobytes] = re.findall(rf"{field}:\s*(\d+)", Path("/proc/self/status").read_text())
    return int(kilobytes) / 1024


def main() -> None:
    analyzer, source = scopelog.Analyzer(sys.argv[1]), sys.stdin.read()
    analyzer.analyze(source[:1000])
    before = megabytes("VmRSS")
    assert not analyzer.analyze(source).errors
    print(before, megabytes("VmHWM"))


if __name__ == "__main__":
    main()
