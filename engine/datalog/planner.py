"""Orders the goals of a rule body: tests first, then joins on bound columns, and scans last."""

from .front.binding import missing
from .program import Aggregate, Atom, Compute, Construct, Equal, Goal, Negation, Relation, relations_read, used

TREE_TEST, TEST, OWN, STEP, RECURSIVE_CALL, DEFERRED, SELECTION, SCAN, FOR_THE_HEAD = range(9)


def is_recursive_call(goal: Goal, head: Relation) -> bool:
    return head.form == "attribute" and any(read.group == head.group for read in relations_read(goal))


def plan(
    body: list[Goal], bound: frozenset[str], head: Relation, wanted: frozenset[str] | None = None
) -> list[tuple[Goal, bool]]:
    """Each goal, and whether it is enough to test that its relation has a fitting row."""
    waiting, ordered = list(body), []
    recursive = {goal for goal in body if head.recursive and is_recursive_call(goal, head)}
    costly = {goal for goal in body if any(read.form == "attribute" for read in relations_read(goal))}
    uses = {goal: used(goal) for goal in body}
    while waiting:
        best, best_cost, after_call, tested = waiting[0], FOR_THE_HEAD + 1, False, set()
        for goal in waiting:
            if missing(goal, bound):
                continue
            new = uses[goal] - bound
            if goal in recursive:
                cost, after_call = RECURSIVE_CALL, True
            else:
                needed = not new or any(new & uses[other] for other in waiting if other is not goal)
                cost = _cost(goal, bound, new, goal in costly, needed, after_call)
                if not needed and wanted is not None and not new & wanted and _is_plain_lookup(goal, new):
                    cost = TEST
                    tested.add(goal)
            if cost < best_cost:
                best, best_cost = goal, cost
        waiting.remove(best)
        ordered.append((best, best in tested))
        bound |= uses[best]
    return ordered


def _is_plain_lookup(goal: Goal, new: frozenset[str]) -> bool:
    return isinstance(goal, Atom) and goal.relation.form == "plain" and sum(t in new for t in goal.terms) == len(new)


def _cost(goal: Goal, bound: frozenset[str], new: frozenset[str], costly: bool, needed: bool, after_call: bool) -> int:
    if isinstance(goal, Equal | Construct | Compute):
        takes_apart = isinstance(goal, Construct) and goal.terms[0] not in new
        return TEST if needed or takes_apart else FOR_THE_HEAD
    if isinstance(goal, Negation) and goal.last:
        return FOR_THE_HEAD
    if not isinstance(goal, Atom):
        return TEST if not (costly or isinstance(goal, Aggregate)) else DEFERRED if after_call and not needed else STEP
    relation = goal.relation
    if relation.form == "tree" and (cost := _tree_cost(goal, new, needed)) is not None:
        return cost
    if not new and not costly:
        return TEST
    if goal.own:
        return OWN
    if relation.form in ("attribute", "computed") or used(goal) & bound:
        return DEFERRED if after_call and new and not (relation.one and relation.form != "tree" and needed) else STEP
    return SELECTION if len(new) < len(goal.terms) else SCAN


def _tree_cost(goal: Atom, new: frozenset[str], needed: bool) -> int | None:
    """The cost of a fact that is read straight from one node's record."""
    relation, field = goal.relation, goal.relation.tree_field
    if relation.key == "child":
        return TREE_TEST if goal.terms[3] not in new or new.isdisjoint(goal.terms[:3]) else None
    if goal.terms[0] in new:
        return TREE_TEST if field and field.holds_nodes and goal.terms[-1] not in new else None
    if relation.kind is not None:
        picks_one = not field or not field.is_list or goal.terms[1] not in new
        return TREE_TEST if picks_one or (field and field.holds_nodes and goal.terms[2] not in new) else None
    if relation.key in ("node", "kind", "parent", "last_descendant"):
        return TREE_TEST
    return STEP if needed else FOR_THE_HEAD
