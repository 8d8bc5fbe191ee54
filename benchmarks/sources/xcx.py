"""Valid XCX sources whose length is proportional to their argument."""

from collections.abc import Callable


def variables(size: int) -> str:
    return "i: v0 = 0;\n" + "".join(f"i: v{n + 1} = v{n} * 2 + {n};\n" for n in range(size))


def functions(size: int) -> str:
    return "".join(
        f"func step{n}(i: n -> i) {{\n"
        f"    for k in 1 to n do if (k > {n}) then return step{(n + 1) % size}(k); end end\n"
        "    return 0;\n}\n"
        for n in range(size)
    )


def tables(size: int) -> str:
    return "".join(
        f'table: t{n} {{ columns = [id :: i @auto, name :: s] rows = [("a")] }}\n'
        f't{n}.insert(name = "b");\n>! t{n}.where(id > {n}).count();\n'
        for n in range(size)
    )


def long_sum(size: int) -> str:
    return "i: one = 1;\n>! " + " + ".join(["one"] * size) + ";\n"


def long_array(size: int) -> str:
    return "array:i: numbers {" + ", ".join(map(str, range(size))) + "}\n"


WORKLOADS: dict[str, Callable[[int], str]] = {
    "variables": variables,
    "functions": functions,
    "tables": tables,
    "long sum": long_sum,
    "long array": long_array,
}
