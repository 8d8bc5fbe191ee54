"""Valid EdgeQL sources whose length is proportional to their argument.

The queries use the standard library's types, so that they need no schema.
"""

from collections.abc import Callable


def statements(size: int) -> str:
    return "".join(
        f"select schema::ObjectType {{ name, n := count(.pointers) + {i} }} filter .name = 't{i}' order by .n;\n"
        for i in range(size)
    )


def bindings(size: int) -> str:
    chain = "".join(f"  n{i + 1} := n{i} + {i},\n" for i in range(size))
    return f"with n0 := 0,\n{chain}select n{size}"


def disjunction(size: int) -> str:
    return "select schema::Type filter " + " or ".join(f".name = 't{i}'" for i in range(size))


def conjunction(size: int) -> str:
    return "select schema::Type filter " + " and ".join(f".name != 't{i}'" for i in range(size))


def wide_shape(size: int) -> str:
    return "select schema::Type {\n" + "".join(f"  e{i} := .name ++ '{i}',\n" for i in range(size)) + "}"


def set_literal(size: int) -> str:
    return "select {" + ", ".join(f"({i}, 'row {i}')" for i in range(size)) + "}"


def factored(size: int) -> str:
    return "select " + " ++ ".join("schema::Type.name ++ <str>schema::Type.id" for _ in range(size))


def long_paths(size: int) -> str:
    path = "schema::ObjectType" + ".bases" * size
    return f"select ({path}.name, {path}.id)"


def shaped_set(size: int) -> str:
    return "select {" + ", ".join(f"(select schema::Type {{ name }} filter .name = 't{i}')" for i in range(size)) + "}"


def schema(size: int) -> str:
    """A schema of `size` types, for the `sdl` dialect or as the schema of `SCHEMA_QUERY`."""
    types = "".join(
        f"  type T{i} extending Named {{ rank: int64; owner: T1; multi next: T{(i + 1) % size} {{ weight: int64 }};"
        f" loud := .name ++ '!'; multi previous := .<next[is T{(i - 1) % size}]; index on (.rank) }}\n"
        for i in range(size)
    )
    return f"module default {{\n  abstract type Named {{ required name: str {{ constraint exclusive }} }}\n{types}}}\n"


SCHEMA_QUERY = (
    "select T1 { name, loud, next: { name, @weight } order by .rank, back := .<next[is T0].name,"
    " users := count(.<owner[is T2]) } filter .name = <str>$name"
)

WORKLOADS: dict[str, Callable[[int], str]] = {
    workload.__name__: workload
    for workload in (
        statements,
        bindings,
        disjunction,
        conjunction,
        wide_shape,
        set_literal,
        factored,
        long_paths,
        shaped_set,
    )
}
