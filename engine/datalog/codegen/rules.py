"""Code for one rule, with the line table that maps generated code back to it."""

from collections.abc import Callable

from ..front.syntax import Mistake
from ..program import Goal, Rule, variables
from .context import Nest, tuple_of
from .goals import emit_body


def emit_rule(
    nest: Nest,
    rule: Rule,
    body: list[Goal],
    conclude: Callable[[], None],
    opening: Callable[[], None] | None = None,
    also_wanted: frozenset[str] = frozenset(),
) -> None:
    """`conclude` writes what happens for each solution, and `opening` any loop that must come first."""
    module, out = nest.module, nest.module.out
    module.rule_lines.append((len(out.lines) + 1, f"{rule.where}: `{rule.relation.name}`"))
    if module.profiles:
        out.line(f"profile.enter({rule.where!r}, {rule.relation.name!r})")
        out.open("try:")
    try:
        if opening:
            opening()
        emit_body(nest, body, variables(rule.head) | also_wanted)
    except OverflowError:
        raise Mistake(rule.place, "this rule joins too many relations; give part of its body a name") from None
    if module.profiles:
        nest.line("profile.derived()")
    conclude()
    nest.close()
    if module.profiles:
        out.close()
        out.line("finally: profile.leave()")


def add_row(nest: Nest, rule: Rule) -> None:
    nest.line(f"rows.add({tuple_of([nest.value(term) for term in rule.head])})")
