"""The errors that scopelog raises. Each message is meant for the user as it stands."""

from collections.abc import Iterable


class ScopelogError(Exception):
    """scopelog could not do the job."""


class RuleError(ScopelogError):
    """A rule file or a grammar is wrong, or its rules failed while they ran."""


class InputError(ScopelogError):
    """A source, schema or option cannot be used."""


class LimitError(InputError):
    """An input went past one of the stated limits."""


def did_you_mean(name: str, known: Iterable[str]) -> str:
    """The end of a message, or "" if nothing is close."""
    import difflib

    close = difflib.get_close_matches(name, list(known), 1, 0.6)
    return f"; did you mean `{close[0]}`?" if close else ""
