"""Macro expansion. Tokens keep the place where they were written, in the macro's body or in its argument."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from ...parsing.tokens import Preprocessor, Token
from .extents import block_end, bracketed_items, kind_at, operand_start
from .functors import unquote

WORD = "PREPROCESSOR_WORD"
MAX_DEPTH, MAX_TOKENS = 100, 500_000
# For each sort of macro, the tokens after which it can stand.
FOLLOWS = {
    "stmt_list": ("", ";", "]", ")", "begin", "then", "else", "try", "catch", "@endif", "NAME"),
    "query_parts": ("", "from", "join", ",", "("),
    "cte_tables": ("", "with", "recursive", ","),
    "select_core": ("(",),
    "select_expr": ("", "select", "distinct", "distinctrow", "all", "returning", ","),
}
ARGUMENT_SORTS = {"from": "query_parts", "with": "cte_tables", "rows": "select_core", "select": "select_expr"}


class Fragment(NamedTuple):
    sort: str
    tokens: list[Token]


class Macro(NamedTuple):
    sort: str
    formals: dict[str, str]
    body: list[Token]
    inherited: bool = False  # from a schema file, whose offsets mean nothing in this one


@dataclass
class Frame:
    """One expansion. A frame that is `dry` only makes a body fit to be parsed."""

    arguments: dict[str, Fragment] = field(default_factory=dict)
    number: int = 0
    dry: bool = False


class Runaway(Exception):
    pass


class Unclosed(Exception):
    """A definition runs to the end of the file, all of which the parser then skips."""


def made(kind: str, at: Token) -> Token:
    return Token(kind, kind if len(kind) == 1 else at.text, at.start, at.end)


def to_parse(use: Token, arguments: list[Fragment]) -> list[Token]:
    """The arguments of a refused use as macros that nothing uses, so that a syntax error in one is still found."""
    out: list[Token] = []
    for sort, tokens in arguments:
        name = Token("NAME", "argument", use.start, use.end)
        out += (made("@macro", use), name, made(sort, use), *tokens, made("MACRO_END", use), made(";", use))
    return out


class Expander:
    def __init__(self, context: Preprocessor) -> None:
        self._context = context
        self._macros: dict[str, Macro] = dict(context.definitions)
        self._definitions: dict[Token, Macro] = {}
        self._refused: dict[Token, list[Fragment]] = {}
        self._depth = self._size = self._expansions = 0
        self._procedure: tuple[list[Token], int] = ([], 0)

    def run(self, tokens: list[Token]) -> list[Token]:
        expanded = self._expand(self._without_bodies(tokens, 0), Frame())
        if self._context.role == "schema":
            self._context.definitions.update({name: self._handed_on(macro) for name, macro in self._macros.items()})
        return [token for use, arguments in self._refused.items() for token in to_parse(use, arguments)] + expanded

    def _handed_on(self, macro: Macro) -> Macro:
        """`macro` for later files, without the `@macro name;` of each that it defines, which is handed on itself."""
        nested = {at + i for at, token in enumerate(macro.body) if token in self._definitions for i in range(3)}
        return macro._replace(body=[token for at, token in enumerate(macro.body) if at not in nested], inherited=True)

    def _without_bodies(self, tokens: list[Token], nesting: int) -> list[Token]:
        """Records each definition, and leaves only `@macro` and its name."""
        out: list[Token] = []
        at = 0
        while at < len(tokens):
            try:
                end = tokens[at].kind == "@macro" and nesting < MAX_DEPTH and self._define(tokens, at, nesting)
            except Unclosed:
                return out + tokens[at:]
            if end:
                out += (tokens[at], tokens[at + 4])
                at = end
            else:
                out.append(tokens[at])
                at += 1
        return out

    def _define(self, tokens: list[Token], at: int, nesting: int) -> int | None:
        """Records `@macro(sort) name!(formals) begin … end`, and gives the index after it."""
        header = [kind_at(tokens, at + offset) for offset in (1, 3, 5, 6)]
        if header != ["(", ")", "!", "("] or not (found := bracketed_items(tokens, at + 6)):
            return None
        (items, begin), name = found, tokens[at + 4]
        if kind_at(tokens, begin) != "begin" or any(len(item) != 3 or item[1].kind != "!" for item in items):
            return None
        formals = {item[0].text.lower(): item[2].kind for item in items}
        end = block_end(tokens, begin)
        if end == len(tokens):
            raise Unclosed
        if not {tokens[at + 2].kind, *formals.values()} <= {"expr", *FOLLOWS}:
            return None
        if len(formals) < len(items):
            self._context.fault("repeated formal", name.text, name)
        key = name.text.lower()
        if key in self._macros and self._macros[key].inherited:  # the source may include the schema's file too
            del self._macros[key]
        if key in self._macros:
            self._context.fault("repeated macro", name.text, name)
        body = self._without_bodies(tokens[begin + 1 : end], nesting + 1)
        self._definitions[tokens[at]] = macro = Macro(tokens[at + 2].kind, formals, body)
        self._macros.setdefault(key, macro)
        return end + 1

    def _expand(self, tokens: list[Token], frame: Frame) -> list[Token]:
        out: list[Token] = []
        at = 0
        while at < len(tokens):
            token = tokens[at]
            if token.kind == WORD or self._is_use(tokens, at, frame):
                at = self._replace(tokens, at, frame, out)
            elif token.kind == "@macro" and (macro := self._definitions.get(token)):
                formals = {name: Fragment(sort, []) for name, sort in macro.formals.items()}
                body = self._expand(macro.body, Frame(formals, dry=True))
                out += (token, tokens[at + 1], made(macro.sort, token), *body, made("MACRO_END", (body or [token])[-1]))
                at += 2
            else:
                if token.kind in ("proc", "procedure") and kind_at(tokens, at + 1) != "savepoint":
                    self._procedure = (out, len(out) + 1)
                out.append(token)
                at += 1
        return out

    def _is_use(self, tokens: list[Token], at: int, frame: Frame) -> bool:
        """`name!` is also a type that is not null, so only a known name in the right form counts."""
        if kind_at(tokens, at + 1) != "!" or not (name := tokens[at].text.lower()).isidentifier():
            return False
        if name in frame.arguments or (frame.dry and kind_at(tokens, at - 1) == ":"):
            return tokens[at].kind == "NAME"
        return name in self._macros and (kind_at(tokens, at + 2) == "(" or kind_at(tokens, at - 1) == ":")

    def _replace(self, tokens: list[Token], at: int, frame: Frame, out: list[Token]) -> int:
        """Adds to `out` what the macro or `@` word at `at` stands for, and gives the index after it."""
        token = tokens[at]
        end = at + 1 + (token.kind != WORD)
        is_formal = token.kind != WORD and token.text.lower() in frame.arguments and kind_at(out, len(out) - 1) != ":"
        found = bracketed_items(tokens, end) if kind_at(tokens, end) == "(" and not is_formal else None
        items, end = found or ([], end)
        piped: list[Fragment] = []
        if token.kind != WORD and kind_at(out, len(out) - 1) == ":":
            start = operand_start(out, len(out) - 1)
            piped.append(Fragment("expr", out[start:-1]))
            del out[start:]
        outermost = self._depth == 0
        self._depth += 1
        try:
            if self._depth > MAX_DEPTH or (self._size > MAX_TOKENS and not outermost):
                raise Runaway
            if token.kind == WORD:
                out += self._word(token, items, frame)
                return end
            if frame.dry:
                fragment = None
            elif is_formal:
                fragment = frame.arguments[token.text.lower()]
            else:
                fragment = self._apply(token, piped + [self._argument(item, frame) for item in items])
        except Runaway:
            if not outermost:
                raise
            self._context.fault("runaway", token.text, token)
            fragment = None
        finally:
            self._depth -= 1
        return end + self._splice(fragment, token, out, kind_at(tokens, end))

    def _splice(self, fragment: Fragment | None, use: Token, out: list[Token], following: str) -> int:
        """Adds a fragment as one unit of syntax, and says how many more tokens that uses up."""
        sort, tokens = fragment or ("", [])
        before = kind_at(out, len(out) - 1)
        in_rows = before == "(" and kind_at(out, len(out) - 2) == "rows"
        if sort == "expr":
            fits = not in_rows and before not in ("from", "join", "with")
        else:
            fits = before in FOLLOWS.get(sort, ()) and in_rows == (sort == "select_core")
        if fragment and not (fits and (sort != "stmt_list" or following == ";")):
            self._context.fault("misplaced", use.text, use)
            sort = ""
        self._size += len(tokens) + 1
        if not sort:
            out.append(made("UNEXPANDED", use))
        elif sort == "select_core":
            out[-2:] = tokens
        elif sort == "query_parts":
            out += (made("(", use), *tokens, made(")", use), made("MACRO_END", use))
        elif sort == "expr" and len(tokens) > 1:
            out += (made("(", use), *tokens, made(")", use))
        else:
            out += tokens
        return sort in ("stmt_list", "select_core")

    def _apply(self, use: Token, arguments: list[Fragment]) -> Fragment | None:
        macro = self._macros[use.text.lower()]
        if len(arguments) != len(macro.formals):
            self._refuse("argument count", f"`{use.text}!` takes {len(macro.formals)}", use, arguments)
            return None
        for (name, sort), argument in zip(macro.formals.items(), arguments, strict=True):
            if argument.sort != sort:
                self._refuse("argument sort", f"`{name}!` of `{use.text}!` takes {sort}", use, arguments)
                return None
        self._expansions += 1
        inner = Frame(dict(zip(macro.formals, arguments, strict=True)), self._expansions)
        body = [Token(own.kind, own.text, use.start, use.end) for own in macro.body] if macro.inherited else macro.body
        return Fragment(macro.sort, self._expand(body, inner))

    def _refuse(self, kind: str, detail: str, use: Token, arguments: list[Fragment]) -> None:
        self._context.fault(kind, detail, use)
        self._refused.setdefault(use, arguments)

    def _argument(self, item: list[Token], frame: Frame) -> Fragment:
        first = kind_at(item, 0)
        if first == "begin":
            return Fragment("stmt_list", self._expand(item[1:-1], frame))
        if first in ARGUMENT_SORTS and kind_at(item, 1) == "(":
            return Fragment(ARGUMENT_SORTS[first], self._expand(item[2:-1], frame))
        if self._is_use(item, 0, frame):
            # A macro or a formal that is the whole argument passes on its own sort.
            name = item[0].text.lower()
            if name in frame.arguments:
                if len(item) == 2:
                    return frame.arguments[name]
            elif (found := bracketed_items(item, 2)) and found[1] == len(item):
                return self._nested(item[0], found[0], frame)
        return Fragment("expr", self._expand(item, frame))

    def _nested(self, use: Token, items: list[list[Token]], frame: Frame) -> Fragment:
        self._depth += 1
        try:
            if self._depth > MAX_DEPTH or self._size > MAX_TOKENS:
                raise Runaway
            self._size += 1
            fragment = self._apply(use, [self._argument(item, frame) for item in items])
        finally:
            self._depth -= 1
        return fragment or Fragment("expr", [made("UNEXPANDED", use)])

    def _word(self, token: Token, items: list[list[Token]], frame: Frame) -> list[Token]:
        """The name or literal that `@id`, `@tmp`, `@text`, `@file` or `@line` stands for."""
        word = token.text.lower()
        if word.endswith("line"):
            line = self._context.text.count("\n", 0, max(token.start - self._context.base, 0)) + 1
            return self._context.lex(str(line), token)
        arguments = [] if frame.dry else [self._argument(item, frame) for item in items]
        if word.endswith("file"):
            text = self._context.file_of(token)
        elif word in ("@id", "@tmp", "@text") and items:
            text = "dry" if frame.dry else "".join(map(self._spelled, arguments))
        else:
            return [token]
        self._size += len(text) // 8
        if word not in ("@id", "@tmp"):
            return [Token("STRING", "'" + text.replace("'", "''") + "'", token.start, token.end)]
        if word == "@tmp":
            text = f"tmp_{frame.number}{text}"
        if not re.fullmatch(r"[A-Za-z_][A-Za-z0-9_]*", text):
            self._refuse("invalid name", text, token, arguments)
        return [Token("QUOTED_NAME", "`" + text.replace("`", "``") + "`", token.start, token.end)]

    def _spelled(self, fragment: Fragment) -> str:
        tokens = fragment.tokens
        kinds = [token.kind for token in tokens]
        if kinds == ["NAME", "!"]:
            self._context.fault("undefined", tokens[0].text, tokens[0])
        if kinds == ["@proc"]:
            holder, at = self._procedure
            tokens = holder[at : at + 1]
        if all(token.kind in ("STRING", "QUOTED_NAME") for token in tokens):
            return "".join(unquote(token.text) for token in tokens)
        return " ".join(token.text for token in tokens)
