"""Times one Python peer on the sources given as JSON on standard input. It runs in the peers' own environment."""

import json
import re
import sys
import time
from collections.abc import Callable

Rejects = Callable[[str], bool]


def graphglot(_: list[str]) -> Rejects:
    from graphglot.dialect import Dialect

    dialect = Dialect.get_or_raise("neo4j")
    return lambda source: not dialect.validate(source).success


def cypher_validator(_: list[str]) -> Rejects:
    from cypher_validator import CypherValidator, Schema

    validator = CypherValidator(Schema(nodes={}, relationships={}))
    about_schema = re.compile(r"Unknown (node label|relationship type|property)")
    return lambda source: any(not about_schema.search(str(error)) for error in validator.validate(source).errors)


def sqlglot(sources: list[str]) -> Rejects:
    """The first source is the schema, as JSON."""
    from sqlglot import parse_one
    from sqlglot.optimizer.annotate_types import annotate_types
    from sqlglot.optimizer.qualify import qualify
    from sqlglot.schema import MappingSchema

    schema = MappingSchema(json.loads(sources.pop(0)), dialect="sqlite")
    return lambda source: not annotate_types(qualify(parse_one(source, "sqlite"), "sqlite", schema=schema), schema)


def main() -> None:
    sources = json.load(sys.stdin)
    rejects = {"graphglot": graphglot, "cypher-validator": cypher_validator, "sqlglot": sqlglot}[sys.argv[1]](sources)

    def verdict(source: str) -> bool:
        try:
            return rejects(source)
        except Exception:
            return True

    for source in sources[:10]:
        verdict(source)
    began = time.process_time()
    rejected = [verdict(source) for source in sources]
    print(json.dumps({"seconds": time.process_time() - began, "rejected": rejected}))


if __name__ == "__main__":
    main()
