"""Analyzers for a job with many sources: each combination of language, dialect and schema is loaded once."""

import json
from typing import Any

from ..errors import InputError, ScopelogError
from .analyzer import Analyzer
from .selection import SelectionError

_KEPT = 32


class AnalyzerPool:
    def __init__(self, make: type[Analyzer] = Analyzer, **shared: Any) -> None:
        """`shared` are options of every analyzer, unless `get` names others."""
        self._make = make
        self._shared = shared
        self._made: dict[str, Analyzer | InputError] = {}

    def get(self, lang: str, **options: Any) -> Analyzer:
        key = json.dumps([lang, options], sort_keys=True)
        made = self._made.pop(key, None)
        if made is None:
            try:
                made = self._make(lang, **self._shared | options)
            except SelectionError as error:  # it ends the job, where an `InputError` fails one source
                raise ScopelogError(str(error)) from None
            except InputError as error:
                made = error
            if len(self._made) >= _KEPT:
                del self._made[next(iter(self._made))]
        self._made[key] = made
        if isinstance(made, InputError):
            raise type(made)(str(made))
        return made
