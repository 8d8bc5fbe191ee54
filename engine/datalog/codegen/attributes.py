"""Code for an attribute: the function `A_name` works out an answer from the rules, and keeps it in `M_name`.

A test answers True or False; a `one` attribute a value or None; any other a collection. Several outputs make a tuple.
"""

from collections import Counter
from itertools import groupby

from ...parsing.tree import KIND
from ..program import Atom, Construct, Relation, Rule
from .context import Module, Nest, identifier, key_of
from .rules import emit_rule

_NO_NODE, _ANY = -1, -2  # in place of a kind; the first is that of `NO_RECORD`
_LINEAR_SWITCH = 4


def default_answer(relation: Relation) -> object:
    """The declared default, in the shape of an answer."""
    if not isinstance(relation.default, tuple):
        return relation.default
    value = relation.default[0] if relation.outputs == 1 else relation.default
    return value if relation.one else (value,)


def has_memo(module: Module, relation: Relation) -> bool:
    """The cycle solver needs one for each recursive attribute, even if its function keeps nothing there."""
    return relation.recursive or relation in module.attribute_memos.keeping


def emit_attribute(module: Module, relation: Relation, rules: list[Rule]) -> None:
    name, out = identifier(relation.key), module.out
    inputs = [f"x{number}" for number in range(relation.inputs)]
    key, watches = "key" if len(inputs) > 1 else key_of(inputs), relation in module.attribute_memos.watching
    entry = f"M_{name}[{key}]" if relation in module.attribute_memos.keeping else ""
    module.rule_lines.append((len(out.lines) + 1, ""))
    out.line(*[f"M_{name} = {{}}"] * has_memo(module, relation))
    with out.block(f"def A_{name}({', '.join(inputs)}):"):
        if entry:
            if key == "key":
                out.line(f"key = {key_of(inputs)}", f"r = M_{name}.get(key, NOTHING)")
                out.open("if r is not NOTHING:")
            else:  # one input is quick to hash again
                out.open(f"if {key} in M_{name}:")
            held = "r" if key == "key" else entry
            out.line(*([f"if (r := {held}) is BUSY: raise CycleFound", "return r"] if watches else [f"return {held}"]))
            out.close()
            out.line(*[f"{entry} = BUSY"] * watches)
        _Body(module, relation, rules, entry).emit()
    out.line(*[f"Z_{name} = A_{name}"] * relation.recursive)


class _Body:
    def __init__(self, module: Module, relation: Relation, rules: list[Rule], entry: str) -> None:
        self._entry = entry  # of the memo, if there is one
        self._module = module
        self._out = module.out
        self._relation = relation
        self._rules = rules
        tested = Counter(column for rule in rules for column in range(relation.inputs) if _kind(rule, column) >= 0)
        self._column = tested.most_common(1)[0][0] if tested else -1
        read = Counter(c for rule in rules for c in range(relation.inputs) if _reads_record(module, rule, c))
        self._recorded = self._column if tested else next((c for c, n in read.most_common(1) if n > 1), -1)
        self._gathered = 0  # the rules so far that may have left an answer in `r`

    def emit(self) -> None:
        relation, out = self._relation, self._out
        if self._recorded >= 0:
            out.line(f"t = N[x{self._recorded}] if x{self._recorded}.__class__ is int else NO_RECORD")
        if self._column >= 0:
            out.line(f"k = t[{KIND}]")
        start = len(out.lines)
        out.line("r = None" if relation.one else "r = set()")
        ranks = [list(rules) for _, rules in groupby(self._rules, lambda rule: rule.rank)]
        # Ranks whose rules all test the kind share one switch, as a node has only one kind.
        for switched, run in groupby(ranks, lambda rules: all(self._kind(rule) != _ANY for rule in rules)):
            for rules in [[rule for rank in run for rule in rank]] if switched else run:
                self._block(rules)
        if not self._gathered:
            out.lines[start] = ""  # the line stays, as rules are known by their line numbers
        default = default_answer(relation)
        if not relation.outputs:
            out.line(self._answer("False"))
        else:
            nothing = "None" if relation.one else "()"
            out.line(self._answer(nothing if default is None else self._module.literal(default)))

    def _answer(self, value: str) -> str:
        if self._entry and (value.isidentifier() or value == "()"):
            return f"{self._entry} = {value}; return {value}"
        return f"{self._entry} = r = {value}; return r" if self._entry else f"return {value}"

    def _return_gathered(self, before: int) -> None:
        if self._gathered > before:
            self._out.line(f"if {'r is not None' if self._relation.one else 'r'}: {self._answer('r')}")

    def _kind(self, rule: Rule) -> int:
        return _kind(rule, self._column) if self._column >= 0 else _ANY

    def _block(self, rules: list[Rule]) -> None:
        by_kind: dict[int, list[Rule]] = {}
        for rule in rules:
            by_kind.setdefault(self._kind(rule), []).append(rule)
        general, before = by_kind.pop(_ANY, []), self._gathered
        self._switch(sorted(by_kind.items()), not general)
        self._in_turn(general, _ANY, not by_kind)
        self._return_gathered(before)

    def _switch(self, cases: list[tuple[int, list[Rule]]], alone: bool) -> None:
        if len(cases) > _LINEAR_SWITCH:
            half = len(cases) // 2
            with self._out.block(f"if k < {cases[half][0]}:"):
                self._switch(cases[:half], alone)
            with self._out.block("else:"):
                self._switch(cases[half:], alone)
            return
        for number, (kind, rules) in enumerate(cases):
            with self._out.block(f"{'elif' if number else 'if'} k == {kind}:"):
                self._in_turn(rules, kind, alone)

    def _in_turn(self, rules: list[Rule], kind: int, alone: bool) -> None:
        """`alone` says that no other rules of these ranks apply."""
        before = self._gathered
        for _, grouped in groupby(rules, lambda rule: rule.rank):
            self._return_gathered(before)
            before = self._gathered
            peers = list(grouped)
            for rule in peers:
                self._rule(rule, kind, alone and len(peers) == 1)

    def _rule(self, rule: Rule, kind: int, only: bool) -> None:
        relation = self._relation
        nest = Nest(self._module, relation, negative=rule.rank < self._rules[-1].rank and bool(relation.outputs))
        nest.values = {str(name): f"x{column}" for column, name in enumerate(rule.head[: relation.inputs])}
        if self._recorded >= 0:
            nest.records = {f"x{self._recorded}": "t"}
        if kind >= 0:
            nest.nodes, nest.kinds = {f"x{self._column}"}, {f"x{self._column}": kind}

        def conclude() -> None:
            answer = key_of([nest.value(term) for term in rule.head[relation.inputs :]])
            if not relation.outputs:
                nest.line(self._answer("True"))
            elif not relation.one:
                nest.line(f"r.add({answer})")
                self._gathered += 1
            elif only and not nest.loops:
                nest.line(self._answer(answer))
            else:
                number = len(self._module.rule_lines) - 1
                nest.line(f"if r is None: r = {answer}; w = {number}")
                nest.line(f"elif r != {answer}: raise Conflict(w, {number}, r, {answer})")
                self._gathered += 1

        emit_rule(nest, rule, rule.body, conclude)


def _kind(rule: Rule, column: int) -> int:
    """The kind that the rule requires of the node in that input."""
    for goal in rule.body:
        if isinstance(goal, Atom) and goal.relation.kind is not None and goal.terms[0] == rule.head[column]:
            return goal.relation.kind
        if isinstance(goal, Construct) and goal.terms[0] == rule.head[column]:
            return _NO_NODE
    return _ANY


def _reads_record(module: Module, rule: Rule, column: int) -> bool:
    atoms = [goal for goal in rule.body if isinstance(goal, Atom) and rule.head[column] in goal.terms]
    return any(
        atom.relation.form == "tree" or module.guards.of_input(atom.relation, atom.terms.index(rule.head[column]))
        for atom in atoms
        if atom.relation.form == "tree" or rule.head[column] in atom.terms[: atom.relation.inputs]
    )
