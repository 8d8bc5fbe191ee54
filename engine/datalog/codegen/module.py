"""Writes a program as one Python module. Its `UNIT` tells a workspace what it defines."""

import pickle

from ..program import Atom, Program, Relation, walk
from ..runtime.units import AttributeCode, Unit
from .attributes import default_answer, emit_attribute, has_memo
from .context import Module, identifier
from .plain import emit_plain


def generate_module(
    program: Program, suffix: str = "", *, wraps: bool = False, profiles: bool = False, interface: bool = True
) -> str:
    """`wraps` gives numbers 32 bits. `interface` stores the declarations, for rules that are compiled later."""
    module = Module(program, suffix, wraps, profiles)
    plain, attributes = {}, {}
    for relation in dict.fromkeys([*program.relations, *program.rules]):
        rules = program.rules.get(relation, [])
        if relation.form == "plain":
            plain[relation.key] = tuple(emit_plain(module, relation, rules))
        else:
            emit_attribute(module, relation, rules)
            attributes[relation.key] = tuple(_describe(module, relation))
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
        checks=tuple(tuple(relation.check) for relation in program.relations if relation.check),
        read_across_layers=tuple(sorted({r.key for r in shared if r.form == "plain" and not r.static})),
        scratch_memos=tuple(module.memos),
        rule_lines=tuple(module.rule_lines),
        warnings=tuple(map(str, program.warnings)),
    )
    if interface:
        out.line(f"DECLARATIONS = {pickle.dumps(program.namespaces, protocol=4)!r}")
    out.line("inf = 1e999", f"UNIT = {tuple(unit)!r}")
    return out.source()


def _describe(module: Module, relation: Relation) -> AttributeCode:
    return AttributeCode(
        name=identifier(relation.key),
        memoised=has_memo(module, relation),
        recursive=relation.recursive,
        static=relation.static,
        about_nodes=any(t == "entity" for _, t in relation.columns[: relation.inputs]),
        empty=None if relation.one else () if relation.outputs else False,
        default=default_answer(relation),
    )
