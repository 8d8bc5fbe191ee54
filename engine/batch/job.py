"""What is sent to a worker, and what comes back."""

import json
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

VERDICTS = ("clean", "warnings", "errors", "failed")
CHUNK_SOURCES = 250
CHUNK_CHARACTERS = 128_000
_ENCODE = json.JSONEncoder(ensure_ascii=False, default=str).encode


class Job(NamedTuple):
    """A limit of 0 is none. `tables` maps a table's name to its goal, or to "" for the relation of that name."""

    seconds: float
    megabytes: int
    tables: dict[str, str]


class Source(NamedTuple):
    """One input. `options` are an `Analyzer`'s. One that has a `failure` cannot be analysed."""

    id: Any
    columns: dict[str, Any]
    text: str = ""
    lang: str = ""
    options: dict[str, Any] = {}
    path: str = ""
    failure: str = ""

    def for_worker(self) -> "Task":
        return self.text, self.lang, self.options, self.path, self.failure


Task = tuple[str, str, dict[str, Any], str, str]
Result = tuple[str, str]  # the verdict, and a JSON object


def failed(reason: str) -> Result:
    return "failed", json.dumps({"status": "failed", "reason": reason, "summary": {}, "diagnostics": []})


def verdict(result: dict[str, Any]) -> str:
    if result["status"] != "findings":
        return "clean" if result["status"] == "clean" else "failed"
    return "errors" if any(found["severity"] == "error" for found in result["diagnostics"]) else "warnings"


def as_text(value: Any) -> str:
    return value if isinstance(value, str) else _ENCODE(value)


def chunks(sources: Iterable[Source]) -> Iterator[list[Source]]:
    chunk, size = [], 0
    for source in sources:
        chunk.append(source)
        size += len(source.text) + len(source.options.get("schema_text", "")) // 8
        if len(chunk) >= CHUNK_SOURCES or size >= CHUNK_CHARACTERS:
            yield chunk
            chunk, size = [], 0
    if chunk:
        yield chunk
