"""Values at run time: text, numbers, and tuples. A tuple that begins with bytes is a branch of a data type."""

from typing import Any

Type = str | tuple[str, "Type"]  # a name, or ("list", the items' type)
Row = tuple[Any, ...]

DERIVED, SPAN, BUILTIN = b"Derived", b"Span", b"Builtin"
_JSON_CONSTANTS = {b"JsonTrue": True, b"JsonFalse": False, b"JsonNull": None}


def is_branch(value: Any) -> bool:
    return isinstance(value, tuple) and bool(value) and isinstance(value[0], bytes)


def origin(entity: Any) -> int | None:
    while entity.__class__ is tuple:
        if len(entity) != 4 or entity[0] not in (DERIVED, SPAN):
            return None
        entity = entity[1]
    return entity if entity.__class__ is int else None


def position(entity: Any) -> int:
    node = entity if entity.__class__ is int else origin(entity)
    return -1 if node is None else node


def order(value: Any) -> Row:
    """A key that puts any two values in order, and entities in reading order."""
    if value.__class__ is tuple:
        parts = tuple([order(part) for part in value])
        return (0, position(value), parts) if value and value[0] in (DERIVED, SPAN, BUILTIN) else (3, parts)
    return (1, value) if value.__class__ is str else (2, value) if value.__class__ is bytes else (0, value)


def in_order(values: Any) -> list[Any]:
    try:
        return sorted(values)
    except TypeError:
        return sorted(values, key=order)


def to_json(value: Any) -> Any:
    if not isinstance(value, tuple):
        return value
    if not is_branch(value):
        return [to_json(item) for item in value]
    if value[0] == b"JsonObject":
        return {str(key): to_json(item) for key, item in value[1]}
    return _JSON_CONSTANTS[value[0]] if value[0] in _JSON_CONSTANTS else spell(value)


def spell(value: Any) -> str:
    """A value as a rule would write it."""
    if isinstance(value, str):
        escaped = value.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n").replace("\t", "\\t")
        return f'"{escaped}"'
    if not isinstance(value, tuple):
        return str(value)
    if is_branch(value):
        return f"${value[0].decode()}" + f"({', '.join([spell(part) for part in value[1:]])})" * (len(value) > 1)
    return f"[{', '.join([spell(part) for part in value])}]"
