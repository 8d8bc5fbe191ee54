"""The syntax tree: one flat record for each node, numbered in reading order. Facts are views on these records."""

from typing import Any, NamedTuple

from .files import Place, SourceFile, file_at, place_in
from .tokens import Token, Tokens

# A record is a list: these items, then the kind's fields.
KIND, PARENT, ROLE, INDEX, START, END, LAST, FIRST_FIELD = range(8)
Record = list[Any]
Parsed = tuple[Any, ...]  # (next token, kind, first token, end token, captures), as a parser gives it

UNPARSED = "Unparsed"
NO_ROLE = 0  # of a root or a `Fault`


def role_of(kind: int, slot: int) -> int:
    """The number for standing in that slot of a node of that kind."""
    return kind << 8 | slot


class Field(NamedTuple):
    name: str
    slot: int
    holds_nodes: bool
    is_list: bool


class Kind(NamedTuple):
    name: str
    fields: tuple[Field, ...]


BUILT_IN_KINDS = (
    Kind(UNPARSED, ()),
    Kind("Fault", (Field("kind", FIRST_FIELD, False, False), Field("detail", FIRST_FIELD + 1, False, False))),
)
UNPARSED_KIND, FAULT_KIND = range(2)


def fields_by_role(kinds: list[Kind]) -> dict[int, Field]:
    return {role_of(number, field.slot): field for number, kind in enumerate(kinds) for field in kind.fields}


class ParseFailure(NamedTuple):
    place: Place
    message: str


class Tree:
    """The nodes of one file and what it includes. They are numbered from `first`, which is the root."""

    def __init__(self, files: list[SourceFile], role: str, first: int) -> None:
        self.files = files
        self.role = role
        self.first = first
        self.records: list[Record] = []
        self.by_kind: dict[int, list[int]] = {}
        self.failures: list[ParseFailure] = []
        self.definitions: dict[str, Any] = {}  # what its preprocessor hands on to later files, such as macros

    def place(self, node: int) -> Place:
        record = self.records[node - self.first]
        return place_in(self.files, record[START], record[END])


class TreeBuilder:
    def __init__(self, kinds: list[Kind]) -> None:
        self._blanks: list[Record] = [[() if field.is_list else None for field in kind.fields] for kind in kinds]
        self._roles = [
            [role_of(number, slot) for slot in range(FIRST_FIELD + len(kind.fields))]
            for number, kind in enumerate(kinds)
        ]

    def fill(self, tree: Tree, root: Parsed, tokens: Tokens, faults: list[tuple[str, str, Token]]) -> None:
        records, by_kind, first, blanks = tree.records, tree.by_kind, tree.first, self._blanks
        starts, ends, roles = tokens.starts, tokens.ends, self._roles

        def add(add: Any, parsed: Parsed, parent: int | None, role: int, index: int) -> int:
            _, kind, begin, stop, captures = parsed
            number, start = first + len(records), starts[begin]
            end = ends[stop - 1] if stop > begin else start
            record: Record = [kind, parent, role, index, start, end, number] + blanks[kind]  # with no room to spare
            records.append(record)
            if kind in by_kind:
                by_kind[kind].append(number)
            else:
                by_kind[kind] = [number]
            for field, value in captures:
                held = record[field]
                if held is None:
                    record[field] = (
                        add(add, value, number, roles[kind][field], 0) if value.__class__ is tuple else value
                    )
                else:
                    if not held:
                        held = record[field] = []
                    held.append(
                        add(add, value, number, roles[kind][field], len(held)) if value.__class__ is tuple else value
                    )
            if first + len(records) - 1 > number:  # a leaf shares its number, which saves memory
                record[LAST] = first + len(records) - 1
            if end < start or (spliced and file_at(tree.files, start) is not file_at(tree.files, end)):
                record[END] = ends[begin]  # it runs into a macro's body or another file
            return number

        spliced = len(tree.files) > 1
        add(add, root, None, NO_ROLE, 0)  # a closure over itself would keep the tree until the garbage collector ran
        for kind, detail, token in faults:
            number = records[0][LAST] = first + len(records)
            records.append([FAULT_KIND, first, NO_ROLE, 0, token.start, token.end, number, kind, detail])
            by_kind.setdefault(FAULT_KIND, []).append(number)
