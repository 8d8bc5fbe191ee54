"""Valid CQL sources whose length is proportional to a count."""

from collections.abc import Callable


def tables(count: int) -> str:
    """Tables that each refer to the one before, with an index and a view."""
    return "create table t0(id int primary key, name text);\n" + "".join(
        f"create table t{i}(id int primary key, name text, parent int references t{i - 1}(id));\n"
        f"create index by_name{i} on t{i}(name);\n"
        f"create view v{i} as select c.*, p.name parent_name from t{i} c left join t{i - 1} p on c.parent = p.id;\n"
        for i in range(1, count + 1)
    )


def procedures(count: int) -> str:
    """Procedures with the same local names, that each call the one before."""
    head = "create table t(id int primary key, name text);\nproc p0(n int, out total int!) begin end;\n"
    return head + "".join(
        f"proc p{i}(n int, out total int!)\nbegin\n"
        "  if n is null return;\n"
        "  cursor C for select * from t where id > n;\n"
        "  loop fetch C begin total += C.id + n; end;\n"
        f"  total += p{i - 1}(n - 1);\nend;\n"
        for i in range(1, count + 1)
    )


def statements(count: int) -> str:
    """One procedure, in which the flow analysis follows one long-lived variable and many short-lived ones."""
    body = "".join(
        f"  let a{i} := (select max(id) from t where id > total);\n"
        f"  if a{i} is null return;\n"
        f"  if a{i} > 0 then last := a{i}; else last := last + 1; end if;\n"
        f"  total := total + a{i} + last;\n"
        for i in range(count)
    )
    return f"create table t(id int!);\nproc p(last int, out total int!)\nbegin\n  last := 0;\n{body}end;\n"


def joins(count: int) -> str:
    """One query, with a chain of outer joins."""
    chain = "".join(f"  left join t x{i} on x{i}.id = x{i - 1}.parent\n" for i in range(1, count + 1))
    return f"create table t(id int!, parent int);\nselect x0.id, x{count}.parent from t x0\n{chain};\n"


WORKLOADS: dict[str, Callable[[int], str]] = {
    "tables": tables,
    "procedures": procedures,
    "statements": statements,
    "joins": joins,
}
