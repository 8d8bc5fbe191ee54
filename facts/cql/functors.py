"""Pure functions on CQL's literals."""

import math
import re

ESCAPES = {"a": "\a", "b": "\b", "f": "\f", "n": "\n", "r": "\r", "t": "\t", "v": "\v"}
SUBSTITUTION = re.compile(r"%%|%([-+ 0#,!]*)(\d+|\*)?(?:\.\d*)?(l{0,2})(.?)", re.DOTALL)
WORDS = re.compile(r"""--[^\n]*|/\*.*?\*/|('[^']*'|"(?:\\.|[^\\"])*"|`(?:``|[^`])*`|[\w@]+|[!=<>]=|<>|\S)""", re.DOTALL)
SYNONYMS = {"integer": "int", "long_int": "long", "long_integer": "long", "!": "not null", "==": "=", "!=": "<>"}
SYNONYMS |= {"function": "func", "procedure": "proc", "var": "", "declare": "", "as": "", "inner": ""}


def unquote(literal: str) -> str:
    """The text of a string or a quoted name. Any other word is its own text."""
    quote, inside = literal[:1], literal[1:-1]
    if quote == '"':
        return re.sub(r"\\(x[0-9A-Fa-f]{2}|.)", _unescape, inside)
    return inside.replace(quote * 2, quote) if quote in ("'", "`") else literal


def _unescape(escape: re.Match[str]) -> str:
    code = escape[1]
    return chr(int(code[1:], 16)) if len(code) == 3 else ESCAPES.get(code, code)


def number_core(literal: str) -> str:
    """The type of a numeric literal."""
    if "." in literal:
        return "real"
    return "longint" if literal[-1] in "lL" or number_value(literal) >= 2**31 else "integer"


def number_value(literal: str) -> float:
    if "." in literal:
        return float(literal)
    digits = literal.lower().removesuffix("l")
    significant = digits.removeprefix("0x").lstrip("0")[:30] or "0"
    return min(int(significant, 16 if digits.startswith("0x") else 10), 2**63)


def narrowed(value: float, core: str) -> float | None:
    """A number as a value of that type: integers wrap, as they do in C."""
    if core == "real":
        return float(value)
    if core == "bool":
        return int(value != 0)
    half: int = 2**31 if core == "integer" else 2**63
    return (int(value) + half) % (2 * half) - half if math.isfinite(value) else None


def substitutions(format_string: str) -> tuple[tuple[str, str, str, str], ...]:
    """The flags, width, length and conversion of each `%` in a format string."""
    found = SUBSTITUTION.finditer(format_string)
    return tuple((part[1], part[2] or "", part[3], part[4]) for part in found if part[0] != "%%")


def words(source: str) -> tuple[str, ...]:
    """The tokens of some source, with names and keywords in lower case."""
    found = filter(None, WORDS.findall(source))
    return tuple(f"'{unquote(word)}'" if word[0] in "'\"" else unquote(word).lower() for word in found)


def canonical(source: str) -> str:
    """Some source without the choices of spelling that do not change a declaration."""
    text = " ".join(filter(None, (SYNONYMS.get(word, word) for word in words(source))))
    return (
        text.replace("long int", "long")
        .replace(" if not exists", "")
        .replace("@sensitive not null", "not null @sensitive")
    )
