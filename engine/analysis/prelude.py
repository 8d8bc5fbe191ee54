"""A language's built-in declarations, stored already parsed and analysed, so that a new process starts quickly."""

import pickle
from collections.abc import Callable
from typing import Any

from .. import cache
from ..datalog.runtime.workspace import Frozen
from ..parsing.tree import Tree
from .languages import Language


def stored_prelude(
    language: Language, dialect: str | None, analyse: Callable[[], tuple[list[Tree], Frozen]]
) -> tuple[list[Tree], Frozen]:
    """What `analyse` gives, which must rest on the language's own rules and the dialect alone."""
    key = cache.digest(language.key, cache.folder_digest(language.facts, ""), repr(dialect))
    stored: dict[str, Any] = {}
    exec(cache.load(f"{language.name}_prelude", key, lambda: f"LAYER = {pickle.dumps(analyse(), 4)!r}"), stored)
    trees, frozen = pickle.loads(stored["LAYER"])
    for tree, name in zip(trees, language.settings["prelude"], strict=True):
        tree.files[0].path = str(language.facts / name)  # the package may have moved since
    return trees, frozen
