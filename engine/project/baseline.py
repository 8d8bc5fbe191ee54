"""A baseline: the findings that a team has agreed to live with, known by their line's text and not its number."""

import json
import os
from collections import Counter
from pathlib import Path

from .. import cache, reading
from ..analysis.diagnostics import Diagnostic
from ..errors import InputError
from ..writing import replace_file
from .config import absolute
from .project import Checked

FORMAT = 1


def fingerprint(diagnostic: Diagnostic, checked: Checked) -> str:
    """The same after lines are moved or indented."""
    file = checked.files.get(diagnostic.location.path)
    line = file.line(diagnostic.line) if file else ""
    marked = line[diagnostic.column - 1 : diagnostic.end_column - 1 if diagnostic.end_line == diagnostic.line else None]
    return cache.digest("".join(line.split()), "".join(marked.split()))[:16]


class Baseline:
    def __init__(self, path: str, must_exist: bool = True) -> None:
        self.path = path
        self._counts: dict[str, Counter[tuple[str, str]]] = {}
        if not os.path.exists(path):
            if must_exist:
                raise InputError(f"{path}: there is no such baseline; make it with --write-baseline")
            return
        try:
            stored = json.loads(reading.decode(Path(path).read_bytes()).text)
            if stored["format"] > FORMAT:
                raise InputError(f"it has format {stored['format']}, which needs a newer scopelog")
            for entry in stored["findings"]:
                counts = self._counts.setdefault(entry["path"], Counter())
                counts[entry["code"], entry["fingerprint"]] += entry["count"]
        except (InputError, ValueError, LookupError, TypeError) as error:
            raise InputError(f"{path}: this baseline cannot be read: {error}") from None

    def _key(self, checked: Checked) -> str:
        return Path(os.path.relpath(absolute(checked.path), absolute(self.path).parent)).as_posix()

    def new_findings(self, checked: Checked) -> list[Diagnostic]:
        allowed, new = Counter(self._counts.get(self._key(checked))), []
        for diagnostic in checked.diagnostics:
            allowed[key := (diagnostic.code, fingerprint(diagnostic, checked))] -= 1
            new += [diagnostic] if allowed[key] < 0 else []
        return new

    def record(self, checked: Checked) -> None:
        self._counts[self._key(checked)] = Counter((d.code, fingerprint(d, checked)) for d in checked.diagnostics)

    def write(self) -> None:
        """Files that were not checked this time keep their entries, while they exist."""
        entries = [
            json.dumps({"path": path, "code": code, "fingerprint": mark, "count": count}, ensure_ascii=False)
            for path, counts in sorted(self._counts.items())
            for (code, mark), count in sorted(counts.items())
            if (absolute(self.path).parent / path).exists()
        ]
        lines = ",\n".join(f"  {entry}" for entry in entries)
        text = f'{{"format": {FORMAT}, "findings": [\n{lines}\n]}}\n'
        try:
            replace_file(self.path, text.encode(errors="backslashreplace"))
        except OSError as error:
            raise InputError(f"{self.path}: the baseline could not be written: {error.strerror}") from None
