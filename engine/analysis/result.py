"""What is known about one source."""

import importlib
from typing import TYPE_CHECKING, Any

from ..parsing.files import SourceFile
from ..parsing.tree import Tree
from .diagnostics import Diagnostic
from .fixes import fix_all

if TYPE_CHECKING:
    import networkx

    from .analyzer import Analyzer


class Analysis:
    """`diagnostics` and `summary` are ready. The methods work out more, from the tree that is kept here."""

    def __init__(
        self, analyzer: "Analyzer", source: str, tree: Tree, diagnostics: list[Diagnostic], summary: dict[str, Any]
    ) -> None:
        self._analyzer = analyzer
        self._tree = tree
        self.source = source
        self.path = tree.files[0].path
        self.diagnostics = diagnostics
        self.summary = summary

    @property
    def errors(self) -> list[Diagnostic]:
        return [diagnostic for diagnostic in self.diagnostics if diagnostic.severity == "error"]

    @property
    def status(self) -> str:
        return "findings" if self.diagnostics else "clean"

    def _files(self) -> dict[str, SourceFile]:
        """By path, all that a diagnostic may point into."""
        trees = [*(tree for layer in self._analyzer._layers for tree in layer), self._tree]
        return {file.path: file for tree in trees for file in tree.files}

    def to_json(self) -> dict[str, Any]:
        diagnostics = [diagnostic.to_json(self.path) for diagnostic in self.diagnostics]
        return {"status": self.status, "summary": self.summary, "diagnostics": diagnostics}

    def with_fixes(self) -> "Analysis":
        """The analysis of the source as `check --fix` would leave it."""

        def analyze(text: str) -> Analysis:
            return self._analyzer.analyze(text, self.path)

        return fix_all(self.source, self, analyze, lambda analysis: len(analysis._tree.failures)).checked

    def query(self, goal: str) -> list[dict[str, Any]]:
        """The solutions of a rule body, each a mapping from its variables to values."""
        return self._analyzer._queries.solve(self._tree, goal)

    def scope_tree(self) -> "networkx.DiGraph[str]":
        """An edge leads from each scope to those in it. A scope has `kind`, `entity` and `declarations`."""
        from . import graphs

        return graphs.scope_tree(self)

    def region_dag(self) -> "networkx.DiGraph[str]":
        """An edge, with its `visibility`, leads from each region to those it depends on. A region has `objects`."""
        from . import graphs

        return graphs.region_dag(self)

    def semantic_graph(self) -> "networkx.MultiDiGraph[str]":
        """The resolved program. A node has `label`, `entity` and properties such as `type`; an edge has a `role`."""
        from . import graphs

        return graphs.semantic_graph(self)

    def to_pydatalog(self, *relations: str) -> Any:
        """A pyDatalog knowledge base that holds the tree's facts, the public relations, and any others named."""
        from .knowledge import knowledge_base

        return knowledge_base(self, relations)

    def _repr_html_(self) -> str:
        """For a notebook: the source with its findings underlined."""
        return str(importlib.import_module("..reporting.markup", __package__).analysis_html(self))

    def __repr__(self) -> str:
        return "\n".join([f"<Analysis: {self.status}>", *map(str, self.diagnostics)])
