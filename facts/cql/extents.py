"""Where a bracket, a block or an operand ends, found from the tokens alone."""

from ...parsing.tokens import Token

OPENERS, CLOSERS = ("(", "["), (")", "]")
NOT_A_BLOCK = (";", "transaction", "deferred", "immediate", "exclusive")
# Reserved words that a bracket can follow without being their argument list.
OPERATOR_WORDS = frozenset(
    ("and", "or", "not", "is", "in", "like", "glob", "match", "regexp", "between", "if", "while", "for", "switch")
    + ("case", "when", "then", "else", "begin", "try", "catch", "select", "distinct", "all", "where", "on", "by")
    + ("having", "limit", "offset", "returning", "nothing")
)


def kind_at(tokens: list[Token], at: int) -> str:
    return tokens[at].kind if 0 <= at < len(tokens) else ""


def bracketed_items(tokens: list[Token], opening: int) -> tuple[list[list[Token]], int] | None:
    """The comma-separated items of the bracket at `opening`, and the index after it."""
    items: list[list[Token]] = []
    depth, start, at = 0, opening + 1, opening
    while at < len(tokens):
        kind = tokens[at].kind
        if kind == "begin" and at == start:
            at = block_end(tokens, at)
        depth += (kind in OPENERS) - (kind in CLOSERS)
        if depth == 0 or (depth == 1 and kind == ","):
            if at > start or items or depth:
                items.append(tokens[start:at])
            start = at + 1
            if depth == 0:
                return items, start
        at += 1
    return None


def block_end(tokens: list[Token], begin: int) -> int:
    """The index of the `end` that closes the `begin` at `begin`, or the length if there is none."""
    depth = 1
    for at in range(begin + 1, len(tokens)):
        kind, before = tokens[at].kind, tokens[at - 1].kind
        if kind == "end":
            depth -= 1
            if depth == 0:
                return at
        elif kind == "begin":
            depth += kind_at(tokens, at + 1) not in NOT_A_BLOCK
        elif kind == "try":
            depth += before != "end" and (before != "begin" or not is_old_try(tokens, at))
        elif kind == "if":
            depth += before != "end" and reaches_then(tokens, at)
        else:
            depth += kind in ("case", "switch")
    return len(tokens)


def is_old_try(tokens: list[Token], at: int) -> bool:
    """Tells `BEGIN TRY … END TRY` from a block that starts with `TRY … CATCH … END`."""
    depth = 0
    for index in range(at, len(tokens)):
        kind, before = tokens[index].kind, tokens[index - 1].kind
        closes_old = kind == "try" and before == "end"
        if closes_old or (kind == "catch" and before not in ("begin", "end")):
            depth -= 1
            if depth == 0:
                return closes_old
        elif kind == "try":
            depth += 1
    return False


def reaches_then(tokens: list[Token], at: int) -> bool:
    """Whether the `if` at `at` opens a block, as a guard, `IF NOTHING` and `IF EXISTS` do not."""
    if kind_at(tokens, at + 1) == "nothing":
        return False
    depth = 0
    for index in range(at, len(tokens)):
        kind = tokens[index].kind
        depth += (kind in ("(", "case")) - (kind in (")", "end"))
        if kind in (";", "begin") or (kind == "then" and depth == 0):
            return kind == "then"
    return False


def operand_start(tokens: list[Token], end: int) -> int:
    """Where the operand that ends just before `end` starts, with its chain of `.`, `:`, `[…]` and `~type~`."""
    at = end - 1
    while at > 0:
        kind = tokens[at].kind
        if kind in CLOSERS or kind == "end":
            at = opener(tokens, at)
        elif kind == "~":
            at = max((index for index in range(max(at - 8, 0), at) if tokens[index].kind == "~"), default=at)
        before = tokens[at - 1] if at else tokens[0]
        is_call = kind == ")" and before.text.isidentifier() and before.kind not in OPERATOR_WORDS
        if kind in ("]", "~") or is_call:
            at -= 1
        elif before.kind in (".", ":", "->"):
            at -= 2
        else:
            break
    return max(at, 0)


def opener(tokens: list[Token], closing: int) -> int:
    depth = 0
    for at in range(closing, 0, -1):
        kind = tokens[at].kind
        depth += (kind in CLOSERS or kind == "end") - (kind in OPENERS or kind == "case")
        if depth == 0:
            return at
    return 0
