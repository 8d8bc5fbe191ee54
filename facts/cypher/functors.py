"""Pure functions on the text of Cypher's literals and expressions."""

import math
import re

INTEGER = re.compile(r"0[xX](?P<hex>(?:_?[0-9a-fA-F])+)|0o?(?P<octal>(?:_?[0-7])+)|(?P<decimal>0|[1-9](?:_?[0-9])*)")
ESCAPE = re.compile(r"\\(u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8}|.)", re.DOTALL)
LAYOUT = re.compile(r"""('(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")|//[^\n]*|/\*.*?\*/|[\s`()]""", re.DOTALL)
TOO_LARGE = 2**64


def integer_value(literal: str) -> int | None:
    """The value of an integer literal, capped far above the largest that fits. None if it is malformed."""
    parts = INTEGER.fullmatch(literal)
    if parts is None or parts.lastgroup is None:
        return None
    digits = parts[parts.lastgroup].replace("_", "").lstrip("0") or "0"
    base = {"hex": 16, "octal": 8, "decimal": 10}[parts.lastgroup]
    return TOO_LARGE if len(digits) > 64 else int(digits, base)


def float_fault(literal: str) -> str | None:
    """What is wrong with a float literal: "malformed" or "overflow"."""
    try:
        return "overflow" if math.isinf(float(re.sub(r"[fFdD]$", "", literal))) else None
    except ValueError:
        return "malformed"


def bad_escape(literal: str, dialect: str) -> str | None:
    """The first escape in a string literal that the dialect rejects. Only Memgraph rejects an unknown letter."""
    for escape in ESCAPE.finditer(literal):
        code = escape[1]
        if code == "u" or (dialect == "memgraph" and len(code) == 1 and code not in "bfnrtBFNRT\\'\""):
            return escape[0]
    return None


def canonical(expression: str) -> str:
    """An expression's text without layout, case or quoting, so that two spellings of it compare equal."""
    return LAYOUT.sub(lambda found: (found[1] or "").replace('"', "'"), expression).lower()


def words(source: str) -> tuple[str, ...]:
    return tuple(quoted or plain for quoted, plain in re.findall(r"`([^`]*)`|(\w+)", source))
