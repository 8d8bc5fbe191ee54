"""Plain Datalog over tab-separated files, as Soufflé runs it."""

import re
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from .. import reading
from ..errors import InputError
from ..parsing.files import SourceFile
from .codegen.module import generate_module
from .demand import restrict_to_demand
from .front.builtins import engine_namespace
from .front.loading import Owner, load_program
from .front.strata import stratify
from .functions import to_float, to_number, wrap
from .program import Aggregate, Atom, Namespace, Program, Relation, walk
from .runtime.workspace import Workspace
from .values import Row, Type, in_order

_PIECE = re.compile(r'\s*(?:"((?:[^"\\]|\\.)*)"|([\[\](),])|([^\[\](),]+))')


def load(text: str, path: str = "<program>") -> Program:
    file = SourceFile(path, reading.unify_line_ends(text))
    program = load_program([engine_namespace(with_tree=False)], [Owner("program", [file])], layered=False)
    for goal, _ in walk([goal for rules in program.rules.values() for rule in rules for goal in rule.body]):
        if isinstance(goal, Aggregate):  # Soufflé gathers such a body into a relation of its named variables
            joins = [inner for inner in goal.bodies[0] if isinstance(inner, Atom | Aggregate)] if goal.bodies else []
            goal.named_only = len(joins) > 1
    if restrict_to_demand(program):
        list(stratify(program, layered=False))
    return program


def compiled(program: Program, inputs: dict[str, Any], wraps: bool = True, profile: object = None) -> Workspace:
    source = generate_module(program, wraps=wraps, profiles=bool(profile), interface=False)
    return Workspace([compile(source, "<scopelog program>", "exec")], [], inputs, profile=profile)


def read_inputs(program: Program, folder: Path) -> dict[str, list[Row]]:
    marked = [relation for relation in program.relations if "input" in relation.marks]
    return {r.key: list(_read(r, folder / f"{r.name}.facts", program.namespaces[-1])) for r in marked}


def write_outputs(program: Program, rows_of: Callable[[str], set[Row]], write: Callable[[str, str], None]) -> None:
    """`write` takes a relation's name and its rows as text."""
    space = program.namespaces[-1]
    for relation in program.relations:
        if "output" in relation.marks:
            lines = [
                "\t".join(_spell(value, t, space) for value, (_, t) in zip(row, relation.columns, strict=True))
                for row in in_order(rows_of(relation.key))
            ]
            write(relation.name, "".join(f"{line if relation.columns else '()'}\n" for line in lines))


def _read(relation: Relation, path: Path, space: Namespace) -> Iterator[Row]:
    try:
        text = reading.unify_line_ends(reading.decode(path.read_bytes()).text)
    except (OSError, InputError) as error:
        raise InputError(f"{path}: {getattr(error, 'strerror', None) or error}") from None
    for number, line in enumerate(text.removesuffix("\n").split("\n") if text else [], 1):
        cells, types = line.split("\t"), [t for _, t in relation.columns]
        if not line and types not in ([], ["symbol"]):
            continue
        try:
            if len(cells) < len(types):
                raise ValueError(f"it has {len(cells)} of the {len(types)} columns, which tabs separate")
            yield tuple(_cell(cell, t, space) for cell, t in zip(cells, types, strict=False))
        except (ValueError, LookupError) as error:
            why = error if isinstance(error, ValueError) else "a record or branch is malformed"
            raise InputError(f"{path}:{number}: this is no row of `{relation.signature()}`: {why}") from None


def _cell(cell: str, t: Type, space: Namespace) -> Any:
    if t in ("symbol", "any"):
        return cell
    if t in ("number", "float"):
        if (value := to_number(cell) if t == "number" else to_float(cell)) is None:
            raise ValueError(f"`{cell}` is not a {t}")
        return wrap(value)
    pieces = [match[1] if match[1] is not None else match[0].strip() for match in _PIECE.finditer(cell)]
    return _term(pieces[::-1], t, space)


def _term(pieces: list[str], t: Type, space: Namespace) -> Any:
    """Takes one value off the end of `pieces`."""
    head = pieces.pop()
    if t in ("symbol", "any", "number", "float"):
        return _cell(head, t, space)
    if head == "nil":
        return ()
    branch = space.branches[head[1:]] if head.startswith("$") else None
    if branch and pieces[-1:] != ["("]:
        return (branch.tag,)
    parts: list[Any] = []
    while pieces[-1] not in (")", "]"):
        if pieces[-1] in (",", "("):
            pieces.pop()
        else:
            columns = branch.columns if branch else space.records.get(str(t), [])
            parts.append(_term(pieces, t[1] if isinstance(t, tuple) else columns[len(parts)][1], space))
    pieces.pop()
    return (branch.tag, *parts) if branch else tuple(parts)


def _spell(value: Any, t: Type, space: Namespace) -> str:
    if not isinstance(value, tuple):
        return f"{value:.9g}" if isinstance(value, float) else str(value)
    if value and isinstance(value[0], bytes):
        columns = space.branches[value[0].decode()].columns
        parts = [_spell(part, inner, space) for part, (_, inner) in zip(value[1:], columns, strict=True)]
        return f"${value[0].decode()}" + f"({', '.join(parts)})" * bool(parts)
    fields = space.records.get(str(t))
    if fields and not value:
        return "nil"
    types = [inner for _, inner in fields] if fields else [t[1] if isinstance(t, tuple) else "any"] * len(value)
    return f"[{', '.join(_spell(part, inner, space) for part, inner in zip(value, types, strict=True))}]"
