"""Pure functions that MJr's rules call. A float is held as its `repr`, so that NaN and -0.0 are values like others."""

import math
import re
from decimal import Decimal

ESCAPES = {"n": "\n", "t": "\t"}


def unquote(literal: str) -> str:
    return re.sub(r"\\(.)", lambda match: ESCAPES.get(match[1], match[1]), literal[1:-1])


def words(text: str) -> tuple[str, ...]:
    return tuple(re.findall(r"\w+|[^\w\s]", text))


def integer(digits: str) -> int | None:
    significant = digits.lstrip("0") or "0"
    return int(significant) if len(significant) <= 10 else None


def gcd(a: int, b: int) -> int:
    return math.gcd(a, b)


def floor_divide(a: int, b: int) -> int | None:
    return a // b if b else None


def read_float(text: str) -> str:
    return repr(float(text))


def float_operation(operator: str, left: str, right: str) -> str | None:
    a, b = float(left), float(right)
    match operator:
        case "+":
            return repr(a + b)
        case "-":
            return repr(a - b)
        case "*":
            return repr(a * b)
        case "/" if b:
            return repr(a / b)
        case "%" if b:
            quotient = a / b
            whole = math.copysign(math.floor(quotient), quotient) if math.isfinite(quotient) else quotient
            return repr(a - b * whole)
    return None


def float_order(left: str, right: str) -> str:
    a, b = float(left), float(right)
    return "less" if a < b else "greater" if a > b else "equal" if a == b else "unordered"


def javascript_text(number: str) -> str:
    """A float as JavaScript's `toString` writes it."""
    if special := {"nan": "NaN", "inf": "Infinity", "-inf": "-Infinity", "0.0": "0", "-0.0": "0"}.get(number):
        return special
    return format(Decimal(number).normalize(), "f" if 1e-6 <= abs(float(number)) < 1e21 else "e")


def union_of(masks: tuple[int, ...]) -> int:
    union = 0
    for mask in masks:
        union |= mask
    return union
