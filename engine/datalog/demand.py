"""Magic sets for whole programs: a recursive relation that is only asked about constants derives only those rows."""

from .front.binding import missing
from .program import Atom, Const, Goal, Program, Relation, Rule, relations_read, used, variables, walk


def restrict_to_demand(program: Program) -> bool:
    """True if any relation was restricted; the program must then be stratified again."""
    candidates = [relation for relation in program.relations if _qualifies(program, relation)]
    return bool([relation for relation in candidates if _restrict(program, relation)])


def _qualifies(program: Program, relation: Relation) -> bool:
    alone = not any(other.group == relation.group for other in program.relations if other is not relation)
    return relation.form == "plain" and relation.recursive and alone and not relation.marks


def _restrict(program: Program, relation: Relation) -> bool:
    others = [rule for head, rules in program.rules.items() if head is not relation for rule in rules]
    uses = [g for rule in others for g, _ in walk(rule.body) if isinstance(g, Atom) and g.relation is relation]
    columns = [c for c in range(len(relation.columns)) if all(isinstance(use.terms[c], Const) for use in uses)]
    if not uses or not columns:
        return False
    wanted = Relation(
        f"{relation.key}:wanted", relation.name, [relation.columns[c] for c in columns], where=relation.where
    )
    demands = [Rule(use.place, wanted, [use.terms[c] for c in columns], []) for use in uses]
    guarded = []
    for rule in program.rules[relation]:
        guard = Atom(rule.place, wanted, [rule.head[c] for c in columns])
        guarded.append(Rule(rule.place, relation, rule.head, [guard, *rule.body]))
        joined, bound = _joined(guard, [goal for goal in rule.body if relation not in relations_read(goal)])
        for call in (goal for goal in rule.body if isinstance(goal, Atom) and goal.relation is relation):
            asked = [call.terms[c] for c in columns]
            if not variables(asked) <= bound:
                return False
            demands.append(Rule(rule.place, wanted, asked, joined))
    program.relations.append(wanted)
    program.rules |= {wanted: demands, relation: guarded}
    return True


def _joined(guard: Atom, goals: list[Goal]) -> tuple[list[Goal], frozenset[str]]:
    """The guard and the relations that join with it. Arithmetic stays out, since demand for it need not end."""
    joined: list[Goal] = [guard]
    bound, rest = used(guard), [goal for goal in goals if isinstance(goal, Atom)]
    while ready := [goal for goal in rest if used(goal) & bound and not missing(goal, bound)]:
        joined += ready
        bound = bound.union(*map(used, ready))
        rest = [goal for goal in rest if goal not in ready]
    return joined, bound
