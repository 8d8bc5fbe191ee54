"""A SARIF 2.1.0 log, within what GitHub's code scanning takes."""

import os
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any
from urllib.parse import quote

from ..analysis.catalog import ENGINE_CHECKS, check_docs
from ..analysis.diagnostics import Diagnostic, Location
from ..project.baseline import fingerprint
from ..project.project import Checked
from ..version import VERSION

RESULTS = 25_000
_RELATED = 100
_DESCRIPTION = 1_000
Json = dict[str, Any]


def _artifact(path: str) -> Json:
    relative = os.path.relpath(path)
    outside = relative.startswith(os.pardir)
    return {"uri": Path(os.path.abspath(path)).as_uri() if outside else quote(os.fsencode(Path(relative).as_posix()))}


def _region(at: Location) -> Json:
    return {"startLine": at.line, "startColumn": at.column, "endLine": at.end_line, "endColumn": at.end_column}


def _location(at: Location) -> Json:
    return {"physicalLocation": {"artifactLocation": _artifact(at.path), "region": _region(at)}}


def _escaped(text: str) -> str:
    """Square brackets would make a link."""
    return text.replace("\\", "\\\\").replace("[", "\\[").replace("]", "\\]")


def _result(diagnostic: Diagnostic, mark: str) -> Json:
    related = list(enumerate(diagnostic.related[:_RELATED], 1))
    links = [f"[{_escaped(other.message)}]({number})" for number, other in related]
    result = {
        "ruleId": diagnostic.code,
        "level": diagnostic.severity,
        "message": {"text": "; ".join([*map(_escaped, [diagnostic.message, *diagnostic.help]), *links])},
        "locations": [_location(diagnostic.location)],
        "partialFingerprints": {"primaryLocationLineHash": mark},
        "relatedLocations": [{"id": n, "message": {"text": o.message}, **_location(o.location)} for n, o in related],
    }
    if diagnostic.fix:
        edits = [{"deletedRegion": _region(at), "insertedContent": {"text": text}} for at, text in diagnostic.fix]
        change = {"artifactLocation": _artifact(diagnostic.location.path), "replacements": edits}
        result["fixes"] = [{"artifactChanges": [change]}]
    return result


def _results(checked: Checked) -> Iterator[Json]:
    seen: Counter[str] = Counter()
    for diagnostic in checked.diagnostics:
        seen[mark := fingerprint(diagnostic, checked)] += 1
        yield _result(diagnostic, f"{mark}:{seen[mark]}")


def _rule(code: str, doc: str) -> Json:
    prose = " ".join(doc.split()) or code
    return {
        "id": code,
        "shortDescription": {"text": prose.partition(". ")[0][:_DESCRIPTION]},
        "fullDescription": {"text": prose[:_DESCRIPTION]},
        "help": {"text": f"{prose} For examples, run `scopelog rule {code}`."},
        "properties": {"precision": "very-high"},
    }


def log(files: Iterable[Checked]) -> Json:
    results: list[Json] = []
    notes: list[Json] = []
    docs, described = dict(ENGINE_CHECKS), set[object]()
    for checked in files:
        results += _results(checked)
        for analyzer in {analysis._analyzer for analysis in checked.analyses if analysis.diagnostics} - described:
            described.add(analyzer)
            docs |= check_docs(analyzer)
        if checked.failure is not None:
            place = {"physicalLocation": {"artifactLocation": _artifact(checked.path)}}
            notes.append({"level": "error", "message": {"text": _escaped(checked.failure)}, "locations": [place]})
    succeeded = not notes
    if len(results) > RESULTS:
        text = f"{len(results) - RESULTS} more results were left out, as GitHub takes {RESULTS}; errors come first"
        notes.append({"level": "warning", "message": {"text": text}})
        results = sorted(results, key=lambda result: result["level"] != "error")[:RESULTS]
    rules = [_rule(code, docs.get(code, "")) for code in sorted({result["ruleId"] for result in results})]
    run = {
        "tool": {"driver": {"name": "scopelog", "version": VERSION, "rules": rules}},
        "columnKind": "unicodeCodePoints",
        "invocations": [{"executionSuccessful": succeeded, "toolExecutionNotifications": notes}],
        "results": results,
    }
    return {"$schema": "https://json.schemastore.org/sarif-2.1.0.json", "version": "2.1.0", "runs": [run]}
