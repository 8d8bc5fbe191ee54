"""Code for the steps of a recursive relation, each of which adds what follows from the new rows of one atom."""

from collections import Counter

from ..planner import plan
from ..program import Atom, Rule, Term, used, variables
from ..runtime.units import StepCode
from .context import Module, Nest, key_of
from .rules import add_row, emit_rule


def recursive_atoms(rule: Rule) -> list[Atom]:
    return [goal for goal in rule.body if isinstance(goal, Atom) and goal.relation.group == rule.relation.group]


def carried_column(rules: list[Rule]) -> int:
    """The column of their relation that most of these rules only carry over from a recursive atom."""
    counts = Counter(column for rule in rules for column in range(len(rule.head)) if _only_user(rule, column))
    return max(counts, key=lambda column: (counts[column], column), default=0)


def emit_step(module: Module, name: str, rule: Rule, new: Atom) -> StepCode:
    nest, rest = Nest(module, rule.relation), [goal for goal in rule.body if goal is not new]
    with module.out.block(f"def P{name}(rows, new):"):
        emit_rule(nest, rule, rest, lambda: add_row(nest, rule), lambda: nest.loop_over_rows(new.terms, "new"))
    if module.profiles or not (carrier := _carrier(module, rule, new)):
        return StepCode(new.relation.key, f"P{name}")
    with module.out.block(f"def S{name}(sets, new, carried):"):
        _step_on_sets(Nest(module, rule.relation), rule, new, carrier)
    return StepCode(new.relation.key, f"P{name}", f"S{name}", "" if carrier is new else carrier.relation.key)


def _only_user(rule: Rule, column: int) -> Atom | None:
    """The recursive atom from which that column of the head comes, if the rule does nothing else with it."""
    carried = rule.head[column]
    users = [goal for goal in rule.body if carried in used(goal)]
    alone = len(users) == 1 and rule.head.count(carried) == 1
    return next((a for a in recursive_atoms(rule) if alone and a in users and a.terms.count(carried) == 1), None)


def _carrier(module: Module, rule: Rule, new: Atom) -> Atom | None:
    """The atom whose sets pass into the head's unchanged, if it is joined first or last."""
    column = carried_column(module.rules[rule.relation])
    atom = _only_user(rule, column) if len(rule.head) > 1 and len(rule.body) > 1 else None
    if not atom or len(atom.terms) < 2:
        return None
    if atom.terms[carried_column(module.rules[atom.relation])] != rule.head[column]:
        return None
    if atom is new:
        return atom
    *before, last = (goal for goal, _ in plan([g for g in rule.body if g is not new], used(new), rule.relation))
    is_bound = used(atom) - {rule.head[column]} <= used(new).union(*map(used, before))
    return atom if last is atom and is_bound else None


def _step_on_sets(nest: Nest, rule: Rule, new: Atom, carrier: Atom) -> None:
    carried = rule.head[carried_column(nest.module.rules[rule.relation])]
    others = [term for term in carrier.terms if term != carried]

    def key(terms: list[Term]) -> str:
        return key_of([nest.value(term) for term in terms if term != carried])

    def opening() -> None:
        if carrier is not new:
            nest.loop_over_rows(new.terms, "new")
            return
        names = [nest.fresh() for _ in others]
        nest.loop(f"{key_of(names)}, values", "carried.items()")
        for term, name in zip(others, names, strict=True):
            nest.match(term, name)

    def conclude() -> None:
        if carrier is not new:
            nest.require(f"(values := carried.get({key(others)}))")
        nest.line(f"sets[{key(rule.head)}] |= values")

    rest = [goal for goal in rule.body if goal not in (new, carrier)]
    emit_rule(nest, rule, rest, conclude, opening, variables(others))
