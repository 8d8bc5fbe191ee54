"""The goals behind the tables that a job asks for."""

from ..analysis.analyzer import Analyzer
from ..errors import RuleError, did_you_mean


def goals(analyzer: Analyzer, tables: dict[str, str]) -> dict[str, str]:
    """Compiles each, so that a fault in one is found before any source is analysed."""
    found = {name: goal or _all_rows(analyzer, name) for name, goal in tables.items()}
    for goal in found.values():
        analyzer._queries.goal(goal)
    return found


def column_types(analyzer: Analyzer, tables: dict[str, str]) -> dict[str, dict[str, str]]:
    """By table and column: "entity", "number", "float" or "text"."""
    return {
        table: {
            name: str(t) if t in ("entity", "number", "float") else "text"
            for name, t in analyzer._queries.goal(goal).columns
        }
        for table, goal in goals(analyzer, tables).items()
    }


def _all_rows(analyzer: Analyzer, name: str) -> str:
    if (relation := analyzer._queries.relation(name)) is None:
        known = [known for space in analyzer._queries.namespaces for known in space.relations]
        raise RuleError(f"{analyzer.lang} has no relation `{name}`{did_you_mean(name, known)}")
    return f"{name}({', '.join(column for column, _ in relation.columns)})"
