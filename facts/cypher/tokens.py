"""Settles what Cypher's grammar cannot: quoted names, where a shell command ends, and which `|` starts a result."""

from ...parsing.tokens import Preprocessor, Token

OPENING = frozenset("([{")
CLOSING = frozenset(")]}")
STARTS_LABELS_OR_TYPES = frozenset({":", "::", "is"})
CONTINUES_EXPRESSION = frozenset({".", "(", "[", "{", ":"})


def rewrite(tokens: list[Token], context: Preprocessor) -> list[Token]:
    text = context.text
    if "`" in text:
        tokens = [unquoted(token) if token.kind == "QUOTED_NAME" else token for token in tokens]
    if "::" in text and context.dialect == "memgraph":
        tokens = [token._replace(kind="ENUM_SEPARATOR") if token.kind == "::" else token for token in tokens]
    if "|" in text:
        tokens = with_result_bars(tokens)
    if tokens and (tokens[0].kind == ":" or ";" in text):
        tokens = with_shell_commands_ended(tokens, context)
    return tokens


def unquoted(token: Token) -> Token:
    return token._replace(text=token.text[1:-1].replace("``", "`"))


def with_result_bars(tokens: list[Token]) -> list[Token]:
    """Mark the `|` before each comprehension's result, which `[x IN xs WHERE x:A | x]` would read as a second label."""
    marked = list(tokens)
    open_brackets: list[tuple[int, list[int]]] = []
    for index, token in enumerate(tokens):
        if token.kind in OPENING:
            open_brackets.append((index, []))
        elif token.kind in ("|", ",") and open_brackets:
            open_brackets[-1][1].append(index)
        elif token.kind in CLOSING and open_brackets:
            opening, bars = open_brackets.pop()
            if bars and all(tokens[bar].kind == "|" for bar in bars) and opens_comprehension(tokens, opening):
                bar = result_bar(tokens, opening, bars)
                marked[bar] = tokens[bar]._replace(kind="RESULT_BAR")
    return marked


def opens_comprehension(tokens: list[Token], opening: int) -> bool:
    first, second = tokens[opening + 1 : opening + 3]
    return tokens[opening].kind == "[" and (first.kind == "(" or second.kind in ("in", "="))


def result_bar(tokens: list[Token], opening: int, bars: list[int]) -> int:
    """The first of a comprehension's bars that cannot join two labels or types; else the last."""
    if len(bars) == 1:  # else each of several nested comprehensions would read all those inside it
        return bars[0]
    tests_labels = any(token.kind in STARTS_LABELS_OR_TYPES for token in tokens[opening : bars[0]])
    for bar in bars[:-1]:
        if not tests_labels or tokens[bar + 2].kind in CONTINUES_EXPRESSION:
            return bar
    return bars[-1]


def with_shell_commands_ended(tokens: list[Token], context: Preprocessor) -> list[Token]:
    """Put a `;` after each cypher-shell command, which ends with its line unless a bracket is open."""
    ended: list[Token] = []
    in_command, depth = False, 0
    for token in tokens:
        if in_command and depth <= 0:
            last = ended[-1]
            if "\n" in context.text[last.end - context.base : token.start - context.base]:
                ended.append(Token(";", "", last.end, last.end))
                in_command = False
        if token.kind == ";":
            in_command = False
        elif token.kind == ":" and (not ended or ended[-1].kind == ";"):
            in_command, depth = True, 0
        elif in_command and token.kind == "auto" and ended[-1].kind == ":":
            in_command = False
        elif in_command:
            depth += (token.kind in OPENING) - (token.kind in CLOSING)
        ended.append(token)
    return ended
