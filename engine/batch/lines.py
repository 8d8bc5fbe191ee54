"""A run stored as JSON Lines."""

import json
from collections import Counter
from pathlib import Path

from ..errors import InputError
from .job import verdict


class LinesStore:
    def __init__(self, path: Path) -> None:
        self._path = path

    def recover(self) -> Counter[str]:
        """Drops a line that was cut off, and counts the verdicts of the rest."""
        verdicts: Counter[str] = Counter()
        size = 0
        with self._path.open("r+b") as file:
            for number, line in enumerate(file, 1):
                if not line.endswith(b"\n"):
                    break
                try:
                    result = json.loads(line)
                    verdicts[verdict(result)] += 1
                    in_place = result["row"] == number
                except (ValueError, KeyError, TypeError):
                    in_place = False
                if not in_place:
                    raise InputError(f"{self._path}: line {number} is not the result that was written there")
                size += len(line)
            file.truncate(size)
        return verdicts

    def add(self, lines: list[str]) -> None:
        with self._path.open("ab") as file:
            file.write("".join(lines).encode())

    def flush(self) -> None:
        """Nothing is held back."""
