"""Code for a plain relation: a seed adds the rows that need no recursion; steps add what follows from new rows."""

from dataclasses import replace

from ..planner import plan
from ..program import Atom, Const, Goal, Relation, Rule, used, variables
from ..runtime.relations import Access
from ..runtime.units import PlainCode
from .context import Module, Nest, identifier, key_of, tuple_of
from .rules import emit_rule


def emit_plain(module: Module, relation: Relation, rules: list[Rule]) -> PlainCode:
    name = f"{identifier(relation.key)}{module.suffix}"
    recursion = {rule: _recursive_atoms(rule) for rule in rules if rule.body}
    with module.out.block(f"def P_{name}(rows):"):
        _facts(module, [rule for rule in rules if not rule.body])
        _seed(module, [rule for rule, atoms in recursion.items() if not atoms])
    steps: list[tuple[str, str]] = []
    for rule, atoms in recursion.items():
        for atom in atoms:
            steps.append((f"P{len(steps)}_{name}", atom.relation.key))
            with module.out.block(f"def {steps[-1][0]}(rows, new):"):
                _step(module, rule, atom)
    group = relation.group if relation.recursive else -1
    return PlainCode(f"P_{name}", tuple(steps), group, relation.static, relation.where, _sources(rules))


def _own_atom(rule: Rule) -> Atom | None:
    return next((goal for goal in rule.body if isinstance(goal, Atom) and goal.own), None)


def _sources(rules: list[Rule]) -> tuple[int | str, ...] | None:
    found: dict[int | str, None] = {}
    for atom in map(_own_atom, rules):
        if atom is None or (atom.relation.form == "tree" and atom.relation.kind is None):
            return None
        found[atom.relation.key if atom.relation.kind is None else atom.relation.kind] = None
    return tuple(found)


def _recursive_atoms(rule: Rule) -> list[Atom]:
    return [goal for goal in rule.body if isinstance(goal, Atom) and goal.relation.group == rule.relation.group]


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
    emit_rule(nest, rule, body, lambda: _add_row(nest, rule))


def _add_row(nest: Nest, rule: Rule) -> None:
    nest.line(f"rows.add({tuple_of([nest.value(term) for term in rule.head])})")


def _step(module: Module, rule: Rule, new: Atom) -> None:
    nest, rest = Nest(module, rule.relation), [goal for goal in rule.body if goal is not new]
    if not module.profiles and (carrier := _carrier(rule, new, rest)):
        _step_on_sets(nest, rule, new, carrier)
    else:
        emit_rule(nest, rule, rest, lambda: _add_row(nest, rule), lambda: nest.loop_over_rows(new.terms, "new"))


def _carrier(rule: Rule, new: Atom, rest: list[Goal]) -> Atom | None:
    """The recursive atom whose last column does nothing but pass into the head's, if it is joined first or last."""
    if len(rule.head) < 2 or not rest or not isinstance(carried := rule.head[-1], str):
        return None
    users = [goal for goal in rule.body if carried in used(goal)]
    if len(users) != 1 or rule.head.count(carried) != 1:
        return None
    atom = next((atom for atom in _recursive_atoms(rule) if atom in users), None)
    if not atom or not 0 < atom.terms.index(carried) == len(atom.terms) - 1:
        return None
    if atom is new:
        return atom
    *before, last = (goal for goal, _ in plan(rest, used(new), rule.relation))
    return atom if last is atom and used(atom) - {carried} <= used(new).union(*map(used, before)) else None


def _step_on_sets(nest: Nest, rule: Rule, new: Atom, carrier: Atom) -> None:
    """The carried values move a set at a time, so that it costs little to derive one row in many ways."""
    out, others = nest.module.out, carrier.terms[:-1]

    def opening() -> None:
        out.line("sets = as_sets(())")
        if carrier is new:
            nest.loop("others, values", "as_sets(new).items()")
            for column, term in enumerate(others):
                nest.match(term, f"others[{column}]")
        else:
            getter = nest.module.access(Access(carrier.relation.key, "index", tuple(range(len(others))), carrier.own))
            out.line(f"under = LastColumns(lambda key: {getter}(key, ()))")
            nest.loop_over_rows(new.terms, "new")

    def conclude() -> None:
        values = "values" if carrier is new else f"under[{key_of([nest.value(term) for term in others])}]"
        nest.line(f"sets[{tuple_of([nest.value(term) for term in rule.head[:-1]])}] |= {values}")

    rest = [goal for goal in rule.body if goal not in (new, carrier)]
    emit_rule(nest, rule, rest, conclude, opening, variables(others))
    out.line("add_sets(rows, sets)")
