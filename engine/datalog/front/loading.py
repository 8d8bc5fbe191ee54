"""Reads rule files into one checked program."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import NamedTuple

from ...limits import allow_deep_calls
from ...parsing.files import SourceFile
from ...parsing.model import Grammar
from ..program import Atom, Const, Namespace, Negation, Program, Relation, Rule, Term
from . import declarations
from .binding import fold_constants, resolve
from .constants import Domains, grammar_domains, impossible_constants
from .lowering import Lowering, lone_variables, names_in
from .names import Names
from .strata import stratify
from .syntax import Mistake, Mistakes, Syntax, parse
from .typecheck import check_types

GOAL = "goal:"


class Owner(NamedTuple):
    """Files that share one namespace."""

    name: str
    files: list[SourceFile]


class NeedsWholeProgram(Exception):
    """A rule adds to a relation that was compiled earlier, in a way that may change that relation's place."""


def load_program(
    imported: list[Namespace], owners: list[Owner], layered: bool = True, grammar: Grammar | None = None
) -> Program:
    """Each owner sees those before it. Raises `Mistakes` with all that one pass finds.

    With the `grammar`, a constant that it can never give gets a warning.
    """
    allow_deep_calls()
    loader = _Loader(imported, grammar_domains(grammar) if grammar else {})
    for owner in owners:
        loader.add(owner)
    return loader.finish(layered)


def load_goal(imported: list[Namespace], text: str) -> Program:
    """A program with one relation, GOAL, whose columns are the variables that the rule body `text` binds."""
    allow_deep_calls()
    loader = _Loader(imported, {})
    loader.add_goal(parse(SourceFile("<goal>", text), "goal"))
    return loader.finish(layered=True)


class _Loader:
    def __init__(self, imported: list[Namespace], domains: Domains) -> None:
        self._domains = domains
        self._program = Program(list(imported), [], {})
        self._imported = {space.owner for space in imported}
        self._taken = {relation.key for space in imported for relation in space.relations.values()}
        self._mistakes: list[Mistake] = []
        self._with_else: set[Relation] = set()
        self._excuses: dict[Relation, list[Atom]] = {}

    @contextmanager
    def _collecting(self) -> Iterator[None]:
        try:
            yield
        except Mistake as mistake:
            self._mistakes.append(mistake)
        except Mistakes as error:
            self._mistakes += error.mistakes

    def _stop_at_mistakes(self) -> None:
        if self._mistakes:
            raise Mistakes(self._mistakes)

    def _each(self, items: Iterable[tuple[Syntax, Names]], action: Callable[[Syntax, Names], None]) -> None:
        for item, names in items:
            with self._collecting():
                action(item, names)

    def add(self, owner: Owner) -> None:
        spaces = self._program.namespaces
        spaces.append(own := Namespace(owner.name))
        by_kind: dict[str, list[tuple[Syntax, Names]]] = {}
        for file in owner.files:
            with self._collecting():
                items = parse(file).items
                names = self._names(items)
                for item in items:
                    by_kind.setdefault(item.kind, []).append((item, names))
        self._stop_at_mistakes()
        directives = [pair for kind, pairs in by_kind.items() if kind != "Clause" for pair in pairs]
        self._each(directives, declarations.name_type)
        self._declare_aliases(by_kind.get("Alias", []))
        self._each(directives, lambda item, names: declarations.declare(item, names, self._taken))
        self._stop_at_mistakes()
        self._each(by_kind.get("Marking", []), declarations.mark)
        self._each(by_kind.get("Attribute", []), self._default)
        self._each(by_kind.get("Check", []), self._unless)
        self._each(by_kind.get("Clause", []), self._clause)
        self._program.relations += own.relations.values()

    def _names(self, items: list[Syntax]) -> Names:
        spaces = self._program.namespaces
        if spaces[-1].owner != "user":
            return Names(spaces)
        if any(item.kind == "Language" for item in items):
            return Names(spaces, public_only=True)
        shared = [space for space in spaces if space.owner in ("engine", "core", "user")]
        return Names(shared, public_only=True, hidden=[space for space in spaces if space not in shared])

    def _declare_aliases(self, aliases: list[tuple[Syntax, Names]]) -> None:
        while aliases:
            pending = {item.name.text for item, _ in aliases}
            ready = [pair for pair in aliases if not any(member.name in pending for member in pair[0].members)]
            self._each(ready or aliases, declarations.declare_alias)
            aliases = [pair for pair in aliases if ready and pair not in ready]

    def _default(self, item: Syntax, names: Names) -> None:
        if not item.default:
            return
        relation, place = names.own.relations[item.name.text], item.default[0].place
        if not relation.outputs:
            if [term.text for term in item.default] not in (["true"], ["false"]):
                raise Mistake(place, "the default of a test is `true` or `false`")
            relation.default = item.default[0].text == "true"
            return
        lowering = Lowering(names)
        fact = Rule(place, replace(relation, columns=relation.columns[relation.inputs :], inputs=0), [], [])
        fact.head = [lowering.term(term, fact.body) for term in item.default]
        check_types(fact, names)
        fold_constants(fact)
        values = tuple(term.value for term in fact.head if isinstance(term, Const))
        if fact.body or len(values) != relation.outputs or len(fact.head) != relation.outputs:
            raise Mistake(place, f"the default must be one constant for each output of `{relation.signature()}`")
        relation.default = values

    def _unless(self, item: Syntax, names: Names) -> None:
        for name in (clause.values[0] for clause in item.clauses if clause.word == "unless"):
            test = names.relation(name.text, name.place)
            if [t for _, t in test.columns] != ["entity"]:
                raise Mistake(name.place, f"`unless` takes a relation of one node, but this is `{test.signature()}`")
            self._excuses.setdefault(names.own.relations[item.name.text], []).append(Atom(name.place, test, []))

    def _clause(self, clause: Syntax, names: Names) -> None:
        for head in clause.heads:
            declarations.declare_extra(head.name, names)
        ranks: dict[Relation, int] = {}
        rules = list(Lowering(names).rules(clause))
        for rule in rules:
            for excuse in self._excuses.get(rule.relation, ()):
                rule.body.append(Negation(excuse.place, [[replace(excuse, terms=rule.head[:1])]], last=True))
            resolve(rule)
            check_types(rule, names)
            fold_constants(rule)
            self._check_head(rule, names)
            earlier = self._program.rules.setdefault(rule.relation, [])
            if rule.relation not in ranks:
                ranks[rule.relation] = self._rank(clause, rule.relation, earlier)
            rule.rank = ranks[rule.relation]
            earlier.append(rule)
        self._program.warnings += impossible_constants(rules, self._domains if names.is_for_one_language else {})
        if clause.body or any(relation.inputs for relation in ranks):
            self._program.warnings += lone_variables(clause)

    def _check_head(self, rule: Rule, names: Names) -> None:
        relation = rule.relation
        if relation.owner == names.own.owner:
            return
        if "extensible" not in relation.marks:
            mend = "declare a relation of your own" if relation.where else "it comes from the source"
            raise Mistake(rule.place, f"`{relation.name}` is not `.extensible`, so no rule can add to it here; {mend}")
        if relation.owner in self._imported and (rule.body or relation.form != "plain"):
            raise NeedsWholeProgram

    def _rank(self, clause: Syntax, relation: Relation, earlier: list[Rule]) -> int:
        if clause.otherwise:
            if relation.form != "attribute":
                raise Mistake(
                    clause.place, f"only an attribute's rules can begin with `else`; `{relation.name}` is not"
                )
            self._with_else.add(relation)
        if relation in self._with_else and earlier and earlier[0].place.file is not clause.place.file:
            mend = f"move this one to {earlier[0].place.file.path}"
            raise Mistake(clause.place, f"`{relation.name}` uses `else`, so its rules stay in one file; {mend}")
        return earlier[-1].rank + bool(clause.otherwise) if earlier else 0

    def add_goal(self, goal: Syntax) -> None:
        self._program.namespaces.append(Namespace("goal"))
        names, relation = Names(self._program.namespaces), Relation(GOAL, GOAL, [], owner="goal")
        written = [name for name in dict.fromkeys(use.text for use in names_in(goal)) if not name.startswith("_")]
        with self._collecting():
            rules = [Rule(goal.place, relation, [], body) for body in Lowering(names).bodies(goal.body)]
            shown = [name for name in written if all(any(name in g.terms for g in rule.body) for rule in rules)]
            for rule in rules:
                rule.head = list[Term](shown)
                resolve(rule)
                types = check_types(rule, names)
                relation.columns = [(name, types.get(name, "any")) for name in shown]
                fold_constants(rule)
            self._program.rules[relation] = rules
        self._program.relations.append(relation)

    def finish(self, layered: bool) -> Program:
        self._stop_at_mistakes()
        self._mistakes += stratify(self._program, layered)
        self._stop_at_mistakes()
        return self._program
