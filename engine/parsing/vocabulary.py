"""The tokens of a grammar: its classes and literals, and the one expression that finds them."""

import re
from collections.abc import Iterable

from ..errors import RuleError
from .tokens import END, INVALID, Lexer


def _embedded(pattern: str, groups_before: int) -> str:
    """`pattern`, made to mean the same inside a larger expression."""
    if flags := re.match(r"\(\?([aimsux]+)\)", pattern):
        pattern = f"(?{flags[1]}:{pattern[flags.end() :]}{chr(10) * ('x' in flags[1])})"
    return re.sub(r"\\([1-9])|\\.", lambda m: f"(?:\\{int(m[1]) + groups_before})" if m[1] else m[0], pattern)


class Vocabulary:
    def __init__(
        self,
        patterns: dict[str, str],
        literals: Iterable[str],
        skipped: list[str],
        reserved: dict[str, Iterable[str]],
        ignore_case: bool,
    ) -> None:
        self._ignore_case = ignore_case
        self._kinds: dict[str, str] = {}
        for literal in literals:  # quoted, where a keyword is spelled as a class is named
            self._kinds.setdefault(self._fold(literal), f"'{literal}'" if literal in patterns else literal)
        self.pattern = ""
        self.groups: dict[int, tuple[str, dict[str, str]]] = {}
        self.classes: dict[str, frozenset[str]] = {}
        for words in reserved.values():
            for word in words:
                self._kinds.setdefault(self._fold(word), f"'{word}'" if word in patterns else word)
        self._build(patterns, skipped, reserved)

    def kind_of(self, literal: str) -> str:
        return self._kinds[self._fold(literal)]

    def _fold(self, text: str) -> str:
        return text.lower() if self._ignore_case else text

    def _build(self, patterns: dict[str, str], skipped: list[str], reserved: dict[str, Iterable[str]]) -> None:
        count, skips, choices = 0, [], []
        for pattern in skipped:
            skips.append(_embedded(pattern, count))
            count += re.compile(pattern).groups
        first_named: dict[str, str] = {}
        punctuation = dict(self._kinds)
        for name, pattern in patterns.items():
            regex = re.compile(pattern)
            words = {text: kind for text, kind in self._kinds.items() if self._fits(regex, text)}
            barred = {self._fold(word) for word in reserved.get(name, ())}
            kind = first_named.setdefault(pattern, name)
            self.classes[name] = frozenset([kind, *(k for text, k in words.items() if text not in barred)])
            if kind == name:
                choices.append(f"({_embedded(pattern, count + 1)})")
                self.groups[count + 1] = (name, words)
                count += 1 + regex.groups
                punctuation = {text: k for text, k in punctuation.items() if text not in words}
        marks = [re.escape(t) + r"\b" * t[-1].isalnum() for t in sorted(punctuation, key=len, reverse=True)]
        choices += [f"((?{'i' * self._ignore_case}:{'|'.join(marks) or '(?!)'}))", r"([\s\S])", r"(\Z)"]
        self.groups |= {count + 1: (INVALID, punctuation), count + 2: (INVALID, {}), count + 3: (END, {})}
        self.pattern = f"(?:{'|'.join(skips) or '(?!)'})*(?:{'|'.join(choices)})"
        self._check_literals(punctuation)

    def _fits(self, regex: re.Pattern[str], text: str) -> bool:
        return bool(regex.fullmatch(text) or (self._ignore_case and regex.fullmatch(text.upper())))

    def _check_literals(self, punctuation: dict[str, str]) -> None:
        lexer = Lexer(self.pattern, self.groups, self._ignore_case)
        for text, kind in punctuation.items():
            if len(found := lexer.split(text).kinds) > 2:
                raise RuleError(f"the literal '{kind}' is read as several tokens ({', '.join(found[:-1])}); split it")
