"""Pure functions on EdgeQL's literals and text."""

import hashlib
import itertools
import math
import re

_ESCAPE = re.compile(r"\\(?:x[0-9a-fA-F]{2}|u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8}|[\s\S])")
_SIMPLE_ESCAPES = "\"'\\/bfnrt\r\n"
_LARGEST_INTEGER = 2**64 - 1
_LONGEST_KEY = 100


def literal_fault(kind: str, text: str) -> str | None:
    """Why Gel's tokenizer refuses this literal, if it does."""
    if kind in ("str", "bytes"):
        return _quotation_fault(text, is_bytes=kind == "bytes")
    if re.match(r"0[\d_]", text):
        return "a number cannot start with 0"
    digits = text.replace("_", "")
    if kind == "int64" and (len(digits) > len(str(_LARGEST_INTEGER)) or int(digits) > _LARGEST_INTEGER):
        return "this integer is too large for `int64`; end it with `n` for a `bigint`"
    if kind == "float64":
        value = float(digits)
        if math.isinf(value) or (value == 0 and digits.partition("e")[0].strip("0.")):
            return "this number is beyond the range of `float64`; end it with `n` for a `decimal`"
    return None


def _quotation_fault(text: str, is_bytes: bool) -> str | None:
    if is_bytes and not text.isascii():
        return "a bytes literal holds ASCII characters only; write the others as `\\xNN`"
    if re.search("[\0\u202a-\u202e\u2066-\u2069]", text):
        return "a null or a direction control character must be written as an escape"
    if text.startswith(("r", "br", "$")):
        return None
    for escape in _ESCAPE.findall(text):
        if not _is_valid_escape(escape, is_bytes):
            return f"`{escape.strip()}` is not a valid escape here"
    return None


def _is_valid_escape(escape: str, is_bytes: bool) -> bool:
    if not escape[2:]:
        return escape[1] in _SIMPLE_ESCAPES
    if is_bytes:
        return escape[1] == "x"
    code = int(escape[2:], 16)
    return 0 < code <= (0x7F if escape[1] == "x" else 0x10FFFF) and not 0xD800 <= code <= 0xDFFF


def steps_key(earlier: str, step: str) -> str:
    """The key of a path's steps, from the key of all but the last. A long one is replaced by its digest."""
    key = f"{earlier}\0{step}"
    if len(key) <= _LONGEST_KEY:
        return key
    return hashlib.blake2b(key.encode(errors="surrogatepass"), digest_size=16).hexdigest()


def fresh_names(letter: str, text: str, total: int) -> tuple[str, ...]:
    """The first `total` of the names `u`, `u2`, … for that letter that are no word of `text`."""
    taken = set(re.findall(r"\w+", text))
    names = (f"{letter}{number if number > 1 else ''}" for number in itertools.count(1))
    return tuple(itertools.islice((name for name in names if name not in taken), total))


def initial(hint: str) -> str:
    return next((letter.lower() for letter in hint if letter.isascii() and letter.isalpha()), "x")


def splice(text: str, offset: int, edits: tuple[tuple[int, int, str], ...]) -> str:
    """`text`, which starts at `offset`, with each `(start, end, replacement)` of the ordered `edits` made."""
    pieces, at = [], 0
    for start, end, replacement in edits:
        pieces += [text[at : start - offset], replacement]
        at = max(at, end - offset)
    return "".join([*pieces, text[at:]])
