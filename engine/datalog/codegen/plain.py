"""Code for a plain relation: a seed, which adds the rows that need no recursion, and its steps."""

from dataclasses import replace

from ..planner import plan
from ..program import Atom, Const, Goal, Relation, Rule
from ..runtime.units import PlainCode
from .context import Module, Nest, identifier, tuple_of
from .rules import add_row, emit_rule
from .steps import carried_column, emit_step, recursive_atoms


def emit_plain(module: Module, relation: Relation, rules: list[Rule]) -> PlainCode:
    name = f"{identifier(relation.key)}{module.suffix}"
    recursion = {rule: recursive_atoms(rule) for rule in rules if rule.body}
    with module.out.block(f"def P_{name}(rows):"):
        _facts(module, [rule for rule in rules if not rule.body])
        _seed(module, [rule for rule, atoms in recursion.items() if not atoms])
    joins = [(rule, atom) for rule, atoms in recursion.items() for atom in atoms]
    steps = tuple(tuple(emit_step(module, f"{number}_{name}", *join)) for number, join in enumerate(joins))
    group = relation.group if relation.recursive else -1
    layout = len(relation.columns), carried_column(rules)
    return PlainCode(f"P_{name}", steps, layout, group, relation.static, relation.where, _sources(rules))


def _own_atom(rule: Rule) -> Atom | None:
    return next((goal for goal in rule.body if isinstance(goal, Atom) and goal.own), None)


def _sources(rules: list[Rule]) -> tuple[int | str, ...] | None:
    found: dict[int | str, None] = {}
    for atom in map(_own_atom, rules):
        if atom is None or (atom.relation.form == "tree" and atom.relation.kind is None):
            return None
        found[atom.relation.key if atom.relation.kind is None else atom.relation.kind] = None
    return tuple(found)


def _facts(module: Module, facts: list[Rule]) -> None:
    rows = [module.literal(tuple(term.value for term in fact.head if isinstance(term, Const))) for fact in facts]
    if rows:
        module.out.line(f"rows.update({tuple_of(rows)})")


def _seed(module: Module, rules: list[Rule]) -> None:
    """Rules that begin with a node of one kind share one loop over those nodes."""
    by_kind: dict[int, list[Rule]] = {}
    for rule in rules:
        if (atom := _own_atom(rule)) and atom.relation.kind is not None:
            by_kind.setdefault(atom.relation.kind, []).append(rule)
        else:
            _rule(Nest(module, rule.relation), rule, rule.body)
    for kind, grouped in by_kind.items():
        sharing = {rule: node for rule in grouped if not module.profiles and (node := _first_node(rule))}
        with module.out.block(f"if {kind} in OWN:"):
            for rule in grouped:
                if rule not in sharing:
                    _rule(Nest(module, rule.relation), rule, rule.body)
            if sharing:
                with module.out.block(f"for n in OWN[{kind}]:"):
                    module.out.line("t = N[n]")
                    for rule, node in sharing.items():
                        nest = Nest(module, rule.relation, {node: "n"}, {"n": "t"}, {"n": kind}, {"n"}, loops_around=1)
                        _rule(nest, rule, [_in_any_layer(goal) for goal in rule.body])


def _in_any_layer(goal: Goal) -> Goal:
    return replace(goal, own=False) if isinstance(goal, Atom) and goal.own else goal


def _first_node(rule: Rule) -> str | None:
    """The variable of the nodes over which the rule's outermost loop runs, if nothing is tested before it."""
    first, _ = plan(rule.body, frozenset(), rule.relation)[0]
    own = isinstance(first, Atom) and first.own and isinstance(first.terms[0], str)
    return str(first.terms[0]) if own else None


def _rule(nest: Nest, rule: Rule, body: list[Goal]) -> None:
    emit_rule(nest, rule, body, lambda: add_row(nest, rule))
