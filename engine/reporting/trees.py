"""A source's typed tree, its facts and its symbol table."""

from collections.abc import Iterator
from typing import Any

from ..analysis.diagnostics import excerpt, location_of
from ..analysis.result import Analysis
from ..datalog.values import Row, in_order, spell
from ..parsing.tree import INDEX, KIND, LAST, PARENT, ROLE, fields_by_role

_INDENTS = 60  # a long chain would otherwise print quadratically


def nodes(analysis: Analysis) -> list[dict[str, Any]]:
    """In reading order. A field holds text or the ids of nodes."""
    tree, kinds = analysis._tree, analysis._analyzer._language.parser.kinds
    with analysis._analyzer._queries.session(tree) as backend:
        types = dict(in_order(backend.rows("type_name")))
    found = []
    for node, record in enumerate(tree.records, tree.first):
        kind = kinds[record[KIND]]
        fields = {field.name: held for field in kind.fields if (held := record[field.slot]) not in (None, ())}
        described = {"id": node, "kind": kind.name, "parent": record[PARENT], "type": types.get(node), "fields": fields}
        found.append(described | location_of(tree.place(node)).to_json(analysis.path))
    return found


def tree_lines(analysis: Analysis) -> Iterator[str]:
    tree, kinds = analysis._tree, analysis._analyzer._language.parser.kinds
    fields = fields_by_role(kinds)
    depths: dict[int | None, int] = {None: -1}
    for node, record in zip(nodes(analysis), tree.records, strict=True):
        depth = depths[node["id"]] = depths[record[PARENT]] + 1
        field = fields.get(record[ROLE])
        role = f"{field.name}{f'[{record[INDEX]}]' * field.is_list}: " if field else ""
        texts = [field.name for field in kinds[record[KIND]].fields if not field.holds_nodes]
        values = [f"{name}={excerpt(_spelled(held))}" for name, held in node["fields"].items() if name in texts]
        if record[LAST] == node["id"] and not values:
            values = [f"`{excerpt(tree.place(node['id']).text)}`"]
        typed = f": {node['type']}" * bool(node["type"])
        line = " ".join([f"{role}{node['kind']}", *values])
        yield f"{'  ' * min(depth, _INDENTS)}{line}{typed}  @{node['line']}:{node['column']}"


def _spelled(held: Any) -> str:
    return spell(tuple(held) if isinstance(held, list) else held)


def facts(analysis: Analysis) -> list[tuple[str, Row]]:
    tree, forest = analysis._tree, analysis._analyzer._backend.forest
    found: list[tuple[str, Row]] = []
    with analysis._analyzer._queries.session(tree):
        for node in range(tree.first, tree.first + len(tree.records)):
            kind = forest.kind_of(node)
            found.append((kind.name, (node,)))
            found += [(f"{kind.name}.{f.name}", row) for f in kind.fields for row in forest.field_rows(node, f)]
    return found


def fact_lines(analysis: Analysis) -> list[str]:
    return [f"{name}({', '.join(map(spell, row))})." for name, row in facts(analysis)]


def symbols(analysis: Analysis) -> tuple[list[str], list[dict[str, Any]]]:
    """The language's own table if it names one, else the declarations with their types."""
    name = analysis._analyzer._language.settings.get("symbols")
    if name and (relation := analysis._analyzer._queries.relation(name)):
        columns = [column for column, _ in relation.columns]
        return columns, analysis.query(f"{name}({', '.join(columns)})")
    types = 'type = concat t separator " | " : { type_name(declaration, t) }'
    rows = analysis.query(f"declaration(declaration, name, kind, scope), {types}")
    columns = ["name", "kind", "type", "declaration", "scope"]
    return columns, [{column: row[column] for column in columns} for row in rows]
