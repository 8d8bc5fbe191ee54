"""`scopelog rule`."""

import argparse

from ..analysis import languages
from ..analysis.analyzer import Analyzer
from ..analysis.catalog import ENGINE_CHECKS, relations
from ..errors import InputError, did_you_mean
from ..workbench import reference
from .sources import add_source_options, project_of

EXAMPLE = "scopelog rule undefined-variable --lang cypher"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("name", nargs="?", metavar="NAME", help="a check, a relation or a node kind")
    parser.add_argument("--markdown", action="store_true", help="print the whole reference page")
    add_source_options(parser)


def run(arguments: argparse.Namespace) -> int:
    project, name = project_of(arguments), arguments.name
    analyzers = [
        project.analyzer("-", lang, schema=[]) for lang in ([arguments.lang] if arguments.lang else languages.names())
    ]
    if name in ENGINE_CHECKS:
        print(f"### {name}\n\n{ENGINE_CHECKS[name]}")
    elif name:
        print(_documentation(name, analyzers))
    else:
        print(*(reference.page(a) if arguments.markdown else _listing(a) for a in analyzers), sep="\n", end="")
    return 0


def _listing(analyzer: Analyzer) -> str:
    documented = sorted(filter(reference.is_documented, relations(analyzer)), key=reference.title)
    size, lines = max(map(len, map(reference.title, documented))), []
    for heading, are_checks in (("checks", True), ("relations", False)):
        lines.append(f"{analyzer._language.title} {heading}")
        for relation in (relation for relation in documented if bool(relation.check) == are_checks):
            severity = f"({reference.severity(relation)}) " * are_checks
            lines.append(
                f"  {reference.title(relation):{size}}  {severity}{reference.prose(relation).partition('. ')[0]}"
            )
    return "\n".join(lines) + "\n"


def _documentation(name: str, analyzers: list[Analyzer]) -> str:
    found: dict[str, list[str]] = {}
    known: set[str] = set()
    for analyzer in analyzers:
        kinds, declared = reference.kind_signatures(analyzer), [r for r in relations(analyzer) if r.where or r.doc]
        offered = [relation for relation in declared if reference.is_documented(relation) or not relation.where]
        known.update(kinds, map(reference.title, offered))
        kind = name.partition(".")[0]
        texts = [f"### {kind}\n\n" + "\n".join(f"    {line}" for line in kinds[kind])] if kind in kinds else []
        for relation in (relation for relation in declared if name in (relation.name, reference.title(relation))):
            internal = "\n\nThis is internal, and may change." * (relation not in offered)
            texts.append(reference.entry(relation, analyzer.lang) + internal)
        for text in texts:
            found.setdefault(text, []).append(analyzer._language.title)
    if not found:
        raise InputError(f"no check, relation or node kind is called `{name}`{did_you_mean(name, known)}")
    return "\n\n".join(f"## {', '.join(titles)}\n\n{text}" for text, titles in found.items())
