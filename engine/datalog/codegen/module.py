"""Writes a program as one Python module. Its `UNIT` tells a workspace what it defines."""

import pickle

from ..program import Atom, Const, Program, Relation, Rule, walk
from ..runtime.units import AttributeCode, PlainCode, Unit
from .attributes import default_answer, emit_attribute, is_memoised
from .context import Module, Nest, identifier, tuple_of
from .rules import emit_rule


def generate_module(
    program: Program, suffix: str = "", *, wraps: bool = False, profiles: bool = False, interface: bool = True
) -> str:
    """`wraps` gives numbers 32 bits. `interface` stores the declarations, for rules that are compiled later."""
    module = Module(suffix, wraps, profiles)
    plain, attributes = {}, {}
    for relation in dict.fromkeys([*program.relations, *program.rules]):
        rules = program.rules.get(relation, [])
        if relation.form == "plain":
            plain[relation.key] = tuple(_plain(module, relation, rules))
        else:
            emit_attribute(module, relation, rules)
            attributes[relation.key] = tuple(_describe(relation, rules))
    out = module.out
    module.rule_lines.append((len(out.lines) + 1, ""))
    out.line(*(f"{name} = {source}" for source, name in module.constants.items()))
    out.line(*(f"{name} = {{}}" for name in module.memos))
    goals = [goal for rules in program.rules.values() for rule in rules for goal, _ in walk(rule.body)]
    shared = [goal.relation for goal in goals if isinstance(goal, Atom) and not goal.own]
    unit = Unit(
        plain=plain,
        attributes=attributes,
        accesses=tuple((name, *access) for access, name in module.accesses.items()),
        checks=tuple((tuple(r.check), _triggers(program.rules.get(r, []))) for r in program.relations if r.check),
        read_across_layers=tuple(sorted({r.key for r in shared if r.form == "plain" and not r.static})),
        scratch_memos=tuple(module.memos),
        rule_lines=tuple(module.rule_lines),
        warnings=tuple(map(str, program.warnings)),
    )
    if interface:
        out.line(f"DECLARATIONS = {pickle.dumps(program.namespaces, protocol=4)!r}")
    out.line("inf = 1e999", f"UNIT = {tuple(unit)!r}")
    return out.source()


def _describe(relation: Relation, rules: list[Rule]) -> AttributeCode:
    return AttributeCode(
        name=identifier(relation.key),
        memoised=is_memoised(relation, rules),
        recursive=relation.recursive,
        static=relation.static,
        about_nodes=any(t == "entity" for _, t in relation.columns[: relation.inputs]),
        empty=None if relation.one else () if relation.outputs else False,
        default=default_answer(relation),
    )


def _own_kind(rule: Rule) -> int | None:
    return next((goal.relation.kind for goal in rule.body if isinstance(goal, Atom) and goal.own), None)


def _triggers(rules: list[Rule]) -> tuple[int, ...] | None:
    """The node kinds of which a source must have one for these rules to derive anything; None if unknown."""
    kinds = [_own_kind(rule) for rule in rules]
    return None if None in kinds else tuple(sorted({kind for kind in kinds if kind is not None}))


def _plain(module: Module, relation: Relation, rules: list[Rule]) -> PlainCode:
    """A seed function adds the rows that need no recursion; each step adds those that follow from new rows."""
    out, name = module.out, f"{identifier(relation.key)}{module.suffix}"
    facts = [rule for rule in rules if not rule.body]
    recursion = {rule: _recursive_atoms(rule) for rule in rules if rule.body}
    with out.block(f"def P_{name}(rows):"):
        if facts:
            rows = [
                module.literal(tuple(term.value for term in fact.head if isinstance(term, Const))) for fact in facts
            ]
            out.line(f"rows.update({tuple_of(rows)})")
        by_kind: dict[int | None, list[Rule]] = {}
        for rule in (rule for rule, atoms in recursion.items() if not atoms):
            by_kind.setdefault(_own_kind(rule), []).append(rule)
        for kind, grouped in by_kind.items():
            with out.block("if True:" if kind is None else f"if {kind} in OWN:"):
                for rule in grouped:
                    _plain_rule(module, rule, None)
    steps: list[tuple[str, str]] = []
    for rule, atoms in recursion.items():
        for atom in atoms:
            steps.append((f"P{len(steps)}_{name}", atom.relation.key))
            with out.block(f"def {steps[-1][0]}(rows, new):"):
                _plain_rule(module, rule, atom)
    return PlainCode(
        f"P_{name}", tuple(steps), relation.group if relation.recursive else -1, relation.static, relation.where
    )


def _recursive_atoms(rule: Rule) -> list[Atom]:
    return [goal for goal in rule.body if isinstance(goal, Atom) and goal.relation.group == rule.relation.group]


def _plain_rule(module: Module, rule: Rule, new: Atom | None) -> None:
    nest = Nest(module, rule.relation)
    emit_rule(
        nest,
        rule,
        [goal for goal in rule.body if goal is not new],
        lambda: nest.line(f"rows.add({tuple_of([nest.value(term) for term in rule.head])})"),
        (lambda: nest.loop_over_rows(new.terms, "new")) if new else None,
    )
