"""Enters a file's directives into its namespace."""

import string
from collections.abc import Mapping

from ...errors import did_you_mean
from ..checks import EXTRAS, CheckSpec, Part, Template
from ..program import Branch, Column, Form, Relation
from .names import Names
from .syntax import Mistake, Syntax, doc_comment, unquote


def name_type(item: Syntax, names: Names) -> None:
    """Records and data types get their names first, so that they can refer to each other."""
    if item.kind in ("RecordType", "DataType"):
        _check_new(item.name, names.own.types, "type")
        names.own.types[item.name.text] = item.name.text


def declare_alias(item: Syntax, names: Names) -> None:
    _check_new(item.name, names.own.types, "type")
    members = {names.type(member) for member in item.members}
    if len(members) > 1:
        raise Mistake(item.place, "the members of a union must have one base type; use branches to mix types")
    names.own.types[item.name.text] = members.pop()


def declare(item: Syntax, names: Names, taken: set[str]) -> None:
    """`taken` holds the keys of all relations so far."""
    match item.kind:
        case "RecordType":
            names.own.records[item.name.text] = _columns(item.columns, names)
        case "DataType":
            for branch in item.branches:
                _check_new(branch.name, names.own.branches, "branch")
                name = branch.name.text
                names.own.branches[name] = Branch(name.encode(), item.name.text, _columns(branch.columns, names))
        case "Functor":
            if names.own.owner == "user":
                raise Mistake(item.place, "only a language can declare a functor, since rule files run no Python")
            names.own.functors[item.name.text] = (_columns(item.columns, names), names.type(item.result))
        case "Relation":
            for name in item.names:
                _relation(name, item.columns, "plain", names, taken)
        case "Attribute":
            relation = _relation(item.name, [*item.inputs, *item.outputs], "attribute", names, taken)
            relation.inputs, relation.one = len(item.inputs), bool(item.one) and bool(item.outputs)
        case "Check":
            relation = _relation(item.name, item.columns, "plain", names, taken)
            relation.check = _check(item, relation)


def mark(item: Syntax, names: Names) -> None:
    for name in item.names:
        relation = names.relation(name.text, name.place)
        if relation.owner != names.own.owner:
            raise Mistake(name.place, f"`{name.text}` is declared elsewhere, so it cannot be marked here")
        relation.marks.add(item.word)


def declare_extra(name: str, names: Names) -> None:
    """Declare `check.help` and its like, when a rule first has one as its head."""
    check_name, _, extra = name.rpartition(".")
    check = names.own.relations.get(check_name)
    if check and check.check and extra in EXTRAS and name not in names.own.relations:
        columns = check.columns + EXTRAS[extra]
        names.own.relations[name] = Relation(
            f"{check.key}.{extra}", name, columns, "attribute", check.owner, check.where, inputs=len(check.columns)
        )


def _check_new(name: Syntax, declared: Mapping[str, object], what: str) -> None:
    if name.text in declared:
        first = getattr(declared[name.text], "where", "")
        raise Mistake(name.place, f"the {what} `{name.text}` is already declared{f', at {first}' * bool(first)}")


def _columns(columns: list[Syntax], names: Names) -> list[Column]:
    return [(column.name.text, names.type(column.type)) for column in columns]


def _relation(name: Syntax, columns: list[Syntax], form: Form, names: Names, taken: set[str]) -> Relation:
    space, text = names.own, name.text
    _check_new(name, space.relations, "relation")
    key = f"{space.owner}:{text}" if text in taken or space.owner == "user" else text
    taken.add(key)
    where = str(name.place).rpartition(":")[0]
    relation = Relation(key, text, _columns(columns, names), form, space.owner, where, doc_comment(name.place))
    relation.type_names = [column.type.place.text for column in columns]
    space.relations[text] = relation
    return relation


def _check(item: Syntax, relation: Relation) -> CheckSpec:
    columns = [name for name, _ in relation.columns]
    types = tuple(t for _, t in relation.columns)
    if types[:1] != ("entity",):
        raise Mistake(item.name.place, "a check's first column is what to underline: a `Node` or an `Entity`")

    def column(name: str, at: Syntax, wanted: str | None = None) -> int:
        if name not in columns:
            raise Mistake(at.place, f"`{relation.name}` has no column `{name}`{did_you_mean(name, columns)}")
        if wanted and types[columns.index(name)] != wanted:
            raise Mistake(at.place, f"the column `{name}` must be {'a `Node`' if wanted == 'entity' else 'a `symbol`'}")
        return columns.index(name)

    def template(text: Syntax) -> Template:
        try:
            pieces = list(string.Formatter().parse(unquote(text.text)))
        except ValueError:
            raise Mistake(text.place, "a brace here is unmatched; write `{{` or `}}` for a brace itself") from None
        parts = [part for fixed, name, _, _ in pieces for part in (fixed, "" if name is None else column(name, text))]
        return tuple(part for part in parts if part != "")

    def part(value: Syntax) -> Part:
        return unquote(value.text) if value.kind == "String" else column(value.text, value)

    spec = CheckSpec(relation.key, relation.name.replace("_", "-"), types, "", ())
    for clause in item.clauses:
        first, last = (clause.values[0], clause.values[-1]) if clause.values else (clause, clause)
        match clause.word:
            case "error" | "warning":
                spec = spec._replace(severity=clause.word, message=template(last))
            case "severity":
                spec = spec._replace(severity=column(first.text, first, "symbol"), message=template(last))
            case "upstream":
                spec = spec._replace(upstream=(*spec.upstream, *map(part, clause.values)))
            case "phase":
                spec = spec._replace(phase=first.text if first.text in ("syntax", "semantic") else part(first))
            case "related":
                spec = spec._replace(related=(*spec.related, (column(first.text, first, "entity"), template(last))))
            case "fix":
                spec = spec._replace(fixes=(*spec.fixes, (column(first.text, first, "entity"), template(last))))
            case "help":
                spec = spec._replace(help=(*spec.help, template(last)))
            case "optional":
                spec = spec._replace(optional=True)
    if spec.severity == "":
        raise Mistake(item.name.place, 'a check needs a message: add `error "…"` or `warning "…"` after its columns')
    return spec
