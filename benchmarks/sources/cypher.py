"""Valid Cypher sources whose length is proportional to their argument."""

from collections.abc import Callable


def statements(size: int) -> str:
    return "".join(
        f"MATCH (a:Person {{id: {i}}})-[:KNOWS]->(b) WITH a, count(b) AS friends RETURN a.name, friends;\n"
        for i in range(size)
    )


def pipeline(size: int) -> str:
    steps = "".join(f"MATCH (n{i})-->(m) WHERE m.rank > {i} WITH root, m AS n{i + 1}\n" for i in range(size))
    return f"MATCH (root)-->(n0)\n{steps}RETURN root, n{size}"


def bulk_create(size: int) -> str:
    return "CREATE (hub:Hub)\n" + "".join(f"CREATE (n{i}:Item {{id: {i}}})-[:IN]->(hub)\n" for i in range(size))


def disjunction(size: int) -> str:
    return "MATCH (n) WHERE " + " OR ".join(f"n.id = {i}" for i in range(size)) + " RETURN n"


def union(size: int) -> str:
    return "\nUNION ALL\n".join(f"MATCH (n:Kind{i}) RETURN n.name AS name" for i in range(size))


def wide_return(size: int) -> str:
    return "MATCH (n) RETURN " + ", ".join(f"sum(n.p{i}) + 1 AS c{i}" for i in range(size))


WORKLOADS: dict[str, Callable[[int], str]] = {
    "statements": statements,
    "pipeline": pipeline,
    "bulk create": bulk_create,
    "disjunction": disjunction,
    "union": union,
    "wide return": wide_return,
}
