"""Reads a graph schema, in the JSON or the text form that LangChain and neo4j-graphrag produce, into rows."""

import json
import re
from collections.abc import Iterator
from typing import Any

Row = tuple[str, ...]
Fact = tuple[str, Row]

RELATIONS = ("schema_label", "schema_type", "schema_relationship", "schema_property", "schema_lists_properties")
ELEMENTS = {"node_props": "node", "rel_props": "relationship"}
JSON_WORDS: dict[type, str] = {dict: "an object", list: "a list", str: "a string"}
TYPE_NAMES = {
    "DATE_TIME": "ZONED DATETIME",
    "DATETIME": "ZONED DATETIME",
    "LOCAL_DATE_TIME": "LOCAL DATETIME",
    "TIME": "ZONED TIME",
    "LOCAL_TIME": "LOCAL TIME",
    "LONG": "INTEGER",
    "DOUBLE": "FLOAT",
} | {name: name for name in ("STRING", "INTEGER", "FLOAT", "BOOLEAN", "DATE", "DURATION", "POINT", "LIST")}

HEADING = re.compile(r"(node properties|relationship properties|(?:the )?relationships)(?: are the following)?:", re.I)
TRIPLE = re.compile(r"\(:([^()]+)\)-\[:([^\[\]]+)\]->\(:([^()]+)\)[,\s]*")
INLINE_OWNER = re.compile(r"([^{},]+?)\s*\{([^{}]*)\}[,\s]*")
LISTED_OWNER = re.compile(r"- \*\*(.+)\*\*")
LISTED_PROPERTY = re.compile(r"- `([^`]+?)(?:`: ?|: )(\w*).*")


def read(text: str) -> dict[str, list[Row]]:
    text = text.removeprefix("\ufeff")
    facts = from_json(text) if text.lstrip().startswith(("{", "[")) else from_text(text)
    rows: dict[str, list[Row]] = {relation: [] for relation in RELATIONS}
    for relation, row in dict.fromkeys(facts):
        rows[relation].append(row)
    if not rows["schema_label"] and not rows["schema_type"]:
        raise ValueError("the schema names no label and no relationship type")
    return rows


def owner_fact(element: str, owner: str) -> Fact:
    return "schema_label" if element == "node" else "schema_type", (owner,)


def property_facts(element: str, owner: str, key: str, type_name: str) -> Iterator[Fact]:
    yield "schema_lists_properties", (element,)
    yield "schema_property", (element, owner, key, TYPE_NAMES.get(type_name.upper(), "ANY"))


def relationship_facts(start: str, type_name: str, end: str) -> Iterator[Fact]:
    yield "schema_relationship", (start, type_name, end)
    yield "schema_label", (start,)
    yield "schema_label", (end,)
    yield "schema_type", (type_name,)


def from_json(text: str) -> Iterator[Fact]:
    try:
        schema = expect(json.loads(text), dict, "the schema")
    except json.JSONDecodeError as error:
        raise ValueError(f"line {error.lineno}, column {error.colno}: not valid JSON: {error.msg}") from None
    except RecursionError:
        raise ValueError("the JSON is nested too deeply") from None
    if not schema.keys() & {*ELEMENTS, "relationships"}:
        raise ValueError("the schema has none of `node_props`, `rel_props` and `relationships`")
    for section, element in ELEMENTS.items():
        for owner, properties in expect(schema.get(section, {}), dict, f"`{section}`").items():
            yield owner_fact(element, owner)
            for index, entry in enumerate(expect(properties, list, f"`{section}.{owner}`")):
                key = member(entry, "property", f"{section}.{owner}[{index}]")
                yield from property_facts(element, owner, key, str(entry.get("type")))
    for index, entry in enumerate(expect(schema.get("relationships", []), list, "`relationships`")):
        yield from relationship_facts(
            *(member(entry, key, f"relationships[{index}]") for key in ("start", "type", "end"))
        )


def expect(value: Any, wanted: type, place: str) -> Any:
    if not isinstance(value, wanted):
        raise ValueError(f"{place} must be {JSON_WORDS[wanted]}")
    return value


def member(entry: Any, key: str, place: str) -> str:
    if key not in expect(entry, dict, f"`{place}`"):
        raise ValueError(f"`{place}` has no `{key}`")
    return str(expect(entry[key], str, f"`{place}.{key}`"))


def from_text(text: str) -> Iterator[Fact]:
    element = owner = ""
    for number, line in enumerate(map(str.strip, text.splitlines()), 1):
        if heading := HEADING.match(line):
            title = heading[1].lower()
            element, owner = title.split()[0] if title.endswith("properties") else "", ""
            line = line[heading.end() :].strip()
        if not TRIPLE.sub("", line):
            for triple in TRIPLE.findall(line):
                yield from relationship_facts(*map(bare, triple))
        elif element and (listed := LISTED_OWNER.fullmatch(line)):
            owner = bare(listed[1])
            yield owner_fact(element, owner)
        elif owner and (listed := LISTED_PROPERTY.fullmatch(line)):
            yield from property_facts(element, owner, listed[1], listed[2])
        elif element and not INLINE_OWNER.sub("", line):
            yield from inline_properties(element, line)
        else:
            raise ValueError(f"line {number}: expected a heading, `Label {{key: TYPE}}` or `(:Start)-[:TYPE]->(:End)`")


def inline_properties(element: str, line: str) -> Iterator[Fact]:
    for owner, properties in INLINE_OWNER.findall(line):
        yield owner_fact(element, bare(owner))
        for entry in filter(str.strip, properties.split(",")):
            key, _, type_name = entry.rpartition(":") if ":" in entry else (entry, "", "")
            yield from property_facts(element, bare(owner), bare(key), type_name.strip())


def bare(name: str) -> str:
    return name.strip().strip("`")
