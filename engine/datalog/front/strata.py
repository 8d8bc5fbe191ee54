"""Groups relations that depend on each other, rejects cycles that have no meaning, and finds what reads the tree."""

from collections.abc import Iterator

from ...parsing.files import Place
from ..program import Atom, Cyclic, Program, Relation, walk
from .syntax import Mistake

_Edges = dict[Relation, list[tuple[Relation, bool, Place]]]  # what is read, whether negatively, and where


def stratify(program: Program, layered: bool) -> Iterator[Mistake]:
    """Fills in each relation's `group`, `recursive` and `static`, and marks each plain rule's `own` literal."""
    edges: _Edges = {relation: [] for relation in program.relations}
    for relation in edges:
        for rule in program.rules.get(relation, ()):
            for goal, negative in walk(rule.body):
                if isinstance(goal, Atom | Cyclic):
                    edges[relation].append((goal.relation, negative or isinstance(goal, Cyclic), goal.place))
    first_group = 1 + max(r.group for space in program.namespaces for r in space.relations.values())
    for number, group in enumerate(_groups(edges), first_group):
        members = set(group)
        read = [edge for relation in group for edge in edges[relation]]
        static = all(target.static for target, _, _ in read if target not in members)
        recursive = any(target in members for target, _, _ in read)
        for relation in group:
            relation.group, relation.static, relation.recursive = number, static, recursive
        if recursive:
            yield from _meaningless_cycles(members, edges)
    for relation, rules in program.rules.items():
        for rule in rules if layered and relation.form == "plain" else ():
            for index, goal in enumerate(rule.body):
                if isinstance(goal, Atom) and not goal.relation.static and goal.relation.form in ("plain", "tree"):
                    rule.body[index] = Atom(goal.place, goal.relation, goal.terms, own=True)
                    break


def _groups(edges: _Edges) -> list[list[Relation]]:
    """Tarjan's components, each after those that it reads. Importing NetworkX would double a rule author's wait."""
    groups: list[list[Relation]] = []
    stack: list[Relation] = []
    lowest: dict[Relation, int] = {}

    def visit(relation: Relation) -> None:
        depth = lowest[relation] = len(stack)
        stack.append(relation)
        for target, _, _ in edges[relation]:
            if target in edges:
                if target not in lowest:
                    visit(target)
                lowest[relation] = min(lowest[relation], lowest[target])
        if lowest[relation] == depth:
            groups.append(stack[depth:])
            lowest.update(dict.fromkeys(stack[depth:], len(edges)))
            del stack[depth:]

    for relation in edges:
        if relation not in lowest:
            visit(relation)
    return groups


def _meaningless_cycles(members: set[Relation], edges: _Edges) -> Iterator[Mistake]:
    forms = {relation.form for relation in members}
    if forms == {"attribute"}:
        return
    for relation in sorted(members, key=lambda relation: relation.key):
        for target, negative, place in edges[relation]:
            if target not in members:
                continue
            if relation.form == "plain" and target.form == "attribute":
                mend = f"make `{relation.name}` an attribute, or break the cycle"
                cycle = _cycle(relation, target, edges)
                yield Mistake(place, f"a cycle holds both a plain relation and an attribute: {cycle}; {mend}")
            elif negative and forms == {"plain"}:
                cycle = _cycle(relation, target, edges)
                mend = "make these attributes, or break the cycle"
                yield Mistake(place, f"negation or aggregation in a cycle: {cycle}; {mend}")


def _cycle(relation: Relation, target: Relation, edges: _Edges) -> str:
    import networkx

    graph = networkx.DiGraph((source, edge[0]) for source, read in edges.items() for edge in read)
    return " → ".join(step.name for step in [relation, *networkx.shortest_path(graph, target, relation)])
