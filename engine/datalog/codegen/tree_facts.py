"""Code for facts about the tree, which reads the nodes' records directly: `N[n]` is the record of node `n`."""

from ...parsing.tree import INDEX, KIND, LAST, PARENT, ROLE, Field, role_of
from ..program import Atom, Term
from ..runtime.relations import Access
from .context import Nest, key_of
from .guards import Guard


def record(nest: Nest, node: str) -> str:
    """The caller must test it: for an attribute's input that is no node, it is `NO_RECORD`, which passes no test."""
    if node not in nest.records:
        _require_node(nest, node)
        nest.records[node] = nest.let(f"N[{node}]")
    nest.nodes.add(node)
    return nest.records[node]


def _require_node(nest: Nest, node: str) -> None:
    if node not in nest.nodes:
        nest.require(f"{node}.__class__ is int")
        nest.nodes.add(node)


def admit(nest: Nest, node: str, guard: Guard) -> None:
    """Require that the guard admits `node`."""
    kinds = guard.kinds
    if node in nest.kinds:
        if nest.kinds[node] in kinds:
            return
        kinds = frozenset()
    held = record(nest, node)
    tests = [
        nest.module.among(f"{held}[{item}]", wanted) for item, wanted in ((KIND, kinds), (ROLE, guard.roles)) if wanted
    ]
    nest.require(f"({' or '.join(tests) or False})")
    if len(kinds) == 1 and not guard.roles:
        [nest.kinds[node]] = kinds


def _of_kind(nest: Nest, node: str, kind: int) -> str:
    held = record(nest, node)
    if nest.kinds.get(node) != kind:
        nest.require(f"{held}[{KIND}] == {kind}")
        nest.kinds[node] = kind
    return held


def emit(nest: Nest, atom: Atom) -> None:
    first, relation, field = atom.terms[0], atom.relation, atom.relation.tree_field
    if field and field.holds_nodes and nest.has(atom.terms[-1]):
        _from_child(nest, atom, field)
    elif relation.key == "child" and nest.has(atom.terms[3]):
        _as_child(nest, atom)
    elif nest.has(first):
        _from_node(nest, atom)
    elif relation.key == "parent" and nest.has(atom.terms[1]):
        nest.loop(node := nest.fresh(), f"children({nest.value(atom.terms[1])})")
        nest.nodes.add(node)
        nest.match(first, node)
    elif atom.own or (relation.kind is None and not any(map(nest.has, atom.terms))):
        every = f"range({'FIRST[0]' if atom.own else 0}, len(N))"
        nest.loop(node := nest.fresh(), every if relation.kind is None else f"OWN.get({relation.kind}, ())")
        nest.nodes.add(node)
        nest.kinds |= {} if relation.kind is None else {node: relation.kind}
        nest.match(first, node)
        _from_node(nest, atom)
        return
    else:
        given = tuple(column for column, term in enumerate(atom.terms) if nest.has(term))
        getter = nest.module.access(Access(relation.key, "index" if given else "scan", given))
        key = f"{key_of([nest.value(atom.terms[column]) for column in given])}, ()" if given else ""
        nest.loop_over_rows(atom.terms, f"{getter}({key})", given)
        nest.nodes.add(nest.value(first))
    if atom.own:
        nest.require(f"position({nest.value(first)}) >= FIRST[0]")


def _from_child(nest: Nest, atom: Atom, field: Field) -> None:
    held = record(nest, nest.value(atom.terms[-1]))
    nest.require(f"{held}[{ROLE}] == {role_of(kind := atom.relation.kind or 0, field.slot)}")
    nest.match(atom.terms[0], f"{held}[{PARENT}]")
    nest.nodes.add(parent := nest.value(atom.terms[0]))
    nest.kinds[parent] = kind
    if field.is_list:
        nest.match(atom.terms[1], f"{held}[{INDEX}]")


def _as_child(nest: Nest, atom: Atom) -> None:
    held = record(nest, nest.value(atom.terms[3]))
    nest.require(f"{held}[{ROLE}] > 0")
    parent = f"{held}[{PARENT}]"
    nest.nodes.add(parent)
    nest.match(atom.terms[0], parent)
    nest.match(atom.terms[1], f"FIELD_NAMES[{held}[{ROLE}]]")
    nest.match(atom.terms[2], f"{held}[{INDEX}]")


def _from_parent(nest: Nest, atom: Atom) -> None:
    parent, name, index, child = atom.terms
    node, fields = nest.value(parent), nest.module.guards.fields_named(name)
    if len({field.is_list for field in fields.values()}) == 1:  # all kinds hold it alike, so it can be read in line
        slots = nest.module.constant(repr({kind: field.slot for kind, field in fields.items()}))
        held, field = record(nest, node), next(iter(fields.values()))
        slot = nest.let_present(f"{slots}.get({held}[{KIND}])")
        if not field.is_list:
            nest.match(index, "0")
        _field(nest, [parent, index, child], f"{held}[{slot}]", field)
    elif nest.has(name):
        held = nest.let(f"field_nodes({node}, {nest.value(name)})")
        _field(nest, [parent, index, child], held, Field("", 0, is_list=True, holds_nodes=True))
    else:
        _require_node(nest, node)
        nest.loop(each := nest.fresh(), f"children({node})")
        nest.nodes.add(each)
        nest.match(child, each)
        _as_child(nest, atom)


def _from_node(nest: Nest, atom: Atom) -> None:
    relation, terms, node = atom.relation, atom.terms, nest.value(atom.terms[0])
    if relation.kind is not None:
        if nest.kinds.get(node) != relation.kind or relation.tree_field:
            held = _of_kind(nest, node, relation.kind)
            if relation.tree_field:
                _field(nest, terms, f"{held}[{relation.tree_field.slot}]", relation.tree_field)
    elif relation.key == "child":
        _from_parent(nest, atom)
    elif relation.key == "node":
        _require_node(nest, node)
    elif relation.key == "kind":
        _require_node(nest, node)
        nest.match(terms[1], nest.let(f"KIND_NAMES[{record(nest, node)}[{KIND}]]"))
    elif relation.key in ("parent", "last_descendant"):
        other = nest.let_present(f"{record(nest, node)}[{PARENT if relation.key == 'parent' else LAST}]")
        nest.nodes.add(other)
        nest.match(terms[1], other)
    else:
        row = nest.let_present(f"fact_{relation.key}({node})")
        for column, term in enumerate(terms[1:]):
            nest.match(term, f"{row}[{column}]")


def _field(nest: Nest, terms: list[Term], held: str, field: Field) -> None:
    if not field.is_list:
        value = nest.let_present(held)
    elif nest.has(terms[1]):
        index = nest.value(terms[1])
        nest.require(f"0 <= {index} < len({held})")
        value = nest.let(f"{held}[{index}]")
    elif not field.holds_nodes:
        index, value = nest.fresh(), nest.fresh()
        nest.loop(f"{index}, {value}", f"enumerate({held})", index)
        nest.match(terms[1], index)
    else:
        nest.loop(value := nest.fresh(), held, f"N[{value}][{INDEX}]")
        nest.match(terms[1], f"N[{value}][{INDEX}]")
    if field.holds_nodes:
        nest.nodes.add(value)
    nest.match(terms[-1], value)
