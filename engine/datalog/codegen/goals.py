"""Code for a rule body: a nest of tests and loops, inside which every goal holds."""

from ..functions import FUNCTIONS, souffle_variant
from ..planner import is_recursive_call, plan
from ..program import (
    Aggregate,
    Atom,
    Compute,
    Const,
    Construct,
    Cyclic,
    Equal,
    Goal,
    Negation,
    Term,
    used,
    variables,
)
from ..runtime.relations import Access
from . import tree_facts
from .context import Nest, identifier, key_of, tuple_of

_MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<="}


def emit_body(nest: Nest, body: list[Goal], wanted: frozenset[str] | None = None) -> None:
    """`wanted` are the variables that are used afterwards; None if each solution counts."""
    for goal, only_tested in plan(body, nest.bound, nest.head, wanted):
        match goal:
            case Atom() if only_tested:
                _exists(nest, goal)
            case Atom():
                _atom(nest, goal)
            case Equal(_, [left, right]):
                known, other = (left, right) if nest.has(left) else (right, left)
                nest.match(other, nest.value(known))
            case Compute():
                _compute(nest, goal)
            case Construct():
                _construct(nest, goal)
            case Cyclic():
                inputs = [nest.value(term) for term in goal.terms]
                nest.require(f"{_call(nest, goal, True)} is not NOTHING")
                nest.require(f"({goal.relation.key!r}, {key_of(inputs)}) in CYCLIC")
            case Negation():
                _negation(nest, goal)
            case Aggregate():
                _aggregate(nest, goal)


def _call(nest: Nest, goal: Atom | Cyclic, negative: bool) -> str:
    """`Z_name` is `A_name`, but tells the cycle solver that the caller is not monotonic in the answer."""
    relation = goal.relation
    prefix = "Z" if negative and relation.group == nest.head.group else "A"
    return f"{prefix}_{identifier(relation.key)}({', '.join(map(nest.value, goal.terms[: relation.inputs]))})"


def _atom(nest: Nest, atom: Atom) -> None:
    relation, terms = atom.relation, atom.terms
    if relation.form == "tree":
        tree_facts.emit(nest, atom)
    elif relation.form == "attribute":
        _attribute(nest, atom)
    elif relation.form == "computed":
        _computed(nest, atom)
    else:
        given = tuple(column for column, term in enumerate(terms) if nest.has(term))
        key = [nest.value(terms[column]) for column in given]
        how = "member" if len(given) == len(terms) else "index" if given else "scan"
        getter = nest.module.access(Access(relation.key, how, given, atom.own))
        if how == "member":
            nest.require(f"{getter}({tuple_of(key)})")
        else:
            nest.loop_over_rows(terms, f"{getter}({key_of(key)}, ())" if given else f"{getter}()", given)


def _exists(nest: Nest, atom: Atom) -> None:
    given = tuple(column for column, term in enumerate(atom.terms) if nest.has(term))
    getter = nest.module.access(Access(atom.relation.key, "index" if given else "scan", given, atom.own))
    key = key_of([nest.value(atom.terms[column]) for column in given])
    nest.require(f"{getter}({key})" if given else f"any({getter}())")


def _attribute(nest: Nest, atom: Atom) -> None:
    relation, call = atom.relation, _call(nest, atom, nest.negative)
    if _decided_by_guards(nest, atom):
        return
    outputs = atom.terms[relation.inputs :]
    if not outputs:
        nest.require(call)
    elif all(map(nest.has, outputs)):
        nest.require(f"{key_of([nest.value(term) for term in outputs])} {'==' if relation.one else 'in'} {call}")
    elif relation.one:
        answer = nest.let_present(call)
        for column, term in enumerate(outputs):
            nest.match(term, answer if len(outputs) == 1 else nest.let(f"{answer}[{column}]"))
    elif len(outputs) == 1:
        nest.loop(answer := nest.fresh(), call)
        nest.match(outputs[0], answer)
    else:
        nest.loop_over_rows(outputs, call)


def _decided_by_guards(nest: Nest, atom: Atom) -> bool:
    """Tests the inputs, to spare calls that have no answer. True if that makes the call itself needless."""
    guards, relation = nest.module.guards, atom.relation
    if nest.module.profiles:  # each rule must run, to be counted
        return False
    if guards.never_answers(relation):
        nest.require("False")
    for column, term in enumerate(atom.terms[: relation.inputs]):
        if not isinstance(term, Const) and (guard := guards.of_input(relation, column)):
            tree_facts.admit(nest, nest.value(term), guard)
            return guard.exact
    return False


def _computed(nest: Nest, atom: Atom) -> None:
    terms, items = atom.terms, nest.value(atom.terms[0])
    if atom.relation.key == "source_text":
        nest.match(terms[3], nest.let_present(f"source_text({', '.join(map(nest.value, terms[:3]))})"))
    elif atom.relation.key == "element" and nest.has(terms[1]):
        nest.require(f"0 <= {nest.value(terms[1])} < len({items})")
        nest.match(terms[2], nest.let(f"{items}[{nest.value(terms[1])}]"))
    elif atom.relation.key == "element":
        nest.loop_over_rows(terms[1:], f"enumerate({items})")
    elif nest.has(terms[1]):
        members = f"{{{items[1:-1]}}}" if isinstance(terms[0], Const) and terms[0].value else items
        nest.require(f"{nest.value(terms[1])} in {members}")
    else:
        nest.loop(item := nest.fresh(), f"dict.fromkeys({items})")
        nest.match(terms[1], item)


def _compute(nest: Nest, goal: Compute) -> None:
    module = nest.module
    name = souffle_variant(goal.function) if module.wraps else goal.function
    operands = [nest.value(term) for term in (goal.terms if goal.is_test else goal.terms[1:])]
    on_nodes = all(operand in nest.nodes for operand in operands)
    if on_nodes and name in ("position", "origin"):
        nest.match(goal.terms[0], operands[0])
        return
    if name in ("position", "origin"):
        [entity], function = operands, module.constant(f"function({name!r})")
        nest.match(
            goal.terms[0], nest.let_present(f"({entity} if {entity}.__class__ is int else {function}({entity}))")
        )
        return
    inline = "" if name.startswith("@") else FUNCTIONS[name.removeprefix("order ") if on_nodes else name].inline
    if inline:
        expression = inline.format(*operands)
    elif name in ("cat", "append"):
        expression = inline = " + ".join(operands)
    else:
        expression = f"{module.constant(f'function({name!r})')}({', '.join(operands)})"
        if name.startswith("order "):
            ints = " is ".join(f"{operand}.__class__" for operand in operands)
            expression = f"({f' {name[6:]} '.join(operands)} if {ints} is int else {expression})"
    if goal.is_test:
        nest.require(expression)
        return
    expression = f"wrap({expression})" if module.wraps else expression
    nest.match(goal.terms[0], nest.let(expression) if inline else nest.let_present(expression))


def _construct(nest: Nest, goal: Construct) -> None:
    whole, parts, tag = goal.terms[0], goal.terms[1:], [repr(goal.tag)] if goal.tag else []
    if all(map(nest.has, parts)):
        built = tuple_of(tag + [nest.value(part) for part in parts])
        nest.match(whole, built if nest.has(whole) else nest.let(built))
        return
    value = nest.value(whole)
    nest.require(f"{value}.__class__ is tuple and len({value}) == {len(tag) + len(parts)}")
    nest.require(f"{value}[0] == {tag[0]}" if tag else f"{value}[0].__class__ is not bytes")
    for index, part in enumerate(parts, len(tag)):
        nest.match(part, f"{value}[{index}]")


def _negation(nest: Nest, goal: Negation) -> None:
    for body in goal.bodies:
        out, trial = nest.module.out, nest.inner()
        found, mark = nest.fresh(), len(out.lines)
        out.line(f"{found} = False")
        trial.require("True")
        emit_body(trial, body, frozenset())
        if len(out.lines) == mark + 1:  # the body is one condition, and needs no flag
            del out.lines[mark]
            nest.require(f"not ({' and '.join(trial.conditions[1:]) or 'True'})")
            continue
        trial.line(f"{found} = True")
        trial.close(found)
        nest.require(f"not {found}")


def _aggregate(nest: Nest, goal: Aggregate) -> None:
    if goal.operator in ("min", "max") and len(goal.bodies) == 1 and _search(nest, goal):
        return
    if goal.operator == "rank":
        _rank(nest, goal)
        return
    found, items = _collect(nest, goal)
    if goal.operator == "count":
        result = nest.let(f"len({found})")
    elif goal.operator in ("list", "concat"):
        result = nest.let(f"tuple({items})" if goal.operator == "list" else f"{goal.separator!r}.join({items})")
    elif goal.operator == "sum":
        result = nest.let(f"wrap(sum({found}))" if nest.module.wraps else f"sum({found})")
    else:
        nest.require(found)
        ends = {"min": f"{items}[0]", "max": f"{items}[-1]"}
        result = nest.let(ends.get(goal.operator, f"sum({found}) / len({found})"))
    nest.match(goal.terms[0], result)


def _collect(nest: Nest, goal: Aggregate) -> tuple[str, str]:
    """The name of a list with an item for each solution, and an expression for their values in order."""
    found, seen = nest.fresh(), nest.fresh()
    several = len(goal.bodies) > 1 or goal.named_only
    nest.line(f"{found} = []" + f"; {seen} = set()" * several)
    ordered = goal.collected[1:] if goal.operator in ("list", "concat", "rank") else []
    in_order = f"by_keys({found})" if ordered else f"(in_order({found}) if len({found}) > 1 else {found})"
    for body in goal.bodies:
        inner = nest.inner()
        emit_body(inner, body)
        if several:  # a solution of two alternatives counts once
            solution = inner.let(tuple_of([inner.value(name) for name in goal.solution_variables()]))
            inner.require(f"{solution} not in {seen}")
            inner.line(f"{seen}.add({solution})")
        keys = [inner.value(term) for term in ordered]
        if keys and keys == inner.counters and not several:  # the loops meet the solutions in that order
            keys, in_order = [], found
        inner.line(f"{found}.append({key_of([*keys, *map(inner.value, goal.collected[:1])])})")
        inner.close()
    return found, in_order


def _rank(nest: Nest, goal: Aggregate) -> None:
    """The ranks of one group are worked out once, unless they rest on calls that a cycle may yet change."""
    ranks = nest.fresh()
    memo = "{}" if is_recursive_call(goal, nest.head) else nest.module.scratch_memo()
    group = key_of([nest.value(name) for name in sorted(goal.outer)])
    nest.line(f"{ranks} = {memo}.get({group})")
    inner = nest.inner()
    inner.require(f"{ranks} is None")
    _, items = _collect(inner, goal)
    inner.line(f"{ranks} = {memo}[{group}] = ranks_of({items})")
    inner.close()
    nest.match(goal.terms[0], nest.let_present(f"{ranks}.get({nest.value(goal.terms[1])})"))


def _search(nest: Nest, goal: Aggregate) -> bool:
    """A `min` or `max` of a plain relation's column walks an ordered index from the bound, to the first solution."""
    [body], target = goal.bodies, goal.collected[0]
    first = body[0] if body else None
    if not isinstance(first, Atom) or first.relation.form != "plain" or nest.has(target) or target not in first.terms:
        return False
    given = tuple(column for column, term in enumerate(first.terms) if nest.has(term))
    if not given and any(used(other) & goal.outer for other in body[1:] if not isinstance(other, Compute)):
        return False  # another literal narrows the search better
    column, descending = first.terms.index(target), goal.operator == "max"
    simple = first.relation.columns[column][1] in ("number", "float", "symbol")
    getter = nest.module.access(Access(first.relation.key, "ordered", given, by=column, simple=simple))
    arguments = [key_of([nest.value(first.terms[column]) for column in given]), str(descending)]
    best = nest.fresh()
    nest.line(f"{best} = None")
    inner, rest = nest.inner(), body[1:]
    early = [g for g in rest if isinstance(g, Compute) and not g.is_test and variables(g.terms[1:]) <= inner.bound]
    emit_body(inner, list(early))
    for sign, limit in _limits(rest, target):
        if inner.has(limit) and sign.startswith("<") == descending:
            arguments[2:] = [inner.value(limit), str(sign.endswith("="))]
    inner.loop_over_rows(first.terms, f"{getter}({', '.join(arguments)})", given)
    emit_body(inner, [other for other in rest if other not in early])
    inner.line(f"{best} = {inner.value(target)}")
    inner.close(f"{best} is not None")
    nest.require(f"{best} is not None")
    nest.match(goal.terms[0], best)
    return True


def _limits(body: list[Goal], target: Term) -> list[tuple[str, Term]]:
    """Each comparison of `target`, turned so that it stands on the left."""
    found = []
    for goal in body:
        if isinstance(goal, Compute) and (sign := goal.function.removeprefix("order ")) in _MIRRORED:
            left, right = goal.terms
            found += [(sign, right)] if left == target else [(_MIRRORED[sign], left)] if right == target else []
    return found
