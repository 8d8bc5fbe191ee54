"""Valid MJr sources whose length is proportional to their argument."""

from collections.abc import Callable


def constants(size: int) -> str:
    return "grid [BW]\nlet v0 = 1\n" + "".join(f"let v{n + 1} = v{n} * 3 + {n}\n" for n in range(size))


def statements(size: int) -> str:
    return "grid [BWR]\n" + "".join(
        f"@limit {n + 1}\none: [B[WR]/B.] -> [W./R.] if count [W] < {n}\n" for n in range(size)
    )


def rules(size: int) -> str:
    return "grid [BWR]\nall:\n" + "".join(f"    [BW] -> [RB] if random < 1.0 / {n + 1}\n" for n in range(size))


def grids(size: int) -> str:
    return "grid [BWR]\n" + "union [?] = [[WR]]\nmap {outGrid = grid [BWR]}: [?] -> [B]\n" * size


def long_sum(size: int) -> str:
    return "grid [BW]\nlet x = random\nlog " + " + ".join(["x"] * size) + "\n"


WORKLOADS: dict[str, Callable[[int], str]] = {
    "constants": constants,
    "statements": statements,
    "rules": rules,
    "grids": grids,
    "long sum": long_sum,
}
