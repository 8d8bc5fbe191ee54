"""Lists what scopelog offers its users, one item a line. Run it to add new items to public/surface.txt."""

import argparse
import inspect
import re
from pathlib import Path

import scopelog
from scopelog.analysis import languages
from scopelog.analysis.catalog import ENGINE_CHECKS, relations
from scopelog.cli import main
from scopelog.datalog.functions import FUNCTIONS
from scopelog.project import config

RECORD = Path(__file__).parent / "public" / "surface.txt"


def arguments(name, function):
    yield f"python {name}()"
    parameters = [p for p in inspect.signature(function).parameters.values() if p.name != "self"]
    for number, parameter in enumerate(parameters):
        place = (
            f"argument {number}" if parameter.kind is parameter.POSITIONAL_OR_KEYWORD else parameter.kind.description
        )
        default = "" if parameter.default is parameter.empty else f" = {parameter.default!r}"
        yield f"python {name}() {place} {parameter.name}{default}"


def members(cls):
    name = cls.__name__
    if issubclass(cls, Exception):
        yield f"python {name} is a {cls.__base__.__name__}"
    yield from (f"python {name} field {number} {field}" for number, field in enumerate(getattr(cls, "_fields", ())))
    for member, value in vars(cls).items():
        if not member.startswith("_") and member not in getattr(cls, "_fields", ()):
            yield from (
                arguments(f"{name}.{member}", value) if inspect.isfunction(value) else [f"python {name}.{member}"]
            )


def python():
    analysis = scopelog.analyze("RETURN 1", "cypher")
    for name in scopelog.__all__:
        value = getattr(scopelog, name)
        yield f"python {name}"
        yield from members(value) if inspect.isclass(value) else arguments(name, value) if callable(value) else ()
    yield from arguments("Analyzer", scopelog.Analyzer)
    yield from members(type(base := analysis.to_pydatalog()))
    for made in (analysis, analysis._analyzer, base):
        yield from (f"python {type(made).__name__}.{name}" for name in vars(made) if not name.startswith("_"))


def options(command, parser):
    yield command
    for action in parser._actions:
        if not isinstance(action, argparse._SubParsersAction | argparse._HelpAction):
            for name in action.option_strings or [action.dest.upper()]:
                yield f"{command} {name}"
                yield from (f"{command} {name} {choice}" for choice in action.choices or ())


def commands():
    yield from options("scopelog", main._parser([]))
    for name in main.COMMANDS:
        [group] = [a for a in main._parser([name])._actions if isinstance(a, argparse._SubParsersAction)]
        yield from options(f"scopelog {name}", group.choices[name])
    yield from (f"configuration {key}" for key in config._KEYS)


def rules():
    guide = (Path(__file__).parent.parent / "docs/adding-a-language.md").read_text("utf-8")
    yield from (f"engine function {name}" for name in FUNCTIONS if re.fullmatch(r"[a-z_]+", name))
    yield from (f"engine check {code}" for code in ENGINE_CHECKS)
    for lang in languages.names():
        language = languages.language(lang)
        yield from (f"{lang} dialect {name}" for name in language.dialects)
        yield from (f"{lang} extension {name}" for name in language.extensions)
        for relation in relations(scopelog.Analyzer(lang)):
            for_languages = relation.owner == "core" and re.search(rf"`{relation.name}\b", guide)
            if relation.check or "public" in relation.marks or for_languages:
                owner = relation.owner if relation.owner in ("engine", "core") else lang
                what = "check" if relation.check else "fact" if relation.owner == "grammar" else "relation"
                yield f"{owner} {what} {relation.signature()}"
                if relation.owner != "grammar" and not relation.check:
                    yield from (f"{owner} {m} {relation.name}" for m in relation.marks & {"public", "extensible"})


def offered():
    return {*python(), *commands(), *rules()}


def recorded():
    return set(RECORD.read_text("utf-8").splitlines())


if __name__ == "__main__":
    RECORD.write_text("".join(f"{line}\n" for line in sorted(recorded() | offered())), "utf-8", newline="\n")
