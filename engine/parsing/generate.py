"""Writes a recursive-descent parser in plain Python.

Each rule is a function of a token position that returns None or a tuple whose first item is the next position:
`(next, kind, start, end, captures)` for one node, or `(next, values)`. The module's globals `K` and `T` are the kinds
and texts of the tokens. The recovering variant also tells a `Tracker` what it expected, and matches `Unparsed` rules.
"""

from ..codewriter import CodeWriter
from ..limits import NESTING
from .model import (
    Call,
    Choice,
    Constant,
    Element,
    Grammar,
    Lookahead,
    Optional,
    Repeat,
    Rule,
    Sequence,
    Terminal,
    alternatives,
    captures,
    walk,
)
from .prediction import ANY, EMPTY, Prediction
from .tokens import END
from .tree import UNPARSED

_Known = frozenset[str] | None  # the kinds that the next token is known to be among


def generate_parser(grammar: Grammar, recovering: bool) -> str:
    return _Generator(grammar, recovering).module()


def _is_leaf(element: Element) -> bool:
    return isinstance(element, Terminal | Call)


class _Generator:
    def __init__(self, grammar: Grammar, recovering: bool) -> None:
        self._grammar = grammar
        self._recovering = recovering
        self._predict = Prediction(grammar, recovering)
        self._kind_numbers = {kind.name: number for number, kind in enumerate(grammar.kinds)}
        self._out = CodeWriter()
        self._constants: dict[str, str] = {}
        self._slots: dict[str, int] = {}
        self._temporaries = 0

    def module(self) -> str:
        grammar, out = self._grammar, self._out
        growing = {growth.rule for growths in self._predict.growths.values() for growth in growths}
        called = {e.rule for base in self._predict.bases.values() for e in walk(base) if isinstance(e, Call)}
        for rule in grammar.rules.values():
            if rule.name not in growing or rule.name in called:
                self._rule(rule)
        out.line(*(f"{name} = {value}" for value, name in self._constants.items()))
        out.line(f"MEMOS = [{', '.join(f'm_{name}' for name in sorted(self._predict.memoised - (growing - called)))}]")
        if self._recovering:
            openings = {name: self._predict.first(Call(name)) - {ANY, EMPTY} for name in grammar.rules}
            out.line(f"OPENINGS = { {name: tuple(sorted(k)) for name, k in (openings | grammar.classes).items()}!r}")
        else:
            out.line(f"KINDS = {tuple((kind.name, tuple(map(tuple, kind.fields))) for kind in grammar.kinds)!r}")
            out.line(f"LEXER = {(grammar.token_pattern, grammar.token_groups, grammar.ignore_case)!r}")
        return out.source()

    def _constant(self, value: str) -> str:
        return self._constants.setdefault(value, f"S{len(self._constants)}")

    def _temporary(self, prefix: str) -> str:
        self._temporaries += 1
        return f"{prefix}{self._temporaries}"

    def _test(self, kinds: _Known, at: str = "p") -> str:
        if kinds is None:
            return "True"
        if len(kinds) == 1 and not self._recovering:
            return f"K[{at}] == {min(kinds)!r}"
        named = self._constant(f"frozenset({tuple(sorted(kinds))!r})")
        if self._recovering:
            return f"(K[{at}] in {named} or tracker.missed({at}, {named}))"
        return f"K[{at}] in {named}"

    def _rule(self, rule: Rule) -> None:
        name, out = rule.name, self._out
        entry = f"r_{name}"
        if name in self._predict.memoised:
            self._memo(name)
            entry = f"u_{name}"
        if rule.kind == UNPARSED:
            with out.block(f"def {entry}(p):"):
                out.line(f"return tracker.recover(b_{name}, p)" if self._recovering else "return None")
            entry = f"b_{name}"
        elif name in self._predict.growths or self._predict.ladders[name]:
            self._climb(name, entry)
            entry = f"b_{name}"
        with out.block(f"def {entry}(p):"):
            self._body(rule, self._predict.bases[name])
        if name in self._predict.growths:
            self._grow(name)

    def _memo(self, name: str) -> None:
        out = self._out
        out.line(f"m_{name} = {{}}")
        with out.block(f"def r_{name}(p):"):
            out.line(f"r = m_{name}.get(p, 0)", "if r != 0: return r")
            if name in self._predict.nesting:  # key -1 of the memo counts the open calls
                out.line(f"d = m_{name}.get(-1, 0)", f"if d > {NESTING}: raise TooDeep(p)", f"m_{name}[-1] = d + 1")
            out.line(f"r = m_{name}[p] = u_{name}(p)")
            if name in self._predict.nesting:
                out.line(f"m_{name}[-1] = d")
            out.line("return r")

    def _climb(self, name: str, entry: str) -> None:
        out, ladder = self._out, self._predict.ladders[name]
        with out.block(f"def {entry}(p):"):
            if ladder:
                with out.block(f"if not {self._test(ladder.prefixes)}:" if ladder.prefixes else "if True:"):
                    self._grown(f"r_{ladder.bottom}", ladder.rungs)
            self._grown(f"b_{name}", [name] if name in self._predict.growths else [])

    def _grown(self, function: str, rungs: list[str]) -> None:
        out, predict = self._out, self._predict
        out.line(f"r = {function}(p)")
        if rungs:
            every = predict.guard(Choice(tuple(predict.operators(rung) for rung in rungs)))
            with out.block(f"if r is not None and {self._test(every, 'r[0]')}:"):
                for rung in reversed(rungs):
                    out.line(f"if {self._test(predict.guard(predict.operators(rung)), 'r[0]')}: r = g_{rung}(r, p)")
        out.line("return r")

    def _grow(self, name: str) -> None:
        out = self._out
        with out.block(f"def g_{name}(left, start):"), out.block("while True:"):
            out.line("p = left[0]")
            for growth in self._predict.growths[name]:
                rule = self._grammar.rules[growth.rule]
                self._slots, guard = self._grammar.slots(rule), self._predict.guard(growth.rest)
                with out.block(f"while {self._test(guard)}:"):
                    out.line(f"c = [({self._slots[growth.field]}, left)]")
                    self._match(growth.rest, "p = left[0]; break", guard)
                    out.line("break")
                with out.block("if p > left[0]:"):
                    out.line(f"left = (p, {self._kind_numbers[str(rule.kind)]}, start, p, c)", "continue")
            out.line("return left")

    def _body(self, rule: Rule, body: Element) -> None:
        out = self._out
        self._slots, self._temporaries = self._grammar.slots(rule), 0
        options = alternatives(body)
        if rule.gives_one_node and not rule.kind and all(isinstance(option, Call) for option in options):
            self._dispatch([option for option in options if isinstance(option, Call)])
            return
        out.line("start = p; c = []")
        self._match(body, "return None", None)
        if rule.kind:
            out.line(f"return (p, {self._kind_numbers[rule.kind]}, start, p, c)")
        elif rule.gives_one_node:
            out.line("r = c[0]", "return r if r[0] == p else (p, *r[1:])")
        else:
            out.line("return p, [' '.join(c)] if c else c" if rule.joins_text else "return p, c")

    def _dispatch(self, calls: list[Call]) -> None:
        out, guards = self._out, [self._predict.guard(call) for call in calls]
        if len(calls) == 1:
            out.line(f"return r_{calls[0].rule}(p)")
        elif len(calls) <= 3 or self._recovering or None in guards:
            for call, guard in zip(calls, guards, strict=True):
                with out.block(f"if {self._test(guard)}:"):
                    out.line(f"r = r_{call.rule}(p)", "if r is not None: return r")
        else:
            kinds_by_rules: dict[str, list[str]] = {}
            for kind in sorted(frozenset().union(*[guard for guard in guards if guard])):
                tried = [call for call, guard in zip(calls, guards, strict=True) if guard and kind in guard]
                kinds_by_rules.setdefault("".join(f"r_{call.rule}, " for call in tried), []).append(kind)
            groups = [f"**dict.fromkeys({tuple(kinds)!r}, ({rules}))" for rules, kinds in kinds_by_rules.items()]
            with out.block(f"for f in {self._constant('{' + ', '.join(groups) + '}')}.get(K[p], ()):"):
                out.line("r = f(p)", "if r is not None: return r")

    def _match(self, element: Element, fail: str, known: _Known) -> None:
        """Code that moves `p` past `element` and adds its captures to `c`, or else runs `fail`."""
        match element:
            case Terminal():
                self._terminal(element, fail, known)
            case Call():
                self._call(element, fail, known)
            case Constant(text, capture):
                self._capture(capture, repr(text))
            case Sequence(parts):
                for part in parts:
                    self._match(part, fail, known)
                    known = known if isinstance(part, Lookahead | Constant) else None
            case Choice():
                self._choice(element, fail)
            case Optional(body):
                self._attempt(body, "", ["break"])
            case Repeat(body) if EMPTY in self._predict.first(body):
                before = self._temporary("b")
                self._out.line(f"{before} = p")
                self._attempt(body, "", [f"if p == {before}: break", f"{before} = p"])
            case Repeat(body):
                self._attempt(body, "", [])
            case Lookahead():
                self._lookahead(element, fail)

    def _capture(self, capture: str | None, value: str) -> None:
        if capture:
            self._out.line(f"c.append(({self._slots[capture]}, {value}))" if self._slots else f"c.append({value})")

    def _terminal(self, terminal: Terminal, fail: str, known: _Known) -> None:
        self._capture(terminal.capture, self._token(terminal, fail, known))
        self._out.line("p += 1")

    def _token(self, terminal: Terminal, fail: str, known: _Known) -> str:
        """Tests the token at `p`. The result is an expression for its value."""
        spellings = terminal.spellings
        if spellings is None:
            self._out.line(f"if K[p] == {END!r}: {fail}")
        elif known is None or not known <= spellings.keys():
            self._out.line(f"if not {self._test(frozenset(spellings))}: {fail}")
        literals = {kind: text for kind, text in (spellings or {}).items() if text is not None}
        if not literals or not terminal.capture:
            return "T[p]"
        if len(spellings or ()) == 1:
            return repr(*literals.values())
        return f"{self._constant(repr(literals))}.get(K[p]) or T[p]"

    def _call(self, call: Call, fail: str, known: _Known) -> None:
        rule, body = self._grammar.rules[call.rule], self._predict.bases[call.rule]
        if rule.kind and rule.kind != UNPARSED and isinstance(body, Terminal) and body.capture:
            # Most nodes are of one token, and a call would cost more than they do.
            field = f"({self._grammar.slots(rule)[body.capture]}, {self._token(body, fail, known)})"
            self._capture(call.capture, f"(p + 1, {self._kind_numbers[rule.kind]}, p, p + 1, ({field},))")
            self._out.line("p += 1")
            return
        self._out.line(f"r = r_{call.rule}(p)", f"if r is None: {fail}", "p = r[0]")
        if self._grammar.rules[call.rule].gives_one_node:
            self._capture(call.capture, "r")
        elif call.capture:
            with self._out.block("for v in r[1]:"):
                self._capture(call.capture, "v")

    def _attempt(self, body: Element, condition: str, on_success: list[str]) -> None:
        """A loop that tries `body`, and on failure undoes its work and ends."""
        guard = self._predict.guard(body)
        with self._out.block(f"while {condition}{self._test(guard)}:"):
            undo = ""
            if not _is_leaf(body):
                position = self._temporary("p")
                self._out.line(f"{position} = p")
                undo = f"p = {position}; "
                if captures(body):
                    length = self._temporary("n")
                    self._out.line(f"{length} = len(c)")
                    undo += f"del c[{length}:]; "
            self._match(body, undo + "break", guard)
            self._out.line(*on_success)

    def _choice(self, choice: Choice, fail: str) -> None:
        out, guards = self._out, [self._predict.guard(part) for part in choice.parts]
        every = self._predict.guard(choice)
        if every is not None and len(every) == sum(len(guard or ()) for guard in guards):
            for number, (part, guard) in enumerate(zip(choice.parts, guards, strict=True)):
                with out.block(f"{'elif' if number else 'if'} {self._test(guard)}:"):
                    self._match(part, fail, guard)
            out.line(f"else: {fail}")
            return
        pending = self._temporary("o")
        out.line(f"{pending} = True")
        for part in choice.parts:
            self._attempt(part, f"{pending} and ", [f"{pending} = False", "break"])
        out.line(f"if {pending}: {fail}")

    def _lookahead(self, element: Lookahead, fail: str) -> None:
        out, body = self._out, element.body
        if isinstance(body, Terminal) and body.spellings and (element.positive or not self._recovering):
            out.line(f"if {'not ' * element.positive}{self._test(frozenset(body.spellings))}: {fail}")
            return
        found, position = self._temporary("f"), self._temporary("p")
        quiet = self._recovering and not element.positive  # what must not follow is not "expected"
        out.line(f"{found} = False; {position} = p" + "; tracker.quiet += 1" * quiet)
        self._attempt(body, "", [f"{found} = True", "break"])
        out.line(f"p = {position}" + "; tracker.quiet -= 1" * quiet, f"if {'not ' * element.positive}{found}: {fail}")
