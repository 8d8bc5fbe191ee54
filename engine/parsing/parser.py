"""A language's parser: from a file to its tree, with its syntax errors."""

import threading
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import TYPE_CHECKING, Any, Protocol

from .. import cache, limits
from ..errors import RuleError
from .failures import Expectation, TooDeep, Tracker, describe
from .files import SourceFile, place_in
from .tokens import END, Lexer, Preprocessor, Token, Tokens, too_deep
from .tree import UNPARSED_KIND, Field, Kind, Parsed, ParseFailure, Tree, TreeBuilder

if TYPE_CHECKING:
    from .model import Grammar

Rewrite = Callable[[list[Token], Preprocessor], list[Token]]


class Matcher(Protocol):
    def __call__(self, tokens: Tokens, start: str, tracker: Tracker | None) -> Parsed | None:
        """The root, or None. With a tracker, `Unparsed` rules match too."""


class Parser:
    def __init__(
        self, name: str, grammar: SourceFile, words: dict[str, str] | None = None, rewrite: Rewrite | None = None
    ) -> None:
        self._name = name
        self._source = grammar
        self._words = words or {}
        self._rewrite = rewrite
        self._lock = threading.Lock()
        self.key = cache.digest(cache.generator_digest("parsing"), grammar.text)
        self._strict = self._module(recovering=False)
        self.kinds = [Kind(kind, tuple(Field(*field) for field in fields)) for kind, fields in self._strict["KINDS"]]
        self._lexer = Lexer(*self._strict["LEXER"])
        self._builder = TreeBuilder(self.kinds)

    @cached_property
    def grammar(self) -> "Grammar":
        """Stored too, since TatSu takes seconds to read a large grammar."""
        import pickle

        def read() -> str:
            from .loading import load_grammar

            return f"MODEL = {pickle.dumps(load_grammar(self._source.text, self._source.path), protocol=4)!r}"

        stored: dict[str, Any] = {}
        exec(cache.load(f"{self._name}_grammar", self.key, read), stored)
        grammar: Grammar = pickle.loads(stored["MODEL"])
        return grammar

    def module_name(self, recovering: bool) -> str:
        return f"{self._name}_{'recovery' if recovering else 'parser'}"

    def generate(self, recovering: bool) -> str:
        from .generate import generate_parser

        grammar = self.grammar
        try:
            return generate_parser(grammar, recovering)
        except RuleError as error:
            raise RuleError(f"{self._source.path}: {error}") from None

    def _module(self, recovering: bool) -> dict[str, Any]:
        namespace: dict[str, Any] = {"TooDeep": TooDeep}
        exec(cache.load(self.module_name(recovering), self.key, lambda: self.generate(recovering)), namespace)
        if "grammar" in vars(self) and not recovering:  # reading the grammar is the slow part, so do it once
            cache.load(self.module_name(True), self.key, lambda: self.generate(True))
        return namespace

    @cached_property
    def _recovering(self) -> dict[str, Any]:
        return self._module(recovering=True)

    @cached_property
    def _phrases(self) -> list[tuple[str, frozenset[str]]]:
        openings = self._recovering["OPENINGS"]
        return [(phrase, frozenset(openings[name])) for name, phrase in self._words.items() if openings.get(name)]

    @cached_property
    def tatsu(self) -> Matcher:
        from .interpreter import TatsuMatcher

        return TatsuMatcher(self.grammar)

    def compiled(self, tokens: Tokens, start: str, tracker: Tracker | None) -> Parsed | None:
        module = self._recovering if tracker else self._strict
        if f"r_{start}" not in module:
            raise RuleError(f"{self._source.path}: the grammar has no rule `{start}` to start from")
        with self._lock:
            module.update(K=tokens.kinds, T=tokens.texts, tracker=tracker)
            try:
                parsed: Parsed | None = module[f"r_{start}"](0)
                return parsed
            finally:
                module.update(K=None, T=None, tracker=None)
                for memo in filter(None, module["MEMOS"]):
                    memo.clear()

    def parse(
        self,
        file: SourceFile,
        start: str = "start",
        *,
        dialect: str = "",
        role: str = "source",
        below: Tree | None = None,
        matcher: Matcher | None = None,
    ) -> Tree:
        """A tree with no records is one that even the grammar's `Unparsed` rules could not make sense of.

        `below` is the tree of the file that was read before, such as a schema.
        """
        tree = Tree([file], role, below.first + len(below.records) if below else 0)
        tree.definitions = dict(below.definitions) if below else {}
        tokens, faults = self._tokens(tree, dialect)
        root = self.match(tree, tokens, start, matcher)
        if root is not None:
            self._builder.fill(tree, root, tokens, faults)
        return tree

    def split(self, text: str) -> Tokens:
        return self._lexer.split(text)

    def match(self, tree: Tree, tokens: Tokens, start: str, matcher: Matcher | None = None) -> Parsed | None:
        """The root as the parser gives it. Syntax errors go to `tree`."""
        limits.allow_deep_calls()
        run = matcher or self.compiled
        try:
            root = run(tokens, start, None)
            if root is not None and tokens.kinds[root[0]] == END:
                return root
            tracker = Tracker()
            root = run(tokens, start, tracker)
        except TooDeep as error:
            place = place_in(tree.files, tokens.starts[error.args[0]], 0)
            line, _ = place.file.line_and_column(place.start)
            raise too_deep(line) from None
        if root is not None and tokens.kinds[root[0]] != END:
            root = None
        skipped = [tracker.recovered.get(at, (at, frozenset())) for at in _unparsed(root)] if root else []
        expectations = dict(reversed(skipped or [tracker.expectation()]))
        tree.failures = [self._failure(tree, tokens, pair) for pair in sorted(expectations.items())]
        return root

    def _tokens(self, tree: Tree, dialect: str) -> tuple[Tokens, list[tuple[str, str, Token]]]:
        file = tree.files[0]
        if not self._rewrite:
            return self._lexer.split(file.text), []
        context = Preprocessor(self._lexer, file, dialect, tree.role, tree.definitions)
        rewritten = self._rewrite(context.tokens_of(file), context)
        tree.files = context.files
        columns = zip(*rewritten, Token(END, "", len(file.text), len(file.text)), strict=True)
        return Tokens(*map(list, columns)), context.faults

    def _failure(self, tree: Tree, tokens: Tokens, expectation: Expectation) -> ParseFailure:
        at, expected = expectation
        start, end = tokens.starts[at], tokens.ends[at]
        if tokens.kinds[at] == END and at:  # point just past the last token, not at a later blank line
            start = end = tokens.ends[at - 1]
        message = describe(tokens.kinds[at], tokens.texts[at], expected, self._phrases)
        return ParseFailure(place_in(tree.files, start, end), message)


def _unparsed(root: Parsed) -> Iterator[int]:
    pending = [root]
    while pending:
        _, kind, start, _, captures = pending.pop()
        if kind == UNPARSED_KIND:
            yield start
        else:
            pending += [value for _, value in captures if isinstance(value, tuple)]
