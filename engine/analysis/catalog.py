"""What an analyzer's checks and relations say about themselves."""

import re
from typing import TYPE_CHECKING

from .diagnostics import SYNTAX_ERROR
from .selection import INVALID_SUPPRESSION, UNUSED_SUPPRESSION

if TYPE_CHECKING:
    from ..datalog.program import Relation
    from .analyzer import Analyzer

ENGINE_CHECKS = {
    SYNTAX_ERROR: "The text does not fit the language's grammar. The other statements of the file are still checked.",
    INVALID_SUPPRESSION: "A `scopelog: ignore` comment is malformed, and so silences nothing.",
    UNUSED_SUPPRESSION: "A `scopelog: ignore` comment silences nothing. It is off unless selected.",
}


def doc_sections(doc: str) -> dict[str, str]:
    """A doc comment's "prose", and its "bad", "good", "lang", "dialect" and "schema" lines."""
    sections: dict[str, list[str]] = {"prose": []}
    for line in doc.split("\n"):
        found = re.match(r"(bad|good|lang|dialect|schema):[ ]?(.*)", line)
        sections.setdefault(found[1] if found else "prose", []).append(found[2] if found else line)
    return {name: "\n".join(lines).strip("\n") for name, lines in sections.items()}


def relations(analyzer: "Analyzer") -> list["Relation"]:
    return [relation for space in analyzer._queries.namespaces for relation in space.relations.values()]


def check_docs(analyzer: "Analyzer") -> dict[str, str]:
    return {r.check.code: doc_sections(r.doc)["prose"] for r in relations(analyzer) if r.check}
