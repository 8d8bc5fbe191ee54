"""Turns a clause into flat rules: one for each head and each alternative of its body."""

from collections import Counter
from collections.abc import Iterator
from itertools import product
from math import prod

from ..functions import FUNCTIONS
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
    Relation,
    Rule,
    Term,
)
from .names import Names
from .syntax import SPELLINGS, Mistake, Syntax, unquote

Bodies = list[list[Goal]]
_ALTERNATIVES = 4096


def names_in(syntax: Syntax) -> Iterator[Syntax]:
    """Each use of a variable."""
    if syntax.kind == "Name" and syntax.text not in ("nil", "true", "false"):
        yield syntax
    for field, held in vars(syntax).items():
        parts = held if isinstance(held, list) else [held]
        for part in parts[:1] if field == "arguments" and syntax.name == "as" else parts:
            if isinstance(part, Syntax):
                yield from names_in(part)


def lone_variables(clause: Syntax) -> Iterator[Mistake]:
    uses = list(names_in(clause))
    counts = Counter(use.text for use in uses)
    for use in uses:
        if counts[use.text] == 1 and not use.text.startswith("_"):
            yield Mistake(use.place, f"`{use.text}` is used only once; write `_` if that is meant", "warning")


class Lowering:
    def __init__(self, names: Names) -> None:
        self._names = names
        self._made = 0
        self._local: dict[str, str] = {}

    def rules(self, clause: Syntax) -> Iterator[Rule]:
        for head in clause.heads:
            relation = self._names.relation(head.name, head.place)
            self._check_arity(relation, head, len(relation.columns))
            before: list[Goal] = []
            after: list[Goal] = []
            terms: list[Term] = []
            for number, argument in enumerate(head.arguments):
                is_input = number < relation.inputs
                term = self.term(argument, before if is_input else after)
                if is_input and (isinstance(term, Const) or term in terms):
                    before.append(Equal(argument.place, [term, term := self._fresh()]))
                terms.append(term)
            for body in self.bodies(clause.body) if clause.body else [[]]:
                yield Rule(clause.place, relation, list(terms), [*before, *body, *after])

    def _fresh(self, name: str = "") -> str:
        self._made += 1
        return f"{name}#{self._made}"

    def bodies(self, syntax: Syntax) -> Bodies:
        if syntax.kind == "Or":
            return [body for part in syntax.parts for body in self.bodies(part)]
        if syntax.kind == "And":
            parts = [self.bodies(part) for part in syntax.parts]
            if prod(map(len, parts)) > _ALTERNATIVES:
                raise Mistake(syntax.place, "this body has too many alternatives; give some of them a name")
            return [[goal for body in chosen for goal in body] for chosen in product(*parts)]
        if syntax.kind == "Not":
            match negated := self.bodies(syntax.operand):
                case [[Compute(place, "match", terms)]]:  # a faulty expression neither matches nor fails to
                    return [[Compute(place, "not match", terms, is_test=True)]]
            return [[Negation(syntax.place, negated)]]
        goals: list[Goal] = []
        if syntax.operator:
            self._comparison(syntax, goals)
        elif syntax.left.kind == "Name" and syntax.left.text in ("true", "false"):
            return [[]] if syntax.left.text == "true" else []
        elif syntax.left.kind in ("Application", "FunctorCall"):
            self._application(syntax.left, goals, None)
        else:
            raise Mistake(syntax.place, self._not_a_condition(syntax))
        return [goals]

    def _not_a_condition(self, syntax: Syntax) -> str:
        if relation := self._names.find(syntax.place.text.replace("-", "_")):
            proofs = "; `check --explain` proves each finding" * (
                self._names.own.owner == "goal" and bool(relation.check)
            )
            return f"write this as `{relation.name}({', '.join('_' * len(relation.columns))})`{proofs}"
        hyphenated = syntax.left.operator == "-" and syntax.place.text.endswith(")")
        mend = "a relation's name has `_` where its code has `-`" if hyphenated else "compare it, or use a relation"
        return f"this is a value, not a condition; {mend}"

    def _comparison(self, syntax: Syntax, goals: list[Goal]) -> None:
        left, right = syntax.left, syntax.right
        if syntax.operator == "=" and left.kind == "Name" and right.kind == "Aggregate":
            self._aggregate(right, goals, self.term(left, goals))
            return
        terms = [self.term(left, goals), self.term(right, goals)]
        if syntax.operator == "=":
            goals.append(Equal(syntax.place, terms))
        elif syntax.operator == "in":
            goals.append(Atom(syntax.place, self._names.built_in("in"), terms[::-1]))
        else:
            goals.append(Compute(syntax.place, syntax.operator, terms, is_test=True))

    def term(self, syntax: Syntax, goals: list[Goal]) -> Term:
        """Adds to `goals` whatever computes the term."""
        match syntax.kind:
            case "Name" if syntax.text == "nil":
                return Const(())
            case "Name":
                return self._fresh("_") if syntax.text == "_" else self._local.get(syntax.text, syntax.text)
            case "String":
                return Const(unquote(syntax.text))
            case "Number":
                text = syntax.text
                return Const(int(text, 0) if text[:2] in ("0x", "0b") else int(text) if text.isdigit() else float(text))
            case "Operation" if syntax.operator == "-" and [part.kind for part in syntax.operands] == ["Number"]:
                number = self.term(syntax.operands[0], goals)
                return Const(-number.value) if isinstance(number, Const) else number
        result = self._fresh()
        if syntax.kind == "Aggregate":
            self._aggregate(syntax, goals, result)
        elif syntax.kind == "Operation":
            operands = [self.term(operand, goals) for operand in syntax.operands]
            function = "negate" if syntax.operator == "-" and len(operands) == 1 else syntax.operator
            goals.append(Compute(syntax.place, function, [result, *operands]))
        elif syntax.kind in ("Record", "BranchTerm"):
            self._construct(syntax, goals, result)
        else:
            self._application(syntax, goals, result)
        return result

    def _construct(self, syntax: Syntax, goals: list[Goal], result: Term) -> None:
        tag = None
        if syntax.kind == "BranchTerm":
            branch = self._names.branch(syntax.name, syntax.place)
            if len(branch.columns) != len(syntax.arguments):
                fields = ", ".join(name for name, _ in branch.columns)
                raise Mistake(syntax.place, f"`${syntax.name}` has {len(branch.columns)} fields ({fields})")
            tag = branch.tag
        parts = [self.term(argument, goals) for argument in syntax.arguments]
        goals.append(Construct(syntax.place, tag, [result, *parts]))

    def _application(self, syntax: Syntax, goals: list[Goal], result: Term | None) -> None:
        """A relation or a function: as a condition, or as a term whose value is `result`."""
        name, place, names = syntax.name, syntax.place, self._names
        relation = names.find(name) if syntax.kind == "Application" else None
        count = len(syntax.arguments) + (result is not None)
        if name in FUNCTIONS and relation and len(relation.columns) != count:
            relation = None
        if not relation and name == "cyclic" and result is None:
            self._cyclic(syntax, goals)
            return
        if not relation and name.lower() == "not":
            raise Mistake(place, SPELLINGS["not"])
        arguments = syntax.arguments[:1] if name == "as" and not relation else syntax.arguments
        terms = [self.term(argument, goals) for argument in arguments]
        if syntax.kind == "FunctorCall" or (name in FUNCTIONS and not relation):
            self._check_call(syntax, len(terms), result is None)
            function = "@" * (syntax.kind == "FunctorCall") + name
            goals.append(Compute(place, function, terms if result is None else [result, *terms], result is None))
            return
        relation = names.relation(name, place, FUNCTIONS)
        self._check_arity(relation, syntax, len(relation.columns) - (result is not None))
        terms += [] if result is None else [result]
        goals.append(Atom(place, relation, terms))

    def _check_call(self, syntax: Syntax, count: int, is_test: bool) -> None:
        if syntax.kind == "FunctorCall":
            wanted, repeats = len(self._names.functor(syntax.name, syntax.place)[0]), False
        else:
            function = FUNCTIONS[syntax.name]
            wanted, repeats = len(function.parameters), function.repeats
            if is_test != (function.result is None):
                use = "gives a value, so compare it with something" if is_test else "is a test, and has no value"
                raise Mistake(syntax.place, f"`{syntax.name}` {use}")
        if count < wanted or (count > wanted and not repeats):
            raise Mistake(syntax.place, f"`{syntax.name}` takes {wanted}{' or more' * repeats} arguments, not {count}")

    def _check_arity(self, relation: Relation, syntax: Syntax, wanted: int) -> None:
        if len(syntax.arguments) != wanted:
            as_term = " as a term" * (wanted < len(relation.columns))
            declared = f"; it is `{relation.signature()}`" + f", at {relation.where}" * bool(relation.where)
            takes = f"takes {wanted} argument{'s' * (wanted != 1)}{as_term}, not {len(syntax.arguments)}"
            raise Mistake(syntax.place, f"`{relation.name}` {takes}{declared}")

    def _cyclic(self, syntax: Syntax, goals: list[Goal]) -> None:
        call = syntax.arguments[0] if len(syntax.arguments) == 1 else syntax
        relation = self._names.relation(call.name, call.place) if call is not syntax and call.arguments else None
        if not relation or relation.form != "attribute" or len(call.arguments) != relation.inputs:
            raise Mistake(syntax.place, "`cyclic` takes an attribute with its inputs only: `cyclic(type_of(e))`")
        goals.append(Cyclic(syntax.place, relation, [self.term(argument, goals) for argument in call.arguments]))

    def _aggregate(self, syntax: Syntax, goals: list[Goal], result: Term) -> None:
        terms = [result, self.term(syntax.target, goals)] if syntax.operator == "rank" else [result]
        outside, target = self._local, syntax.target
        if target and (target.kind == "Name" or syntax.operator == "rank"):
            inside = {use.text for use in names_in(syntax.body or syntax.atom)}
            self._local = outside | {use.text: self._fresh(use.text) for use in names_in(target) if use.text in inside}
        bodies: Bodies = self.bodies(syntax.body) if syntax.body else [[]]
        if syntax.atom:
            self._application(syntax.atom, bodies[0], None)
        computed: list[Goal] = []
        collected = [self.term(part, computed) for part in ([target, *syntax.order] if target else [])]
        self._local = outside
        separator = unquote(syntax.separator.text) if syntax.separator else ""
        bodies = [body + computed for body in bodies]
        goals.append(Aggregate(syntax.place, syntax.operator, terms, bodies, collected, separator))
