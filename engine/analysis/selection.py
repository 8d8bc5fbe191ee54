"""Which findings are reported: `select` and `ignore` take check codes, their prefixes, and upstream names."""

from collections.abc import Iterable, Iterator

from ..datalog.checks import CheckSpec
from ..errors import InputError, did_you_mean
from .diagnostics import SYNTAX_ERROR, Diagnostic

ALL = "ALL"
INVALID_SUPPRESSION = "invalid-suppression"
UNUSED_SUPPRESSION = "unused-suppression"


class SelectionError(InputError):
    """The checks are chosen wrongly, whatever the source."""


def is_upstream_name(word: str) -> bool:
    return word != ALL and word != word.lower()


def matches(code: str, words: Iterable[str]) -> bool:
    return any(word in (code, ALL) or code.startswith(word.rstrip("-") + "-") for word in words)


def check_codes(selected: list[str], graded: list[str], codes: list[str], others: Iterator[list[str]]) -> None:
    """A misspelt code would quietly select nothing. One of the `others` is fine, as a project may mix languages."""
    known = {SYNTAX_ERROR, INVALID_SUPPRESSION, UNUSED_SUPPRESSION, *codes}
    words = [word for word in selected if word != ALL and (not is_upstream_name(word) or word.lower() in known)]
    for word in (word for word in graded if word in known - set(codes)):
        raise SelectionError(f"the severity of `{word}` cannot be changed")
    for word in words + graded:
        while not (word in known if word in graded else any(matches(code, [word]) for code in known)):
            if (more := next(others, None)) is None:
                raise SelectionError(f"no check is called `{word}`{did_you_mean(word.lower(), known)}")
            known.update(more)


class Selection:
    def __init__(self, select: Iterable[str] | None, extend_select: Iterable[str], ignore: Iterable[str]) -> None:
        self._defaults = select is None
        self._select = [*(select or ()), *extend_select]
        self._ignore = list(ignore)
        if not self._defaults and not self._select:
            raise SelectionError("`select` is empty, so nothing would be checked")
        self.words = self._select + self._ignore
        self._by_upstream = any(map(is_upstream_name, self.words))
        self._runs: dict[str, bool] = {}

    def _by_code(self, check: CheckSpec) -> bool:
        return (self._defaults and not check.optional) or matches(check.code, self._select)

    def runs(self, check: CheckSpec) -> bool:
        if check.key not in self._runs:
            selected = self._by_code(check) or any(map(is_upstream_name, self._select))
            self._runs[check.key] = selected and not matches(check.code, self._ignore)
        return self._runs[check.key]

    def asks_for(self, code: str, by_default: bool = False) -> bool:
        return ((by_default and self._defaults) or matches(code, self._select)) and not matches(code, self._ignore)

    def reports(self, diagnostic: Diagnostic, check: CheckSpec | None) -> bool:
        """A syntax error, which has no check, is reported unless it is ignored."""
        if check and not self._by_upstream:
            return True
        if not set(diagnostic.upstream).isdisjoint(self._ignore):
            return False
        if check is None:
            return not matches(SYNTAX_ERROR, self._ignore)
        return self._by_code(check) or not set(diagnostic.upstream).isdisjoint(self._select)
