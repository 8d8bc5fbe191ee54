"""The built-in functions. One that gives None has no value there."""

import functools
import math
import re
import struct
from collections.abc import Callable
from typing import Any, NamedTuple

from .values import Row, Type, in_order, order, origin, position, spell

_LARGEST_BITS = 100_000
_LONGEST_RANGE = 1_000_000
_POSIX_CLASSES = {"digit": "0-9", "alpha": "A-Za-z", "alnum": "A-Za-z0-9", "upper": "A-Z", "lower": "a-z"}
_POSIX_CLASSES |= {"space": r"\s", "blank": r" \t", "xdigit": "0-9A-Fa-f", "punct": r"!-/:-@\[-`{-~"}


class Function(NamedTuple):
    """In a signature, "T" is any one type and "N" one numeric type. A test has no result."""

    parameters: tuple[Type, ...]
    result: Type | None
    call: Callable[..., Any]
    inline: str = ""  # a Python expression, for those that always have a value
    repeats: bool = False  # the last parameter may be given again


def divide(a: Any, b: Any) -> Any:
    if not b:
        return None
    if isinstance(a, float) or isinstance(b, float):
        return a / b
    return a // b if (a < 0) == (b < 0) else -(-a // b)


def remainder(a: Any, b: Any) -> Any:
    if not b:
        return None
    return math.fmod(a, b) if isinstance(a, float) else a - b * divide(a, b)


def power(a: Any, b: Any) -> Any:
    try:
        if isinstance(a, float) or isinstance(b, float):
            return math.pow(a, b)
        return None if (abs(a).bit_length() - 1) * b > _LARGEST_BITS else int(a**b)
    except (ArithmeticError, ValueError):
        return None


def to_number(value: Any) -> int | None:
    try:
        return int(value, 0) if isinstance(value, str) and value.lstrip("-")[:2] in ("0x", "0b") else int(value)
    except (ValueError, OverflowError, TypeError):
        return None


def to_float(value: Any) -> float | None:
    try:
        return float(value)
    except (ValueError, OverflowError, TypeError):
        return None


@functools.lru_cache(maxsize=1024)
def regex(pattern: str) -> re.Pattern[str] | None:
    """Python's syntax, with POSIX's named classes. As in Soufflé, a brace that opens `{x}` is a fault."""
    pattern = re.sub(r"\[:(\w+):\]", lambda found: _POSIX_CLASSES.get(found[1], found[0]), pattern)
    if re.search(r"\{[A-Za-z]", re.sub(r"\\.|\[(?:\\.|[^]])*\]", "_", pattern)):
        return None
    try:
        return re.compile(pattern)
    except (re.error, OverflowError):
        return None


def capture(pattern: str, text: str) -> Row | None:
    found = (compiled := regex(pattern)) and compiled.fullmatch(text)
    return found.groups("") if found else None


def souffle_variant(function: str) -> str:
    return f"32-bit {function}" if f"32-bit {function}" in FUNCTIONS else function


def edit_distance(a: str, b: str) -> int:
    """Insertions, deletions, replacements and swaps of neighbours. Only the first 100 characters are compared."""
    extra, a, b = abs(len(a[100:]) - len(b[100:])), a[:100], b[:100]
    older: list[int] = []
    previous = list(range(len(b) + 1))
    for i, x in enumerate(a):
        row = [i + 1]
        for j, y in enumerate(b):
            best = min(previous[j] + (x != y), previous[j + 1] + 1, row[j] + 1)
            row.append(min(best, older[j - 1] + 1) if i and j and x == b[j - 1] and a[i - 1] == y else best)
        older, previous = previous, row
    return previous[-1] + extra


def wrap(value: Any) -> Any:
    """A number as Soufflé's 32 bits hold it."""
    if isinstance(value, int):
        return (value + 2**31) % 2**32 - 2**31
    if isinstance(value, float):
        try:
            return struct.unpack("f", struct.pack("f", value))[0]
        except OverflowError:
            return math.copysign(math.inf, value)
    return value


def _simple(parameters: tuple[Type, ...], result: Type | None, inline: str) -> Function:
    return Function(parameters, result, lambda *values: _compiled(inline, len(values))(*values), inline)


@functools.cache
def _compiled(inline: str, count: int) -> Any:
    names = "abc"[:count]
    return eval(f"lambda {', '.join(names)}: {inline.format(*names)}")


def _least(*values: Any) -> Any:
    return in_order(values)[0]


def _greatest(*values: Any) -> Any:
    return in_order(values)[-1]


_S, _I, _N, _T = "symbol", "number", "N", "T"
_LIST, _TEXTS = ("list", _T), ("list", _S)
_COMPARISONS = ("<", "<=", ">", ">=")

FUNCTIONS: dict[str, Function] = {
    **{sign: _simple((_N, _N), _N, f"{{}} {sign} {{}}") for sign in "-*"},
    "+": _simple((_T, _T), _T, "{} + {}"),  # it joins text too, as in Soufflé
    "/": Function((_N, _N), _N, divide),
    "%": Function((_N, _N), _N, remainder),
    "^": Function((_N, _N), _N, power),
    "negate": _simple((_N,), _N, "-({})"),
    "abs": _simple((_N,), _N, "abs({})"),
    "band": _simple((_I, _I), _I, "{} & {}"),
    "bor": _simple((_I, _I), _I, "{} | {}"),
    "bxor": _simple((_I, _I), _I, "{} ^ {}"),
    "bnot": _simple((_I,), _I, "~({})"),
    "bshl": Function((_I, _I), _I, lambda a, b: a << b if 0 <= b <= _LARGEST_BITS else None),
    "bshr": Function((_I, _I), _I, lambda a, b: a >> b if b >= 0 else None),
    "bshru": Function((_I, _I), _I, lambda a, b: (a % 2**32 if a < 0 else a) >> b if b >= 0 else None),
    "land": _simple((_I, _I), _I, "int({} != 0 and {} != 0)"),
    "lor": _simple((_I, _I), _I, "int({} != 0 or {} != 0)"),
    "lxor": _simple((_I, _I), _I, "int(({} != 0) != ({} != 0))"),
    "lnot": _simple((_I,), _I, "int({} == 0)"),
    "min": Function((_T, _T), _T, _least, repeats=True),
    "max": Function((_T, _T), _T, _greatest, repeats=True),
    "to_number": Function(("any",), _I, to_number),
    "to_float": Function(("any",), "float", to_float),
    "to_string": Function(("any",), _S, lambda value: value if isinstance(value, str) else spell(value)),
    "range": Function((_I, _I), ("list", _I), lambda a, b: tuple(range(a, b)) if b - a <= _LONGEST_RANGE else None),
    "cat": Function((_S,), _S, lambda *texts: "".join(texts), repeats=True),
    "strlen": _simple((_S,), _I, "len({})"),
    "substr": Function((_S, _I, _I), _S, lambda s, i, n: s[i : i + n if n >= 0 else None] if i >= 0 else ""),
    "lower": _simple((_S,), _S, "{}.lower()"),
    "upper": _simple((_S,), _S, "{}.upper()"),
    "trim": _simple((_S,), _S, "{}.strip()"),
    "replace": _simple((_S, _S, _S), _S, "{}.replace({}, {})"),
    "split": Function((_S, _S), _TEXTS, lambda text, separator: tuple(text.split(separator) if separator else text)),
    "join": _simple((_TEXTS, _S), _S, "{1}.join({0})"),
    "capture": Function((_S, _S), _TEXTS, capture),
    "edit_distance": Function((_S, _S), _I, edit_distance),
    "length": _simple((_LIST,), _I, "len({})"),
    "append": Function((_LIST, _LIST), _LIST, lambda *lists: sum(lists, ()), repeats=True),
    "slice": _simple((_LIST, _I, _I), _LIST, "{}[{}:{}]"),
    "reverse": _simple((_LIST,), _LIST, "{}[::-1]"),
    "sort": Function((_LIST,), _LIST, lambda items: tuple(in_order(items))),
    "distinct": _simple((_LIST,), _LIST, "tuple(dict.fromkeys({}))"),
    "flatten": Function((("list", _LIST),), _LIST, lambda lists: tuple([item for items in lists for item in items])),
    "position": Function(("entity",), _I, position),
    "origin": Function(("entity",), "entity", origin),
    "as": _simple(("any",), "any", "{}"),
    "contains": _simple((_S, _S), None, "{} in {}"),
    "match": Function((_S, _S), None, lambda pattern, text: capture(pattern, text) is not None),
    "not match": Function(
        (_S, _S), None, lambda pattern, text: bool(regex(pattern)) and capture(pattern, text) is None
    ),
    "starts_with": _simple((_S, _S), None, "{}.startswith({})"),
    "ends_with": _simple((_S, _S), None, "{}.endswith({})"),
    "!=": _simple((_T, _T), None, "{} != {}"),
    **{sign: _simple((_T, _T), None, f"{{}} {sign} {{}}") for sign in _COMPARISONS},
    "32-bit bshl": _simple((_I, _I), _I, "{} << ({} & 31)"),
    "32-bit bshr": _simple((_I, _I), _I, "{} >> ({} & 31)"),
    "32-bit bshru": _simple((_I, _I), _I, "({} & 0xFFFFFFFF) >> ({} & 31)"),
    "32-bit to_string": Function(("any",), _S, lambda value: f"{value:f}" if isinstance(value, float) else str(value)),
    # For values that Python cannot compare itself, such as a node and a derived entity.
    "order <": Function((_T, _T), None, lambda a, b: order(a) < order(b)),
    "order <=": Function((_T, _T), None, lambda a, b: order(a) <= order(b)),
    "order >": Function((_T, _T), None, lambda a, b: order(a) > order(b)),
    "order >=": Function((_T, _T), None, lambda a, b: order(a) >= order(b)),
}
