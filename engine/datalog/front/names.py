"""What a rule file can see: its owner's declarations, which hide those of the namespaces around it."""

from collections.abc import Iterable

from ...errors import did_you_mean
from ...parsing.files import Place
from ..program import Branch, Column, Namespace, Relation
from ..values import Type
from .syntax import Mistake, Syntax


class Names:
    def __init__(
        self, namespaces: list[Namespace], public_only: bool = False, hidden: Iterable[Namespace] = ()
    ) -> None:
        """`hidden` holds what the file would see if it named its language."""
        self.own = namespaces[-1]
        self._spaces = namespaces[::-1]
        self._public_only = public_only
        self._hidden = list(hidden)

    @property
    def is_for_one_language(self) -> bool:
        return self.own.owner != "core" and not self._hidden

    def _is_offered(self, relation: Relation) -> bool:
        return bool(relation.check) or "public" in relation.marks or relation.owner in (self.own.owner, "user")

    def _sees(self, relation: Relation) -> bool:
        return not self._public_only or self._is_offered(relation)

    def find(self, name: str) -> Relation | None:
        for space in self._spaces:
            if (relation := space.relations.get(name)) and self._sees(relation):
                return relation
        return None

    def built_in(self, name: str) -> Relation:
        return self._spaces[-1].relations[name]

    def relation(self, name: str, place: Place, also: Iterable[str] = ()) -> Relation:
        if relation := self.find(name):
            return relation
        if any(name in space.relations for space in self._spaces):
            raise Mistake(place, f"`{name}` is internal to scopelog; `scopelog rule` lists the public relations")
        if any(name in space.relations for space in self._hidden):
            raise Mistake(place, f"`{name}` belongs to one language; name it at the top of the file, with `.language`")
        is_suggested = self._is_offered if self.own.owner == "goal" else self._sees
        visible = [known for space in self._spaces for known, r in space.relations.items() if is_suggested(r)]
        kind, _, field = name.partition(".")
        if field and (owner := self.find(kind)) and owner.kind is not None:
            fields = [known.partition(".")[2] for known in visible if known.startswith(f"{kind}.")]
            listed = f"; its fields are {', '.join(fields)}" if fields else "; it has none"
            raise Mistake(place, f"`{kind}` has no field `{field}`{did_you_mean(field, fields) or listed}")
        hint = did_you_mean(name, [*visible, *also]) or "; declare it with `.decl`" * (self.own.owner != "goal")
        raise Mistake(place, f"unknown relation `{name}`{hint}")

    def type(self, syntax: Syntax) -> Type:
        if syntax.name == "list" and syntax.item:
            return ("list", self.type(syntax.item))
        for space in self._spaces:
            if syntax.name in space.types:
                return space.types[syntax.name]
        known = [name for space in self._spaces for name in space.types]
        raise Mistake(syntax.place, f"unknown type `{syntax.name}`{did_you_mean(syntax.name, known)}")

    def branch(self, name: str, place: Place) -> Branch:
        for space in self._spaces:
            if name in space.branches:
                return space.branches[name]
        known = [name for space in self._spaces for name in space.branches]
        raise Mistake(place, f"unknown branch `${name}`{did_you_mean(name, known)}")

    def record(self, t: str) -> list[Column] | None:
        return next((space.records[t] for space in self._spaces if t in space.records), None)

    def functor(self, name: str, place: Place) -> tuple[list[Column], Type]:
        spaces = [self.own] if self._public_only else self._spaces
        for space in spaces:
            if name in space.functors:
                return space.functors[name]
        known = [name for space in spaces for name in space.functors]
        raise Mistake(place, f"unknown functor `@{name}`{did_you_mean(name, known)}")
