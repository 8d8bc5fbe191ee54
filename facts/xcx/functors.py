"""Pure functions that XCX's rules call."""

import re


def words(text: str) -> tuple[str, ...]:
    return tuple(re.findall(r"\w+", text))
