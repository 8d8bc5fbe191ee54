"""A small EdgeQL evaluator, with and without path factoring. It shares only the parser with scopelog."""

import itertools
import operator
from collections import defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple

TEXT_FIELDS = ["Name.text", "StringLiteral.text", "IntegerLiteral.text", "BooleanLiteral.text", "For.optional"]
TEXT_FIELDS += ["Binary.operator", "Unary.operator", "Step.operator", "Direction.order"]
STRICT = {"+": operator.add, "++": operator.add, "-": operator.sub, "*": operator.mul, "=": operator.eq}
STRICT |= {"!=": operator.ne, "<": operator.lt, ">": operator.gt, "and": operator.and_, "or": operator.or_}
AGGREGATES = {"count": len, "sum": sum, "any": any, "all": all}
FENCED = {
    "filter",
    "order_by",
    "elements of SetLiteral",
    "elements of Shape",
    "iterator",
    "body",
    "bindings",
    "then",
    "otherwise",
}
STATEMENTS = {"Select", "For", "With"}


@dataclass(eq=False)
class Node:
    kind: str
    parts: dict = field(default_factory=lambda: defaultdict(list))
    texts: dict = field(default_factory=dict)

    def __getitem__(self, name):
        return next(iter(self.parts.get(name, ())), None)

    @property
    def name(self):
        return self["name"].texts["text"]


@dataclass(frozen=True)
class Object:
    id: object
    pointers: dict = field(compare=False, repr=False)
    link_properties: dict = field(compare=False, repr=False, default_factory=dict)
    shown: tuple = field(compare=False, default=())


class Reference(NamedTuple):
    path: tuple
    direct: bool
    optional: bool
    branch: Node | None
    is_subject: bool


def parse(analyzer, source):
    analysis = analyzer.analyze(source)
    nodes = {row["n"]: Node(row["k"]) for row in analysis.query("kind(n, k)")}
    for row in sorted(analysis.query("child(p, f, i, n)"), key=lambda row: row["i"]):
        nodes[row["p"]].parts[row["f"]].append(nodes[row["n"]])
    for row in analysis.query(" ; ".join(f'{name}(n, v), f = "{name.partition(".")[2]}"' for name in TEXT_FIELDS)):
        nodes[row["n"]].texts[row["f"]] = row["v"]
    return next(node for node in nodes.values() if node.kind == "Script")["statements"]


def path_of(node, subject):
    if node.kind == "Reference":
        return (node.name,)
    if node.kind == "Step":
        start = path_of(node["subject"], subject) if node["subject"] else subject
        return start and (*start, node.texts["operator"] + node.name)
    return None


def subject_path(node, subject):
    inner = node["subject"]
    while inner and inner.kind == "Shape":
        inner = inner["subject"]
    return (inner and path_of(inner, subject)) or (node,)


def modifier(node, name):
    """How `node` takes the operand in field `name`."""
    op = node.texts.get("operator")
    if name in FENCED or f"{name} of {node.kind}" in FENCED or op in ("union", "exists", "distinct"):
        return "set of"
    if (op in ("??", "in") and name == "right") or (node.kind == "Call" and node.name in AGGREGATES):
        return "set of"
    return "optional" if op in ("??", "?=") or (node.kind == "Call" and node.name == "or_zero") else None


def references(node, subject, like, top=False):
    if path := path_of(node, subject):
        yield like._replace(path=path)
        if path[-1][0] == "@":  # a link property also needs the object that the link starts from
            yield like._replace(path=path[:-2])
        return
    if node.kind in STATEMENTS and not top:
        like = like._replace(direct=False)
    for name, parts in node.parts.items():
        how = modifier(node, name)
        inner = subject_path(node, subject) if node.kind in ("Select", "Shape") and name != "subject" else subject
        for part in parts if name not in ("limit", "offset") or not top else ():
            branch = like.branch or (part if how == "optional" or node.kind == "Step" else None)
            is_subject = like.is_subject and name == "subject" and node.kind != "Step"
            direct, optional = like.direct and how != "set of", like.optional or how == "optional"
            yield from references(part, inner, Reference((), direct, optional, branch, is_subject))


class Evaluator:
    """An environment maps each bound path to its element or to none, and "." to the path of the subject."""

    def __init__(self, database, factoring):
        self.database = database
        self.factoring = factoring

    def run(self, statement):
        return self.fence(statement, {".": None, "sets": self.database})

    def fence(self, node, env):
        if node.kind in STATEMENTS:
            return self.value(node, env)
        return [value for row in self.rows(node, env) for value in self.value(node, row)]

    def rows(self, node, env):
        """The environments that `node` is evaluated in: one for each combination of the paths that it binds."""
        found = list(references(node, env["."], Reference((), True, False, None, node.kind != "Reference"), top=True))
        shared = {}
        for a, b in itertools.permutations(found, 2):
            if a.direct and (self.factoring or (a.is_subject and node.kind in ("Select", "Shape"))):
                same = tuple(
                    x for x, _ in itertools.takewhile(lambda p: p[0] == p[1], zip(a.path, b.path, strict=False))
                )
                users = [r for r in found if r.path[: len(same)] == same]
                in_one_branch = a.branch and all(r.branch is a.branch for r in users)
                if same and not in_one_branch and not any(k[: len(same)] == same for k in env if isinstance(k, tuple)):
                    shared[same] = all(r.optional for r in users if r.direct)
        rows = [env]
        for path in sorted(shared, key=len):
            rows = [row | {path: turn} for row in rows for turn in self.turns(self.follow(path, row), shared[path])]
        return rows

    @staticmethod
    def turns(values, optional):
        return [[value] for value in values] or [[]] * optional

    def follow(self, path, env):
        if path in env:
            return env[path]
        return self.step(self.follow(path[:-1], env), path[-1]) if path[1:] else env["sets"][path[0]]

    @staticmethod
    def step(sources, step):
        name = step[1:]
        if name.isdigit():
            return [source[int(name)] for source in sources]
        values = [v for s in sources for v in (s.link_properties if step[0] == "@" else s.pointers)[name]]
        return list(dict.fromkeys(values)) if values and isinstance(values[0], Object) else values

    def operand(self, node, name, part, env):
        """The sets that `node` is applied to in turn."""
        how = modifier(node, name)
        if how == "set of":
            return [self.fence(part, env)]
        return self.turns(self.fence(part, env), True) if how else self.turns(self.value(part, env), False)

    def value(self, node, env):
        if path := path_of(node, env["."]):
            return self.follow(path, env)
        if special := getattr(self, f"eval_{node.kind}", None):
            return special(node, env)
        names = [name for name in node.parts if name not in ("name", "type")]
        operands = [[self.operand(node, name, part, env) for part in node.parts[name]] for name in names]
        rows = itertools.product(*(itertools.product(*parts) for parts in operands))
        return [value for row in rows for value in self.apply(node, dict(zip(names, row, strict=True)))]

    def apply(self, node, given):
        op = node.texts.get("operator")
        match node.kind, [values for sets in given.values() for values in sets]:
            case "TupleLiteral", sets:
                return [tuple(value for [value] in sets)]
            case "SetLiteral", sets:
                return [value for values in sets for value in values]
            case "Conditional", _:
                return given["then" if given["condition"][0][0] else "otherwise"][0]
            case "Cast", [[value]]:
                return [str(value)]
            case "Call", [values]:
                whole = AGGREGATES | {"or_zero": sum, "len": lambda one: len(one[0])}
                return [whole[node.name](values)]
            case "Unary", [values]:
                return list(dict.fromkeys(values)) if op == "distinct" else [bool(values)]
            case "Binary", [a, b] if op in STRICT:
                return [STRICT[op](a[0], b[0])]
            case "Binary", [a, b]:
                return {"??": a or b, "union": a + b, "?=": [a == b], "in": [all(x in b for x in a)]}[op]
        raise NotImplementedError(node.kind)

    def eval_StringLiteral(self, node, env):
        return [node.texts["text"][1:-1]]

    def eval_IntegerLiteral(self, node, env):
        return [int(node.texts["text"])]

    def eval_BooleanLiteral(self, node, env):
        return [node.texts["text"] == "true"]

    def eval_Step(self, node, env):
        return self.step(self.fence(node["subject"], env), node.texts["operator"] + node.name)

    def eval_With(self, node, env):
        for binding in node.parts["bindings"]:
            env = env | {"sets": env["sets"] | {binding.name: self.fence(binding["value"], env)}}
        return self.fence(node["body"], env)

    def eval_For(self, node, env):
        turns = self.turns(self.fence(node["iterator"], env), "optional" in node.texts)
        return [value for turn in turns for value in self.fence(node["body"], env | {(node.name,): turn})]

    def eval_Shape(self, node, env):
        path, results = subject_path(node, env["."]), []
        for row in self.rows(node, env):
            for subject in self.value(node["subject"], row) if node["subject"] else [Object(object(), {})]:
                inner = row | {".": path, path: [subject]}
                added = {element.name: self.fence(element["value"], inner) for element in node.parts["elements"]}
                shown = tuple((name, sorted(map(repr, values))) for name, values in added.items())
                results.append(Object(subject.id, subject.pointers | added, subject.link_properties, shown))
        return results

    def eval_Select(self, node, env):
        path, kept = subject_path(node, env["."]), []
        for row in self.rows(node, env):
            for value in self.value(node["subject"], row):
                inner = row | {".": path, path: [value]}
                if not node["filter"] or any(self.fence(node["filter"], inner)):
                    kept.append((value, [self.fence(key["value"], inner) for key in node.parts.get("order_by", ())]))
        for i, key in reversed(list(enumerate(node.parts.get("order_by", ())))):
            descending = bool(key["direction"]) and key["direction"].texts.get("order") == "desc"
            kept.sort(key=lambda pair: pair[1][i], reverse=descending)
        return [value for value, _ in kept][: self.fence(node["limit"], env)[0] if node["limit"] else None]
